"""A real station and SQLite file, on a fake clock, against the model library."""

from contextlib import ExitStack
from functools import partial
from random import Random
from unittest.mock import patch

from kiosk.circulation.money import Money
from kiosk.config.loading import load_config
from kiosk.recovery.health import Surroundings
from kiosk.recovery.upkeep import Upkeep
from kiosk.station.wiring import Station
from kiosk.store.hashing import Hasher
from tests.support.command import write_config
from tests.support.fake_clock import FakeClock
from tests.support.model_library import OUTAGE, PIN, ModelLibrary, Traits
from tests.support.steps import SteppedDatabase, Steps

CARD, OTHER_CARD = "21000000000011", "21000000000029"
ITEM, OTHER_ITEM = "31000000000013", "31000000000021"
SETTLE_SECONDS = 60
HOUR, DAY = 3600, 86400


def usd(minor):
    return Money(minor, "USD")


class Rig:
    """`settings` are the keywords of `write_config`."""

    def __init__(self, folder, traits=None, seed=0, clock=None, **settings):
        self.clock = clock or FakeClock()
        self.library = ModelLibrary(self.clock, traits or Traits())
        self.library.owed = {CARD: 1000, OTHER_CARD: 1000}
        self.steps = Steps()
        self.library.step = self.steps.step
        settings["offline"] = f"settle_seconds = {SETTLE_SECONDS}\n{settings.get('offline', '')}"
        self.config = load_config(write_config(folder, "http://127.0.0.1:9/unused", **settings))
        self.library.currency = self.config.station.currency
        self._random = Random(seed)
        self.station = None
        self.restart()

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self.station.close()

    def restart(self):
        if self.station:
            self.station.close()
        self.station = self.open_station()
        self.desk, self.journal = self.station.desk, self.station.journal
        self.line = self.station.lines[0]
        self._upkeep = Upkeep(self.station.context, self.line)

    def open_station(self):
        """Another one on the same folder stands for another process."""
        replacements = {
            "wiring.Database": partial(SteppedDatabase, steps=self.steps),
            "wiring.Hasher": partial(Hasher, cost=1),
            "wiring.Surroundings": partial(Surroundings, random=self._random),
        }
        with ExitStack() as patches:
            for name, replacement in replacements.items():
                patches.enter_context(patch(f"kiosk.station.{name}", replacement))
            station = Station(self.config, clock=self.clock)
        for line in station.lines:
            line._library = lambda: self.library
        return station

    def wait(self, seconds):
        self.library.finish_late_requests(seconds)
        self.clock.advance(seconds)

    def tick(self):
        """What the background thread does twice a second."""
        if self._upkeep.check_line() and self._upkeep.has_work():
            return list(self._upkeep.catch_up(lambda: False))
        return []

    def cut_line(self):
        self.library.obstacle = OUTAGE

    def recover(self, after_seconds=SETTLE_SECONDS):
        """Mends the line, lets time pass, and syncs."""
        self.library.obstacle = None
        self.wait(after_seconds)
        self.station.sync()

    def patron(self, card=CARD):
        return self.desk.sign_in(card, PIN)

    def staff(self, card=CARD):
        return self.desk.vouch(card, "desk")

    def again(self, entry):
        return self.journal.get(entry.id)

    def alerts(self):
        return " ".join(alert.text for alert in self.station.alerts.standing())
