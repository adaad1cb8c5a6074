"""Two to four stations on a hub, to which as much goes wrong as to all else."""

from contextlib import ExitStack
from random import Random
from unittest.mock import patch

from tests.simulation.hub.promises import HubPromises
from tests.simulation.hub.server import Server
from tests.simulation.hub.staff import OLD, HubOffice, HubStaff
from tests.simulation.hub.stations import HubStation
from tests.simulation.promises import demand
from tests.simulation.stations import Inline
from tests.simulation.world import World
from tests.support.hub import WAIT_SECONDS, hub_toml
from tests.support.model_library import OUTAGE
from tests.support.rig import HOUR

_NAMES = ("east", "north", "south", "west")
_HUB_CLOCK_ERRORS = (0, 0, 0, 0, 0, 0, 200, -HOUR)


class HubWorld(World):
    """Without `has_hub`, the same luck befalls stations that have none, to compare with."""

    promises_type, staff_type, office_type = HubPromises, HubStaff, HubOffice
    wait_seconds = WAIT_SECONDS
    excuses_nothing = False

    def __init__(self, folder, seed, has_hub=True):
        self.has_hub = has_hub
        # Emptied or restored, since the stations were last level with it.
        self.hub_was_lost = False
        self._patches = ExitStack()
        # Tokens break ties, so the seed decides them too.
        self._patches.enter_context(patch("secrets.token_bytes", Random(seed).randbytes))
        self._patches.enter_context(patch("kiosk.station.hub_link.Thread", Inline))
        super().__init__(folder, seed)

    def __enter__(self):
        super().__enter__()
        self._exchange_all(rounds=2)
        return self

    def __exit__(self, *exception):
        with self._patches:
            super().__exit__(*exception)

    def named(self, name):
        return next(each for each in self.stations if each.name == name.removesuffix(OLD))

    def hub_fate(self, station, risk):
        if not (self._is_unlucky and station.steps.fate == self._fate):
            return None
        luck = self.random.random() / risk
        return "crash" if luck < 0.0007 else "fail" if luck < 0.002 else None

    def heal(self):
        self._is_unlucky = self.hub.is_down = self.hub.is_full = False
        for station in self.stations:
            station.steps.spare()
            station.is_cut_from_hub = False
            if not station.is_on:
                self._switch_on(station)
        super().heal()
        if self.has_hub:
            self._exchange_all(rounds=2, is_thorough=True)
            self.promises.audit_hub()
            self.hub_was_lost = False

    def _open_stations(self, folder, seed):
        random = self.random
        error_seconds = random.choice(_HUB_CLOCK_ERRORS)
        self.hub = Server(lambda: self.clock.true_seconds + error_seconds)
        self.setup.hub_table = hub_toml(wait_seconds=self.wait_seconds) if self.has_hub else ""
        return [
            HubStation(self, folder / name, seed, name, has_window=random.random() < 0.85)
            for name in _NAMES[: random.randint(2, 4)]
        ]

    def _weights(self):
        weights = super()._weights() | {
            self._cut_hub_line: 1,
            self._flip_hub: 0.4,
            self._fill_hub: 0.2,
            self._back_up_hub: 0.3,
            self._lose_hub: 0.3,
            self._delete_copy: 0.15,
            self._close_window: 0.3,
            self._cut_power: 0.4,
            self._die: 0.3,
            self._adopt: 1.5,
            self._sit_out: 0.2,
            self.office.back_up: 0.2,
            self.office.restore: 0.2,
        }
        # A backlog seldom dies with its station, so some worlds are full of that.
        if self.random.random() < 0.35:
            weights |= {
                self._die_in_an_outage: 2,
                self._restore_in_an_outage: 1,
                self._adopt: 3,
                self._answer_tasks: 4,
            }
        return weights

    def _step(self, station, act):
        self._run_in_background()
        if station.is_on:
            self.surviving(station, lambda: act(station))
            self._run_in_background(station)
        elif self.random.random() < (0.06 if station.is_dead else 0.2):
            self._switch_on(station)

    def _run_in_background(self, *stations):
        """Now and then an exchange is slow, and the next scan comes first."""
        for station in stations or self.random.sample(self.stations, len(self.stations)):
            luck = self.random.random()
            if station.is_on and luck < 0.7:
                self._exchange(station, is_thorough=luck < 0.05)

    def _exchange(self, station, is_thorough=False):
        self.surviving(station, lambda: station.exchange(is_thorough))
        if station.is_replacement and station.hub and station.hub.status().is_refused:
            self.surviving(station, lambda: self.staff.retire(station, station.name))

    def _exchange_all(self, rounds, is_thorough=False):
        for station in self.stations * rounds:
            if station.is_on:
                self._exchange(station, is_thorough)

    def _let_heal(self):
        super()._let_heal()
        self._exchange_all(rounds=2)

    def _tick(self, station):
        if not self._is_unlucky:
            self._exchange(station)
        moved = super()._tick(station)
        if not self._is_unlucky:
            self._exchange(station)
        return moved

    def _answer_tasks(self, station):
        has_answered = self.staff.retire_old_stations(station) | super()._answer_tasks(station)
        if has_answered and not self._is_unlucky:
            self._exchange_all(rounds=2)
        return has_answered

    def _switch_on(self, station):
        station.clock.reboot()
        station.restart()
        station.is_on, station.is_dead = True, False

    def _cut_line(self, station):
        """Half the time one cable carries both."""
        super()._cut_line(station)
        if self.random.random() < 0.5:
            station.is_cut_from_hub = station.obstacle is not None

    def _cut_hub_line(self, station):
        station.is_cut_from_hub = not station.is_cut_from_hub and self.random.random() < 0.5

    def _flip_hub(self, station):
        self.hub.is_down = not self.hub.is_down and self.random.random() < 0.5

    def _fill_hub(self, station):
        self.hub.is_full = not self.hub.is_full and self.random.random() < 0.5

    def _back_up_hub(self, station):
        self.hub.back_up()

    def _lose_hub(self, station):
        self.promises.note_hub_lost()
        self.hub_was_lost = True
        if self.hub.snapshot and self.random.random() < 0.8:
            self.hub.restore()
        else:
            self.hub.empty()

    def _delete_copy(self, station):
        if self.random.random() < 0.5:
            station.delete_copy()
            return
        station.station.close()
        station.delete_copy()
        station.restart()

    def _close_window(self, station):
        station.is_on = False
        station.close_window()
        station.restart()

    def _close_for_the_weekend(self, station):
        for each in self.stations:
            if each.is_on and self.random.random() < 0.7:
                self.surviving(each, lambda each=each: self._close_window(each))
        super()._close_for_the_weekend(station)

    def _cut_power(self, station):
        """The first time only notes what is surely on the disk."""
        if station.synced_copy is None:
            station.note_copy_synced()
            return
        station.lose_power()
        self.wait(20)
        self._switch_on(station)

    def _die(self, station):
        station.restart()
        station.is_on, station.is_dead = False, True

    def _publish_a_backlog(self, station):
        station.obstacle = OUTAGE
        self._visit(station)
        self._return(station)
        station.exchange()
        station.obstacle = None

    def _die_in_an_outage(self, station):
        self._publish_a_backlog(station)
        self._die(station)

    def _restore_in_an_outage(self, station):
        self.office.back_up(station)
        self._publish_a_backlog(station)
        self.office.restore(station)

    def _adopt(self, station):
        """Any that is off may be taken for dead. It may come back, with the hub or without."""
        off = [each for each in self.stations if not each.is_on]
        if not (off and station.hub):
            return
        dead, is_in_a_hurry = self.random.choice(off), self.random.random() < 0.3
        self.wait(20 if is_in_a_hurry else 610)
        try:
            self.staff.adopt(station, dead.name, is_switched_off=is_in_a_hurry)
        finally:
            # Staff who give their word that it is off keep it so for the ten minutes.
            self.wait(600 * is_in_a_hurry)
        if self.random.random() < 0.5:
            self._tick(station)
            self._answer_tasks(station)
        dead.is_cut_from_hub, dead.is_dead = self.random.random() < 0.5, False
        if self.random.random() < 0.3:
            self._switch_on(dead)
            self._sit_out(dead)

    def _sit_out(self, station):
        """The libraries are back. Whatever else is not, nobody waits for it without end."""
        self._is_unlucky, self.outages = False, {}
        running = [each for each in self.stations if each.is_on]
        fates = [each.steps.fate for each in running]
        for each in running:
            each.obstacle = None
            each.steps.spare()
        for _ in range(6):
            self.wait(self.wait_seconds * 0.7)
            self._exchange_all(rounds=1)
            for each in running:
                self._tick(each)
        heard = {each.name for each in running if each.reaches_hub and not self.hub.is_full}
        for each in filter(lambda each: each.hub, running):
            status = each.hub.status()
            is_fair = each.name in heard and heard.issuperset(status.waiting_for)
            demand(is_fair or not each.hub.is_holding_up_replay(), "stuck: it waits on", status)
        self._is_unlucky = True
        for each, fate in zip(running, fates, strict=True):
            each.steps.fate = fate


class StrictWorld(HubWorld):
    """No message is lost, no desk works, and nobody is passed over. So no loan may end wrong.

    No station has a library without the hub, as it would then lend and take back unseen.
    """

    wait_seconds = 86_400

    @property
    def excuses_nothing(self):
        return self.has_hub

    def _has_partner(self):
        """With no due date to see, a return that waits goes to staff, who close it if the item is
        out again. If that is at the partner, the old loan stays open, at a lone station too."""
        shows_due = self.system.shows_items and self.system.traits.shows_due_date
        return super()._has_partner() and shows_due

    def _weights(self):
        return {
            self._visit: 14,
            self._return: 9,
            self._tick: 9,
            self._pause: 2,
            self._cut_line: 2,
            self._flip_library: 1,
            self._answer_tasks: 1,
            self._reboot: 0.3,
            self._set_clock: 0.4,
            self._close_window: 0.2,
            self._forget: 0.3,
        }

    def _run_in_background(self, *stations):
        for station in stations or self.stations * 2:
            if station.is_on:
                self._exchange(station)

    def _pause(self, station):
        self.wait(self.random.choice((20, 70, 70, 400, 400, HOUR)))

    def _cut_line(self, station):
        station.obstacle = None if station.obstacle or self.random.random() < 0.3 else OUTAGE
        station.is_cut_from_hub = bool(station.obstacle) and self.random.random() < 0.6

    def _set_clock(self, station):
        """One that changes while the hub cannot see it is beyond anyone's knowing."""
        if station.reaches_hub:
            super()._set_clock(station)
            self._exchange(station, is_thorough=True)

    def _reboot(self, station):
        self.wait(20)
        self._switch_on(station)

    def _fault(self, name):
        return None

    def _fate(self, is_commit):
        return None

    def hub_fate(self, station, risk):
        return None
