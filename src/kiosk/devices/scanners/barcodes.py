"""Cleans a scan and says what it is. A barcode stays text, so leading zeros are kept."""

import re
from dataclasses import dataclass
from enum import StrEnum

from kiosk.circulation.model.events import is_barcode
from kiosk.config.devices import ScannerSettings

# Longer than any barcode with its prefix and suffix. Scanners stop collecting just past it.
MAX_SCAN_LENGTH = 256

# Serial scanners frame a scan with STX, ETX or NUL.
_FRAMING = " \t\r\n\x00\x02\x03"
_CODABAR = re.compile(r"[A-Da-d]([-0-9$:/.+ ]+)[A-Da-d]")
_CODE_39 = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-. $/+%"
_ADD_ON = r"(?:[0-9]{2}|[0-9]{5})?"
_ISBN_13 = re.compile(rf"(97[89][0-9]{{10}}){_ADD_ON}")
_ISBN_10 = re.compile(rf"([0-9]{{9}}[0-9X]){_ADD_ON}")


class ScanKind(StrEnum):
    CARD = "card"
    ITEM = "item"
    ISBN = "isbn"
    EITHER = "either"
    UNREADABLE = "unreadable"


@dataclass(frozen=True, slots=True)
class Scan:
    kind: ScanKind
    code: str


def read_scan(raw: str, settings: ScannerSettings) -> Scan:
    label = _clean(raw, settings) if len(raw) <= MAX_SCAN_LENGTH else ""
    if not is_barcode(label):
        return Scan(ScanKind.UNREADABLE, "")
    code = label[:-1].rstrip() if settings.remove_check_digit else label
    if not code or not _check_digit_holds(label, settings.check_digit):
        kind = ScanKind.UNREADABLE
    elif matched := _matched_kind(code, settings):
        return Scan(matched, code)
    else:
        kind = _unmatched_kind(settings)
    if _is_isbn(label, could_be_ours=kind is not ScanKind.UNREADABLE):
        return Scan(ScanKind.ISBN, label)
    return Scan(kind, code)


def _clean(raw: str, settings: ScannerSettings) -> str:
    label = raw.strip(_FRAMING).removeprefix(settings.prefix).removesuffix(settings.suffix).strip()
    if settings.remove_codabar_letters and (codabar := _CODABAR.fullmatch(label)):
        label = codabar[1].strip()
    return label.replace(" ", "") if settings.remove_spaces else label


def _matched_kind(code: str, settings: ScannerSettings) -> ScanKind | None:
    is_card = settings.card_pattern and re.fullmatch(settings.card_pattern, code)
    is_item = settings.item_pattern and re.fullmatch(settings.item_pattern, code)
    if is_card:
        return ScanKind.EITHER if is_item else ScanKind.CARD
    return ScanKind.ITEM if is_item else None


def _unmatched_kind(settings: ScannerSettings) -> ScanKind:
    if settings.card_pattern:
        return ScanKind.UNREADABLE if settings.item_pattern else ScanKind.ITEM
    return ScanKind.CARD if settings.item_pattern else ScanKind.EITHER


def _check_digit_holds(label: str, scheme: str) -> bool:
    if scheme == "luhn":
        if not (label.isascii() and label.isdigit()):
            return False
        weighted = (int(digit) * (1 + place % 2) for place, digit in enumerate(reversed(label)))
        return sum(value // 10 + value % 10 for value in weighted) % 10 == 0
    if scheme == "mod43":
        *values, check = (_CODE_39.find(character) for character in label)
        return -1 not in values and sum(values) % 43 == check
    return True


def _is_isbn(label: str, *, could_be_ours: bool) -> bool:
    compact = re.sub("[- ]", "", label).upper()
    if isbn := _ISBN_13.fullmatch(compact):
        weighted = (int(digit) * (3 if place % 2 else 1) for place, digit in enumerate(isbn[1]))
        if sum(weighted) % 10 == 0:
            return True
    # One in eleven of all ten-digit numbers passes the old check, library cards among them.
    if could_be_ours and not (len(compact) == 10 and (label.count("-") == 3 or "X" in compact)):
        return False
    isbn = _ISBN_10.fullmatch(compact)
    values = ["0123456789X".index(character) for character in isbn[1]] if isbn else []
    return bool(values) and sum(value * place for place, value in enumerate(values, 1)) % 11 == 0
