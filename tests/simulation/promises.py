"""Watches the stations from outside, knowing the truth, and holds them to their promises.

Nothing is excused. A wrong outcome is counted under its blind spot, or breaks a promise.
"""

from collections import Counter
from datetime import timedelta

from kiosk.circulation.model.entries import item_lane, payment_lane
from kiosk.circulation.model.records import Route
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from kiosk.circulation.model.tasks import topics_of
from kiosk.recovery.decisions.verdicts import Done
from tests.simulation import blind_spots
from tests.simulation.truth import CLOCK_SLACK_SECONDS, holding_of

_TASK_OF_WORK = {
    "hold": ReviewReason.HOLD_TO_PULL,
    "rental": ReviewReason.FEE_NOT_AGREED,
    "reference": ReviewReason.LENT_NOT_FOR_LOAN,
    "lost": ReviewReason.LOST_ITEM_FOUND,
    "fine": ReviewReason.POSSIBLE_FINE,
    "credit": ReviewReason.OVERPAID,
    "shortened": ReviewReason.EARLIER_DUE,
}
# Staff look at these in the library system, and see the rest there.
_LOOKED_AT = {
    ReviewReason.CANNOT_TELL,
    ReviewReason.NOT_CONFIRMED,
    ReviewReason.FROM_OLD_COPY,
    ReviewReason.PAYMENT_NOT_SHOWN,
    ReviewReason.OVERPAYMENT,
    ReviewReason.DOUBTFUL_TIME,
    ReviewReason.DUE_MOVED,
}


class BrokenPromiseError(AssertionError):
    pass


def demand(holds, promise, about=None):
    if not holds:
        raise BrokenPromiseError(f"{promise}\n{about}")


class Promises:
    def __init__(self, world):
        self._world = world
        self._system, self._truth = world.system, world.truth
        self.blind_spots = Counter()
        self._by_reference = {}
        # Events on their way in a file, by what a row says.
        self._in_files = {}
        # The one that a station is being asked for, until its entry is stored.
        self.expected = None
        self._last_applied = {}
        self._work = []
        self._saves = []
        # What is wrong with these at the audit follows from what has been counted already.
        self._counted_items = set()

    def event_of(self, entry):
        return self._by_reference.get(entry.reference)

    def put_in_file(self, event, time):
        event.order = event.station = None
        self._in_files[_row(event.action, event.card, event.item, time)] = event

    def watch_journal(self, station, journal):
        """What a station stores is what its staff can see."""
        save = journal.save

        def watched_save(entry):
            saved = save(entry)
            self._saves.append((station, saved))
            return saved

        journal.save = watched_save

    def note_stored(self):
        """Takes in the saves that were committed."""
        saves, self._saves = self._saves, []
        for station, saved in saves:
            stored = station.journal.by_reference(saved.reference)
            if stored and stored.revision >= saved.revision and (event := self.event_of(saved)):
                self._note_version(station, event, saved)
                event.tasks.update(topic.kind for topic in topics_of(saved))
                if saved.state is State.ATTENTION and saved.before:
                    event.due_dates_seen.add(saved.before.due)
                if saved.state is State.QUEUED and "did not arrive" in saved.detail:
                    event.found_missing_at = event.found_missing_at or self._world.now
                is_settled = any(step.text == Done().detail for step in saved.history)
                if is_settled and not event.was_settled_by_looking:
                    event.was_settled_by_looking = True
                    event.was_masked = event.action == "pay" and blind_spots.has_moved_since(
                        self._world.library_of(event.card).owed.fell_at, event.card, event.sent_at
                    )

    def note_made(self, station, entry, event):
        event.station, event.entry, event.order = station, entry, entry.id
        event.made_for = entry.library
        self._by_reference[entry.reference] = event

    def note_imported(self, station, entry):
        event = self._in_files.get(_row(entry.action, entry.card, entry.item, entry.occurred_at))
        if event:
            self._by_reference[entry.reference] = event
            # After a restore it may come in again, though another station has it by now.
            if event.station is None or event.was_on_a_dead_disk:
                event.station, event.entry = station, entry

    def note_dead_disk(self, station):
        """What it had yet to send or watch is gone, unless the backup has it as it is now."""
        for events in self._truth.events_of.values():
            for event in events:
                if event.station is station and (not event.is_audited or event.entry.watch_until):
                    event.was_on_a_dead_disk = True

    def request_leaves(self, station, action, subject):
        demand(station.station.database.depth == 0, "lost: sent inside an open transaction")
        lane = station.journal.lane(
            payment_lane(self._card_of(station, subject)) if action == "pay" else item_lane(subject)
        )
        presence = station.station.presence
        sending = [entry for entry in lane if presence.is_working(entry.sender, entry.reference)]
        demand(len(sending) == 1, f"lost: a {action} of {subject} was sent before it was on disk")
        (entry,) = sending
        demand(entry.state is State.UNSURE, "lost: sent while not marked unsure", entry)
        event = self.event_of(entry) or self.expected
        if event is None:
            demand(entry.staff and action == "checkin", "twice: nobody did this", entry)
            event = self._truth.record(action, None, subject, has_happened=False)
            event.vouched_at = entry.history[0].at
            self.note_made(station, entry, event)
            event.order = None
        event.station, event.entry, event.sent_at = station, entry, self._world.now
        error_seconds = abs((station.station.time.now() - self._world.now).total_seconds())
        event.senders_error_seconds = error_seconds if error_seconds > CLOCK_SLACK_SECONDS else 0
        periods = station.station.context.loans.loan_periods(entry.library, self._world.now)
        return event, entry, periods | {station.config.offline.loan_days}, event.sent_at

    def applied(self, library, change):
        change.library = library
        event, change.entry, periods, change.sent_at = change.tag
        change.at, change.due = self._world.now, change.loan and change.loan.due
        change.marked_at = self._world.marked_at.get(event.item)
        self._check_time(change, event)
        demand(
            event.told is not State.REFUSED or event.entry.found_no_loan or event.holding,
            "hidden: applied after a refusal",
            event,
        )
        demand(change.card in {None, event.card}, f"card: it went to {change.card}", event)
        # One check-in rightly ends a loan at each library that has one.
        if any(each.library is library or event.action != "checkin" for each in event.changes):
            spot = blind_spots.of_repeat(self._system, event, event.changes[-1], change)
            self._count(spot, "twice: applied again", event)
            self._counted_items.add(event.item)
        self._check_order(event)
        event.changes.append(change)
        event.found_missing_at = None
        if change.loan and change.old_due is None:
            change.loan.arrived, change.loan.made_by = change.at, event
        # A slow server can apply a live check-in to a loan that began after it was sent.
        if change.ended and (change.when.mandated or change.ended.arrived > change.sent_at):
            self._check_ended_loan(change, event, periods)
        if change.when.mandated:
            self._work += [(event, change, work) for work in self._work_left_by(change, event)]

    def audit(self):
        """With every backlog replayed and every task answered, the libraries must be right."""
        truth = self._truth
        for item, holding in truth.holdings.items():
            if item in self._counted_items:
                continue
            for library in self._world.libraries.values():
                loan = library.loans.get(item)
                wanted = holding if holding and holding.card in library.owed else None
                if loan and loan.card != truth.holder(item):
                    loan.holding = holding_of(loan)
                    spot = blind_spots.of_loan_left_open(self._system, truth, loan)
                    self._count(spot, f"wrong: {item} stays on {loan.card}", truth.events_of[item])
                elif wanted and not loan:
                    spot = blind_spots.of_loan_missing(self._system, truth, wanted)
                    self._count(spot, f"wrong: {item} is on no card", truth.events_of[item])
        for event in truth.recent:
            is_taken = event.action == "pay" and event.entry.state is not State.REFUSED
            if is_taken and not (event.changes or event.is_paid_by_hand):
                spot = blind_spots.of_missing_payment(self._system, event)
                self._count(spot, "lost: a payment is not on its account", event)
        for event, change, work in self._work:
            if not event.tasks & {_TASK_OF_WORK[work], *_LOOKED_AT}:
                spot = blind_spots.of_unreported(self._system, self._truth, event, change, work)
                self._count(spot, f"hidden: nobody heard of a {work}", event)
        for event in truth.recent:
            event.is_audited = True
        truth.recent, self._work, self._counted_items = [], [], set()

    def _note_version(self, station, event, saved):
        event.entry = saved

    def _card_of(self, station, subject):
        """The card of the payment that is being sent, whichever the library takes it for."""
        presence = station.station.presence
        for card in (subject, *self._world.cards):
            lane = station.journal.lane(payment_lane(card))
            if any(presence.is_working(entry.sender, entry.reference) for entry in lane):
                return card
        return subject

    def _count(self, spot, promise, about):
        demand(spot, promise, about)
        self.blind_spots[spot] += 1

    def _check_time(self, change, event):
        stamp = change.entry.stamp
        if not change.when.mandated or (event.holding is None and event.action == "checkin"):
            return
        error_seconds = abs((change.when.at - event.at).total_seconds())
        is_right = error_seconds <= CLOCK_SLACK_SECONDS
        is_known = stamp.boot and stamp.boot in self._world.boots_with_true_time(event)
        demand(is_right or not is_known, "time: not the true one", event)
        if self._system.traits.tells_time and stamp.boot and self._world.has_true_time(event):
            ahead_seconds = (change.when.at - change.at).total_seconds()
            demand(ahead_seconds <= CLOCK_SLACK_SECONDS, "time: in the future", event)

    def _check_order(self, event):
        """Only what has been in front of staff, or found no loan, may be overtaken."""
        if event.order is not None:
            lane = (event.station, event.made_for, event.entry.library, event.entry.lane)
            is_in_turn = event.at >= self._last_applied.get(lane, event.at)
            may_be_late = event.tasks or event.entry.tried is None or len(event.entry.history) > 3
            demand(is_in_turn or may_be_late, "order: applied after a later entry", event)
            self._last_applied[lane] = event.at

    def _check_ended_loan(self, change, event, periods):
        holding = holding_of(change.ended)
        if holding.ended is None and holding is not event.holding:
            spot = blind_spots.of_ended_loan(
                self._system, self._truth, event, change.ended, periods
            )
            self._count(spot, "stale: ended a newer loan", self._truth.events_of[event.item])
            self._counted_items.add(event.item)

    def _work_left_by(self, change, event):
        # A partner's item goes home with its slip, whoever waits for it.
        if change.work and not (change.work == "hold" and change.entry.route is Route.TRANSIT):
            yield change.work
        if (
            change.fined
            and holding_of(change.ended) is event.holding
            and event.at <= change.ended.due
        ):
            yield "fine"
        if change.old_due and change.due < change.old_due - timedelta(days=1):
            yield "shortened"
        if event.action == "pay" and self._world.library_of(event.card).owed[event.card] < 0:
            yield "credit"


def _row(action, card, item, time):
    return (str(action), None if action == "checkin" else card, item, round(time.timestamp(), 3))
