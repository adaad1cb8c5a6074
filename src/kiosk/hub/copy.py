"""A station's copy of the hub's records. They stay sealed, as they are there."""

import logging
import secrets
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from msgspec import MsgspecError, msgpack

from kiosk.hub.copy_file import CopyFile
from kiosk.hub.database import Record
from kiosk.hub.messages import Adoption, Envelope, Kind
from kiosk.hub.sealing import Sealer

log = logging.getLogger(__name__)

# In the copy, the token of this station's own records.
OWN = ""
UNREADABLE = (ValueError, MsgspecError)
# A dead station's records do not know that they have been adopted.
IS_ADOPTED = """(is_open AND EXISTS (SELECT 1 FROM adopted WHERE adopted.key = records.key
    AND adopted.token = records.token AND adopted.number >= records.number))"""
_IS_CURRENT = f"NOT {IS_ADOPTED}"
_FEW = "kind IN ('request', 'adoption', 'list')"
_PUT = "REPLACE INTO records VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)"
_SEND = """INSERT INTO unsent VALUES (?, 1)
    ON CONFLICT (key) DO UPDATE SET version = version + 1"""
_ENVELOPE = msgpack.Decoder(Envelope)


class Held(NamedTuple):
    token: str
    key: bytes
    expires_at: float | None
    body: bytes


class Copy:
    """A failure is a `StorageError`. A record that does not open is passed over."""

    def __init__(self, file: CopyFile, sealer: Sealer) -> None:
        self.file = file
        self.sealer = sealer

    def seal(self, key: bytes, envelope: Envelope) -> bytes:
        return self.sealer.seal(msgpack.encode(envelope), key)

    def unseal(self, key: bytes, sealed: bytes) -> Envelope | None:
        try:
            return _ENVELOPE.decode(self.sealer.unseal(sealed, key))
        except UNREADABLE:
            return None

    def entry_key(self, reference: str) -> bytes:
        return self.sealer.name(Kind.ENTRY, reference)

    def named(self, kind: Kind, name: bytes) -> list[Held]:
        return self._select("name = ? AND +kind = ?", (name, kind))

    def versions(self, name: bytes, key: bytes) -> list[Held]:
        """Each station's record of one entry, even one that has been adopted."""
        return list(self._opened("name = ? AND +key = ?", (name, key)))

    def bodies_named(self, kind: Kind, names: Collection[bytes]) -> Iterator[tuple[bytes, bytes]]:
        """Each with its name."""
        slots = ", ".join("?" * len(names))
        sql = f"SELECT key, sealed FROM records WHERE name IN ({slots}) AND +kind = ?"
        for key, sealed in self.file.rows(sql, (*names, kind)):
            if envelope := self.unseal(key, sealed):
                yield envelope.name, envelope.body

    def count_named(self, token: str, name: bytes) -> int:
        sql = "SELECT 1 FROM records WHERE name = ? AND +token = ?"
        return len(self.file.rows(sql, (name, token)))

    def all_of(self, kind: Kind) -> list[Held]:
        """For requests, adoptions and lists, which are few."""
        return self._select(f"{_FEW} AND kind = ?", (kind,))

    def unhandled(self, kind: Kind) -> list[Held]:
        condition = f"{_FEW} AND kind = ? AND key NOT IN (SELECT key FROM handled)"
        return self._select(condition, (kind,))

    def with_tasks(self, tokens: Collection[str]) -> list[Held]:
        slots = ", ".join("?" * len(tokens))
        return self._select(f"has_tasks AND +token IN ({slots})", [*tokens])

    def open_at(self, token: str) -> list[Held]:
        return self._select("is_open AND +token = ?", (token,))

    def billed(self, name: bytes) -> list[Held]:
        return self._select("billed = ?", (name,))

    def by_key(self, token: str, key: bytes, name: bytes | None = None) -> Held | None:
        """Even one that has been adopted."""
        condition = "token = ? AND key = ? AND +name = coalesce(?, name)"
        return next(self._opened(condition, (token, key, name)), None)

    def has(self, token: str, key: bytes) -> bool:
        return bool(
            self.file.rows("SELECT 1 FROM records WHERE token = ? AND key = ?", (token, key))
        )

    def lasting_keys(self, token: str) -> list[bytes]:
        """Of the records that would never expire."""
        sql = "SELECT key FROM records WHERE token = ? AND expires_at IS NULL"
        return [key for (key,) in self.file.rows(sql, (token,))]

    def delete(self, token: str, keys: Iterable[bytes]) -> None:
        with self.file.write() as db:
            sql = "DELETE FROM records WHERE token = ? AND key = ?"
            db.executemany(sql, [(token, key) for key in keys])

    def count_open(self) -> dict[str, int]:
        sql = f"SELECT token, count(*) FROM records WHERE is_open AND {_IS_CURRENT} GROUP BY token"
        return dict(self.file.rows(sql))

    def last_arrival(self, name: bytes) -> int:
        rows = self.file.rows("SELECT max(arrival) FROM records WHERE name = ?", (name,))
        return (rows[0][0] if rows else 0) or 0

    def is_adopted(self, token: str, key: bytes) -> bool:
        return bool(
            self.file.rows("SELECT 1 FROM adopted WHERE token = ? AND key = ?", (token, key))
        )

    def is_adopting(self, key: bytes) -> bool:
        """Whether this station has adopted that entry, and has yet to publish that it has."""
        sql = "SELECT 1 FROM adopted JOIN unsent ON unsent.key = adoption WHERE adopted.key = ?"
        return bool(self.file.rows(sql, (key,)))

    def take_in(self, records: Iterable[Record], arrival: int) -> None:
        opened = [(record, self.unseal(record.key, record.sealed)) for record in records]
        rows, withdrawn = [], []
        for record, envelope in opened:
            if envelope is None:
                log.warning("a record of the hub does not open, and is passed over")
            elif envelope.body or record.token == OWN:
                rows.append(_row(record, envelope, arrival))
            else:
                withdrawn.append((record.token, record.key))
        with self.file.write() as db:
            db.executemany(_PUT, rows)
            db.executemany("DELETE FROM records WHERE token = ? AND key = ?", withdrawn)
            for record, envelope in opened:
                if envelope and envelope.kind == Kind.ADOPTION and envelope.body:
                    self._note_adoption(record.key, msgpack.decode(envelope.body, type=Adoption))

    def post(
        self, kind: Kind, name: bytes, body: bytes, expires_at: float | None, key: bytes = b""
    ) -> bytes:
        """Keeps a record of this station's own, to publish. An empty body withdraws it."""
        key = key or secrets.token_bytes(16)
        sealed = self.seal(key, Envelope(kind, name, body))
        with self.file.write(is_durable=True) as db:
            self.take_in([Record(OWN, key, 0, expires_at, sealed)], 0)
            db.execute(_SEND, (key,))
        return key

    def inherit(self, token: str, kind: Kind) -> None:
        """Publishes another station's records of a kind as this one's."""
        with self.file.write() as db:
            sql = f"SELECT key FROM records WHERE {_FEW} AND kind = ? AND +token = ?"
            keys = db.execute(sql, (kind, token)).fetchall()
            change = "UPDATE OR REPLACE records SET token = '' WHERE token = ? AND key = ?"
            db.executemany(change, [(token, key) for (key,) in keys])
            db.executemany(_SEND, keys)

    def unsent(self, most: int) -> list[tuple[Record, int]]:
        """Oldest first, each with the version that `note_sent` takes."""
        sql = """SELECT key, expires_at, sealed, version FROM unsent JOIN records USING (key)
            WHERE token = '' ORDER BY unsent.rowid LIMIT ?"""
        rows = self.file.rows(sql, (most,))
        return [(Record(OWN, key, 0, end, sealed), version) for key, end, sealed, version in rows]

    def note_sent(self, sent: Sequence[tuple[Record, int]]) -> None:
        with self.file.write() as db:
            pairs = [(record.key, version) for record, version in sent]
            db.executemany("DELETE FROM unsent WHERE key = ? AND version = ?", pairs)

    def send_all_again(self) -> None:
        with self.file.write() as db:
            sql = "SELECT key FROM records WHERE token = '' ORDER BY rowid"
            db.executemany(_SEND, db.execute(sql).fetchall())

    def note_handled(self, kind: Kind, key: bytes, expires_at: float | None) -> None:
        with self.file.write(is_durable=True) as db:
            db.execute("REPLACE INTO handled VALUES (?, ?, ?)", (key, kind, expires_at))

    def handled(self, kind: Kind) -> frozenset[bytes]:
        rows = self.file.rows("SELECT key FROM handled WHERE kind = ?", (kind,))
        return frozenset(key for (key,) in rows)

    def _note_adoption(self, key: bytes, adoption: Adoption) -> None:
        sql = """INSERT INTO adopted VALUES (?, ?, ?, ?) ON CONFLICT (key, token) DO UPDATE
            SET number = excluded.number, adoption = excluded.adoption
            WHERE excluded.number >= number"""
        keys = map(self.entry_key, adoption.revisions)
        with self.file.write() as db:
            db.executemany(sql, [(adoption.source, each, adoption.number, key) for each in keys])

    def _select(self, condition: str, parameters: Sequence[object] = ()) -> list[Held]:
        return list(self._opened(f"{condition} AND {_IS_CURRENT}", parameters))

    def _opened(self, condition: str, parameters: Sequence[object]) -> Iterator[Held]:
        sql = f"SELECT token, key, expires_at, sealed FROM records WHERE {condition}"
        for token, key, expires_at, sealed in self.file.rows(sql, parameters):
            if (envelope := self.unseal(key, sealed)) and envelope.body:
                yield Held(token, key, expires_at, envelope.body)


def _row(record: Record, envelope: Envelope, arrival: int) -> tuple[object, ...]:
    return (
        record.token,
        record.key,
        envelope.kind,
        envelope.name,
        envelope.is_open,
        envelope.is_unfinished,
        envelope.has_tasks,
        envelope.billed,
        record.expires_at,
        record.number,
        arrival,
        record.sealed,
    )
