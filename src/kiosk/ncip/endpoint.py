"""Takes a message to its library by the configured transport, with the station's credentials."""

from urllib.parse import parse_qsl, quote, unquote, urlsplit

from kiosk.circulation.model.answers import Obstacle
from kiosk.config.library import LibrarySettings
from kiosk.config.profile_keys import Profile
from kiosk.config.value_types import reveal
from kiosk.ncip.streams import exchange_over_tcp, read_loose_http, read_message
from kiosk.ncip.writing.messages import Message
from kiosk.transport.http import HttpClient, basic_credentials
from kiosk.transport.tokens import Tokens
from kiosk.transport.wire import Deadline, NotSentError, Received

_HEADERS = {
    "Accept": "application/xml, text/xml, */*",
    "Accept-Encoding": "identity",
    "User-Agent": "ncip-kiosk",
}
# Shorter parts of an address, such as "ncip", are words and not keys.
_SHORTEST_KEY = 6


class Endpoint:
    def __init__(self, settings: LibrarySettings, profile: Profile) -> None:
        auth = settings.auth
        self._settings = settings
        self._is_tcp = urlsplit(settings.url).scheme == "tcp"
        self._is_loose = profile.loose_http
        self._http = HttpClient(settings)
        self._headers = {"Content-Type": profile.content_type, **_HEADERS}
        given = (
            auth.key,
            auth.password,
            auth.client_secret,
            auth.system_secret,
            auth.agency_secret,
        )
        self._secrets = [*map(reveal, given), *self._http.secrets]
        for url in (settings.url, settings.patron_url or ""):
            self._secrets += _possible_keys(url)
        if auth.key and auth.key_in == "header":
            self._headers[auth.key_label] = reveal(auth.key)
            # The key of "Bearer KEY" may come back alone.
            self._secrets.append(reveal(auth.key).rpartition(" ")[2])
        if auth.username:
            credentials = basic_credentials(auth.username, reveal(auth.password))
            self._headers["Authorization"] = f"Basic {credentials}"
            self._secrets.append(credentials)
        self._tokens = None
        if auth.token_url and auth.client_id:
            self._tokens = Tokens(
                self._http, auth.token_url, auth.client_id, reveal(auth.client_secret), auth.scope
            )

    @property
    def secrets(self) -> list[str]:
        """Everything that a server could echo and that nobody may see."""
        return self._secrets + (self._tokens.secrets if self._tokens else [])

    def send(self, message: Message, deadline: Deadline) -> Received:
        if self._is_tcp:
            return exchange_over_tcp(self._settings.url, message.body, deadline)
        received = self._post(message, deadline)
        if received.status == 401 and self._tokens:
            # The token was withdrawn early. A change waits in the journal for the next one.
            self._tokens.forget()
            if message.is_look_up:
                return self._post(message, deadline)
        if received.status == 407 and self._settings.proxy:
            raise NotSentError(Obstacle.CREDENTIALS, "the proxy refused our name and password")
        return received

    def close(self) -> None:
        self._http.close()

    def _post(self, message: Message, deadline: Deadline) -> Received:
        url, headers = self._url_for(message), self._headers
        if self._tokens:
            headers = headers | {"Authorization": f"Bearer {self._tokens.current(deadline)}"}
        if self._is_loose:
            whole = self._http.post(url, headers, message.body, deadline, read_loosely=read_message)
            return read_loose_http(whole.body)
        # A second try with a PIN could count as a second wrong one, which is harmless beside
        # sending the station offline.
        return self._http.post(url, headers, message.body, deadline, may_repeat=message.is_look_up)

    def _url_for(self, message: Message) -> str:
        url, auth = self._settings.url, self._settings.auth
        if message.is_for_patron_url and self._settings.patron_url:
            patron = quote(message.patron or "", safe="", errors="replace")
            url = self._settings.patron_url.replace("{patron}", patron)
        if auth.key is None or auth.key_in == "header":
            return url
        parts, key = urlsplit(url), quote(reveal(auth.key), safe="")
        if auth.key_in == "path":
            return parts._replace(path=f"{parts.path.rstrip('/')}/{key}").geturl()
        pairs = filter(None, (parts.query, f"{quote(auth.key_label)}={key}"))
        return parts._replace(query="&".join(pairs)).geturl()


def _possible_keys(url: str) -> list[str]:
    """A library may have pasted its key straight into the address."""
    parts = urlsplit(url)
    pieces = [*map(unquote, parts.path.split("/")), *(value for _, value in parse_qsl(parts.query))]
    return [piece for piece in pieces if len(piece) >= _SHORTEST_KEY]
