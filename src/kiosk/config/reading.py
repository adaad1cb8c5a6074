"""Reads a TOML table as a section, key by key, so that every mistake is told at once."""

import math
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from types import UnionType
from typing import Annotated, Any, TypeVar, Union, get_args, get_origin

import msgspec

from kiosk.config.hints import expected, suggestion
from kiosk.config.section import ChangesTo, Check, Reader, Section

S = TypeVar("S", bound=Section)


class SettingsError(ValueError):
    """Each of its `args` is one mistake: the key, and the fix. None repeats a secret."""

    def __str__(self) -> str:
        return "\n".join(self.args)


def read_section(section: type[S], table: object, folder: Path = Path()) -> S:
    """Paths start at `folder`."""
    return _TableReader(section, folder).section(section, table, "")


def read_changes(section: type[Section], table: object) -> dict[str, Any]:
    """Just the keys that the table gives."""
    return _TableReader(section, Path()).values(section, table, "")


@cache
def _required(section: type[Section]) -> list[str]:
    return [field.name for field in msgspec.structs.fields(section) if field.required]


class _TableReader:
    def __init__(self, root: type[Section], folder: Path) -> None:
        self._root = root
        self._folder = folder

    def section(self, section: type[S], table: object, where: str) -> S:
        values = self.values(section, table, where)
        whole = section(**values)
        try:
            whole.check(values.keys())
        except ValueError as error:
            raise _mistake(where, error) from None
        return whole

    def values(self, section: type[Section], table: object, where: str) -> dict[str, Any]:
        if not isinstance(table, dict):
            raise SettingsError(f"{where} is a table. Write it as [{where}], with its keys below.")
        values, mistakes = {}, list[str]()
        prefix = where and f"{where}."
        heading = f"[[{where.partition('[')[0]}]]" if where.endswith("]") else f"[{where}]"
        for name, raw in table.items():
            try:
                if name not in section.__struct_fields__:
                    fix = suggestion(name, prefix, section.__struct_fields__, _keys(self._root))
                    raise SettingsError(f"{prefix}{name} is not a known key. {fix}")
                values[name] = self._value(section.__annotations__[name], raw, prefix + name)
            except SettingsError as error:
                mistakes += error.args
        mistakes += [
            f'{prefix}{name} is missing. Add {name} = "..." under {heading}.'
            for name in _required(section)
            if name not in table
        ]
        if mistakes:
            raise SettingsError(*mistakes)
        return values

    def _value(self, annotation: Any, raw: object, key: str) -> object:
        kind, marks = _unwrapped(annotation)
        if inner := _section_in(annotation):
            return self._tables(inner, kind, raw, key)
        try:
            reader = next((mark for mark in marks if isinstance(mark, Reader)), None)
            value = reader.read(raw, self._folder) if reader else _converted(raw, kind, marks, key)
            for check in (mark for mark in marks if isinstance(mark, Check)):
                value = check.tidy(value)
        except SettingsError:
            raise
        except ValueError as error:
            raise _mistake(key, error) from None
        return value

    def _tables(self, section: type[Section], kind: Any, raw: object, key: str) -> object:
        if kind is section:
            return self.section(section, raw, key)
        if get_origin(kind) is dict:
            return self.values(section, raw, key)
        if not isinstance(raw, list):
            raise SettingsError(f"{key} is a list of tables. Begin each with [[{key}]].")
        return tuple(self.section(section, one, f"{key}[{n}]") for n, one in enumerate(raw, 1))


def _converted(raw: object, kind: Any, marks: list[object], key: str) -> object:
    bounded = Annotated[(kind, *(mark for mark in marks if isinstance(mark, msgspec.Meta)))]
    try:
        value: object = msgspec.convert(raw, bounded, strict=False)
    except msgspec.ValidationError:
        raise SettingsError(key + expected(bounded, raw)) from None
    if isinstance(value, float) and not math.isfinite(value):
        raise ValueError("it should be a finite number")
    return value


def _mistake(key: str, error: ValueError) -> SettingsError:
    fix = f"{str(error).rstrip('.')}."
    return SettingsError(f"{key}: {fix}" if key else fix)


def _unwrapped(annotation: Any) -> tuple[Any, list[object]]:
    """A key's type, and its marks. It drops `| None`, which TOML cannot write."""
    origin = get_origin(annotation)
    if origin not in (Annotated, Union, UnionType):
        return annotation, []
    first, *others = get_args(annotation)
    kind, marks = _unwrapped(first)
    return kind, marks + others if origin is Annotated else marks


def _section_in(annotation: Any) -> type[Section] | None:
    kind, marks = _unwrapped(annotation)
    changed = (mark.section for mark in marks if isinstance(mark, ChangesTo))
    for inner in (kind, *get_args(kind), *changed):
        if isinstance(inner, type) and issubclass(inner, Section):
            return inner
    return None


def _keys(section: type[Section]) -> Iterator[str]:
    for name, annotation in section.__annotations__.items():
        yield name
        if inner := _section_in(annotation):
            yield from (f"{name}.{key}" for key in _keys(inner))
