"""What every section of the config file is made of."""

import os
from pathlib import Path
from typing import Annotated

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    SecretStr,
    ValidationInfo,
)

from kiosk.text_files import TextFileError, read_text


class Section(BaseModel):
    """Validators raise `ValueError` with the mend; the loader adds the file and the key."""

    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        defer_build=True,
        hide_input_in_errors=True,
        allow_inf_nan=False,
    )


def _beside_config(path: Path, info: ValidationInfo) -> Path:
    folder: Path = (info.context or {}).get("folder", Path())
    return folder / path.expanduser()


def _existing_file(path: Path) -> Path:
    if not path.is_file():
        raise ValueError(f"there is no file at {path}")
    return path


def _fetch_secret(value: object, info: ValidationInfo) -> object:
    match value:
        case {"env": str(name), **rest} if not rest:
            if not os.environ.get(name):
                raise ValueError(f"the environment variable {name} is not set; set it")
            return os.environ[name]
        case {"file": str(name), **rest} if not rest:
            try:
                return read_text(_beside_config(Path(name), info), max_bytes=65_536).strip()
            except TextFileError as error:
                raise ValueError(str(error)) from None
        case dict():
            raise ValueError('write a string, { file = "path" } or { env = "NAME" }')
    return value


# Relative paths start at the config file's folder.
ConfigPath = Annotated[Path, AfterValidator(_beside_config)]
ExistingFile = Annotated[ConfigPath, AfterValidator(_existing_file)]
# A string, `{ file = "path" }` or `{ env = "NAME" }`.
Secret = Annotated[SecretStr, BeforeValidator(_fetch_secret)]
