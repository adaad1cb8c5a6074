"""Patterns from sample barcodes: the loosest that still tell the cards from the items."""

import re
import string
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

from kiosk.circulation.model.barcodes import compact

_LETTERS_AND_DIGITS = re.compile(r"([A-Z]*)([0-9]+)")
_DIGITS, _LETTERS = frozenset(string.digits), frozenset(string.ascii_uppercase)
_MOST_LETTERS = 4
# A shorter number may be a plain count, whose length varies. A longer one is of a fixed scheme.
_FIXED_LENGTH = 10
_LENGTH_SLACK = 2
# Those of a product's own barcode, a UPC or an ISBN.
_PRODUCT_LENGTHS = (12, 13)
# A scheme puts its kind and library first. The last digits only count, and are never fixed.
_MOST_FIXED, _COUNTING_DIGITS = 5, 7


@dataclass(frozen=True, slots=True)
class _Shape:
    """`start`, or any few letters where it is None, and then some of `characters`."""

    start: str | None
    characters: frozenset[str]
    lengths: range

    def overlaps(self, other: "_Shape") -> bool:
        return any(
            len(ours) == len(theirs) and all(a & b for a, b in zip(ours, theirs, strict=True))
            for ours, theirs in product(self._layouts(), other._layouts())
        )

    def __str__(self) -> str:
        start = f"[A-Z]{{1,{_MOST_LETTERS}}}" if self.start is None else re.escape(self.start)
        others = "".join(map(re.escape, sorted(self.characters - _DIGITS - _LETTERS)))
        characters = f"0-9{'A-Z' * (self.characters >= _LETTERS)}{others}"
        count = ",".join(map(str, sorted({self.lengths[0], self.lengths[-1]})))
        return f"{start}[{characters}]{{{count}}}"

    def _layouts(self) -> Iterator[list[frozenset[str]]]:
        """What may stand in each place."""
        if self.start is None:
            starts = [[_LETTERS] * count for count in range(1, _MOST_LETTERS + 1)]
        else:
            starts = [[frozenset(character) for character in self.start]]
        for start, length in product(starts, self.lengths):
            yield [*start, *[self.characters] * length]


def patterns_for(cards: Sequence[str], items: Sequence[str]) -> tuple[str | None, str | None]:
    """For cards and for items. None for a kind with no sample, and for both if they are alike."""
    card_shapes, item_shapes = _choices(cards), _choices(items)
    for ours, theirs in product(card_shapes, item_shapes):
        while ours[0].overlaps(theirs[0]):
            if len(ours) == len(theirs) == 1:
                return None, None
            for shapes in (ours, theirs):
                if len(shapes) > 1:
                    del shapes[0]
    return _pattern(card_shapes), _pattern(item_shapes)


def _choices(samples: Sequence[str]) -> list[list[_Shape]]:
    """For each sample, its shapes from the loosest on."""
    return [list(_shapes(_upper(compact(sample)))) for sample in samples]


def _shapes(code: str) -> Iterator[_Shape]:
    """Each within the one before. None fits this code alone."""
    if plain := _LETTERS_AND_DIGITS.fullmatch(code):
        letters, body, characters = plain[1], plain[2], _DIGITS
    else:
        letters, body = "", code
        characters = _DIGITS.union(code, _LETTERS if _LETTERS & set(code) else "")
    length = len(body)
    slack = _LENGTH_SLACK if length < _FIXED_LENGTH else 0
    loose = _Shape(letters, characters, range(max(1, length - slack), length + slack + 1))
    if not (code.isdecimal() and length in _PRODUCT_LENGTHS):
        yield replace(loose, start=None) if 0 < len(letters) <= _MOST_LETTERS else loose
        yield loose
        yield replace(loose, lengths=range(length, length + 1))
    most_fixed = min(max(1, length - _COUNTING_DIGITS), _MOST_FIXED, length - 2)
    for fixed in range(1, most_fixed + 1):
        yield _Shape(letters + body[:fixed], characters, range(length - fixed, length - fixed + 1))


def _pattern(choices: list[list[_Shape]]) -> str | None:
    pattern = "|".join(dict.fromkeys(str(shapes[0]) for shapes in choices))
    return f"(?i){pattern}" if _LETTERS & set(pattern) else pattern or None


def _upper(code: str) -> str:
    return "".join(character.upper() if character.isascii() else character for character in code)
