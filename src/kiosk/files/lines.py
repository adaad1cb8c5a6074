"""Opens a file of unknown encoding, within limits."""

from pathlib import Path

from kiosk.files.errors import FileError, shown
from kiosk.text_files import TextFileError, marked_encoding, read_bytes

MAX_FILE_BYTES = 100_000_000
MAX_LINES = 1_000_000
MAX_LINE_CHARACTERS = 50_000
_WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_CODE_FENCE = "```"


def read_lines(path: Path, encoding: str | None) -> list[str]:
    """No code page is guessed. A byte that will not decode matters only in a cell that is read."""
    try:
        data = read_bytes(path, MAX_FILE_BYTES)
    except TextFileError as error:
        raise FileError(str(error)) from None
    if data.startswith(_WORKBOOK_SIGNATURES):
        raise FileError(f"{path} is a workbook or an archive, not text. Save it as CSV.")
    name = marked_encoding(data) or encoding or "utf-8"
    try:
        text = data.decode(name, errors="surrogateescape")
    except LookupError:
        raise FileError(f"{shown(name)} is not a known encoding. Try cp1252 or utf-8.") from None
    except UnicodeError:
        raise FileError(f"{path} is cut short, or is not {name} text.") from None
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if not text.strip("\ufeff \t\n"):
        raise FileError(f"{path} is empty.")
    if text.count("\n") > MAX_LINES:
        raise FileError(f"{path} has more than the limit of {MAX_LINES:,} lines.")
    lines = text.split("\n")
    for index, line in enumerate(lines):
        if len(line) > MAX_LINE_CHARACTERS:
            limit = f"{MAX_LINE_CHARACTERS:,} characters"
            raise FileError(f"{path}, line {index + 1}: longer than the limit of {limit}.")
        # Files that were joined end to end have a byte-order mark where each begins.
        lines[index] = "" if line.startswith(_CODE_FENCE) else line.lstrip("\ufeff")
    return lines
