"""Opens a connection to an address: directly or through the proxy, plain or under TLS."""

import base64
import ssl
from dataclasses import dataclass
from functools import cached_property
from urllib.parse import quote, unquote, urlsplit

from kiosk.circulation.model.answers import Obstacle
from kiosk.config.addresses import ENCRYPTED_SCHEMES
from kiosk.config.library import LibrarySettings
from kiosk.transport.connection import Connection, tls_context
from kiosk.transport.wire import Deadline, NoAnswerError, NotSentError

_DEFAULT_PORTS = {"http": 80, "https": 443}
_MAX_PROXY_REPLY_BYTES = 65_536
_PROXY_OBSTACLES = {b"403": Obstacle.CREDENTIALS, b"407": Obstacle.CREDENTIALS}


@dataclass(frozen=True, slots=True)
class Origin:
    scheme: str
    host: str
    port: int

    @property
    def host_and_port(self) -> str:
        return f"[{self.host}]:{self.port}" if ":" in self.host else f"{self.host}:{self.port}"

    @property
    def host_header(self) -> str:
        return self.host_and_port.removesuffix(f":{_DEFAULT_PORTS.get(self.scheme)}")


def split_url(url: str) -> tuple[Origin, str]:
    """The origin, and the path with its query."""
    parts = urlsplit(url)
    host = (parts.hostname or "").encode("idna").decode()
    target = (parts.path or "/") + (f"?{parts.query}" if parts.query else "")
    origin = Origin(parts.scheme, host, parts.port or _DEFAULT_PORTS[parts.scheme])
    return origin, quote(target, safe="%/?=&:;@+,$!*'()[]")


def basic_credentials(name: str, password: str) -> str:
    return base64.b64encode(f"{name}:{password}".encode()).decode()


class Dialer:
    def __init__(self, settings: LibrarySettings) -> None:
        self._settings = settings
        self._proxy: Origin | None = None
        self._proxy_headers: dict[str, str] = {}
        self.secrets: list[str] = []
        if settings.proxy:
            url = settings.proxy.reveal()
            self._proxy, parts = split_url(url)[0], urlsplit(url)
            if parts.username:
                password = unquote(parts.password or "")
                credentials = basic_credentials(unquote(parts.username), password)
                self._proxy_headers = {"Proxy-Authorization": f"Basic {credentials}"}
                self.secrets = [password, credentials]

    @cached_property
    def _tls(self) -> ssl.SSLContext:
        settings = self._settings
        return tls_context(settings.ca_file, settings.client_certificate, settings.client_key)

    def route(self, origin: Origin, target: str) -> tuple[str, dict[str, str]]:
        """The request's target and routing headers. Plain HTTP tells the proxy the whole URL."""
        headers = {"Host": origin.host_header}
        if self._proxy and origin.scheme == "http":
            return f"http://{origin.host_header}{target}", headers | self._proxy_headers
        return target, headers

    def dial(self, origin: Origin, deadline: Deadline) -> Connection:
        context = self._tls if origin.scheme in ENCRYPTED_SCHEMES else None
        first_hop = self._proxy or origin
        connection = Connection(first_hop.host, first_hop.port, deadline)
        try:
            if context and self._proxy:
                self._open_tunnel(connection, origin, deadline)
            if context:
                connection.start_tls(context, origin.host, deadline)
        except NotSentError:
            connection.close()
            raise
        return connection

    def _open_tunnel(self, connection: Connection, origin: Origin, deadline: Deadline) -> None:
        headers = {"Host": origin.host_and_port} | self._proxy_headers
        connection.send(request_head(f"CONNECT {origin.host_and_port} HTTP/1.1", headers), deadline)
        reply = b""
        try:
            while b"\r\n\r\n" not in reply:
                chunk = connection.receive(deadline)
                if not chunk or len(reply) > _MAX_PROXY_REPLY_BYTES:
                    raise NoAnswerError
                reply += chunk
        except NoAnswerError:
            raise NotSentError(Obstacle.OUTAGE, "the proxy did not answer") from None
        status = reply.partition(b" ")[2][:3]
        if not status.startswith(b"2"):
            said = f"HTTP {status.decode()}" if status.isdigit() else "no HTTP"
            obstacle = _PROXY_OBSTACLES.get(status, Obstacle.OUTAGE)
            raise NotSentError(obstacle, f"the proxy would not connect, and answered {said}")


def request_head(request_line: str, headers: dict[str, str]) -> bytes:
    lines = [request_line, *(f"{name}: {value}" for name, value in headers.items()), "", ""]
    return "\r\n".join(lines).encode("ascii")
