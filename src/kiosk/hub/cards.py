"""Known cards and wrong tries of all stations. Of each fact, the newest counts.

A station publishes its rows as they are, and its key with its report. So a card that it knew
before it had a hub is shared too, and a sign-in needs no second slow hash.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from typing import NamedTuple, TypeVar

from msgspec import Struct, msgpack

from kiosk.circulation.model.money import Money
from kiosk.circulation.model.policy import Policy
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.ports.alerts import Alerts
from kiosk.circulation.ports.clock import Time
from kiosk.circulation.ports.journal import StorageError
from kiosk.circulation.ports.patron_cards import KnownCard, WrongTries
from kiosk.hub.copy import UNREADABLE, Copy
from kiosk.hub.messages import Envelope, Kind, Outgoing
from kiosk.hub.progress import Ledger
from kiosk.store.database import Database
from kiosk.store.hashing import Hasher
from kiosk.store.patron_cards import SqliteCards, known_from

T = TypeVar("T")

_LONG_AGO = datetime(2000, 1, 1, tzinfo=UTC)
_TRIES_KEPT = timedelta(days=1)
# More than two stations' ideas of one time can differ by.
_A_MOMENT = timedelta(seconds=1)
_NUMBER = b"number"


class _SharedCard(Struct, frozen=True, array_like=True):
    pin_hash: str | None
    seen_at: float
    body: str
    offset_seconds: float
    published_at: float


class _SharedTries(Struct, frozen=True, array_like=True):
    count: int
    last_at: float


class _Row(NamedTuple):
    """One station's, with its times by this station's clock."""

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
        rows = self._rows(card)
        return self._merged(rows) if rows else None

    def pin_matches(self, card: str, pin: str) -> bool:
        if (row := self._with_pin(self._rows(card))) is None:
            return self._hasher.matches(pin, None)
        return row.hasher.matches(f"{row.spelling}\0{pin}", row.pin_hash)

    def forget_pin(self, card: str) -> None:
        with self._database.write():
            row = self._with_pin(self._rows(card))
            if row and row.known.signed_in_at:
                self._change(card, signed_in_at=row.known.signed_in_at + _A_MOMENT)
            super().forget_pin(card)

    def note_owed(self, card: str, owed: Money) -> None:
        self._change(card, owed=owed, owed_at=self._time.now())

    def note_refusal(self, card: str, refusal: Reason | None, now: datetime) -> None:
        with self._database.write():
            if refusal and not self.known(card):
                super().note_refusal(card, refusal, now)
            if (known := self.known(card)) and (refusal or known.refusal):
                self._change(card, refusal=refusal, refusal_at=now)

    def is_listed_as_blocked(self, card: str) -> bool:
        known = self.known(card)
        with suppress(ValueError):
            if known and known.sealed_number:
                number = self._copy.sealer.unseal(known.sealed_number, _NUMBER).decode()
                return self.block_list_store.has(card) or self.block_list_store.has(number)
        return super().is_listed_as_blocked(card)

    def wrong_tries(self, name: str) -> WrongTries | None:
        """The highest since the last right PIN: a station that was cut off unlocks nothing."""
        found = [*filter(None, [super().wrong_tries(name)])]
        with suppress(StorageError):
            offset = self._ledger.offset_seconds()
            for shared, _, _ in self._theirs(Kind.TRIES, [self._barcodes.key(name)], _SharedTries):
                found.append(WrongTries(shared.count, _moment(shared.last_at - offset)))
        now, lock = self._time.now(), timedelta(minutes=self._policy.lock_minutes)
        recent = [each for each in found if abs(now - each.last_at) < lock]
        reset_at = max((each.last_at for each in recent if not each.count), default=_LONG_AGO)
        since = (each for each in recent if each.count and each.last_at > reset_at)
        return max(since, key=lambda each: (each.count, each.last_at), default=None)

    def set_wrong_tries(self, name: str, tries: WrongTries | None) -> None:
        super().set_wrong_tries(name, tries or WrongTries(0, self._time.now()))

    def outgoing(self, kind: Kind, row_hash: bytes, offset: float) -> Outgoing | None:
        """`offset` is the hub's clock less this station's time."""
        now, key = self._time.now().timestamp(), self._copy.sealer.name(kind, row_hash)
        shared: Struct
        if kind is Kind.CARD:
            sql = "SELECT pin_hash, seen_at, body FROM known_cards WHERE card_hash = ?"
            kept = timedelta(days=self._policy.known_days)
        else:
            sql, kept = "SELECT count, last_at FROM wrong_tries WHERE name_hash = ?", _TRIES_KEPT
        for row in self._database.rows(sql, (row_hash,)):
            at = min(row[1], now) + offset
            shared = (
                _SharedCard(row[0], row[1], row[2], offset, now)
                if kind is Kind.CARD
                else _SharedTries(row[0], at)
            )
            envelope = Envelope(kind, row_hash, msgpack.encode(shared))
            return Outgoing(key, envelope, at + kept.total_seconds())
        return None

    def _note_number(self, card: str, number: str) -> None:
        """Another station's list comes hashed, so only the number itself can be sought in it."""
        super()._note_number(card, number)
        is_other = not self._barcodes.same(card, number)
        sealed = self._copy.sealer.seal(number.encode(), _NUMBER) if is_other else None
        if (own := self.own(card)) and (sealed or own.sealed_number):
            self._update(card, replace(own, sealed_number=sealed))

    def _change(self, card: str, **changes: object) -> None:
        """A card that only others know gets a row here, which says nothing newer of the rest."""
        with self._database.write():
            if (own := self.own(card)) is None:
                if not (rows := self._rows(card)):
                    return
                own = replace(self._merged(rows), signed_in_at=None)
                self._store(card, own, None, max(row.seen_at for row in rows) - _A_MOMENT)
            self._update(card, replace(own, **changes))  # type: ignore[arg-type]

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
        sql = "SELECT pin_hash, seen_at, body FROM known_cards WHERE card_hash = ?"
        spelling = self._stored_as(card)
        rows = [
            _Row(known_from(card, body), _moment(seen_at), pin_hash, self._hasher, spelling)
            for pin_hash, seen_at, body in self._database.rows(sql, (self._row_hash(card),))
        ]
        with suppress(StorageError):
            found = self._theirs(Kind.CARD, self._barcodes.spellings(card), _SharedCard)
            for shared, hasher, spelling in found:
                with suppress(*UNREADABLE):
                    known, seen_at = _in_our_time(card, shared, self._ledger.offset_seconds())
                    rows.append(_Row(known, seen_at, shared.pin_hash, hasher, spelling))
        return rows

    def _theirs(
        self, kind: Kind, spellings: list[str] | tuple[str, ...], shape: type[T]
    ) -> Iterator[tuple[T, Hasher, str]]:
        keys = {self._ledger.report_of(peer).hash_key for peer in self._ledger.peers().values()}
        hashers = [replace(self._hasher, key=key) for key in keys if key]
        names = {each.name("card", text): (each, text) for each in hashers for text in spellings}
        for name, body in self._copy.bodies_named(kind, names):
            with suppress(*UNREADABLE):
                yield msgpack.decode(body, type=shape), *names[name]


def _in_our_time(card: str, shared: _SharedCard, offset: float) -> tuple[KnownCard, datetime]:
    known, published_at = known_from(card, shared.body), _moment(shared.published_at)
    shift = timedelta(seconds=shared.offset_seconds - offset)

    def ours(at: datetime | None) -> datetime | None:
        # A clock that was ahead must not outrank all that comes after.
        return at and min(at, published_at + _A_MOMENT) + shift

    known = replace(
        known,
        signed_in_at=ours(known.signed_in_at),
        owed_at=ours(known.owed_at),
        refusal_at=ours(known.refusal_at),
    )
    return known, min(_moment(shared.seen_at), published_at) + shift


def _moment(seconds: float) -> datetime:
    return datetime.fromtimestamp(seconds, UTC)
