"""Whether the loan that an item is on now began before a moment, or may have begun after it."""

from dataclasses import dataclass, replace
from datetime import datetime, time, timedelta
from enum import Enum, auto

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.policy import Policy
from kiosk.circulation.model.records import ItemStatus
from kiosk.circulation.model.timestamps import Stamp
from kiosk.recovery.evidence import Evidence

# How far the library's clock and ours may differ without our noticing.
_CLOCK_SLACK = timedelta(seconds=10)
_SLACK_IF_DUE_AS_GRANTED = timedelta(minutes=10)
# A loan to somebody else must be this much older, since only its date speaks for it.
_MARGIN_FOR_A_STRANGER = timedelta(minutes=5)
_UNPROVED_HOURS_WITH_DUE_DATE = 36
_UNPROVED_HOURS_WITHOUT = 1


class Age(Enum):
    OLDER = auto()
    NEWER = auto()
    # It is due just when a newer loan would be, as some older ones are too.
    MAYBE_NEWER = auto()
    UNKNOWN = auto()


@dataclass(frozen=True, slots=True)
class Finding:
    age: Age
    # A sentence for staff.
    sign: str = ""


def age_of_loan(entry: Entry, known: Evidence, moment: Stamp) -> Finding:
    status, policy = known.status or ItemStatus(), known.policy
    is_strangers = _is_on_a_strangers_card(entry, known)
    if not is_strangers and _is_own_loan(entry, known, status):
        return Finding(Age.OLDER)
    status = _before_own_renewal(known, status)
    if known.status and moment.doubtful:
        return Finding(Age.NEWER, "The kiosk's clock was wrong, so their order is not known.")
    before = moment.earliest - (_MARGIN_FOR_A_STRANGER if is_strangers else timedelta())
    if status.loaned_at and _latest_reading(status.loaned_at, policy) <= before:
        return Finding(Age.OLDER)
    if status.loaned_at and status.loaned_at > moment.earliest:
        return Finding(Age.NEWER, f"That loan is dated {policy.local(status.loaned_at)}.")
    if status.due and status.due < moment.earliest:
        return Finding(Age.OLDER)
    if is_strangers:
        return Finding(Age.NEWER, "Its borrower is not the one that this station lent it to.")
    if status.due and _is_due_as_if_lent_since(status.due, known, moment):
        return Finding(Age.MAYBE_NEWER, f"That loan is due {policy.local(status.due)}.")
    if _is_due_before_own_loan(known, status):
        return Finding(Age.MAYBE_NEWER, "It is due before the loan that this station made.")
    if _differs_from_forgotten_loan(entry, known, status):
        return Finding(Age.MAYBE_NEWER, "This station lent it, and no longer knows to whom.")
    return Finding(Age.UNKNOWN)


def is_loan_seen_before(entry: Entry, status: ItemStatus | None) -> bool | None:
    """Whether it is the loan that the last look saw. None where loans cannot be told apart."""
    seen = entry.before
    if seen is None or status is None or seen.on_loan is None:
        return None
    then, now = (
        (seen.borrower, seen.loaned_at, seen.due),
        (status.borrower, status.loaned_at, status.due),
    )
    # An account may have named the borrower at one look and not at the other.
    pairs = [pair for pair in zip(then, now, strict=True) if None not in pair]
    if not seen.on_loan or any(old != new for old, new in pairs):
        return False
    return True if seen.loaned_at or seen.due else None


def is_dated_before(loaned_at: datetime, moment: Stamp, policy: Policy) -> bool:
    return _latest_reading(loaned_at, policy) + _CLOCK_SLACK < moment.earliest


def is_young(known: Evidence) -> bool:
    """Counted from when the loan was last known to be the right one."""
    past = known.past
    if past.in_hand.doubtful and past.own_sent_at is None:
        return False
    moments = (None if past.in_hand.doubtful else past.in_hand.earliest, past.own_sent_at)
    return known.now - max(filter(None, moments)) < unproved_limit(known)


def unproved_limit(known: Evidence) -> timedelta:
    hours = known.policy.unproved_return_hours
    if hours is None:
        shows_due = known.status is not None and known.status.due is not None
        hours = _UNPROVED_HOURS_WITH_DUE_DATE if shows_due else _UNPROVED_HOURS_WITHOUT
    return timedelta(hours=hours)


def _is_on_a_strangers_card(entry: Entry, known: Evidence) -> bool:
    # For the other actions, `has_item` is about their own patron.
    return entry.card is None and known.has_item is False


def _is_own_loan(entry: Entry, known: Evidence, status: ItemStatus) -> bool:
    """Positive evidence that the open loan is the one this station made."""
    own, day, barcodes = known.past.own, known.policy.day_of, known.policy.barcodes
    if own is None or known.past.own_sent_at is None:
        return False
    if entry.card and status.borrower and not own.checkout.names_patron(status.borrower, barcodes):
        return False
    if barcodes.same(entry.card, own.checkout.card) and known.has_item is False:
        return False
    if status.loaned_at:
        if _is_back_dated_otherwise(own.checkout, known.past.own_sent_at, status.loaned_at, known):
            return False
        return status.loaned_at <= _latest_date_of_own_loan(entry, known, status)
    # What was first seen on a later day than it was sent may be a newer loan of that patron.
    sent, seen_at = own.latest.tried, own.latest.finished_at
    if sent and seen_at and seen_at > entry.occurred_at and day(seen_at) > day(sent.at):
        return False
    if status.due and own.due:
        is_later = status.borrower is None and status.due > own.due
        return day(status.due) == day(own.due) and not is_later
    return status.borrower is not None and status.due is None


def _is_back_dated_otherwise(
    own: Entry, sent_at: datetime, loaned_at: datetime, known: Evidence
) -> bool:
    """Ours is dated when it happened or when it arrived, and another station's may lie between."""
    is_after_ours = own.action is Action.CHECKOUT and loaned_at > own.occurred_at + _CLOCK_SLACK
    arrived_from = sent_at - _SLACK_IF_DUE_AS_GRANTED
    return is_after_ours and _latest_reading(loaned_at, known.policy) < arrived_from


def _before_own_renewal(known: Evidence, status: ItemStatus) -> ItemStatus:
    """A due date that this station's late renewal gave says nothing of when the loan began."""
    own = known.past.own
    if (
        own
        and own.checkout.action is Action.RENEW
        and own.checkout.before
        and own.due == status.due
    ):
        return replace(status, due=own.checkout.before.due or status.due)
    return status


def _latest_date_of_own_loan(entry: Entry, known: Evidence, status: ItemStatus) -> datetime:
    """A replayed loan reached the library late, and most record that as its date."""
    own, sent_at, at = known.past.own, known.past.own_sent_at, entry.stamp.earliest
    if own is None or sent_at is None:
        return at
    settled = sent_at + timedelta(seconds=known.policy.settle_seconds)
    reached = min(settled, own.checkout.finished_at or settled)
    # A due date that was only looked up afterwards may be the newer loan's own.
    as_granted = reached < settled and status.due == own.due
    slack = _SLACK_IF_DUE_AS_GRANTED if as_granted else _CLOCK_SLACK
    return reached + slack if reached > at else at


def _is_due_as_if_lent_since(due: datetime, known: Evidence, moment: Stamp) -> bool:
    policy, start = known.policy, moment.earliest
    return any(
        # Some systems count whole days by the calendar, and some by the hour.
        min(start + period, start.astimezone(policy.timezone) + period)
        < due
        <= max(known.now + period, policy.end_of_open_day(policy.day_of(known.now) + period))
        for period in map(timedelta, known.past.loan_periods)
    )


def _is_due_before_own_loan(known: Evidence, status: ItemStatus) -> bool:
    own, day = known.past.own, known.policy.day_of
    if own is None or known.past.own_sent_at is None:
        return False
    return own.due is not None and status.due is not None and day(status.due) < day(own.due)


def _differs_from_forgotten_loan(entry: Entry, known: Evidence, status: ItemStatus) -> bool:
    """Had the loan's card been kept, the borrower could have been compared with it."""
    last = known.past.forgotten
    if last is None or not last.is_lent or known.past.previous or last.position > entry.position:
        return False
    if status.due and last.due:
        return known.policy.day_of(status.due) != known.policy.day_of(last.due)
    return status.borrower is not None or (known.can.list_loans and not known.is_free)


def _latest_reading(loaned_at: datetime, policy: Policy) -> datetime:
    """Midnight is how a date without a time reads, and then it may mean any hour of that day."""
    is_midnight = time() in {loaned_at.time(), loaned_at.astimezone(policy.timezone).time()}
    return loaned_at + timedelta(days=1) if is_midnight else loaned_at
