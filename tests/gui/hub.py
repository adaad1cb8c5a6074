"""A hub in memory for a window, with other real stations on it that have no window."""

from contextlib import ExitStack

from kiosk.circulation.ports.hub import HubError
from kiosk.config.loading import load_config
from kiosk.hub.memory import MemoryHub
from kiosk.station.wiring import Station
from tests.support.command import write_config
from tests.support.hub import SECRET, hub_toml

HERE = "test-1"


class Neighbours(ExitStack):
    def __init__(self, folder, library_url):
        super().__init__()
        self.hub = MemoryHub()
        # Called before each of the window's calls to the hub.
        self.on_call = lambda call: None
        self._folder, self._library_url = folder, library_url
        self._count = 0

    def line(self):
        """The window's."""
        return self.hub.connect(lambda call: self.on_call(call))

    def cut_window_off(self):
        def fail(call):
            raise HubError("The hub's line is cut.")

        self.on_call = fail

    def add(self, name, *, is_running=True, secret=SECRET):
        """One that runs is as a station with a window. Any other exchanges only when told to."""
        self._count += 1
        folder = self._folder / f"neighbour-{self._count}"
        path = write_config(
            folder, self._library_url, station_id=name, more=hub_toml(secret=secret)
        )
        station = self.enter_context(Station(load_config(path), hub_database=self.hub.connect()))
        if is_running:
            station.start_recovery()
        station.hub.tick()
        return station
