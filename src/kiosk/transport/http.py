"""HTTP POST through httpx. It follows no redirect, and reads no more than the size limit."""

import base64
import socket
import ssl
import time
import zlib
from collections import defaultdict
from contextlib import ExitStack, suppress
from functools import cached_property
from urllib.parse import quote, unquote, urlsplit

import httpx

from kiosk.circulation.model.answers import Obstacle
from kiosk.config.addresses import public_address
from kiosk.config.library import LibrarySettings
from kiosk.config.value_types import reveal
from kiosk.transport.http_deadline import Attempt, DeadlineBackend, ReplyReader, current_attempt
from kiosk.transport.tls import tls_context
from kiosk.transport.wire import (
    MAX_REPLY_BYTES,
    Deadline,
    NoAnswerError,
    NotSentError,
    Received,
    check_size,
    not_answered,
    not_connected,
)

# A change sent into a connection that has silently died is left in doubt. So connections are
# reused within a burst, such as a replay, and never after a pause.
_MAX_IDLE_SECONDS = 1.0
_DISTRUST_SECONDS = 60.0
_GZIP_OR_ZLIB = 32 + zlib.MAX_WBITS


class HttpClient:
    """Calls httpx's transport. Its `Client` would keep cookies, and log URLs that hold keys."""

    def __init__(self, settings: LibrarySettings) -> None:
        self._settings = settings
        self._proxy = urlsplit(reveal(settings.proxy))
        login = unquote(self._proxy.username or ""), unquote(self._proxy.password or "")
        self._proxy_login = login if self._proxy.username else None
        self.secrets = [login[1], basic_credentials(*login)] if self._proxy.username else []
        # A transport serves one request at a time. Shared by threads, its pool can close a
        # connection that is in use, or hand out one that was to be dropped.
        self._idle = defaultdict[str, list[httpx.HTTPTransport]](list)
        self._no_reuse_before = 0.0

    def post(
        self,
        url: str,
        headers: dict[str, str],
        body: bytes,
        deadline: Deadline,
        *,
        may_repeat: bool = False,
        read_loosely: ReplyReader | None = None,
    ) -> Received:
        """With `read_loosely`, the body that comes back is all that it read."""
        address = _in_ascii(url)
        headers = {"Host": address.netloc.decode()} | headers
        request = httpx.Request("POST", address, headers=headers, content=body)
        while True:
            attempt = Attempt(address.raw_host.decode(), deadline, read_loosely)
            request.extensions["trace"] = attempt.trace
            token = current_attempt.set(attempt)
            try:
                return self._send(request, attempt)
            except (httpx.TransportError, OSError) as error:
                if not attempt.has_left:
                    raise self._not_sent(error, address) from None
                if attempt.is_new_connection or attempt.has_received or not attempt.has_hung_up:
                    raise _no_answer(error, attempt) from None
                # This server may be one that closes after each reply without saying so.
                self._no_reuse_before = time.monotonic() + _DISTRUST_SECONDS
                if not may_repeat:
                    raise _no_answer(error, attempt) from None
            finally:
                # Nothing of a patron's reply stays with the thread.
                current_attempt.reset(token)

    def close(self) -> None:
        """A request that is in flight goes on."""
        for idle in list(self._idle.values()):
            with suppress(IndexError):
                while True:
                    idle.pop().close()

    def _send(self, request: httpx.Request, attempt: Attempt) -> Received:
        may_reuse = not attempt.read_loosely and time.monotonic() >= self._no_reuse_before
        idle = self._idle[request.url.scheme] if may_reuse else []
        try:
            transport = idle.pop()
        except IndexError:
            transport = self._new_transport(request.url.scheme)
        with ExitStack() as closing_it:
            closing_it.callback(transport.close)
            response = transport.handle_request(request)
            received = Received(attempt.loose_reply) if attempt.read_loosely else _read(response)
            # httpx would take bytes that follow a reply for the answer to the next request.
            if may_reuse and not attempt.unread:
                closing_it.pop_all()
                idle.append(transport)
        return received

    @cached_property
    def _tls(self) -> ssl.SSLContext:
        return tls_context(self._settings)

    def _new_transport(self, scheme: str) -> httpx.HTTPTransport:
        # Plain HTTP gets a context that trusts nobody, since loading certificates takes time.
        tls = self._tls if scheme == "https" else ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
        proxy = None
        if self._proxy.netloc:
            proxy_url = _in_ascii(public_address(self._proxy.geturl()))
            proxy = httpx.Proxy(proxy_url, auth=self._proxy_login)
        limits = httpx.Limits(keepalive_expiry=_MAX_IDLE_SECONDS)
        transport = httpx.HTTPTransport(verify=tls, proxy=proxy, limits=limits)
        # httpx does not pass this option of httpcore's on.
        transport._pool._network_backend = DeadlineBackend()
        return transport

    def _not_sent(self, error: Exception, url: httpx.URL) -> NotSentError:
        if isinstance(error, httpx.ProxyError | httpx.RemoteProtocolError):
            status = str(error)[:3]
            said = f"HTTP {status}" if status.isdigit() else "no valid HTTP"
            obstacle = Obstacle.CREDENTIALS if status in ("403", "407") else Obstacle.OUTAGE
            return NotSentError(obstacle, f"the proxy would not connect, and answered {said}")
        cause = _root_cause(error)
        if self._proxy.hostname and not isinstance(cause, ssl.SSLError):
            return not_connected(cause, self._proxy.hostname, self._proxy.port or 80)
        port = url.port or (443 if url.scheme == "https" else 80)
        return not_connected(cause, url.raw_host.decode(), port)


def basic_credentials(name: str, password: str) -> str:
    return base64.b64encode(f"{name}:{password}".encode()).decode()


def _in_ascii(url: str) -> httpx.URL:
    """httpx would refuse some names that resolve, and leave signs such as `|` in a key bare."""
    parts = urlsplit(url)
    host = (parts.hostname or "").encode("idna").decode()
    with suppress(OSError):
        host = socket.inet_ntoa(socket.inet_aton(host))
    netloc = parts.netloc.lower().replace(parts.hostname or "", host, 1)
    path, query = (quote(part, safe="%/?=&:;@+,$!*'()[]") for part in (parts.path, parts.query))
    try:
        return httpx.URL(parts._replace(netloc=netloc, path=path, query=query).geturl())
    except httpx.InvalidURL:
        raise NotSentError(Obstacle.ADDRESS, "the address is not valid") from None


def _no_answer(error: Exception, attempt: Attempt) -> NotSentError | NoAnswerError:
    if not isinstance(error, httpx.RemoteProtocolError):
        is_first_reply = attempt.is_new_connection and not attempt.has_received
        return not_answered(_root_cause(error), is_first_reply)
    if not attempt.has_received:
        return NoAnswerError("the server closed the connection without a reply")
    if attempt.has_hung_up:
        return NoAnswerError("the reply was cut short")
    return NoAnswerError("the reply is not valid HTTP; loose_http may read it")


def _root_cause(error: Exception) -> BaseException:
    """httpx wraps httpcore's error, which wraps the socket's."""
    wrapped = error.__cause__.args if error.__cause__ else ()
    return next((cause for cause in wrapped if isinstance(cause, OSError)), error)


def _read(response: httpx.Response) -> Received:
    headers = {k.decode().lower(): value.decode("latin-1") for k, value in response.headers.raw}
    check_size(int(headers.get("content-length", 0)))
    body = bytearray()
    # Raw, because httpx would inflate a small reply to any size.
    for chunk in response.iter_raw():
        body += chunk
        check_size(len(body))
    return Received(_inflate(bytes(body), headers), response.status_code, headers)


def _inflate(body: bytes, headers: dict[str, str]) -> bytes:
    """We ask for no compression, but some gateways compress regardless."""
    if not body or headers.get("content-encoding", "").lower() not in ("gzip", "x-gzip", "deflate"):
        return body
    for window in (_GZIP_OR_ZLIB, -zlib.MAX_WBITS):
        try:
            inflated = zlib.decompressobj(window).decompress(body, MAX_REPLY_BYTES + 1)
        except zlib.error:
            continue
        check_size(len(inflated))
        return inflated
    return body
