"""Whether the loan that an item is on now may have begun after an old event."""

from datetime import datetime, time, timedelta

from kiosk.circulation.current_loan import OwnLoan, own_loan
from kiosk.circulation.model.entries import Entry, State, item_lane
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.policy import Policy
from kiosk.circulation.model.records import ItemStatus, PatronId
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.ports.context import Context

# How far the library's clock and ours may differ without our noticing.
_CLOCK_SLACK = timedelta(seconds=10)
_SLACK_IF_DUE_AS_GRANTED = timedelta(minutes=10)


class ItemHistory:
    """What this station knows of an entry's item, before and after that entry."""

    def __init__(self, context: Context, entry: Entry) -> None:
        self._policy = context.policy
        self._entry = entry
        self._time = context.time
        self._now = context.time.now()
        order = (entry.position, entry.id)
        lane = context.journal.lane(item_lane(entry.item or ""))
        lane = [other for other in lane if other.library == entry.library]
        earlier = [other for other in lane if (other.position, other.id) < order]
        self.own: OwnLoan | None = own_loan([e for e in earlier if e.state is not State.REFUSED])
        self.later = [other for other in lane if (other.position, other.id) > order]

    @property
    def lent_to(self) -> PatronId | None:
        return self.own.checkout.patron if self.own else None

    def overtaken_by(self) -> Entry | None:
        """A later event that the library may have. Only an import or a back-date meets one."""
        for other in self.later:
            found_returned = other.action is Action.CHECKIN and other.reason is Reason.NOT_ON_LOAN
            if other.applied or other.in_doubt or found_returned:
                return other
        return None

    def is_own_loan(self, status: ItemStatus) -> bool:
        """Positive evidence that the open loan is the one this station made."""
        own = self.own
        if own is None or not own.checkout.applied or not self._same_borrower(own, status):
            return False
        if status.loaned_at:
            return status.loaned_at <= self._latest_date_of(own, status)
        if status.due and own.due:
            if status.borrower is None and status.due > own.due:
                return False
            return self._policy.day_of(status.due) == self._policy.day_of(own.due)
        return status.borrower is not None and status.due is None

    def began_before(self, status: ItemStatus, margin: timedelta = timedelta()) -> bool:
        """Positive evidence, from the loan date, that the open loan is older than the entry."""
        if status.loaned_at is None or self._entry.stamp.doubtful:
            return False
        return _latest_reading(status.loaned_at, self._policy) <= self._entry.occurred_at - margin

    def sign_of_newer_loan(self, status: ItemStatus) -> str | None:
        """A sentence for staff, if there is any such sign."""
        policy, at = self._policy, self._entry.occurred_at
        if self.is_own_loan(status):
            return None
        if self._entry.stamp.doubtful:
            return "The kiosk's clock was wrong, so their order is not known."
        if status.loaned_at and status.loaned_at > at:
            return f"That loan is dated {policy.local(status.loaned_at)}."
        if self.own and not self._same_borrower(self.own, status):
            if self.began_before(status, margin=timedelta(minutes=5)):
                return None
            return "Its borrower is not the one that this station checked it out to."
        if status.due and not self.began_before(status) and self._is_due_too_late(status.due):
            return f"That loan is due {policy.local(status.due)}, as a later one would be."
        return None

    def is_due_as_if_lent_since(self, due: datetime) -> bool:
        """Whether a loan of a usual length, made between the entry and now, is due just then."""
        policy, at = self._policy, self._entry.occurred_at
        return any(
            at + period < due <= policy.end_of_open_day(policy.day_of(self._now) + period)
            for period in map(timedelta, {policy.loan_days, policy.longest_loan_days})
        )

    def _latest_date_of(self, own: OwnLoan, status: ItemStatus) -> datetime:
        """A replayed loan reached the library late, and most record that as its date."""
        sent, at = own.checkout, self._entry.occurred_at
        if sent.tried is None:
            return at
        settled = self._time.corrected(sent.tried).at + timedelta(0, self._policy.settle_seconds)
        reached = min(settled, sent.finished_at or settled)
        # A due date that was only looked up afterwards may be the newer loan's own.
        as_granted = reached < settled and status.due == own.due
        slack = _SLACK_IF_DUE_AS_GRANTED if as_granted else _CLOCK_SLACK
        return reached + slack if reached > at else at

    def _is_due_too_late(self, due: datetime) -> bool:
        policy, at = self._policy, self._entry.occurred_at
        day = policy.day_of
        if self.own and self.own.due and due > self.own.due:
            # Our loan's date has moved to one that a new loan would have.
            return day(due) >= day(policy.due_date(at))
        # On the day of the event itself, an earlier loan and a later one are due together.
        return day(self._now) > day(at) and day(due) > day(policy.latest_due_date(at))

    @staticmethod
    def _same_borrower(own: OwnLoan, status: ItemStatus) -> bool:
        return status.borrower is None or own.checkout.names_patron(status.borrower)


def _latest_reading(loaned_at: datetime, policy: Policy) -> datetime:
    """Midnight is how a date without a time reads, and then it may mean any hour of that day."""
    is_midnight = time() in {loaned_at.time(), loaned_at.astimezone(policy.timezone).time()}
    return loaned_at + timedelta(days=1) if is_midnight else loaned_at
