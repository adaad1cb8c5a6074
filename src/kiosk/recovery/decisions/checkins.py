"""A late return must end the loan that it belongs to, and no other."""

from datetime import datetime, timedelta

from kiosk.circulation.model.details import Return
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.records import ItemStatus
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from kiosk.circulation.model.timestamps import is_order_in_doubt
from kiosk.recovery.decisions.loan_age import (
    Age,
    age_of_loan,
    is_dated_before,
    is_loan_seen_before,
    is_young,
    unproved_limit,
)
from kiosk.recovery.decisions.order import overtaken
from kiosk.recovery.decisions.verdicts import (
    NOT_SHOWN,
    Ask,
    Done,
    Send,
    Verdict,
    Wait,
    cannot_tell,
)
from kiosk.recovery.evidence import Evidence

# How long staff's word that an item is here holds, where loans cannot be told apart.
_STAFFS_WORD_HOLDS = timedelta(hours=1)
_VOUCHING = frozenset(
    {
        ReviewReason.UNPROVED_RETURN,
        ReviewReason.MAYBE_LENT_AGAIN,
        ReviewReason.NEWER_LOAN,
        ReviewReason.LOAN_APPEARED,
        ReviewReason.ORDER_IN_DOUBT,
        ReviewReason.OVERTAKEN,
    }
)
_NOT_ON_LOAN = Done("It was not on loan.")


def may_be_sent(entry: Entry, known: Evidence) -> Verdict:
    is_held, past = entry.state is State.ATTENTION, known.past
    if known.is_free:
        # A check-in may still trap a hold, unless the item has moved on since.
        return _NOT_ON_LOAN if is_held or overtaken(entry, known) else Send()
    if _has_staffs_word(entry, known):
        return Send()
    if doubt := _order_in_doubt(entry, known):
        return doubt
    finding = age_of_loan(entry, known, past.in_hand)
    if finding.age is Age.OLDER and not past.latest:
        return Send()
    if later := overtaken(entry, known):
        return later
    is_scanned_since = past.in_hand != entry.stamp and past.in_hand.earliest >= entry.moved_at
    is_here_again = is_held and is_scanned_since
    if is_here_again and is_loan_seen_before(entry, known.status):
        return Send()
    if finding.age is Age.NEWER:
        return Ask(ReviewReason.NEWER_LOAN, finding.sign)
    if finding.age is Age.MAYBE_NEWER:
        return Ask(ReviewReason.MAYBE_LENT_AGAIN, finding.sign)
    # A sign that was seen once is not taken back by a look that shows less.
    if is_held and not is_here_again:
        return Wait()
    return Send() if is_young(known) else Ask(ReviewReason.UNPROVED_RETURN)


def has_arrived(entry: Entry, known: Evidence) -> Verdict:
    if known.is_free:
        return Done()
    if known.status is None or known.status.on_loan is None:
        return NOT_SHOWN
    is_same = is_loan_seen_before(entry, known.status)
    if is_same is False:
        return cannot_tell("The item's loan has changed since.")
    if entry.before and entry.before.is_lost and not known.status.is_lost:
        return cannot_tell("It was marked lost, and now is not.")
    finding = age_of_loan(entry, known, entry.stamp)
    if finding.age is Age.OLDER:
        return Send()
    # With a date, it can be told from a loan that has begun since the send.
    if is_same and (known.status.loaned_at or _is_no_newer_than_send(entry, known)):
        return Send()
    if finding.sign:
        return cannot_tell(f"The item may be on a newer loan. {finding.sign}")
    if not entry.stamp.doubtful and known.is_a_moment(known.now - entry.stamp.earliest):
        return Send()
    return cannot_tell("It is on loan, and may have been checked out again.")


def has_loan_appeared(entry: Entry, known: Evidence) -> Verdict:
    """For a check-in that found no loan."""
    status, latest = known.status, known.past.latest
    if status is None or not status.on_loan or _is_lent_here_since(entry, known, status):
        return Wait()
    # One task is enough.
    if latest and latest.action is Action.CHECKIN and latest.watch_until:
        return Wait()
    finding = age_of_loan(entry, known, entry.stamp)
    if finding.age is Age.OLDER and status.loaned_at and not known.past.later_loan:
        return Send()
    # Only where late loans keep their true date does a date after our look make it an ordinary one.
    ordinary_from = entry.finished_at if known.can.backdate_proved else entry.watch_until
    in_flight = timedelta(seconds=known.policy.settle_seconds)
    if status.loaned_at and ordinary_from and status.loaned_at > ordinary_from + in_flight:
        return Wait()
    return Ask(
        ReviewReason.LOAN_APPEARED, f"It was checked in at {known.policy.local(entry.occurred_at)}."
    )


def later_loan_position(entry: Entry, known: Evidence) -> int | None:
    """Of this station's open loan of the item, if it was made after that check-in."""
    past = known.past
    if past.later_loan:
        return past.later_loan.checkout.position
    last = past.forgotten
    is_later = last and last.is_lent and last.position > entry.position and not past.latest
    return last.position if last and is_later else None


def _is_lent_here_since(entry: Entry, known: Evidence, status: ItemStatus) -> bool:
    """Another station's old loan cannot get past ours, but it can follow when ours has ended."""
    position, past = later_loan_position(entry, known), known.past
    if position is None or position == entry.details_as(Return).outlived:
        return False
    later = past.later_loan.checkout if past.later_loan else None
    lent_at = later.finished_at if later and not later.station else None
    if lent_at and entry.finished_at and lent_at < entry.finished_at:
        # Its return may be the one that ended, at another library, what ours was meant for.
        return False
    if status.loaned_at and is_dated_before(status.loaned_at, entry.stamp, known.policy):
        return False
    if known.has_item is not None and past.later_loan:
        return known.has_item
    loan = past.later_loan or past.forgotten
    due, day = loan.due if loan else None, known.policy.day_of
    return not (due and status.due) or day(due) == day(status.due)


def _is_no_newer_than_send(entry: Entry, known: Evidence) -> bool:
    return entry.tried is not None and age_of_loan(entry, known, entry.tried).sign == ""


def _has_staffs_word(entry: Entry, known: Evidence) -> bool:
    """It is about the loan that staff saw, and not about one that began while it waited."""
    if not entry.overruled & _VOUCHING or entry.state is State.ATTENTION:
        return False
    is_same = is_loan_seen_before(entry, known.status)
    if is_same is not None:
        return is_same
    return known.now - _retried_at(entry) <= max(_STAFFS_WORD_HOLDS, unproved_limit(known))


def _retried_at(entry: Entry) -> datetime:
    return next((step.at for step in reversed(entry.history) if step.staff), entry.occurred_at)


def _order_in_doubt(entry: Entry, known: Evidence) -> Ask | None:
    """Our loan pushed another out, so by a fast clock this may be the return of that other."""
    previous = known.past.previous
    if not (previous and previous.action is Action.CHECKOUT and previous.applied):
        return None
    pushed_out = previous.tried and previous.before and previous.before.on_loan
    if pushed_out and is_order_in_doubt(previous.stamp, entry.stamp):
        return Ask(ReviewReason.ORDER_IN_DOUBT, f"The loan is {previous.label}.")
    return None
