"""Settles an `unsure` entry by looking. Only positive evidence allows a second send."""

from dataclasses import dataclass, field
from datetime import datetime
from enum import Enum, auto
from typing import Any

from kiosk.circulation.balances import balance_change, shows_no_payment, shows_payment
from kiosk.circulation.current_loan import before_from_item, before_from_loan
from kiosk.circulation.model.answers import Answer, Ok, Refused
from kiosk.circulation.model.entries import Before, Entry, State
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.money import describe_money
from kiosk.circulation.model.records import Account, ItemStatus
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.ports.context import Context
from kiosk.circulation.sending import Sender
from kiosk.recovery.follow_up import FollowUp
from kiosk.recovery.item_history import ItemHistory
from kiosk.recovery.lookups import Lookups

# For this long past the settling time, a returned item is taken to be still in the bin.
_IN_THE_BIN_SECONDS = 600


class _Verdict(Enum):
    HAPPENED = auto()
    DID_NOT_HAPPEN = auto()
    CANNOT_TELL = auto()


@dataclass(frozen=True, slots=True)
class _Finding:
    verdict: _Verdict
    detail: str = ""
    facts: dict[str, Any] = field(default_factory=dict)


_NO_LOOK_UP = _Finding(_Verdict.CANNOT_TELL, "The library does not show what is needed.")


class LostReplies:
    def __init__(
        self, context: Context, lookups: Lookups, follow_up: FollowUp, sender: Sender
    ) -> None:
        self._context = context
        self._time = context.time
        self._lookups = lookups
        self._follow_up = follow_up
        self._sender = sender

    def settle(self, entry: Entry) -> Entry:
        """The entry as `done`, `queued` to be sent again, or `attention`."""
        entry = self._lookups.with_patron(entry)
        if entry.state is not State.UNSURE:
            return entry
        if entry.action is Action.PAY and entry.acknowledged:
            account = self._lookups.account(entry)
            answer: Answer[Account] = Ok(account) if account else Refused(Reason.UNSUPPORTED)
            return self._sender.check_payment(entry, answer)
        finding, now = self._look(entry), self._time.now()
        if finding.verdict is _Verdict.HAPPENED:
            stamp = self._time.corrected(entry.stamp)
            done = entry.done(now, "A look-up shows it.", stamp=stamp, **finding.facts)
            return self._follow_up.check(done, promised_due=entry.due)
        if entry.misapplied:
            return entry.flagged(now, ReviewReason.MISAPPLIED)
        if entry.acknowledged:
            return entry.flagged(now, ReviewReason.NOT_CONFIRMED, finding.detail)
        if entry.restored:
            detail = "It comes from a backup or an export, and may have been sent from there."
            return entry.flagged(now, ReviewReason.CANNOT_TELL, detail)
        if finding.verdict is _Verdict.DID_NOT_HAPPEN:
            detail = "A look-up shows that it did not arrive."
            return entry.moved(State.QUEUED, now, detail, in_doubt=False)
        return entry.flagged(now, ReviewReason.CANNOT_TELL, finding.detail)

    def _look(self, entry: Entry) -> _Finding:
        match entry.action:
            case Action.CHECKOUT:
                return self._checkout(entry)
            case Action.CHECKIN:
                return self._checkin(entry)
            case Action.RENEW:
                return self._renewal(entry)
            case Action.PAY:
                return self._payment(entry)
            case Action.UNDO:
                status = self._lookups.item(entry)
                return _happened_if(status is not None and status.on_loan is False)
            case Action.HOLD | Action.CHANGE_HOLD | Action.CANCEL_HOLD:
                return self._hold(entry)
        return _NO_LOOK_UP

    def _checkout(self, entry: Entry) -> _Finding:
        status = self._lookups.loan(entry, entry.patron)
        if status and status.on_loan is False:
            return _Finding(_Verdict.DID_NOT_HAPPEN)
        title = entry.title or (status.title if status else None)
        if status and status.borrower and entry.names_patron(status.borrower):
            return _Finding(
                _Verdict.HAPPENED, facts={"due": status.due or entry.due, "title": title}
            )
        account = self._lookups.account(entry)
        if loan := account and account.loan_of(entry.item or ""):
            facts = {"due": loan.due or entry.due, "title": title or loan.title}
            return _Finding(_Verdict.HAPPENED, facts=facts)
        if status and status.borrower:
            return _Finding(_Verdict.CANNOT_TELL, "The item is on loan to somebody else.")
        return _NO_LOOK_UP

    def _checkin(self, entry: Entry) -> _Finding:
        before, past = entry.before, ItemHistory(self._context, entry)
        status = self._lookups.loan(entry, past.lent_to)
        if status is None or status.on_loan is None:
            return _NO_LOOK_UP
        if not status.on_loan:
            return _Finding(_Verdict.HAPPENED, facts={"title": entry.title or status.title})
        if before and before.on_loan is not None and _loan_of(before) != (True, None, None, None):
            same = _loan_of(before) == _loan_of(before_from_item(status))
            changed = _Finding(_Verdict.CANNOT_TELL, "The item's loan has changed since.")
            return _Finding(_Verdict.DID_NOT_HAPPEN) if same else changed
        if sign := past.sign_of_newer_loan(status):
            return _Finding(_Verdict.CANNOT_TELL, f"The item may be on a newer loan. {sign}")
        if (
            past.is_own_loan(status)
            or past.began_before(status)
            or self._is_old(entry, status, past)
        ):
            return _Finding(_Verdict.DID_NOT_HAPPEN)
        return _Finding(_Verdict.CANNOT_TELL, "It is on loan, and may have been checked out again.")

    def _is_old(self, entry: Entry, status: ItemStatus, past: ItemHistory) -> bool:
        """With no loan date: whether the open loan can only be the one that was returned."""
        policy = self._context.policy
        if status.due and status.due < entry.occurred_at:
            return True
        if status.due and past.is_due_as_if_lent_since(status.due):
            return False
        waited_seconds = self._time.seconds_since(entry.stamp)
        same_boot = entry.stamp.boot == self._time.stamp().boot
        return same_boot and waited_seconds <= policy.settle_seconds + _IN_THE_BIN_SECONDS

    def _renewal(self, entry: Entry) -> _Finding:
        before = entry.before
        after = self._loan_now(entry, before) if before and before.due else None
        if before is None or before.due is None or after is None or after.due is None:
            return _NO_LOOK_UP
        if after.borrower and not entry.names_patron(after.borrower):
            return _Finding(_Verdict.CANNOT_TELL, "The item is on loan to somebody else.")
        # A renewal on the day of the loan may leave the due date where it was.
        counted = (
            None not in {before.renewals, after.renewals} and after.renewals != before.renewals
        )
        if after.due != before.due or counted:
            return _Finding(_Verdict.HAPPENED, facts={"due": after.due})
        if None in {before.renewals, after.renewals} and not self._must_move(entry, before.due):
            detail = "Its due date is as it was, but a renewal on this system may leave it so."
            return _Finding(_Verdict.CANNOT_TELL, detail)
        return _Finding(_Verdict.DID_NOT_HAPPEN)

    def _must_move(self, entry: Entry, due: datetime) -> bool:
        """Some systems count from today, so a renewal on the day of the loan changes no date."""
        if self._context.libraries[entry.library].abilities.renewal_moves_due:
            return True
        day = self._context.policy.day_of
        return day(due) <= day(entry.occurred_at)

    def _loan_now(self, entry: Entry, before: Before) -> Before | None:
        if before.from_account:
            account = self._lookups.account(entry)
            loan = account and account.loan_of(entry.item or "")
            return before_from_loan(loan) if loan else None
        status = self._lookups.item(entry)
        return before_from_item(status) if status and status.on_loan is not False else None

    def _payment(self, entry: Entry) -> _Finding:
        account = self._lookups.account(entry)
        if account is None:
            return _NO_LOOK_UP
        if shows_payment(entry, account):
            self._sender.note_balance(entry, account)
            return _Finding(_Verdict.HAPPENED)
        change = balance_change(entry, account)
        if shows_no_payment(entry, account):
            if self._context.journal.has_billed(entry.card or "", (entry.tried or entry.stamp).at):
                return _Finding(_Verdict.CANNOT_TELL, "A fee billed since may hide it.")
            return _Finding(_Verdict.DID_NOT_HAPPEN)
        if change is None or not (entry.before and entry.before.owed and account.owed):
            return _NO_LOOK_UP
        was, now = describe_money(entry.before.owed), describe_money(account.owed)
        return _Finding(_Verdict.CANNOT_TELL, f"The balance was {was}, and is {now}.")

    def _hold(self, entry: Entry) -> _Finding:
        """A hold is never sent late, so all but its success goes to staff."""
        account = self._lookups.account(entry)
        if account is None or account.holds is None:
            return _NO_LOOK_UP
        request_id = entry.hold.request_id if entry.hold else None
        listed = [
            hold
            for hold in account.holds
            if (hold.request_id == request_id if request_id else hold.item == entry.item)
        ]
        if entry.action is Action.CHANGE_HOLD:
            return _happened_if(any(hold.pickup_location == entry.destination for hold in listed))
        return _happened_if(bool(listed) == (entry.action is Action.HOLD))


def _happened_if(shown: bool) -> _Finding:
    if shown:
        return _Finding(_Verdict.HAPPENED)
    return _Finding(_Verdict.CANNOT_TELL, "The library does not show it.")


def _loan_of(seen: Before) -> tuple[object, ...]:
    return (seen.on_loan, seen.borrower, seen.loaned_at, seen.due)
