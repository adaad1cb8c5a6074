"""What every section of the config file is made of. `reading` turns a TOML table into one."""

from collections.abc import Callable, Collection
from pathlib import Path
from typing import Any, NamedTuple

from msgspec import Meta, Struct


class Section(Struct, frozen=True, forbid_unknown_fields=True):
    """Checks raise `ValueError` with the fix; the reader adds the file and the key."""

    def check(self, given: Collection[str]) -> None:
        """Applies the rules that span keys. `given` names the keys that the file has."""


def about(description: str, **bounds: Any) -> Meta:
    return Meta(description=description, **bounds)


class Check(NamedTuple):
    """Marks a key whose value, once it has the right type, goes through this function."""

    tidy: Callable[[Any], Any]


class Reader(NamedTuple):
    """Marks a key that this function reads, from its raw value and the file's folder."""

    read: Callable[[Any, Path], Any]


class ChangesTo(NamedTuple):
    """Marks a table that holds just those keys of a section which the file gives."""

    section: type[Section]
