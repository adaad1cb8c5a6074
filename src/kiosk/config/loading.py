"""Finds and reads the config file. Each mistake names the file, the key and the mend."""

import difflib
import tomllib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from kiosk.config.errors import ConfigError
from kiosk.config.model import APP_NAME, Config
from kiosk.text_files import TextFileError, read_text

FILE_NAME = "kiosk.toml"
_MAX_BYTES = 1_000_000


def find_config() -> Path:
    """For when neither `--config` nor `KIOSK_CONFIG` names a file."""
    from platformdirs import user_config_path

    places = [Path(), user_config_path(APP_NAME, appauthor=False), Path("/etc") / APP_NAME]
    for place in places:
        if (place / FILE_NAME).exists():
            return place / FILE_NAME
    raise ConfigError(
        f"There is no {FILE_NAME} here, in {places[1]} or in {places[2]}. "
        "Name one with --config or KIOSK_CONFIG, or make one with `kiosk init`."
    )


def load_config(path: Path) -> Config:
    try:
        text = read_text(path, _MAX_BYTES)
    except TextFileError as error:
        raise ConfigError(str(error)) from None
    return parse_config(text, path)


def parse_config(text: str, path: Path) -> Config:
    try:
        tables = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise ConfigError(
            f"{path}: this is not valid TOML: {error}. {_toml_mend(text, error)}"
        ) from None
    except RecursionError:
        raise ConfigError(f"{path}: its brackets are nested too deeply.") from None
    try:
        # So that a missing table is reported by the keys that it needs.
        tables = {"station": {}, "library": {}, **tables}
        return Config.model_validate(tables, context={"folder": path.absolute().parent})
    except ValidationError as error:
        lines = dict.fromkeys(f"{path}: {_describe(fault)}" for fault in error.errors())
        raise ConfigError("\n".join(lines)) from None


def section_of(annotation: Any) -> type[BaseModel] | None:
    """The table that a field holds, whether alone, optional or in a list."""
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(section_of, get_args(annotation))), None)


def _toml_mend(text: str, error: tomllib.TOMLDecodeError) -> str:
    if "\\" in text and any(word in str(error) for word in ("escaped", "hex")):
        return "Put a Windows path in single quotes, as in 'C:\\kiosk'."
    if any(quote in text for quote in "“”‘’"):
        return 'Use straight quotes ("), not curly ones.'
    return 'Write each line as key = "text", key = 12 or key = true.'


def _describe(fault: ErrorDetails) -> str:
    location = fault["loc"]
    key = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in location)[1:]
    names = [part for part in location if isinstance(part, str)]
    match fault["type"]:
        case "extra_forbidden":
            return f"{key} is not a known key. {_suggestion(names)}"
        case "missing":
            return f'{key} is missing. Add {names[-1]} = "..." under [{".".join(names[:-1])}].'
        case "model_type":
            return f"{key} is a table. Write it as [{key}], with its keys below."
        case "tuple_type" if names == ["partners"]:
            return "partners is a list of tables. Begin each with [[partners]]."
        case "tuple_type" | "frozen_set_type":
            return f'{key} is a list. Write it in brackets, as in ["a", "b"].'
        case "string_type":
            return f"{key} is text. Put it in quotes."
    mend = fault["msg"].removeprefix("Value error, ").replace("Input should", "it should")
    return f"{key}: {mend.rstrip('.')}." if key else f"{mend}."


def _suggestion(names: list[str]) -> str:
    *table, typed = names
    keys = list(_keys(Config.model_fields, ()))
    siblings = [key[-1] for key in keys if list(key[:-1]) == table]
    elsewhere = [key for key in keys if key[-1] == typed and key[0] != "partners"]
    near = difflib.get_close_matches(typed.lower(), siblings, n=1)
    longer = [name for name in siblings if name.startswith(f"{typed.lower()}_")]
    if near or longer:
        return f"Did you mean {'.'.join([*table, (longer or near)[0]])}?"
    if elsewhere:
        return f"Did you mean {'.'.join(elsewhere[0])}?"
    return f"Remove it, or use one of: {', '.join(siblings)}."


def _keys(fields: Mapping[str, Any], table: tuple[str, ...]) -> Iterator[tuple[str, ...]]:
    for name, field in fields.items():
        yield (*table, name)
        if section := section_of(field.annotation):
            yield from _keys(section.model_fields, (*table, name))
