"""Wrong tries by keyed hash, since what was typed as a name may be somebody's secret."""

from datetime import UTC, datetime

from kiosk.circulation.ports.patron_cards import WrongTries
from kiosk.store.database import Database
from kiosk.store.hashing import Hasher


class SqliteTryCounts:
    def __init__(self, database: Database, hasher: Hasher, kind: str) -> None:
        self._database = database
        self._hasher = hasher
        self._kind = kind

    def wrong_tries(self, name: str) -> WrongTries | None:
        sql = "SELECT count, last_at FROM wrong_tries WHERE name_hash = ?"
        for count, last_at in self._database.rows(sql, (self._hash(name),)):
            return WrongTries(count, datetime.fromtimestamp(last_at, UTC))
        return None

    def set_wrong_tries(self, name: str, tries: WrongTries | None) -> None:
        if tries is None:
            sql = "DELETE FROM wrong_tries WHERE name_hash = ?"
            self._database.change(sql, (self._hash(name),))
        else:
            row = (self._hash(name), tries.count, tries.last_at.timestamp())
            self._database.change("REPLACE INTO wrong_tries VALUES (?, ?, ?)", row)

    def _hash(self, name: str) -> bytes:
        return self._hasher.name(self._kind, name)
