"""Looks at the journal in another data folder, of any format, without migrating it."""

import sqlite3
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from kiosk.store.database import open_to_read
from kiosk.store.folder import JOURNAL_FILE
from kiosk.store.staging import hide_unpublished

_BUSY_MS = 1000


@dataclass(frozen=True, slots=True)
class Work:
    """What is left to do there, by reference. An entry is in the first set that fits it."""

    unfinished: frozenset[str] = frozenset()
    with_tasks: frozenset[str] = frozenset()
    watched: frozenset[str] = frozenset()
    charges: frozenset[str] = frozenset()

    @property
    def references(self) -> frozenset[str]:
        return self.unfinished | self.with_tasks | self.watched | self.charges


def work_in(folder: Path) -> Work | None:
    """None if there may be a journal, and it cannot be read."""
    path = folder / JOURNAL_FILE
    try:
        path.stat()
        with open_to_read(path) as db:
            db.execute(f"PRAGMA busy_timeout = {_BUSY_MS}")
            return _read_work(db)
    except (FileNotFoundError, NotADirectoryError):
        return Work()
    except (OSError, sqlite3.Error, UnicodeDecodeError):
        return None


def may_hold_work(folder: Path) -> bool:
    return work_in(folder) != Work()


def has_journal(folder: Path) -> bool:
    return (folder / JOURNAL_FILE).exists()


def is_open_elsewhere(folder: Path) -> bool:
    """Each connection holds a shared lock on the file, even while it is idle."""
    try:
        with closing(sqlite3.connect(folder / JOURNAL_FILE, timeout=0)) as db:
            db.execute("PRAGMA locking_mode = EXCLUSIVE")
            db.execute("BEGIN EXCLUSIVE")
    except (sqlite3.Error, UnicodeDecodeError):
        return True
    return False


def _read_work(db: sqlite3.Connection) -> Work:
    def values(sql: str) -> frozenset[str]:
        return frozenset(value for (value,) in db.execute(sql))

    def entries(condition: str) -> frozenset[str]:
        return values(f"SELECT reference FROM entries WHERE {condition}")

    columns = values("SELECT name FROM pragma_table_info('entries')")
    if not columns:
        return Work()
    if values("SELECT name FROM sqlite_master WHERE name = 'bulk_changes'"):
        hide_unpublished(db)
    unfinished = entries("closed_at IS NULL")
    # Formats 1 and 2 had no tasks.
    with_tasks = entries("topics IS NOT NULL") if "topics" in columns else frozenset()
    return Work(
        unfinished,
        with_tasks - unfinished,
        entries("watched") - with_tasks - unfinished,
        values("SELECT key FROM charges") - unfinished,
    )
