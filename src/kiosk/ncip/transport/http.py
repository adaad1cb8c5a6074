"""HTTP/1.1 POST with kept-alive connections. It follows no redirect and logs nothing.

h11 does the protocol on our own sockets. A full client has only a timeout for each step, which a
dripping reply defeats, and does not tell whether a failed request had begun to leave.
"""

import threading
import time
import zlib
from dataclasses import dataclass, field

import h11

from kiosk.ncip.reading.document import MAX_REPLY_BYTES
from kiosk.ncip.transport.connection import Connection
from kiosk.ncip.transport.dialer import Dialer, Origin, split_url
from kiosk.ncip.transport.wire import Deadline, NoAnswerError, Received, check_size

# A change sent into a connection that has silently died is left in doubt. So connections are
# reused within a burst, such as a replay, and never after a pause.
_MAX_IDLE_SECONDS = 1.0
_DISTRUST_SECONDS = 60.0
_GZIP_OR_ZLIB = 32 + zlib.MAX_WBITS


class _HungUpError(NoAnswerError):
    """The server closed the connection before it wrote anything."""


@dataclass(slots=True)
class _Channel:
    origin: Origin
    connection: Connection
    protocol: h11.Connection = field(default_factory=lambda: h11.Connection(h11.CLIENT))
    idle_since: float = 0.0


class HttpClient:
    def __init__(self, dialer: Dialer) -> None:
        self._dialer = dialer
        self._idle: list[_Channel] = []
        self._lock = threading.Lock()
        self._no_reuse_before = 0.0

    def post(
        self,
        url: str,
        headers: dict[str, str],
        body: bytes,
        deadline: Deadline,
        *,
        may_repeat: bool,
    ) -> Received:
        origin, target = split_url(url)
        target, routing = self._dialer.route(origin, target)
        all_headers = routing | headers | {"Content-Length": str(len(body))}
        request = h11.Request(method="POST", target=target, headers=list(all_headers.items()))
        if channel := self._take_idle(origin):
            try:
                return self._exchange(channel, request, body, deadline)
            except _HungUpError:
                # This server may be one that closes after each reply without saying so.
                self._no_reuse_before = time.monotonic() + _DISTRUST_SECONDS
                if not may_repeat:
                    raise
        channel = _Channel(origin, self._dialer.dial(origin, deadline))
        return self._exchange(channel, request, body, deadline)

    def close(self) -> None:
        with self._lock:
            while self._idle:
                self._idle.pop().connection.close()

    def _take_idle(self, origin: Origin) -> _Channel | None:
        now = time.monotonic()
        with self._lock:
            for channel in [channel for channel in self._idle if channel.origin == origin]:
                self._idle.remove(channel)
                is_fresh = now - channel.idle_since < _MAX_IDLE_SECONDS
                if is_fresh and now >= self._no_reuse_before and channel.connection.is_quiet():
                    return channel
                channel.connection.close()
        return None

    def _exchange(
        self, channel: _Channel, request: h11.Request, body: bytes, deadline: Deadline
    ) -> Received:
        protocol = channel.protocol
        try:
            events = (request, h11.Data(body), h11.EndOfMessage())
            channel.connection.send(b"".join(protocol.send(e) or b"" for e in events), deadline)
            received = _read_response(channel, deadline)
        except BaseException:
            channel.connection.close()
            raise
        has_leftovers = any(protocol.trailing_data)
        if protocol.our_state is protocol.their_state is h11.DONE and not has_leftovers:
            protocol.start_next_cycle()
            channel.idle_since = time.monotonic()
            with self._lock:
                self._idle.append(channel)
        else:
            channel.connection.close()
        return received


def _read_response(channel: _Channel, deadline: Deadline) -> Received:
    status, headers, body = 0, {}, bytearray()
    has_begun = has_closed = False
    while True:
        try:
            event = channel.protocol.next_event()
        except h11.RemoteProtocolError:
            if has_closed:
                raise NoAnswerError("the reply was cut short") from None
            raise NoAnswerError("the reply is not valid HTTP; loose_http may read it") from None
        if event is h11.NEED_DATA:
            chunk = channel.connection.receive(deadline)
            if not (chunk or has_begun):
                raise _HungUpError("the server closed the connection without a reply")
            has_begun, has_closed = True, not chunk
            channel.protocol.receive_data(chunk)
        elif isinstance(event, h11.Response):
            status = event.status_code
            headers = {name.decode(): value.decode("latin-1") for name, value in event.headers}
            check_size(int(headers.get("content-length", 0)))
        elif isinstance(event, h11.Data):
            body += event.data
            check_size(len(body))
        elif not isinstance(event, h11.InformationalResponse):
            return Received(_inflate(bytes(body), headers), status, headers)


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
