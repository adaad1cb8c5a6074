"""What to tell a librarian about a key that is unknown, or has the wrong kind of value."""

from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from typing import Any

from msgspec import inspect

_BOUNDS = {"ge": "from", "gt": "above", "le": "up to"}


def suggestion(typed: str, prefix: str, siblings: Sequence[str], everywhere: Iterable[str]) -> str:
    longer = [name for name in siblings if name.startswith(f"{typed.lower()}_")]
    near = [prefix + name for name in longer or get_close_matches(typed.lower(), siblings, n=1)]
    elsewhere = (key for key in everywhere if key.rpartition(".")[2] == typed)
    if key := next(iter(near), None) or next(elsewhere, None):
        return f"Did you mean {key}?"
    return f"Remove it, or use one of: {', '.join(siblings)}."


def expected(annotation: Any, raw: object) -> str:
    """The rest of a sentence that begins with the key."""
    kind = inspect.type_info(annotation)
    kind = kind.type if isinstance(kind, inspect.Metadata) else kind
    if isinstance(kind, inspect.StrType) and not isinstance(raw, str):
        return " is text. Put it in quotes."
    if isinstance(kind, inspect.CollectionType) and not isinstance(raw, list):
        return ' is a list. Write it in brackets, as in ["a", "b"].'
    return f": it should be {_described(kind)}."


def _described(kind: inspect.Type) -> str:
    match kind:
        case inspect.IntType() | inspect.FloatType():
            bounds = {words: getattr(kind, name) for name, words in _BOUNDS.items()}
            limits = (f"{words} {bound:g}" for words, bound in bounds.items() if bound is not None)
            noun = "a whole number" if isinstance(kind, inspect.IntType) else "a number"
            return " ".join([noun, *limits])
        case inspect.LiteralType():
            return _one_of(kind.values)
        case inspect.EnumType():
            return _one_of(member.value for member in kind.cls)
        case inspect.BoolType():
            return "true or false"
        case inspect.DateType():
            return "a date such as 2027-12-25"
        case inspect.CollectionType():
            noun = "a list that is not empty" if kind.min_length else "a list"
            return f"{noun}, each {_described(kind.item_type)}"
        case inspect.DictType():
            return f"a table, each key {_described(kind.key_type)} and each value in quotes"
        case inspect.StrType(max_length=int(longest)):
            return f"text of up to {longest} characters"
    return "text in quotes"


def _one_of(choices: Iterable[object]) -> str:
    *others, last = (f'"{choice}"' for choice in choices)
    return f"{', '.join(others)} or {last}"
