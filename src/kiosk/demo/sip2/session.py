"""What a SIP2 connection remembers: its login, and its last request and reply."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from datetime import datetime

from kiosk.demo.books.library import DemoLibrary
from kiosk.demo.sip2.call import Call, HangUp
from kiosk.demo.sip2.dialects import DIALECTS
from kiosk.demo.sip2.request import Request, checksum
from kiosk.demo.sip2.standard import STANDARD
from kiosk.demo.system import System

_REFUSALS = ("100", "120", "160", "300", "36N", "38N", "660", "940", "96")


@dataclass(frozen=True, slots=True)
class Reply:
    """With no text, nothing is sent."""

    text: str = ""
    sequence: str | None = None
    checked: bool = False
    closes: bool = False

    @property
    def outcome(self) -> str | None:
        if not self.text:
            return None
        if self.text.startswith("18"):
            return "refused" if "|AJ|" in self.text else "ok"
        not_known = self.text.startswith(("24", "64")) and "|BLN|" in self.text
        return "refused" if not_known or self.text.startswith(_REFUSALS) else "ok"


class Session:
    def __init__(self, library: DemoLibrary, system: System) -> None:
        self.library = library
        self.system = system
        self.dialect = DIALECTS.get(system.dialect or "", STANDARD)
        self._logged_in = False
        self._last_trailer: tuple[str | None, int | None] | None = None
        self._last_reply = Reply("96")

    def answer(self, request: Request, now: datetime, missing: Collection[str] = ()) -> Reply:
        """`missing` names more services to do without, for this request."""
        try:
            with self.library.lock:
                reply = self._answer(self.call(request, now, missing))
        except HangUp:
            return Reply(closes=True)
        if reply.text:
            self._last_reply = reply
        if reply.text in ("", "96"):
            # The next request cannot be a repeat of one that was carried out.
            self._last_trailer = None
        return reply

    def call(self, request: Request, now: datetime, missing: Collection[str] = ()) -> Call:
        system, escape = self.system, self.dialect.pipe_escape
        missing = {*system.missing, *missing}
        return Call(self.library, request, now, system.zone, system.quirks, missing, escape)

    def reply_to(self, request: Request, text: str) -> Reply:
        if self.dialect.checksums and request.checksum is not None:
            return Reply(text, request.sequence, checked=True)
        return Reply(text)

    def refuse_login(self, request: Request) -> Reply:
        self._logged_in = False
        if request.service != "Login":
            return Reply(closes=True)
        return replace(self.reply_to(request, "940"), closes=True)

    def write(self, reply: Reply) -> bytes:
        settings, text = self.system.quirks, reply.text
        if reply.checked:
            text += f"AY{reply.sequence}AZ" if reply.sequence else "AZ"
        data, total = self.dialect.encode(text, settings)
        if reply.checked:
            data += f"{checksum(total):04X}".encode()
        # Even a server that ends its replies in CR LF sends this one with a bare CR.
        return data + (b"\r" if reply.text == "96" else self.dialect.terminator(settings))

    def _answer(self, call: Call) -> Reply:
        request, dialect = call.request, self.dialect
        login = self.system.access.basic
        if (login or dialect.needs_login) and not self._logged_in and request.service != "Login":
            raise HangUp
        if (dialect.checksums and request.corrupt) or (
            dialect.checks_length and not request.complete
        ):
            return Reply("96", checked=request.checksum is not None)
        if not request.service or request.service in call.missing:
            return self._unknown()
        if request.service == "Resend":
            return self._resend()
        trailer, previous = (request.sequence, request.checksum), self._last_trailer
        self._last_trailer = trailer
        if dialect.detects_repeats and request.sequence and trailer == previous:
            return self._last_reply
        if request.service == "Login":
            self._logged_in = login in (None, (request["CN"], request["CO"]))
            return self.reply_to(request, "941") if self._logged_in else self.refuse_login(request)
        return self.reply_to(request, dialect.handlers[request.code](call))

    def _unknown(self) -> Reply:
        if self.dialect.unknown_message == "close":
            raise HangUp
        return Reply("96" if self.dialect.unknown_message == "96" else "")

    def _resend(self) -> Reply:
        if self.dialect.resend == "close":
            raise HangUp
        if self.dialect.resend == "renumbered" and self._last_reply.sequence:
            return replace(self._last_reply, sequence="0")
        return self._last_reply
