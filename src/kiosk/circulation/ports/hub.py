"""The ports to a library's other stations. Only `adopt` and `remove` wait for the hub itself."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import Protocol

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.stations import Request, StationView
from kiosk.circulation.ports.journal import TaskMember


class HubError(Exception):
    """The hub cannot be used just now. The message names the cause, and holds no secret."""


class HubRefusalError(HubError):
    """It will stay so until a person acts, and the message says how."""


class Peers(Protocol):
    """The other stations' entries, from this station's copy. Each has its `station`.

    What cannot be read is not known. These defaults are those of a station with no hub.
    """

    def merged(self, lane: str, own: list[Entry]) -> list[Entry]:
        """This station's entries of a lane with theirs, in event order."""
        return own

    def is_held_back(self, entry: Entry) -> bool:
        """For a live entry: whether one of theirs must go first."""
        return False

    def must_wait(self, entry: Entry) -> bool:
        """For a late one, which also waits to hear from them. Asking starts that wait."""
        return False

    def too_close(self, entry: Entry) -> list[Entry]:
        """Those of theirs in its lane that may have come before it or after it."""
        return []

    def may_be_adopted(self, entry: Entry) -> bool:
        """Whether it could have changed hands without both stations' knowing."""
        return False

    def sent_by(self, entry: Entry) -> str | None:
        """The station from which the library has this very entry, which has changed hands."""
        return None

    def has_billed(self, card: str, since: datetime) -> bool:
        """As for the journal."""
        return False

    def news(self, lane: str | None = None) -> int:
        """A number that changes when their entries do. Zero for a lane that has none."""
        return 0


class NoPeers(Peers):
    pass


class Hub(Protocol):
    """What staff see and do across stations, which are given by name."""

    # This station's.
    name: str

    def stations(self) -> list[StationView]:
        """This one first."""

    def task_members(self) -> Iterator[tuple[str, TaskMember]]:
        """The other stations', each with its station, less those that staff have answered."""

    def entries(self, station: str, ids: Sequence[int]) -> Iterator[Entry]: ...

    def ask(self, station: str, request: Request) -> None:
        """It is on disk when this returns, and that station carries it out when it hears."""

    def adopt(self, station: str, silent_seconds: float) -> int:
        """Takes its backlog into this journal, and gives the count. Raises `HubError`."""

    def remove(self, station: str) -> None:
        """Raises `HubError`."""
