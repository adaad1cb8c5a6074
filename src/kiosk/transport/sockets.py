"""A connection for SIP2 or bare NCIP, on which every step ends by one deadline."""

import contextlib
import socket
import ssl
from typing import Any
from urllib.parse import urlsplit

from kiosk.circulation.model.answers import Obstacle
from kiosk.transport.addresses import connect_to_any
from kiosk.transport.wire import Deadline, NotSentError, not_answered, not_connected

HUNG_UP = (ConnectionError, ssl.SSLEOFError)
_CHUNK_BYTES = 65_536
_HTTPS_PORT = 443


class Socket:
    def __init__(self, url: str, tls: ssl.SSLContext | None, deadline: Deadline) -> None:
        parts = urlsplit(url)
        host, port = parts.hostname or "", parts.port or _HTTPS_PORT
        self._has_received = False
        try:
            self._socket = connect_to_any(host, port, deadline, socket.create_connection)
            self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            if tls:
                with self._socket as plain:
                    plain.settimeout(deadline.remaining_seconds())
                    self._socket = tls.wrap_socket(plain, server_hostname=host)
        except OSError as error:
            raise not_connected(error, host, port) from None

    @property
    def certificate(self) -> dict[str, Any]:
        return (isinstance(self._socket, ssl.SSLSocket) and self._socket.getpeercert()) or {}

    def send(self, data: bytes, deadline: Deadline) -> None:
        try:
            self._socket.settimeout(deadline.remaining_seconds())
        except OSError:
            raise NotSentError(Obstacle.OUTAGE, "time ran out before sending") from None
        # A server may hang up early and still have said why, so the reply decides.
        with contextlib.suppress(OSError):
            self._socket.sendall(data)

    def receive(self, deadline: Deadline) -> bytes:
        """Empty when the server has closed the connection."""
        try:
            self._socket.settimeout(deadline.remaining_seconds())
            acknowledge_at_once(self._socket)
            chunk = self._socket.recv(_CHUNK_BYTES)
        except HUNG_UP:
            return b""
        except OSError as error:
            raise not_answered(error, is_first_reply=not self._has_received) from None
        self._has_received = True
        return chunk

    def is_quiet(self) -> bool:
        """False when the server has closed an idle connection, or has written to it unasked."""
        try:
            self._socket.setblocking(False)
            self._socket.recv(1)
        except OSError as error:
            return isinstance(error, BlockingIOError | ssl.SSLWantReadError)
        return False

    def close(self) -> None:
        self._socket.close()


def acknowledge_at_once(connection: socket.socket) -> None:
    """Linux only. Without it, a server that writes headers and body apart stalls 40 ms a reply."""
    if option := getattr(socket, "TCP_QUICKACK", None):
        connection.setsockopt(socket.IPPROTO_TCP, option, 1)
