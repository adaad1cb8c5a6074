"""Forgets who borrowed what, once the station no longer needs to know."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.timestamps import Stamp
from kiosk.store.database import Database
from kiosk.store.loan_memory import SqliteLoanMemory
from kiosk.store.rows import entry_from, put_row
from kiosk.store.station_facts import Facts

# Small enough that a patron's scan does not wait behind it.
_BATCH = 100
# Every time zone's hours begin on a quarter of an hour.
QUARTER_SECONDS = 900
_STAFF_ACTS = timedelta(days=400)
_WRONG_TRIES = timedelta(days=1)
_UNSCRUBBED = "log_holds_deleted_text"


def forget_old(database: Database, now: datetime, keep_days: int, known_days: int) -> None:
    facts = Facts(database)
    old = """SELECT body FROM entries
        WHERE lane IS NOT NULL AND closed_at IS NOT NULL AND closed_at <= ?
          AND NOT watched AND topics IS NULL AND NOT EXISTS (
            -- What is unfinished is judged by this station's other entries of its item.
            SELECT 1 FROM entries AS other
            WHERE other.lane = entries.lane AND other.closed_at IS NULL
          ) AND NOT (instr(body, '"fee":') AND EXISTS (
            -- A fee may hide a payment that is in doubt.
            SELECT 1 FROM entries AS other
            WHERE other.lane = 'pay:' || json_extract(entries.body, '$.card')
              AND other.state = 'unsure'))
        LIMIT ?"""
    parameters = ((now - timedelta(days=keep_days)).timestamp(), _BATCH)
    while database.rows(old, parameters):
        with database.write() as db:
            for (body,) in database.rows(old, parameters):
                entry = entry_from(body)
                SqliteLoanMemory(database).note_forgotten(entry)
                put_row(db, _anonymised(entry), "REPLACE")
            facts.put(_UNSCRUBBED, "yes")
    for table, column, age in (
        ("known_cards", "seen_at", timedelta(days=known_days)),
        ("wrong_tries", "last_at", _WRONG_TRIES),
        ("staff_acts", "at", _STAFF_ACTS),
    ):
        rows, cutoff = f"FROM {table} WHERE {column} < ?", ((now - age).timestamp(),)
        if database.value(f"SELECT 1 {rows}", cutoff):
            with database.write():
                database.change(f"DELETE {rows}", cutoff)
                facts.put(_UNSCRUBBED, "yes")
    # A reader in another process can keep the log from being emptied; the fact makes us retry.
    if facts.get(_UNSCRUBBED) and database.scrub():
        facts.put(_UNSCRUBBED, None)


def _anonymised(entry: Entry) -> Entry:
    seconds = entry.occurred_at.timestamp() // QUARTER_SECONDS * QUARTER_SECONDS
    return Entry(
        entry.action,
        Stamp(datetime.fromtimestamp(seconds, UTC)),
        entry.payment and replace(entry.payment, slip=None),
        entry.state,
        entry.delivery,
        entry.reference,
        entry.id,
        entry.revision + 1,
    )
