"""HTTP POST through httpx. It follows no redirect, and reads no more than the size limit."""

import base64
import ssl
import time
import zlib
from contextlib import closing
from urllib.parse import unquote, urlsplit

import httpx

from kiosk.circulation.model.answers import Obstacle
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
_LAST_CHUNK = b"\r\n0\r\n\r\n"


class HttpClient:
    """Calls httpx's transport. Its `Client` would keep cookies, and log URLs that hold keys."""

    def __init__(self, settings: LibrarySettings) -> None:
        self._settings = settings
        self._proxy = reveal(settings.proxy) or None
        proxy = urlsplit(self._proxy or "")
        login = unquote(proxy.username or ""), unquote(proxy.password or "")
        self.secrets = [login[1], basic_credentials(*login)] if proxy.username else []
        self._transports: dict[str, httpx.HTTPTransport] = {}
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
        while True:
            attempt = Attempt(urlsplit(url).hostname or "", deadline, read_loosely)
            token = current_attempt.set(attempt)
            try:
                request = httpx.Request("POST", url, headers=headers, content=body)
                request.extensions["trace"] = attempt.trace
                return self._send(request, attempt)
            except httpx.InvalidURL:
                raise NotSentError(Obstacle.ADDRESS, "the address is not valid") from None
            except (httpx.TransportError, OSError) as error:
                if not attempt.has_left:
                    raise self._not_sent(error, request.url) from None
                if attempt.is_new_connection or attempt.received or not attempt.has_hung_up:
                    raise _no_answer(error, attempt) from None
                # This server may be one that closes after each reply without saying so.
                self._no_reuse_before = time.monotonic() + _DISTRUST_SECONDS
                self._transports.pop(request.url.scheme, None)
                if not may_repeat:
                    raise _no_answer(error, attempt) from None
            finally:
                current_attempt.reset(token)

    def close(self) -> None:
        while self._transports:
            self._transports.popitem()[1].close()

    def _send(self, request: httpx.Request, attempt: Attempt) -> Received:
        with closing(self._transport(request.url.scheme).handle_request(request)) as response:
            if attempt.read_loosely:
                return Received(bytes(attempt.received))
            headers = {k.decode().lower(): v.decode("latin-1") for k, v in response.headers.raw}
            check_size(int(headers.get("content-length", 0)))
            body = bytearray()
            # Raw, because httpx would inflate a small reply to any size.
            assert isinstance(response.stream, httpx.SyncByteStream)
            for chunk in response.stream:
                body += chunk
                check_size(len(body))
            has_surplus = _has_surplus(attempt.received, body, "transfer-encoding" in headers)
            if has_surplus or time.monotonic() < self._no_reuse_before:
                response.extensions["network_stream"].may_be_reused = False
        return Received(_inflate(bytes(body), headers), response.status_code, headers)

    def _transport(self, scheme: str) -> httpx.HTTPTransport:
        if known := self._transports.get(scheme):
            return known
        # Plain HTTP gets a context that trusts nobody, since loading certificates takes time.
        is_plain = scheme == "http"
        tls = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT) if is_plain else tls_context(self._settings)
        limits = httpx.Limits(keepalive_expiry=_MAX_IDLE_SECONDS)
        transport = httpx.HTTPTransport(verify=tls, proxy=self._proxy, limits=limits)
        # httpx does not pass this option of httpcore's on.
        transport._pool._network_backend = DeadlineBackend()
        return self._transports.setdefault(scheme, transport)

    def _not_sent(self, error: Exception, url: httpx.URL) -> NotSentError:
        if isinstance(error, httpx.ProxyError):
            status = str(error)[:3]
            obstacle = Obstacle.CREDENTIALS if status in ("403", "407") else Obstacle.OUTAGE
            return NotSentError(
                obstacle, f"the proxy would not connect, and answered HTTP {status}"
            )
        cause = _root_cause(error)
        if self._proxy:
            # httpcore's pool never forgets a tunnel whose handshake failed.
            self._transports.pop(url.scheme, None)
            url = url if isinstance(cause, ssl.SSLError) else httpx.URL(self._proxy)
        port = url.port or (443 if url.scheme == "https" else 80)
        return not_connected(cause, url.raw_host.decode(), port)


def basic_credentials(name: str, password: str) -> str:
    return base64.b64encode(f"{name}:{password}".encode()).decode()


def _no_answer(error: Exception, attempt: Attempt) -> NotSentError | NoAnswerError:
    if not isinstance(error, httpx.RemoteProtocolError):
        return not_answered(_root_cause(error), attempt.is_new_connection and not attempt.received)
    if not attempt.received:
        return NoAnswerError("the server closed the connection without a reply")
    if attempt.has_hung_up:
        return NoAnswerError("the reply was cut short")
    return NoAnswerError("the reply is not valid HTTP; loose_http may read it")


def _root_cause(error: Exception) -> BaseException:
    """httpx wraps httpcore's error, which wraps the socket's."""
    wrapped = error.__cause__.args if error.__cause__ else ()
    return next((cause for cause in wrapped if isinstance(cause, OSError)), error)


def _has_surplus(received: bytearray, body: bytearray, is_chunked: bool) -> bool:
    """httpx would take bytes that follow a reply for the answer to the next request."""
    after_head = received.partition(b"\r\n\r\n")[2]
    if is_chunked:
        return not after_head.endswith(_LAST_CHUNK) or after_head.count(_LAST_CHUNK) > 1
    return after_head != body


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
