"""An evening of ordinary transactions, replayed the next morning, on every shipped profile.

All 200 take two seconds a profile, so only Koha gets them unless KIOSK_FULL_EVENING is set. The
others get the first 10, which hold one of each kind.
"""

import os
from contextlib import ExitStack
from datetime import datetime, time, timedelta
from itertools import cycle
from zoneinfo import ZoneInfo

import pytest

from kiosk.circulation.model.events import Action
from kiosk.circulation.model.money import Money
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from kiosk.config.profile import shipped_profiles
from tests.support.played import Played
from tests.support.rig import DAY, HOUR
from tests.support.site import ZONE

MOST_DECISIONS = 6
CARDS = [f"2100000000{number:04}" for number in range(20)]
OWED_MINOR, PAID_MINOR = 300, 100
LOAN_DAYS = 21
# Of the desk's loans, in turn: some are due tonight, and some overdue.
AGES_IN_DAYS = (21, 4, 24, 11, 1, 8, 15, 21, 18, 2, 13, 6, 19)
# What each patron does. Where a system has no renewals or payments, they borrow instead.
VISIT = ("return", "return", "return", "return ours", "renew", *["lend"] * 4, "pay")
VOIDS_FINES = "check-in-deletes-item"
NOT_TO_THE_PATRON = {"check-out-ships-item", "lends-to-institution"}


class Evening:
    """Each patron has one young loan from this station, and the rest from the desk."""

    def __init__(self, site, cards):
        self.site, self.library, self.cards = site, site.library, cards
        self.borrowers, self.old_dues, self.entries = {}, {}, []
        self._returned, self._ours, self._ages = [], {}, cycle(AGES_IN_DAYS)
        for card in cards:
            self.library.add_patron(card)
            self._ours[card] = site.desk.check_out(site.visit(card), self._new_item()).item
            if site.can.pay:
                self.library.charge(card, OWED_MINOR)
                site.visit(card)

    def serve(self, card):
        site, visit = self.site, self.site.visit(card)
        for act in VISIT:
            site.clock.advance(60)
            if act.startswith("return"):
                item = self._ours[card] if act == "return ours" else self._old_loan(card)
                self._returned.append(item)
                self.borrowers[item] = None
                entry = site.desk.check_in(item)
            elif act == "renew" and site.can.renew:
                entry = site.desk.renew(visit, self._old_loan(card))
            elif act == "pay" and site.can.pay:
                entry = site.desk.pay(visit, Money(PAID_MINOR, "USD"))
            else:
                # Now and then, from the trolley of what has just come back.
                is_from_trolley = len(self.entries) % 50 == 5
                item = self._returned.pop(0) if is_from_trolley else self._new_item()
                self.borrowers[item] = card
                entry = site.desk.check_out(visit, item)
            self.entries.append(entry)

    def _new_item(self):
        return self.library.add_item(f"3100000000{len(self.library.items):04}").barcode

    def _old_loan(self, card):
        item, zone = self._new_item(), ZoneInfo(ZONE)
        at = self.site.clock.true_time() - timedelta(days=next(self._ages))
        day = at.astimezone(zone).date() + timedelta(days=LOAN_DAYS)
        self.old_dues[item] = datetime.combine(day, time(23, 59), zone)
        self.library.lend(card, item, at=at, due=self.old_dues[item])
        self.borrowers[item] = card
        return item


class Morning:
    """The tasks that staff find, and the library once they have sent those that can be sent."""

    def __init__(self, site, cards):
        self.site, self.evening = site, Evening(site, cards)
        site.clock.advance(3 * DAY + 8 * HOUR)
        site.disconnect()
        for card in cards:
            self.evening.serve(card)
        site.recover(13 * HOUR)
        self.tasks, self.replayed_at = {}, site.clock.true_time()
        for _ in range(MOST_DECISIONS):
            tasks = site.station.tasks.open_tasks()
            self.tasks |= {task.topic: task for task in tasks}
            if not (sendable := [task for task in tasks if task.topic.can_send]):
                break
            for task in sendable:
                if task.topic.refusal is Reason.PATRON_BLOCKED:
                    self._waive_fines()
                site.station.tasks.send(task, "desk")
            site.recover(60)

    def _waive_fines(self):
        """Koha lends to nobody who owes anything, even for a return of the same evening."""
        library = self.site.library
        for card, patron in library.patrons.items():
            for charge in list(patron.unpaid.values()):
                library.waive(card, charge)

    def items_of(self, kind):
        ids = [i for topic, t in self.tasks.items() if topic.kind is kind for i in t.entry_ids]
        return {self.site.journal.get(each).item for each in ids}


@pytest.fixture(scope="module", params=shipped_profiles())
def morning(request, tmp_path_factory):
    is_full = request.param == "koha" or os.environ.get("KIOSK_FULL_EVENING")
    with ExitStack() as running:
        folder = tmp_path_factory.mktemp("morning")
        site = Played(folder, running, request.param, patrons=(), items=())
        yield Morning(site, CARDS if is_full else CARDS[:1])


def test_the_morning_needs_few_decisions_and_ends_right(morning):
    site, evening = morning.site, morning.evening
    assert State.REFUSED not in {entry.state for entry in evening.entries}
    assert len(morning.tasks) <= MOST_DECISIONS, [topic.key for topic in morning.tasks]
    assert not site.journal.has_waiting()
    assert not any(task.topic.can_send for task in site.station.tasks.open_tasks())
    if not NOT_TO_THE_PATRON & site.hazards:
        assert {
            item: site.library.borrower(item) for item in evening.borrowers
        } == evening.borrowers
    if site.can.pay:
        assert {len(site.library.patrons[card].payments) for card in evening.cards} == {1}


def test_a_fine_is_listed_only_if_there_could_be_one(morning):
    """A system that shows no due date leaves room for one, unless this station made the loan."""
    site, evening = morning.site, morning.evening
    overdue = {item for item, due in evening.old_dues.items() if due < morning.replayed_at}
    shows_due = site.can.look_up_items and site.can.shows_due_date
    possible = overdue if shows_due else set(evening.old_dues)
    if VOIDS_FINES in site.hazards:
        assert not any(each.fine for each in site.library.returns)
        possible -= {entry.item for entry in evening.entries if entry.action is Action.CHECKIN}
    assert morning.items_of(ReviewReason.POSSIBLE_FINE) - possible == set()


def test_a_fine_for_a_book_that_came_back_in_time_is_told_of(morning):
    fined = {each.item for each in morning.site.library.returns if each.fine}
    in_time = {
        entry.item
        for entry in morning.evening.entries
        if entry.item in fined and entry.occurred_at <= morning.evening.old_dues[entry.item]
    }
    assert in_time <= morning.items_of(ReviewReason.POSSIBLE_FINE)


def test_a_system_that_is_proved_to_back_date_leaves_nothing_to_do(tmp_path):
    with ExitStack() as running:
        proved = "overrides = { backdate = true }"
        site = Played(tmp_path, running, "ncip-2.02", proved, patrons=(), items=())
        assert Morning(site, CARDS[:1]).tasks == {}
