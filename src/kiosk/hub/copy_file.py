"""The SQLite file of a station's copy of the hub. It is apart from the journal, so that reading
the hub never keeps a scan from writing. A damaged one is deleted, and filled again."""

import logging
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from threading import RLock
from typing import Any

from kiosk.circulation.ports.journal import StorageError
from kiosk.store.database import is_damage
from kiosk.store.folder import PRIVATE_FILE
from kiosk.store.readers import Readers
from kiosk.store.sqlite_uri import sqlite_uri

log = logging.getLogger(__name__)

_WRITER_PATIENCE_SECONDS = 5.0
_READER_PATIENCE_SECONDS = 0.05
_TABLES = """
CREATE TABLE records (
    token TEXT NOT NULL, key BLOB NOT NULL, kind TEXT NOT NULL, name BLOB NOT NULL,
    is_open INTEGER NOT NULL, is_unfinished INTEGER NOT NULL, has_tasks INTEGER NOT NULL,
    billed BLOB, expires_at REAL, number INTEGER NOT NULL, arrival INTEGER NOT NULL,
    sealed BLOB NOT NULL, UNIQUE (token, key)
);
CREATE INDEX records_by_name ON records (name);
CREATE INDEX records_open ON records (token, key) WHERE is_open;
CREATE INDEX records_with_tasks ON records (token) WHERE has_tasks;
CREATE INDEX records_billed ON records (billed) WHERE billed IS NOT NULL;
CREATE INDEX records_few ON records (kind) WHERE kind IN ('request', 'adoption', 'list');
CREATE TABLE unsent (key BLOB PRIMARY KEY, version INTEGER NOT NULL);
CREATE TABLE adopted (
    token TEXT, key BLOB, number INTEGER NOT NULL, adoption BLOB NOT NULL, PRIMARY KEY (key, token)
) WITHOUT ROWID;
CREATE TABLE handled (key BLOB PRIMARY KEY, kind TEXT NOT NULL, expires_at REAL) WITHOUT ROWID;
CREATE TABLE placed (
    key BLOB PRIMARY KEY, name BLOB NOT NULL, at REAL NOT NULL, earliest REAL NOT NULL,
    latest REAL NOT NULL, placed_at REAL NOT NULL, expires_at REAL
) WITHOUT ROWID;
CREATE TABLE peers (token TEXT PRIMARY KEY, body BLOB NOT NULL) WITHOUT ROWID;
CREATE TABLE facts (name TEXT PRIMARY KEY, body BLOB NOT NULL) WITHOUT ROWID;
PRAGMA user_version = 1
"""


class CopyFile:
    """Opening one touches no file. A failure is a `StorageError`."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._writing = RLock()
        self._writer: sqlite3.Connection | None = None
        self._readers = Readers(partial(self._connect, _READER_PATIENCE_SECONDS))
        # Of the file that the writer has open, and of the one that the readers have.
        self._written_inode: int | None = None
        self._read_inode: int | None = None
        self._is_shut = False

    def rows(self, sql: str, parameters: Sequence[object] = ()) -> list[Any]:
        """What is committed. It waits for no writer, and no other reader."""
        with self._reporting_failure():
            if (inode := self._inode()) != self._read_inode:
                self._readers.close()
            if inode is None:
                return []
            with self._readers.borrow() as db:
                if inode != self._read_inode and not _has_tables(db):
                    return []
                self._read_inode = inode
                return db.execute(sql, parameters).fetchall()

    @contextmanager
    def write(self, is_durable: bool = False) -> Iterator[sqlite3.Connection]:
        """What can be read again from the hub need not outlast a power cut."""
        with self._reporting_failure(), self._writing:
            if self._writer and self._writer.in_transaction:
                yield self._writer
                return
            db = self._current_writer()
            db.execute(f"PRAGMA synchronous = {'FULL' if is_durable else 'NORMAL'}")
            db.execute("BEGIN IMMEDIATE")
            try:
                for statement in () if _has_tables(db) else _TABLES.split(";"):
                    db.execute(statement)
                yield db
                db.execute("COMMIT")
            except BaseException:
                with suppress(sqlite3.Error):
                    db.rollback()
                raise

    def scrub(self) -> None:
        """Empties the log, which still holds what was deleted."""
        with self._reporting_failure(), self._writing:
            self._current_writer().execute("PRAGMA wal_checkpoint(TRUNCATE)")

    def note_damage(self) -> None:
        log.error("the copy of the hub was damaged, and is begun again")
        self._close()
        with suppress(OSError):
            for suffix in ("-wal", "-shm", ""):
                Path(f"{self.path}{suffix}").unlink(missing_ok=True)

    def shut(self) -> None:
        self._is_shut = True
        self._close()

    def _close(self) -> None:
        with self._writing:
            self._readers.close()
            if self._writer:
                self._writer.close()
            self._writer = self._read_inode = None

    def _inode(self) -> int | None:
        try:
            return self.path.stat().st_ino
        except FileNotFoundError:
            return None

    def _current_writer(self) -> sqlite3.Connection:
        if self._writer and self._inode() == self._written_inode:
            return self._writer
        self._close()
        if not (self._is_shut or self.path.exists()):
            self.path.touch(PRIVATE_FILE)
        db = self._connect(_WRITER_PATIENCE_SECONDS)
        try:
            for pragma in ("journal_mode = WAL", "secure_delete = ON"):
                db.execute(f"PRAGMA {pragma}")
        except sqlite3.Error:
            db.close()
            raise
        self._writer, self._written_inode = db, self._inode()
        return db

    def _connect(self, patience_seconds: float) -> sqlite3.Connection:
        if self._is_shut:
            raise StorageError("The station is closed.")
        uri = sqlite_uri(self.path.absolute(), mode="rw")
        return sqlite3.connect(
            uri, uri=True, timeout=patience_seconds, isolation_level=None, check_same_thread=False
        )

    @contextmanager
    def _reporting_failure(self) -> Iterator[None]:
        try:
            yield
        except (sqlite3.Error, OSError) as error:
            if is_damage(error):
                self.note_damage()
            raise StorageError(f"{self.path} cannot be used: {error}.") from error


def _has_tables(db: sqlite3.Connection) -> bool:
    return bool(db.execute("PRAGMA user_version").fetchone()[0])
