"""What staff must hear of even though the library has the entry."""

from contextlib import suppress
from dataclasses import replace
from datetime import datetime, timedelta

from kiosk.circulation.balances import balance_change
from kiosk.circulation.model.answers import Refused
from kiosk.circulation.model.entries import Entry, State
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.records import PatronId
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.ports.context import Context
from kiosk.recovery.item_history import ItemHistory
from kiosk.recovery.lookups import Lookups, PostponedError, said

_WATCH = timedelta(days=1)


def _passed_due_date(entry: Entry, due: datetime | None, sent_at: datetime) -> bool:
    """Whether it happened in time, and the library hears of it too late."""
    return due is not None and entry.occurred_at <= due < sent_at


class FollowUp:
    def __init__(self, context: Context, lookups: Lookups) -> None:
        self._context = context
        self._policy = context.policy
        self._time = context.time
        self._lookups = lookups

    def check(self, done: Entry, promised_due: datetime | None) -> Entry:
        policy, now = self._policy, self._time.now()
        true_time = f"It happened at {policy.local(done.occurred_at)}."
        if done.action is Action.CHECKIN and done.before and done.before.on_loan is False:
            return replace(done, watch_until=now + _WATCH)
        if done.action is Action.RENEW:
            promised_due = done.before.due if done.before else None
        if promised_due and done.due and policy.day_of(done.due) < policy.day_of(promised_due):
            dates = f"Given {policy.day_of(promised_due)}, granted {policy.day_of(done.due)}."
            return done.flagged(now, ReviewReason.EARLIER_DUE, f"{dates} {true_time}")
        if done.action in {Action.CHECKIN, Action.RENEW} and self._may_be_fined(done):
            return done.flagged(now, ReviewReason.POSSIBLE_FINE, true_time)
        if done.stamp.doubtful and done.action is not Action.SHIP:
            return done.flagged(now, ReviewReason.DOUBTFUL_TIME)
        return done

    def refused(self, entry: Entry, refusal: Refused) -> Entry:
        now = self._time.now()
        searching = entry.other_libraries is not None and refusal.reason is Reason.UNKNOWN_ITEM
        if entry.action is Action.CHECKIN and (refusal.reason is Reason.NOT_ON_LOAN or searching):
            return self.not_on_loan(entry)
        if refusal.reason is Reason.TRY_LATER:
            return entry.moved(State.QUEUED, now, said(refusal))
        return entry.flagged(now, ReviewReason.REFUSED, said(refusal))

    def not_on_loan(self, entry: Entry) -> Entry:
        """Passes a check-in to the next library that may hold its loan, or starts the watch."""
        now = self._time.now()
        if entry.other_libraries:
            library, *others = entry.other_libraries
            detail = "Not on loan there; another library is asked."
            return entry.moved(
                State.QUEUED, now, detail, library=library, other_libraries=tuple(others)
            )
        libraries = self._context.libraries
        asked = libraries if entry.other_libraries is not None else [libraries[entry.library]]
        if not all(connection.abilities.believe_not_on_loan for connection in asked):
            detail = f"It was checked in at {self._policy.local(entry.occurred_at)}."
            return entry.flagged(now, ReviewReason.MAY_BE_ON_LOAN, detail)
        return entry.done(now, "It was not on loan.", watch_until=now + _WATCH)

    def look_again(self, entry: Entry) -> Entry:
        """One look at a watched check-in."""
        now = self._time.now()
        later = ItemHistory(self._context, entry).later
        handled_since = any(other.state is not State.REFUSED for other in later)
        until = entry.watch_until
        # After a long outage, a loan is far likelier to be an ordinary one.
        if handled_since or until is None or until + _WATCH < now:
            return replace(entry, watch_until=None)
        status = self._lookups.item(entry)
        if status and status.on_loan and not (status.loaned_at and status.loaned_at > until):
            detail = f"It was checked in at {self._policy.local(entry.occurred_at)}."
            return entry.flagged(now, ReviewReason.LOAN_APPEARED, detail, watch_until=None)
        return entry if now < until else replace(entry, watch_until=None)

    def is_late_enough_to_fine(self, entry: Entry, due: datetime | None, sent_at: datetime) -> bool:
        """Whether a library that ignores the true time could charge more than is fair."""
        later_day = self._policy.day_of(sent_at) > self._policy.day_of(entry.occurred_at)
        return _passed_due_date(entry, due, sent_at) or (
            later_day and (due is None or due < sent_at)
        )

    def _may_be_fined(self, entry: Entry) -> bool:
        abilities = self._context.libraries[entry.library].abilities
        if entry.tried is None or (entry.action is Action.CHECKIN and abilities.backdate_returns):
            return False
        sent_at = self._time.corrected(entry.tried).at
        due = entry.before.due if entry.before else None
        if due and not self.is_late_enough_to_fine(entry, due, sent_at):
            return False
        own = ItemHistory(self._context, entry).own
        due = due or (own.due if own else None)
        if not self.is_late_enough_to_fine(entry, due, sent_at):
            return False
        if not abilities.backdate:
            return True
        # A loan that arrived after its due date can have been fined only by this very message.
        reached = own.checkout.finished_at if own else None
        only_now = bool(reached and due and reached > due)
        has_balance = bool(entry.before and entry.before.owed)
        if _passed_due_date(entry, due, sent_at):
            if not (abilities.backdate_proved or (only_now and has_balance)):
                return True
        elif abilities.backdate_proved:
            # It may have been overdue already, and then a fine is fair.
            return False
        elif due and not (only_now or has_balance):
            return True
        return entry.fee is not None or self._balance_rose(entry)

    def _balance_rose(self, entry: Entry) -> bool:
        if entry.before is None or entry.before.owed is None or entry.before.borrower is None:
            return False
        with suppress(PostponedError):
            account = self._lookups.account(entry, PatronId(entry.before.borrower))
            return account is not None and (balance_change(entry, account) or 0) > 0
        return True
