"""A real station and SQLite file, on a fake clock, against the model library."""

from contextlib import ExitStack
from functools import partial
from random import Random
from unittest.mock import patch

from kiosk.circulation.model.money import Money
from kiosk.config.loading import load_config
from kiosk.recovery.auto_replay import AutoReplay
from kiosk.recovery.connection_health import ConnectionContext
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
URL = "http://127.0.0.1:9/unused"


def usd(minor):
    return Money(minor, "USD")


class Rig:
    """`settings` are the keywords of `write_config`."""

    def __init__(self, folder, traits=None, seed=0, clock=None, hub_database=None, **settings):
        self.hub_database = hub_database
        self.clock = clock or FakeClock()
        self.library = ModelLibrary(self.clock, traits or Traits())
        self.library.owed = {CARD: 1000, OTHER_CARD: 1000}
        self.steps = Steps()
        self.library.step = self.steps.step
        self._folder, self._settings = folder, {"url": URL}
        self._random = Random(seed)
        self.station = None
        self.reconfigure(**settings)
        self.library.currency = self.config.station.currency

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self.station.close()

    def reconfigure(self, **changes):
        self._settings |= changes
        offline = f"settle_seconds = {SETTLE_SECONDS}\n{self._settings.get('offline', '')}"
        self.config = load_config(
            write_config(self._folder, **self._settings | {"offline": offline})
        )
        self.restart()

    def library_behind(self, connection):
        return self.library

    def restart(self):
        if self.station:
            self.station.close()
        self.station = self.open_station()
        self.desk, self.journal = self.station.desk, self.station.journal
        self.connection = self.station.connections[0]
        self._replays = [
            AutoReplay(self.station.context, each) for each in self.station.connections
        ]

    def open_station(self):
        """Another one on the same folder stands for another process."""
        replacements = {
            "wiring.Database": partial(SteppedDatabase, steps=self.steps),
            "wiring.Hasher": partial(Hasher, cost=1),
            "wiring.ConnectionContext": partial(ConnectionContext, random=self._random),
        }
        with ExitStack() as patches:
            for name, replacement in replacements.items():
                patches.enter_context(patch(f"kiosk.station.{name}", replacement))
            station = Station(self.config, clock=self.clock, hub_database=self.hub_database)
        for connection in station.connections:
            connection._library = partial(self.library_behind, connection)
        return station

    def wait(self, seconds):
        self.library.finish_late_requests(seconds)
        self.clock.advance(seconds)

    def tick(self):
        """What the background thread does twice a second."""
        return [
            entry
            for replay in self._replays
            if replay.check_connection() and replay.has_work()
            for entry in replay.catch_up(lambda: False)
        ]

    def disconnect(self):
        self.library.obstacle = OUTAGE

    def recover(self, after_seconds=SETTLE_SECONDS):
        """Restores the connection, lets time pass, and syncs."""
        self.library.obstacle = None
        self.wait(after_seconds)
        self.station.sync()

    def patron(self, card=CARD):
        return self.desk.sign_in(card, PIN)

    def staff(self, card=CARD):
        return self.desk.vouch(card, "desk")

    def again(self, entry):
        return self.journal.get(entry.id)

    def tasks(self):
        """The entry ids of each open task, by its kind."""
        return {task.topic.kind: task.entry_ids for task in self.station.tasks.open_tasks()}

    def send_task(self, kind):
        (task,) = (each for each in self.station.tasks.open_tasks() if each.topic.kind is kind)
        self.station.tasks.send(task, "desk")

    def alerts(self):
        return " ".join(alert.text for alert in self.station.alerts.standing())
