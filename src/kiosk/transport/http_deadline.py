"""Holds each step that httpx takes to the request's one deadline, and notes how far it came.

httpx's own timeouts are per step, which a dripping reply defeats, and leave out the name look-up.
"""

import re
import ssl
from collections.abc import Callable
from contextlib import suppress
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any

import httpcore

from kiosk.transport.addresses import connect_to_any
from kiosk.transport.sockets import HUNG_UP, acknowledge_at_once
from kiosk.transport.wire import Deadline

# Is given the way to receive a chunk, and gives the whole reply.
ReplyReader = Callable[[Callable[[], bytes]], bytes]
_NO_CONTENT = b"HTTP/1.0 204 No Content\r\n\r\n"
_BEFORE_A_HOST = rb"(\ACONNECT |\APOST http://|\nHost: )"


@dataclass(repr=False)
class Attempt:
    host: str
    deadline: Deadline
    # Reads the reply in httpx's place, which then sees an empty one.
    read_loosely: ReplyReader | None = None
    loose_reply: bytes = b""
    is_new_connection: bool = False
    has_left: bool = False
    has_received: bool = False
    has_hung_up: bool = False
    unread: bytes = b""

    def trace(self, event: str, details: dict[str, Any]) -> None:
        """httpx's `trace` extension. A proxy's CONNECT is not the request."""
        if event == "connection.connect_tcp.started":
            self.is_new_connection = True
        elif event == "http11.send_request_body.started":
            self.has_left = details["request"].method == b"POST"


# Connections outlive requests, so each step asks which request this thread is making.
current_attempt = ContextVar[Attempt]("current_attempt")


class DeadlineBackend(httpcore.NetworkBackend):
    def connect_tcp(self, host: str, port: int, *_: Any, **__: Any) -> httpcore.NetworkStream:
        def connect(address: tuple[str, int], seconds: float) -> httpcore.NetworkStream:
            return httpcore.SyncBackend().connect_tcp(*address, timeout=seconds)

        return DeadlineStream(connect_to_any(host, port, current_attempt.get().deadline, connect))


class DeadlineStream(httpcore.NetworkStream):
    def __init__(self, stream: httpcore.NetworkStream) -> None:
        self._stream = stream
        self._unsent = b""

    def start_tls(
        self, ssl_context: ssl.SSLContext, server_hostname: str | None = None, timeout: Any = None
    ) -> httpcore.NetworkStream:
        self._stream = self._stream.start_tls(ssl_context, server_hostname, _seconds_left())
        return self

    def write(self, buffer: bytes, timeout: float | None = None) -> None:
        """Head and body leave together at the first read, as some servers read only once."""
        # Raises if the time is up, while the request still counts as not sent.
        _seconds_left()
        if ":" in (host := current_attempt.get().host) and not self._unsent:
            # httpcore names an IPv6 address to a proxy without its brackets.
            buffer = re.sub(
                _BEFORE_A_HOST + f"((?i:{re.escape(host)}))".encode(), rb"\1[\2]", buffer
            )
        self._unsent += buffer

    def read(self, max_bytes: int, timeout: float | None = None) -> bytes:
        attempt, request, self._unsent = current_attempt.get(), self._unsent, b""
        read_loosely = attempt.has_left and attempt.read_loosely
        if read_loosely:
            request = request.replace(b" HTTP/1.1\r\n", b" HTTP/1.0\r\n", 1)
        if request:
            # A server may hang up early and still have said why, so the reply decides.
            with suppress(httpcore.WriteError):
                self._stream.write(request, _seconds_left())
        if read_loosely:
            attempt.loose_reply = read_loosely(lambda: self._receive(attempt, max_bytes))
            return _NO_CONTENT
        chunk, attempt.unread = attempt.unread or self._receive(attempt, max_bytes), b""
        if not attempt.has_left:
            # Only the status of a proxy's answer matters, and its headers may be sloppy.
            return re.sub(rb"(?s)\r\n.*\r\n\r\n", b"\r\n\r\n", chunk)
        if len(chunk) > 1:
            # If httpx has a whole reply without asking for the last byte, more came than a reply.
            chunk, attempt.unread = chunk[:-1], chunk[-1:]
        return chunk

    def get_extra_info(self, info: str) -> Any:
        return self._stream.get_extra_info(info)

    def close(self) -> None:
        self._stream.close()

    def _receive(self, attempt: Attempt, max_bytes: int) -> bytes:
        acknowledge_at_once(self._stream.get_extra_info("socket"))
        try:
            chunk = self._stream.read(max_bytes, _seconds_left())
        except httpcore.ReadError as error:
            if not isinstance(error.__cause__, HUNG_UP):
                raise
            chunk = b""
        attempt.has_hung_up = not chunk
        attempt.has_received |= attempt.has_left and bool(chunk)
        return chunk


def _seconds_left() -> float:
    return current_attempt.get().deadline.remaining_seconds()
