"""Known cards and wrong tries of all stations. Of each fact, the newest counts.

A station publishes its rows as they are, and its key with its report. So a card that it knew
before it had a hub is shared too, and a sign-in needs no second slow hash. The rows' times are
by the hub's clock.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from typing import Any, NamedTuple, TypeVar

from msgspec import msgpack

from kiosk.circulation.model.money import Money
from kiosk.circulation.model.policy import Policy
from kiosk.circulation.model.records import Account
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.ports.alerts import Alerts
from kiosk.circulation.ports.clock import Time
from kiosk.circulation.ports.journal import StorageError
from kiosk.circulation.ports.patron_cards import KnownCard, WrongTries
from kiosk.hub.copy import UNREADABLE, Copy
from kiosk.hub.messages import Envelope, Kind, Outgoing, SharedCard, SharedTries
from kiosk.hub.progress import Ledger
from kiosk.store.database import Database
from kiosk.store.hashing import Hasher
from kiosk.store.patron_cards import SqliteCards, known_from

T = TypeVar("T")

_LONG_AGO = datetime(2000, 1, 1, tzinfo=UTC)
_TRIES_KEPT = timedelta(days=1)
_A_MOMENT = timedelta(milliseconds=1)
_NUMBER = b"number"
_RESET = "\0reset"
_CARD = "SELECT pin_hash, seen_at, body, number_is_listed FROM known_cards WHERE card_hash = ?"
_TRIES = "SELECT count, last_at FROM wrong_tries WHERE name_hash = ?"


class _Row(NamedTuple):
    """What one station knows."""

    known: KnownCard
    seen_at: datetime
    pin_hash: str | None
    hasher: Hasher
    # The spelling of the card that its PIN was hashed with.
    spelling: str


class SharedCards(SqliteCards):
    def __init__(
        self,
        database: Database,
        hasher: Hasher,
        alerts: Alerts,
        policy: Policy,
        copy: Copy,
        ledger: Ledger,
        time: Time,
    ) -> None:
        super().__init__(database, hasher, alerts, policy.barcodes)
        self._policy = policy
        self._copy = copy
        self._ledger = ledger
        self._time = time

    def known(self, card: str) -> KnownCard | None:
        if not (rows := self._rows(card)):
            return None
        known = self._merged(rows)
        return replace(
            known, signed_in_at=known.signed_in_at and known.signed_in_at - self._offset()
        )

    def note_account(self, card: str, account: Account, now: datetime) -> None:
        super().note_account(card, account, now + self._offset())

    def note_sign_in(self, card: str, account: Account, pin: str, now: datetime) -> None:
        super().note_sign_in(card, account, pin, now + self._offset())

    def note_owed(self, card: str, owed: Money) -> None:
        self._change(card, owed=owed, owed_at=self._time.now() + self._offset())

    def note_refusal(self, card: str, refusal: Reason | None, now: datetime) -> None:
        now += self._offset()
        with self._database.write():
            if refusal and not self.known(card):
                super().note_refusal(card, refusal, now)
            if (known := self.known(card)) and (refusal or known.refusal):
                self._change(card, refusal=refusal, refusal_at=now)

    def pin_matches(self, card: str, pin: str) -> bool:
        if (row := self._with_pin(self._rows(card))) is None:
            return self._hasher.matches(pin, None)
        return row.hasher.matches(f"{row.spelling}\0{pin}", row.pin_hash)

    def forget_pin(self, card: str) -> None:
        """As a sign-in with no PIN, which outranks the others'."""
        with self._database.write():
            if (row := self._with_pin(self._rows(card))) and row.known.signed_in_at:
                at = max(row.known.signed_in_at + _A_MOMENT, self._time.now() + self._offset())
                self._change(card, signed_in_at=at)
            super().forget_pin(card)

    def is_listed_as_blocked(self, card: str) -> bool:
        known = self.known(card)
        with suppress(ValueError):
            if known and known.sealed_number:
                number = self._copy.sealer.unseal(known.sealed_number, _NUMBER).decode()
                return self.block_list_store.has(card) or self.block_list_store.has(number)
        # A user name that was last seen before there was a hub.
        theirs = self._theirs(Kind.CARD, self._barcodes.spellings(card), SharedCard)
        return super().is_listed_as_blocked(card) or any(it.number_is_listed for it, _, _ in theirs)

    def wrong_tries(self, name: str) -> WrongTries | None:
        """The highest since the last right PIN: a station that was cut off unlocks nothing."""
        offset, lock = self._offset(), timedelta(minutes=self._policy.lock_minutes)

        def recent(name: str) -> list[WrongTries]:
            theirs = self._theirs(Kind.TRIES, [self._barcodes.key(name)], SharedTries)
            found = [WrongTries(each.count, _moment(each.last_at)) for each, _, _ in theirs]
            found += filter(None, [SqliteCards.wrong_tries(self, name)])
            return [each for each in found if abs(self._time.now() + offset - each.last_at) < lock]

        if not (counts := recent(name)):
            return None
        reset_at = max((each.last_at for each in recent(name + _RESET)), default=_LONG_AGO)
        since = (each for each in counts if each.last_at > reset_at)
        most = max(since, key=lambda each: (each.count, each.last_at), default=None)
        return most and WrongTries(most.count, most.last_at - offset)

    def set_wrong_tries(self, name: str, tries: WrongTries | None) -> None:
        """A reset has a row of its own, which outranks the earlier counts of all stations."""
        offset = self._offset()
        with self._database.write():
            super().set_wrong_tries(name, tries and replace(tries, last_at=tries.last_at + offset))
            if tries is None:
                super().set_wrong_tries(name + _RESET, WrongTries(0, self._time.now() + offset))

    def outgoing(self, kind: Kind, row_hash: bytes, now: float) -> Outgoing | None:
        is_card = kind is Kind.CARD
        for row in self._database.rows(_CARD if is_card else _TRIES, (row_hash,)):
            at = min(row[1], now)
            shared = (
                SharedCard(row[0], at, row[2], now, bool(row[3]))
                if is_card
                else SharedTries(row[0], at)
            )
            kept = timedelta(days=self._policy.known_days) if is_card else _TRIES_KEPT
            envelope = Envelope(kind, row_hash, msgpack.encode(shared))
            return Outgoing(
                self._copy.sealer.name(kind, row_hash), envelope, at + kept.total_seconds()
            )
        return None

    def _note_number(self, card: str, number: str) -> None:
        """Another station's list comes hashed, so only the number itself can be sought in it."""
        super()._note_number(card, number)
        is_other = not self._barcodes.same(card, number)
        sealed = self._copy.sealer.seal(number.encode(), _NUMBER) if is_other else None
        if (own := self.own(card)) and (sealed or own.sealed_number):
            self._update(card, replace(own, sealed_number=sealed))

    def _change(self, card: str, **changes: Any) -> None:
        """This station's row first catches up with the newest, so that it lasts as long."""
        with self._database.write():
            if not (rows := self._rows(card)):
                return
            own, newest = self.own(card), max(rows, key=lambda row: row.seen_at)
            if own is None or newest.hasher is not self._hasher:
                is_same = own and self._barcodes.same(own.patron.value, newest.known.patron.value)
                pin_hash = self._column("pin_hash", card) if is_same else None
                own = replace(
                    self._merged(rows), signed_in_at=own.signed_in_at if own and is_same else None
                )
                self._store(card, own, pin_hash, newest.seen_at - _A_MOMENT)
            self._update(card, replace(own, **changes))

    def _merged(self, rows: list[_Row]) -> KnownCard:
        newest, with_pin = max(rows, key=lambda row: row.seen_at), self._with_pin(rows)
        owing = max(rows, key=lambda row: row.known.owed_at or row.seen_at).known
        refused = max(
            (row.known for row in rows),
            key=lambda known: (known.refusal_at or _LONG_AGO, known.refusal is not None),
        )
        numbers = (row.known.sealed_number for row in (newest, *rows))
        return replace(
            newest.known,
            signed_in_at=with_pin.known.signed_in_at if with_pin else None,
            owed=owing.owed,
            owed_at=owing.owed_at,
            refusal=refused.refusal,
            refusal_at=refused.refusal_at,
            sealed_number=next(filter(None, numbers), None),
        )

    def _with_pin(self, rows: list[_Row]) -> _Row | None:
        """The last sign-in, unless the card has gone to another patron since."""
        if not rows:
            return None
        patron = max(rows, key=lambda row: row.seen_at).known.patron.value
        theirs = (row for row in rows if self._barcodes.same(row.known.patron.value, patron))
        signed_in = [row for row in theirs if row.known.signed_in_at]
        return max(signed_in, key=lambda row: row.known.signed_in_at or _LONG_AGO, default=None)

    def _rows(self, card: str) -> list[_Row]:
        spelling = self._stored_as(card)
        rows = [
            _Row(known_from(card, body), _moment(seen_at), pin_hash, self._hasher, spelling)
            for pin_hash, seen_at, body, _ in self._database.rows(_CARD, (self._row_hash(card),))
        ]
        for it, hasher, spelt in self._theirs(
            Kind.CARD, self._barcodes.spellings(card), SharedCard
        ):
            with suppress(*UNREADABLE):
                known = _no_later_than(known_from(card, it.body), _moment(it.published_at))
                rows.append(_Row(known, _moment(it.seen_at), it.pin_hash, hasher, spelt))
        return rows

    def _theirs(
        self, kind: Kind, spellings: Sequence[str], shape: type[T]
    ) -> Iterator[tuple[T, Hasher, str]]:
        with suppress(StorageError):
            hashers = [replace(self._hasher, key=key) for key in self._ledger.hash_keys()]
            names = {it.name("card", text): (it, text) for it in hashers for text in spellings}
            for name, body in self._copy.bodies_named(kind, names):
                with suppress(*UNREADABLE):
                    yield msgpack.decode(body, type=shape), *names[name]

    def _offset(self) -> timedelta:
        with suppress(StorageError):
            return timedelta(seconds=self._ledger.offset_seconds())
        return timedelta()


def _no_later_than(known: KnownCard, published_at: datetime) -> KnownCard:
    """A clock that was ahead must not outrank all that comes after."""

    def capped(at: datetime | None) -> datetime | None:
        return at and min(at, published_at + _A_MOMENT)

    return replace(
        known,
        signed_in_at=capped(known.signed_in_at),
        owed_at=capped(known.owed_at),
        refusal_at=capped(known.refusal_at),
    )


def _moment(seconds: float) -> datetime:
    return datetime.fromtimestamp(seconds, UTC)
