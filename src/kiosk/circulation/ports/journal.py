"""The ports to what the station keeps. A write has reached the disk when it returns."""

from collections.abc import Iterator
from contextlib import AbstractContextManager
from datetime import datetime
from enum import StrEnum
from typing import Protocol

from kiosk.circulation.model.entries import Entry


class StorageError(Exception):
    """The disk failed. Nothing may be confirmed to anyone."""


class NewerFormatError(Exception):
    """A later release wrote the journal, and this one leaves it untouched."""


class ConflictError(Exception):
    """Somebody else changed the entry since it was read."""


class Journal(Protocol):
    def transaction(self) -> AbstractContextManager[object]:
        """The calls inside commit together, and no other writer comes between them."""

    def add(self, entry: Entry) -> Entry:
        """Places it after all that is unfinished, or by its time if a person or file gave that."""

    def save(self, entry: Entry) -> Entry:
        """Raises `ConflictError` unless `entry.revision` is the stored one."""

    def get(self, entry_id: int) -> Entry | None: ...

    def by_reference(self, reference: str) -> Entry | None: ...

    def is_held_back(self, entry: Entry) -> bool:
        """Whether an earlier entry of its lane and library, or an unsure one, must go first."""

    def lane(self, lane: str) -> list[Entry]:
        """The kept entries of a lane, in event order."""

    def next_to_send(self, library: str) -> Iterator[Entry]:
        """Waiting entries in event order, each read when reached and only if not held back."""

    def searching(self, library: str, candidate: str) -> Iterator[Entry]:
        """Check-ins that are next to send at `library`, and whose loan `candidate` may hold."""

    def has_waiting(self) -> bool: ...

    def has_billed(self, card: str, since: datetime) -> bool:
        """Whether something with a fee may have reached that card's account since then."""

    def count_stuck(self, library: str, failed_tries: int) -> int:
        """The waiting entries that have failed that often, or stand behind one that needs staff."""

    def waiting_partners(self) -> list[str]: ...

    def unfinished(self) -> Iterator[Entry]: ...

    def watched(self, library: str) -> Iterator[Entry]: ...


class Presence(Protocol):
    """Tells a send that is still in flight from one whose process died."""

    def working_on(self, reference: str) -> AbstractContextManager[str]:
        """Gives this process's name, to store with the work."""

    def is_working(self, process: str | None, reference: str) -> bool: ...


class Switch(StrEnum):
    WORK_OFFLINE = "work_offline"
    OUT_OF_SERVICE = "out_of_service"


class Switches(Protocol):
    def is_on(self, switch: Switch) -> bool: ...

    def turn(self, switch: Switch, on: bool) -> None: ...

    def can_write(self) -> bool:
        """False from a failed write until the disk takes one again."""
