"""The hub's port, on one PostgreSQL connection."""

import math
from collections.abc import Collection, Mapping, Sequence
from typing import Any

import psycopg
from psycopg import errors
from psycopg.rows import TupleRow

from kiosk.circulation.ports.hub import HubError, HubRefusalError
from kiosk.config.hub_address import read_hub_address
from kiosk.hub.database import Member, Publication, Record
from kiosk.hub.postgres import schema, statements
from kiosk.hub.postgres.connection import Connection, Limits, connect
from kiosk.hub.postgres.faults import StalledError, explained

_MOST_RECORD_BYTES = 4_000_000
_MOST_MEMBER_BYTES = 1_000_000
_USUAL_LIMITS = Limits()


class PostgresHub:
    def __init__(
        self,
        url: str,
        check: bytes,
        *,
        limits: Limits = _USUAL_LIMITS,
        steps: Sequence[str] = schema.STEPS,
    ) -> None:
        try:
            self._address = read_hub_address(url)
        except ValueError as error:
            raise HubRefusalError(f"hub.url: {error}.") from None
        self._check = check
        self._limits = limits
        self._steps = steps
        self._connection: Connection | None = None

    @property
    def version(self) -> int:
        return len(self._steps)

    @property
    def is_encrypted(self) -> bool:
        return self._connection is not None and self._connection.pgconn.ssl_in_use

    def now(self) -> float:
        return float(self._call(statements.NOW, {})[0][0])

    def members(self, token: str, seen_since: float | None = None) -> list[Member]:
        values = {"token": token, "since": -math.inf if seen_since is None else float(seen_since)}
        rows = self._call(statements.MEMBERS, values, _MOST_MEMBER_BYTES)
        return [Member(*row) for row in rows if row[0]]

    def publish(self, publication: Publication) -> bool:
        records = {record.key: record for record in publication.records}.values()
        statement = statements.publishing(
            is_new=publication.after is None,
            is_fresh=publication.is_fresh_start,
            has_records=bool(records),
        )
        values = {
            "token": publication.token,
            "name": publication.name,
            "after": publication.after,
            "number": publication.number,
            "report": publication.report,
            "is_fresh": publication.is_fresh_start,
            "keys": [record.key for record in records],
            "numbers": [record.number for record in records],
            "ends": [math.inf if r.expires_at is None else float(r.expires_at) for r in records],
            "sealed": [record.sealed for record in records],
        }
        size = len(publication.report) + sum(len(r.key) + len(r.sealed) for r in records)
        # A second try would be told False if the first had been stored.
        return bool(self._call(statement, values, size, may_repeat=False)[0][0])

    def records(self, after: Mapping[str, int], most: int) -> list[Record]:
        values = {
            "tokens": list(after),
            "numbers": list(after.values()),
            "most": most,
            "most_bytes": _MOST_RECORD_BYTES,
        }
        rows = self._call(statements.RECORDS, values, _MOST_RECORD_BYTES)
        return [Record(*row) for row in rows if row[0]]

    def missing(self, token: str, keys: Collection[bytes]) -> set[bytes]:
        values = {"token": token, "keys": list(keys)}
        return set(self._call(statements.MISSING, values, 2 * _size(keys))[0][0])

    def prune(self, spared: Collection[bytes]) -> None:
        self._call(statements.PRUNE, {"spared": list(spared)}, _size(spared))

    def claim_backlog(self, token: str, by: str, silent_seconds: float) -> bool:
        values = {"token": token, "by": by, "seconds": float(silent_seconds)}
        return bool(self._call(statements.CLAIM, values)[0][0])

    def expire(self, token: str, keys: Collection[bytes], at: float) -> None:
        values = {"token": token, "keys": list(keys), "at": float(at)}
        self._call(statements.EXPIRE, values, _size(keys))

    def remove(self, token: str) -> None:
        self._call(statements.REMOVE, {"token": token})

    def close(self) -> None:
        connection, self._connection = self._connection, None
        if connection is not None:
            connection.close()

    def _call(
        self, statement: str, values: dict[str, Any], size_bytes: int = 0, may_repeat: bool = True
    ) -> list[TupleRow]:
        """The hub may have been emptied or restarted since the last, so it can start afresh."""
        values |= {"version": self.version, "check": self._check}
        for is_last_try in (False, True):
            was_connected = self._connection is not None
            try:
                if rows := self._rows(statement, values, size_bytes):
                    return rows
            except errors.UniqueViolation as error:
                if error.diag.constraint_name == "kiosk_hub_stations_name_key":
                    # Another token took the name at the same moment.
                    return [(False,)]
                self.close()
                raise explained(error, self._address) from None
            except (psycopg.Error, OSError, StalledError) as error:
                is_lost = was_connected and may_repeat and self._is_lost()
                self.close()
                if is_last_try or not (is_lost or _tables_changed(error)):
                    raise explained(error, self._address) from None
            except BaseException:
                self.close()
                raise
            self.close()
        raise HubError("The hub is being emptied or restored.")

    def _rows(self, statement: str, values: dict[str, Any], size_bytes: int) -> list[TupleRow]:
        if self._connection is None:
            self._connection = connect(self._address, self._limits)
            schema.prepare(self._connection, self._check, self._steps)
        self._connection.allow(self._limits, size_bytes)
        return self._connection.execute(statement, values, binary=True).fetchall()

    def _is_lost(self) -> bool:
        return self._connection is not None and self._connection.broken


def _tables_changed(error: Exception) -> bool:
    return isinstance(error, errors.UndefinedTable | errors.UndefinedColumn)


def _size(keys: Collection[bytes]) -> int:
    return sum(map(len, keys))
