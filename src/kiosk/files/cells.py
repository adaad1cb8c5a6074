"""Words and codes in cells: what spreadsheets do to them, and what they could do to one."""

import re
import unicodedata

from kiosk.circulation.model.events import MAX_BARCODE_LENGTH, is_barcode
from kiosk.files.errors import shown

_TEXT_MARK = "'"
# After a semicolon too, where a spreadsheet that splits on semicolons would begin a cell.
_FORMULA_START = re.compile(r"""(^|;)(?=[\s"]*[-=+@'－＝＋＠])""")
_MARK = re.compile(r"(^|;)'")
_TEXT_FORMULA = re.compile(r'="([^"]*)"')
_UNDECODED = re.compile("[\udc80-\udcff\ufffd]")
_EXPONENT = re.compile(r"\d+([.,]\d+E\+?|E\+)\d+", re.IGNORECASE)
_NUMBER = re.compile(r"\d+[.,]0+|\d{1,3}([,. '’]\d{3})+([.,]\d+)?")
_PLACEHOLDER = re.compile(r"#(N/A|[A-Z/0]+[!?]|#+)|n/a|nan|null|none", re.IGNORECASE)
_FIX = "Take it from the original file, and open that with the column set to Text."


def plain(cell: str) -> str:
    """With full-width letters and odd spaces made ordinary."""
    _check_decoded(cell)
    return unicodedata.normalize("NFKC", cell).strip()


def keyword(cell: str) -> str:
    """`Check-Out.` and `checkout` are the same word."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", cell).casefold()))


def read_code(text: str, column: str) -> str:
    """A barcode or reference, refused if a spreadsheet has treated it as a number."""
    code = plain(text)
    if _EXPONENT.fullmatch(code):
        cause = "was rounded by a spreadsheet into scientific notation, so digits are lost"
        raise ValueError(f"{column} {shown(text)} {cause}. {_FIX}")
    if _NUMBER.fullmatch(code):
        cause = "was formatted as a number by a spreadsheet, so leading zeros may be lost"
        raise ValueError(f"{column} {shown(text)} {cause}. {_FIX}")
    if _PLACEHOLDER.fullmatch(code):
        raise ValueError(f"{column} {shown(text)} stands for a missing value.")
    return _checked(code, column)


def read_code_cell(cell: str, column: str) -> str:
    """As `read_code`, but a cell marked as text, `'007` or `="007"`, is taken as it stands."""
    if cell.startswith(_TEXT_MARK):
        return _checked(_MARK.sub(r"\1", cell), column)
    if formula := _TEXT_FORMULA.fullmatch(cell):
        return _checked(formula[1], column)
    return read_code(_MARK.sub(r"\1", cell), column)


def read_text_cell(cell: str) -> str:
    """Undoes `write_text_cell`. The text is only ever shown, so a bad byte refuses no file."""
    return _UNDECODED.sub("?", _MARK.sub(r"\1", cell))


def write_text_cell(text: str) -> str:
    """One line that no spreadsheet will run."""
    one_line = "".join(" " if unicodedata.category(c) in ("Cc", "Cs") else c for c in text)
    return _FORMULA_START.sub(r"\1'", one_line)


def write_code_cell(code: str) -> str:
    """A cell that `read_code_cell` turns back into exactly this code."""
    cell = write_text_cell(code)
    try:
        survives = not code or read_code_cell(cell, "") == code
    except ValueError:
        survives = False
    return cell if survives else _TEXT_MARK + cell


def _checked(code: str, column: str) -> str:
    if not is_barcode(code):
        _check_decoded(code)
        limit = f"1 to {MAX_BARCODE_LENGTH} printable characters"
        raise ValueError(f"{column} {shown(code)} is not {limit}.")
    return code


def _check_decoded(cell: str) -> None:
    if _UNDECODED.search(cell):
        raise ValueError(
            f"{shown(cell)} is in another encoding. Save the file as UTF-8, or give --encoding."
        )
