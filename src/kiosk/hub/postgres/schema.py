"""The hub's tables. A released step is never edited: a change is a new one.

Every table's name starts with `kiosk_hub`, and every version keeps `kiosk_hub` itself as it is.
"""

from collections.abc import Sequence

from psycopg import sql

from kiosk.circulation.ports.hub import HubRefusalError
from kiosk.hub.postgres.connection import Connection

# The rows with no token are there to be missed, when one table is emptied without the others.
# Only a query that says `number >= 0` can use the index in order, so a search by key never does.
_FIRST_SCHEMA = """
CREATE TABLE kiosk_hub (
    is_only boolean PRIMARY KEY DEFAULT true CHECK (is_only),
    version integer NOT NULL,
    secret_check bytea NOT NULL
);
CREATE TABLE kiosk_hub_stations (
    token text COLLATE "C" PRIMARY KEY,
    name text COLLATE "C" UNIQUE,
    number bigint NOT NULL,
    pruned bigint NOT NULL,
    seen_at float8 NOT NULL,
    claimed_by text COLLATE "C",
    report bytea NOT NULL
);
CREATE INDEX kiosk_hub_stations_by_time ON kiosk_hub_stations (seen_at);
CREATE TABLE kiosk_hub_records (
    token text COLLATE "C" NOT NULL,
    key bytea NOT NULL,
    number bigint NOT NULL CHECK (number >= 0),
    expires_at float8,
    sealed bytea NOT NULL,
    PRIMARY KEY (key, token)
);
ALTER TABLE kiosk_hub_records ALTER sealed SET STORAGE EXTERNAL;
CREATE INDEX kiosk_hub_records_in_order ON kiosk_hub_records (token, number) WHERE number >= 0;
CREATE INDEX kiosk_hub_records_to_prune ON kiosk_hub_records (expires_at)
    WHERE expires_at IS NOT NULL;
INSERT INTO kiosk_hub_stations VALUES ('', NULL, 0, 0, '-infinity', NULL, '');
INSERT INTO kiosk_hub_records VALUES ('', '', 0, NULL, '');
"""
# A hub's version is the count of the steps that it has had.
STEPS: tuple[str, ...] = (_FIRST_SCHEMA,)

IS_WHOLE = """
    EXISTS (SELECT FROM kiosk_hub_stations WHERE token = '')
    AND EXISTS (SELECT FROM kiosk_hub_records WHERE key = '' AND token = '')
"""
_FIRST_TABLES = {"kiosk_hub", "kiosk_hub_stations", "kiosk_hub_records"}
_TABLES = """
SELECT relname::text FROM pg_class
WHERE relname >= 'kiosk_hub' AND relname < 'kiosk_huc' AND relname ~ '^kiosk_hub(_|$)'
    AND relkind = 'r' AND pg_table_is_visible(oid)
"""
_LOCK = int.from_bytes(b"kioskhub")


def prepare(connection: Connection, check: bytes, steps: Sequence[str]) -> None:
    """Makes the tables, or brings them up to date. After a failure, close the connection."""
    # Stations that start together take turns.
    connection.execute(f"BEGIN; SELECT pg_advisory_xact_lock({_LOCK})")
    tables = {name for (name,) in connection.execute(_TABLES)}
    version = _version(connection, tables, check, len(steps))
    if version == 0 and tables:
        # What is left of an emptied hub cannot be trusted. The stations fill it again.
        names = sql.SQL(", ").join(map(sql.Identifier, sorted(tables)))
        connection.execute(sql.SQL("DROP TABLE {}").format(names))
    for step in steps[version:]:
        connection.execute(step)
    if version < len(steps):
        stamp = sql.SQL(
            "INSERT INTO kiosk_hub VALUES (true, {0}, {1})"
            " ON CONFLICT (is_only) DO UPDATE SET version = {0}"
        )
        connection.execute(stamp.format(len(steps), check))
    connection.execute("COMMIT")


def _version(connection: Connection, tables: set[str], check: bytes, newest: int) -> int:
    """0 if there is no whole hub."""
    if "kiosk_hub" not in tables:
        return 0
    row = connection.execute("SELECT version, secret_check FROM kiosk_hub").fetchone()
    if row is None:
        return 0
    if row[0] > newest:
        raise HubRefusalError(
            f"The hub's schema is version {row[0]}, which is newer than this station's {newest}."
            " Upgrade ncip-kiosk on this station."
        )
    if row[1] != check:
        raise HubRefusalError(
            "This station has the wrong secret for the hub."
            " Copy hub.secret from one of the other stations."
        )
    is_whole = tables >= _FIRST_TABLES and connection.execute(f"SELECT WHERE {IS_WHOLE}").rowcount
    return int(row[0]) if is_whole else 0
