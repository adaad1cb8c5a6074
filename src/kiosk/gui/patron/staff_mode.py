"""The way from the patron's screens to the staff station, which is loaded only when wanted."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, Signal, Slot

from kiosk.gui.common.binding import derived, qml_type
from kiosk.gui.patron.session import Screen, Session


@qml_type
class StaffMode(QObject):
    changed = Signal()
    quitRequested = Signal()

    def __init__(self, session: Session, new_console: Callable[[], QObject]) -> None:
        super().__init__()
        self._session = session
        self._new_console = new_console
        # Kept for good: Python would collect a dropped one on any thread, which Qt cannot bear.
        self._console: Any = None
        self._is_open = False
        session.services.scanned.connect(self._scanned)
        session.moved.connect(self._follow_screen)

    @derived(QObject, changed)
    def console(self) -> Any:
        return self._console

    @Slot()
    def open(self) -> None:
        session, services = self._session, self._session.services
        if self._is_open:
            return
        if not services.is_open:
            session.tell(
                session.locale.tr("The station's data cannot be opened. See its log."), "bad"
            )
            return
        if self._console is None:
            self._console = self._new_console()
            self._console.left.connect(session.end)
            self._console.quitRequested.connect(self.quitRequested)
            self.changed.emit()
        self._is_open, services.keys.capturing = True, False
        self._console.open()
        session.end(Screen.STAFF)

    @Slot()
    def _follow_screen(self) -> None:
        """However the window leaves the staff station, nobody stays signed in behind it."""
        if self._is_open and self._session.screen != Screen.STAFF:
            self._is_open, self._session.services.keys.capturing = False, True
            self._console.close()

    @Slot(str)
    def _scanned(self, raw: str) -> None:
        if self._is_open:
            self._console.scanned(raw)
