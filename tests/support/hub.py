"""Several real stations on one model library and one hub in memory, each with its own clock."""

from contextlib import ExitStack, suppress

from kiosk.circulation.ports.hub import HubError
from kiosk.hub.memory import MemoryHub
from tests.support.fake_clock import FakeClock
from tests.support.model_library import OUTAGE, ModelLibrary, Traits
from tests.support.rig import CARD, OTHER_CARD, Rig

SECRET = "a secret of thirty-two characters"
WAIT_SECONDS = 300


def hub_toml(url="postgresql://kiosk@127.0.0.1:9/unused", secret=SECRET, wait_seconds=WAIT_SECONDS):
    return f'[hub]\nurl = "{url}"\nsecret = "{secret}"\nwait_seconds = {wait_seconds}\n'


HUB_TOML = hub_toml()


class Member(Rig):
    """A station of a `Branch`. Its `tick` exchanges too, as its threads would."""

    def __init__(self, branch, folder, name, **settings):
        self._branch = branch
        self.reaches_hub = self.reaches_library = True
        settings["more"] = f"{settings.get('more', '')}\n{HUB_TOML}"
        super().__init__(
            folder,
            clock=FakeClock(branch.clock.true_time()),
            hub_database=branch.hub.connect(self._call_hub),
            station_id=name,
            **settings,
        )
        self.library = branch.library

    def library_behind(self, connection):
        branch = self._branch
        branch.library.obstacle = None if self.reaches_library and branch.is_up else OUTAGE
        return branch.library

    def exchange(self):
        with suppress(HubError):
            self.station.hub.exchange()

    def tick(self):
        self.station.hub.is_syncing = True
        self.exchange()
        moved = super().tick()
        self.exchange()
        self.station.hub.is_syncing = False
        return moved

    def cut_off(self):
        self.reaches_hub = self.reaches_library = False

    def plug_in(self):
        self.reaches_hub = self.reaches_library = True

    def _call_hub(self, call):
        if not self.reaches_hub:
            raise HubError("The hub is out of reach.")


class Branch(ExitStack):
    """Each station has met the hub. `settings` are the keywords of `write_config`."""

    def __init__(self, folder, names=("east", "west"), traits=None, **settings):
        super().__init__()
        self.clock = FakeClock()
        self.hub = MemoryHub(lambda: self.clock.wall_seconds())
        self.library = ModelLibrary(self.clock, traits or Traits())
        self.library.owed = {CARD: 1000, OTHER_CARD: 1000}
        self.is_up = True
        self._folder, self._settings = folder, settings
        self.stations = []
        for name in names:
            self.add(name)
        self.exchange()

    def add(self, name, folder=None):
        member = Member(self, self._folder / (folder or name), name, **self._settings)
        self.stations.append(self.enter_context(member))
        return member

    def wait(self, seconds):
        self.library.finish_late_requests(seconds)
        for clock in (self.clock, *(each.clock for each in self.stations)):
            clock.advance(seconds)

    def exchange(self):
        """Until each has heard all."""
        for station in (*self.stations, *self.stations):
            station.exchange()

    def settle(self, *stations):
        """Lets those stations, or all, run until nothing moves. It takes less than a wait."""
        self.wait(61)
        quiet_rounds = 0
        while quiet_rounds < 2:
            moved = [station.tick() for station in stations or self.stations]
            quiet_rounds = 0 if any(moved) else quiet_rounds + 1
