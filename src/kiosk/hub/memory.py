"""A hub in one process's memory, for the demo and the simulation."""

import time
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from threading import Lock

from kiosk.hub.database import Member, Publication, Record


class MemoryHub:
    """It checks no secret, and only stations of this process can reach it."""

    def __init__(self, clock: Callable[[], float] = time.time) -> None:
        self.clock = clock
        self.lock = Lock()
        self.members: dict[str, Member] = {}
        # By token and key, lowest number first.
        self.records: dict[str, dict[bytes, Record]] = {}
        # Who has claimed each station's backlog.
        self.claims: dict[str, str] = {}

    def connect(self, on_call: Callable[[str], object] = lambda call: None) -> "MemoryConnection":
        """`on_call` hears the name of each call before it is made, and may raise."""
        return MemoryConnection(self, on_call)


class MemoryConnection:
    def __init__(self, hub: MemoryHub, on_call: Callable[[str], object]) -> None:
        self._hub = hub
        self._on_call = on_call

    def now(self) -> float:
        with self._calling("now") as hub:
            return hub.clock()

    def members(self, token: str, seen_since: float | None = None) -> list[Member]:
        with self._calling("members") as hub:
            return [
                member
                for member in hub.members.values()
                if seen_since is None or member.token == token or member.seen_at >= seen_since
            ]

    def publish(self, publication: Publication) -> bool:
        with self._calling("publish") as hub:
            token, name, number = publication.token, publication.name, publication.number
            old = hub.members.get(token)
            is_taken = any(each.name == name and each is not old for each in hub.members.values())
            if is_taken or publication.after != (old.number if old else None):
                return False
            pruned, records = old.pruned if old else 0, hub.records.setdefault(token, {})
            if publication.is_fresh_start:
                pruned = number
                records.clear()
            for record in publication.records:
                records.pop(record.key, None)
                records[record.key] = record
            hub.members[token] = Member(
                token, name, number, pruned, hub.clock(), publication.report
            )
            hub.claims.pop(token, None)
            return True

    def records(self, after: Mapping[str, int], most: int) -> list[Record]:
        with self._calling("records") as hub:
            found = (each for token in after for each in hub.records.get(token, {}).values())
            return [each for each in found if each.number > after[each.token]][:most]

    def missing(self, token: str, keys: Collection[bytes]) -> set[bytes]:
        with self._calling("missing") as hub:
            return set(keys) - hub.records.get(token, {}).keys()

    def prune(self, spared: Collection[bytes]) -> None:
        with self._calling("prune") as hub:
            now, spared = hub.clock(), set(spared)
            for token, records in hub.records.items():
                for _, key, number, expires_at, _ in list(records.values()):
                    if expires_at is not None and expires_at <= now and key not in spared:
                        del records[key]
                        member = hub.members[token]
                        hub.members[token] = member._replace(pruned=max(member.pruned, number))

    def claim_backlog(self, token: str, by: str, silent_seconds: float) -> bool:
        with self._calling("claim_backlog") as hub:
            member, claimant = hub.members.get(token), hub.members.get(hub.claims.get(token, ""))
            if member is None or hub.clock() - member.seen_at < silent_seconds:
                return False
            if claimant and claimant.name and claimant.token != by:
                return False
            hub.claims[token] = by
            return True

    def expire(self, token: str, keys: Collection[bytes], at: float) -> None:
        with self._calling("expire") as hub:
            records = hub.records.get(token, {})
            for key in records.keys() & set(keys):
                records[key] = records[key]._replace(expires_at=at)

    def remove(self, token: str) -> None:
        with self._calling("remove") as hub:
            member = hub.members.get(token) or Member(token, None, 0, 0, 0.0, b"")
            hub.members[token] = member._replace(
                name=None, pruned=member.number, seen_at=hub.clock()
            )
            hub.records.pop(token, None)

    def close(self) -> None:
        """It holds nothing open."""

    @contextmanager
    def _calling(self, call: str) -> Iterator[MemoryHub]:
        self._on_call(call)
        with self._hub.lock:
            yield self._hub
