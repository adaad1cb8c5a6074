"""What a barcode can be, and the one rule for when two are the same."""

from dataclasses import dataclass, field
from enum import StrEnum


class ScanKind(StrEnum):
    CARD = "card"
    ITEM = "item"
    EITHER = "either"
    # Unlike any card or item that the station has met, and the library cannot be asked.
    ODD = "odd"
    ISBN = "isbn"
    # A shop's barcode, as on a DVD.
    PRODUCT = "product"
    UNREADABLE = "unreadable"


@dataclass(frozen=True, slots=True)
class Scan:
    kind: ScanKind
    code: str
    # A pattern says so. Otherwise the kind is only what the patterns leave.
    is_matched: bool = field(default=False, compare=False)
    # It failed its check digit, so it may spell some other card or item.
    is_misread: bool = field(default=False, compare=False)
    # It is on record, or is shaped like something that is.
    is_familiar: bool = field(default=False, compare=False)
    # Cards begin as it does, so that what one such scan was says nothing of the next.
    is_like_card: bool = field(default=False, compare=False)

    @property
    def may_be_a_card(self) -> bool:
        is_other = self.kind in {ScanKind.ITEM, ScanKind.ISBN, ScanKind.PRODUCT}
        return not (is_other or self.is_misread)


def compact(code: str) -> str:
    """Labels and lists print a barcode in groups, and scanners do not."""
    return "".join(code.split())


def folded(code: str) -> str:
    """The same for all that any library could take for one barcode, so it suits an index."""
    return compact(code).casefold()


@dataclass(frozen=True, slots=True)
class BarcodeRule:
    """It only compares: a barcode is kept and shown as it was scanned."""

    case_sensitive: bool = False

    def key(self, code: str) -> str:
        return compact(code) if self.case_sensitive else folded(code)

    def same(self, one: str | None, other: str | None) -> bool:
        return bool(one and other and self.key(one) == self.key(other))

    def spellings(self, code: str) -> list[str]:
        """Its key, and then what it may be stored as if that was before format 4."""
        capitals = [] if self.case_sensitive else [code.upper()]
        return list(dict.fromkeys([self.key(code), code, *capitals]))


ANY_CASE = BarcodeRule()


def spelling_of(code: str) -> str:
    """Where it has spaces and capitals, and nothing else of it."""
    return "".join(" " if each == " " else "A" if each.isupper() else "a" for each in code)


def respelt(code: str, spelling: str) -> str:
    characters = iter(folded(code))
    spelt = (mark if mark == " " else next(characters, "") for mark in spelling)
    return "".join(c.upper() if m == "A" else c for c, m in zip(spelt, spelling, strict=True))
