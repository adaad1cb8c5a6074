"""The addresses in a config: which are valid, and what each says of its protocol and safety."""

import ipaddress
import re
from typing import Annotated
from urllib.parse import urlsplit

from kiosk.config.profile import profiles_of
from kiosk.config.profile_keys import Profile
from kiosk.config.section import Check
from kiosk.config.value_types import Text

_WEB, _SIP2 = ("https", "http"), ("sip2s", "sip2")
_STANDARD_PROFILES = {"ncip": "ncip-2.02", "sip2": "sip2"}


def check_address(url: str, schemes: tuple[str, ...]) -> None:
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
    if port == 0 or (parts.scheme not in _WEB and port is None):
        raise ValueError(f"give the server's port, as in {parts.scheme}://ils.example.org:5994")


def _checked_url(url: str, schemes: tuple[str, ...]) -> str:
    check_address(url, schemes)
    if "@" in urlsplit(url).netloc:
        raise ValueError("take the name and password out, and give them in the auth table")
    return url


WebUrl = Annotated[Text, Check(lambda url: _checked_url(url, _WEB))]
LibraryUrl = Annotated[Text, Check(lambda url: _checked_url(url, (*_WEB, "tcp", *_SIP2)))]


def is_loopback(url: str) -> bool:
    host = urlsplit(url).hostname or ""
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def is_encrypted(url: str) -> bool:
    return urlsplit(url).scheme in ("https", "sip2s")


def protocol_of(url: str) -> str:
    return "sip2" if urlsplit(url).scheme in _SIP2 else "ncip"


def standard_profile(url: str) -> str:
    return _STANDARD_PROFILES[protocol_of(url)]


def public_address(url: str) -> str:
    """The scheme, host and port. The rest may hold a key, so it is never shown."""
    parts = urlsplit(url)
    return f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}"


def protocol_mismatch(url: str, name: str, profile: Profile) -> str | None:
    wanted = protocol_of(url)
    if profile.protocol == wanted:
        return None
    fitting = [key for key, other in profiles_of(profile.system) if other.protocol == wanted]
    return (
        f"the url is for {wanted.upper()}, and the {name} profile speaks "
        f"{profile.protocol.upper()}. Change the url, or choose the profile "
        f"{' or '.join(fitting or [standard_profile(url)])}"
    )
