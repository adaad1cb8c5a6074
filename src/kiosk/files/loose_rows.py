"""Splits lines into cells so that a stray quotation mark costs one row at most.

Database tools write titles and names unquoted, and `csv` alone would run one that begins with a
quotation mark on into the rows below it.
"""

import csv
import re
from collections import deque
from collections.abc import Iterator
from itertools import islice

_MOST_LINES_A_ROW = 100
_LIKE_A_BARCODE = re.compile(r'\s*"?[^\s"]*\d[^\s"]*"?\s*')
_WHOLLY_QUOTED = re.compile(r'^\s*"([^"]*)"\s*$')


def loose_rows(
    lines: Iterator[str], separator: str, width: int, barcode_at: int
) -> Iterator[tuple[int, list[str] | None]]:
    """Each row with the number of its first line. None is one that cannot be split."""

    def is_row(line: str) -> bool:
        cells = line.split(separator)
        return len(cells) == width and bool(_LIKE_A_BARCODE.fullmatch(cells[barcode_at]))

    ahead, number = deque[str](), 0
    while (line := ahead.popleft() if ahead else next(lines, None)) is not None:
        number += 1
        if '"' not in line:
            yield number, line.split(separator)
            continue
        cells, used = _quoted_row([line], separator)
        if cells is None:
            ahead.extend(islice(lines, _MOST_LINES_A_ROW - len(ahead)))
            cells, used = _quoted_row([line, *ahead], separator)
            swallowed = islice(ahead, used)
            if (
                cells is None
                or len(cells) != width
                or (is_row(line) and any(map(is_row, swallowed)))
            ):
                cells, used = _split_anyway(line, separator) if is_row(line) else None, 0
        yield number, cells
        for _ in range(used):
            ahead.popleft()
        number += used


def _split_anyway(line: str, separator: str) -> list[str]:
    """The row's other cells may be rightly quoted."""
    return [_WHOLLY_QUOTED.sub(r"\1", cell) for cell in line.split(separator)]


def _quoted_row(lines: list[str], separator: str) -> tuple[list[str] | None, int]:
    """The first row, and how many lines after the first it takes."""
    ended = (line + "\n" for line in lines)
    reader = csv.reader(ended, delimiter=separator, skipinitialspace=True, strict=True)
    try:
        return next(reader), reader.line_num - 1
    except csv.Error:
        return None, 0
