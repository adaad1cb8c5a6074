"""Reads text as people's editors and spreadsheets really save it."""

import codecs
from pathlib import Path

# UTF-32 comes first because its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class TextFileError(Exception):
    """The message names the file and the cause."""


def read_bytes(path: Path, max_bytes: int) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(max_bytes + 1)
    except OSError as error:
        raise TextFileError(f"cannot read {path}: {error.strerror}") from None
    if len(data) > max_bytes:
        raise TextFileError(f"{path} is larger than the limit of {max_bytes:,} bytes")
    return data


def marked_encoding(data: bytes) -> str | None:
    """The encoding shown by a byte-order mark, or by the zero bytes of unmarked UTF-16."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:64]
    if head[1::2].count(0) > len(head) // 4:
        return "utf-16-le"
    if head[0::2].count(0) > len(head) // 4:
        return "utf-16-be"
    return None


def read_text(path: Path, max_bytes: int, fallback_encoding: str | None = None) -> str:
    """The file's text with `\\n` line ends. Unmarked bytes are UTF-8, or else the fallback."""
    data = read_bytes(path, max_bytes)
    marked = marked_encoding(data)
    try:
        text = data.decode(marked or "utf-8")
    except UnicodeDecodeError as error:
        if marked or not fallback_encoding:
            line = data.count(b"\n", 0, error.start) + 1
            raise TextFileError(
                f"{path}, line {line}: the text is not in a Unicode encoding. Save it as UTF-8."
            ) from None
        text = data.decode(fallback_encoding, errors="replace")
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
