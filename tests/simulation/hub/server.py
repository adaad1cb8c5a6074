"""The hub of a world, what can befall it, and a station's line to it."""

from copy import deepcopy

from kiosk.circulation.ports.hub import HubError
from kiosk.hub.memory import MemoryHub

_WRITES = {"publish", "claim_backlog", "expire", "remove"}


class Server(MemoryHub):
    def __init__(self, clock):
        super().__init__(clock)
        self.is_down = self.is_full = False
        self.snapshot = None

    def back_up(self):
        self.snapshot = deepcopy((self.members, self.records, self.claims))

    def restore(self):
        self.members, self.records, self.claims = deepcopy(self.snapshot)

    def empty(self):
        self.members, self.records, self.claims = {}, {}, {}


class HubLine:
    """A station may die on either side of a call, and a call that was applied may go unanswered."""

    def __init__(self, world, station):
        self._world, self._station = world, station
        self._connection = world.hub.connect()

    def __getattr__(self, name):
        world, station = self._world, self._station

        def call(*args):
            if not station.reaches_hub:
                raise HubError("The hub is out of reach.")
            if world.hub.is_full and name in _WRITES:
                raise HubError("The hub is full.")
            self._tempt_fate()
            answer = getattr(self._connection, name)(*args)
            self._tempt_fate(is_applied=name in _WRITES)
            return answer

        return call

    def close(self):
        """It holds nothing open."""

    def _tempt_fate(self, is_applied=False):
        if self._station.hub_step(risk=8 if is_applied else 1) == "fail":
            raise HubError("The hub has not answered.")
