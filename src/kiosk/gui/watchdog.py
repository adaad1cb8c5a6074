"""Tells systemd that the GUI thread is alive. Without `NOTIFY_SOCKET` it does nothing."""

import logging
import os
import socket
import sys

from PySide6.QtCore import QObject, QTimer

log = logging.getLogger(__name__)


class Watchdog(QObject):
    def __init__(self) -> None:
        super().__init__()
        self._address = os.environ.get("NOTIFY_SOCKET", "")
        self._timer = QTimer(self)
        self._timer.timeout.connect(lambda: self._notify(b"WATCHDOG=1"))

    def start(self) -> None:
        self._notify(b"READY=1")
        limit_microseconds = os.environ.get("WATCHDOG_USEC", "")
        if self._address and limit_microseconds.isdigit():
            self._timer.start(max(10, int(limit_microseconds) // 3000))

    def stop(self) -> None:
        self._timer.stop()
        self._notify(b"STOPPING=1")

    def _notify(self, message: bytes) -> None:
        if sys.platform == "win32" or not self._address:
            return
        # A leading @ stands for the NUL that begins a name in the abstract namespace.
        address = "\0" + self._address[1:] if self._address[0] == "@" else self._address
        try:
            with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as link:
                link.setblocking(False)
                link.sendto(message, address)
        except OSError as error:
            log.warning("systemd could not be told that the window is alive: %s", error)
