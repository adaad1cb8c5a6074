"""Finds where an NCIP message ends in a stream that has no length and may never close."""

import re

_LONGEST_MARK = 200
_MARK = re.compile(
    rb"<!--|<!\[CDATA\[|</(?:[\w.-]{1,64}:)?NCIP(?:Version)?Message\s{0,64}>", re.IGNORECASE
)
_CLOSERS = {b"<!--": b"-->", b"<![CDATA[": b"]]>"}


class MessageEnd:
    """Fed chunks of any size, in linear time. A tag inside a comment or CDATA ends nothing."""

    def __init__(self) -> None:
        self._unread = b""
        self._closer: bytes | None = None

    def is_in(self, chunk: bytes) -> bool:
        # Without its zero bytes, the markup of UTF-16 and UTF-32 reads as ASCII.
        data = self._unread + chunk.replace(b"\0", b"")
        position = 0
        while True:
            if self._closer:
                closed_at = data.find(self._closer, position)
                if closed_at < 0:
                    break
                position, self._closer = closed_at + len(self._closer), None
            mark = _MARK.search(data, position)
            if mark is None:
                break
            position, self._closer = mark.end(), _CLOSERS.get(mark[0].upper())
            if self._closer is None:
                return True
        self._unread = data[max(position, len(data) - _LONGEST_MARK) :]
        return False
