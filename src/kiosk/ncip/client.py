"""The `Library` port over NCIP."""

import logging
from collections.abc import Callable
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import TypeVar
from zoneinfo import ZoneInfo

from kiosk.circulation.model.answers import (
    Answer,
    Doubt,
    FailedError,
    NotApplied,
    Ok,
    Refused,
    Terms,
    Unknown,
    is_too_large,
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
)
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.ports.library import ItemId, LoanRequest, PaymentRequest, When
from kiosk.config.library import LibrarySettings
from kiosk.config.profile_keys import Profile
from kiosk.config.value_types import reveal
from kiosk.ncip.conversation import Conversation
from kiosk.ncip.endpoint import Endpoint
from kiosk.ncip.exchange import Exchanger
from kiosk.ncip.mismatches import Subject
from kiosk.ncip.patrons import Patrons
from kiosk.ncip.reading.accounts import read_hold
from kiosk.ncip.reading.agencies import read_agency, read_versions
from kiosk.ncip.reading.items import read_checked_in, read_grant, read_item_status
from kiosk.ncip.reading.values import Conventions
from kiosk.ncip.writing.messages import Message, Messages
from kiosk.ncip.writing.parts import Parties
from kiosk.transport.trace_folder import TraceFolder

_log = logging.getLogger(__name__)
T = TypeVar("T")

_MADE_UP_ID = "KIOSK-PROBE"


class NcipLibrary:
    """Opens no connection until it is asked something."""

    def __init__(
        self,
        settings: LibrarySettings,
        profile: Profile,
        *,
        station_id: str,
        home_agency: str,
        timezone: ZoneInfo,
        currency: str,
        trace_dir: Path,
    ) -> None:
        auth = settings.auth
        parties = Parties(
            from_agency=home_agency,
            to_agency=settings.agency,
            system_id=auth.system_id or (station_id if auth.system_secret else None),
            system_secret=reveal(auth.system_secret),
            agency_secret=reveal(auth.agency_secret),
        )
        trace = TraceFolder(trace_dir, settings.address) if settings.trace else None
        self.profile = profile
        self.abilities = profile.abilities
        self._exchanger = Exchanger(Endpoint(settings, profile), currency, trace)
        self._messages = Messages(profile, parties)
        self._conventions = Conventions(profile, profile.zone(timezone), currency)
        self._timeout_seconds = settings.timeout_seconds
        # Each asks for less than the one before. The balance goes last, since payments need it.
        lists = [name for name in ("list_loans", "list_fees") if getattr(profile, name)]
        lesser = (self._messages.without(*lists[: count + 1]) for count in range(len(lists)))
        self._patrons = [Patrons(each, self._conventions) for each in (self._messages, *lesser)]

    def probe(self) -> Answer[None]:
        return self._call(self._probe)

    def versions(self) -> Answer[tuple[str, ...]]:
        message = self._messages.look_up_version()
        return self._call(lambda talk: read_versions(talk.ask(message).response))

    def sign_in(self, card: str, pin: str) -> Answer[Account]:
        """With card-only sign-in, the PIN is not sent."""
        return self._account(lambda patrons, talk: patrons.sign_in(talk, card, pin))

    def find_patron(self, card: str) -> Answer[Account]:
        return self._account(lambda patrons, talk: patrons.find(talk, card), "look_up_without_pin")

    def read_account(self, patron: PatronId) -> Answer[Account]:
        return self._account(
            lambda patrons, talk: patrons.read(talk, patron), "look_up_without_pin"
        )

    def find_item(self, item: ItemId) -> Answer[ItemStatus]:
        def find(talk: Conversation) -> ItemStatus:
            subject = Subject(item=item.barcode)
            if self._messages.items_by_visible_id:
                subject = Subject(visible_item=item.barcode)
            reply = talk.ask(self._messages.look_up_item(item), subject)
            return read_item_status(reply.response, self._conventions)

        return self._call(find, "look_up_items")

    def describe_agency(self) -> Answer[Agency]:
        message = self._messages.look_up_agency()
        return self._call(lambda talk: read_agency(talk.ask(message).response), "look_up_agency")

    def check_out(self, request: LoanRequest) -> Answer[Grant]:
        def check_out(talk: Conversation) -> Grant:
            reply = talk.ask(self._messages.check_out(request), _subject(request))
            grant = read_grant(reply, self._conventions, request.when.mandated)
            if grant.due is None and not reply.is_open_ended:
                raise FailedError(unusable("its due date is not in a form that can be read"))
            return grant

        return _asking_for_terms(self._call(check_out), request.agreed)

    def renew(self, request: LoanRequest) -> Answer[Grant]:
        def renew(talk: Conversation) -> Grant:
            reply = talk.ask(self._messages.renew(request), _subject(request))
            grant = read_grant(reply, self._conventions)
            if not (reply.response.find("DateDue") or grant.pending or reply.is_open_ended):
                raise FailedError(unusable("it gives no due date", Doubt.UNPROVED))
            return grant

        return _asking_for_terms(self._call(renew, "renew"), request.agreed)

    def check_in(self, item: ItemId, when: When) -> Answer[CheckedIn]:
        def check_in(talk: Conversation) -> CheckedIn:
            reply = talk.ask(self._messages.check_in(item, when), Subject(item=item.barcode))
            return read_checked_in(reply.response, self._conventions)

        return self._call(check_in)

    def undo_check_out(self, patron: PatronId, item: ItemId) -> Answer[None]:
        subject = Subject(patron=patron.value, item=item.barcode)
        return self._change(self._messages.undo_check_out(patron, item), subject, "undo")

    def pay(self, request: PaymentRequest) -> Answer[None]:
        subject = Subject(patron=request.patron.value, aliases=request.aliases)
        return self._change(self._messages.pay(request), subject, "pay")

    def place_hold(self, patron: PatronId, item: ItemId, agreed: Terms | None) -> Answer[Hold]:
        def place(talk: Conversation) -> Hold:
            subject = Subject(patron=patron.value, item=item.barcode)
            reply = talk.ask(self._messages.place_hold(patron, item, agreed), subject)
            hold = read_hold(reply.response, self._conventions)
            if not (hold.request_id or hold.item):
                raise FailedError(unusable("it names no hold"))
            return replace(hold, item=item.barcode)

        return _asking_for_terms(self._call(place, "place_holds"), agreed)

    def change_hold(self, patron: PatronId, hold: Hold, pickup_location: str) -> Answer[None]:
        message = self._messages.change_hold(patron, hold, pickup_location)
        return self._change(message, _hold_subject(patron, hold), "change_holds")

    def cancel_hold(self, patron: PatronId, hold: Hold) -> Answer[None]:
        message = self._messages.cancel_hold(patron, hold)
        return self._change(message, _hold_subject(patron, hold), "cancel_holds")

    def report_shipped(self, item: ItemId, shipped_at: datetime, reference: str) -> Answer[None]:
        message = self._messages.report_shipped(item, shipped_at, reference)
        return self._change(message, Subject(item=item.barcode), "report_shipped")

    def close(self) -> None:
        self._exchanger.close()

    def _probe(self, talk: Conversation) -> None:
        look_ups = [self._messages.look_up_user(PatronId(_MADE_UP_ID))]
        if self._messages.cards_by_visible_id:
            look_ups.append(self._messages.look_up_user_by_visible_id(_MADE_UP_ID))
        if self.profile.look_up_items:
            look_ups.insert(0, self._messages.look_up_item(ItemId(_MADE_UP_ID)))
        if self.profile.probe_with_version:
            look_ups.insert(0, self._messages.look_up_version())
        failures = []
        for look_up in look_ups:
            answer = talk.attempt(look_up)
            if isinstance(answer, Ok):
                return
            if isinstance(answer, Refused) and answer.reason is not Reason.TRY_LATER:
                return
            failures.append(answer)
            if isinstance(answer, NotApplied) and not answer.is_about_service:
                break
        raise FailedError(failures[0])

    def _account(
        self, read: Callable[[Patrons, Conversation], Account], ability: str | None = None
    ) -> Answer[Account]:
        """An account that is too large to read is asked for again with fewer lists."""

        def read_what_fits(talk: Conversation) -> Account:
            oversize = None
            for patrons in self._patrons:
                try:
                    account = read(patrons, talk)
                except FailedError as error:
                    if oversize and talk.deadline.has_passed:
                        break
                    if not is_too_large(error.failure):
                        raise
                    oversize = error.failure
                else:
                    return replace(account, over_limit=oversize.detail) if oversize else account
            assert oversize is not None
            raise FailedError(oversize)

        return self._call(read_what_fits, ability)

    def _change(self, message: Message, subject: Subject, ability: str) -> Answer[None]:
        def change(talk: Conversation) -> None:
            talk.ask(message, subject)

        return self._call(change, ability)

    def _call(self, action: Callable[[Conversation], T], ability: str | None = None) -> Answer[T]:
        if ability and not getattr(self.profile, ability):
            return Refused(Reason.UNSUPPORTED, f"the system's profile has {ability} = false")
        talk = Conversation(self._exchanger, self.profile, self._timeout_seconds)
        try:
            return Ok(action(talk), talk.server_time)
        except FailedError as error:
            return error.failure
        except Exception as error:
            # The port never raises. The error's text could quote a PIN, so only its kind is told.
            _log.error("The NCIP client failed with %s", type(error).__name__)
            return Unknown(f"the NCIP client failed with {type(error).__name__}")


def _subject(request: LoanRequest) -> Subject:
    return Subject(patron=request.patron.value, item=request.item.barcode, aliases=request.aliases)


def _hold_subject(patron: PatronId, hold: Hold) -> Subject:
    return Subject(patron=patron.value, item=hold.item, request=hold.request_id)


def _asking_for_terms(answer: Answer[T], agreed: Terms | None) -> Answer[T]:
    """A refusal that names terms asks for agreement, unless they were agreed to already."""
    if not isinstance(answer, Refused) or answer.terms is None:
        return answer
    agreed = agreed or Terms()
    # A server may name its terms one at a time, and the next try must carry them all.
    restrictions = {each.value: each for each in (*answer.terms.restrictions, *agreed.restrictions)}
    terms = Terms(answer.terms.fee or agreed.fee, tuple(restrictions.values()))
    if terms.fee == agreed.fee and set(terms.restrictions) == set(agreed.restrictions):
        return replace(answer, terms=None)
    return replace(answer, reason=Reason.NEEDS_AGREEMENT, terms=terms)
