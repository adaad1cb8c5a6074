"""Reads the cards that may not borrow while the station is offline."""

import re
from collections.abc import Iterator
from pathlib import Path

from kiosk.exchange import table
from kiosk.exchange.cells import read_code_cell
from kiosk.exchange.errors import Faults
from kiosk.exchange.lines import read_lines

_CARD_HEADINGS = dict.fromkeys(("card", "cardnumber", "barcode", "patronbarcode"), "card")
_CARD_AND_LETTER = re.compile(r"(?P<card>[^,;\t]*[^\s,;])[\s,;]+[A-Za-z]")
# The digit tells a bare card from a heading that we do not know.
_BARE_CARD = re.compile(r"(?=.*\d)(?P<card>[^\s,;]+)")
_QUOTED = re.compile(r'(?<!=)"([^"]*)"')


def read_blocked_cards(path: Path, encoding: str | None = None) -> list[str]:
    """Each card once, in file order. Raises ExchangeError."""
    lines, faults = read_lines(path, encoding), Faults(path)
    header = table.find_header(lines, _CARD_HEADINGS, {"card"})
    if header and len(header.columns) == 1 and header.line == 1:
        rows = _listed_cards(["", *lines[1:]], faults)
    elif header:
        rows = table.read_rows(lines, header, faults, lambda row: row.get("card", "").isdecimal())
    else:
        rows = _listed_cards(lines, faults)
    cards: dict[str, None] = {}
    for number, cells in rows:
        with faults.at(number):
            if not cells.get("card"):
                raise ValueError("this row has no card.")
            cards[read_code_cell(cells["card"], "card")] = None
    faults.raise_if_any()
    return list(cards)


def _listed_cards(lines: list[str], faults: Faults) -> Iterator[table.Row]:
    """Evergreen's list: a barcode, then a letter for the reason."""
    for number, line in enumerate(lines, start=1):
        line = _QUOTED.sub(r"\1", line).strip(",; \t")
        if match := _CARD_AND_LETTER.fullmatch(line) or _BARE_CARD.fullmatch(line):
            yield number, {"card": match["card"]}
        elif line:
            faults.add(
                number,
                "not a barcode with or without a letter, and there is no CSV header with a"
                " column named card.",
            )
