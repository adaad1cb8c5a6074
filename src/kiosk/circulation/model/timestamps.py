"""When something happened, and what that reading of the time rests on."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum


@dataclass(frozen=True, slots=True)
class Stamp:
    """A moment by the calendar and by the machine's uptime, so that one can correct the other."""

    at: datetime
    # None for a time that a person or a file gave.
    boot: str | None = None
    uptime_seconds: float = 0.0
    doubtful: bool = False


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
