"""HTTP/1.1 POST. It follows no redirect, and reads no more than the size limit."""

import zlib
from contextlib import closing

import httpx

from kiosk.transport.dialer import Dialer, split_url
from kiosk.transport.pool import Errand, Pool
from kiosk.transport.wire import MAX_REPLY_BYTES, Deadline, Received, check_size

_GZIP_OR_ZLIB = 32 + zlib.MAX_WBITS
# The request's own URL is only for httpx's log. The errand says where it goes.
_LOGGED_URL = httpx.URL("http://library.invalid")


class HttpClient:
    def __init__(self, dialer: Dialer) -> None:
        self._dialer = dialer
        self._pool = Pool(dialer)
        self._client = httpx.Client(transport=self._pool, trust_env=False, follow_redirects=False)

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
        request = httpx.Request(
            "POST",
            _LOGGED_URL,
            headers=routing | headers,
            content=body,
            extensions={"errand": Errand(origin, target, deadline, may_repeat)},
        )
        with closing(self._client.send(request, stream=True)) as response:
            return _read(response)

    def close(self) -> None:
        self._pool.close()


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
