"""Reads the cards that may not borrow while the station is offline."""

import re
from collections.abc import Iterator
from pathlib import Path

from kiosk.files import table
from kiosk.files.cells import read_code_cell
from kiosk.files.errors import LineErrors
from kiosk.files.lines import read_lines

_CARD_HEADINGS = dict.fromkeys(("card", "cardnumber", "barcode", "patronbarcode"), "card")
_CARD_AND_LETTER = re.compile(r"(?P<card>[^,;\t]*[^\s,;])[\s,;]+[A-Za-z]")
# The digit tells a bare card from a heading that we do not know.
_BARE_CARD = re.compile(r"(?=.*\d)(?P<card>[^\s,;]+)")
_QUOTED = re.compile(r'(?<!=)"([^"]*)"')


def read_blocked_cards(path: Path, encoding: str | None = None) -> list[str]:
    """Each card once, in file order. Raises FileError."""
    lines, errors = read_lines(path, encoding), LineErrors(path)
    header = table.find_header(lines, _CARD_HEADINGS, {"card"})
    if header and len(header.columns) == 1 and header.line == 1:
        rows = _listed_cards(["", *lines[1:]], errors)
    elif header:
        rows = table.read_rows(lines, header, errors, lambda row: row.get("card", "").isdecimal())
    else:
        rows = _listed_cards(lines, errors)
    cards: dict[str, None] = {}
    for number, cells in rows:
        with errors.at(number):
            if not cells.get("card"):
                raise ValueError("this row has no card.")
            cards[read_code_cell(cells["card"], "card")] = None
    errors.raise_if_any()
    return list(cards)


def _listed_cards(lines: list[str], errors: LineErrors) -> Iterator[table.Row]:
    """Evergreen's list: a barcode, then a letter for the reason."""
    for number, line in enumerate(lines, start=1):
        line = _QUOTED.sub(r"\1", line).strip(",; \t")
        if match := _CARD_AND_LETTER.fullmatch(line) or _BARE_CARD.fullmatch(line):
            yield number, {"card": match["card"]}
        elif line:
            errors.add(
                number,
                "not a barcode with or without a letter, and there is no CSV header with a"
                " column named card.",
            )
