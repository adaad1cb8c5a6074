"""A socket on which every step, from the name look-up on, ends by one deadline."""

import contextlib
import ipaddress
import re
import socket
import ssl
import sys
import threading
from collections.abc import Sequence
from concurrent.futures import Future
from pathlib import Path
from typing import Any

from kiosk.circulation.model.answers import Obstacle
from kiosk.transport.wire import Deadline, NoAnswerError, NotSentError

_CHUNK_BYTES = 65_536
_REFUSED_CERTIFICATE = re.compile(r"ALERT_.*(CERTIFICATE|UNKNOWN_CA|ACCESS_DENIED)")
# Linux only. Without it, a server that writes headers and body apart stalls 40 ms a reply.
_QUICK_ACK: int | None = getattr(socket, "TCP_QUICKACK", None)


class Connection:
    def __init__(self, host: str, port: int, deadline: Deadline) -> None:
        try:
            self._socket = _connect(_resolve(host, port, deadline), deadline)
        except OSError as error:
            cause = f"no connection to {host}:{port}: {_describe(error)}"
            raise NotSentError(Obstacle.OUTAGE, cause) from None
        self._has_received = False

    def start_tls(self, context: ssl.SSLContext, host: str, deadline: Deadline) -> None:
        try:
            self._socket.settimeout(deadline.remaining_seconds())
            self._socket = context.wrap_socket(self._socket, server_hostname=host)
        except ssl.SSLCertVerificationError as error:
            why = getattr(error, "verify_message", "it is not trusted")
            cause = f"the certificate of {host} was refused: {why}"
            raise NotSentError(Obstacle.CERTIFICATE, cause) from None
        except OSError as error:
            is_tls = isinstance(error, ssl.SSLError) and not isinstance(error, ssl.SSLEOFError)
            cause = f"no secure connection to {host}: {_describe(error)}"
            raise NotSentError(Obstacle.CERTIFICATE if is_tls else Obstacle.OUTAGE, cause) from None
        self._has_received = False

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
            if _QUICK_ACK is not None:
                self._socket.setsockopt(socket.IPPROTO_TCP, _QUICK_ACK, 1)
            chunk = self._socket.recv(_CHUNK_BYTES)
        except (ConnectionError, ssl.SSLEOFError):
            return b""
        except OSError as error:
            # TLS 1.3 refuses a client's certificate only after the handshake seems complete.
            alert = getattr(error, "reason", None) or ""
            if not self._has_received and _REFUSED_CERTIFICATE.search(alert):
                cause = f"the server refused this station's certificate: {_describe(error)}"
                raise NotSentError(Obstacle.CERTIFICATE, cause) from None
            raise NoAnswerError(f"no whole reply came: {_describe(error)}") from None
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


def tls_context(ca_file: Path | None, certificate: Path | None, key: Path | None) -> ssl.SSLContext:
    try:
        if ca_file is None and sys.platform in ("win32", "darwin"):
            # There, only the system itself knows what it trusts.
            import truststore

            context: ssl.SSLContext = truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
        else:
            context = ssl.create_default_context(cafile=ca_file)
    except OSError:
        raise NotSentError(Obstacle.CERTIFICATE, f"{ca_file} holds no PEM certificate") from None
    try:
        if certificate:
            # With no password, OpenSSL would ask for one on the terminal and wait.
            context.load_cert_chain(certificate, key, password="")
    except OSError:
        cause = f"{certificate} is not a PEM certificate with a matching, unencrypted key"
        raise NotSentError(Obstacle.CERTIFICATE, cause) from None
    return context


def _resolve(host: str, port: int, deadline: Deadline) -> Sequence[Any]:
    found = Future[Sequence[Any]]()

    def look_up() -> None:
        try:
            found.set_result(socket.getaddrinfo(host, port, type=socket.SOCK_STREAM))
        except OSError as error:
            found.set_exception(error)

    try:
        ipaddress.ip_address(host)
    except ValueError:
        # The resolver takes no timeout, so it runs where it can be left behind.
        threading.Thread(target=look_up, name="name look-up", daemon=True).start()
    else:
        look_up()
    return found.result(deadline.remaining_seconds())


def _connect(addresses: Sequence[Any], deadline: Deadline) -> socket.socket:
    failure = OSError("the name has no address")
    for tried, (family, kind, protocol, _, address) in enumerate(addresses):
        with contextlib.ExitStack() as on_failure:
            try:
                line = on_failure.enter_context(socket.socket(family, kind, protocol))
                # A dead IPv6 route must leave time for IPv4.
                line.settimeout(deadline.remaining_seconds() / min(len(addresses) - tried, 2))
                line.connect(address)
                line.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            except OSError as error:
                failure = error
                continue
            on_failure.pop_all()
            return line
    raise failure


def _describe(error: OSError) -> str:
    if isinstance(error, TimeoutError):
        return "timed out"
    reason: str | None = getattr(error, "reason", None)
    return (reason or error.strerror or type(error).__name__).replace("_", " ").lower()
