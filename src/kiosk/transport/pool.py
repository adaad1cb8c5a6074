"""An httpx transport on our own connections.

httpx's own has only a timeout for each step, which a dripping reply defeats, and does not tell
whether a failed request had begun to leave.
"""

import threading
import time
from collections.abc import Iterator
from dataclasses import dataclass

import httpcore
import httpx

from kiosk.transport.connection import Connection
from kiosk.transport.dialer import Dialer, Origin
from kiosk.transport.wire import Deadline, NoAnswerError

# A change sent into a connection that has silently died is left in doubt. So connections are
# reused within a burst, such as a replay, and never after a pause.
_MAX_IDLE_SECONDS = 1.0
_DISTRUST_SECONDS = 60.0


@dataclass(frozen=True, slots=True, repr=False)
class Errand:
    """Goes with a request as its "errand" extension."""

    origin: Origin
    # Kept out of the request's URL, which httpx logs: the path or query may hold a key.
    target: str
    deadline: Deadline
    may_repeat: bool


class _HungUpError(NoAnswerError):
    """The server closed the connection before it wrote anything."""


class _Channel(httpcore.NetworkStream):
    def __init__(self, connection: Connection, errand: Errand) -> None:
        self.connection = connection
        self.origin = origin = errand.origin
        self.idle_since = 0.0
        self._address = (origin.scheme.encode(), origin.host.encode(), origin.port)
        self._protocol: httpcore.HTTP11Connection | None = None
        self._deadline = errand.deadline
        self._unsent = b""
        self._has_begun = self._has_closed = False

    @property
    def is_reusable(self) -> bool:
        return self._protocol is not None and self._protocol.is_available()

    def exchange(self, request: httpx.Request, errand: Errand) -> httpcore.Response:
        self._deadline, self._has_begun = errand.deadline, False
        scheme, host, port = self._address
        # A new one each time, so that bytes after the last reply are never taken for this one.
        self._protocol = httpcore.HTTP11Connection(httpcore.Origin(scheme, host, port), self)
        url = httpcore.URL(scheme=scheme, host=host, port=port, target=errand.target)
        try:
            return self._protocol.handle_request(
                httpcore.Request(
                    request.method, url, headers=request.headers.raw, content=request.content
                )
            )
        except httpcore.RemoteProtocolError:
            raise self.misread() from None

    def misread(self) -> NoAnswerError:
        if self._has_closed:
            return NoAnswerError("the reply was cut short")
        return NoAnswerError("the reply is not valid HTTP; loose_http may read it")

    def write(self, buffer: bytes, timeout: float | None = None) -> None:
        # Head and body leave together, so that a request is either not begun or all on its way.
        self._unsent += buffer

    def read(self, max_bytes: int, timeout: float | None = None) -> bytes:
        if self._unsent:
            request, self._unsent = self._unsent, b""
            self.connection.send(request, self._deadline)
        chunk = self.connection.receive(self._deadline)
        if not (chunk or self._has_begun):
            raise _HungUpError("the server closed the connection without a reply")
        self._has_begun, self._has_closed = True, not chunk
        return chunk

    def close(self) -> None:
        self.connection.close()


class Pool(httpx.BaseTransport):
    def __init__(self, dialer: Dialer) -> None:
        self._dialer = dialer
        self._idle: list[_Channel] = []
        self._lock = threading.Lock()
        self._no_reuse_before = 0.0

    def handle_request(self, request: httpx.Request) -> httpx.Response:
        errand: Errand = request.extensions["errand"]
        if channel := self._take_idle(errand.origin):
            try:
                return self._exchange(channel, request, errand)
            except _HungUpError:
                # This server may be one that closes after each reply without saying so.
                self._no_reuse_before = time.monotonic() + _DISTRUST_SECONDS
                if not errand.may_repeat:
                    raise
        channel = _Channel(self._dialer.dial(errand.origin, errand.deadline), errand)
        return self._exchange(channel, request, errand)

    def close(self) -> None:
        with self._lock:
            while self._idle:
                self._idle.pop().close()

    def give_back(self, channel: _Channel) -> None:
        if channel.is_reusable:
            channel.idle_since = time.monotonic()
            with self._lock:
                self._idle.append(channel)

    def _take_idle(self, origin: Origin) -> _Channel | None:
        now = time.monotonic()
        with self._lock:
            for channel in [channel for channel in self._idle if channel.origin == origin]:
                self._idle.remove(channel)
                is_fresh = now - channel.idle_since < _MAX_IDLE_SECONDS
                if is_fresh and now >= self._no_reuse_before and channel.connection.is_quiet():
                    return channel
                channel.close()
        return None

    def _exchange(
        self, channel: _Channel, request: httpx.Request, errand: Errand
    ) -> httpx.Response:
        response = channel.exchange(request, errand)
        # Else httpx would keep cookies, and work out where a redirect leads.
        headers = [h for h in response.headers if h[0].lower() not in (b"set-cookie", b"location")]
        return httpx.Response(
            response.status, headers=headers, stream=_Body(self, channel, response)
        )


@dataclass(slots=True)
class _Body(httpx.SyncByteStream):
    pool: Pool
    channel: _Channel
    response: httpcore.Response

    def __iter__(self) -> Iterator[bytes]:
        try:
            yield from self.response.iter_stream()
        except httpcore.RemoteProtocolError:
            raise self.channel.misread() from None

    def close(self) -> None:
        self.response.close()
        self.pool.give_back(self.channel)
