"""How the station stands, read every little while. It names nobody, so it shows when locked."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QObject, QTimer, Signal, Slot

from kiosk.circulation.model.states import State
from kiosk.gui.common.binding import qml_type, state
from kiosk.gui.staff.labels import span
from kiosk.gui.staff.other_tasks import OtherTasks
from kiosk.gui.staff.shift import RepeatedRead, StaffShift
from kiosk.station.status import Status

_POLL_MS = 1500


@qml_type
class StaffStatus(QObject):
    changed = Signal()
    refreshed = Signal()
    # A connection, or a count of entries or tasks, is not what it was.
    moved_on = Signal()
    reconnected = Signal()

    is_known = state(False, changed)
    has_accounts = state(True, changed)
    online = state(True, changed)
    connection = state("", changed)
    waiting = state(0, changed)
    # The age of the oldest waiting entry.
    oldest = state("", changed)
    attention = state(0, changed)
    # Every station's.
    tasks = state(0, changed)
    alerts = state(0, changed)
    # Libraries that nobody has seen refuse a wrong PIN.
    unproved = state(0, changed)
    working_offline = state(False, changed)
    out_of_service = state(False, changed)
    disk_failing = state(False, changed)

    def __init__(self, shift: StaffShift) -> None:
        super().__init__()
        self._shift = shift
        self.latest: Status | None = None
        self.staff_names: list[str] = []
        self._other_tasks = OtherTasks(shift.station.staff_hub)
        self._reading = RepeatedRead(shift, self._prepare, self._take)
        self.timer = QTimer(self, interval=_POLL_MS)
        self.timer.timeout.connect(self.check)

    @Slot()
    def check(self) -> None:
        self._reading.ask()

    def _prepare(self) -> Callable[[], tuple[Status, list[str]]]:
        station = self._shift.station

        def read() -> tuple[Status, list[str]]:
            status = station.status()
            tasks = status.tasks + self._other_tasks.count()
            return replace(status, tasks=tasks), station.staff.names()

        return read

    def _take(self, answer: tuple[Status, list[str]]) -> None:
        status, self.staff_names = answer
        self.has_accounts = bool(self.staff_names)
        before, self.latest, counts = self.latest, status, status.counts
        self.online = all(library.online for library in status.libraries)
        if status.working_offline:
            self.connection = "Working offline"
        elif any(library.online for library in status.libraries):
            self.connection = "Online" if self.online else "Partly offline"
        else:
            self.connection = "Offline"
        self.waiting = counts.waiting
        since = counts.oldest_waiting
        self.oldest = span(self._shift.locale.now() - since) if since else ""
        self.attention = counts.by_state[State.ATTENTION]
        self.tasks = status.tasks
        self.alerts = len(status.alerts)
        self.unproved = sum(library.pin_check_proved is False for library in status.libraries)
        self.working_offline = status.working_offline
        self.out_of_service = status.out_of_service
        self.disk_failing = status.disk_failing
        self.is_known = True
        self.refreshed.emit()
        if before and _count_online(status) > _count_online(before):
            self.reconnected.emit()
        if before is None or _outline(before) != _outline(status):
            self.moved_on.emit()


def _count_online(status: Status) -> int:
    return sum(library.online for library in status.libraries)


def _outline(status: Status) -> object:
    return status.counts, status.tasks, _count_online(status)
