"""The kinds of value that several sections take."""

import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated, Literal, get_args

from msgspec import Meta

from kiosk.config.section import Check, Reader
from kiosk.text_files import TextFileError, read_text

Weekday = Literal["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"]
WEEKDAYS: tuple[Weekday, ...] = get_args(Weekday)


@dataclass(frozen=True, slots=True)
class Secret:
    _text: str = field(repr=False)

    def __bool__(self) -> bool:
        return bool(self._text)

    def reveal(self) -> str:
        return self._text


def reveal(secret: Secret | None) -> str:
    return secret.reveal() if secret else ""


def trimmed(text: str) -> str:
    if not text.strip():
        raise ValueError("it should not be empty")
    return text.strip()


def beside_config(name: object, folder: Path) -> Path:
    if not isinstance(name, str | Path):
        raise ValueError("put the path in quotes")
    try:
        return folder / Path(name).expanduser()
    except RuntimeError:
        raise ValueError(f"the home folder in {name} is not known; write it in full") from None


def _existing_file(name: object, folder: Path) -> Path:
    path = beside_config(name, folder)
    if not path.is_file():
        raise ValueError(f"there is no file at {path}")
    return path


def _existing_files(names: object, folder: Path) -> tuple[Path, ...]:
    if not isinstance(names, list | tuple):
        raise ValueError('write a list in brackets, as in ["a.ttf", "b.ttf"]')
    return tuple(_existing_file(name, folder) for name in names)


def _secret(value: object, folder: Path) -> Secret:
    match value:
        case str():
            return Secret(value)
        case {"env": str(name), **rest} if not rest:
            if not os.environ.get(name):
                raise ValueError(f"the environment variable {name} is not set; set it")
            return Secret(os.environ[name])
        case {"file": str(name), **rest} if not rest:
            try:
                return Secret(read_text(beside_config(name, folder), max_bytes=65_536).strip())
            except TextFileError as error:
                raise ValueError(str(error)) from None
    raise ValueError('write a string, { file = "path" } or { env = "NAME" }')


Text = Annotated[str, Check(trimmed)]
Texts = Annotated[tuple[str, ...], Check(lambda texts: tuple(map(trimmed, texts)))]
Port = Annotated[int, Meta(ge=1, le=65535)]
ConfigPath = Annotated[Path, Reader(beside_config)]
ExistingFile = Annotated[Path, Reader(_existing_file)]
ExistingFiles = Annotated[tuple[Path, ...], Reader(_existing_files)]
SecretKey = Annotated[Secret, Reader(_secret)]
