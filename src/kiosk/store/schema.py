"""The stored format. A released migration is never edited: a change is a new one."""

from contextlib import suppress
from datetime import UTC, datetime
from sqlite3 import Connection
from typing import TYPE_CHECKING

from kiosk.circulation.model.barcodes import ScanKind
from kiosk.circulation.model.shapes import shapes_of
from kiosk.store.first_format import hold_open_charges, mark_doubts
from kiosk.store.rows import columns_of, entry_from, lane_columns

if TYPE_CHECKING:
    from sqlite_utils import Database

VERSION = 6

# An entry is its `body`. The other columns are derived from it, for the indexes.
_FIRST_SCHEMA = """
CREATE TABLE entries (
    id INTEGER PRIMARY KEY,
    revision INTEGER NOT NULL,
    position INTEGER NOT NULL,
    reference TEXT NOT NULL UNIQUE,
    action TEXT NOT NULL,
    state TEXT NOT NULL,
    library TEXT NOT NULL,
    lane TEXT,
    holds_back INTEGER NOT NULL,
    occurred_at REAL NOT NULL,
    stamped_here INTEGER NOT NULL,
    closed_at REAL,
    watched INTEGER NOT NULL,
    words TEXT NOT NULL,
    body TEXT NOT NULL
);
CREATE INDEX entries_unfinished ON entries (position, id, library, state, occurred_at)
    WHERE closed_at IS NULL;
CREATE INDEX entries_by_lane ON entries (lane, position, id) WHERE lane IS NOT NULL;
CREATE INDEX entries_to_forget ON entries (closed_at)
    WHERE lane IS NOT NULL AND closed_at IS NOT NULL;
CREATE INDEX entries_of_partners ON entries (library) WHERE holds_back AND library != '';
CREATE INDEX entries_watched ON entries (id) WHERE watched;
CREATE INDEX entries_by_time ON entries (occurred_at);
CREATE TABLE known_events (fingerprint BLOB PRIMARY KEY) WITHOUT ROWID;
CREATE TABLE known_cards (
    card_hash BLOB PRIMARY KEY, pin_hash TEXT, seen_at REAL NOT NULL, body TEXT NOT NULL
);
CREATE TABLE blocked_cards (card_hash BLOB PRIMARY KEY) WITHOUT ROWID;
CREATE TABLE wrong_tries (
    name_hash BLOB PRIMARY KEY, count INTEGER NOT NULL, last_at REAL NOT NULL
);
CREATE TABLE charges (key TEXT PRIMARY KEY, body TEXT NOT NULL);
CREATE TABLE staff (name TEXT PRIMARY KEY, password_hash TEXT NOT NULL);
CREATE TABLE staff_acts (
    id INTEGER PRIMARY KEY, at REAL NOT NULL, staff TEXT NOT NULL, act TEXT NOT NULL
);
CREATE TABLE alerts (key TEXT PRIMARY KEY, text TEXT NOT NULL, since REAL NOT NULL);
CREATE TABLE outages (
    id INTEGER PRIMARY KEY, library TEXT NOT NULL, began REAL NOT NULL, ended REAL
);
CREATE TABLE boots (
    boot TEXT PRIMARY KEY, epoch REAL NOT NULL, source TEXT NOT NULL, doubt_until REAL NOT NULL
);
CREATE TABLE mail_outbox (
    id INTEGER PRIMARY KEY, address TEXT, subject TEXT, body TEXT, queued_at REAL
);
CREATE TABLE facts (name TEXT PRIMARY KEY, value TEXT NOT NULL);
INSERT INTO facts VALUES ('event_salt', hex(randomblob(16)));
PRAGMA user_version = 1
"""
_THIRD_SCHEMA = """
CREATE INDEX entries_with_tasks ON entries (position, id, topics) WHERE topics IS NOT NULL;
CREATE TABLE loan_periods (
    library TEXT NOT NULL, days INTEGER NOT NULL, seen_at REAL NOT NULL, PRIMARY KEY (library, days)
) WITHOUT ROWID;
CREATE TABLE forgotten_items (
    item_hash BLOB PRIMARY KEY, position INTEGER NOT NULL, is_lent INTEGER NOT NULL, due REAL
) WITHOUT ROWID;
ALTER TABLE boots ADD COLUMN jump_seconds REAL;
PRAGMA user_version = 3
"""
_INDEX_TASKS = """UPDATE entries
    SET topics = :topics, joined_ms = :joined_ms, holds_back = :holds_back
    WHERE reference = :reference"""

_FOURTH_SCHEMA = """
ALTER TABLE known_cards ADD COLUMN number_hash BLOB;
ALTER TABLE known_cards ADD COLUMN number_is_listed INTEGER NOT NULL DEFAULT 0;
CREATE TABLE barcode_shapes (
    kind TEXT NOT NULL, mask TEXT NOT NULL, lead TEXT NOT NULL, PRIMARY KEY (kind, mask, lead)
) WITHOUT ROWID;
PRAGMA user_version = 4
"""
_LATEST_LOANS = """SELECT CAST(body AS BLOB) FROM entries
    WHERE action = 'checkout' AND state = 'done' AND lane IS NOT NULL ORDER BY id DESC LIMIT 2000"""

_BULK_SCHEMA = """
CREATE TABLE bulk_changes (
    token INTEGER PRIMARY KEY,
    first_id INTEGER NOT NULL,
    last_id INTEGER NOT NULL,
    published INTEGER NOT NULL
);
CREATE TABLE bulk_saves (id INTEGER PRIMARY KEY, token INTEGER NOT NULL, body TEXT NOT NULL);
ALTER TABLE known_events ADD COLUMN added_by INTEGER;
ALTER TABLE known_events ADD COLUMN forgotten_by INTEGER;
CREATE TABLE listed_cards (salt BLOB, card_hash BLOB, PRIMARY KEY (salt, card_hash)) WITHOUT ROWID
"""

_CHANGES = """CREATE TABLE changes (
    kind TEXT NOT NULL, id NOT NULL, version INTEGER NOT NULL, PRIMARY KEY (kind, id)
) WITHOUT ROWID"""
# With no conflict clause, since that of the statement which fires it would be used in its place.
_NOTE_CHANGE = """CREATE TRIGGER {table}_{event} AFTER {event} ON {table}
WHEN EXISTS (SELECT 1 FROM facts WHERE name = 'change_feed') BEGIN
    UPDATE changes SET version = version + 1 WHERE kind = '{kind}' AND id = +new.{key};
    INSERT INTO changes SELECT '{kind}', new.{key}, 0
    WHERE NOT EXISTS (SELECT 1 FROM changes WHERE kind = '{kind}' AND id = +new.{key});
END"""


def tables_of(connection: Connection) -> "Database":
    """Loaded late, since a start with nothing to migrate or to save needs none of it."""
    from sqlite_utils import Database

    return Database(connection, execute_plugins=False)


def migrate(connection: Connection) -> None:
    from sqlite_utils.migrations import Migrations

    migrations = Migrations("kiosk")
    # The file records each step by its function's name.
    # A step that rewrites entries writes today's columns, so those are added before it.
    columns = (first_schema, task_columns, lane_case_column)
    steps = (iso_minor_units, bulk_changes, tasks_and_loan_memory, barcodes, named_fees)
    for step in (*columns, *steps, change_feed):
        migrations()(step)
    migrations.apply(tables_of(connection))


def first_schema(db: "Database") -> None:
    for statement in _FIRST_SCHEMA.split(";"):
        db.execute(statement)


def iso_minor_units(db: "Database") -> None:
    now = datetime.now(UTC)
    mark_doubts(db.conn, now)
    hold_open_charges(db.conn, now)
    db.execute("PRAGMA user_version = 2")


def bulk_changes(db: "Database") -> None:
    for statement in _BULK_SCHEMA.split(";"):
        db.execute(statement)


def task_columns(db: "Database") -> None:
    db.execute("ALTER TABLE entries ADD COLUMN topics TEXT")
    db.execute("ALTER TABLE entries ADD COLUMN joined_ms INTEGER")


def tasks_and_loan_memory(db: "Database") -> None:
    for statement in _THIRD_SCHEMA.split(";"):
        db.execute(statement)
    sql = "SELECT CAST(body AS BLOB) FROM entries WHERE state = 'attention' AND closed_at IS NULL"
    for (body,) in db.execute(sql).fetchall():
        # A damaged row must not keep the journal shut. It is salvaged when it is next read.
        with suppress(ValueError):
            db.execute(_INDEX_TASKS, columns_of(entry_from(body)))


def lane_case_column(db: "Database") -> None:
    db.execute("ALTER TABLE entries ADD COLUMN lane_case TEXT")


def barcodes(db: "Database") -> None:
    for statement in _FOURTH_SCHEMA.split(";"):
        db.execute(statement)
    sql = """SELECT id, CAST(lane AS BLOB) FROM entries
        WHERE lane GLOB '*[^a-z0-9:]*' AND lane_case IS NULL"""
    change = "UPDATE entries SET lane = :lane, lane_case = :lane_case WHERE id = :id"
    for entry_id, lane in db.execute(sql).fetchall():
        db.execute(change, {**lane_columns(lane.decode(errors="replace")), "id": entry_id})
    learn = "INSERT OR IGNORE INTO barcode_shapes VALUES (?, ?, ?)"
    for (body,) in db.execute(_LATEST_LOANS).fetchall():
        with suppress(ValueError):
            loan = entry_from(body)
            for kind, code in ((ScanKind.CARD, loan.card), (ScanKind.ITEM, loan.item)):
                for shape in shapes_of(kind, [code or ""]):
                    db.execute(learn, (kind.value, *shape))


def named_fees(db: "Database") -> None:
    """An earlier release would read such a payment without its fees, and pay others."""
    db.execute("PRAGMA user_version = 5")


def change_feed(db: "Database") -> None:
    db.execute(_CHANGES)
    for table, kind, key in (
        ("entries", "entry", "id"),
        ("known_cards", "card", "card_hash"),
        ("wrong_tries", "tries", "name_hash"),
    ):
        for event in ("insert", "update"):
            db.execute(_NOTE_CHANGE.format(table=table, kind=kind, key=key, event=event))
    db.execute("PRAGMA user_version = 6")
