"""Long writes as many short transactions, between which a scan goes first."""

import sqlite3
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import pairwise
from typing import TypeVar

from kiosk.store.database import Database
from kiosk.store.folder import BULK_LOCK, file_lock

T = TypeVar("T")

_BATCH_SECONDS = 0.015
_MOST_IN_A_BATCH = 2_000
# A reader keeps the log from being folded into the file. Were a chore to go on filling it, the
# next scan to commit would be the one to fold it all.
_MOST_PAGES_IN_LOG = 2_000
_READER_PATIENCE_SECONDS = 30.0
_READER_POLL_SECONDS = 0.02
_HASH_RANGES = 1024


def in_batches(
    database: Database,
    items: Iterable[T],
    write: Callable[[sqlite3.Connection, T], object],
    first: Callable[[], None] = lambda: None,
    until: float | None = None,
) -> bool:
    """Writes each item. False if `time.monotonic()` passed `until` before the last.

    `first` begins each transaction. Items are drawn inside one, so drawing one must be quick.
    """
    remaining = ((item,) for item in items)
    following = next(remaining, None)
    patience_seconds = _READER_PATIENCE_SECONDS
    is_patient = until is None and not database.is_writing
    while following:
        if is_patient:
            database.give_way()
        with database.write() as db:
            first()
            deadline = time.monotonic() + _BATCH_SECONDS
            for _ in range(_MOST_IN_A_BATCH):
                write(db, following[0])
                following = next(remaining, None)
                if not following or time.monotonic() > deadline:
                    break
        if following and until is not None and time.monotonic() > until:
            return False
        while following and is_patient and database.fold_log() > _MOST_PAGES_IN_LOG:
            if (patience_seconds := patience_seconds - _READER_POLL_SECONDS) < 0:
                break
            time.sleep(_READER_POLL_SECONDS)
    return True


def hash_ranges() -> Iterator[tuple[bytes, bytes]]:
    """Small parts of a table that is keyed by hashes, each from its first end up to its second."""
    starts = [start.to_bytes(2) for start in range(0, 2**16, 2**16 // _HASH_RANGES)]
    return pairwise([*starts, b"\xff" * 64])


@contextmanager
def bulk_lock(database: Database, blocking: bool = True) -> Iterator[None]:
    """One import, export or load at a time. Unless `blocking`, it may raise `TimeoutError`."""
    lock = file_lock(database.path.with_name(BULK_LOCK))
    with ExitStack() as held:
        with database.reporting_failure(), suppress(TimeoutError):
            held.enter_context(lock.acquire(blocking=blocking))
        if not lock.is_locked:
            raise TimeoutError
        yield
