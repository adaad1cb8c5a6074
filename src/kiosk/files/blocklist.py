"""Reads the cards that may not borrow while the station is offline."""

import re
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from kiosk.circulation.model.events import is_barcode
from kiosk.files import table
from kiosk.files.cells import keyword, read_code_cell
from kiosk.files.errors import FileError, LineErrors, shown
from kiosk.files.lines import read_lines
from kiosk.files.loose_rows import loose_rows
from kiosk.files.machine_codes import code_as_written, is_mostly_rounded
from kiosk.files.notes import LineNotes

_CARD_HEADINGS = dict.fromkeys(("card", "cardnumber", "barcode", "patronbarcode"), "card")
_ITEM_HEADINGS = dict.fromkeys(("title", "author", "isbn", "callnumber", "itemtype"), "item")
# These have a column that would pass for the cards.
_OTHER_TABLES = {
    "transactions": {"time": "time", "action": "action"},
    "items": {"barcode": "barcode", **_ITEM_HEADINGS},
}
_EVERGREEN_LINE = re.compile(r"(?P<card>.*[^\s,;|]) +[A-Za-z]")
_CARD_AND_LETTER = re.compile(r"(?P<card>[^;|\t]*[^\s,;|])[\s,;|]+[A-Za-z]")
# The digits tell a bare card from a heading that we do not know, and from prose.
_BARE_CARD = re.compile(r"""(?=.*\d)[^\s,;|<>{}]+([,\xa0\u202f]\d+| \d\w*)*|\d,\d+E\+\d+""")
_QUOTED = re.compile(r'(?:^|(?<=[,;|\t]))"([^"]*)"(?=$|[\s,;|])')
_SPREADSHEETS_WORK = re.compile(r"\d+[.,'’\sE][\d.,'’\sE+]+|#.*", re.IGNORECASE)
_SPACED_DIGITS = re.compile(r"[0-9]+( [0-9]+)+")
_NO_LIST = (
    "not a barcode with or without a letter, and there is no CSV header with a column named card."
)


class _Listed(NamedTuple):
    line: int
    text: str
    # A spreadsheet may have taken it for a number.
    is_cell: bool


def read_blocked_cards(
    path: Path, encoding: str | None = None, skipped: Callable[[str], None] | None = None
) -> list[str]:
    """Each card once, in file order. `skipped` hears what was left out. Raises FileError."""
    lines, errors, notes = read_lines(path, encoding), LineErrors(path), LineNotes(path)
    header = _header(path, lines)
    if header and len(header.columns) > 1:
        listed = list(_table_cards(lines, header, errors, notes))
    else:
        listed = _line_cards(lines, header.line if header else 0, errors, notes)
    cards = list(dict.fromkeys(_cards(listed, errors, notes)))
    if not cards:
        # Or a file with nothing usable in it would lift every block.
        for cause, line in notes.first_left_out.items():
            errors.add(line, f"this row has {cause}.")
    errors.raise_if_any()
    notes.report(skipped)
    return cards


def _header(path: Path, lines: list[str]) -> table.Header | None:
    header = table.find_header(lines, _CARD_HEADINGS, {"card"})
    if header is None or _EVERGREEN_LINE.fullmatch(lines[header.line - 1]):
        return None
    for what, names in _OTHER_TABLES.items():
        if table.find_header(lines[: header.line], names, set(names.values())):
            raise FileError(
                f"{path}, line {header.line}: these are the columns of a list of {what}. If it"
                " does list blocked cards, keep only their column."
            )
    return header


def _table_cards(
    lines: list[str], header: table.Header, errors: LineErrors, notes: LineNotes
) -> Iterator[_Listed]:
    table.check_header(lines, header, errors, lambda row: row.get("card", "").isdecimal())
    headings = table.split_line(lines[header.line - 1], header.separator)
    width, card_at = len(headings), header.columns.index("card")
    below = islice(lines, header.line, None)
    for offset, cells in loose_rows(below, header.separator, width, card_at):
        number = header.line + offset
        if cells is None:
            notes.leave_out(number, "a stray quotation mark")
        elif any(map(str.strip, cells[width:])):
            notes.leave_out(number, "more cells than the header")
        elif cells != headings and any(map(str.strip, cells)):
            card = cells[card_at].strip() if card_at < len(cells) else ""
            yield _Listed(number, card, is_cell=True)


def _line_cards(
    lines: list[str], header_line: int, errors: LineErrors, notes: LineNotes
) -> list[_Listed]:
    """A barcode a line. Evergreen adds a space and a letter for the reason."""
    listed, odd = [], []
    for number, line in enumerate(lines, start=1):
        text = _QUOTED.sub(r"\1", line.strip()).strip(",;| \t")
        if match := _EVERGREEN_LINE.fullmatch(text):
            listed.append(_Listed(number, match["card"], is_cell=False))
        elif match := _CARD_AND_LETTER.fullmatch(text):
            listed.append(_Listed(number, match["card"], is_cell=True))
        elif number <= header_line and not text.isdecimal():
            continue
        elif _BARE_CARD.fullmatch(text):
            listed.append(_Listed(number, text, is_cell=True))
        elif text and keyword(text) not in _CARD_HEADINGS:
            if header_line and text.isalpha():
                listed.append(_Listed(number, text, is_cell=True))
            else:
                odd.append((number, text))
    is_evergreens = 2 * sum(not each.is_cell for each in listed) > len(listed)
    # It may head a column of other numbers, such as the patrons' ids.
    has_unknown_heading = not header_line and odd and listed and odd[0][0] < listed[0].line
    is_a_list = len(odd) <= len(listed) and (is_evergreens or not has_unknown_heading)
    for number, text in odd:
        if is_a_list:
            notes.leave_out(number, "no card that can be made out", shown(text))
        else:
            errors.add(number, _NO_LIST)
    is_rounded = is_mostly_rounded([each.text for each in listed])
    if is_rounded or is_evergreens:
        return [_Listed(line, text, is_cell=is_rounded) for line, text, _ in listed]
    return listed


def _cards(listed: list[_Listed], errors: LineErrors, notes: LineNotes) -> Iterator[str]:
    # A number format takes a whole column, so beside plain numbers the spaces are the card's own.
    has_plain_numbers = any(each.text.isdecimal() and len(each.text) > 3 for each in listed)
    for line, text, is_cell in listed:
        if is_cell and not (has_plain_numbers and _SPACED_DIGITS.fullmatch(text)):
            try:
                yield read_code_cell(text, "card")
                continue
            except ValueError as error:
                if _SPREADSHEETS_WORK.fullmatch(text):
                    errors.add(line, str(error))
                    continue
                if is_barcode(text):
                    notes.leave_out(line, "a word in place of a card", shown(text))
                    continue
        if card := code_as_written(text, "card", line, notes):
            yield card
