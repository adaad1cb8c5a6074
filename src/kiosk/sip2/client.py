"""The `Library` port over SIP2."""

import logging
from collections.abc import Callable
from contextlib import ExitStack, suppress
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path
from typing import TypeVar
from zoneinfo import ZoneInfo

from kiosk.circulation.model.answers import (
    Answer,
    Doubt,
    FailedError,
    NotApplied,
    Obstacle,
    Ok,
    Refused,
    Terms,
    Unknown,
    unusable,
)
from kiosk.circulation.model.records import (
    Account,
    Agency,
    CheckedIn,
    Grant,
    Hold,
    ItemStatus,
    PatronId,
    Route,
)
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.ports.library import ItemId, LoanRequest, PaymentRequest, When
from kiosk.config.library import LibrarySettings
from kiosk.config.profile_keys import Profile
from kiosk.config.value_types import reveal
from kiosk.sip2.conversation import Conversation
from kiosk.sip2.items import (
    is_unknown_item,
    read_checked_in,
    read_fee,
    read_grant,
    read_item_status,
    read_title,
)
from kiosk.sip2.patrons import Patrons
from kiosk.sip2.refusals import explanation_in, fee_asked, reason_for
from kiosk.sip2.reply import Reply
from kiosk.sip2.requests import Identity, Request, Requests
from kiosk.sip2.session_pool import SessionPool
from kiosk.sip2.values import Conventions
from kiosk.transport.scrubbing import scrub
from kiosk.transport.trace_folder import TraceFolder
from kiosk.transport.wire import Deadline

_log = logging.getLogger(__name__)
T = TypeVar("T")

_MADE_UP_ID = "KIOSK-PROBE"


@dataclass(frozen=True, slots=True)
class ServerStatus:
    version: str
    # As it reads in the configured zone, however unlikely.
    time: datetime | None
    checks_out: bool
    checks_in: bool


class Sip2Library:
    """Opens no connection until it is asked something."""

    def __init__(
        self,
        settings: LibrarySettings,
        profile: Profile,
        *,
        timezone: ZoneInfo,
        currency: str,
        trace_dir: Path,
    ) -> None:
        auth = settings.auth
        self.profile = profile
        self.abilities = profile.abilities
        self._identity = Identity(
            settings.agency,
            settings.location or settings.agency,
            auth.username,
            reveal(auth.password),
            reveal(auth.terminal_password),
        )
        self._conventions = Conventions(profile, profile.zone(timezone), currency)
        self._requests = Requests(self._identity, self._conventions, lambda: datetime.now(UTC))
        trace = TraceFolder(trace_dir, settings.address) if settings.trace else None
        self._pool = SessionPool(settings, profile, self._requests, trace)
        self._patrons = Patrons(self._requests, self._conventions)
        self._timeout_seconds = settings.timeout_seconds

    def probe(self) -> Answer[None]:
        def probe(talk: Conversation) -> None:
            if not talk.ask(self._requests.status()).is_ok:
                raise FailedError(NotApplied(Obstacle.OUTAGE, "the library says it is off-line"))
            # A server answers a status by itself, also when the system behind it is down.
            talk.ask(self._requests.patron(_MADE_UP_ID), aliases=None)

        return self._call(probe)

    def status(self) -> Answer[ServerStatus]:
        def read(talk: Conversation) -> ServerStatus:
            reply = talk.ask(self._requests.status())
            version = "".join(filter(lambda c: c in "0123456789.", reply.fixed["version"]))
            checks_out, checks_in = reply.says_yes("check_out"), reply.says_yes("check_in")
            time = self._conventions.time_of(reply)
            return ServerStatus(version, time, checks_out, checks_in)

        return self._call(read)

    def sign_in(self, card: str, pin: str) -> Answer[Account]:
        """With card-only sign-in, the PIN is not sent."""
        return self._call(lambda talk: self._patrons.sign_in(talk, card, pin))

    def find_patron(self, card: str) -> Answer[Account]:
        return self._call(lambda talk: self._patrons.find(talk, card), "look_up_without_pin")

    def read_account(self, patron: PatronId) -> Answer[Account]:
        return self.find_patron(patron.value)

    def find_item(self, item: ItemId) -> Answer[ItemStatus]:
        def find(talk: Conversation) -> ItemStatus:
            return read_item_status(self._item(talk, item.barcode), self._conventions)

        return self._call(find, "look_up_items")

    def describe_agency(self) -> Answer[Agency]:
        def describe(talk: Conversation) -> Agency:
            return Agency(talk.ask(self._requests.status()).one("AM"))

        return self._call(describe, "look_up_agency")

    def check_out(self, request: LoanRequest) -> Answer[Grant]:
        def check_out(talk: Conversation) -> Grant:
            message = self._requests.check_out(request)
            reply = self._change(talk, message, request.aliases, request.agreed)
            grant = read_grant(reply, self._conventions)
            if reply.one("AH") is None and self.profile.look_up_items:
                # Koha gives no due date for a replayed loan. The loan stands whatever this finds.
                with suppress(FailedError):
                    return self._completed(grant, self._item(talk, request.item.barcode), request)
            return grant

        return self._call(check_out)

    def renew(self, request: LoanRequest) -> Answer[Grant]:
        def renew(talk: Conversation) -> Grant:
            message = self._requests.renew(request)
            reply = self._change(talk, message, request.aliases, request.agreed)
            if reply.one("AH") is None:
                raise FailedError(unusable("it gives no due date", Doubt.UNPROVED))
            return read_grant(reply, self._conventions)

        return self._call(renew, "renew")

    def check_in(self, item: ItemId, when: When) -> Answer[CheckedIn]:
        def check_in(talk: Conversation) -> CheckedIn:
            request = self._requests.check_in(item.barcode, when)
            reply = talk.ask(request)
            returned = read_checked_in(reply, self._conventions, self._identity.location)
            if reply.is_ok:
                says_so = reason_for(reply) is Reason.NOT_ON_LOAN and not returned.names_borrower
                return replace(returned, was_not_on_loan=returned.was_not_on_loan or says_so)
            refusal = self._refusal(talk, request, reply, None)
            # Koha traps a hold for an item that was not on loan, and calls that a failure.
            is_routed = returned.route in (Route.HOLD, Route.TRANSIT)
            if refusal.reason is Reason.NOT_ON_LOAN and is_routed:
                return replace(returned, was_not_on_loan=True)
            raise FailedError(refusal)

        return self._call(check_in)

    def undo_check_out(self, patron: PatronId, item: ItemId) -> Answer[None]:
        now = When(datetime.now(UTC))
        return self._do(lambda: self._requests.check_in(item.barcode, now, cancel=True), "undo")

    def pay(self, request: PaymentRequest) -> Answer[None]:
        return self._do(lambda: self._requests.pay(request), "pay", request.aliases)

    def place_hold(self, patron: PatronId, item: ItemId, agreed: Terms | None) -> Answer[Hold]:
        def place(talk: Conversation) -> Hold:
            request = self._requests.hold("+", patron.value, item.barcode, None, agreed)
            reply = self._change(talk, request, agreed=agreed)
            return Hold(item=item.barcode, title=read_title(reply), pickup_location=reply.one("BS"))

        return self._call(place, "place_holds")

    def change_hold(self, patron: PatronId, hold: Hold, pickup_location: str) -> Answer[None]:
        card, item = patron.value, hold.item or ""
        return self._do(
            lambda: self._requests.hold("*", card, item, pickup_location), "change_holds"
        )

    def cancel_hold(self, patron: PatronId, hold: Hold) -> Answer[None]:
        card, item = patron.value, hold.item or ""
        return self._do(lambda: self._requests.hold("-", card, item, None), "cancel_holds")

    def report_shipped(self, item: ItemId, shipped_at: datetime, reference: str) -> Answer[None]:
        return Refused(Reason.UNSUPPORTED, "SIP2 has no shipping notice")

    def close(self) -> None:
        self._pool.close()

    def _item(self, talk: Conversation, barcode: str) -> Reply:
        reply = talk.ask(self._requests.item(barcode))
        if is_unknown_item(reply):
            raise FailedError(Refused(Reason.UNKNOWN_ITEM, "the library does not know the item"))
        return reply

    def _completed(self, grant: Grant, item: Reply, request: LoanRequest) -> Grant:
        """An item's fee was charged if the loan was forced past the question."""
        fee = read_fee(item, self._conventions) if request.when.mandated else None
        due = read_item_status(item, self._conventions).due
        return replace(grant, due=due, fee=grant.fee or fee)

    def _change(
        self,
        talk: Conversation,
        request: Request,
        aliases: frozenset[str] = frozenset(),
        agreed: Terms | None = None,
    ) -> Reply:
        reply = talk.ask(request, aliases)
        if not reply.is_ok:
            raise FailedError(self._refusal(talk, request, reply, agreed))
        return reply

    def _refusal(
        self, talk: Conversation, request: Request, reply: Reply, agreed: Terms | None
    ) -> Refused:
        me, reason, item = self._identity, reason_for(reply), request.fields.get("AB")
        detail = scrub(explanation_in(reply), [me.password, me.terminal_password, *reply.all("AA")])
        if (fee := fee_asked(reply, self._conventions)) and not (agreed and agreed.fee):
            return Refused(Reason.NEEDS_AGREEMENT, detail, Terms(fee))
        if item and reason is Reason.OTHER and not read_title(reply) and self.profile.look_up_items:
            # Evergreen's mediator refuses an unknown item without a word.
            with suppress(FailedError):
                if is_unknown_item(talk.ask(self._requests.item(item))):
                    reason = Reason.UNKNOWN_ITEM
        return Refused(reason, detail)

    def _do(
        self, request: Callable[[], Request], ability: str, aliases: frozenset[str] = frozenset()
    ) -> Answer[None]:
        def change(talk: Conversation) -> None:
            self._change(talk, request(), aliases)

        return self._call(change, ability)

    def _call(self, action: Callable[[Conversation], T], ability: str | None = None) -> Answer[T]:
        if ability and not getattr(self.profile, ability):
            return Refused(Reason.UNSUPPORTED, f"the system's profile has {ability} = false")
        deadline = Deadline(self._timeout_seconds)
        with ExitStack() as closing:
            talk = Conversation(self._pool, self._conventions, deadline, closing)
            try:
                return Ok(action(talk), talk.server_time, talk.is_zone_in_doubt)
            except FailedError as error:
                if isinstance(error.failure, Refused):
                    return replace(error.failure, server_time=talk.server_time)
                return error.failure
            except Exception as error:
                # The port never raises. The error's text could quote a PIN, so it is not told.
                _log.error("The SIP2 client failed with %s", type(error).__name__)
                return Unknown(f"the SIP2 client failed with {type(error).__name__}")
