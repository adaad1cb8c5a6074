"""Known cards, found by keyed hash, and the way to the block list."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import datetime

import msgspec

from kiosk.circulation.model.money import Money
from kiosk.circulation.model.records import Account, PatronId
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.ports.alerts import Alerts
from kiosk.circulation.ports.patron_cards import KnownCard
from kiosk.store.block_list import BlockList, BlockListInfo
from kiosk.store.database import Database
from kiosk.store.hashing import Hasher
from kiosk.store.station_facts import Facts
from kiosk.store.try_counts import SqliteTryCounts

_KEY_CHECK = "key_check"


class SqliteCards(SqliteTryCounts):
    def __init__(self, database: Database, hasher: Hasher, alerts: Alerts) -> None:
        super().__init__(database, hasher, "card")
        self._facts = Facts(database)
        self._block_list = BlockList(database, hasher, alerts)
        self._drop_hashes_of_another_key()

    def known(self, card: str) -> KnownCard | None:
        body = self._column("body", card)
        if body is None:
            return None
        known = msgspec.json.decode(body, type=KnownCard)
        return replace(known, patron=replace(known.patron, value=known.patron.value or card))

    def note_account(self, card: str, account: Account, now: datetime) -> None:
        with self._database.write():
            known = self.known(card)
            same = known is not None and known.patron.value == account.patron.value
            signed_in_at = known.signed_in_at if known and same else None
            pin_hash = self._column("pin_hash", card) if same else None
            self._put(card, account, signed_in_at, pin_hash, now)

    def note_owed(self, card: str, owed: Money) -> None:
        with self._database.write():
            if known := self.known(card):
                self._update(card, replace(known, owed=owed))

    def note_refusal(self, card: str, refusal: Reason | None, now: datetime) -> None:
        with self._database.write():
            if refusal and not self.known(card):
                self._put(card, Account(PatronId(card)), None, None, now)
            if (known := self.known(card)) and known.refusal is not refusal:
                self._update(card, replace(known, refusal=refusal))

    def note_sign_in(self, card: str, account: Account, pin: str, now: datetime) -> None:
        self._put(card, account, now, self._hasher.slow(f"{card}\0{pin}"), now)

    def pin_matches(self, card: str, pin: str) -> bool:
        return self._hasher.matches(f"{card}\0{pin}", self._column("pin_hash", card))

    def forget_pin(self, card: str) -> None:
        sql = "UPDATE known_cards SET pin_hash = NULL WHERE card_hash = ?"
        self._database.change(sql, (self._hash(card),))

    def is_listed_as_blocked(self, card: str) -> bool:
        return self._block_list.has(card)

    def replace_block_list(self, cards: Iterable[str], now: datetime) -> int:
        return self._block_list.replace(cards, now)

    def block_list(self) -> BlockListInfo | None:
        return self._block_list.info()

    def _column(self, name: str, card: str) -> str | None:
        sql = f"SELECT {name} FROM known_cards WHERE card_hash = ?"
        value: str | None = self._database.value(sql, (self._hash(card),))
        return value

    def _put(
        self,
        card: str,
        account: Account,
        signed_in_at: datetime | None,
        pin_hash: str | None,
        now: datetime,
    ) -> None:
        known = KnownCard(
            account.patron, signed_in_at, account.blocked_from, account.expires, account.owed
        )
        with self._database.write():
            # An account that looks normal does not take back a refusal.
            if earlier := self.known(card):
                known = replace(known, refusal=earlier.refusal)
            row = (self._hash(card), pin_hash, now.timestamp(), _body(card, known))
            self._database.change("REPLACE INTO known_cards VALUES (?, ?, ?, ?)", row)

    def _update(self, card: str, known: KnownCard) -> None:
        sql = "UPDATE known_cards SET body = ? WHERE card_hash = ?"
        self._database.change(sql, (_body(card, known), self._hash(card)))

    def _drop_hashes_of_another_key(self) -> None:
        check = self._hasher.name("check", "").hex()
        stored = self._facts.get(_KEY_CHECK)
        if stored == check:
            return
        with self._database.write() as db:
            if stored is not None:
                self._block_list.note_key_is_lost()
                for table in ("known_cards", "wrong_tries"):
                    db.execute(f"DELETE FROM {table}")
            self._facts.put(_KEY_CHECK, check)


def _body(card: str, known: KnownCard) -> str:
    # Where the id is the card number itself, storing it would undo the hash.
    if known.patron.value == card:
        known = replace(known, patron=replace(known.patron, value=""))
    return msgspec.json.encode(known).decode()
