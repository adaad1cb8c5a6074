"""The one place where work leaves the GUI thread and its result comes back."""

import logging
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import TypeVar

from PySide6.QtCore import QObject, Qt, Signal, Slot

log = logging.getLogger(__name__)

T = TypeVar("T")


class Worker(QObject):
    """One thread, so jobs run and report in the order in which they were given."""

    _finished = Signal(object)

    def __init__(self, name: str) -> None:
        super().__init__()
        self._thread = ThreadPoolExecutor(1, name)
        self._is_closed = False
        # Jobs whose result has not yet reached the GUI thread.
        self.unfinished = 0
        self._finished.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    def submit(
        self,
        work: Callable[[], T],
        then: Callable[[T], object] | None = None,
        failed: Callable[[Exception], object] | None = None,
    ) -> None:
        """Runs `work` on the worker, then `then` or `failed` on the GUI thread. Logs errors."""
        if not self._is_closed:
            self.unfinished += 1
            self._thread.submit(self._run, work, then, failed)

    def close(self, *, finish_waiting: bool) -> None:
        """Waits for the running job. No result is delivered afterwards."""
        self._is_closed = True
        self._thread.shutdown(cancel_futures=not finish_waiting)

    def _run(
        self,
        work: Callable[[], T],
        then: Callable[[T], object] | None,
        failed: Callable[[Exception], object] | None,
    ) -> None:
        try:
            result = work()
        except Exception as error:
            log.exception("A job of the window failed")
            self._finished.emit(failed and partial(failed, error))
        else:
            self._finished.emit(then and partial(then, result))

    @Slot(object)
    def _deliver(self, report: Callable[[], object] | None) -> None:
        self.unfinished -= 1
        if report and not self._is_closed:
            report()
