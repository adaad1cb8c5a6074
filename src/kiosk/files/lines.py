"""Opens a file of unknown encoding, within limits."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from io import BufferedReader, TextIOWrapper
from pathlib import Path

from kiosk.files.errors import FileError, shown
from kiosk.text_files import marked_encoding

MAX_FILE_BYTES = 100_000_000
MAX_LINES = 1_000_000
MAX_LINE_CHARACTERS = 50_000
_ARCHIVE_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b")
_CODE_FENCE = "```"


def read_lines(path: Path, encoding: str | None) -> list[str]:
    lines, size = [], 0
    with opened(path, MAX_FILE_BYTES) as file:
        for line in stream_lines(file, path, encoding, MAX_LINES):
            lines.append(line)
            # A pipe has no size to go by.
            if (size := size + len(line)) > MAX_FILE_BYTES:
                raise _too_large(path, MAX_FILE_BYTES)
    return lines


@contextmanager
def opened(path: Path, max_bytes: int) -> Iterator[BufferedReader]:
    try:
        with path.open("rb") as file:
            if os.fstat(file.fileno()).st_size > max_bytes:
                raise _too_large(path, max_bytes)
            if file.peek().startswith(_ARCHIVE_SIGNATURES):
                raise FileError(f"{path} is a workbook or an archive, not text. Save it as CSV.")
            yield file
    except OSError as error:
        raise FileError(f"cannot read {path}: {error.strerror}") from None


def stream_lines(
    file: BufferedReader, path: Path, encoding: str | None, max_lines: int
) -> Iterator[str]:
    """No code page is guessed. A byte that will not decode matters only in a cell that is read."""
    name = marked_encoding(file.peek()) or known_encoding(encoding or "utf-8")
    text, is_empty = TextIOWrapper(file, name, errors="surrogateescape"), True
    try:
        for number, line in enumerate(iter(partial(text.readline, MAX_LINE_CHARACTERS + 1), ""), 1):
            line = line.removesuffix("\n")
            if number > max_lines:
                raise FileError(f"{path} has more than the limit of {max_lines:,} lines.")
            if len(line) > MAX_LINE_CHARACTERS:
                limit = f"{MAX_LINE_CHARACTERS:,} characters"
                raise FileError(f"{path}, line {number}: longer than the limit of {limit}.")
            is_empty = is_empty and not line.strip("\ufeff \t")
            # Files that were joined end to end have a byte-order mark where each begins.
            yield "" if line.startswith(_CODE_FENCE) else line.lstrip("\ufeff")
    except UnicodeError:
        raise FileError(f"{path} is cut short, or is not {name} text.") from None
    if is_empty:
        raise FileError(f"{path} is empty.")


def known_encoding(name: str) -> str:
    try:
        b"text".decode(name, "replace")
    except (LookupError, ValueError):
        raise FileError(f"{shown(name)} is not a known encoding. Try cp1252 or utf-8.") from None
    return name


def _too_large(path: Path, max_bytes: int) -> FileError:
    return FileError(f"{path} is larger than the limit of {max_bytes:,} bytes")
