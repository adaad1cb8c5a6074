"""Ends a visit that nobody attends, after a warning."""

from PySide6.QtCore import QObject, QTimer, Signal, Slot

from kiosk.gui.common.binding import constant, provide, qml_type, state

WARNING_SECONDS = 20


@qml_type
class Idle(QObject):
    changed = Signal()
    warned = Signal()
    answered = Signal()
    expired = Signal()
    scan_refused = Signal()

    # Zero unless the warning shows.
    seconds_left = state(0, changed)
    # Something was scanned at the warning, and was not taken.
    has_refused_scan = state(False, changed)
    warning_seconds = constant(int)

    def __init__(self) -> None:
        super().__init__()
        self.idle_timer = QTimer(self, singleShot=True)
        self.idle_timer.timeout.connect(self.warn)
        self.countdown = QTimer(self, interval=1000)
        self.countdown.timeout.connect(self._count)
        provide(self, warning_seconds=WARNING_SECONDS)
        self._seconds = 0

    def allow(self, seconds: int) -> None:
        """Sets the time before the warning. Zero means that there is nothing to clear away."""
        if seconds != self._seconds:
            self._seconds = seconds
            self.stay()

    @Slot()
    def stay(self) -> None:
        self.countdown.stop()
        was_warning, self.seconds_left = bool(self.seconds_left), 0
        self.has_refused_scan = False
        if self._seconds:
            self.idle_timer.start(self._seconds * 1000)
        else:
            self.idle_timer.stop()
        if was_warning:
            self.answered.emit()

    @Slot()
    def notice_use(self) -> None:
        # The warning takes the touch itself, or the touch would land on whatever lies under it.
        if not self.seconds_left:
            self.stay()

    def turn_scan_away(self) -> None:
        """It may be the next person's, who must not borrow on the card that was left."""
        self.has_refused_scan = True
        self.scan_refused.emit()

    @Slot()
    def warn(self) -> None:
        self.idle_timer.stop()
        self.seconds_left = WARNING_SECONDS
        self.countdown.start()
        self.warned.emit()

    @Slot()
    def _count(self) -> None:
        if self.seconds_left > 1:
            self.seconds_left -= 1
        else:
            self.expired.emit()
            self.stay()
