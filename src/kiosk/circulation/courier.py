"""Carries one entry to its library. Live and replayed entries both go this way.

The order is the promise: an entry is on disk as `unsure` before its message leaves, so that a
crash at any line leaves doubt to be settled, and never a change that nobody knows of.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from kiosk.circulation.answers import Answer, Failure, NotApplied, Ok, Refused, Unknown
from kiosk.circulation.balances import shows_payment
from kiosk.circulation.concerns import Concern
from kiosk.circulation.context import Context
from kiosk.circulation.entries import Entry, State
from kiosk.circulation.events import Action
from kiosk.circulation.libraries import Line
from kiosk.circulation.library import Library, LoanRequest, PaymentRequest, When
from kiosk.circulation.money import describe_money
from kiosk.circulation.records import Account, Grant, Hold, Returned, Route
from kiosk.circulation.refusals import Reason
from kiosk.circulation.returns import notice_to_owner

# These are refused before the system looks at the item's loan.
_HARMLESS_REFUSALS = frozenset(
    {Reason.UNKNOWN_PATRON, Reason.PATRON_BLOCKED, Reason.UNKNOWN_ITEM, Reason.UNSUPPORTED}
)


class Courier:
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
        line = self._context.libraries[draft.library]
        with self._context.presence.working_on(draft.reference) as process:
            with self._journal.transaction():
                if not line.online or (draft.card and not draft.patron):
                    return self._journal.add(keep(draft, "The library was out of reach."))
                if self._journal.is_held_back(draft) or is_outdated():
                    return self._journal.add(keep(draft, "An earlier entry must go first."))
                entry = self._journal.add(self._in_flight(self._with_due_date(draft), process))
            # The fallback due date is for the patron's receipt; only staff's choice is asked for.
            asked = replace(entry, due=draft.due)
            answer = line.tell(
                entry.action, lambda library: self._call(library, asked, mandated=False)
            )
            match answer:
                case NotApplied(detail=detail):
                    outcome = keep(replace(entry, in_doubt=False), detail)
                case Refused(reason, detail, terms) if reason is not Reason.DUPLICATE_PAYMENT:
                    outcome = entry.refused(self._time.now(), reason, detail, terms=terms)
                case _:
                    outcome = self._conclude(line, entry, answer)
            if outcome.state is State.DONE:
                # This answer may be the first news of the true time.
                outcome = replace(outcome, stamp=self._time.corrected(outcome.stamp))
            return self._record(line, outcome, answer)

    def send_late(
        self,
        entry: Entry,
        on_accepted: Callable[[Entry], Entry],
        on_refused: Callable[[Entry, Refused], Entry],
    ) -> tuple[Entry, Answer[object]]:
        """Sends a queued entry as an accomplished fact."""
        line = self._context.libraries[entry.library]
        with self._context.presence.working_on(entry.reference) as process:
            sent = self._journal.save(self._in_flight(entry, process))
            answer = line.tell(
                entry.action, lambda library: self._call(library, sent, mandated=True)
            )
            match answer:
                case NotApplied(detail=detail):
                    outcome = sent.moved(State.QUEUED, self._time.now(), detail, in_doubt=False)
                case Refused(reason) if reason is not Reason.DUPLICATE_PAYMENT:
                    outcome = on_refused(replace(sent, in_doubt=False), answer)
                case _:
                    outcome = self._conclude(line, sent, answer)
                    if outcome.state is State.DONE:
                        outcome = on_accepted(outcome)
            return self._record(line, outcome, answer), answer

    def save(self, entry: Entry) -> Entry:
        """Saves it, together with the notice to its owner if it is a return of a partner's item."""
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
                return entry.flagged(now, Concern.PAYMENT_NOT_SHOWN, detail)
            case NotApplied() | Unknown() | Refused(Reason.TRY_LATER):
                detail = "The library accepted it; the balance is still to be checked."
                return entry.moved(State.UNSURE, now, detail)
        return entry.flagged(now, Concern.PAYMENT_NOT_SHOWN, "It gives no balance to check.")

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

    def _conclude(self, line: Line, entry: Entry, answer: Ok[object] | Refused | Unknown) -> Entry:
        now = self._time.now()
        match answer:
            case Unknown(detail, misapplied=True) if not line.abilities.look_up_items:
                return entry.flagged(now, Concern.MISAPPLIED, detail)
            case Unknown(detail, misapplied=misapplied):
                tried = self._time.stamp()
                return entry.moved(State.UNSURE, now, detail, tried=tried, misapplied=misapplied)
            case Refused() if entry.action is Action.PAY:
                return entry.done(now, "The library already had this reference.")
            case Refused(detail=detail):
                return entry.flagged(now, Concern.CANNOT_TELL, detail)
        if entry.action is not Action.PAY:
            return entry.done(now, **_facts(entry, answer.value))
        patron = entry.patron
        assert patron is not None
        entry = self._journal.save(replace(entry, acknowledged=True))
        return self.check_payment(entry, line.ask(lambda library: library.read_account(patron)))

    def _record(self, line: Line, outcome: Entry, answer: Ok[object] | Failure) -> Entry:
        with self._journal.transaction():
            if (
                isinstance(answer, Refused)
                and outcome.action is Action.CHECKOUT
                and line.abilities.refusal_ends_loan
                and answer.reason not in _HARMLESS_REFUSALS
            ):
                stamp = self._time.stamp()
                side_effect = Entry(
                    Action.INSPECT, stamp, library=outcome.library, item=outcome.item
                ).flagged(stamp.at, Concern.LOAN_MAY_HAVE_ENDED, answer.detail, applied=True)
                self._journal.add(side_effect)
            return self.save(outcome)

    def _call(self, library: Library, entry: Entry, mandated: bool) -> Answer[object]:
        libraries = self._context.libraries
        item = libraries.item_id(entry.item or "", libraries[entry.library])
        when = When(entry.occurred_at, mandated)
        if entry.action is Action.CHECKIN:
            return library.check_in(item, when)
        if entry.action is Action.SHIP:
            return library.report_shipped(item, entry.occurred_at)
        patron = entry.patron
        assert patron is not None
        aliases = entry.aliases | {entry.card or patron.value}
        match entry:
            case Entry(action=Action.CHECKOUT | Action.RENEW):
                fallback_due = self._context.policy.due_date(entry.occurred_at)
                request = LoanRequest(
                    patron, item, when, entry.due, fallback_due, entry.terms, aliases
                )
                is_loan = entry.action is Action.CHECKOUT
                return library.check_out(request) if is_loan else library.renew(request)
            case Entry(action=Action.PAY, amount=amount) if amount:
                method = "card" if entry.method in {"card", "card_machine"} else "cash"
                return library.pay(
                    PaymentRequest(patron, amount, entry.reference, method, when, aliases)
                )
            case Entry(action=Action.UNDO):
                return library.undo_check_out(patron, item)
            case Entry(action=Action.HOLD):
                return library.place_hold(patron, item, entry.terms)
            case Entry(action=Action.CHANGE_HOLD, hold=Hold() as hold, destination=str(place)):
                return library.change_hold(patron, hold, place)
            case Entry(action=Action.CANCEL_HOLD, hold=Hold() as hold):
                return library.cancel_hold(patron, hold)
        raise AssertionError(f"an incomplete {entry.action} entry")


def _facts(entry: Entry, value: object) -> dict[str, Any]:
    """What the library's answer adds to the entry."""
    match value:
        case Grant(due, title, fee, pending):
            detail = "The library will decide later." if pending else ""
            title = title or entry.title
            return {"due": due, "title": title, "fee": fee, "pending": pending, "detail": detail}
        case Returned(title, route, destination, fee):
            # A partner's item goes home, whatever the library that held the loan makes of it.
            if entry.route is Route.TRANSIT:
                route, destination = entry.route, entry.destination
            title = title or entry.title
            return {"title": title, "route": route, "destination": destination, "fee": fee}
        case Hold(title=title):
            return {"hold": value, "title": title or entry.title}
    return {}
