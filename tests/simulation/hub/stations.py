"""A station with a hub: its window, its copy, and the ways in which it stops."""

import sqlite3
from contextlib import closing, contextmanager, suppress
from functools import partial
from pathlib import Path
from unittest.mock import patch

from kiosk.circulation.ports.hub import HubError, HubRefusalError
from kiosk.circulation.ports.journal import StorageError
from kiosk.hub.copy_file import CopyFile
from kiosk.store.folder import HUB_COPY_FILE
from tests.simulation.hub.server import HubLine
from tests.simulation.promises import demand
from tests.simulation.stations import Station
from tests.support.steps import Crash

# A tick asks for a longer rest than this only after a refusal.
_REFUSED_SECONDS = 5


class SteppedCopy(CopyFile):
    def __init__(self, path, station):
        super().__init__(path)
        self._station = station
        self._depth = 0

    @contextmanager
    def write(self, is_durable=False):
        self._depth += 1
        try:
            with super().write(is_durable) as db:
                yield db
                if self._depth == 1 and self._station.hub_step() == "fail":
                    raise sqlite3.OperationalError("database or disk is full")
        finally:
            self._depth -= 1
        if self._depth == 0:
            if is_durable and self._station.synced_copy:
                self._station.note_copy_synced()
            self._station.hub_step()


class HubStation(Station):
    """One with no window is run by `sync` alone. Closing its `station` kills it."""

    def __init__(self, world, folder, seed, name, has_window):
        self.name, self.has_window = name, has_window
        self.is_cut_from_hub = self.is_dead = self._is_killed = False
        # It has a new disk that knows nothing of the old, so its id is rightly refused.
        self.is_replacement = False
        # What a power cut would leave of the copy, where one is to come.
        self.synced_copy = None
        line = HubLine(world, self)
        super().__init__(world, folder, seed, hub_database=line, station_id=name)

    @property
    def hub(self):
        return self.station.hub

    @property
    def reaches_hub(self):
        return not (self.is_cut_from_hub or self._world.hub.is_down)

    def open_station(self):
        with patch("kiosk.station.hub_parts.CopyFile", partial(SteppedCopy, station=self)):
            station = super().open_station()
        if station.hub and self.has_window:
            station.hub.note_window_open()
        elif station.hub:
            station.hub.is_syncing = True
        self.close_window, station.close = station.close, partial(self._kill, station.close)
        return station

    def hub_step(self, risk=1):
        if self._is_killed:
            return "fail"
        if (fate := self._world.hub_fate(self, risk)) == "crash":
            raise Crash
        return fate

    def exchange(self, is_thorough=False):
        """As its window's thread does, or thoroughly as a command does."""
        if self.hub is None:
            return
        is_refused = False
        with suppress(HubError, StorageError):
            if is_thorough or not self.has_window:
                try:
                    self.hub.exchange()
                except HubRefusalError:
                    is_refused = True
            else:
                is_refused = self.hub.tick() > _REFUSED_SECONDS
        if is_refused:
            demand(self.is_replacement, "clash: the hub refused a station", self.hub.status())

    def delete_copy(self):
        self.synced_copy = None
        for suffix in ("", "-wal", "-shm"):
            Path(f"{self._copy_path}{suffix}").unlink(missing_ok=True)

    def note_copy_synced(self):
        if self._copy_path.exists():
            with closing(sqlite3.connect(self._copy_path)) as copy:
                self.synced_copy = copy.serialize()

    def lose_power(self):
        """The copy's commits since its last durable one are gone."""
        self.station.close()
        if synced := self.synced_copy:
            self.delete_copy()
            self._copy_path.write_bytes(synced)

    @property
    def _copy_path(self):
        return self.config.data_dir / HUB_COPY_FILE

    def _kill(self, close):
        self._is_killed = True
        try:
            close()
        finally:
            self._is_killed = False
