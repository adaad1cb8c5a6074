"""Carries one entry to its library. Live and replayed entries both go this way.

The order is the promise: an entry is on disk as `unsure` before its message leaves, so that a
crash at any point leaves doubt to be settled, and never a change that nobody knows of.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from kiosk.circulation.balances import shows_payment
from kiosk.circulation.checkin_routing import notice_to_owner
from kiosk.circulation.library_calls import send_request
from kiosk.circulation.model.answers import Answer, Doubt, NotApplied, Ok, Refused, Unknown
from kiosk.circulation.model.entries import Entry, State
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.money import describe_money
from kiosk.circulation.model.records import Account, CheckedIn, Grant, Hold, Route
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.ports.connections import Connection, LookUp
from kiosk.circulation.ports.context import Context
from kiosk.circulation.refusal_effects import live_refusal, note_refusal

_CIRCULATION = frozenset({Action.CHECKOUT, Action.CHECKIN, Action.RENEW})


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
    ) -> Entry:
        """Sends what a person is waiting for. `keep` decides on one that cannot be sent now."""
        connection = self._context.libraries[draft.library]
        with self._context.presence.working_on(draft.reference) as process:
            with self._journal.transaction():
                if not connection.online or (draft.card and not draft.patron):
                    return self._journal.add(keep(draft, "The library was out of reach."))
                if self._journal.is_held_back(draft) or is_outdated():
                    return self._journal.add(keep(draft, "An earlier entry must go first."))
                entry = self._journal.add(self._in_flight(self._with_due_date(draft), process))
            # The fallback due date is for the patron's receipt; only staff's choice is asked for.
            asked = replace(entry, due=draft.due)
            answer = connection.tell(
                entry.action, lambda library: send_request(self._context, library, asked, False)
            )
            match answer:
                case NotApplied(detail=detail):
                    outcome = keep(replace(entry, in_doubt=False), detail)
                case Refused(reason) if reason is not Reason.DUPLICATE_PAYMENT:
                    outcome = live_refusal(connection, entry, answer, self._time.now())
                case _:
                    outcome = self._conclude(connection, entry, answer)
            if outcome.state is State.DONE:
                # This answer may be the first news of the true time.
                outcome = replace(outcome, stamp=self._time.corrected(outcome.stamp))
            return self._record(connection, outcome, answer, is_live=True)

    def send_late(
        self,
        entry: Entry,
        on_accepted: Callable[[Entry], Entry],
        on_refused: Callable[[Entry, Refused], Entry],
    ) -> tuple[Entry, Answer[object]]:
        """Sends a queued entry as an accomplished fact."""
        connection = self._context.libraries[entry.library]
        with self._context.presence.working_on(entry.reference) as process:
            sent = self._journal.save(self._in_flight(entry, process))
            answer = connection.tell(
                entry.action, lambda library: send_request(self._context, library, sent, True)
            )
            match answer:
                case NotApplied(detail=detail):
                    outcome = sent.moved(State.QUEUED, self._time.now(), detail, in_doubt=False)
                case Refused(reason) if reason is not Reason.DUPLICATE_PAYMENT:
                    outcome = on_refused(replace(sent, in_doubt=False), answer)
                case _:
                    outcome = self._conclude(connection, sent, answer)
                    if outcome.state is State.DONE:
                        outcome = on_accepted(outcome)
            return self._record(connection, outcome, answer, is_live=False), answer

    def save(self, entry: Entry) -> Entry:
        """Saves it, together with the notice to its owner if it checks in a partner's item."""
        with self._journal.transaction():
            if notice := notice_to_owner(self._context, entry):
                self._journal.add(notice)
            return self._journal.save(entry)

    def check_payment(self, entry: Entry, answer: Answer[Account]) -> Entry:
        """Judges a payment that was answered with success, since some systems only pretend."""
        now = self._time.now()
        match answer:
            case Ok(account) if shows_payment(entry, account):
                self.note_balance(entry, account)
                return entry.done(now)
            case Ok(Account(owed=owed)) if owed:
                detail = f"The balance is {describe_money(owed)}."
                return entry.flagged(now, ReviewReason.PAYMENT_NOT_SHOWN, detail)
            case NotApplied() | Unknown() | Refused(Reason.TRY_LATER):
                detail = "The library accepted it; the balance is still to be checked."
                return entry.moved(State.UNSURE, now, detail)
        return entry.flagged(now, ReviewReason.PAYMENT_NOT_SHOWN, "It gives no balance to check.")

    def note_balance(self, entry: Entry, account: Account) -> None:
        """Keeps the offline limit true, so that a paid debt is not offered for payment again."""
        if entry.card and account.owed:
            self._context.cards.note_owed(entry.card, account.owed)

    def _in_flight(self, entry: Entry, process: str) -> Entry:
        stamp = self._time.stamp()
        return entry.moved(
            State.UNSURE, stamp.at, "Sent.", sender=process, tried=stamp, in_doubt=True
        )

    def _with_due_date(self, draft: Entry) -> Entry:
        if draft.action is Action.CHECKOUT and draft.due is None:
            return replace(draft, due=self._context.policy.due_date(draft.occurred_at))
        return draft

    def _conclude(
        self, connection: Connection, entry: Entry, answer: Ok[object] | Refused | Unknown
    ) -> Entry:
        now = self._time.now()
        match answer:
            case Unknown(detail, misapplied=True) if not connection.abilities.look_up_items:
                return entry.flagged(now, ReviewReason.MISAPPLIED, detail)
            case Unknown(doubt=Doubt.EMPTY) if entry.action is Action.CHECKIN:
                # It is how Koha refuses a withdrawn item, and the loan stays open.
                return entry.flagged(now, ReviewReason.NOT_CONFIRMED, "The answer was empty.")
            case Unknown(doubt=Doubt.UNPROVED):
                return self._unconfirmed(connection, entry, "It gave no due date.")
            case Unknown(misapplied=False, doubt=Doubt.UNUSABLE) if (
                entry.action is Action.RENEW and connection.abilities.fails_after_renewing
            ):
                detail = "This system answers with an error page when it has renewed."
                return self._unconfirmed(connection, entry, detail)
            case Ok() if entry.action in _CIRCULATION and not connection.abilities.believe_done:
                detail = "This system also confirms what it has not done."
                return self._unconfirmed(connection, entry, detail)
            case Unknown(detail, misapplied=misapplied):
                tried = self._time.stamp()
                return entry.moved(State.UNSURE, now, detail, tried=tried, misapplied=misapplied)
            case Refused() if entry.action is Action.PAY:
                return entry.done(now, "The library already had this reference.")
            case Refused(detail=detail):
                return entry.flagged(now, ReviewReason.CANNOT_TELL, detail)
        if entry.action is not Action.PAY:
            return entry.done(now, **_facts(entry, answer.value))
        patron = entry.patron
        assert patron is not None
        entry = self._journal.save(replace(entry, acknowledged=True))
        account = connection.ask(LookUp.ACCOUNT, lambda library: library.read_account(patron))
        return self.check_payment(entry, account)

    def _unconfirmed(self, connection: Connection, entry: Entry, detail: str) -> Entry:
        """A yes that proves nothing. It is never sent again, whatever a look-up shows."""
        now = self._time.now()
        if connection.abilities.look_up_items or connection.abilities.list_loans:
            return entry.moved(State.UNSURE, now, detail, acknowledged=True)
        return entry.flagged(now, ReviewReason.NOT_CONFIRMED, detail, acknowledged=True)

    def _record(
        self, connection: Connection, outcome: Entry, answer: Answer[object], is_live: bool
    ) -> Entry:
        with self._journal.transaction():
            if isinstance(answer, Refused):
                note_refusal(self._context, connection, outcome, answer, is_live)
            elif isinstance(answer, Ok) and is_live and outcome.action is Action.CHECKOUT:
                self._context.cards.note_refusal(outcome.card or "", None, self._time.now())
            return self.save(outcome)


def _facts(entry: Entry, value: object) -> dict[str, Any]:
    """What the library's answer adds to the entry."""
    match value:
        case Grant(due, title, fee, pending):
            detail = "The library will decide later." if pending else ""
            title = title or entry.title
            return {"due": due, "title": title, "fee": fee, "pending": pending, "detail": detail}
        case CheckedIn(title, route, destination, fee):
            # A partner's item goes home, whatever the library that held the loan makes of it.
            if entry.route is Route.TRANSIT:
                route, destination = entry.route, entry.destination
            title = title or entry.title
            return {"title": title, "route": route, "destination": destination, "fee": fee}
        case Hold(title=title):
            return {"hold": value, "title": title or entry.title}
    return {}
