"""What the library lets this station decide alone."""

from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from enum import StrEnum
from zoneinfo import ZoneInfo

from kiosk.circulation.model.barcodes import ANY_CASE, BarcodeRule

_END_OF_DAY = time(23, 59, 59)


class OfflineCards(StrEnum):
    KNOWN = "known"
    ANY = "any"
    NONE = "none"


@dataclass(frozen=True, slots=True)
class Policy:
    timezone: ZoneInfo
    currency: str
    take_payments: bool
    cards: OfflineCards
    known_days: int
    max_items: int
    loan_days: int
    longest_loan_days: int
    # Monday is 0. Never all seven.
    closed_weekdays: frozenset[int]
    closed_dates: frozenset[date]
    # None leaves it to what the system shows.
    unproved_return_hours: float | None
    settle_seconds: float
    pin_tries: int
    lock_minutes: int
    barcodes: BarcodeRule = ANY_CASE

    def day_of(self, moment: datetime) -> date:
        return moment.astimezone(self.timezone).date()

    def due_date(self, lent_at: datetime) -> datetime:
        return self.end_of_open_day(self.day_of(lent_at) + timedelta(days=self.loan_days))

    def latest_due_date(self, lent_at: datetime) -> datetime:
        return self.end_of_open_day(self.day_of(lent_at) + timedelta(days=self.longest_loan_days))

    def end_of_open_day(self, day: date) -> datetime:
        while day.weekday() in self.closed_weekdays or day in self.closed_dates:
            day += timedelta(days=1)
        return datetime.combine(day, _END_OF_DAY, self.timezone)

    def local(self, moment: datetime) -> str:
        """A time as staff read it in a sentence."""
        return f"{moment.astimezone(self.timezone):%Y-%m-%d %H:%M}"
