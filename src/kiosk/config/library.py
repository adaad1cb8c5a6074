"""The `[library]` table, and each `[[partners]]` entry: where a system is and how to get in."""

import ipaddress
import json
import re
from pathlib import Path
from typing import Annotated, Literal, Self
from urllib.parse import urlsplit

from pydantic import (
    AfterValidator,
    Field,
    StringConstraints,
    ValidationInfo,
    field_validator,
    model_validator,
)

from kiosk.config.profile import Profile, is_profile_file, load_profile
from kiosk.config.section import ExistingFile, Secret, Section

_HEADER_NAME = re.compile(r"[A-Za-z0-9_.-]+")
_HEADER_VALUE = re.compile(r"[!-~]+( +[!-~]+)*")
_Text = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]


def _check_address(url: str, schemes: tuple[str, ...]) -> str:
    # No message repeats the address, which may hold a key.
    try:
        parts = urlsplit(url)
        port = parts.port
        (parts.hostname or "").encode("idna")
    except ValueError:
        raise ValueError("the host or the port is not valid; check it for typing errors") from None
    if parts.scheme not in schemes or not parts.hostname or re.search(r"[\x00-\x20\x7f]", url):
        starts = " or ".join(f"{scheme}://" for scheme in schemes)
        raise ValueError(f"write a whole address with no spaces, starting with {starts}")
    if port == 0 or (parts.scheme == "tcp" and port is None):
        raise ValueError(f"give the server's port, as in {parts.scheme}://ils.example.org:5994")
    return url


def _without_password(url: str) -> str:
    if "@" in urlsplit(url).netloc:
        raise ValueError("take the name and password out, and give them in the auth table")
    return url


_WebUrl = Annotated[
    _Text,
    AfterValidator(lambda url: _without_password(_check_address(url, ("https", "http")))),
]
_NcipUrl = Annotated[
    _Text,
    AfterValidator(lambda url: _without_password(_check_address(url, ("https", "http", "tcp")))),
]


def is_loopback(url: str) -> bool:
    host = urlsplit(url).hostname or ""
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def public_address(url: str) -> str:
    """The scheme, host and port. The rest may hold a key, so it is never shown."""
    parts = urlsplit(url)
    return f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}"


class AuthSettings(Section):
    key: Secret | None = Field(
        default=None, description="An API key or token that the system gave you."
    )
    key_in: Literal["header", "path", "query"] = Field(
        default="header",
        description="Where the key goes; in the path, it is added as the last part.",
    )
    key_name: _Text | None = Field(
        default=None,
        description="The header (default Authorization) or query name (default apikey).",
    )
    username: _Text | None = Field(default=None, description="The user name for HTTP Basic.")
    password: Secret | None = Field(default=None, description="The password for HTTP Basic.")
    token_url: _WebUrl | None = Field(
        default=None, description="The address that issues OAuth2 tokens."
    )
    client_id: _Text | None = Field(default=None, description="The OAuth2 client id.")
    client_secret: Secret | None = Field(default=None, description="The OAuth2 client secret.")
    scope: _Text | None = Field(default=None, description="The OAuth2 scope to ask for.")
    system_id: _Text | None = Field(
        default=None,
        description="The FromSystemId to send; with system_secret, the station id by default.",
    )
    system_secret: Secret | None = Field(
        default=None, description="Sent as FromSystemAuthentication."
    )
    agency_secret: Secret | None = Field(
        default=None, description="Sent as FromAgencyAuthentication."
    )

    @property
    def key_label(self) -> str:
        return self.key_name or ("Authorization" if self.key_in == "header" else "apikey")

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        for group in (("username", "password"), ("token_url", "client_id", "client_secret")):
            missing = [name for name in group if getattr(self, name) is None]
            if 0 < len(missing) < len(group):
                raise ValueError(f"{', '.join(group)} go together; add {' and '.join(missing)}")
        in_header = self.key is not None and self.key_in == "header"
        if in_header and not _HEADER_NAME.fullmatch(self.key_label):
            raise ValueError("key_name must be a header name, such as X-Api-Key")
        if in_header and self.key and not _HEADER_VALUE.fullmatch(self.key.get_secret_value()):
            raise ValueError("key holds a character that a header cannot carry; copy it again")
        key_authorizes = in_header and self.key_label.lower() == "authorization"
        if key_authorizes + bool(self.username) + bool(self.token_url) > 1:
            raise ValueError(
                "only one of key, username and token_url can fill the Authorization header; "
                "remove the others, or give the key a key_name"
            )
        return self


class LibrarySettings(Section):
    url: _NcipUrl = Field(
        repr=False, description="The NCIP address: https://, http:// or tcp://host:port."
    )
    agency: _Text = Field(description="The library's agency id in that system.")
    profile: _Text = Field(
        default="ncip-2.02", description="The kind of system, or the path of your own profile file."
    )
    name: _Text | None = Field(default=None, description="The library's name as patrons know it.")
    timeout_seconds: float = Field(
        default=10, gt=0, le=600, description="The longest that one whole exchange may take."
    )
    allow_unencrypted: bool = Field(
        default=False, description="Allow http:// or tcp:// to another machine, which exposes PINs."
    )
    ca_file: ExistingFile | None = Field(
        default=None, description="Trust the certificates in this PEM file instead of the system's."
    )
    client_certificate: ExistingFile | None = Field(
        default=None, description="A PEM certificate that this station shows to the server."
    )
    client_key: ExistingFile | None = Field(
        default=None,
        description="The certificate's unencrypted private key, if it is in its own file.",
    )
    proxy: Secret | None = Field(
        default=None,
        description="An HTTP proxy's address; proxies named in the environment are not used.",
    )
    patron_url: _WebUrl | None = Field(
        default=None, repr=False, description="A second address, for account look-ups and renewals."
    )
    card_only_sign_in: bool = Field(
        default=False, description="Ask for no PIN, so that anyone who holds a card can use it."
    )
    accept_hazards: tuple[str, ...] = Field(
        default=(), description="The names of the profile's hazards that the library accepts."
    )
    card_prefixes: tuple[_Text, ...] = Field(
        default=(), description="Cards that begin with one of these belong to this library."
    )
    item_prefixes: tuple[_Text, ...] = Field(
        default=(), description="Items that begin with one of these belong to this library."
    )
    trace: bool = Field(
        default=False, description="Save each exchange, with secrets and identities masked."
    )
    auth: AuthSettings = Field(
        default_factory=AuthSettings, description="How this station proves who it is."
    )
    overrides: Profile = Field(
        default_factory=Profile, description="Profile values that differ at this library."
    )

    @property
    def address(self) -> str:
        """Where the system is, in a form that is safe to show and to log."""
        return public_address(self.url)

    def resolve_profile(self) -> Profile:
        """The profile with this library's overrides and its choice of card-only sign-in."""
        profile = load_profile(self.profile).overridden_by(self.overrides)
        if self.card_only_sign_in:
            return profile.model_copy(update={"check_pins": False})
        return profile

    @field_validator("profile")
    @classmethod
    def _find_profile(cls, name: str, info: ValidationInfo) -> str:
        if is_profile_file(name):
            folder: Path = (info.context or {}).get("folder", Path())
            name = str(folder / Path(name).expanduser())
        load_profile(name)
        return name

    @field_validator("proxy")
    @classmethod
    def _check_proxy(cls, proxy: Secret | None) -> Secret | None:
        if proxy is not None:
            _check_address(proxy.get_secret_value(), ("http",))
        return proxy

    @model_validator(mode="after")
    def _is_safe_to_start(self) -> Self:
        profile = self.resolve_profile()
        mistakes = [
            *self._connection_mistakes(profile),
            *self._profile_mistakes(profile),
            *self._missing_consents(profile),
        ]
        if mistakes:
            raise ValueError("\n".join(mistakes))
        return self

    def _connection_mistakes(self, profile: Profile) -> list[str]:
        urls = {"url": self.url, "patron_url": self.patron_url, "token_url": self.auth.token_url}
        mistakes = [
            f"{key} is not encrypted, so PINs and keys could be read on the network. "
            "Use https://, or set allow_unencrypted = true"
            for key, url in urls.items()
            if url
            and urlsplit(url).scheme != "https"
            and not (self.allow_unencrypted or is_loopback(url))
        ]
        web_only = self.auth.key or self.auth.username or self.auth.token_url
        if urlsplit(self.url).scheme == "tcp" and (web_only or self.proxy or self.patron_url):
            mistakes.append(
                "a tcp:// url cannot use a proxy, patron_url, key, username or token_url. "
                "Remove them; system_secret and agency_secret do work over TCP"
            )
        if self.client_key and not self.client_certificate:
            mistakes.append("client_key needs its client_certificate; add that")
        if self.timeout_seconds < profile.min_timeout_seconds:
            mistakes.append(
                "this system can be slow to refuse, and giving up early is unsafe. "
                f"Set timeout_seconds to {profile.min_timeout_seconds:g} or more"
            )
        return mistakes

    def _profile_mistakes(self, profile: Profile) -> list[str]:
        mistakes = []
        for key in profile.needs:
            if key == "patron_url" and not self.patron_url:
                mistakes.append(f"the {self.profile} profile needs patron_url; add it")
            elif key != "patron_url" and not getattr(profile, key):
                mistakes.append(f"the {self.profile} profile needs {key}; add it to overrides")
        if profile.sign_in_service == "AuthenticateUser" and profile.version != "1.0":
            mistakes.append(
                'only NCIP 1.0 has AuthenticateUser; set sign_in_service = "LookupUser"'
            )
        if profile.page_size and profile.version == "1.0":
            mistakes.append("NCIP 1.0 has no paged lists; remove page_size")
        if not (profile.check_pins or profile.look_up_without_pin):
            mistakes.append(
                "with look_up_without_pin = false, nobody can sign in without a PIN; "
                "remove card_only_sign_in and set check_pins = true"
            )
        return mistakes

    def _missing_consents(self, profile: Profile) -> list[str]:
        mistakes = [
            f"this system has the hazard {name!r}: {harm}"
            for name, harm in profile.hazards.items()
            if name not in self.accept_hazards
        ]
        if mistakes:
            names = json.dumps(list(profile.hazards))
            mistakes.append(f"To use it all the same, set accept_hazards = {names}")
        if not (profile.check_pins or self.card_only_sign_in):
            mistakes.append(
                "this system is not known to refuse a wrong PIN. Set card_only_sign_in = true to "
                "let a card alone sign in; or set check_pins = true in overrides, and prove it "
                "with `kiosk doctor --card CARD --pin-stdin`"
            )
        return mistakes
