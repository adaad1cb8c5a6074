"""Known cards, found by keyed hash, and the way to the block list."""

from collections.abc import Collection
from dataclasses import replace
from datetime import datetime

import msgspec

from kiosk.circulation.model.barcodes import BarcodeRule, respelt, spelling_of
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
_PUT = """INSERT INTO known_cards (card_hash, pin_hash, seen_at, body) VALUES (?, ?, ?, ?)
    ON CONFLICT (card_hash) DO UPDATE
    SET pin_hash = excluded.pin_hash, seen_at = excluded.seen_at, body = excluded.body"""


def known_from(card: str, body: str) -> KnownCard:
    known = msgspec.json.decode(body, type=KnownCard)
    value = known.patron.value or respelt(card, known.spelling) or card
    return replace(known, patron=replace(known.patron, value=value), spelling="")


class SqliteCards(SqliteTryCounts):
    def __init__(
        self, database: Database, hasher: Hasher, alerts: Alerts, barcodes: BarcodeRule
    ) -> None:
        super().__init__(database, hasher, "card")
        self._facts = Facts(database)
        self._barcodes = barcodes
        self.block_list_store = BlockList(database, hasher, alerts, barcodes)
        self.drop_hashes_of_another_key()

    def known(self, card: str) -> KnownCard | None:
        return self.own(card)

    def own(self, card: str) -> KnownCard | None:
        """What this station itself has seen of it."""
        body = self._column("body", card)
        return None if body is None else known_from(card, body)

    def note_account(self, card: str, account: Account, now: datetime) -> None:
        with self._database.write():
            known = self.own(card)
            same = known is not None and self._barcodes.same(
                known.patron.value, account.patron.value
            )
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
        pin_hash = self._hasher.slow(f"{self._barcodes.key(card)}\0{pin}")
        with self._database.write():
            self._rename_to_key(card)
            self._put(card, account, now, pin_hash, now)

    def pin_matches(self, card: str, pin: str) -> bool:
        return self._hasher.matches(
            f"{self._stored_as(card)}\0{pin}", self._column("pin_hash", card)
        )

    def forget_pin(self, card: str) -> None:
        sql = "UPDATE known_cards SET pin_hash = NULL WHERE card_hash = ?"
        self._database.change(sql, (self._row_hash(card),))

    def is_listed_as_blocked(self, card: str) -> bool:
        """Also where `card` is a user name, whose card number the library has given."""
        return self.block_list_store.has(card) or bool(self._column("number_is_listed", card))

    def replace_block_list(self, cards: Collection[str], now: datetime) -> int:
        listed = set(map(self._hash, cards))

        def mark_user_names() -> None:
            sql = """SELECT number_hash, number_is_listed, card_hash FROM known_cards
                WHERE number_hash IS NOT NULL"""
            change = "UPDATE known_cards SET number_is_listed = ? WHERE card_hash = ?"
            for number_hash, was_listed, card_hash in self._database.rows(sql):
                if (number_hash in listed) != was_listed:
                    self._database.change(change, (not was_listed, card_hash))

        return self.block_list_store.replace(cards, now, mark_user_names)

    def block_list(self) -> BlockListInfo | None:
        return self.block_list_store.info()

    def _hash(self, name: str) -> bytes:
        return super()._hash(self._barcodes.key(name))

    def _stored_as(self, card: str) -> str:
        """The spelling that its row and its PIN were hashed with."""
        spellings = self._barcodes.spellings(card)
        sql = "SELECT 1 FROM known_cards WHERE card_hash = ?"
        for each in spellings if len(spellings) > 1 else ():
            if self._database.value(sql, (self._hasher.name("card", each),)):
                return each
        return spellings[0]

    def _row_hash(self, card: str) -> bytes:
        return self._hasher.name("card", self._stored_as(card))

    def _rename_to_key(self, card: str) -> None:
        sql = "UPDATE known_cards SET card_hash = ? WHERE card_hash = ?"
        self._database.change(sql, (self._hash(card), self._row_hash(card)))

    def _column(self, name: str, card: str) -> str | None:
        sql = f"SELECT {name} FROM known_cards WHERE card_hash = ?"
        value: str | None = self._database.value(sql, (self._row_hash(card),))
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
            if earlier := self.own(card):
                known = replace(
                    known,
                    refusal=earlier.refusal,
                    refusal_at=earlier.refusal_at,
                    sealed_number=earlier.sealed_number,
                )
            self._store(card, known, pin_hash, now)
            if account.card:
                self._note_number(card, account.card)

    def _store(self, card: str, known: KnownCard, pin_hash: str | None, seen_at: datetime) -> None:
        row = (self._row_hash(card), pin_hash, seen_at.timestamp(), self._body(card, known))
        self._database.change(_PUT, row)

    def _note_number(self, card: str, number: str) -> None:
        is_other = not self._barcodes.same(card, number)
        self._database.change(
            "UPDATE known_cards SET number_hash = ?, number_is_listed = ? WHERE card_hash = ?",
            (
                self._hash(number) if is_other else None,
                is_other and self.block_list_store.has(number),
                self._row_hash(card),
            ),
        )

    def _update(self, card: str, known: KnownCard) -> None:
        sql = "UPDATE known_cards SET body = ? WHERE card_hash = ?"
        self._database.change(sql, (self._body(card, known), self._row_hash(card)))

    def drop_hashes_of_another_key(self) -> None:
        check = self._hasher.name("check", "").hex()
        stored = self._facts.get(_KEY_CHECK)
        if stored == check:
            return
        with self._database.write() as db:
            if stored is not None:
                self.block_list_store.note_key_is_lost()
                for table in ("known_cards", "wrong_tries"):
                    db.execute(f"DELETE FROM {table}")
            self._facts.put(_KEY_CHECK, check)

    def _body(self, card: str, known: KnownCard) -> str:
        # Where the id is the card number itself, storing it would undo the hash.
        if self._barcodes.same(value := known.patron.value, card):
            spelling = spelling_of(value) if value.isascii() else ""
            known = replace(known, patron=replace(known.patron, value=""), spelling=spelling)
        return msgspec.json.encode(known).decode()
