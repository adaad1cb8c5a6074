"""OAuth2 client credentials: fetches a token, and a new one before it runs out."""

import json
import re
import threading
import time
from urllib.parse import quote_plus, urlencode

from kiosk.circulation.model.answers import Obstacle
from kiosk.transport.http import HttpClient, basic_credentials
from kiosk.transport.wire import TURNED_AWAY, Deadline, NoAnswerError, NotSentError, Received

_TOKEN = re.compile(r"[!-~]{1,16384}")
_ASSUMED_LIFE_SECONDS = 300.0
_USED_SHARE_OF_LIFE = 0.8


class Tokens:
    def __init__(
        self, http: HttpClient, url: str, client_id: str, client_secret: str, scope: str | None
    ) -> None:
        self._http = http
        self._url = url
        self._credentials = basic_credentials(quote_plus(client_id), quote_plus(client_secret))
        self._form = {"grant_type": "client_credentials"} | ({"scope": scope} if scope else {})
        self._lock = threading.Lock()
        self._token = self._earlier_token = ""
        self._renew_at = 0.0

    @property
    def secrets(self) -> list[str]:
        return [self._credentials, self._token, self._earlier_token]

    def current(self, deadline: Deadline) -> str:
        """Every failure here comes before the request itself, which is therefore not sent."""
        try:
            if not self._lock.acquire(timeout=deadline.remaining_seconds()):
                raise TimeoutError
            try:
                if time.monotonic() >= self._renew_at:
                    self._fetch(deadline)
                return self._token
            finally:
                self._lock.release()
        except (NoAnswerError, TimeoutError):
            raise NotSentError(Obstacle.OUTAGE, "the token service did not answer") from None

    def forget(self) -> None:
        self._renew_at = 0.0

    def _fetch(self, deadline: Deadline) -> None:
        headers = {
            "Authorization": f"Basic {self._credentials}",
            "Content-Type": "application/x-www-form-urlencoded",
            "Accept": "application/json",
        }
        asked_at = time.monotonic()
        form = urlencode(self._form).encode()
        token, life_seconds = _read_grant(
            self._http.post(self._url, headers, form, deadline, may_repeat=True)
        )
        self._earlier_token, self._token = self._token, token
        self._renew_at = asked_at + life_seconds * _USED_SHARE_OF_LIFE


def _read_grant(received: Received) -> tuple[str, float]:
    status = received.status or 0
    if status != 200:
        otherwise = Obstacle.OUTAGE if status >= 500 else Obstacle.CREDENTIALS
        cause = f"the token service answered HTTP {status}"
        raise NotSentError(TURNED_AWAY.get(status, otherwise), cause, received.retry_after_seconds)
    try:
        grant = json.loads(received.body)
        if _TOKEN.fullmatch(grant["access_token"]):
            life_seconds = grant.get("expires_in")
            return grant["access_token"], float(
                _ASSUMED_LIFE_SECONDS if life_seconds is None else life_seconds
            )
    except (ValueError, TypeError, KeyError, RecursionError, OverflowError):
        pass
    raise NotSentError(Obstacle.CREDENTIALS, "the token service gave no usable token")
