"""How a bulk change ends: carried through if it was published, and otherwise wiped."""

import sqlite3
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial

from kiosk.circulation.ports.journal import StorageError
from kiosk.store import staging
from kiosk.store.batches import hash_ranges, in_batches
from kiosk.store.database import Database
from kiosk.store.rows import entry_from, put_row

_IDS_A_STEP = 20


def end_bulk_changes(database: Database, until: float | None = None) -> None:
    """Under the bulk lock. With `until`, as for `in_batches`, what is hidden is left for later."""
    sql = "SELECT token, first_id, last_id, published FROM bulk_changes"
    for token, first_id, last_id, published in database.rows(sql):
        if published:
            finish(database, token, until)
        elif until is None:
            _wipe(database, token, first_id, last_id)
    folder = database.path.parent
    # Until the log is emptied, salvage could find wiped rows in it.
    if until is None and (tokens := staging.marked(folder)) and database.scrub():
        with database.reporting_failure():
            for token in tokens:
                staging.unmark(folder, token)


def finish(database: Database, token: int, until: float | None = None) -> None:
    with database.reporting_failure():
        staging.unmark(database.path.parent, token)
    if in_batches(database, _saves(database, token), _save, until=until):
        database.change("DELETE FROM bulk_changes WHERE token = ?", (token,))


def check_is_there(database: Database, token: int) -> None:
    """In a journal that has been salvaged since, the change's ids may be those of live entries."""
    if not database.value("SELECT 1 FROM bulk_changes WHERE token = ?", (token,)):
        raise StorageError("The journal was set aside meanwhile. Try again.")


def _saves(database: Database, token: int) -> Iterator[tuple[int, str]]:
    """Each must be deleted before the next is drawn."""
    sql = "SELECT id, body FROM bulk_saves WHERE token = ? ORDER BY id LIMIT 1"
    while rows := database.rows(sql, (token,)):
        yield rows[0]


def _save(db: sqlite3.Connection, save: tuple[int, str]) -> None:
    # A damaged row must not stand in the way of every later import.
    with suppress(ValueError):
        entry = entry_from(save[1])
        sql = "SELECT revision, lane FROM entries WHERE reference = ?"
        for revision, lane in db.execute(sql, (entry.reference,)).fetchall():
            # Having its identities forgotten is nobody's decision about it.
            if revision == entry.revision - 1 or lane is None:
                put_row(db, replace(entry, revision=revision + 1), "REPLACE")
    db.execute("DELETE FROM bulk_saves WHERE id = ?", (save[0],))


def _wipe(database: Database, token: int, first_id: int, last_id: int) -> None:
    def wipe_entries(db: sqlite3.Connection, start: int) -> None:
        end = min(start + _IDS_A_STEP, last_id)
        db.execute("DELETE FROM main.entries WHERE id >= ? AND id < ?", (start, end))

    def wipe_save(db: sqlite3.Connection, save: tuple[int, str]) -> None:
        db.execute("DELETE FROM bulk_saves WHERE id = ?", (save[0],))

    def wipe_prints(db: sqlite3.Connection, ends: tuple[bytes, bytes]) -> None:
        where, values = "WHERE fingerprint >= ? AND fingerprint < ?", (*ends, token)
        db.execute(f"DELETE FROM known_events {where} AND added_by = ?", values)
        sql = f"UPDATE known_events SET forgotten_by = NULL {where} AND forgotten_by = ?"
        db.execute(sql, values)

    check = partial(check_is_there, database, token)
    in_batches(database, range(first_id, last_id, _IDS_A_STEP), wipe_entries, check)
    in_batches(database, _saves(database, token), wipe_save)
    in_batches(database, hash_ranges(), wipe_prints)
    with database.write() as db:
        check()
        # The last entry holds the range: while it is there, no scan is given an id within it.
        if last_id >= first_id:
            db.execute("DELETE FROM main.entries WHERE id = ?", (last_id,))
        db.execute("DELETE FROM bulk_changes WHERE token = ?", (token,))
