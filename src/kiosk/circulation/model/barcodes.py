"""The one rule for when two barcodes are the same."""

from dataclasses import dataclass


def compact(code: str) -> str:
    """Labels and lists print a barcode in groups, and scanners do not."""
    return "".join(code.split())


def folded(code: str) -> str:
    """The same for all that any library could take for one barcode, so it suits an index."""
    return compact(code).casefold()


@dataclass(frozen=True, slots=True)
class BarcodeRule:
    """It only compares: a barcode is shown and sent as it was scanned."""

    case_sensitive: bool = False

    def key(self, code: str) -> str:
        return compact(code) if self.case_sensitive else folded(code)

    def same(self, one: str | None, other: str | None) -> bool:
        return bool(one and other and self.key(one) == self.key(other))
