"""What the real systems' rules have in common: they count in the library's local days."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, tzinfo

from kiosk.demo.books.library import DemoLibrary
from kiosk.demo.books.records import Item, Loan


@dataclass(frozen=True, slots=True)
class Policy:
    library: DemoLibrary
    now: datetime
    zone: tzinfo
    settings: Collection[str]

    def day(self, moment: datetime) -> date:
        return moment.astimezone(self.zone).date()

    def at(self, day: date, clock: time) -> datetime:
        return datetime.combine(day, clock, self.zone).astimezone(UTC)

    def due(self, item: Item, start: datetime, clock: time) -> datetime:
        return self.at(self.day(start) + self.library.period(item), clock)

    def fine_minor(self, loan: Loan, until: datetime) -> int:
        return max((self.day(until) - self.day(loan.due)).days, 0) * self.library.fine_minor_a_day


def split_name(name: str) -> tuple[str, str]:
    """The given name and the surname."""
    given, _, surname = name.partition(" ")
    return given, surname
