"""What a library's barcodes look like, in too little detail to give one away."""

import re
from collections.abc import Collection, Iterable
from itertools import takewhile
from operator import eq
from typing import NamedTuple

from kiosk.circulation.model.barcodes import ScanKind, folded

_LONGEST_LEAD = 4
_DIGIT, _LETTER = re.compile("[0-9]"), re.compile(r"[^\W0-9_]")


class Shape(NamedTuple):
    # With a 9 for each digit and an a for each letter.
    mask: str
    # Its first few characters, which libraries use to mark cards, items and branches.
    lead: str


def shape_of(code: str) -> Shape:
    code = folded(code)
    lead = code[: max(1, min(_LONGEST_LEAD, len(code) // 3))]
    return Shape(_DIGIT.sub("9", _LETTER.sub("a", code)), lead)


def shapes_of(kind: ScanKind, codes: Iterable[str]) -> set[Shape]:
    """Those worth learning. A card that is mostly letters may be somebody's user name."""
    shapes = map(shape_of, filter(None, codes))
    return {each for each in shapes if kind is ScanKind.ITEM or is_mostly_digits(each.mask)}


def shared_length(one: str, other: str) -> int:
    return sum(1 for _ in takewhile(bool, map(eq, one, other)))


def is_odd(mask: str, known: Collection[str]) -> bool:
    """Whether it is likelier a misread than a style of label that has not come by yet."""
    is_part = any(mask in each for each in known)
    return mask not in known and (is_part or "a" not in mask or not is_mostly_digits(mask))


def is_mostly_digits(code: str) -> bool:
    return 2 * sum(map(str.isdigit, code)) >= len(code) > 0


def is_product_code(code: str) -> bool:
    """A UPC or an EAN. One in ten other numbers of such a length passes too."""
    if not (len(code) in {8, 12, 13} and code.isascii() and code.isdigit()):
        return False
    weighted = (int(digit) * (3 if place % 2 else 1) for place, digit in enumerate(reversed(code)))
    return sum(weighted) % 10 == 0
