"""What sets one SIP2 server apart from another. The defaults are the protocol as 3M defines it."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import Literal

from kiosk.demo.sip2.call import Call


def utf_8(text: str, settings: Collection[str]) -> tuple[bytes, int]:
    data = text.encode()
    return data, sum(data)


@dataclass(frozen=True, slots=True)
class Dialect:
    # By message code. Each gives the reply's text; login and resend belong to the session.
    handlers: Mapping[str, Callable[[Call], str]]
    # The site's options, which are switched on as quirks.
    settings: tuple[str, ...] = ()
    request_encoding: str = "utf-8"
    # Gives a reply's bytes, and the sum that the server makes its checksum from.
    encode: Callable[[str, Collection[str]], tuple[bytes, int]] = utf_8
    terminator: Callable[[Collection[str]], bytes] = lambda _: b"\r"
    pipe_escape: str = " "
    needs_login: bool = False
    checksums: bool = True
    # Whether a request with the last one's digit and checksum gets the last reply again.
    detects_repeats: bool = True
    # Whether a request whose fixed fields are cut short gets 96.
    checks_length: bool = True
    unknown_message: Literal["ignore", "96", "close"] = "ignore"
    resend: Literal["same", "renumbered", "close"] = "same"
    idle_seconds: float | None = None
    # Whether silence, or a hang-up before a payment's reply, runs the last request again.
    repeats_itself: bool = False
