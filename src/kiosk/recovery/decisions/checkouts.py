"""A late loan must reach the card of a patron who still has the item."""

from datetime import datetime, timedelta

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.review_reasons import BEHIND_A_LOAN, ReviewReason
from kiosk.circulation.model.states import State
from kiosk.recovery.decisions.loan_age import Age, age_of_loan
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

# Other stations' backlogs arrive within this. A later check-in may be this patron's own.
BACKLOGS_ARRIVE = timedelta(hours=1)
# After this, it more likely is.
_TOO_LONG_HELD = timedelta(days=1)


def may_be_sent(entry: Entry, known: Evidence) -> Verdict:
    if later := overtaken(entry, known):
        return later
    if known.has_item:
        # A second check-out would renew it, be refused, or on some systems end the loan.
        return Done("The patron already had it.")
    if known.lent_elsewhere and not entry.overruled & BEHIND_A_LOAN:
        return Ask(ReviewReason.ITEM_OUT, "Another library of the consortium has that loan.")
    if entry.state is State.ATTENTION:
        return _after_holding(entry, known)
    if known.status is None and _may_end_own_loan(entry, known):
        return Ask(ReviewReason.MAY_HAVE_IT)
    if known.status is None or not known.status.on_loan:
        return Send()
    finding = age_of_loan(entry, known, entry.stamp)
    if finding.age is Age.OLDER:
        return Send()
    why = ReviewReason.LENT_SINCE if finding.age is Age.NEWER else ReviewReason.ITEM_OUT
    return Ask(why, finding.sign if finding.age is Age.NEWER else "")


def has_arrived(entry: Entry, known: Evidence) -> Verdict:
    if known.has_item:
        return Done()
    if not known.is_free:
        is_anothers = known.status and known.status.on_loan and known.has_item is False
        return cannot_tell("The item is on loan to somebody else.") if is_anothers else NOT_SHOWN
    if known.is_fresh:
        return Send()
    return cannot_tell("The item is not on loan, but may have been returned since.")


def has_loan_vanished(entry: Entry, known: Evidence) -> Verdict:
    """For a check-out of what the patron had already: they may have returned it elsewhere first."""
    latest = known.past.latest
    is_kept = not overtaken(entry, known) or (latest and latest.action is Action.RENEW)
    return Ask(ReviewReason.RETURNED_SINCE) if known.is_free and is_kept else Wait()


def is_undone(entry: Entry, known: Evidence) -> Verdict:
    return Done() if known.is_free else cannot_tell("The library does not show it.")


def held_since(entry: Entry) -> datetime | None:
    """When the station held it back, unless staff have had their say since."""
    held_at = None
    for step in entry.history:
        if step.staff:
            held_at = None
        elif step.state is State.ATTENTION:
            held_at = held_at or step.at
    return held_at


def _after_holding(entry: Entry, known: Evidence) -> Verdict:
    waited = known.now - (held_since(entry) or entry.moved_at)
    if known.status is None:
        # With no look-up, only asking again can tell. Some systems end a loan when they refuse.
        is_harmless = entry.reason is Reason.ALREADY_ON_LOAN and not known.can.refusal_ends_loan
        return Send() if is_harmless and waited < BACKLOGS_ARRIVE else Wait()
    if not known.is_free:
        return Wait()
    if entry.review_reason is ReviewReason.ITEM_OUT and waited < _TOO_LONG_HELD:
        return Send()
    return Ask(ReviewReason.RETURNED_SINCE)


def _may_end_own_loan(entry: Entry, known: Evidence) -> bool:
    past, last = known.past, known.past.forgotten
    if not known.can.refusal_ends_loan or ReviewReason.MAY_HAVE_IT in entry.overruled:
        return False
    if past.own:
        is_same_card = known.policy.barcodes.same(past.own.checkout.card, entry.card)
        due = past.own.due
    else:
        # The card of a loan that has been forgotten may be this one.
        is_returned = past.previous is not None and past.previous.action is Action.CHECKIN
        is_same_card = bool(last and last.is_lent and not is_returned)
        due = last.due if last else None
    return is_same_card and due is not None and due > entry.occurred_at
