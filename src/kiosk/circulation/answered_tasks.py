"""Closes the tasks about an item that its next event has answered."""

from dataclasses import replace
from datetime import datetime, timedelta
from itertools import pairwise

from kiosk.circulation.current_loan import with_watch
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from kiosk.circulation.model.timestamps import is_order_in_doubt
from kiosk.circulation.ports.context import Context

_R = ReviewReason
# These ask who has the item, which any later loan or return settles.
_WHO_HAS_IT = frozenset(
    {
        _R.CANNOT_TELL,
        _R.NOT_CONFIRMED,
        _R.ITEM_OUT,
        _R.LENT_SINCE,
        _R.RETURNED_SINCE,
        _R.OVERTAKEN,
    }
)
_NEWS_TAKES = timedelta(minutes=1)
_LOAN_IS_OVER = "Its loan is over, and was never sent."
_ANSWERED_BY = {
    Action.CHECKOUT: frozenset({_R.HOLD_TO_PULL, _R.TRANSIT_TO_PACK, _R.MAY_BE_BACK}),
    Action.CHECKIN: frozenset({_R.MAY_BE_BACK, _R.LENT_NOT_FOR_LOAN}),
}


def close_answered_tasks(context: Context, later: Entry) -> None:
    journal, now = context.journal, context.time.now()
    if not _can_answer(later):
        return
    is_loan_dropped = False
    for entry in journal.with_tasks_in(later.lane):
        if entry.library != later.library or (entry.position, entry.id) >= (
            later.position,
            later.id,
        ):
            continue
        if is_loan_dropped and entry.review_reason is _R.LOAN_ENDED:
            after = entry.moved(State.RESOLVED, now, _LOAN_IS_OVER)
        else:
            after = _answered(entry, later, now)
        if entry.action is Action.CHECKOUT:
            is_loan_dropped = after.state is State.RESOLVED
        if after is not entry:
            journal.save(after if after.state is entry.state else with_watch(context, after))


def answered_elsewhere(context: Context, entry: Entry) -> Entry:
    """The entry as the item's later events at other stations leave it. The caller saves it."""
    lane, now = context.lane(entry.lane), context.time.now()
    place = next((n for n, each in enumerate(lane) if each.reference == entry.reference), len(lane))
    unordered = {each.reference for each in context.peers.too_close(entry)}
    after = entry
    if (
        _R.UNWATCHED_RETURN in entry.follow_ups
        and (loan := _dropped_loan(lane[:place]))
        and loan.station
    ):
        note = f"Its loan was {loan.label}, which will not be sent."
        after = entry.followed_up(now, frozenset({_R.UNWATCHED_RETURN}), note)
    reopened_at = _reopened_at(entry)
    for later in lane[place + 1 :]:
        if reopened_at and later.finished_at and later.finished_at < reopened_at - _NEWS_TAKES:
            # It was known when the watch raised this task, and so is no answer to it.
            continue
        is_same_library = context.libraries.key_of(later) in {entry.library, None}
        if (
            later.station
            and is_same_library
            and _can_answer(later)
            and later.reference not in unordered
        ):
            if after.action is Action.RENEW and _is_held(after) and _dropped_loan(lane[:place]):
                return after.moved(State.RESOLVED, now, _LOAN_IS_OVER)
            after = _answered(after, later, now)
    return after if after.state is entry.state else with_watch(context, after)


def _reopened_at(entry: Entry) -> datetime | None:
    ends = (State.DONE, State.REFUSED)
    steps = (b for a, b in pairwise(entry.history) if a.state in ends and b.state not in ends)
    return max((step.at for step in steps), default=None)


def _can_answer(later: Entry) -> bool:
    has_ended_well = later.applied or (later.state is State.REFUSED and later.found_no_loan)
    return later.action in _ANSWERED_BY and has_ended_well


def _dropped_loan(earlier: list[Entry]) -> Entry | None:
    """The item's last loan, if its station closed it unsent. Staff may have entered it by hand."""
    loan = next((each for each in reversed(earlier) if each.action is not Action.RENEW), None)
    if not (loan and loan.action is Action.CHECKOUT and loan.state is State.RESOLVED):
        return None
    return None if loan.in_doubt or loan.history[-1].staff else loan


def _is_held(renewal: Entry) -> bool:
    is_loanless = renewal.review_reason in {_R.OVERTAKEN, _R.LOAN_ENDED}
    return renewal.state is State.ATTENTION and is_loanless and not renewal.in_doubt


def _answered(entry: Entry, later: Entry, now: datetime) -> Entry:
    act = "checked in" if later.action is Action.CHECKIN else "checked out"
    note = f"The item has been {act} since, as {later.label}."
    if work := entry.follow_ups & _ANSWERED_BY[later.action]:
        entry = entry.followed_up(now, work, note)
    if entry.state is not State.ATTENTION:
        return entry
    if entry.review_reason is _R.EARLIER_DUE and entry.due and later.occurred_at <= entry.due:
        return entry.done(now, note)
    if entry.review_reason is _R.UNPROVED_RENEWAL:
        return entry.moved(State.RESOLVED, now, note)
    if entry.review_reason not in _WHO_HAS_IT or entry.action is Action.RENEW:
        return entry
    if entry.action is not later.action and is_order_in_doubt(entry.stamp, later.stamp):
        # The return may be that of the loan before, and this one still out.
        return entry if entry.in_doubt else entry.flagged(now, _R.ORDER_IN_DOUBT, note)
    if entry.action is Action.CHECKIN:
        # Its own loan may still be waiting at another station, so it is watched.
        entry = replace(entry, finished_at=entry.moved_at).with_details(found_no_loan=True)
        return entry.done(now, note)
    return entry.moved(State.RESOLVED, now, note)
