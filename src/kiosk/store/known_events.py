"""The prints of the events that went in or out in files, as salted hashes."""

import hashlib
from collections.abc import Iterable
from contextlib import suppress
from datetime import UTC, datetime
from itertools import islice
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from kiosk.circulation.model.events import Reading
from kiosk.store.database import Database
from kiosk.store.fact_names import EVENT_SALT, EVENTS_LOST_UNTIL, NOT_YET_DATED, READ_AS
from kiosk.store.station_facts import Facts

_PRINTS_A_QUERY = 900


class KnownEvents:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._facts = Facts(database)

    def hashes(self, prints: Iterable[str], under_every_salt: bool = False) -> list[bytes]:
        """Sorted, so that writing them touches each page once."""
        salts = self._salts() if under_every_salt else self._salts()[:1]
        return sorted(_hashed(each, salt) for each in prints for salt in salts)

    def known(self, prints: Iterable[str]) -> set[str]:
        salts = self._salts()
        by_hash = {_hashed(each, salt): each for each in set(prints) for salt in salts}
        found: set[str] = set()
        hashes = iter(by_hash)
        while some := list(islice(hashes, _PRINTS_A_QUERY)):
            sql = f"""SELECT fingerprint FROM known_events
                WHERE fingerprint IN ({",".join("?" * len(some))}) AND forgotten_by IS NULL"""
            found.update(by_hash[each] for (each,) in self._database.rows(sql, some))
        return found

    def is_empty(self) -> bool:
        return not self._database.value("SELECT 1 FROM known_events LIMIT 1")

    def readings(self) -> list[Reading]:
        readings = []
        for text in self._values(READ_AS):
            zone, currency = text.split()
            # Another machine's backup may name a zone that this one lacks.
            with suppress(ZoneInfoNotFoundError):
                readings.append(Reading(ZoneInfo(zone), currency))
        return readings

    def note_reading(self, reading: Reading) -> None:
        text = f"{reading.timezone} {reading.currency}"
        if self._facts.get(f"{READ_AS} {text}") is None:
            self._facts.put(f"{READ_AS} {text}", text)

    def lost_until(self) -> datetime | None:
        text = self._facts.get(EVENTS_LOST_UNTIL)
        if text == NOT_YET_DATED:
            return datetime.max.replace(tzinfo=UTC)
        return datetime.fromisoformat(text) if text else None

    def date_loss(self, now: datetime) -> None:
        if self._facts.get(EVENTS_LOST_UNTIL) == NOT_YET_DATED:
            self._facts.put(EVENTS_LOST_UNTIL, now.isoformat())

    def _salts(self) -> list[bytes]:
        """In the file, so that a backup knows what was imported. A restore adds to the first."""
        return [bytes.fromhex(salt) for salt in self._values(EVENT_SALT)]

    def _values(self, prefix: str) -> list[str]:
        sql = "SELECT value FROM facts WHERE name GLOB ? ORDER BY name"
        return [value for (value,) in self._database.rows(sql, (f"{prefix}*",))]


def _hashed(text: str, salt: bytes) -> bytes:
    return hashlib.blake2b(text.encode(), key=salt, digest_size=12).digest()
