"""The hub and its stations as last heard, read often from this station's copy."""

from collections.abc import Callable
from datetime import datetime

from PySide6.QtCore import QObject, QTimer, Signal, Slot

from kiosk.circulation.model.stations import StationView
from kiosk.circulation.ports.journal import StorageError
from kiosk.gui.staff.shift import RepeatedRead, StaffShift
from kiosk.station.status import HubStatus

# A call for help has two exchanges behind it by then.
_POLL_MS = 500

_Reading = tuple[HubStatus, list[StationView], datetime]


class HubWatch(QObject):
    """With no hub, it does nothing."""

    refreshed = Signal()

    def __init__(self, shift: StaffShift) -> None:
        super().__init__()
        self._station = shift.station
        self.hub: HubStatus | None = None
        self.stations: list[StationView] = []
        # By the station's own corrected clock, as the stations' times are.
        self.now = shift.locale.now()
        self._reading = RepeatedRead(shift, self._prepare, self._take, shift.services.hub)
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self.check)

    @property
    def is_in_reach(self) -> bool:
        return bool(self.hub and self.hub.in_reach)

    def start(self) -> None:
        if self._station.hub:
            self._timer.start()
            self.check()

    def stop(self) -> None:
        self._timer.stop()

    @Slot()
    def check(self) -> None:
        self._reading.ask()

    def _prepare(self) -> Callable[[], _Reading]:
        hub, stations, time = self._station.hub, self._station.stations, self._station.time
        assert hub
        assert stations

        def read() -> _Reading:
            try:
                return hub.status(), stations.all(), time.now()
            except StorageError as error:
                # The desk works without the copy, and must not be told otherwise at each look.
                return HubStatus(False, str(error)), [], time.now()

        return read

    def _take(self, reading: _Reading) -> None:
        self.hub, self.stations, self.now = reading
        self.refreshed.emit()
