"""The system that the demo library is playing: the standard responder, wrapped in quirks."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import UTC, tzinfo
from functools import partial
from urllib.parse import urlsplit
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from kiosk.demo.access import Access
from kiosk.demo.connection import RawRequest
from kiosk.demo.ncip.call import Call
from kiosk.demo.ncip.dialects import DIALECTS
from kiosk.demo.ncip.quirks import circulation, records, sign_in, wire
from kiosk.demo.ncip.quirks.quirk import Proceed, Quirk, Wrapper, found
from kiosk.demo.ncip.refusal import SYNTAX_ERROR, Refusal
from kiosk.demo.ncip.request import Strictness
from kiosk.demo.ncip.responder import SERVICES, Reply, refuse, respond, unsupported
from kiosk.demo.ncip.writing import VERSION_1, VERSION_2
from kiosk.demo.sip2.dialects import DIALECTS as SIP2_DIALECTS
from kiosk.demo.sip2.request import SERVICES as SIP2_SERVICES

PATRON_ENDPOINT = "/circ-patron"
_PATRON_SERVICES = ("LookupUser", "RenewItem")
_LONGEST_IDLE_SECONDS = 86_400
_VERSION_NUMBERS = {VERSION_1: 1, VERSION_2: 2}
# Outermost first.
_SERVICE_QUIRKS: dict[str, Quirk] = {**records.QUIRKS, **sign_in.QUIRKS, **circulation.QUIRKS}
# These change how a request is received, so they cannot be wrappers.
_SERVER_QUIRKS = (
    "loose-http",
    "needs-newline",
    "plain-attributes",
    "second-endpoint",
    "unchecked-xml",
)
QUIRK_NAMES = tuple(sorted((*wire.QUIRKS, *_SERVICE_QUIRKS, *_SERVER_QUIRKS)))


class System:
    """`quirks`, `missing`, `access`, `timezone` and `idle_seconds` may change while a server runs.

    A `dialect` answers in place of the standard responder, and its settings count as quirks.
    `idle_seconds` is the silence after which a SIP2 server hangs up, or repeats itself.
    """

    def __init__(
        self,
        *quirks: str,
        versions: Sequence[int] = (1, 2),
        missing: Iterable[str] = (),
        missing_in_version_1: Iterable[str] = (),
        access: Access | None = None,
        dialect: str | None = None,
        timezone: str | None = None,
        idle_seconds: float | None = None,
    ) -> None:
        self.quirks = set(quirks)
        self.versions = versions
        self.missing = set(missing)
        self.access = access or Access()
        self.dialect = dialect
        self.timezone = timezone
        self.idle_seconds = idle_seconds
        self._missing_in_version_1 = set(missing_in_version_1)
        _check_names("dialect", {dialect} if dialect else set(), (*DIALECTS, *SIP2_DIALECTS))
        _check_names("quirk", self.quirks, self._known_quirks())
        _check_names("service", self.missing, tuple(sorted({*SERVICES, *SIP2_SERVICES})))
        if idle_seconds is not None and not 0 < idle_seconds <= _LONGEST_IDLE_SECONDS:
            raise ValueError(f"The idle time must be over 0 and up to {_LONGEST_IDLE_SECONDS} s.")
        try:
            _ = self.zone
        except (ZoneInfoNotFoundError, ValueError, OSError):
            raise ValueError(f"{timezone!r} is not a time zone, such as Europe/Oslo.") from None

    @property
    def zone(self) -> tzinfo:
        if self.timezone:
            return ZoneInfo(self.timezone)
        local = self.quirks & {"local-dates", "compact-offsets"}
        return ZoneInfo(records.LOCAL_ZONE) if local else UTC

    @property
    def sip2_only(self) -> bool:
        return self.dialect in SIP2_DIALECTS

    def check_protocol(self, *, sip2: bool) -> None:
        """Raises ValueError for what would otherwise be ignored without a word."""
        if not sip2:
            if self.sip2_only or self.idle_seconds:
                what = self.dialect if self.sip2_only else "An idle time"
                raise ValueError(f"{what} needs the transport sip2 or sip2s.")
            _check_names("service", self.missing, tuple(SERVICES))
        elif not self.sip2_only and (self.dialect or self.quirks):
            raise ValueError(
                f"This system and its quirks are NCIP's. SIP2 has {', '.join(SIP2_DIALECTS)}."
            )
        elif not self.access.login_only:
            raise ValueError("Over SIP2 the only credential is basic, the login.")
        else:
            _check_names("service", self.missing, SIP2_SERVICES)

    def _known_quirks(self) -> tuple[str, ...]:
        if self.dialect in SIP2_DIALECTS:
            return SIP2_DIALECTS[self.dialect].settings
        return QUIRK_NAMES + (DIALECTS[self.dialect].settings if self.dialect else ())

    @property
    def strictness(self) -> Strictness:
        if "unchecked-xml" in self.quirks:
            return Strictness.UNCHECKED
        if "plain-attributes" in self.quirks:
            return Strictness.PLAIN_ATTRIBUTES
        return Strictness.STANDARD

    def answer(self, call: Call, raw: RawRequest) -> Reply:
        """The caller holds the library's lock."""
        call = replace(call, zone=self.zone, settings=self.quirks)
        return self._wrapped(wire.QUIRKS, call, lambda: self._admit(call, raw))

    def unsupported(self, call: Call) -> Reply:
        dialect = DIALECTS.get(self.dialect or "")
        return dialect.as_reply(dialect.unsupported(call)) if dialect else unsupported(call)

    def _admit(self, call: Call, raw: RawRequest) -> Reply:
        request, dialect = call.request, DIALECTS.get(self.dialect or "")
        if refusal := self.access.refusal(call, raw):
            return (
                dialect.as_reply(Reply(dialect.denial)) if dialect and dialect.denial else refusal
            )
        unknown = request.flaw or request.service not in SERVICES
        if not self._offers(call, raw) or (dialect and unknown):
            return self.unsupported(call)
        if request.service == "LookupVersion":
            return self._own_versions(respond(call))
        if request.version not in self.versions:
            return refuse(call, SYNTAX_ERROR, "NCIPMessage", "This version is not supported")
        if request.flaw:
            return respond(call)
        answer = dialect.respond if dialect else respond
        return self._wrapped(_SERVICE_QUIRKS, call, partial(answer, call))

    def _offers(self, call: Call, raw: RawRequest) -> bool:
        service = call.request.service
        if "second-endpoint" in self.quirks:
            for_patrons = urlsplit(raw.target or "").path.endswith(PATRON_ENDPOINT)
            if for_patrons != (service in _PATRON_SERVICES):
                return False
        if call.request.version == 1 and service in self._missing_in_version_1:
            return False
        return service not in self.missing

    def _own_versions(self, reply: Reply) -> Reply:
        for response in found(reply, "."):
            for version in response.findall("VersionSupported"):
                if _VERSION_NUMBERS[version.text or ""] not in self.versions:
                    response.remove(version)
        return reply

    def _wrapped(self, group: dict[str, Quirk], call: Call, proceed: Proceed) -> Reply:
        for name, (wrap, services) in reversed(group.items()):
            if name in self.quirks and (not services or call.request.service in services):
                proceed = partial(_run, wrap, call, proceed)
        return proceed()


def _check_names(kind: str, given: set[str], known: tuple[str, ...]) -> None:
    if unknown := sorted(given.difference(known)):
        raise ValueError(f"{unknown[0]!r} is not a {kind}. Choose from {', '.join(known)}.")


def _run(wrap: Wrapper, call: Call, proceed: Proceed) -> Reply:
    try:
        return wrap(call, proceed)
    except Refusal as refusal:
        return Reply(call.refused(refusal))
