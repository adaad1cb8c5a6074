"""Opens the station, and keeps track of whether it is open, closed or out of service."""

import time
from datetime import datetime

from PySide6.QtCore import QObject, QTimer, Signal, Slot

from kiosk.circulation.model.visits import Offer, Visit
from kiosk.circulation.ports.journal import StorageError
from kiosk.gui.common.binding import derived, qml_type
from kiosk.gui.patron.session import AT_REST, Screen, Session

_POLL_MS = 2000
# Long enough to read what went wrong, and to spare a failing disk.
REST_SECONDS = 15


@qml_type
class Availability(QObject):
    changed = Signal()
    opened = Signal()
    warmed = Signal()
    # At each poll: staff at another station have switched this one off in the middle of a visit.
    withdrawn = Signal()
    # The station cannot be opened, and waiting will not help.
    broken = Signal(Exception)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._services = session.services
        self.hours = session.services.config.screen
        self._opens_at: datetime | None = None
        self._resting_until = 0.0
        self._is_asking = self._has_opened = self._is_warm = False
        # With a hub, the switch may be turned by staff who are watching this screen from afar.
        self._timer = QTimer(self, interval=_POLL_MS // 2 if self._services.has_hub else _POLL_MS)
        self._timer.timeout.connect(self.check)
        session.access.language_changed.connect(self.changed)
        session.ended.connect(self.check)

    @derived(str, changed)
    def reopening(self) -> str:
        locale, opens_at = self._session.locale, self._opens_at
        if opens_at is None:
            return ""
        return locale.tr(
            "We open again on {day} at {time}.",
            day=locale.day(opens_at),
            time=locale.time(opens_at),
        )

    def start(self) -> None:
        self._timer.start()
        self.check()

    def stop(self) -> None:
        self._timer.stop()

    @Slot()
    def warm_up(self) -> None:
        """Called at each frame until it has acted, and at each poll in case nothing is drawn."""
        if self._has_opened and not self._is_warm:
            self._is_warm = True
            self._services.chores.submit(self._services.warm_up, failed=self.broken.emit)
            self.warmed.emit()

    @Slot()
    def check(self) -> None:
        self.warm_up()
        if self._is_asking or time.monotonic() < self._resting_until:
            return
        self._is_asking = True
        visit, was_open = self._session.visit, self._services.is_open

        def ask() -> tuple[Offer, bool]:
            if not was_open:
                self._services.open()
            station = self._services.station
            offer = station.desk.offer(visit)
            is_withdrawn = bool(station.hub) and not offer.in_service and station.facts.can_write()
            return offer, is_withdrawn

        self._services.chores.submit(ask, lambda found: self._answered(*found, visit), self._failed)

    def rest(self) -> None:
        """Out of service for a while, whatever the disk says next."""
        self._resting_until = time.monotonic() + REST_SECONDS
        self._settle(Screen.OUT_OF_SERVICE)

    def _answered(self, offer: Offer, is_withdrawn: bool, visit: Visit | None) -> None:
        self._is_asking = False
        if time.monotonic() < self._resting_until:
            return
        if visit is self._session.visit:
            self._session.take_offer(offer)
        now = self._session.locale.now()
        opens_at = self.hours.next_opening(now)
        if opens_at != now and opens_at != self._opens_at:
            self._opens_at = opens_at
            self.changed.emit()
        open_or_closed = Screen.WELCOME if opens_at == now else Screen.CLOSED
        self._settle(open_or_closed if offer.in_service else Screen.OUT_OF_SERVICE, is_withdrawn)
        if not self._has_opened:
            self._has_opened = True
            self.opened.emit()

    def _failed(self, error: Exception) -> None:
        self._is_asking = False
        if self._services.is_open or isinstance(error, StorageError):
            self.rest()
        else:
            self.broken.emit(error)

    def _settle(self, home: Screen, is_withdrawn: bool = False) -> None:
        session = self._session
        session.take_home(home)
        if session.screen in (home, Screen.STAFF):
            return
        if session.screen in AT_REST:
            session.go(home)
        # A visit may run past closing time, and a summary still tells the truth.
        elif home is Screen.OUT_OF_SERVICE and session.screen not in (Screen.SUMMARY, Screen.MAIL):
            if is_withdrawn:
                self.withdrawn.emit()
                return
            session.end(keep_access=True)
            session.tell(
                session.locale.tr("Please take your items to the desk to be checked."), "bad"
            )
