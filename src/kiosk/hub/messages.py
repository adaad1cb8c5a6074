"""What stations say to each other, inside the seal.

Releases share a hub: add fields at the end and with defaults, and rename none. A change that an
earlier release would misread raises the version of the hub's schema.
"""

from enum import StrEnum, auto
from typing import NamedTuple

from msgspec import Struct

from kiosk.circulation.model.stations import Health, Request, Standing


class Kind(StrEnum):
    ENTRY = auto()
    CARD = auto()
    TRIES = auto()
    REQUEST = auto()
    ADOPTION = auto()
    LIST = auto()
    LIST_PART = auto()


# These are published from the journal. The rest are kept in the copy.
FROM_THE_JOURNAL = frozenset({Kind.ENTRY, Kind.CARD, Kind.TRIES})


class Envelope(Struct, frozen=True, array_like=True):
    """A record's contents. All but `body` is what a copy finds it by."""

    # A `Kind`, or one of a later release.
    kind: str
    # A keyed hash: of an entry's lane, a card, or a list's edition.
    name: bytes
    # Empty withdraws the record.
    body: bytes
    # An entry that is unfinished, is watched or has tasks.
    is_open: bool = False
    is_unfinished: bool = False
    has_tasks: bool = False
    # A keyed hash of the card that it may have had charged.
    billed: bytes | None = None


class Outgoing(NamedTuple):
    key: bytes
    envelope: Envelope
    expires_at: float | None


class Moment(NamedTuple):
    """When something happened by the hub's clock, and the bounds of that."""

    at: float
    earliest: float
    latest: float

    def overlaps(self, other: "Moment") -> bool:
        return self.earliest <= other.latest and other.earliest <= self.latest


class SharedEntry(Struct, frozen=True, array_like=True):
    # As the journal stores it.
    entry: bytes
    moment: Moment
    # The hub's clock less that of the entry's other times.
    offset_seconds: float


class SharedCard(Struct, frozen=True, array_like=True):
    """A row of the journal's known cards."""

    pin_hash: str | None
    seen_at: float
    body: str
    published_at: float
    number_is_listed: bool = False


class SharedTries(Struct, frozen=True, array_like=True):
    count: int
    last_at: float


class Report(Struct, frozen=True):
    # Every event of the station up to this time has been published.
    until: float = 0.0
    # False while it publishes everything anew.
    is_whole: bool = False
    # As it last said. Only time makes a running one silent.
    standing: Standing = Standing.SILENT
    beat_seconds: float = 0.0
    # When it last replayed or made an entry. A command that only looks sends nothing.
    active_at: float = 0.0
    health: Health = Health()
    offset_seconds: float = 0.0
    # The key of its hashes of cards and PINs.
    hash_key: bytes = b""
    # The requests that it has dealt with, by their records' keys.
    answered: frozenset[bytes] = frozenset()


class SharedRequest(Struct, frozen=True):
    request: Request
    # A token.
    to: str
    asked_at: float


class Adoption(Struct, frozen=True):
    # The token of the station whose entries these were.
    source: str
    # How far that station had been read.
    number: int
    # The name and the token of the station that took them, and when it did.
    by: str
    taker: str
    at: float
    # By reference, in event order.
    revisions: dict[str, int]
