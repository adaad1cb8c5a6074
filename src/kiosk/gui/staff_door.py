"""The way from the patron's screens to the staff station, which is loaded only when wanted."""

from importlib import import_module
from typing import Any

from PySide6.QtCore import QObject, Signal, Slot

from kiosk.gui.binding import derived, qml_type
from kiosk.gui.session import Screen, Session


@qml_type
class StaffDoor(QObject):
    changed = Signal()
    quitRequested = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._console: Any = None
        session.services.scanned.connect(self._scanned)

    @derived(QObject, changed)
    def console(self) -> Any:
        return self._console

    @Slot()
    def open(self) -> None:
        session, services = self._session, self._session.services
        if self._console:
            return
        if not services.is_open:
            session.tell(
                session.words.tr("The station's data cannot be opened. See its log."), "bad"
            )
            return
        console = import_module("kiosk.gui.staff.console").StaffConsole
        locked_to_staff = services.config.station.role == "staff"
        self._console = console(services.station, services, locked_to_staff)
        self._console.closed.connect(self._close)
        self._console.quitRequested.connect(self.quitRequested)
        services.keys.capturing = False
        self.changed.emit()
        session.end(Screen.STAFF)

    def _close(self) -> None:
        self._session.services.keys.capturing = True
        self._session.end()
        console, self._console = self._console, None
        self.changed.emit()
        console.deleteLater()

    def _scanned(self, raw: str) -> None:
        if self._console:
            self._console.scanned(raw)
