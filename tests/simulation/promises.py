"""Watches a simulated station from outside, knowing the truth, and holds it to its promises."""

from collections import Counter
from dataclasses import dataclass
from datetime import datetime, timedelta

from kiosk.circulation.model.entries import item_lane, payment_lane
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.states import WAITING, State

_CLOCK_SLACK = timedelta(seconds=7)


class BrokenPromiseError(AssertionError):
    pass


def demand(holds, promise, entry=None):
    if not holds:
        raise BrokenPromiseError(f"{promise}\n{entry}")


@dataclass
class Truth:
    order: int
    at: datetime
    # What the person at the station was told; None if it crashed first.
    told: State | None = None


class Promises:
    def __init__(self, rig):
        self.rig = rig
        self.truths = {}
        self.applied = Counter()
        self.shown_to_staff = set()
        # Items on which something happened that no look-up of this library can reveal.
        self.blind = set()
        self.boots_with_true_time = set()
        self.unfairly_fined = set()
        self._last_applied = {}
        self._physical_start = {}
        self._sent_at = {}
        rig.library.on_request = self._request_leaves
        rig.library.on_applied = self._applied

    def note_entries(self, told=None):
        """Learns the true time of the entries that were just made."""
        while entry := self.rig.journal.get(len(self.truths) + 1):
            self.truths[entry.reference] = Truth(entry.id, self.rig.clock.true_time())
        if told:
            demand(
                told.reference in self.truths, "lost: told of an entry that is not on disk", told
            )
            self.truths[told.reference].told = told.state

    def note_desk_loan(self, loan):
        self._physical_start[id(loan)] = (loan, self.rig.clock.true_time())

    def _request_leaves(self, action, subject):
        demand(self.rig.station.database.depth == 0, "lost: sent inside an open transaction")
        lane = payment_lane(subject) if action == "pay" else item_lane(subject)
        presence = self.rig.station.presence
        sending = [
            e for e in self.rig.journal.lane(lane) if presence.is_working(e.sender, e.reference)
        ]
        demand(len(sending) == 1, f"lost: a {action} was sent before it was on disk")
        demand(sending[0].state is State.UNSURE, "lost: sent while not marked unsure", sending[0])
        self.note_entries()
        self._sent_at[sending[0].reference] = self.rig.clock.true_time()
        return sending[0]

    def _applied(self, change):
        entry, truth = change.tag, self.truths[change.tag.reference]
        self.applied[entry.reference] += 1
        seen = entry.item not in self.blind
        demand(self.applied[entry.reference] == 1 or not seen, "twice: applied again", entry)
        last = self._last_applied.get(entry.lane, 0)
        demand(truth.order >= last, "order: applied after a later entry of its lane", entry)
        self._last_applied[entry.lane] = truth.order
        demand(truth.told is not State.REFUSED, "hidden: applied after a refusal", entry)
        if change.when.mandated and self._time_can_be_known(entry):
            demand(abs(change.when.at - truth.at) <= _CLOCK_SLACK, "time: not the true one", entry)
        if change.when.mandated and self.rig.library.traits.tells_time:
            demand(
                change.when.at <= self.rig.clock.true_time() + _CLOCK_SLACK, "time: future", entry
            )
        if change.ended:
            self._check_ended_loan(change, entry, truth)

    def _check_ended_loan(self, change, entry, truth):
        traits = self.rig.library.traits
        can_tell = traits.looks_up and self._time_can_be_known(entry)
        _, began = self._physical_start.get(id(change.ended), (None, truth.at))
        if began > truth.at:
            # Nothing can call back a request that a slow server already holds.
            was_there = began <= self._sent_at[entry.reference]
            can_tell = can_tell and not self._looks_like_our_loan(change.ended, entry)
            demand(
                not (can_tell and traits.shows_loan_date and was_there),
                "stale: ended a newer loan",
                entry,
            )
            self.blind.add(entry.item)
        elif change.fined and truth.at <= change.ended.due and change.when.mandated and can_tell:
            self.unfairly_fined.add(entry.reference)

    def _looks_like_our_loan(self, loan, checkin):
        """It shows no other borrower, and began just as ours may have arrived."""
        window = (
            timedelta(seconds=self.rig.station.config.offline.settle_seconds) + 2 * _CLOCK_SLACK
        )
        return any(
            entry.action is Action.CHECKOUT
            and (entry.card == loan.card or not self.rig.library.traits.shows_borrower)
            and entry.reference in self._sent_at
            and abs(loan.dated - self._sent_at[entry.reference]) <= window
            for entry in self.rig.journal.lane(checkin.lane)
        )

    def _time_can_be_known(self, entry):
        truth = self.truths[entry.reference]
        right = abs(entry.occurred_at - truth.at) <= _CLOCK_SLACK
        return right or entry.stamp.boot in self.boots_with_true_time

    def check_at_rest(self, holders):
        """After healing, and after staff have closed what needed them."""
        entries = list(self.rig.journal.everything())
        demand(len(entries) == len(self.truths), "lost: an entry has gone from the journal")
        for entry in entries:
            demand(entry.state not in WAITING, "hidden: still waiting after healing", entry)
            self._check_ending(entry)
        excused = self.blind | {e.item for e in entries if e.reference in self.shown_to_staff}
        for item, holder in holders.items():
            borrower = self.rig.library.borrower(item)
            demand(item in excused or borrower == holder, f"wrong: {item} is lent to {borrower}")

    def _check_ending(self, entry):
        told, applied = self.truths[entry.reference].told, self.applied[entry.reference]
        if entry.reference in self.shown_to_staff:
            return
        demand(entry.reference not in self.unfairly_fined, "hidden: an unfair fine", entry)
        if entry.state is State.REFUSED:
            demand(not applied, "hidden: refused here, and applied there", entry)
            demand(told in {State.REFUSED, None}, "hidden: refused behind the patron's back", entry)
        elif entry.action is Action.PAY:
            demand(applied == 1, "lost: a payment is done here, and not there", entry)
