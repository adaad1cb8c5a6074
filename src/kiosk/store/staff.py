"""Staff accounts, and the record of what staff did."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import UTC, datetime

from kiosk.store.database import Database
from kiosk.store.hashing import Hasher
from kiosk.store.try_counts import SqliteTryCounts


@dataclass(frozen=True, slots=True)
class StaffAct:
    at: datetime
    staff: str
    act: str


class SqliteStaff(SqliteTryCounts):
    def __init__(self, database: Database, hasher: Hasher, now: Callable[[], datetime]) -> None:
        super().__init__(database, hasher, "staff")
        # Without the station's key, so that staff can sign in to a restored journal.
        self._passwords = replace(hasher, key=b"")
        self._now = now

    def names(self) -> list[str]:
        return [name for (name,) in self._database.rows("SELECT name FROM staff ORDER BY name")]

    def set_password(self, name: str, password: str) -> None:
        row = (name, self._passwords.slow(password))
        self._database.change("REPLACE INTO staff VALUES (?, ?)", row)

    def remove(self, name: str) -> None:
        self._database.change("DELETE FROM staff WHERE name = ?", (name,))

    def password_matches(self, name: str, password: str) -> bool:
        stored = self._database.value("SELECT password_hash FROM staff WHERE name = ?", (name,))
        return self._passwords.matches(password, stored)

    def record(self, staff: str, act: str) -> None:
        row = (self._now().timestamp(), staff, act)
        self._database.change("INSERT INTO staff_acts (at, staff, act) VALUES (?, ?, ?)", row)

    def recent_acts(self, limit: int) -> list[StaffAct]:
        sql = "SELECT at, staff, act FROM staff_acts ORDER BY id DESC LIMIT ?"
        rows = self._database.rows(sql, (limit,))
        return [StaffAct(datetime.fromtimestamp(at, UTC), staff, act) for at, staff, act in rows]
