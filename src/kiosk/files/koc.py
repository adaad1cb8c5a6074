"""Koha's offline circulation file."""

import re
from datetime import datetime

from kiosk.circulation.model.events import Action
from kiosk.files.cells import read_code
from kiosk.files.errors import LineErrors, shown
from kiosk.files.machine_codes import code_as_written, is_mostly_rounded
from kiosk.files.notes import LineNotes
from kiosk.files.table import Row

VERSION = "1.0"
GENERATOR = "ncip-kiosk"
ARGUMENTS = {"issue": ("card", "item"), "return": ("item",), "payment": ("card", "amount")}
# Koha renews an item that is issued to the patron who has it.
COMMANDS = {
    Action.CHECKOUT: "issue",
    Action.RENEW: "issue",
    Action.CHECKIN: "return",
    Action.PAY: "payment",
}
_BARCODES = ("card", "item")
_HEADER = re.compile(r"\s*Version=(\S*)", re.IGNORECASE)
_STAMP = re.compile(r"(?P<time>\S+ \d\d?[-:]\d\d[-:]\d\d)(?: +(?:(?P<milliseconds>\d{3})|\d+))?")


def is_koc(lines: list[str]) -> bool:
    """By its header; or, where that was lost, by its first record."""
    first = next((line for line in lines if line.strip()), "")
    stamp, command, *_ = [*first.split("\t"), ""]
    return bool(_HEADER.match(first) or (_STAMP.fullmatch(stamp) and command in ARGUMENTS))


def is_our_export(lines: list[str]) -> bool:
    headers = (line.split("\t") for line in lines if _HEADER.match(line))
    return any(f"Generator={GENERATOR}" in fields for fields in headers)


def read_rows(lines: list[str], errors: LineErrors, notes: LineNotes) -> list[Row]:
    rows = _records(lines, errors)
    if _was_in_a_spreadsheet(lines, rows):
        for number, cells in rows:
            with errors.at(number):
                for name in filter(cells.get, _BARCODES):
                    read_code(cells[name], name)
    return [row for row in rows if _take_barcodes(row, notes)]


def write_stamp(local: datetime) -> str:
    return f"{local:%Y-%m-%d %H-%M-%S} {local.microsecond // 1000:03}"


def _records(lines: list[str], errors: LineErrors) -> list[Row]:
    rows = []
    for number, line in enumerate(lines, start=1):
        if header := _HEADER.match(line):
            if header[1] != VERSION:
                errors.add(number, f".koc version {shown(header[1])} is not {VERSION}.")
        elif line.strip():
            with errors.at(number):
                rows.append((number, _row(line)))
    return rows


def _was_in_a_spreadsheet(lines: list[str], rows: list[Row]) -> bool:
    """One pads the header to the width of the records."""
    columns = ([cells[name] for _, cells in rows if name in cells] for name in _BARCODES)
    is_padded = _HEADER.match(lines[0]) and lines[0].endswith("\t")
    return bool(is_padded) or any(map(is_mostly_rounded, columns))


def _take_barcodes(row: Row, notes: LineNotes) -> bool:
    """False if one can be no barcode. Money that was taken is never left out."""
    number, cells = row
    for name in _BARCODES:
        if name in cells:
            code = code_as_written(cells[name], name, number, notes)
            if code is None and "amount" not in cells:
                return False
            cells[name] = code or ""
    return True


def _row(line: str) -> dict[str, str]:
    stamp, *fields = (field.strip() for field in line.strip().split("\t"))
    if not fields:
        raise ValueError("a .koc record needs tabs between its time, command and arguments.")
    command, *values = fields
    names = ARGUMENTS.get(command.lower())
    if names is None:
        raise ValueError(f"{shown(command)} is not a .koc command: issue, return or payment.")
    if len(values) == len(names) - 1 and line.rstrip(" ").endswith("\t"):
        values.append("")
    if len(values) != len(names):
        raise ValueError(f"{command} takes {' and '.join(names)}, but has {len(values)} values.")
    if parts := _STAMP.fullmatch(stamp):
        stamp = f"{parts['time']}.{parts['milliseconds'] or 0}"
    return {"time": stamp, "action": command, **dict(zip(names, values, strict=True))}
