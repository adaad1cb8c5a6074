"""A late renewal must extend the loan that the patron renewed, once."""

from datetime import datetime, timedelta

from kiosk.circulation.current_loan import before_from_item, before_from_loan
from kiosk.circulation.model.entries import Before, Entry
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from kiosk.recovery.decisions.loan_age import Age, age_of_loan, is_young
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


def may_be_sent(entry: Entry, known: Evidence) -> Verdict:
    is_held = entry.state is State.ATTENTION
    if later := overtaken(entry, known):
        return Wait() if is_held else later
    if ReviewReason.LOAN_ENDED not in entry.overruled and (ended := _loan_ended(entry, known)):
        return ended
    own = known.past.own
    if is_held and not (known.has_item or (own and own.checkout.applied)):
        return Wait()
    due = known.status.due if known.status else None
    if due and ReviewReason.DUE_MOVED not in entry.overruled and _has_moved(entry, known, due):
        return Ask(ReviewReason.DUE_MOVED, f"It is due {known.policy.local(due)}.")
    if not (due or is_young(known) or ReviewReason.UNPROVED_RENEWAL in entry.overruled):
        return Ask(ReviewReason.UNPROVED_RENEWAL)
    return Send()


def has_arrived(entry: Entry, known: Evidence) -> Verdict:
    before, after = entry.before, _loan_now(entry, known)
    if before is None or before.due is None or after is None or after.due is None:
        return NOT_SHOWN
    if known.has_item is False:
        return cannot_tell("The item is on loan to somebody else.")
    # A renewal on the day of the loan may leave the due date where it was.
    is_counted = None not in {before.renewals, after.renewals}
    if after.due != before.due or (is_counted and after.renewals != before.renewals):
        return Done()
    if before.borrower and after.borrower and before.borrower != after.borrower:
        return cannot_tell("The item's loan has changed since.")
    day = known.policy.day_of
    # Some systems count from today, so only a date that had come must have moved.
    if is_counted or known.can.renewal_moves_due or day(before.due) <= day(entry.occurred_at):
        return Send()
    return cannot_tell("Its due date is as it was, but a renewal on this system may leave it so.")


def _loan_now(entry: Entry, known: Evidence) -> Before | None:
    if entry.before and entry.before.from_account:
        return before_from_loan(known.listed) if known.listed else None
    return before_from_item(known.status) if known.status and not known.is_free else None


def _loan_ended(entry: Entry, known: Evidence) -> Ask | None:
    own, status = known.past.own, known.status
    if known.is_free or known.has_item is False:
        return Ask(ReviewReason.LOAN_ENDED)
    if (
        own
        and own.checkout.state is State.ATTENTION
        and not (own.checkout.applied or known.has_item)
    ):
        return Ask(ReviewReason.LOAN_ENDED, f"Its loan is {own.checkout.label}.")
    if status and status.loaned_at and age_of_loan(entry, known, entry.stamp).age is Age.NEWER:
        return Ask(ReviewReason.LOAN_ENDED, "Its present loan is a newer one.")
    return None


def _has_moved(entry: Entry, known: Evidence, due: datetime) -> bool:
    """Whether it is due later than it was when the patron renewed it."""
    policy, own = known.policy, known.past.own
    day = policy.day_of
    seen = [each for each in (entry.before and entry.before.due, own and own.due) if each]
    if seen and entry.review_reason is None:
        return day(due) > day(max(seen))
    # A loan that was made that very day can be due as late, and no other.
    as_new = {
        day(policy.end_of_open_day(day(entry.occurred_at) + timedelta(days)))
        for days in known.past.loan_periods
    }
    latest = policy.due_date(entry.occurred_at, known.past.own_period)
    return day(due) > day(latest) and day(due) not in as_new
