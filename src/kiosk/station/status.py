"""How the station stands, for `kiosk status`, the staff screen and the metrics."""

from dataclasses import dataclass
from datetime import datetime

from kiosk.store.alerts import Alert
from kiosk.store.block_list import BlockListInfo
from kiosk.store.catalogue.item_list import ListInfo
from kiosk.store.queries import Counts


@dataclass(frozen=True, slots=True)
class LibraryStatus:
    agency: str
    name: str
    online: bool
    # Why not, when it is not online.
    detail: str
    # None where sign-in is by card alone, on purpose.
    pin_check_proved: bool | None


@dataclass(frozen=True, slots=True)
class HubStatus:
    # None if it has not been tried lately.
    in_reach: bool | None
    fault: str = ""
    # The fault will last until a person acts.
    is_refused: bool = False
    last_exchange: datetime | None = None
    unpublished: int = 0
    # The stations that this process's replay waits for, and those that it has gone on without.
    waiting_for: tuple[str, ...] = ()
    passed_over: tuple[str, ...] = ()
    # This station's time less the hub's.
    clock_error_seconds: float | None = None


@dataclass(frozen=True, slots=True)
class Status:
    station: str
    # The station's own library comes first.
    libraries: tuple[LibraryStatus, ...]
    counts: Counts
    tasks: int
    alerts: tuple[Alert, ...]
    block_list: BlockListInfo | None
    catalogue: ListInfo | None
    working_offline: bool
    out_of_service: bool
    disk_failing: bool
    # Entries that background replay has moved on since the backlog was last empty.
    replayed: int
    hub: HubStatus | None = None
