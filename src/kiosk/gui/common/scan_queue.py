"""Finds out what each scan is, off the GUI thread, and keeps scans and keys in their order."""

from collections import deque
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal

from kiosk.circulation.model.barcodes import Scan, ScanKind
from kiosk.circulation.model.shapes import shape_of
from kiosk.circulation.recognition import Recogniser
from kiosk.devices.scanners.barcodes import read_scan
from kiosk.gui.common.services import Services

_DOUBTFUL = frozenset({ScanKind.EITHER, ScanKind.ODD})
_SLOW_MS = 400


class ScanQueue(QObject):
    # The library is being asked about a scan, and somebody may be wondering.
    lingered = Signal()
    emptied = Signal()

    def __init__(self, services: Services) -> None:
        super().__init__()
        self._services = services
        self._steps: deque[Callable[[], object]] = deque()
        self._is_stepping = self._is_recognising = self.is_paused = False
        self._called_items: set[tuple[str, str]] = set()
        self._slow = QTimer(self, singleShot=True, interval=_SLOW_MS)
        self._slow.timeout.connect(self.lingered)

    @property
    def is_busy(self) -> bool:
        return self._is_recognising or bool(self._steps)

    def in_turn(self, step: Callable[[], object]) -> None:
        """Runs it once all earlier scans have had their effect. Within a step, that is now."""
        if self._is_stepping:
            step()
        else:
            self._steps.append(step)
            self._go_on()

    def recognise(
        self, raw: str, expected: ScanKind, then: Callable[[Scan], object], may_look_up: bool = True
    ) -> None:
        """Call it in turn. Later steps wait for `then`."""
        services = self._services
        scan = read_scan(raw, services.config.scanner)
        self._is_recognising = True
        self._slow.start()
        services.scans.submit(
            partial(Recogniser(services.station.context).recognise, scan, expected, may_look_up),
            partial(self._deliver, then),
            # The desk will meet the same failure, and say so.
            lambda _: self._deliver(then, scan),
        )

    def note_item(self, code: str) -> None:
        """Somebody has called it an item, so that a pile of books is one question."""
        self._called_items.add(_outline(code))

    def forget_items(self) -> None:
        self._called_items.clear()

    def pause(self) -> None:
        """For as long as somebody is asked what a scan was, which decides whose the next are."""
        self.is_paused = True

    def drop_waiting(self) -> bool:
        """Says whether any was waiting."""
        had_any = bool(self._steps)
        self._steps.clear()
        return had_any

    def resume(self) -> None:
        """Not at once, since whoever answered may still be changing the screen."""
        if self.is_paused:
            self.is_paused = False
            self._services.scans.submit(lambda: None, lambda _: self._go_on())

    def _deliver(self, then: Callable[[Scan], object], scan: Scan) -> None:
        self._slow.stop()
        is_open = scan.kind in _DOUBTFUL and not scan.is_like_card
        if is_open and _outline(scan.code) in self._called_items:
            scan = replace(scan, kind=ScanKind.ITEM)
        self._is_recognising = False
        self._steps.appendleft(partial(then, scan))
        self._go_on()

    def _go_on(self) -> None:
        self._is_stepping = True
        try:
            while self._steps and not (self._is_recognising or self.is_paused):
                self._steps.popleft()()
        except BaseException:
            # They would wait for the next scan, which may be somebody else's.
            self._steps.clear()
            raise
        finally:
            self._is_stepping = False
        if not self.is_busy:
            self.emptied.emit()


def _outline(code: str) -> tuple[str, str]:
    mask, lead = shape_of(code)
    return mask, lead[:1]
