"""Copies of the journal. What waits in a copy may be sent afterwards, and the copy says so."""

import sqlite3
import tempfile
from contextlib import closing
from datetime import UTC, datetime
from pathlib import Path

from kiosk.store.database import Database, is_damaged, open_database, open_to_read
from kiosk.store.folder import PRIVATE_FILE, sync_folder
from kiosk.store.patron_cards import BLOCK_LIST_LOADED_AT
from kiosk.store.rows import entry_from, put_row
from kiosk.store.salvage import copy_readable, set_aside
from kiosk.store.schema import VERSION, tables_of


class BackupError(Exception):
    """The message names the file and the cause."""


def back_up(database: Database, target: Path) -> None:
    """A consistent copy, made while other processes go on writing."""
    if target.exists():
        raise BackupError(f"{target} already exists. Choose a new name.")
    try:
        with tempfile.TemporaryDirectory(dir=target.parent, prefix=".backup-") as scratch:
            _copy_marked_in_doubt(database.path, Path(scratch) / target.name).rename(target)
        sync_folder(target.parent)
    except (OSError, sqlite3.Error) as error:
        raise BackupError(f"{target} could not be written: {error}.") from error


def restore(source: Path, database: Database) -> Path:
    """Puts a copy in place. The present journal is set aside, and its entries are carried over."""
    _check_is_journal(source)
    path = database.path
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".restore-") as scratch:
        draft = _copy_marked_in_doubt(source, Path(scratch) / path.name)
        database.scrub()
        with closing(tables_of(open_database(draft))) as db, db.atomic():
            copy_readable(path, db, entries_only=True)
            db.execute("ATTACH ? AS present", (str(path),))
            db.execute("INSERT OR IGNORE INTO known_events SELECT * FROM present.known_events")
            _keep_what_is_newer(db.conn)
        database.close()
        aside = set_aside(path, "replaced")
        draft.rename(path)
    sync_folder(path.parent)
    return aside


def _keep_what_is_newer(draft: sqlite3.Connection) -> None:
    """An old copy must not unblock a card, or bring back a PIN or a staff account."""
    for table in ("charges", "known_cards", "wrong_tries"):
        draft.execute(f"REPLACE INTO {table} SELECT * FROM present.{table}")
    for table, is_in_use in (
        ("staff", "SELECT 1 FROM present.staff"),
        ("blocked_cards", f"SELECT 1 FROM present.facts WHERE name = '{BLOCK_LIST_LOADED_AT}'"),
    ):
        if draft.execute(is_in_use).fetchone():
            draft.execute(f"DELETE FROM {table}")
            draft.execute(f"INSERT INTO {table} SELECT * FROM present.{table}")
    draft.execute(
        "REPLACE INTO facts SELECT * FROM present.facts WHERE name = ?", (BLOCK_LIST_LOADED_AT,)
    )


def _check_is_journal(source: Path) -> None:
    if not source.is_file():
        raise BackupError(f"There is no file at {source}.")
    try:
        if is_damaged(source):
            raise BackupError(f"{source} is damaged, or is not a backup of a journal.")
        with open_to_read(source) as connection:
            version = connection.execute("PRAGMA user_version").fetchone()[0]
            connection.execute("SELECT body FROM entries LIMIT 1")
    except sqlite3.Error as error:
        raise BackupError(f"{source} is not a backup of a journal: {error}.") from error
    if version > VERSION:
        raise BackupError(f"{source} was made by a newer ncip-kiosk. Install that release.")


def _copy_marked_in_doubt(source: Path, target: Path) -> Path:
    target.touch(PRIVATE_FILE)
    with open_to_read(source) as original, closing(sqlite3.connect(target)) as copy:
        original.backup(copy)
    now = datetime.now(UTC)
    with closing(tables_of(open_database(target))) as db:
        with db.atomic():
            for (body,) in db.execute(
                "SELECT body FROM entries WHERE closed_at IS NULL"
            ).fetchall():
                put_row(db.conn, entry_from(body).from_old_copy(now), "REPLACE")
            # These would be acted on a second time, or by a journal that is out of date.
            db.execute("DELETE FROM mail_outbox")
            db.execute("DELETE FROM charges")
        db.execute("PRAGMA journal_mode = DELETE")
    return target
