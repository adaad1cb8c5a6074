"""The checks before a late send, so that an old event never undoes a newer one.

Each gives back the entry still `queued` and ready to send, or in the state that it belongs in.
"""

from dataclasses import replace
from datetime import timedelta

from kiosk.circulation.balances import before_from_account, shows_payment
from kiosk.circulation.current_loan import before_from_item, before_from_loan
from kiosk.circulation.model.entries import Entry, State
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.money import describe_money
from kiosk.circulation.model.records import ItemStatus, PatronId
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.ports.context import Context
from kiosk.recovery.follow_up import FollowUp
from kiosk.recovery.item_history import ItemHistory
from kiosk.recovery.lookups import Lookups


class ReplayChecks:
    def __init__(self, context: Context, lookups: Lookups, follow_up: FollowUp) -> None:
        self._context = context
        self._policy = context.policy
        self._time = context.time
        self._lookups = lookups
        self._follow_up = follow_up

    def check(self, entry: Entry) -> Entry:
        entry = self._with_true_time(replace(entry, before=None))
        can_pay = self._context.libraries[entry.library].abilities.pay
        if entry.action is Action.PAY and not (can_pay and self._policy.take_payments):
            return entry.flagged(self._time.now(), ReviewReason.PAYMENTS_OFF)
        entry = self._lookups.with_patron(entry)
        if entry.state is not State.QUEUED:
            return entry
        match entry.action:
            case Action.CHECKOUT:
                return self._checkout(entry)
            case Action.CHECKIN:
                return self._checkin(entry)
            case Action.RENEW:
                return self._renewal(entry)
            case Action.PAY:
                return self._payment(entry)
        return entry

    def _with_true_time(self, entry: Entry) -> Entry:
        stamp = self._time.corrected(entry.stamp)
        if stamp == entry.stamp:
            return entry
        due = entry.due
        if entry.action is Action.CHECKOUT and due:
            # A slow clock must not shorten the loan; a wildly fast one promised nothing real.
            fair = self._policy.due_date(stamp.at)
            wild = entry.occurred_at - stamp.at > timedelta(days=self._policy.loan_days)
            was_slow = stamp.at > entry.occurred_at
            due = fair if wild else max(due, fair) if was_slow else due
        return replace(entry, stamp=stamp, due=due)

    def _checkout(self, entry: Entry) -> Entry:
        past = ItemHistory(self._context, entry)
        if held := self._unless_overtaken(entry, past):
            return held
        status = self._lookups.loan(entry, entry.patron)
        if status is None or status.on_loan is None:
            status = self._listed_loan(entry) or status
        if status is None and self._may_end_own_loan(entry, past):
            return self._hold(entry, ReviewReason.MAY_HAVE_IT)
        if status is None or not status.on_loan:
            return _titled(entry, status)
        entry = _titled(entry, status)
        if status.borrower and entry.names_patron(status.borrower):
            # A second check-out would renew it, be refused, or on some systems end the loan.
            done = entry.done(self._time.now(), "The patron already had it.", due=status.due)
            # In a .koc file this is how a renewal looks, and it carries no date.
            promised_due = entry.due or self._policy.due_date(entry.occurred_at)
            return self._follow_up.check(done, promised_due)
        if past.began_before(status) or past.is_own_loan(status):
            return entry
        return self._hold(entry, ReviewReason.NEWER_LOAN, past.sign_of_newer_loan(status) or "")

    def _listed_loan(self, entry: Entry) -> ItemStatus | None:
        """Where a second check-out renews, the account is asked what the item does not say."""
        can = self._context.libraries[entry.library].abilities
        account = self._lookups.account(entry) if can.repeat_renews and can.list_loans else None
        if account and (loan := account.loan_of(entry.item or "")):
            return ItemStatus(loan.title, True, account.patron.value, due=loan.due)
        return None

    def _may_end_own_loan(self, entry: Entry, past: ItemHistory) -> bool:
        own = past.own
        return (
            self._context.libraries[entry.library].abilities.refusal_ends_loan
            and own is not None
            and own.checkout.card == entry.card
            and own.due is not None
            and own.due > entry.occurred_at
        )

    def _checkin(self, entry: Entry) -> Entry:
        past = ItemHistory(self._context, entry)
        status = self._lookups.loan(entry, past.lent_to)
        if status is None:
            return self._unless_overtaken(entry, past) or entry
        entry = replace(_titled(entry, status), before=before_from_item(status))
        if status.on_loan is False:
            searching = entry.other_libraries is not None
            return self._follow_up.not_on_loan(entry) if searching else entry
        if held := self._unless_overtaken(entry, past):
            return held
        sign = past.sign_of_newer_loan(status) if _may_be_on_loan(status) else None
        if sign and ReviewReason.NEWER_LOAN not in entry.overruled:
            return self._hold(entry, ReviewReason.NEWER_LOAN, sign)
        return self._with_balance(entry, status)

    def _with_balance(self, entry: Entry, status: ItemStatus) -> Entry:
        """The balance before and after shows whether a late arrival is fined."""
        before = before_from_item(status)
        if status.borrower and self._follow_up.is_late_enough_to_fine(
            entry, status.due, self._time.now()
        ):
            account = self._lookups.account(entry, PatronId(status.borrower))
            before = replace(before, owed=account.owed if account else None)
        return replace(entry, before=before)

    def _renewal(self, entry: Entry) -> Entry:
        past = ItemHistory(self._context, entry)
        if held := self._unless_overtaken(entry, past):
            return held
        status = self._lookups.item(entry)
        entry = _titled(entry, status)
        if status and (
            status.on_loan is False or (status.borrower and not entry.names_patron(status.borrower))
        ):
            return self._hold(entry, ReviewReason.LOAN_ENDED)
        is_newer = status and status.loaned_at and status.loaned_at > entry.occurred_at
        if (
            status
            and is_newer
            and not past.is_own_loan(status)
            and ReviewReason.LOAN_ENDED not in entry.overruled
        ):
            return self._hold(entry, ReviewReason.LOAN_ENDED, "Its present loan is a newer one.")
        if status and status.due:
            return self._with_balance(entry, status)
        account = self._lookups.account(entry)
        loan = account and account.loan_of(entry.item or "")
        return replace(entry, before=before_from_loan(loan)) if loan else entry

    def _payment(self, entry: Entry) -> Entry:
        account = self._lookups.account(entry)
        if account is None:
            return entry
        if shows_payment(entry, account):
            return entry.done(self._time.now(), "The account already has this reference.")
        owed, amount = account.owed, entry.amount
        entry = replace(entry, before=before_from_account(account))
        if owed and amount and (owed.currency != amount.currency or owed.minor < amount.minor):
            return self._hold(entry, ReviewReason.OVERPAYMENT, f"It owes {describe_money(owed)}.")
        return entry

    def _unless_overtaken(self, entry: Entry, past: ItemHistory) -> Entry | None:
        later = past.overtaken_by()
        if later is None or ReviewReason.OVERTAKEN in entry.overruled:
            return None
        return self._hold(entry, ReviewReason.OVERTAKEN, f"See entry {later.id}.")

    def _hold(self, entry: Entry, review_reason: ReviewReason, detail: str = "") -> Entry:
        if review_reason in entry.overruled:
            return entry
        return entry.flagged(self._time.now(), review_reason, detail)


def _titled(entry: Entry, status: ItemStatus | None) -> Entry:
    return replace(entry, title=status.title) if status and not entry.title else entry


def _may_be_on_loan(status: ItemStatus) -> bool:
    return bool(status.on_loan or status.borrower or status.due or status.loaned_at)
