"""A real station in the simulation, with its own clock, disk and line to each library."""

from contextlib import contextmanager
from functools import lru_cache
from unittest.mock import patch

from kiosk.circulation.ports.journal import StorageError
from kiosk.config.profile import load_profile
from kiosk.store.rows import entry_from
from tests.support.fake_clock import FakeClock
from tests.support.rig import Rig
from tests.support.site import settings_for
from tests.support.steps import Crash

MAIN, EAST = "MAIN", "EAST"
PREFIXES = {MAIN: ("21", "31"), EAST: ("22", "32")}


class Inline:
    """A thread that runs at once, so that a seed decides the order of everything."""

    def __init__(self, target, args=(), **ignored):
        self.start = lambda: target(*args)

    def join(self, seconds):
        """It has ended."""


@contextmanager
def shortcuts():
    """Entries cannot change, so a row that was read once need not be decoded again."""
    with (
        patch("kiosk.circulation.checkin_routing.Thread", Inline),
        patch("kiosk.store.journal.entry_from", lru_cache(4096)(entry_from)),
    ):
        yield


class Setup:
    """The config that all stations of a world share, and that its staff keep changing."""

    def __init__(self, system, has_partner):
        self.system = system
        self.libraries = [MAIN, EAST] if has_partner else [MAIN]
        self.ports = {MAIN: 7001, EAST: 8001}
        self.agencies = {MAIN: MAIN, EAST: EAST}
        self.keep_days = 30
        self.loan_days = 21
        self.closed = "[]"
        self.hub_table = ""

    def keywords(self):
        home, *partners = self.libraries
        more = "".join(
            f'[[partners]]\nurl = "{self._url(name)}"\nagency = "{self.agencies[name]}"\n'
            f'profile = "{self.system.profile}"\n{self._library_table(name)}\n'
            for name in partners
        )
        return {
            "url": self._url(home),
            "agency": self.agencies[home],
            "profile": self.system.profile,
            "library": self._library_table(home),
            "station": f"keep_days = {self.keep_days}",
            "offline": f'cards = "any"\nloan_days = {self.loan_days}\n'
            f"closed_weekdays = {self.closed}",
            "more": more + self.hub_table,
        }

    def _url(self, name):
        scheme = "sip2" if load_profile(self.system.profile).protocol == "sip2" else "http"
        return f"{scheme}://127.0.0.1:{self.ports[name]}"

    def _library_table(self, name):
        card, item = PREFIXES[name]
        own = (
            f'card_prefixes = ["{card}"]\nitem_prefixes = ["{item}"]\n'
            f"overrides = {{ {self.system.overrides} }}"
        )
        return settings_for(self.system.profile, own)["library"]


class Line:
    """Lends a library the luck of the station that calls it."""

    def __init__(self, world, station, library):
        self._world, self._station, self._library = world, station, library

    def __getattr__(self, call):
        world, station, library = self._world, self._station, self._library
        library.obstacle = station.obstacle or world.outages.get(library.name)
        library.step = station.steps.step
        library.on_request = lambda action, subject: world.promises.request_leaves(
            station, action, subject
        )
        return getattr(library, call)


class Station(Rig):
    def __init__(self, world, folder, seed, **more):
        self._world = world
        self.obstacle = None
        self.is_on = True
        self.backup = self.backed_up_at = None
        clock = FakeClock(world.clock.true_time())
        super().__init__(folder, seed=seed, clock=clock, **world.setup.keywords(), **more)

    def library_behind(self, connection):
        name = EAST if connection.identity.agency.startswith(EAST) else MAIN
        return Line(self._world, self, self._world.libraries[name])

    def open_station(self):
        while True:
            try:
                station = super().open_station()
            except (Crash, StorageError):
                continue
            self._world.promises.watch_journal(self, station.journal)
            return station

    def has_backlog(self):
        return self.journal.has_waiting()
