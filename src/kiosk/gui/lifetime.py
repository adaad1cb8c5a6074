"""Keeps a window running until it is told to stop, through errors and signals."""

import gc
import logging
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from types import TracebackType

from PySide6.QtCore import QCoreApplication, QTimer

from kiosk.gui.patron.kiosk import Kiosk
from kiosk.gui.watchdog import Watchdog
from kiosk.gui.window import Window

log = logging.getLogger(__name__)

# Replay is Python too. At the usual 5 ms, each of a frame's many calls from QML could wait for it.
_SWITCH_SECONDS = 0.0005


@contextmanager
def surviving_errors(*kiosks: Kiosk) -> Iterator[None]:
    """Qt hands an exception in a slot to `sys.excepthook`, and carries on."""

    def survive(
        kind: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        log.error("An unexpected error ended the visit", exc_info=(kind, error, trace))
        for kiosk in kiosks:
            QTimer.singleShot(0, partial(kiosk.fail, error))

    usual_hook, sys.excepthook = sys.excepthook, survive
    try:
        yield
    finally:
        sys.excepthook = usual_hook


def serve(*windows: Window) -> None:
    """Returns after SIGTERM, Ctrl-C or a staff member's Quit, with every scan in the journal."""
    kiosks = [window.kiosk for window in windows]
    fatal: list[Exception] = []

    def stop(*_: object) -> None:
        # `quit` would ask the window to close, and it refuses.
        QTimer.singleShot(0, lambda: QCoreApplication.exit(0))

    def give_up(error: Exception) -> None:
        fatal.append(error)
        stop()

    for window in windows:
        window.kiosk.staff_mode.quitRequested.connect(stop)
        window.kiosk.availability.broken.connect(give_up)
    # Python runs a handler when it next runs at all, which the station's poll sees to.
    for number in (signal.SIGTERM, signal.SIGINT):
        signal.signal(number, stop)
    if sys.platform == "win32":
        # Ctrl+Break, which is also how a service manager asks a program to stop.
        signal.signal(signal.SIGBREAK, stop)
    sys.setswitchinterval(_SWITCH_SECONDS)
    # What is loaded by now stays, and a full collection that walked it would stall a frame.
    gc.freeze()
    gc.enable()
    watchdog = Watchdog()
    QTimer.singleShot(0, watchdog.start)
    try:
        with surviving_errors(*kiosks):
            QCoreApplication.exec()
    finally:
        watchdog.stop()
        for window in windows:
            window.close()
    if fatal:
        raise fatal[0]
