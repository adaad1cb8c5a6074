"""Carries one entry to its library. Live and replayed entries both go this way.

The order is the promise: an entry is on disk as `unsure` before its message leaves, so that a
crash at any point leaves doubt to be settled, and never a change that nobody knows of.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import datetime

from kiosk.circulation.answered_tasks import close_answered_tasks
from kiosk.circulation.balances import shows_other_fees_paid, shows_payment
from kiosk.circulation.checkin_routing import notice_to_owner
from kiosk.circulation.current_loan import with_watch
from kiosk.circulation.known_items import note_answer, with_due_date, with_known_title
from kiosk.circulation.library_calls import send_request
from kiosk.circulation.model.answers import Answer, Doubt, NotApplied, Ok, Refused, Unknown
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.money import describe_money
from kiosk.circulation.model.records import Account, CheckedIn, Grant, Hold, Route
from kiosk.circulation.model.refusal_text import fold
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import Delivery, State
from kiosk.circulation.ports.connections import Connection, LookUp
from kiosk.circulation.ports.context import Context
from kiosk.circulation.recognition import learn_from_entry
from kiosk.circulation.refusal_effects import live_refusal, note_refusal

_CIRCULATION = frozenset({Action.CHECKOUT, Action.CHECKIN, Action.RENEW})
_WAITS_ITS_TURN = "An earlier entry must go first."


class Sender:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._journal = context.journal
        self._time = context.time

    def send_live(
        self,
        draft: Entry,
        keep: Callable[[Entry, str], Entry],
        is_outdated: Callable[[], bool] = lambda: False,
        followers: Sequence[Entry] = (),
    ) -> Entry:
        """Sends what a person is waiting for. `keep` decides on one that cannot be sent now.

        `followers` are queued behind it in the same commit, and are refused if it is.
        """
        connection = self._context.libraries[draft.library]
        draft = replace(with_known_title(self._context, draft), origin=connection.identity.origin)
        with self._context.presence.working_on(draft.reference) as process:
            with self._journal.transaction():
                if not connection.online or (draft.card and not draft.patron):
                    entry = keep(draft, "The library was out of reach.")
                elif self._is_held_back(draft) or is_outdated():
                    entry = keep(draft, _WAITS_ITS_TURN)
                else:
                    entry = self._in_flight(with_due_date(self._context, draft), process)
                entry = self._journal.add(entry)
                for follower in followers:
                    behind = replace(follower, position=entry.position)
                    self._journal.add(behind.queued(self._time.now(), _WAITS_ITS_TURN))
                if entry.state is not State.UNSURE:
                    return entry
            # The fallback due date is for the patron's receipt; only staff's choice is asked for.
            asked = replace(entry, details=draft.details)
            answer = connection.tell(
                entry.action, lambda library: send_request(self._context, library, asked, False)
            )
            match answer:
                case NotApplied(detail=detail):
                    outcome = keep(entry, detail)
                case Refused(reason) if reason is not Reason.DUPLICATE_PAYMENT:
                    outcome = live_refusal(connection, entry, answer, self._time.now())
                case _:
                    outcome = self._conclude(connection, entry, answer)
            if outcome.state is State.DONE:
                # This answer may be the first news of the true time.
                outcome = replace(outcome, stamp=self._time.corrected(outcome.stamp))
            if not (followers and outcome.state is State.REFUSED):
                return self._record(connection, asked, outcome, answer, is_live=True)
            with self._journal.transaction():
                self._refuse_too(followers, outcome)
                return self._record(connection, asked, outcome, answer, is_live=True)

    def send_late(
        self,
        entry: Entry,
        on_accepted: Callable[[Entry, object], Entry],
        on_refused: Callable[[Entry, Refused], Entry],
    ) -> tuple[Entry, Answer[object]]:
        """Sends a queued entry as an accomplished fact. `on_accepted` gets the answer's value."""
        connection = self._context.libraries[entry.library]
        with self._context.presence.working_on(entry.reference) as process:
            sent = self._journal.save(self._in_flight(entry, process))
            answer = connection.tell(
                entry.action, lambda library: send_request(self._context, library, sent, True)
            )
            match answer:
                case NotApplied(detail=detail):
                    outcome = sent.queued(self._time.now(), detail)
                case Refused(reason) if reason is not Reason.DUPLICATE_PAYMENT:
                    outcome = on_refused(sent, answer)
                case _:
                    outcome = self._conclude(connection, sent, answer)
                    is_unconfirmed = outcome.review_reason is ReviewReason.NOT_CONFIRMED
                    if outcome.state is State.DONE or is_unconfirmed:
                        value = answer.value if isinstance(answer, Ok) else None
                        outcome = on_accepted(outcome, value)
            return self._record(connection, sent, outcome, answer, is_live=False), answer

    def save(self, entry: Entry) -> Entry:
        """Saves it, together with all that follows from it at this station."""
        with self._journal.transaction():
            if notice := notice_to_owner(self._context, entry):
                self._journal.add(notice)
            close_answered_tasks(self._context, entry)
            learn_from_entry(self._context, entry)
            return self._journal.save(with_watch(self._context, entry))

    def note_balance(self, entry: Entry, account: Account | None) -> None:
        """Keeps the offline limit true, so that a paid debt is not offered for payment again."""
        if entry.card and account and account.owed:
            self._context.cards.note_owed(entry.card, account.owed)

    def _is_held_back(self, draft: Entry) -> bool:
        return self._journal.is_held_back(draft) or self._context.peers.is_held_back(draft)

    def _refuse_too(self, followers: Sequence[Entry], refused: Entry) -> None:
        for follower in followers:
            stored = self._journal.by_reference(follower.reference)
            if stored and stored.state is State.QUEUED and refused.reason:
                self._journal.save(stored.refused(self._time.now(), refused.reason, refused.detail))

    def _in_flight(self, entry: Entry, process: str) -> Entry:
        stamp, delivery = self._time.stamp(), Delivery.UNANSWERED
        return entry.moved(
            State.UNSURE, stamp.at, "Sent.", delivery=delivery, sender=process, tried=stamp
        )

    def _conclude(
        self, connection: Connection, entry: Entry, answer: Ok[object] | Refused | Unknown
    ) -> Entry:
        now = self._time.now()
        match answer:
            case Unknown(detail, misapplied=True):
                entry = replace(entry, delivery=Delivery.MISAPPLIED, tried=self._time.stamp())
                if connection.abilities.look_up_items:
                    return entry.moved(State.UNSURE, now, detail)
                return entry.flagged(now, ReviewReason.MISAPPLIED, detail)
            case Unknown(doubt=Doubt.EMPTY) if entry.action is Action.CHECKIN:
                # It is how Koha refuses a withdrawn item, and the loan stays open.
                return entry.flagged(now, ReviewReason.NOT_CONFIRMED, "The answer was empty.")
            case Unknown(doubt=Doubt.UNPROVED):
                return self._unconfirmed(connection, entry, "It gave no due date.")
            case Unknown(doubt=Doubt.UNUSABLE) if (
                entry.action is Action.RENEW and connection.abilities.fails_after_renewing
            ):
                detail = "This system answers with an error page when it has renewed."
                return self._unconfirmed(connection, entry, detail)
            case Ok() if entry.action in _CIRCULATION and not connection.abilities.believe_done:
                detail = "This system also confirms what it has not done."
                return self._unconfirmed(connection, entry, detail)
            case Unknown(detail):
                return entry.moved(State.UNSURE, now, detail, tried=self._time.stamp())
            case Refused() if entry.action is Action.PAY:
                return entry.done(now, "The library already had this reference.")
            case Refused(detail=detail):
                return entry.flagged(now, ReviewReason.CANNOT_TELL, detail)
        if entry.action is Action.PAY:
            return self._checked_payment(connection, entry)
        entry = _with_answer(entry, answer.value)
        return entry.done(now, "The library will decide later." if entry.is_pending else "")

    def _checked_payment(self, connection: Connection, entry: Entry) -> Entry:
        patron = entry.patron
        assert patron is not None
        entry = self._journal.save(replace(entry, delivery=Delivery.ACKNOWLEDGED))
        answer = connection.ask(LookUp.ACCOUNT, lambda library: library.read_account(patron))
        match answer:
            case NotApplied() | Unknown() | Refused(Reason.TRY_LATER):
                detail = "The library accepted it; the balance is still to be checked."
                return entry.moved(State.UNSURE, self._time.now(), detail)
        account = answer.value if isinstance(answer, Ok) else None
        if account and shows_payment(entry, account):
            self.note_balance(entry, account)
            return reviewed_payment(entry.done(self._time.now()), account, self._time.now())
        return entry.flagged(self._time.now(), why_not_shown(account), balance_of(account))

    def _unconfirmed(self, connection: Connection, entry: Entry, detail: str) -> Entry:
        """A yes that proves nothing. It is never sent again, whatever a look-up shows."""
        now, entry = self._time.now(), replace(entry, delivery=Delivery.ACKNOWLEDGED)
        if connection.abilities.look_up_items or connection.abilities.list_loans:
            return entry.moved(State.UNSURE, now, detail)
        return entry.flagged(now, ReviewReason.NOT_CONFIRMED, detail)

    def _record(
        self,
        connection: Connection,
        asked: Entry,
        outcome: Entry,
        answer: Answer[object],
        is_live: bool,
    ) -> Entry:
        context = self._context
        note_answer(context, asked, answer, is_live)
        with self._journal.transaction():
            if isinstance(answer, Refused):
                note_refusal(context, connection, outcome, answer, is_live)
            elif isinstance(answer, Ok) and outcome.action is Action.CHECKOUT:
                if is_live:
                    context.cards.note_refusal(outcome.card or "", None, self._time.now())
                self._note_loan_period(asked, outcome)
            return self.save(outcome)

    def _note_loan_period(self, asked: Entry, granted: Entry) -> None:
        """Only a date that the library chose says anything of its rules."""
        day, now = self._context.policy.day_of, self._time.now()
        if not (granted.applied and granted.due) or (
            asked.due and day(asked.due) == day(granted.due)
        ):
            return
        # A late loan may be counted from either day.
        for start in {day(now), day(granted.occurred_at)}:
            if (days := (day(granted.due) - start).days) >= 0:
                self._context.loans.note_loan_period(granted.library, days, now)


def balance_of(account: Account | None) -> str:
    if account and account.owed:
        return f"The balance is {describe_money(account.owed)}."
    return "It gives no balance to check."


def reviewed_payment(paid: Entry, account: Account | None, now: datetime) -> Entry:
    """A payment that has arrived, with any work for staff that the account then shows."""
    if shows_other_fees_paid(paid, account):
        paid = replace(paid, follow_ups=paid.follow_ups | {ReviewReason.OTHER_FEES_PAID})
    # Another station may have taken the same debt between our look and our payment.
    if _is_in_credit(account) and ReviewReason.OVERPAYMENT not in paid.overruled:
        return paid.flagged(now, ReviewReason.OVERPAID, balance_of(account))
    return paid


def why_not_shown(account: Account | None) -> ReviewReason:
    """For a payment that was accepted, though the balance has not fallen by just that much."""
    return ReviewReason.OVERPAID if _is_in_credit(account) else ReviewReason.PAYMENT_NOT_SHOWN


def _is_in_credit(account: Account | None) -> bool:
    return account is not None and account.owed is not None and account.owed.minor < 0


def _with_answer(entry: Entry, value: object) -> Entry:
    """The entry with what the library's answer adds to it."""
    match value:
        case Grant(due, title, fee, pending):
            entry = entry.with_details(due=due, fee=fee, pending=pending)
        case CheckedIn(title, route, destination, fee) if entry.action is Action.CHECKIN:
            was_free = value.was_not_on_loan or bool(entry.before and entry.before.on_loan is False)
            entry = entry.with_details(fee=fee, found_no_loan=was_free)
            # A partner's item goes home, whatever the library that held the loan makes of it.
            if entry.route is not Route.TRANSIT:
                entry = entry.with_details(route=route, destination=destination)
        case Hold(title=title):
            entry = entry.with_details(hold=value)
        case _:
            return entry
    # The catalogue's may go on to name the volume.
    is_fuller = fold(entry.title).startswith(fold(title))
    return replace(entry, title=entry.title if entry.title and is_fuller else title)
