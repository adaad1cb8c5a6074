"""The cards that may not borrow offline. A list has its own salt, so a backup holds all of it."""

import hashlib
import secrets
import sqlite3
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime

from kiosk.circulation.model.barcodes import BarcodeRule, compact, folded
from kiosk.circulation.ports.alerts import Alerts
from kiosk.store.batches import bulk_lock, hash_ranges, in_batches
from kiosk.store.database import Database
from kiosk.store.fact_names import BLOCK_LIST, BLOCK_LIST_LOADED_AT, CASE_SENSITIVE_LIST
from kiosk.store.hashing import Hasher
from kiosk.store.station_facts import Facts

_ALERT = "block-list"
_EXACT = " exact"


@dataclass(frozen=True, slots=True)
class BlockListInfo:
    cards: int
    loaded_at: datetime


class BlockList:
    """A list that format 1 or 2 stored is in `blocked_cards`, hashed with the station's key.

    A list is read by the rule for barcodes under which it was loaded.
    """

    def __init__(
        self, database: Database, hasher: Hasher, alerts: Alerts, barcodes: BarcodeRule
    ) -> None:
        self._barcodes = barcodes
        self._database = database
        self._hasher = hasher
        self._alerts = alerts
        self._facts = Facts(database)

    def has(self, card: str) -> bool:
        while True:
            salt, _ = self._current()
            is_exact = self._facts.get(CASE_SENSITIVE_LIST) == salt.hex()
            # Lists from before format 4 kept their spaces.
            keys = {compact(card)} if is_exact else {folded(card), card.casefold()}
            found = any(self._has_key(key, salt) for key in keys)
            # The list may have been replaced, and wiped, between the two reads.
            if found or self._current()[0] == salt:
                return found

    def replace(self, cards: Iterable[str], now: datetime, also: Callable[[], object]) -> int:
        """The old list holds until the new one is whole. `also` is committed with the change."""
        salt = secrets.token_bytes(8)
        hashes = sorted({_hashed(self._barcodes.key(card), salt) for card in cards})
        self._put(salt, hashes, self._barcodes.case_sensitive, now, also)
        return len(hashes)

    def edition(self) -> str | None:
        """With its hashes, this is all that another station needs. None for a list with no salt."""
        salt = self._current()[0].hex()
        return salt + _EXACT * (self._facts.get(CASE_SENSITIVE_LIST) == salt) if salt else None

    def hashes(self, edition: str) -> Iterator[bytes]:
        sql = "SELECT card_hash FROM listed_cards WHERE salt = ?"
        return (each for (each,) in self._database.rows(sql, (_salt_of(edition),)))

    def install(self, edition: str, hashes: list[bytes], loaded_at: datetime) -> None:
        self._put(_salt_of(edition), hashes, edition.endswith(_EXACT), loaded_at, lambda: None)

    def _put(
        self,
        salt: bytes,
        hashes: list[bytes],
        is_exact: bool,
        now: datetime,
        also: Callable[[], object],
    ) -> None:
        database, sql = self._database, "INSERT OR IGNORE INTO listed_cards VALUES (?, ?)"
        with bulk_lock(database):
            in_batches(database, hashes, lambda db, each: db.execute(sql, (salt, each)))
            with database.write():
                self._facts.put(BLOCK_LIST, f"{salt.hex()} {len(hashes)}")
                self._facts.put(BLOCK_LIST_LOADED_AT, now.isoformat())
                self._facts.put(CASE_SENSITIVE_LIST, salt.hex() if is_exact else None)
                self._alerts.clear(_ALERT)
                also()
            self._wipe_all_but(salt)

    def info(self) -> BlockListInfo | None:
        loaded_at = self._facts.get(BLOCK_LIST_LOADED_AT)
        if loaded_at is None:
            return None
        salt, count = self._current()
        if not salt:
            count = self._database.value("SELECT count(*) FROM blocked_cards")
        return BlockListInfo(count, datetime.fromisoformat(loaded_at))

    def note_key_is_lost(self) -> None:
        """A list that was hashed with it matches nothing, and must not look fine."""
        if self._facts.get(BLOCK_LIST_LOADED_AT) and not self._facts.get(BLOCK_LIST):
            text = "The block list was made with a key that is gone. Load it again."
            self._alerts.post(_ALERT, text)
            self._facts.put(BLOCK_LIST_LOADED_AT, None)
        self._database.change("DELETE FROM blocked_cards")

    def _has_key(self, key: str, salt: bytes) -> bool:
        if salt:
            sql = "SELECT 1 FROM listed_cards WHERE salt = ? AND card_hash = ?"
            return bool(self._database.value(sql, (salt, _hashed(key, salt))))
        sql = "SELECT 1 FROM blocked_cards WHERE card_hash = ?"
        return bool(self._database.value(sql, (self._hasher.name("card", key),)))

    def _current(self) -> tuple[bytes, int]:
        salt, _, count = (self._facts.get(BLOCK_LIST) or " 0").partition(" ")
        return bytes.fromhex(salt), int(count)

    def _wipe_all_but(self, salt: bytes) -> None:
        """The list before it, and any whose loading was cut short."""
        sql = "SELECT DISTINCT salt FROM listed_cards WHERE salt != ?"
        others = self._database.rows(sql, (salt,))

        def wipe(db: sqlite3.Connection, ends: tuple[bytes, bytes]) -> None:
            where = "WHERE card_hash >= ? AND card_hash < ?"
            db.execute(f"DELETE FROM blocked_cards {where}", ends)
            for other in others:
                db.execute(f"DELETE FROM listed_cards {where} AND salt = ?", (*ends, *other))

        if others or self._database.value("SELECT 1 FROM blocked_cards LIMIT 1"):
            in_batches(self._database, hash_ranges(), wipe)


def _salt_of(edition: str) -> bytes:
    return bytes.fromhex(edition.removesuffix(_EXACT))


def _hashed(key: str, salt: bytes) -> bytes:
    return hashlib.blake2b(key.encode(errors="replace"), key=salt, digest_size=12).digest()
