"""The stations of a hub as staff see them, and what staff at one can ask of another.

Reports and requests travel under these field names: add fields with defaults, and rename none.
"""

from dataclasses import dataclass, field
from datetime import datetime, timedelta
from enum import StrEnum, auto

# The key of the alert that a patron raises.
HELP_ALERT = "help"
# The key of each alert about the hub begins so.
HUB_ALERT = "hub"
# How long a station must be silent before its backlog can be adopted.
ADOPTABLE_AFTER = timedelta(minutes=10)


@dataclass(frozen=True, slots=True)
class Notice:
    """One of a station's alerts."""

    key: str
    text: str
    since: datetime


@dataclass(frozen=True, slots=True)
class Health:
    # Whether it reaches its own library. None if it has not tried.
    online: bool | None = None
    # The queued, unsure and attention entries, by state.
    counts: dict[str, int] = field(default_factory=dict)
    tasks: int = 0
    alerts: tuple[Notice, ...] = ()
    working_offline: bool = False
    out_of_service: bool = False
    disk_failing: bool = False

    @property
    def help_since(self) -> datetime | None:
        return next((alert.since for alert in self.alerts if alert.key == HELP_ALERT), None)


class Standing(StrEnum):
    # Its window is open, and it was heard from a moment ago.
    RUNNING = auto()
    # Its window was closed, and it said so.
    CLOSED = auto()
    SILENT = auto()


@dataclass(frozen=True, slots=True)
class StationView:
    """Its times are by the clock of the station that looks."""

    name: str
    is_here: bool
    standing: Standing
    # None for this station, until it has reached the hub.
    last_seen: datetime | None
    health: Health
    # Its entries that are unfinished, are watched or have tasks, and that nobody has adopted.
    backlog: int = 0
    # What staff have asked of it that it has yet to carry out.
    requests_waiting: int = 0


class RequestKind(StrEnum):
    SEND_TASK = auto()
    CLOSE_TASK = auto()
    SWITCH_ON = auto()
    SWITCH_OFF = auto()
    DISMISS_ALERT = auto()


@dataclass(frozen=True, slots=True)
class Request:
    kind: RequestKind
    # The key of a task's topic or of an alert, or a switch.
    subject: str
    staff: str
    note: str = ""
    # What staff saw: a task's entries by reference with their revisions, or when each alert began.
    seen: dict[str, int] = field(default_factory=dict)
