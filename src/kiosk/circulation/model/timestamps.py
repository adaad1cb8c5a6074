"""When something happened, and what that reading of the time rests on."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum

# How far two stations' clocks may differ unnoticed: some minutes, and a missed change of season.
_CLOCKS_DIFFER = timedelta(minutes=75)


@dataclass(frozen=True, slots=True)
class Stamp:
    """A moment by the calendar and by the machine's uptime, so that one can correct the other."""

    at: datetime
    # None for a time that a person or a file gave.
    boot: str | None = None
    uptime_seconds: float = 0.0
    # The true time may be anything.
    doubtful: bool = False
    # Otherwise it is within this of `at`, either way.
    doubt_seconds: float = 0.0

    @property
    def earliest(self) -> datetime:
        return self.at - timedelta(seconds=self.doubt_seconds)

    @property
    def latest(self) -> datetime:
        return self.at + timedelta(seconds=self.doubt_seconds)


def is_order_in_doubt(one: Stamp, other: Stamp) -> bool:
    """The journal orders what was stamped here. Anything else has only its clock."""
    is_by_clock = one.boot is None or other.boot is None
    return is_by_clock and abs(one.at - other.at) < _CLOCKS_DIFFER


class Source(StrEnum):
    SERVER = "server"
    WALL = "wall"
    # The wall clock is dead; time goes on from the last that was seen, so it is a lower bound.
    GUESS = "guess"


@dataclass(frozen=True, slots=True)
class Anchor:
    """When one boot began, in seconds since 1970."""

    epoch: float
    source: Source
    # The uptime until which the wall clock is not believed, after a jump.
    doubt_until: float = 0.0
    # How far it has jumped. None where that is not known.
    jump_seconds: float | None = None
