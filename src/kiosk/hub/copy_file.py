"""The SQLite file of a station's copy of the hub. It is apart from the journal, so that reading
the hub never keeps a scan from writing. A damaged one is deleted, and filled again."""

import logging
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from threading import RLock
from typing import Any

from kiosk.circulation.ports.journal import StorageError
from kiosk.store.database import is_damage
from kiosk.store.folder import PRIVATE_FILE
from kiosk.store.sqlite_uri import sqlite_uri

log = logging.getLogger(__name__)

_WRITER_PATIENCE_SECONDS = 5.0
_READER_PATIENCE_SECONDS = 0.05
_TABLES = """
CREATE TABLE records (
    token TEXT NOT NULL, key BLOB NOT NULL, kind TEXT NOT NULL, name BLOB NOT NULL,
    is_open INTEGER NOT NULL, is_unfinished INTEGER NOT NULL, has_tasks INTEGER NOT NULL,
    billed BLOB, expires_at REAL, arrival INTEGER NOT NULL, sealed BLOB NOT NULL,
    UNIQUE (token, key)
);
CREATE INDEX records_by_name ON records (name);
CREATE INDEX records_open ON records (token, key) WHERE is_open;
CREATE INDEX records_with_tasks ON records (token) WHERE has_tasks;
CREATE INDEX records_billed ON records (billed) WHERE billed IS NOT NULL;
CREATE INDEX records_few ON records (kind) WHERE kind IN ('request', 'adoption', 'list');
CREATE TABLE unsent (key BLOB PRIMARY KEY, version INTEGER NOT NULL);
CREATE TABLE adopted (token TEXT, key BLOB, PRIMARY KEY (token, key)) WITHOUT ROWID;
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
        self._reading, self._writing = RLock(), RLock()
        # By whether it writes, each with the file that it has open.
        self._open: dict[bool, tuple[sqlite3.Connection, int]] = {}
        self._is_shut = False

    def rows(self, sql: str, parameters: Sequence[object] = ()) -> list[Any]:
        """What is committed. It never waits for a writer."""
        with self._reporting_failure(), self._reading:
            if not self.path.exists():
                return []
            db = self._connection(writes=False)
            try:
                return db.execute(sql, parameters).fetchall()
            except sqlite3.OperationalError:
                if db.execute("PRAGMA user_version").fetchone()[0]:
                    raise
                # Its tables are being made.
                return []

    @contextmanager
    def write(self, is_durable: bool = False) -> Iterator[sqlite3.Connection]:
        """What can be read again from the hub need not outlast a power cut."""
        with self._reporting_failure(), self._writing:
            db = self._connection(writes=True)
            if db.in_transaction:
                yield db
                return
            db.execute(f"PRAGMA synchronous = {'FULL' if is_durable else 'NORMAL'}")
            db.execute("BEGIN IMMEDIATE")
            try:
                if not db.execute("PRAGMA user_version").fetchone()[0]:
                    for statement in _TABLES.split(";"):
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
            self._connection(writes=True).execute("PRAGMA wal_checkpoint(TRUNCATE)")

    def shut(self) -> None:
        self._is_shut = True
        self._close()

    def _close(self) -> None:
        with self._writing, self._reading:
            while self._open:
                self._open.popitem()[1][0].close()

    def _connection(self, writes: bool) -> sqlite3.Connection:
        if self._is_shut:
            raise StorageError("The station is closed.")
        if writes and not self.path.exists():
            self.path.touch(PRIVATE_FILE)
        inode = self.path.stat().st_ino
        if known := self._open.get(writes):
            if known[1] == inode or known[0].in_transaction:
                return known[0]
            self._open.pop(writes)[0].close()
        db = sqlite3.connect(
            sqlite_uri(self.path.absolute(), mode="rw"),
            uri=True,
            timeout=_WRITER_PATIENCE_SECONDS if writes else _READER_PATIENCE_SECONDS,
            isolation_level=None,
            check_same_thread=False,
        )
        try:
            for pragma in ("journal_mode = WAL", "secure_delete = ON") if writes else ():
                db.execute(f"PRAGMA {pragma}")
        except sqlite3.Error:
            db.close()
            raise
        self._open[writes] = db, inode
        return db

    @contextmanager
    def _reporting_failure(self) -> Iterator[None]:
        try:
            yield
        except (sqlite3.Error, OSError) as error:
            if is_damage(error):
                log.error("the copy of the hub was damaged, and is begun again: %s", error)
                self._close()
                with suppress(OSError):
                    for suffix in ("-wal", "-shm", ""):
                        Path(f"{self.path}{suffix}").unlink(missing_ok=True)
            raise StorageError(f"{self.path} cannot be used: {error}.") from error
