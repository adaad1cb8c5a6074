"""Changes that are read back at once and written a little later, so that no scan waits for them."""

from collections.abc import Callable, Sequence
from functools import partial
from threading import Lock, Timer

from kiosk.store.catalogue.sealed_rows import SealedRows

Change = Callable[[bytes | None], bytes]

_DELAY_SECONDS = 2.0


class WriteBehind:
    def __init__(self, rows: SealedRows) -> None:
        self._rows = rows
        self._lock, self._flushing = Lock(), Lock()
        self._waiting: dict[str, list[Change]] = {}
        self._writing: dict[str, list[Change]] = {}
        self._timer: Timer | None = None
        self._is_closed = False

    def get(self, name: str) -> bytes | None:
        # In this order a flush in between repeats a change, and cannot hide one.
        with self._lock:
            changes = [*self._writing.get(name, ()), *self._waiting.get(name, ())]
        stored = self._rows.get(name)
        return _applied(changes, stored) if changes else stored

    def change(self, name: str, change: Change) -> None:
        with self._lock:
            self._waiting.setdefault(name, []).append(change)
            if not (self._timer or self._is_closed):
                self._timer = Timer(_DELAY_SECONDS, self.flush)
                self._timer.daemon = True
                self._timer.start()

    def flush(self) -> None:
        with self._flushing:
            with self._lock:
                if self._timer:
                    self._timer.cancel()
                self._writing, self._waiting, self._timer = self._waiting, {}, None
            if changes := {name: partial(_applied, each) for name, each in self._writing.items()}:
                self._rows.change(changes)
            self._writing = {}

    def close(self) -> None:
        self._is_closed = True
        self.flush()


def _applied(changes: Sequence[Change], stored: bytes | None) -> bytes:
    for change in changes:
        stored = change(stored)
    return stored or b""
