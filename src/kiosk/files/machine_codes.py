"""Barcodes in a file that a program wrote, where `204 518` and `NONE` are what they say."""

import re
import unicodedata
from collections.abc import Sequence

from kiosk.circulation.model.events import MAX_BARCODE_LENGTH, is_barcode
from kiosk.files.errors import shown
from kiosk.files.notes import LineNotes

_ROUNDED = re.compile(r"\d([.,]\d+)?E\+\d+", re.IGNORECASE)
# What `read_lines` makes of a byte that will not decode, to that byte in Latin-1.
_STRAY_BYTES = {0xDC00 + byte: byte for byte in range(0x80, 0x100)}


def code_as_written(text: str, column: str, line: int, notes: LineNotes) -> str | None:
    """Without what no scanner sends. None if it can be no barcode, and its line is left out."""
    if text.isascii() and is_barcode(text):
        return text
    decoded = text.translate(_STRAY_BYTES)
    code = "".join(filter(str.isprintable, unicodedata.normalize("NFKC", decoded))).strip()
    if not code:
        notes.leave_out(line, f"no {column}")
        return None
    if len(code) > MAX_BARCODE_LENGTH:
        notes.leave_out(line, f"over {MAX_BARCODE_LENGTH} characters as its {column}", shown(code))
        return None
    if decoded != text:
        notes.remark(line, f"not UTF-8, so read as {shown(code)}. If wrong, give --encoding.")
    return code


def is_mostly_rounded(codes: Sequence[str]) -> bool:
    """One `2.1E+13` is an odd record. A column of them has been through a spreadsheet."""
    return 2 * sum(bool(_ROUNDED.fullmatch(code)) for code in codes) > len(codes)
