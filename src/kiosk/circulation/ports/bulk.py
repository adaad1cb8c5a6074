"""The port for work on a great many entries. None of it keeps a scan waiting."""

from collections.abc import Callable, Collection, Iterable, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from datetime import datetime
from typing import Protocol, TypeVar

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Reading

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class BulkChange:
    # Each is placed by its time.
    added: Sequence[Entry] = ()
    # One that somebody else has changed in the meantime stays as they left it.
    saved: Sequence[Entry] = ()
    # Prints of events. They are kept as hashes, and for good.
    remembered: Collection[str] = ()
    forgotten: Collection[str] = ()


class Bulk(Protocol):
    def alone(self) -> AbstractContextManager[object]:
        """Waits for any other bulk work, in any process. The calls below belong inside."""

    def commit(self, change: BulkChange, also: Callable[[], object] = ...) -> list[Entry]:
        """Makes all of it and what `also` writes, or none. Gives the entries that it added."""

    def each(self, items: Iterable[T], write: Callable[[T], object]) -> None:
        """Commits a few at a time, so a failure leaves the earlier ones written."""

    def known(self, prints: Iterable[str]) -> set[str]:
        """Those that are remembered."""

    def earlier_readings(self) -> list[Reading]:
        """The station's other settings under which events were remembered."""

    def lost_until(self) -> datetime | None:
        """Events up to this time may have been imported, and the record of that lost."""
