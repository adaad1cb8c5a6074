"""Finds out what each scan is, off the GUI thread, and hands the scans on in their order."""

from collections import deque
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal

from kiosk.circulation.model.barcodes import Scan, ScanKind
from kiosk.circulation.recognition import Recogniser
from kiosk.devices.scanners.barcodes import read_scan
from kiosk.gui.common.services import Services

_SLOW_MS = 400


class ScanQueue(QObject):
    # The library is being asked about a scan, and somebody may be wondering.
    lingered = Signal()
    emptied = Signal()

    def __init__(self, services: Services) -> None:
        super().__init__()
        self._services = services
        self._steps: deque[Callable[[], object]] = deque()
        self._is_working = False
        self.is_paused = False
        self._slow = QTimer(self, singleShot=True, interval=_SLOW_MS)
        self._slow.timeout.connect(self.lingered)

    @property
    def is_busy(self) -> bool:
        return self._is_working or bool(self._steps)

    def add(
        self,
        raw: str,
        expected: Callable[[], ScanKind],
        then: Callable[[Scan], object],
        may_look_up: bool = True,
    ) -> None:
        """`expected` is asked once the scans before this one have had their effect."""
        self.after(lambda: self._recognise(raw, expected(), then, may_look_up))

    def after(self, step: Callable[[], object]) -> None:
        """For a key that must not overtake a scan."""
        self._steps.append(step)
        self._go_on()

    def pause(self) -> None:
        """For as long as somebody is asked what a scan was, which decides whose the next are."""
        self.is_paused = True

    def resume(self) -> None:
        """Not at once, since whoever answered may still be changing the screen."""
        self.is_paused = False
        self._services.scans.submit(lambda: None, lambda _: self._go_on())

    def _recognise(
        self, raw: str, expected: ScanKind, then: Callable[[Scan], object], may_look_up: bool
    ) -> None:
        services = self._services
        scan = read_scan(raw, services.config.scanner)
        recognise = Recogniser(services.station.context).recognise
        self._is_working = True
        self._slow.start()
        services.scans.submit(
            partial(recognise, scan, expected, may_look_up),
            partial(self._deliver, then),
            # The desk will meet the same failure, and say so.
            lambda _: self._deliver(then, scan),
        )

    def _deliver(self, then: Callable[[Scan], object], scan: Scan) -> None:
        self._slow.stop()
        try:
            then(scan)
        finally:
            self._is_working = False
            self._go_on()

    def _go_on(self) -> None:
        while self._steps and not (self._is_working or self.is_paused):
            self._steps.popleft()()
        if not self.is_busy:
            self.emptied.emit()
