"""Names the wrong outcomes that no evidence could have prevented. Any other breaks a promise.

Each function is given the truth and what the system shows, and gives a kind or None.
"""

from datetime import timedelta
from enum import StrEnum

from tests.simulation.systems import ZONE
from tests.simulation.truth import CLOCK_SLACK_SECONDS, holding_of
from tests.support.rig import SETTLE_SECONDS

_HOUR = timedelta(hours=1)
_A_VISIT = timedelta(seconds=10)
_SETTLING = timedelta(seconds=SETTLE_SECONDS + 15)
# What `is_order_in_doubt` allows for.
_CLOCKS_DIFFER_SECONDS = 75 * 60


class BlindSpot(StrEnum):
    DESK_RETURN = (
        "stays on a card: the desk checked it in, or closed its task, before its loan arrived"
    )
    HIDDEN_RETURN = "stays on a card: a live return on a system that hides 'not on loan'"
    SPENT_RETURN = "stays on a card: its return ended another loan that was still open"
    LIKE_OWN_LOAN = "stays on a card: the watch took it for the station's own later loan"
    OUT_AGAIN = "stays on a card: a task named it, but somebody else had the item by then"
    ALIKE_LOAN = "newer loan ended: it looked like the old one"
    UNSEEN_LOAN = "newer loan ended: pushed out by a late loan, with no look-up"
    RACE = "newer loan ended: it began after the last look, or after staff had looked"
    SHORTENED = "due date brought forward: the system shows none"
    UNDONE = "sent twice: the item came back before the look, and left no trace"
    EQUAL_AMOUNT = "payment lost or doubled: an equal amount hid it"
    HIDDEN_WORK = "hold, fee, fine or mark not reported: the system did not say"
    WRONG_CLOCK = "a wrong clock that nothing corrected"
    DEAD_DISK = "made after the last backup of a disk that died"


def of_ended_loan(system, truth, event, loan, periods):
    """A late return or loan has ended the loan of a patron who still has the item."""
    began, traits, entry = loan.arrived, system.traits, event.entry
    if began >= event.sent_at or (event.vouched_at and began >= event.vouched_at):
        return BlindSpot.RACE
    if _is_misdated(loan) or _has_wrong_clock(truth, event.item):
        return BlindSpot.WRONG_CLOCK
    is_looked_up = system.shows_items and entry.before is not None
    if event.action == "checkout" and not is_looked_up:
        return BlindSpot.UNSEEN_LOAN
    here = [each for each in truth.events_of[event.item] if each.station is event.station]
    own = [c for e in here if e.at < event.at for c in e.changes if c.loan and c.loan is not loan]
    if own and _is_like_own_loan(traits, is_looked_up, loan, own[-1]):
        return BlindSpot.ALIKE_LOAN
    if any(_is_taken_for_lost_loan(traits, each, loan) for each in here):
        return BlindSpot.ALIKE_LOAN
    if event.action == "checkout" or (is_looked_up and traits.shows_loan_date):
        return None
    if loan.due in event.due_dates_seen:
        return BlindSpot.ALIKE_LOAN
    # The station knew the right loan to be the open one at the latest of these.
    moments = [event.at, *(e.at for e in here if e.at < event.sent_at), *(c.at for c in own)]
    age = event.sent_at - max(moments)
    shows_due = is_looked_up and entry.before.due is not None
    days = {(_day(loan.due) - _day(start)).days for start in (event.at, event.sent_at)}
    is_explained = shows_due and any(min(days) <= period <= max(days) for period in periods)
    return (
        BlindSpot.ALIKE_LOAN
        if not is_explained and age < _HOUR * (36 if shows_due else 1)
        else None
    )


def of_loan_left_open(system, truth, loan):
    """The library has a loan whose item has come back."""
    holding = loan.holding
    back = holding.returned_by
    if any(
        event.was_on_a_dead_disk
        for event in truth.events_of[holding.item]
        if event.at >= holding.began
    ):
        return BlindSpot.DEAD_DISK
    if _has_wrong_clock(truth, holding.item, _CLOCKS_DIFFER_SECONDS):
        return BlindSpot.WRONG_CLOCK
    since = [each for each in truth.events_of[holding.item] if each.at >= holding.began]
    if any(e.closed_at and _was_out_again(truth, holding, e.closed_at) for e in since):
        return BlindSpot.OUT_AGAIN
    if back and any(holding_of(each.ended) is not holding for each in back.changes):
        return BlindSpot.SPENT_RETURN
    if loan.arrived < holding.ended:
        return None
    if back is None or (back.closed_at and back.closed_at <= loan.arrived):
        return BlindSpot.DESK_RETURN
    if _is_misdated(loan) and back.station is not loan.made_by.station:
        return BlindSpot.WRONG_CLOCK
    here = [each for each in since if each.station is back.station and each.at > back.at]
    own = [c for e in here if e.action == "checkout" for c in e.changes]
    if own and not _can_be_told_apart(system.traits, loan, own[-1].loan):
        return BlindSpot.LIKE_OWN_LOAN
    is_hidden = system.traits.no_loan == "success" and back.entry.before is None
    return BlindSpot.HIDDEN_RETURN if is_hidden and back.told == "done" else None


def of_loan_missing(system, truth, holding):
    """A patron has an item, and the library does not know."""
    if holding.lent_by and holding.lent_by.was_on_a_dead_disk:
        return BlindSpot.DEAD_DISK
    # Koha takes a patron's check-out of their own open loan for a renewal.
    was_renewed = holding.lent_by and any(each.old_due for each in holding.lent_by.changes)
    lent_by = holding.lent_by
    was_mistaken = lent_by and lent_by.was_settled_by_looking and not lent_by.changes
    was_mistaken = was_mistaken and not system.traits.shows_loan_date
    if holding.was_on_card_already or was_renewed or was_mistaken:
        return BlindSpot.ALIKE_LOAN
    is_misordered = _has_wrong_clock(truth, holding.item, _CLOCKS_DIFFER_SECONDS)
    return BlindSpot.WRONG_CLOCK if is_misordered else None


def of_repeat(system, event, earlier, later):
    if later.sent_at < earlier.at:
        # The station did not wait for a slow server.
        return None
    if event.action == "pay":
        is_hidden = has_moved_since(later.library.owed.rose_at, event.card, earlier.sent_at)
        return BlindSpot.EQUAL_AMOUNT if is_hidden and not system.traits.shows_references else None
    if event.action == "checkin":
        # What it ended the second time is judged as any other ended loan.
        return BlindSpot.UNDONE
    if event.action == "renew":
        is_alike = later.loan is not earlier.loan and later.old_due == earlier.old_due
        return BlindSpot.UNDONE if is_alike else None
    was_undone = later.old_due is None and later.ended is not earlier.loan
    looked_at = max(event.found_missing_at or later.at, earlier.at)
    is_fresh = min(looked_at, later.at) - earlier.at <= _HOUR + _SETTLING
    return BlindSpot.UNDONE if was_undone and is_fresh else None


def of_missing_payment(system, event):
    if event.was_on_a_dead_disk:
        return BlindSpot.DEAD_DISK
    return BlindSpot.EQUAL_AMOUNT if event.was_masked else None


def has_moved_since(moved_at, card, sent_at):
    """Whether that balance has moved since the look before a payment's send."""
    return card in moved_at and moved_at[card] >= sent_at - _A_VISIT


def of_unreported(system, truth, event, change, work):
    """`work` is "hold", "rental", "reference", "lost", "fine", "credit" or "shortened"."""
    traits = system.traits
    if event.was_on_a_dead_disk:
        return BlindSpot.DEAD_DISK
    is_looked_up = system.shows_items and change.entry.before is not None
    if work == "fine":
        shows_due = is_looked_up and change.entry.before.due is not None
        if not shows_due and _follows_own_loan_not_yet_due(truth, event, change):
            return BlindSpot.HIDDEN_WORK
        return BlindSpot.WRONG_CLOCK if event.clock_error_seconds else None
    if work == "shortened":
        is_seen = is_looked_up and change.entry.before.due == change.old_due
        return None if is_seen else BlindSpot.SHORTENED
    if work in {"lost", "reference"}:
        is_shown = is_looked_up and (work == "lost" or traits.names_work)
        is_shown = is_shown and change.marked_at < event.sent_at
    else:
        # Only the answer tells of these.
        is_shown = traits.names_work and not event.was_settled_by_looking
    return None if is_shown else BlindSpot.HIDDEN_WORK


def _can_be_told_apart(traits, loan, other):
    if traits.shows_loan_date or traits.shows_borrower or _lists_loans(traits):
        return traits.shows_loan_date or loan.card != other.card
    return traits.shows_due_date and _day(loan.due) != _day(other.due)


def _lists_loans(traits):
    return traits.looks_up if traits.shows_account is None else traits.shows_account


def _is_like_own_loan(traits, is_looked_up, loan, own):
    can_list = _lists_loans(traits)
    if loan.card != own.card and (can_list or (is_looked_up and traits.shows_borrower)):
        return False
    if is_looked_up and traits.shows_loan_date:
        return abs(loan.dated - own.at) <= _SETTLING + timedelta(minutes=10)
    if is_looked_up and traits.shows_borrower and not traits.shows_due_date:
        return True
    return can_list and _day(loan.due) == _day(own.due)


def _is_taken_for_lost_loan(traits, event, loan):
    """It is the same patron's, and no date says that it is not our unanswered one."""
    if (event.action, event.card) != ("checkout", loan.card) or event.changes or not event.sent_at:
        return False
    return not traits.shows_loan_date or abs(loan.arrived - event.sent_at) <= _SETTLING


def _follows_own_loan_not_yet_due(truth, event, change):
    """That loan has ended elsewhere, and the one in its place was due sooner."""
    here = [e for e in truth.events_of[event.item] if e.station is event.station]
    last = [c for e in here if e.at < event.at for c in e.changes][-1:]
    return any(c.loan and c.loan is not change.ended and c.due >= change.at for c in last)


def _is_misdated(loan):
    """What a station knows of its own clock does not reach the others."""
    event = getattr(loan, "made_by", None)
    return event and abs((event.entry.occurred_at - event.at).total_seconds()) > CLOCK_SLACK_SECONDS


def _was_out_again(truth, holding, moment):
    return any(
        holding.began < each.began <= moment <= (each.ended or moment)
        for each in truth.history[holding.item]
    )


def _has_wrong_clock(truth, item, beyond_seconds=0):
    recent = (event for event in truth.events_of[item] if not event.is_audited)
    return any(event.clock_error_seconds > beyond_seconds for event in recent)


def _day(moment):
    return moment.astimezone(ZONE).date()
