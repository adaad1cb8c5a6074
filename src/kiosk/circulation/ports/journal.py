"""The ports to what the station keeps. A write has reached the disk when it returns."""

from collections.abc import Iterator
from contextlib import AbstractContextManager
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import NamedTuple, Protocol

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action


class StorageError(Exception):
    """The disk failed. Nothing may be confirmed to anyone."""


class NewerFormatError(Exception):
    """A later release wrote the journal, and this one leaves it untouched."""


class ConflictError(Exception):
    """Somebody else changed the entry since it was read."""


class TaskMember(NamedTuple):
    topic_key: str
    entry_id: int
    action: Action
    # When the entry came to need staff, in milliseconds since 1970.
    joined_ms: int


class Journal(Protocol):
    def transaction(self) -> AbstractContextManager[object]:
        """The calls inside commit together, and no other writer comes between them."""

    def add(self, entry: Entry) -> Entry:
        """Places it after all that is unfinished, or by its time if a person or file gave that.

        One that has a position keeps it.
        """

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

    def libraries_with_work(self) -> list[str]:
        """The partners that have entries which wait or are watched."""

    def unfinished(self) -> Iterator[Entry]: ...

    def watched_or_with_tasks(self, library: str) -> Iterator[Entry]:
        """In event order."""

    def holding_back(self, library: str) -> list[tuple[int, int]]:
        """The id of each entry that needs staff and has others behind it, and the newest's."""

    def with_tasks_in(self, lane: str) -> list[Entry]: ...

    def task_members(self) -> Iterator[TaskMember]:
        """In event order. An entry can be in several tasks."""


@dataclass(frozen=True, slots=True)
class LastHandled:
    """The last event of an item whose entry has been forgotten."""

    position: int
    is_lent: bool
    due: datetime | None


class LoanMemory(Protocol):
    def loan_periods(self, library: str, now: datetime) -> frozenset[int]:
        """In days."""

    def note_loan_period(self, library: str, days: int, now: datetime) -> None: ...

    def last_handled(self, item: str) -> LastHandled | None: ...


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
