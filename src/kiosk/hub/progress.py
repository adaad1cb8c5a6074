"""How far this station has got with the hub, and with each other station. It is in the copy, so
that a command and a window on one data folder agree."""

from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple, TypeVar

from msgspec import Struct, msgpack
from msgspec.structs import replace

from kiosk.circulation.model.stations import ADOPTABLE_AFTER, Standing
from kiosk.circulation.model.timestamps import Stamp
from kiosk.circulation.ports.clock import Time
from kiosk.circulation.ports.journal import StorageError
from kiosk.hub.clock import WORTH_TELLING_SECONDS, HubClock, Reading, seconds_at_most
from kiosk.hub.copy import UNREADABLE, Copy
from kiosk.hub.messages import Moment, Report

T = TypeVar("T")

# A little less than another station must wait, for a send that is under way.
LONG_GONE_SECONDS = ADOPTABLE_AFTER.total_seconds() - 60
_BEATS_MISSED = 3
_HASH_KEYS = b"hash keys"
# For an exchange that has much to carry.
_GRACE_SECONDS = 30.0


class Progress(Struct, frozen=True):
    token: str = ""
    # Of the secret that the copy is sealed with.
    check: bytes = b""
    # Of the last publication that the hub is known to have, and of the last that was tried.
    number: int | None = None
    tried_number: int = 0
    # The name under which the journal notes its changes for this copy.
    feed: str = ""
    must_start_afresh: bool = True
    # As last published, and sealed.
    report: bytes = b""
    standing: Standing = Standing.SILENT
    readings: dict[str, Reading] = {}
    # When the hub was last read, and when all was last exchanged.
    heard: Stamp | None = None
    exchanged: Stamp | None = None
    # Why the last exchange failed, and when it began.
    fault: str = ""
    is_refused: bool = False
    failed: Stamp | None = None
    # By the hub's clock: the first exchange, the first after a failure, and the first after a
    # silence that allowed an adoption.
    began_at: float = 0.0
    back_at: float = 0.0
    awake_at: float = 0.0
    # Counts what has come from the others.
    arrivals: int = 0


class Peer(Struct, frozen=True):
    token: str
    name: str
    # The number up to which its records have been read.
    cursor: int = 0
    # Records that it has deleted may still be in the copy.
    is_stale: bool = False
    seen_at: float = 0.0
    report: bytes = b""


class Wait(Struct, frozen=True):
    # None until it begins again.
    since: Stamp | None
    # Of the station that is waited for. Any later work of its own ends this wait.
    active_at: float = 0.0
    is_over: bool = False
    # Staff have had the alert.
    is_told: bool = False


class Placement(NamedTuple):
    """An own entry as the others have it, or may have."""

    key: bytes
    # Of its lane.
    name: bytes
    at: float
    earliest: float
    latest: float
    placed_at: float
    expires_at: float | None

    @property
    def moment(self) -> Moment:
        return Moment(self.at, self.earliest, self.latest)


class Ledger:
    """Reads and writes the above. A failure is a `StorageError`."""

    def __init__(self, copy: Copy, clock: HubClock) -> None:
        self._file = copy.file
        self._sealer = copy.sealer
        self.clock = clock
        self.open_report = lru_cache(2048)(self._open_report)

    def progress(self) -> Progress:
        return self._fact("progress", Progress) or Progress()

    def note(self, is_durable: bool = False, **changes: Any) -> Progress:
        with self._file.write(is_durable) as db:
            row = db.execute("SELECT body FROM facts WHERE name = 'progress'").fetchone()
            progress = replace(self._decoded(row[0], Progress) if row else Progress(), **changes)
            self._put_fact("progress", progress)
        return progress

    def now(self) -> float:
        """By the hub's clock."""
        return self.clock.now(self.progress().readings)

    def offset_seconds(self) -> float:
        """The hub's clock less this station's time."""
        return self.clock.offset_seconds(self.progress().readings)

    def peers(self) -> dict[str, Peer]:
        rows = self._file.rows("SELECT token, body FROM peers")
        return {token: self._decoded(body, Peer) for token, body in rows}

    def put_peer(self, peer: Peer) -> None:
        with self._file.write() as db:
            db.execute("REPLACE INTO peers VALUES (?, ?)", (peer.token, msgpack.encode(peer)))

    def drop_peer(self, token: str) -> None:
        with self._file.write() as db:
            db.execute("DELETE FROM peers WHERE token = ?", (token,))
            # What it knew of cards may be the newest, and expires by itself.
            sql = "DELETE FROM records WHERE token = ? AND kind NOT IN ('card', 'tries')"
            db.execute(sql, (token,))

    def hash_keys(self) -> frozenset[bytes]:
        """All that the others have had, since their rows outlast a new disk or a removal."""
        with suppress(*UNREADABLE):
            sealed = self._fact("hash keys", bytes) or b""
            return msgpack.decode(self._sealer.unseal(sealed, _HASH_KEYS), type=frozenset[bytes])
        return frozenset()

    def note_hash_keys(self, peers: Iterable[Peer]) -> None:
        keys, known = {self.report_of(peer).hash_key for peer in peers} - {b""}, self.hash_keys()
        if not keys <= known:
            self._put_fact("hash keys", self._sealer.seal(msgpack.encode(known | keys), _HASH_KEYS))

    def report_of(self, peer: Peer) -> Report:
        return self.open_report(peer.token, peer.report)

    def seal_report(self, token: str, report: Report) -> bytes:
        return self._sealer.seal(msgpack.encode(report), token.encode())

    def standing_of(self, peer: Peer, now: float) -> Standing:
        report = self.report_of(peer)
        is_overdue = now - peer.seen_at > _BEATS_MISSED * report.beat_seconds
        is_lost = report.standing is Standing.RUNNING and is_overdue
        return Standing.SILENT if is_lost else report.standing

    def waits(self) -> dict[str, Wait]:
        return self._fact("waits", dict[str, Wait]) or {}

    def put_waits(self, waits: dict[str, Wait]) -> None:
        self._put_fact("waits", waits)

    def rank_of(self, shared_list: str, edition: str) -> float | None:
        return self._fact(f"rank of {shared_list} {edition}", float)

    def note_rank(self, shared_list: str, edition: str, rank: float) -> None:
        self._put_fact(f"rank of {shared_list} {edition}", rank)

    def placed(self, key: bytes) -> Placement | None:
        rows = self._file.rows("SELECT * FROM placed WHERE key = ?", (key,))
        return Placement(*rows[0]) if rows else None

    def moment_of(self, key: bytes, stamp: Stamp) -> Moment:
        """Of an own entry: as it was published, or as it would be now."""
        placed = self.placed(key)
        return placed.moment if placed else self.clock.moment_of(stamp, self.progress().readings)

    def place(self, placements: Iterable[Placement]) -> None:
        """The first moment stays, so that no two stations see an entry at different times."""
        sql = """INSERT INTO placed VALUES (?, ?, ?, ?, ?, ?, ?)
            ON CONFLICT (key) DO UPDATE
            SET name = excluded.name, expires_at = excluded.expires_at"""
        with self._file.write() as db:
            db.executemany(sql, placements)

    def start_over(self, check: bytes) -> None:
        """With a new secret. The others' names are kept, so that they are waited for."""
        with self._file.write(is_durable=True) as db:
            for peer in self.peers().values():
                self.put_peer(Peer(peer.token, peer.name, seen_at=peer.seen_at))
            for table in ("records", "unsent", "adopted", "handled", "placed"):
                db.execute(f"DELETE FROM {table}")
            self.note(check=check, feed="", began_at=0.0)

    def is_in_touch(self, progress: Progress, time: Time) -> bool:
        beat_seconds = self.open_report(progress.token, progress.report).beat_seconds
        is_recent = (
            seconds_at_most(time, progress.exchanged)
            <= _BEATS_MISSED * beat_seconds + _GRACE_SECONDS
        )
        return is_recent and not progress.fault

    def may_have_missed_adoption(self, progress: Progress, time: Time) -> bool:
        """One that reads the hub but cannot publish is silent too, though it would hear."""
        is_silent = seconds_at_most(time, progress.exchanged) >= LONG_GONE_SECONDS
        return is_silent and seconds_at_most(time, progress.heard) > _GRACE_SECONDS

    def is_clock_vouched_for(self, now: float) -> bool:
        """Whether another station's time agrees with the hub's just now."""
        recent = (
            peer for peer in self.peers().values() if 0 <= now - peer.seen_at < _GRACE_SECONDS
        )
        reports = (report for report in map(self.report_of, recent) if report.beat_seconds)
        return any(abs(report.offset_seconds) < WORTH_TELLING_SECONDS for report in reports)

    def _open_report(self, token: str, sealed: bytes) -> Report:
        try:
            return msgpack.decode(self._sealer.unseal(sealed, token.encode()), type=Report)
        except UNREADABLE:
            return Report()

    def _put_fact(self, name: str, value: object) -> None:
        with self._file.write() as db:
            db.execute("REPLACE INTO facts VALUES (?, ?)", (name, msgpack.encode(value)))

    def _fact(self, name: str, kind: type[T]) -> T | None:
        rows = self._file.rows("SELECT body FROM facts WHERE name = ?", (name,))
        return self._decoded(rows[0][0], kind) if rows else None

    def _decoded(self, body: bytes, kind: type[T]) -> T:
        try:
            return msgpack.decode(body, type=kind)
        except (*UNREADABLE, TypeError) as error:
            self._file.note_damage()
            raise StorageError(f"{self._file.path} was damaged.") from error
