"""Reads a hub's url. libpq is given the parts and never the url, so the two cannot disagree.

No message repeats any of it: a password with a stray character can land in any part.
"""

import ipaddress
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import unquote

SYSTEM_ROOTS = "system"
_URL = re.compile(
    r"postgres(?:ql)?://(?:(?P<user>[^:@/?]*)(?::(?P<password>[^@/]*))?@)?"
    r"(?P<host>\[[^\]@/]+\]|[^:@/?\[\]]*)(?::(?P<port>[^:@/?]*))?"
    r"(?:/(?P<dbname>[^?@/]*))?(?:\?(?P<query>.*))?"
)
_FILES = ("sslrootcert", "sslcert", "sslkey", "sslcrl", "passfile")
_WORDS = {
    "sslmode": ("disable", "allow", "prefer", "require", "verify-ca", "verify-full"),
    "channel_binding": ("disable", "prefer", "require"),
    # Kerberos encryption would take the place of TLS, and of its check of the certificate.
    "gssencmode": ("disable",),
}
_OPTIONS = ("host", "hostaddr", "port", "dbname", "user", "password", *_WORDS, *_FILES)
_ONE_SERVER = "name one server; stations on different servers would not hear each other"


@dataclass(frozen=True, slots=True)
class HubAddress:
    # By libpq's names.
    options: Mapping[str, str] = field(repr=False)

    @property
    def host(self) -> str:
        """Empty for the usual Unix socket."""
        return self.options.get("host") or self.options.get("hostaddr", "")

    @property
    def is_socket(self) -> bool:
        return "hostaddr" not in self.options and self.host[:1] in ("", "/", "@")

    @property
    def is_local(self) -> bool:
        reached = self.options.get("hostaddr", self.host)
        try:
            return ipaddress.ip_address(reached).is_loopback
        except ValueError:
            return self.is_socket or reached == "localhost"

    @property
    def sslmode(self) -> str:
        is_verified = "sslrootcert" in self.options or not self.is_local
        return self.options.get("sslmode", "verify-full" if is_verified else "prefer")

    @property
    def public(self) -> str:
        """The host and the port, which are all that is ever shown."""
        if self.is_socket:
            return self.host or "this machine's socket"
        host = f"[{self.host}]" if ":" in self.host else self.host
        return f"{host}:{self.options.get('port', 5432)}"


def read_hub_address(url: str) -> HubAddress:
    """Raises `ValueError` with the fix."""
    if not url.startswith(("postgresql://", "postgres://")):
        raise ValueError("write an address like postgresql://kiosk:PASSWORD@hub.example.org/kiosk")
    if "," in re.split("[/?]", url.partition("//")[2].rpartition("@")[2])[0]:
        raise ValueError(_ONE_SERVER)
    parts = _URL.fullmatch(url)
    if not parts or re.search(r"[\x00-\x20\x7f]|%00|%(?![0-9A-Fa-f]{2})", url):
        raise ValueError(
            "the address is not valid. In a password, write @ as %40, / as %2F, % as %25 and a"
            " space as %20"
        )
    given = parts.groupdict("")
    given["host"] = given["host"].strip("[]")
    for pair in filter(None, given.pop("query").split("&")):
        name, _, value = pair.partition("=")
        if name not in _OPTIONS:
            raise ValueError(f"after the ? it takes only {', '.join(_OPTIONS)}")
        given[name] = value
    try:
        options = {name: unquote(value, errors="strict") for name, value in given.items() if value}
    except UnicodeError:
        raise ValueError("its % codes should be UTF-8") from None
    address = HubAddress(options)
    _check_server(address)
    _check_safety(address)
    return address


def _check_server(address: HubAddress) -> None:
    options = address.options
    if any("," in options.get(name, "") for name in ("host", "hostaddr", "port")):
        raise ValueError(_ONE_SERVER)
    port = options.get("port", "5432")
    if not (re.fullmatch("[0-9]{1,5}", port) and 0 < int(port) < 65536):
        raise ValueError("the port is not valid. In a password, write / as %2F")
    try:
        if "hostaddr" in options:
            ipaddress.ip_address(options["hostaddr"])
        if not address.is_socket:
            address.host.encode("idna")
    except ValueError:
        raise ValueError("the host is not valid; check it for typing errors") from None


def _check_safety(address: HubAddress) -> None:
    options = address.options
    for name, words in _WORDS.items():
        if options.get(name, words[0]) not in words:
            raise ValueError(f"{name} should be {' or '.join(words)}")
    if not address.is_local and address.sslmode != "verify-full":
        raise ValueError(
            "a hub on another machine needs verified TLS, so take sslmode out. For a certificate"
            " of your own, add ?sslrootcert=/path/to/its.pem"
        )
    for name in _FILES:
        path = options.get(name)
        if path and (name, path) != ("sslrootcert", SYSTEM_ROOTS) and not Path(path).is_absolute():
            raise ValueError(f"give the whole path of {name}")
