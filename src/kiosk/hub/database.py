"""What a station needs of the hub. It stores sealed bytes, and understands none of them.

A station is known by a random token, so that it can be renamed. It writes only its own records,
each under a rising number, and the others read on from the last number that they have.
All times are seconds since 1970 by the hub's clock. Every failure is a `HubError`.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol


class Record(NamedTuple):
    token: str
    key: bytes
    number: int
    # None keeps it until its station replaces it.
    expires_at: float | None
    sealed: bytes


class Member(NamedTuple):
    token: str
    # None once staff have removed it.
    name: str | None
    # Of its last publication. None of its records has a higher one.
    number: int
    # The highest number that was deleted. A reader that had not got so far has missed something.
    pruned: int
    seen_at: float
    report: bytes


@dataclass(frozen=True, slots=True)
class Publication:
    token: str
    name: str
    # The number that the hub must have for this token: None if it must not know the token.
    after: int | None
    number: int
    report: bytes
    # Each replaces this station's record of the same key.
    records: Sequence[Record] = ()
    # Deletes the station's records first, and sets `pruned` to `number`.
    is_fresh_start: bool = False


class HubDatabase(Protocol):
    """It connects when first used and after a failure, makes its tables, and checks the secret.

    One thread uses it at a time. Each call is one transaction, and ends within a time limit.
    """

    def now(self) -> float:
        """One short round trip, once connected."""

    def members(self, token: str, seen_since: float | None = None) -> list[Member]:
        """With `seen_since`, only this station and those seen since. Checks the secret again."""

    def publish(self, publication: Publication) -> bool:
        """Marks the station as seen, and ends any claim on its backlog.

        False, with nothing changed, if `after` is wrong or another token has the name.
        """

    def records(self, after: Mapping[str, int], most: int) -> list[Record]:
        """Those of each token with a higher number, lowest first, with no gaps.

        It may stop early, at `most` or at a few megabytes. Empty only if there are none.
        """

    def missing(self, token: str, keys: Collection[bytes]) -> set[bytes]:
        """Those under which that station has no record."""

    def prune(self, spared: Collection[bytes]) -> None:
        """Deletes all stations' expired records but those with these keys, and sets `pruned`."""

    def claim_backlog(self, token: str, by: str, silent_seconds: float) -> bool:
        """False if that station was seen in that time, or another that has a name claims it."""

    def expire(self, token: str, keys: Collection[bytes], at: float) -> None:
        """Gives those records of that station an end."""

    def remove(self, token: str) -> None:
        """Frees its name, deletes its records, and sets its `seen_at` to now.

        A token that the hub does not know gets a row too, as the others may remember it.
        """

    def close(self) -> None: ...
