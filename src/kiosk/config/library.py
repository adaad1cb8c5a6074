"""The `[library]` table, and each `[[partners]]` entry: where a system is and how to get in."""

import json
import re
from collections.abc import Collection
from pathlib import Path
from typing import Annotated, Any, Literal
from urllib.parse import urlsplit

from msgspec import field
from msgspec.structs import replace

from kiosk.config.addresses import (
    LibraryUrl,
    WebUrl,
    check_address,
    is_encrypted,
    is_loopback,
    protocol_mismatch,
    protocol_of,
    public_address,
    standard_profile,
)
from kiosk.config.profile import is_profile_file, load_profile
from kiosk.config.profile_keys import Profile
from kiosk.config.section import ChangesTo, Check, Reader, Section, about
from kiosk.config.sip2_text import MAX_FIELD_LENGTH, fits_a_field
from kiosk.config.value_types import (
    ExistingFile,
    Secret,
    SecretKey,
    Text,
    Texts,
    beside_config,
    reveal,
)

USUAL_TIMEOUT_SECONDS = 10
# A profile can need these of the `[library]` table; the rest are its own keys.
_NEEDED_OF_THE_LIBRARY = ("patron_url", "location")
_HEADER_NAME = re.compile(r"[A-Za-z0-9_.-]+")
_HEADER_VALUE = re.compile(r"[!-~]+( +[!-~]+)*")


def _find_profile(name: object, folder: Path) -> str:
    if not isinstance(name, str):
        raise ValueError("put the name in quotes")
    name = name.strip()
    found = str(beside_config(name, folder)) if is_profile_file(name) else name
    load_profile(found)
    return found


def _proxy(proxy: Secret) -> Secret:
    check_address(proxy.reveal(), ("http",))
    return proxy


class AuthSettings(Section, frozen=True):
    key: Annotated[SecretKey | None, about("An API key or token that the system gave you.")] = None
    key_in: Annotated[
        Literal["header", "path", "query"],
        about("Where the key goes; in the path, it is added as the last part."),
    ] = "header"
    key_name: Annotated[
        Text | None, about("The header (default Authorization) or query name (default apikey).")
    ] = None
    username: Annotated[Text | None, about("The name for HTTP Basic or the SIP2 login.")] = None
    password: Annotated[SecretKey | None, about("The password that goes with it.")] = None
    terminal_password: Annotated[SecretKey | None, about("SIP2's terminal password (AC).")] = None
    token_url: Annotated[WebUrl | None, about("The address that issues OAuth2 tokens.")] = None
    client_id: Annotated[Text | None, about("The OAuth2 client id.")] = None
    client_secret: Annotated[SecretKey | None, about("The OAuth2 client secret.")] = None
    scope: Annotated[Text | None, about("The OAuth2 scope to ask for.")] = None
    system_id: Annotated[
        Text | None,
        about("The FromSystemId to send; with system_secret, the station id by default."),
    ] = None
    system_secret: Annotated[SecretKey | None, about("Sent as FromSystemAuthentication.")] = None
    agency_secret: Annotated[SecretKey | None, about("Sent as FromAgencyAuthentication.")] = None

    @property
    def key_label(self) -> str:
        return self.key_name or ("Authorization" if self.key_in == "header" else "apikey")

    def check(self, given: Collection[str]) -> None:
        for group in (("username", "password"), ("token_url", "client_id", "client_secret")):
            missing = [name for name in group if getattr(self, name) is None]
            if 0 < len(missing) < len(group):
                raise ValueError(f"{', '.join(group)} go together; add {' and '.join(missing)}")
        in_header = self.key is not None and self.key_in == "header"
        if in_header and not _HEADER_NAME.fullmatch(self.key_label):
            raise ValueError("key_name must be a header name, such as X-Api-Key")
        if in_header and self.key and not _HEADER_VALUE.fullmatch(self.key.reveal()):
            raise ValueError("key holds a character that a header cannot carry; copy it again")
        key_authorizes = in_header and self.key_label.lower() == "authorization"
        if key_authorizes + bool(self.username) + bool(self.token_url) > 1:
            raise ValueError(
                "only one of key, username and token_url can fill the Authorization header; "
                "remove the others, or give the key a key_name"
            )


class LibrarySettings(Section, frozen=True):
    url: Annotated[
        LibraryUrl,
        about("For NCIP, https://, http:// or tcp://host:port; for SIP2, sip2s:// or sip2://."),
    ]
    agency: Annotated[
        Text, about("The library's agency id in that system; in SIP2, its institution id (AO).")
    ]
    profile: Annotated[
        str | None,
        Reader(_find_profile),
        about(
            "The kind of system, or your own profile's path; else ncip-2.02 or sip2, by the url."
        ),
    ] = None
    location: Annotated[
        Text | None, about("SIP2's code for where the station stands (CP, AP); else the agency.")
    ] = None
    name: Annotated[Text | None, about("The library's name as patrons know it.")] = None
    timeout_seconds: Annotated[
        float, about("The longest that one action or look-up may take.", gt=0, le=600)
    ] = USUAL_TIMEOUT_SECONDS
    allow_unencrypted: Annotated[
        bool, about("Allow http://, tcp:// or sip2:// to another machine, which exposes PINs.")
    ] = False
    ca_file: Annotated[
        ExistingFile | None,
        about("Trust the certificates in this PEM file instead of the system's."),
    ] = None
    client_certificate: Annotated[
        ExistingFile | None, about("A PEM certificate that this station shows to the server.")
    ] = None
    client_key: Annotated[
        ExistingFile | None,
        about("The certificate's unencrypted private key, if it is in its own file."),
    ] = None
    proxy: Annotated[
        SecretKey | None,
        Check(_proxy),
        about("An HTTP proxy's address; proxies named in the environment are not used."),
    ] = None
    patron_url: Annotated[
        WebUrl | None, about("A second address, for account look-ups and renewals.")
    ] = None
    card_only_sign_in: Annotated[
        bool, about("Ask for no PIN, so that anyone who holds a card can use it.")
    ] = False
    accept_hazards: Annotated[
        tuple[str, ...], about("The names of the profile's hazards that the library accepts.")
    ] = ()
    card_prefixes: Annotated[
        Texts, about("Cards that begin with one of these belong to this library.")
    ] = ()
    item_prefixes: Annotated[
        Texts, about("Items that begin with one of these belong to this library.")
    ] = ()
    trace: Annotated[bool, about("Save each exchange, with secrets and identities masked.")] = False
    auth: Annotated[AuthSettings, about("How this station proves who it is.")] = AuthSettings()
    overrides: Annotated[
        dict[str, Any], ChangesTo(Profile), about("Profile values that differ at this library.")
    ] = field(default_factory=dict)

    def __repr__(self) -> str:
        """Without its addresses, which may hold a key."""
        return f"LibrarySettings({self.agency!r} at {self.address})"

    @property
    def address(self) -> str:
        """Where the system is, in a form that is safe to show and to log."""
        return public_address(self.url)

    @property
    def secure_scheme(self) -> str:
        return "sip2s" if protocol_of(self.url) == "sip2" else "https"

    @property
    def profile_name(self) -> str:
        return self.profile or standard_profile(self.url)

    def resolve_profile(self) -> Profile:
        """The profile with this library's overrides and its choice of card-only sign-in."""
        profile = load_profile(self.profile_name).overridden_by(self.overrides)
        if self.card_only_sign_in:
            return replace(profile, check_pins=False)
        return profile

    def check(self, given: Collection[str]) -> None:
        profile = self.resolve_profile()
        if mismatch := protocol_mismatch(self.url, self.profile_name, profile):
            raise ValueError(mismatch)
        mistakes = [
            *self._connection_mistakes(profile),
            *(self._sip2_mistakes(profile) if profile.protocol == "sip2" else ()),
            *self._profile_mistakes(profile),
            *self._missing_consents(profile),
        ]
        if mistakes:
            raise ValueError("\n".join(mistakes))

    def _connection_mistakes(self, profile: Profile) -> list[str]:
        urls = {"url": self.url, "patron_url": self.patron_url, "token_url": self.auth.token_url}
        mistakes = [
            f"{key} is not encrypted, so PINs and keys could be read on the network. "
            f"Use {self.secure_scheme}://, or set allow_unencrypted = true"
            for key, url in urls.items()
            if url and not (is_encrypted(url) or self.allow_unencrypted or is_loopback(url))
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

    def _sip2_mistakes(self, profile: Profile) -> list[str]:
        auth = self.auth
        ncip_only = {
            "proxy": self.proxy,
            "patron_url": self.patron_url,
            "key": auth.key,
            "token_url": auth.token_url,
            "system_secret": auth.system_secret,
            "agency_secret": auth.agency_secret,
        }
        sent = {
            "agency": self.agency,
            "location": self.location or "",
            "username": auth.username or "",
            "password": reveal(auth.password),
            "terminal_password": reveal(auth.terminal_password),
        }
        return [
            *(f"SIP2 has no use for {key}; remove it" for key, value in ncip_only.items() if value),
            *(
                f"{key} cannot be sent in SIP2, which takes up to {MAX_FIELD_LENGTH} characters of "
                f"{profile.encoding} with no | and no control character; choose another"
                for key, text in sent.items()
                if not fits_a_field(text, profile.encoding)
            ),
        ]

    def _profile_mistakes(self, profile: Profile) -> list[str]:
        mistakes = []
        for key in profile.needs:
            is_own = key in _NEEDED_OF_THE_LIBRARY
            if not getattr(self if is_own else profile, key):
                where = "" if is_own else " to overrides"
                mistakes.append(f"the {self.profile_name} profile needs {key}; add it{where}")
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
