"""Finds the table in a CSV file, whatever its separator and whatever stands above it."""

import csv
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from itertools import islice

from kiosk.files.cells import keyword
from kiosk.files.errors import LineErrors

HEADER_SEARCH_LINES = 50
_SEPARATORS = ",;\t|"
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?', re.IGNORECASE)

Row = tuple[int, dict[str, str]]


@dataclass(frozen=True, slots=True)
class Header:
    line: int
    separator: str
    # The column that each cell names, or None for one that is ignored.
    columns: list[str | None]


def find_header(lines: list[str], names: Mapping[str, str], required: set[str]) -> Header | None:
    """`names` maps each accepted spelling to its column."""
    declared = _SEPARATOR_LINE.match(lines[0])
    separators = (declared[1].strip('"') if declared else "") + _SEPARATORS
    for number, line in enumerate(lines[:HEADER_SEARCH_LINES], start=1):
        headers = [
            Header(number, separator, [names.get(keyword(c)) for c in split_line(line, separator)])
            for separator in separators
        ]
        if found := [header for header in headers if required <= set(header.columns)]:
            return max(found, key=lambda header: len(header.columns))
    return None


def check_header(
    lines: list[str], header: Header, errors: LineErrors, is_data: Callable[[dict[str, str]], bool]
) -> None:
    """Raises FileError. `is_data` tells a title above the header from a stray row."""
    for name in dict.fromkeys(filter(None, header.columns)):
        if header.columns.count(name) > 1:
            errors.add(header.line, f"there is more than one {name} column. Keep one.")
    for number, line in enumerate(lines[: header.line - 1], start=1):
        if is_data(_by_column(header, split_line(line, header.separator))):
            errors.add(number, "this row stands above the header. Move the header to the top.")
    errors.raise_if_any()


def read_rows(
    lines: list[str], header: Header, errors: LineErrors, is_data: Callable[[dict[str, str]], bool]
) -> Iterator[Row]:
    """The rows below the header, by first line."""
    check_header(lines, header, errors, is_data)
    header_cells = split_line(lines[header.line - 1], header.separator)
    for number, cells in _records(lines, header, errors):
        if cells == header_cells or not any(cell.strip() for cell in cells):
            continue
        if _has_extra_cells(header, cells):
            cause = (
                f"more cells than the header. Put quotes round a cell with {header.separator!r}."
            )
            errors.add(number, cause)
        else:
            yield number, _by_column(header, cells)


def _records(
    lines: list[str], header: Header, errors: LineErrors
) -> Iterator[tuple[int, list[str]]]:
    below = (line + "\n" for line in islice(lines, header.line, None))
    # Strict, or a stray quotation mark would swallow the rows after it unnoticed.
    reader = csv.reader(below, delimiter=header.separator, skipinitialspace=True, strict=True)
    number = header.line + 1
    try:
        for cells in reader:
            yield number, cells
            number = header.line + reader.line_num + 1
    except csv.Error:
        errors.add(number, "a quotation mark is not closed, or text follows the closing one.")


def _has_extra_cells(header: Header, cells: list[str]) -> bool:
    """An unquoted `2,50` makes a row too long, even when its last cell is empty."""
    width = len(header.columns)
    if len(cells) <= width:
        return False
    if any(cell.strip() for cell in cells[width:]):
        return True
    return "amount" in header.columns and cells[header.columns.index("amount") + 1].isdecimal()


def split_line(line: str, separator: str) -> list[str]:
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])


def _by_column(header: Header, cells: list[str]) -> dict[str, str]:
    return {name: cell.strip() for name, cell in zip(header.columns, cells, strict=False) if name}
