"""Cleans a scan and says what it is. A barcode stays text, so leading zeros are kept."""

import re
from dataclasses import replace

from kiosk.circulation.model.barcodes import Scan, ScanKind, compact
from kiosk.circulation.model.events import Event, is_barcode
from kiosk.circulation.model.shapes import is_product_code
from kiosk.config.devices import ScannerSettings

__all__ = ["MAX_SCAN_LENGTH", "Scan", "ScanKind", "cleaned_event", "read_scan", "without_codabar"]

# Longer than any barcode with its prefix and suffix. Scanners stop collecting just past it.
MAX_SCAN_LENGTH = 256

# Serial scanners frame a scan with STX, ETX or NUL.
_FRAMING = " \t\r\n\x00\x02\x03"
_CODABAR = re.compile(r"[A-Da-d]([-0-9$:/.+ ]+)[A-Da-d]")
_CODE_39 = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-. $/+%"
_ADD_ON = r"(?:[0-9]{2}|[0-9]{5})?"
_ISBN_13 = re.compile(rf"(97[89][0-9]{{10}}){_ADD_ON}")
_ISBN_10 = re.compile(rf"([0-9]{{9}}[0-9X]){_ADD_ON}")


def read_scan(raw: str, settings: ScannerSettings) -> Scan:
    label = _clean(raw, settings) if len(raw) <= MAX_SCAN_LENGTH else ""
    if not is_barcode(label):
        return Scan(ScanKind.UNREADABLE, "", is_misread=True)
    code = label[:-1].rstrip() if settings.remove_check_digit else label
    if is_misread := not (code and _check_digit_holds(label, settings.check_digit)):
        kind = ScanKind.UNREADABLE
    elif matched := _matched_kind(code, settings):
        return Scan(matched, code, is_matched=True)
    else:
        kind = _unmatched_kind(settings)
    if _is_isbn(label, could_be_ours=kind is not ScanKind.UNREADABLE):
        return Scan(ScanKind.ISBN, label, is_misread=is_misread)
    return Scan(kind, code, is_misread=is_misread)


def cleaned_event(event: Event, settings: ScannerSettings) -> Event:
    """Another program's file holds barcodes as its scanner sent them."""
    if event.is_cleaned:
        return event
    scanned = event.card, event.item
    card, item = (code and _cleaned_if_scanned(code, settings) for code in scanned)
    if (card, item) == scanned:
        return event
    return replace(event, card=card, item=item, scanned_as=scanned)


def without_codabar(label: str, settings: ScannerSettings) -> str:
    codabar = settings.remove_codabar_letters and _CODABAR.fullmatch(label)
    return codabar[1].strip() if codabar else label


def _cleaned_if_scanned(code: str, settings: ScannerSettings) -> str:
    """Somebody may have copied it from the library's records, which have no check digit."""
    label = _clean(code, settings) or code
    if not (settings.remove_check_digit and _check_digit_holds(label, settings.check_digit)):
        return label
    shorter = label[:-1].rstrip()
    is_whole = _matched_kind(label, settings) and not _matched_kind(shorter, settings)
    return label if is_whole or not shorter else shorter


def _clean(raw: str, settings: ScannerSettings) -> str:
    label = raw.strip(_FRAMING).removeprefix(settings.prefix).removesuffix(settings.suffix).strip()
    label = without_codabar(label, settings)
    return label.replace(" ", "") if settings.remove_spaces else label


def _matched_kind(code: str, settings: ScannerSettings) -> ScanKind | None:
    flags = re.NOFLAG if settings.case_sensitive else re.IGNORECASE
    is_card, is_item = (
        pattern and any(re.fullmatch(pattern, each, flags) for each in (code, compact(code)))
        for pattern in (settings.card_pattern, settings.item_pattern)
    )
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
    digits = re.sub("[- ]", "", label).upper()
    if (isbn := _ISBN_13.fullmatch(digits)) and is_product_code(isbn[1]):
        return True
    # One in eleven of all ten-digit numbers passes the old check, library cards among them.
    if could_be_ours and not (len(digits) == 10 and (label.count("-") == 3 or "X" in digits)):
        return False
    isbn = _ISBN_10.fullmatch(digits)
    values = ["0123456789X".index(character) for character in isbn[1]] if isbn else []
    return bool(values) and sum(value * place for place, value in enumerate(values, 1)) % 11 == 0
