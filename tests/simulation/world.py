"""Patrons, staff and bad luck around one to four stations. A seed decides everything."""

from collections import Counter
from contextlib import ExitStack
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from functools import partial
from random import Random

from kiosk.circulation.model.answers import NotApplied, Obstacle, Unknown
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.states import State
from kiosk.circulation.ports.journal import StorageError
from tests.simulation.desk import AMOUNTS, Desk
from tests.simulation.office import Office
from tests.simulation.promises import Promises, demand
from tests.simulation.staff import Staff
from tests.simulation.stations import PREFIXES, Setup, Station, shortcuts
from tests.simulation.systems import STANDARD, system_for
from tests.simulation.truth import Balances, Truth
from tests.support.fake_clock import FakeClock
from tests.support.model_library import (
    BUSY,
    LATE,
    LOST_REPLY,
    LOST_REQUEST,
    OUTAGE,
    ModelLibrary,
)
from tests.support.rig import DAY, HOUR, usd
from tests.support.steps import Crash

_CHANGES = {"checkout", "checkin", "renew", "pay"}
_GARBAGE = Unknown("not NCIP")
_DENIED = NotApplied(Obstacle.CREDENTIALS, "401")
_LOAN_PERIODS = (21, 21, 14, 7, 28)
_CLOCK_ERRORS = (0, 0, 0, 360, -360, HOUR, -HOUR, -40 * DAY, 400 * DAY)
_ROUNDS_TO_HEAL = 100
_FRESH = timedelta(hours=1)


@dataclass
class Tally:
    system: str = ""
    transactions: int = 0
    decisions: int = 0
    blind_spots: Counter = field(default_factory=Counter)

    def __iadd__(self, other):
        self.transactions += other.transactions
        self.decisions += other.decisions
        self.blind_spots += other.blind_spots
        return self


class World:
    """A `calm` one has one station and a standard library, and needs staff only for old doubt."""

    promises_type, staff_type, office_type = Promises, Staff, Office

    def __init__(self, folder, seed, calm=False):
        self.random = random = Random(seed)
        self.calm = calm
        self.system = STANDARD if calm else system_for(seed, random)
        self.setup = Setup(self.system, has_partner=self._has_partner())
        self.clock = FakeClock()
        self.cards = [
            f"{PREFIXES[name][0]}00{n}" for name in self.setup.libraries for n in range(3)
        ]
        self.items = [
            f"{PREFIXES[name][1]}00{n}" for name in self.setup.libraries for n in range(8)
        ]
        self.truth = Truth(self.clock, self.items)
        self.promises = self.promises_type(self)
        self.outages, self.marked_at, self.transactions = {}, {}, 0
        self._is_unlucky = False
        self.libraries = {name: self._library(name) for name in self.setup.libraries}
        self.desk, self.staff = Desk(self), self.staff_type(self)
        self.office = self.office_type(self, folder)
        self.stations = self._open_stations(folder, seed)

    def __enter__(self):
        self._shortcuts = ExitStack()
        self._shortcuts.enter_context(shortcuts())
        return self

    def __exit__(self, *exception):
        self._shortcuts.close()
        for station in self.stations:
            station.station.close()

    @property
    def now(self):
        return self.clock.true_time()

    @property
    def tally(self):
        return Tally(
            self.system.name, self.transactions, self.staff.decisions, self.promises.blind_spots
        )

    def library_of(self, card):
        return next(library for library in self.libraries.values() if card in library.owed)

    def is_all_replayed(self):
        is_waiting = self.office.has_files or any(each.has_backlog() for each in self.stations)
        return not is_waiting and not any(
            entry.can_be_retried and entry.action == "checkout"
            for station in self.stations
            for entry in station.journal.unfinished()
        )

    def boots_with_true_time(self, event):
        """A boot's times can be put right once the library's time has reached its disk."""
        sql = "SELECT boot FROM boots WHERE source = 'server'"
        return {boot for (boot,) in event.station.station.database.rows(sql)}

    def has_true_time(self, event):
        return event.station.clock.boot in self.boots_with_true_time(event)

    def play(self, steps):
        self._is_unlucky = True
        for station in self.stations:
            station.steps.fate = self._fate
        weights = self._weights()
        for act in self.random.choices(list(weights), list(weights.values()), k=steps):
            self.wait(self.random.uniform(1, 5))
            self._step(self.random.choice(self.stations), act)

    def heal(self):
        """Ends all faults, lets replay and staff finish, and audits the libraries."""
        self._is_unlucky, self.outages = False, {}
        for station in self.stations:
            station.obstacle, station.is_on = None, True
            station.steps.spare()
            # A station that is never told the time has its clock set by hand.
            if not self.system.traits.tells_time:
                station.clock.error_seconds = 0
        for _ in range(_ROUNDS_TO_HEAL):
            self._let_heal()
            stations = self.random.sample(self.stations, len(self.stations))
            moved = sum(map(self._tick, stations))
            self.promises.note_stored()
            moved += self.office.deliver(stations[0])
            moved = moved or sum(map(self._answer_tasks, stations))
            self.promises.note_stored()
            if not (moved or self.office.has_files or any(each.has_backlog() for each in stations)):
                break
        for station in self.stations:
            left = list(station.journal.unfinished()) or station.tasks()
            demand(not left, "stuck: following the advice does not finish it", left)
        self.promises.audit()
        for item in self.items:
            self.desk.put_right(item)

    def wait(self, seconds):
        for library in self.libraries.values():
            library.finish_late_requests(seconds)
        for clock in (self.clock, *(station.clock for station in self.stations)):
            clock.advance(seconds)

    def surviving(self, station, act):
        try:
            act()
        except Crash:
            station.restart()
        except StorageError:
            pass
        self.promises.note_stored()

    def transact(self, station, action, card, item, act, amount_minor=0):
        """What is on disk has happened, even if the station died before it could say so."""
        self.transactions += 1
        last_id = station.station.database.value("SELECT max(id) FROM entries") or 0
        event = self.truth.record(action, card, item, amount_minor, has_happened=False)
        self.promises.expected, told = event, None
        try:
            told = act()
        finally:
            self.promises.expected = None
            entry = station.journal.get(last_id + 1)
            demand(not told or told.id <= last_id or entry, "lost: told, and not on disk", told)
            if entry:
                event.told = told and told.state
                self.promises.note_made(station, entry, event)
                self._move_item(event, entry)
            else:
                self.truth.recent.remove(event)
                self.truth.events_of[item or card].remove(event)

    def _has_partner(self):
        return not self.calm and self.random.random() < 0.2

    def _open_stations(self, folder, seed):
        count = 1 if self.calm else self.random.randint(1, 4)
        return [Station(self, folder / str(n), seed) for n in range(count)]

    def _weights(self):
        weights = {
            self._visit: 14,
            self._return: 9,
            self._tick: 7,
            self._pause: 3,
            self._cut_line: 1.5,
            self._flip_library: 1,
            self._reboot: 0.15,
        }
        if not self.calm:
            weights |= {
                self._at_the_desk: 5,
                self._answer_tasks: 1,
                self._set_clock: 0.2,
                self._close_for_the_weekend: 0.08,
                self._forget: 0.5,
                self.office.hand_over: 0.25,
                self.office.import_files: 0.25,
                self.office.back_up: 0.06,
                self.office.restore: 0.1,
                self.office.change_config: 0.1,
            }
        return weights

    def _step(self, station, act):
        if station.is_on:
            self.surviving(station, lambda: act(station))
        elif self.random.random() < 0.2:
            station.is_on = True

    def _let_heal(self):
        self.wait(HOUR / 3)

    def _move_item(self, event, entry):
        if event.action == "checkout" and entry.state is not State.REFUSED:
            event.holding = self.truth.lend(event.card, event.item, event)
        elif event.action == "checkin" and (
            entry.state is not State.REFUSED or entry.found_no_loan
        ):
            event.holding = self.truth.take_back(event.item, event)

    def _library(self, name):
        library = ModelLibrary(self.clock, self.system.traits)
        library.name = name
        cards = [card for card in self.cards if card.startswith(PREFIXES[name][0])]
        library.owed = Balances(self.clock, dict.fromkeys(cards, 10**7 if self.calm else 1000))
        if not self.calm:
            periods = Random(len(self.items)).choices(_LOAN_PERIODS, k=len(self.items))
            library.periods = dict(zip(self.items, periods, strict=True))
        library.foreign = set(self.items[-1:]) if self.system.has_foreign_items else set()
        library.choose_fault = self._fault
        library.on_applied = partial(self.promises.applied, library)
        return library

    def _visit(self, station):
        random, card = self.random, self.random.choice(self.cards)
        visit = station.patron(card) if random.random() < 0.7 else station.staff(card)
        desk = station.desk
        for _ in range(0 if isinstance(visit, Reason) else random.randint(1, 4)):
            item = random.choice(self.items)
            if self.truth.holder(item) is None:
                self.transact(
                    station, "checkout", card, item, lambda i=item: desk.check_out(visit, i)
                )
            elif self.truth.holder(item) == card:
                self.transact(station, "renew", card, item, lambda i=item: desk.renew(visit, i))
            elif random.random() < 0.5 and desk.offer(visit).pay:
                minor = random.choice(AMOUNTS)
                self.transact(
                    station, "pay", card, None, lambda m=minor: desk.pay(visit, usd(m)), minor
                )
            self.wait(1)

    def _return(self, station):
        out = [item for item in self.items if self.truth.holder(item)]
        for item in self.random.sample(out, min(len(out), self.random.randint(1, 2))):
            self.transact(station, "checkin", None, item, lambda i=item: station.desk.check_in(i))
            self.wait(1)

    def _tick(self, station):
        return bool(station.tick())

    def _pause(self, station):
        self.wait(self.random.choice((20, 70, 70, 400, 400, HOUR, HOUR, 14 * HOUR, 3 * DAY)))

    def _cut_line(self, station):
        down = OUTAGE if self.calm or self.random.random() < 0.8 else _DENIED
        station.obstacle = None if station.obstacle or self.random.random() < 0.3 else down

    def _flip_library(self, station):
        name = self.random.choice(list(self.libraries))
        self.outages[name] = (
            None if self.outages.get(name) or self.random.random() < 0.3 else OUTAGE
        )

    def _reboot(self, station):
        self.wait(20)
        station.clock.reboot()
        if not self.calm and self.random.random() < 0.15:
            station.clock.set_wall(datetime(1970, 1, 2, tzinfo=UTC))
        station.restart()

    def _at_the_desk(self, station):
        desk = self.desk
        self.random.choice(
            (desk.serve, desk.serve, desk.change_account, desk.change_account, desk.mark_item)
        )()

    def _answer_tasks(self, station):
        if any(self.outages.values()):
            return False
        self.promises.note_stored()
        if self.calm:
            asked = [e for e in station.journal.unfinished() if e.state is State.ATTENTION]
            # Evidence ages, and a renewal waits for its loan.
            aged = {e.lane for e in asked if e.in_doubt and self.now - e.tried.at > _FRESH}
            asked = [e for e in asked if e.lane not in aged]
            demand(not asked, "staff: a calm world needed them", asked)
        return self.staff.answer_tasks(station)

    def _set_clock(self, station):
        station.clock.error_seconds = self.random.choice(_CLOCK_ERRORS)

    def _close_for_the_weekend(self, station):
        """Some stations are switched on again later than others."""
        self.wait(2.6 * DAY)
        for each in self.stations:
            each.clock.reboot()
            each.restart()
            each.is_on = self.random.random() < 0.6

    def _forget(self, station):
        station.station.forget_old()

    def _fault(self, name):
        if not self._is_unlucky:
            return None
        # Payments are few, and cost the most when they go wrong.
        if name in _CHANGES and self.random.random() < (0.3 if name == "pay" else 0.06):
            return self.random.choice((LOST_REQUEST, LOST_REPLY, LOST_REPLY, LATE))
        if not self.calm and self.random.random() < 0.02:
            return self.random.choice((LOST_REPLY, _GARBAGE, BUSY, OUTAGE))
        return None

    def _fate(self, is_commit):
        luck = self.random.random()
        return "crash" if luck < 0.001 else "fail" if luck < 0.006 else None


def run_seed(folder, seed, steps=60, outages=1):
    """Every ninth seed is calm."""
    return run(World(folder, seed, calm=seed % 9 == 0), f"--seed {seed}", steps, outages)


def run(world, flags, steps, outages):
    """Plays that many stretches of bad luck, each healed and audited."""
    with world:
        try:
            for _ in range(outages):
                world.play(steps)
                world.heal()
        except Exception as error:
            command = f"python -m tests.simulation.soak {flags}"
            error.add_note(f"{world.system.name}: {command} --steps {steps} --outages {outages}")
            raise
    return world.tally
