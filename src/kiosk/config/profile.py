"""Finds and reads profiles: the shipped ones, and a library's own file."""

import difflib
import tomllib
from functools import cache
from pathlib import Path

from kiosk.config.profile_keys import Profile
from kiosk.config.reading import SettingsError, read_changes
from kiosk.text_files import TextFileError, read_text

_SHIPPED = Path(__file__).with_name("profiles")
_MAX_FILE_BYTES = 65_536


def shipped_profiles() -> list[str]:
    return sorted(path.stem for path in _SHIPPED.glob("*.toml"))


def profiles_of(system: str | None) -> list[tuple[str, Profile]]:
    """The shipped ways to speak to one product, by name."""
    shipped = ((name, load_profile(name)) for name in shipped_profiles())
    return [(name, profile) for name, profile in shipped if profile.system == system]


def is_profile_file(name: str) -> bool:
    return name.lower().endswith(".toml")


def load_profile(name: str) -> Profile:
    """Reads a shipped profile or a library's own file. A `ValueError` says the fix."""
    return _read(Path(name)) if is_profile_file(name) else _shipped(name)


def _read(path: Path) -> Profile:
    try:
        table = tomllib.loads(read_text(path, _MAX_FILE_BYTES))
    except TextFileError as error:
        raise ValueError(str(error)) from None
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise ValueError(f"{path} is not valid TOML: {error}") from None
    base = table.pop("based_on", None)
    try:
        changes = read_changes(Profile, table)
    except SettingsError as error:
        raise ValueError(f"{path}: {' '.join(error.args)}") from None
    start = Profile() if base is None else _shipped(str(base))
    return start.overridden_by(changes)


@cache
def _shipped(name: str) -> Profile:
    names = shipped_profiles()
    if name not in names:
        near = difflib.get_close_matches(name.lower(), names, n=1)
        hint = f" (did you mean {near[0]}?)" if near else ""
        raise ValueError(
            f"there is no profile named {name!r}{hint}. "
            f"Choose from {', '.join(names)}, or give the path of your own .toml file"
        )
    return _read(_SHIPPED / f"{name}.toml")
