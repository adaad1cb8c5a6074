"""Staff who answer each task as its advice says, with what a person can find out."""

from kiosk.circulation.model.events import Action
from kiosk.circulation.model.review_reasons import BEHIND_A_LOAN
from kiosk.circulation.model.review_reasons import ReviewReason as Kind
from kiosk.circulation.model.states import State

# "If the item is here, check it in." These two say to wait for every station's backlog.
_CHECK_IN_LATER = {Kind.UNWATCHED_RETURN, Kind.MAY_BE_ON_LOAN}
_CHECK_IN = {Kind.MAY_BE_BACK, Kind.RETURN_REFUSED, *BEHIND_A_LOAN, *_CHECK_IN_LATER}
# "Look in the library system, and enter it there if it is missing."
_BY_HAND = {
    Kind.CANNOT_TELL,
    Kind.NOT_CONFIRMED,
    Kind.PAYMENT_NOT_SHOWN,
    Kind.REFUSED,
    Kind.NO_USABLE_ANSWER,
    Kind.PAYMENTS_OFF,
    Kind.UNKNOWN_LIBRARY,
}
_ALWAYS_SENT = {Kind.LIBRARY_CHANGED, Kind.REPEATED_ROW, Kind.MAY_BE_ADOPTED}
_NEVER_SENT = {Kind.OVERPAYMENT, Kind.DUE_MOVED}


class Staff:
    def __init__(self, world):
        self._world = world
        self._truth = world.truth
        self.decisions = 0

    def answer_tasks(self, station):
        """Says whether there was any to answer."""
        tasks = station.station.tasks
        others_are_done = self._world.is_all_replayed()
        due = [
            t for t in tasks.open_tasks() if others_are_done or t.topic.kind not in _CHECK_IN_LATER
        ]
        return sum(self._answer(station, station, task) for task in due) > 0

    def _answer(self, station, owner, task):
        """Staff stand at `station`, and the task is `owner`'s. False if they leave it."""
        tasks, topic = station.station.tasks, task.topic
        entries = list(tasks.entries(task))
        sent = [e for e in entries if topic.can_send and self._sends(owner, topic.kind, e)]
        if sent and sent != entries and owner is not station:
            # Single entries are answered only at their own station.
            return False
        self.decisions += 1
        for entry in entries:
            self._act(owner, topic, entry, is_sent=entry in sent)
        if sent and sent == entries:
            tasks.send(task, "desk")
            return True
        for entry in sent:
            station.station.review.retry(entry.id, "desk")
        tasks.mark_done(task, "desk")
        return True

    def _sends(self, station, kind, entry):
        event, holder = self._world.promises.event_of(entry), self._truth.holdings.get(entry.item)
        if kind in _BY_HAND | _NEVER_SENT or event is None or event.station is not station:
            return False
        if kind in _ALWAYS_SENT:
            return True
        if (event.changes and kind is not Kind.LOAN_APPEARED) or event.is_paid_by_hand:
            return False
        if entry.action is Action.CHECKIN:
            return holder is None
        return entry.action is Action.PAY or (holder is not None and holder is event.holding)

    def _act(self, station, topic, entry, is_sent):
        world, kind = self._world, topic.kind
        event = world.promises.event_of(entry)
        if is_sent:
            event.vouched_at = world.now
            return
        if event and event.station is not station:
            # They know that this copy was handed over.
            return
        is_decision = entry.state is State.ATTENTION and entry.review_reason is kind
        if event and (kind in _CHECK_IN or (is_decision and not entry.applied)):
            event.closed_at = world.now
        # Where a task cannot be sent, its advice is to look in the library system.
        is_by_hand = kind in _BY_HAND or (is_decision and entry.in_doubt)
        if entry.action is Action.PAY:
            if is_decision and not (event.changes or event.is_paid_by_hand):
                event.is_paid_by_hand = True
                if is_by_hand:
                    event.is_entered_by_hand = True
                    world.desk.take_payment(event.card, event.amount_minor)
        elif (kind in _CHECK_IN and self._truth.holder(entry.item) is None) or (
            is_by_hand and entry.action in {Action.CHECKIN, Action.CHECKOUT}
        ):
            holding = self._truth.holdings[entry.item]
            world.desk.put_right(entry.item, knows_holder=event and event.holding is holding)
