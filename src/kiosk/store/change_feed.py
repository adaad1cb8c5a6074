"""What has changed in the journal since it was last published. Triggers note it, in the commit
that makes the change, and only while the station has a hub."""

import sqlite3
from collections.abc import Sequence
from typing import NamedTuple

from kiosk.circulation.model.entries import Entry
from kiosk.store.batches import in_batches
from kiosk.store.database import Database
from kiosk.store.fact_names import CHANGE_FEED
from kiosk.store.staging import IS_PUBLISHED
from kiosk.store.station_facts import Facts

_ROWS_A_STEP = 500
_NOTE_ALL = {
    "entries": "SELECT 'entry', id, 0 FROM main.entries WHERE lane IS NOT NULL",
    "known_cards": "SELECT 'card', card_hash, 0 FROM known_cards WHERE 1",
    "wrong_tries": "SELECT 'tries', name_hash, 0 FROM wrong_tries WHERE 1",
}


class Change(NamedTuple):
    # "card", "entry" or "tries".
    kind: str
    # An entry's id, or the hash that the row is found by.
    id: int | bytes
    version: int


class ChangeFeed:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._facts = Facts(database)

    def name(self) -> str | None:
        """None if changes may have gone unnoted: it was off, or the journal has been replaced."""
        return self._facts.get(CHANGE_FEED)

    def start(self, name: str) -> None:
        """Notes all that the journal holds, and from then on each change."""
        self._facts.put(CHANGE_FEED, "")
        for table, select in _NOTE_ALL.items():
            last = self._database.value(f"SELECT max(rowid) FROM main.{table}") or 0
            sql = f"INSERT OR IGNORE INTO changes {select} AND rowid > ? AND rowid <= ?"

            def note(db: sqlite3.Connection, after: int, sql: str = sql) -> None:
                db.execute(sql, (after, after + _ROWS_A_STEP))

            in_batches(self._database, range(0, last, _ROWS_A_STEP), note)
        self._facts.put(CHANGE_FEED, name)

    def stop(self) -> None:
        if self.name() is not None:
            with self._database.write() as db:
                self._facts.put(CHANGE_FEED, None)
                db.execute("DELETE FROM changes")

    def first(self, most: int) -> list[Change]:
        """Cards come first, so that a payment is never seen as done before its lower balance."""
        sql = f"SELECT * FROM changes WHERE {IS_PUBLISHED} ORDER BY kind, id LIMIT ?"
        return [Change(*row) for row in self._database.rows(sql, (most,))]

    def may_be_published(self, entry: Entry) -> bool:
        """It has not been if every write of it, from the first, is still noted."""
        sql = "SELECT version FROM changes WHERE kind = 'entry' AND id = ?"
        return self.name() is not None and self._database.value(sql, (entry.id,)) != entry.revision

    def count(self) -> int:
        count: int = self._database.value("SELECT count(*) FROM changes")
        return count

    def note_published(self, changes: Sequence[Change]) -> None:
        """One that has changed again since stays."""
        sql = "DELETE FROM changes WHERE kind = ? AND id = ? AND version = ?"
        in_batches(self._database, changes, lambda db, change: db.execute(sql, change))
