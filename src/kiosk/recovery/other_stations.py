"""What keeps an entry from being sent, because of the other stations of a hub."""

from datetime import timedelta

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import UNFINISHED, State
from kiosk.circulation.ports.context import Context

_STAFFS_WORD_HOLDS = timedelta(hours=1)
_STAFF_HAVE_LOOKED = frozenset({ReviewReason.ORDER_IN_DOUBT, ReviewReason.NEWER_LOAN})
_MOVE_THE_ITEM = frozenset({Action.CHECKOUT, Action.CHECKIN})


def order_in_doubt(context: Context, entry: Entry) -> Entry | None:
    """The queued entry as a task, if it is too close to another station's and order matters."""
    if entry.action not in _MOVE_THE_ITEM or entry.overruled & _STAFF_HAVE_LOOKED:
        return None
    same = context.policy.barcodes.same
    for other in context.peers.too_close(entry):
        is_alike = other.action is entry.action and (
            entry.action is Action.CHECKIN or same(other.card, entry.card)
        )
        if other.action in _MOVE_THE_ITEM and not is_alike:
            detail = f"The other is {other.label}."
            return entry.flagged(context.time.now(), ReviewReason.ORDER_IN_DOUBT, detail)
    return None


def sent_elsewhere(context: Context, entry: Entry) -> Entry | None:
    """A station that was taken for dead may have sent what this one has adopted."""
    if entry.applied or entry.state not in UNFINISHED or not (by := context.peers.sent_by(entry)):
        return None
    return entry.moved(State.RESOLVED, context.time.now(), f"The library has it from {by}.")


def maybe_adopted(context: Context, entry: Entry) -> Entry | None:
    why, now = ReviewReason.MAY_BE_ADOPTED, context.time.now()
    is_vouched_for = why in entry.overruled and any(
        step.staff and abs(now - step.at) < _STAFFS_WORD_HOLDS for step in entry.history
    )
    if is_vouched_for or not context.peers.may_be_adopted(entry):
        return None
    return entry.flagged(now, why, overruled=entry.overruled - {why})
