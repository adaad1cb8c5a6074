"""Closes the tasks about an item that its next event at this station has answered."""

from dataclasses import replace
from datetime import datetime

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
_ANSWERED_BY = {
    Action.CHECKOUT: frozenset({_R.HOLD_TO_PULL, _R.TRANSIT_TO_PACK, _R.MAY_BE_BACK}),
    Action.CHECKIN: frozenset({_R.MAY_BE_BACK, _R.LENT_NOT_FOR_LOAN}),
}


def close_answered_tasks(context: Context, later: Entry) -> None:
    journal, now = context.journal, context.time.now()
    has_ended_well = later.applied or (later.state is State.REFUSED and later.found_no_loan)
    if later.action not in _ANSWERED_BY or not has_ended_well:
        return
    is_loan_dropped = False
    for entry in journal.with_tasks_in(later.lane):
        if entry.library != later.library or (entry.position, entry.id) >= (
            later.position,
            later.id,
        ):
            continue
        if is_loan_dropped and entry.review_reason is _R.LOAN_ENDED:
            after = entry.moved(State.RESOLVED, now, "Its loan is over, and was never sent.")
        else:
            after = _answered(entry, later, now)
        if entry.action is Action.CHECKOUT:
            is_loan_dropped = after.state is State.RESOLVED
        if after is not entry:
            journal.save(after if after.state is entry.state else with_watch(context, after))


def _answered(entry: Entry, later: Entry, now: datetime) -> Entry:
    act = "checked in" if later.action is Action.CHECKIN else "checked out"
    note = f"The item has been {act} since, as entry {later.id}."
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
