"""The items of a CSV file, which is read a line at a time."""

import re
from collections.abc import Iterator
from datetime import timedelta
from itertools import chain, islice

from kiosk.circulation.model.catalogue import CatalogueItem
from kiosk.files import table
from kiosk.files.catalogue.columns import BARS, COLUMN_OF, places_of, read_period
from kiosk.files.catalogue.tally import Oddity, Tally
from kiosk.files.cells import keyword, read_code_cell
from kiosk.files.errors import FileError
from kiosk.files.loose_rows import loose_rows

_NULLS = frozenset({"NULL", "\\N", "#N/A", "NaN"})
# As in a total or a note below the table.
_WORDS = re.compile(r"\D+|(?=.* ).*[^\W\d]{4}.*")


def read_csv_items(lines: Iterator[str], tally: Tally) -> Iterator[CatalogueItem]:
    head = list(islice(lines, table.HEADER_SEARCH_LINES))
    header = _find_header(head, tally)
    headings = table.split_line(head[header.line - 1], header.separator)
    places = places_of(headings)
    barcode_at, width = places["barcode"][0], len(headings)
    if list(map(keyword, headings)).count(keyword(headings[barcode_at])) > 1:
        tally.number = header.line
        raise tally.fault("there is more than one barcode column. Keep the item's.")
    below = chain(head[header.line :], lines)
    for offset, cells in loose_rows(below, header.separator, width, barcode_at):
        tally.number = header.line + offset
        if cells is None or (len(cells) > width and any(map(str.strip, cells[width:]))):
            tally.note(Oddity.BROKEN, "its cells do not fit the header. Check its quotation marks.")
        elif cells != headings and any(map(str.strip, cells)):
            cells += [""] * (width - len(cells))
            if item := _item_in(cells, places, tally):
                yield item


def _find_header(head: list[str], tally: Tally) -> table.Header:
    """Barcodes alone are not taken: they tell nothing of an item, and may well be cards."""
    for other in dict.fromkeys(COLUMN_OF.values()):
        if other != "barcode" and (found := table.find_header(head, COLUMN_OF, {"barcode", other})):
            return found
    raise FileError(
        f"{tally.path} is not MARC, and has no CSV header with a column named barcode and one such"
        " as title, type or not_for_loan."
    )


def _item_in(cells: list[str], places: dict[str, list[int]], tally: Tally) -> CatalogueItem | None:
    code = cells[places["barcode"][0]].strip()
    row = {}
    for column, found in places.items():
        for at in found:
            if (cell := cells[at].strip()) and cell not in _NULLS:
                row[column] = cell
                break
    is_footer = not ("title" in row or "type" in row) and _WORDS.fullmatch(code)
    if not code or code in _NULLS or is_footer:
        tally.note(Oddity.NO_BARCODE)
        return None
    try:
        barcode = read_code_cell(code, "barcode")
    except ValueError as error:
        tally.note(Oddity.BAD_BARCODE, str(error))
        return None
    bars = {is_barred(row.get(name, "")) for name, is_barred in BARS.items() if name in places}
    return CatalogueItem(
        barcode,
        tally.title(row.get("title", ""), row.get("volume", "")),
        tally.text(row.get("type", "")),
        True if True in bars else False if False in bars else None,
        _period_in(row, tally),
    )


def _period_in(row: dict[str, str], tally: Tally) -> timedelta | None:
    try:
        return read_period(row.get("hours", ""), "h") or read_period(row.get("days", ""), "d")
    except ValueError as error:
        tally.note(Oddity.BAD_PERIOD, str(error))
        return None
