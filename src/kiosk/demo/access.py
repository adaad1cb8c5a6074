"""The credentials that the demo library can be told to demand."""

import base64
import json
import secrets
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from urllib.parse import parse_qsl, quote_plus, unquote, urlsplit

from kiosk.demo.connection import RawRequest
from kiosk.demo.ncip.call import Call
from kiosk.demo.ncip.responder import Reply, refuse

TOKEN_PATH = "/token"


@dataclass
class Access:
    """Each pair is a name and its secret. Whatever is set must be sent."""

    header: tuple[str, str] | None = None
    query: tuple[str, str] | None = None
    path_key: str | None = None
    basic: tuple[str, str] | None = None
    oauth: tuple[str, str] | None = None
    token_seconds: int = 1200
    system_authentication: str | None = None
    agency_authentication: str | None = None
    application_profile: str | None = None
    # Each token issued, with its expiry by the library's clock. Clear it to revoke them.
    tokens: dict[str, datetime] = field(default_factory=dict)

    @property
    def login_only(self) -> bool:
        """Whether it demands nothing but a name and a password, which is all that SIP2 carries."""
        return self == Access(basic=self.basic, token_seconds=self.token_seconds)

    def refusal(self, call: Call, raw: RawRequest) -> Reply | None:
        request = call.request
        if not self._admits_http(raw, request.now):
            return Reply(b"Unauthorized", 401)
        if request.service in ("", "LookupVersion"):
            return None
        for element, wanted, problem_type in (
            (
                "FromSystemAuthentication",
                self.system_authentication,
                "System Authentication Failed",
            ),
            (
                "FromAgencyAuthentication",
                self.agency_authentication,
                "Agency Authentication Failed",
            ),
            ("ApplicationProfileType", self.application_profile, "Unknown System"),
        ):
            if wanted is not None and request.text(f"InitiationHeader/{element}") != wanted:
                return refuse(call, problem_type, element)
        return None

    def token_reply(self, raw: RawRequest, now: datetime) -> Reply | None:
        """Answers an OAuth2 client credentials request; None for any other request."""
        address = urlsplit(raw.target or "")
        if self.oauth is None or address.path != TOKEN_PATH:
            return None
        form = dict(parse_qsl(address.query) + parse_qsl(raw.body.decode("latin-1")))
        # RFC 6749 has the pair form-encoded inside Basic; many clients send it plain.
        spellings = (_basic(*self.oauth), _basic(*map(quote_plus, self.oauth)))
        in_form = (form.get("client_id"), form.get("client_secret")) == self.oauth
        if not in_form and raw.headers.get("authorization") not in spellings:
            return _json(401, error="invalid_client")
        if form.get("grant_type") != "client_credentials":
            return _json(400, error="unsupported_grant_type")
        token = secrets.token_urlsafe()
        self.tokens[token] = now + timedelta(seconds=self.token_seconds)
        return _json(200, access_token=token, token_type="bearer", expires_in=self.token_seconds)

    def _admits_http(self, raw: RawRequest, now: datetime) -> bool:
        address = urlsplit(raw.target or "")
        authorization = raw.headers.get("authorization", "")
        scheme, _, token = authorization.partition(" ")
        failures = (
            self.header and raw.headers.get(self.header[0].lower()) != self.header[1],
            self.query and self.query not in parse_qsl(address.query),
            self.path_key and unquote(address.path.rpartition("/")[2]) != self.path_key,
            self.basic and authorization != _basic(*self.basic),
            self.oauth and (scheme.lower() != "bearer" or self.tokens.get(token, now) <= now),
        )
        return not any(failures)


def _basic(name: str, secret: str) -> str:
    return "Basic " + base64.b64encode(f"{name}:{secret}".encode()).decode()


def _json(status: int, **fields: str | int) -> Reply:
    return Reply(json.dumps(fields).encode(), status, {"Content-Type": "application/json"})
