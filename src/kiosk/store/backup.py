"""Copies of the journal. What waits in a copy may be sent afterwards, and the copy says so."""

import os
import sqlite3
from contextlib import closing
from datetime import datetime
from pathlib import Path

from kiosk.circulation.model.events import Action
from kiosk.circulation.ports.journal import StorageError
from kiosk.store.batches import bulk_lock, in_batches
from kiosk.store.bulk_endings import end_bulk_changes
from kiosk.store.change_feed import ChangeFeed
from kiosk.store.database import Database, is_damaged, open_database, open_to_read
from kiosk.store.fact_names import (
    BLOCK_LIST,
    BLOCK_LIST_LOADED_AT,
    CASE_SENSITIVE_LIST,
    EVENT_SALT,
    EVENTS_LOST_UNTIL,
    NOT_YET_DATED,
    READ_AS,
)
from kiosk.store.folder import (
    JOURNAL_FILE,
    OPENING_LOCK,
    create_private_file,
    file_lock,
    sync_folder,
)
from kiosk.store.held_files import move
from kiosk.store.rows import entry_from, put_row
from kiosk.store.salvage import copy_readable, put_in_place
from kiosk.store.schema import VERSION, tables_of
from kiosk.store.scratch import scratch_folder
from kiosk.store.station_facts import Facts

_PAGES_A_STEP = 500


class BackupError(Exception):
    """The message names the file and the cause."""


def back_up(database: Database, target: Path, now: datetime) -> None:
    """A consistent copy, made while other processes go on writing."""
    if target.exists():
        raise BackupError(f"{target} already exists. Choose a new name.")
    try:
        with scratch_folder(target.parent, ".backup-") as scratch:
            move(_copy_marked_in_doubt(database.path, scratch, now), target)
        sync_folder(target.parent)
    except (OSError, sqlite3.Error, StorageError) as error:
        raise BackupError(f"{target} could not be written: {error}.") from error


def restore(source: Path, database: Database, now: datetime) -> Path:
    """Puts a copy in place. The present journal is set aside, and its entries are carried over."""
    _check_is_journal(source)
    try:
        return _restore(source, database, now)
    except (OSError, sqlite3.Error) as error:
        raise BackupError(f"{source} could not be restored: {error}.") from error


def _restore(source: Path, database: Database, now: datetime) -> Path:
    path = database.path
    with bulk_lock(database), scratch_folder(path.parent, ".restore-") as scratch:
        draft = _copy_marked_in_doubt(source, scratch, now)
        end_bulk_changes(database)
        database.scrub()
        with closing(tables_of(open_database(draft))) as db, db.atomic():
            copy_readable(path, db, path.parent, entries_only=True)
            db.execute("ATTACH ? AS present", (str(path),))
            _merge_known_events(db.conn, now)
            _keep_what_is_newer(db.conn)
        database.close()
        # A command that started between the two moves would make itself a new journal.
        with file_lock(path.with_name(OPENING_LOCK)):
            aside = put_in_place(draft, path)
    sync_folder(path.parent)
    return aside


def _merge_known_events(draft: sqlite3.Connection, now: datetime) -> None:
    sql = "SELECT value FROM {}.facts WHERE name = ?"
    copys_salt, present_salt = (
        draft.execute(sql.format(name), (EVENT_SALT,)).fetchone() for name in ("main", "present")
    )
    draft.execute("REPLACE INTO known_events SELECT * FROM present.known_events")
    draft.execute(
        "INSERT OR IGNORE INTO facts SELECT * FROM present.facts WHERE name GLOB ? OR name GLOB ?",
        (f"{EVENT_SALT} *", f"{READ_AS} *"),
    )
    if copys_salt == present_salt:
        # The present journal went on from the copy, and so knows what came after it.
        _take_present_facts(draft, EVENTS_LOST_UNTIL)
    elif draft.execute("SELECT 1 FROM present.known_events").fetchone():
        name = f"{EVENT_SALT} {present_salt[0]}"
        draft.execute("REPLACE INTO facts VALUES (?, ?)", (name, *present_salt))
        _doubt_present_imports(draft, now)


def _doubt_present_imports(draft: sqlite3.Connection, now: datetime) -> None:
    """A new journal took its files for new, though the lost one may have sent them."""
    sent = 0
    sql = """SELECT body FROM entries WHERE NOT stamped_here AND lane IS NOT NULL
        AND reference IN (SELECT reference FROM present.entries)"""
    for (body,) in draft.execute(sql).fetchall():
        entry = entry_from(body)
        put_row(draft, entry.from_old_copy(now), "REPLACE")
        is_sent = entry.applied or entry.in_doubt
        sent += is_sent and entry.action in {Action.PAY, Action.RENEW}
    if sent:
        text = (
            f"Payments and renewals from files were sent before the backup was restored: {sent:,}. "
            "If those files were also imported before the journal was lost, they were made twice. "
            "Find them in Review, and check those accounts."
        )
        draft.execute("REPLACE INTO alerts VALUES (?, ?, ?)", ("restore", text, now.timestamp()))


def _keep_what_is_newer(draft: sqlite3.Connection) -> None:
    """An old copy must not unblock a card, or bring back a PIN or a staff account."""
    for table in ("charges", "known_cards", "wrong_tries", "loan_periods", "barcode_shapes"):
        draft.execute(f"REPLACE INTO {table} SELECT * FROM present.{table}")
    draft.execute(
        """REPLACE INTO forgotten_items SELECT * FROM present.forgotten_items AS newer
           WHERE NOT EXISTS (SELECT 1 FROM main.forgotten_items
               WHERE item_hash = newer.item_hash AND position > newer.position)"""
    )
    has_list = f"SELECT 1 FROM present.facts WHERE name = '{BLOCK_LIST_LOADED_AT}'"
    for table, is_in_use in (
        ("staff", "SELECT 1 FROM present.staff"),
        ("blocked_cards", has_list),
        ("listed_cards", has_list),
    ):
        if draft.execute(is_in_use).fetchone():
            draft.execute(f"DELETE FROM {table}")
            draft.execute(f"INSERT INTO {table} SELECT * FROM present.{table}")
    if draft.execute(has_list).fetchone():
        _take_present_facts(draft, BLOCK_LIST, BLOCK_LIST_LOADED_AT, CASE_SENSITIVE_LIST)


def _take_present_facts(draft: sqlite3.Connection, *names: str) -> None:
    for name in names:
        draft.execute("DELETE FROM facts WHERE name = ?", (name,))
        draft.execute("INSERT INTO facts SELECT * FROM present.facts WHERE name = ?", (name,))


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


def _copy_marked_in_doubt(source: Path, scratch: Path, now: datetime) -> Path:
    target = scratch / JOURNAL_FILE
    _copy_pages(source, target)

    def mark(db: sqlite3.Connection, row: tuple[int]) -> None:
        (body,) = db.execute("SELECT body FROM entries WHERE id = ?", row).fetchone()
        put_row(db, entry_from(body).from_old_copy(now), "REPLACE")

    with closing(Database(target)) as copy:
        end_bulk_changes(copy)
        in_batches(copy, copy.rows("SELECT id FROM entries WHERE closed_at IS NULL"), mark)
        with copy.write() as db:
            # These would be acted on a second time, or by a journal that is out of date.
            db.execute("DELETE FROM mail_outbox")
            db.execute("DELETE FROM charges")
            Facts(copy).put(EVENTS_LOST_UNTIL, NOT_YET_DATED)
        ChangeFeed(copy).stop()
    with closing(sqlite3.connect(target)) as whole:
        whole.execute("PRAGMA journal_mode = DELETE")
    return target


def _copy_pages(source: Path, target: Path) -> None:
    """Synced a little at a time: a scan's commit would wait behind one great flush to its disk."""
    create_private_file(target)
    with (
        target.open("r+b") as file,
        open_to_read(source) as original,
        closing(sqlite3.connect(target)) as copy,
    ):
        # Without one snapshot for all the steps, each scan would make them start again.
        original.execute("BEGIN")
        original.execute("SELECT 1 FROM sqlite_master").fetchall()
        original.backup(copy, pages=_PAGES_A_STEP, progress=lambda *_: os.fsync(file.fileno()))
