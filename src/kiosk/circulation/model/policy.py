"""What the library lets this station decide alone."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, time, timedelta
from enum import StrEnum
from zoneinfo import ZoneInfo

from kiosk.circulation.model.barcodes import ANY_CASE, BarcodeRule

MAX_LOAN_DAYS = 3650
_END_OF_DAY = time(23, 59, 59)


def is_short_loan(period: timedelta | None) -> bool:
    """One of hours, which is due at a time of day. Any other is due at the end of a day."""
    return period is not None and timedelta() < period < timedelta(days=1)


def type_key(item_type: str) -> str:
    return " ".join(item_type.casefold().split())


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
    # Both by `type_key`.
    periods_by_type: Mapping[str, timedelta] = field(default_factory=dict)
    not_for_loan_types: frozenset[str] = frozenset()

    def day_of(self, moment: datetime) -> date:
        return moment.astimezone(self.timezone).date()

    def due_date(self, lent_at: datetime, period: timedelta | None = None) -> datetime:
        if period is None:
            period = timedelta(days=self.loan_days)
        if not is_short_loan(period):
            return self.end_of_open_day(self.day_of(lent_at) + period)
        due = (lent_at.astimezone(UTC) + period).astimezone(self.timezone)
        open_day = self.end_of_open_day(due.date())
        return datetime.combine(open_day, due.timetz()).replace(second=0, microsecond=0)

    def end_of_open_day(self, day: date) -> datetime:
        while day.weekday() in self.closed_weekdays or day in self.closed_dates:
            day += timedelta(days=1)
        return datetime.combine(day, _END_OF_DAY, self.timezone)

    def local(self, moment: datetime) -> str:
        """A time as staff read it in a sentence."""
        return f"{moment.astimezone(self.timezone):%Y-%m-%d %H:%M}"
