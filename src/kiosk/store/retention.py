"""Forgets who borrowed what, once the station no longer needs to know."""

import sqlite3
import time
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from functools import partial

from kiosk.circulation.model.barcodes import ANY_CASE, BarcodeRule
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.timestamps import Stamp
from kiosk.store.batches import in_batches
from kiosk.store.database import Database
from kiosk.store.loan_memory import SqliteLoanMemory
from kiosk.store.rows import entry_from, put_row
from kiosk.store.station_facts import Facts

_ROWS_A_SEARCH = 100
# Every time zone's hours begin on a quarter of an hour.
QUARTER_SECONDS = 900
_STAFF_ACTS = timedelta(days=400)
_WRONG_TRIES = timedelta(days=1)
_UNSCRUBBED = "log_holds_deleted_text"
_OLD_ENTRIES = """lane IS NOT NULL AND closed_at IS NOT NULL AND closed_at <= ?
    AND NOT watched AND topics IS NULL AND NOT EXISTS (
        -- What is unfinished is judged by this station's other entries of its item.
        SELECT 1 FROM entries AS other
        WHERE other.lane = entries.lane AND other.closed_at IS NULL
    ) AND NOT (instr(body, '"fee":') AND EXISTS (
        -- A fee may hide a payment that is in doubt.
        SELECT 1 FROM entries AS other
        WHERE other.lane = 'pay:' || folded(CAST(json_extract(entries.body, '$.card') AS BLOB))
          AND other.state = 'unsure'))"""
# The other stations of a hub judge their entries by it, so it is kept a while to be published.
_KEPT_FOR_THE_HUB = timedelta(days=7)
_IS_PUBLISHED = """(closed_at <= {} OR NOT EXISTS (
    SELECT 1 FROM changes WHERE kind = 'entry' AND changes.id = +entries.id))"""


def forget_old(
    database: Database,
    now: datetime,
    keep_days: int,
    known_days: int,
    until: float | None = None,
    barcodes: BarcodeRule = ANY_CASE,
) -> None:
    """`until` is as for `in_batches`."""
    loans = SqliteLoanMemory(database, barcodes)
    is_published = _IS_PUBLISHED.format((now - _KEPT_FOR_THE_HUB).timestamp())
    for table, key, is_old, age in (
        ("entries", "id", f"{_OLD_ENTRIES} AND {is_published}", timedelta(days=keep_days)),
        ("known_cards", "rowid", "seen_at < ?", timedelta(days=known_days)),
        ("wrong_tries", "rowid", "last_at < ?", _WRONG_TRIES),
        ("staff_acts", "id", "at < ?", _STAFF_ACTS),
    ):
        _forget_rows(database, loans, table, key, is_old, (now - age).timestamp(), until)
    scrub_if_due(database)


def scrub_if_due(database: Database) -> None:
    # A reader can keep the log from being emptied; the fact makes us retry.
    facts = Facts(database)
    if facts.get(_UNSCRUBBED) and database.scrub():
        facts.put(_UNSCRUBBED, None)


def _forget_rows(
    database: Database,
    loans: SqliteLoanMemory,
    table: str,
    key: str,
    is_old: str,
    cutoff: float,
    until: float | None,
) -> None:
    """The search may be long, so it holds no lock, and each row is asked again under one."""
    if_still_old = f"FROM {table} WHERE {is_old} AND {key} = ?"

    def forget(db: sqlite3.Connection, row: tuple[int]) -> None:
        if table != "entries":
            db.execute(f"DELETE {if_still_old}", (cutoff, *row))
        elif found := db.execute(f"SELECT body {if_still_old}", (cutoff, *row)).fetchone():
            entry = entry_from(found[0])
            loans.note_forgotten(entry)
            put_row(db, _anonymised(entry), "REPLACE")

    note = partial(Facts(database).put, _UNSCRUBBED, "yes")
    search = f"SELECT {key} FROM {table} WHERE {is_old} LIMIT {_ROWS_A_SEARCH}"
    while rows := database.rows(search, (cutoff,)):
        in_batches(database, rows, forget, note, until)
        if until is not None and time.monotonic() > until:
            return


def _anonymised(entry: Entry) -> Entry:
    seconds = entry.occurred_at.timestamp() // QUARTER_SECONDS * QUARTER_SECONDS
    return Entry(
        entry.action,
        Stamp(datetime.fromtimestamp(seconds, UTC)),
        entry.payment and replace(entry.payment, slip=None, fees=()),
        entry.state,
        entry.delivery,
        entry.reference,
        entry.id,
        entry.revision + 1,
    )
