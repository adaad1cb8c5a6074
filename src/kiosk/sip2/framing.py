"""SIP2's error detection: the sequence digit and the checksum that may end a message."""

import re
from dataclasses import dataclass

END = b"\r"
# Some servers drop the checksum's leading zeros. 96 has a checksum and no digit.
_TRAILER = re.compile(rb"(?:AY([0-9])|(?<=\|)|(?<=^96))AZ([0-9A-Fa-f]{1,4})\Z")
_LONGEST_TRAILER = len(b"AY0AZ0000")


@dataclass(frozen=True, slots=True, repr=False)
class Frame:
    body: bytes
    sequence: int | None = None
    # None when there is no checksum.
    is_intact: bool | None = None


def frame(body: bytes, sequence: int | None) -> bytes:
    if sequence is None:
        return body + END
    body += b"AY%dAZ" % sequence
    return b"%s%04X%s" % (body, _checksum(body), END)


def unframe(line: bytes) -> Frame:
    """The line feed of a server that ends with CR LF leads its next reply."""
    line = line.strip(b"\r\n\0")
    trailer = _TRAILER.search(line, max(0, len(line) - _LONGEST_TRAILER))
    if trailer is None:
        return Frame(line)
    is_intact = _checksum(line[: trailer.start(2)]) == int(trailer[2], 16)
    return Frame(line[: trailer.start()], int(trailer[1]) if trailer[1] else None, is_intact)


def _checksum(data: bytes) -> int:
    return -sum(data) & 0xFFFF
