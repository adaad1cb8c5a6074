"""The threads of a running station: one a library, so that none waits for another, and chores."""

import logging
import time
from collections.abc import Callable
from pathlib import Path
from threading import Event, Thread

from kiosk.circulation.activity import Activity
from kiosk.circulation.ports.journal import StorageError
from kiosk.recovery.auto_replay import AutoReplay
from kiosk.store.folder import file_lock

log = logging.getLogger(__name__)

_TICK_SECONDS = 0.5
# A pass that finds nothing to do may take this share of the time, however long the queue.
_IDLE_SHARE = 0.003
# Or this, while it waits for another station, which may be waiting for it in turn.
_HELD_UP_SHARE = 0.2
_LONGEST_TICK_SECONDS = 15.0
_AFTER_FAILURE_SECONDS = 5.0
_STOP_SECONDS = 2.0


class Background:
    def __init__(self, activity: Activity, is_held_up: Callable[[], bool] = lambda: False) -> None:
        self.replayed = 0
        self._activity = activity
        self._stopping = Event()
        self._threads: list[Thread] = []
        self._is_held_up = is_held_up

    def keep_up(self, name: str, auto_replay: AutoReplay, lock_path: Path) -> None:
        self.run(name, lambda: self._replay(auto_replay, lock_path))

    def repeat(self, name: str, chore: Callable[[], object], every_seconds: float) -> None:
        def once() -> float:
            chore()
            return every_seconds

        self.run(name, once)

    def stop(self) -> None:
        """Waits only briefly: a send that is cut short is `unsure`, and is settled next time."""
        self._stopping.set()
        deadline = time.monotonic() + _STOP_SECONDS
        for thread in self._threads:
            thread.join(max(0, deadline - time.monotonic()))

    def run(self, name: str, work: Callable[[], float]) -> None:
        """`work` gives the seconds until it is run again."""

        def loop() -> None:
            pause_seconds = 0.0
            while not self._stopping.wait(pause_seconds):
                try:
                    pause_seconds = work()
                except StorageError:
                    pause_seconds = _AFTER_FAILURE_SECONDS
                except Exception:
                    log.exception("%s failed, and will be tried again", name)
                    pause_seconds = _AFTER_FAILURE_SECONDS

        self._threads.append(Thread(target=loop, name=name, daemon=True))
        self._threads[-1].start()

    def _interrupted(self) -> bool:
        return self._stopping.is_set() or self._activity.busy

    def _replay(self, auto_replay: AutoReplay, lock_path: Path) -> float:
        if not auto_replay.check_connection() or self._interrupted():
            return _TICK_SECONDS
        started, before = time.thread_time(), self.replayed
        if auto_replay.has_work():
            try:
                with file_lock(lock_path).acquire(blocking=False):
                    for _ in auto_replay.catch_up(self._interrupted):
                        self.replayed += 1
            except TimeoutError:
                return _TICK_SECONDS
        if self.replayed != before:
            return _TICK_SECONDS
        share = _HELD_UP_SHARE if self._is_held_up() else _IDLE_SHARE
        rest_seconds = (time.thread_time() - started) / share
        return min(max(_TICK_SECONDS, rest_seconds), _LONGEST_TICK_SECONDS)
