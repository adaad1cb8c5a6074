"""Turns at the write lock: whoever waits for it goes before a chore's next batch.

SQLite's own busy handler sleeps longer and longer, and so misses the gaps between batches.
"""

import sqlite3
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from pathlib import Path
from threading import RLock
from typing import TYPE_CHECKING

from kiosk.store.folder import WAITING_LOCK, file_lock

if TYPE_CHECKING:
    from filelock import BaseFileLock

BUSY_SECONDS = 60
_RETRY_SECONDS = 0.001
# A scan commits more than once, and should wait for one batch, not for one a commit.
_REST_SECONDS = 0.05
# So that a waiter whose process was suspended slows a chore, and does not stop it.
_MOST_RESTS = 20


class Turns:
    def __init__(self, folder: Path) -> None:
        self._flag_path = folder / WAITING_LOCK
        self._lock = RLock()
        self._waiting_threads: list[None] = []

    @contextmanager
    def among_threads(self) -> Iterator[None]:
        self._waiting_threads.append(None)
        try:
            self._lock.acquire()
        finally:
            self._waiting_threads.pop()
        try:
            yield
        finally:
            self._lock.release()

    def begin(self, db: sqlite3.Connection) -> None:
        """Takes the write lock on a connection with no busy timeout, within `among_threads`."""
        deadline, has_flag = time.monotonic() + BUSY_SECONDS, False
        try:
            while not _try_to_begin(db, is_last_try=time.monotonic() > deadline):
                has_flag = has_flag or _try_to_take(self._flag)
                time.sleep(_RETRY_SECONDS)
        finally:
            if has_flag:
                self._flag.release()

    def give_way(self) -> None:
        """Returns once no other thread or process is waiting to write."""
        for _ in range(_MOST_RESTS):
            if not self.is_anyone_waiting():
                return
            time.sleep(_REST_SECONDS)

    def is_anyone_waiting(self) -> bool:
        if self._waiting_threads:
            return True
        with suppress(OSError):
            try:
                file_lock(self._flag_path).acquire(blocking=False).lock.release()
            except TimeoutError:
                return True
        return False

    @cached_property
    def _flag(self) -> "BaseFileLock":
        return file_lock(self._flag_path)


def _try_to_begin(db: sqlite3.Connection, is_last_try: bool) -> bool:
    try:
        db.execute("BEGIN IMMEDIATE")
    except sqlite3.OperationalError as error:
        if is_last_try or error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_BUSY:
            raise
        return False
    return True


def _try_to_take(flag: "BaseFileLock") -> bool:
    try:
        flag.acquire(blocking=False)
    except OSError:
        return False
    return True
