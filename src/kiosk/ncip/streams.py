"""Bare TCP, and HTTP so loose that it is read the same way: one exchange a connection."""

import re
from collections.abc import Callable
from contextlib import closing

from kiosk.ncip.reading.framing import MessageEnd
from kiosk.transport.sockets import Socket
from kiosk.transport.wire import Deadline, NoAnswerError, Received, check_size

_STATUS = re.compile(rb"\s{0,8}HTTP/[0-9.]{1,4} +([0-9]{3})")
_HEADER = re.compile(rb"^([\w-]+):[ \t]*([^\r\n]*)", re.MULTILINE)
_END_OF_HEAD = re.compile(rb"\r?\n\r?\n|\n(?=<)")
_MAX_HEAD_BYTES = 16_384


def exchange_over_tcp(url: str, body: bytes, deadline: Deadline) -> Received:
    with closing(Socket(url, None, deadline)) as connection:
        connection.send(body, deadline)
        return Received(read_message(lambda: connection.receive(deadline)))


def read_loose_http(data: bytes) -> Received:
    """Takes what it can of a status and headers. No stated length is believed."""
    status = _STATUS.match(data)
    if status is None:
        return Received(data)
    end = _END_OF_HEAD.search(data, status.end(), _MAX_HEAD_BYTES)
    head, body = (data[: end.start()], data[end.end() :]) if end else (b"", data)
    headers = {
        name.decode().lower(): value.decode("latin-1").strip()
        for name, value in _HEADER.findall(head)
    }
    return Received(body, int(status[1]), headers)


def read_message(receive: Callable[[], bytes]) -> bytes:
    """Reads to the message's closing tag, or else until the server closes."""
    data, end = bytearray(), MessageEnd()
    while chunk := receive():
        data += chunk
        check_size(len(data))
        if end.is_in(chunk):
            break
    if not data:
        raise NoAnswerError("the server closed the connection without a reply")
    return bytes(data)
