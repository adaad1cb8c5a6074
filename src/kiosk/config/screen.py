"""The `[screen]` table: how the patron's window looks, and when it is open."""

import re
from datetime import date, datetime, time, timedelta
from typing import Annotated, Literal, get_args

from pydantic import AfterValidator, Field, StringConstraints

from kiosk.config.section import ExistingFile, Section

Language = Literal["en", "es", "fr", "de", "ar"]
Weekday = Literal["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"]
LANGUAGES: tuple[Language, ...] = get_args(Language)

_WEEKDAYS: tuple[Weekday, ...] = get_args(Weekday)
_SPAN = re.compile(r"\s*([0-9]{1,2}):([0-5][0-9])\s*[-–]\s*([0-9]{1,2}):([0-5][0-9])\s*")
_DAYS_TO_LOOK_AHEAD = 366


def _spans(text: str) -> list[tuple[timedelta, timedelta]]:
    """Each opening of one day, as times on the clock since midnight."""
    spans = []
    for part in text.split(","):
        match = _SPAN.fullmatch(part)
        if not match:
            raise ValueError('write hours like "09:00-17:00" or "09:00-12:00, 14:00-20:00"')
        start = timedelta(hours=int(match[1]), minutes=int(match[2]))
        end = timedelta(hours=int(match[3]), minutes=int(match[4]))
        if not start < end <= timedelta(days=1):
            raise ValueError("closing must come after opening, and no later than 24:00")
        spans.append((start, end))
    return sorted(spans)


def _hours(text: str) -> str:
    _spans(text)
    return text


def _colour(text: str) -> str:
    if not re.fullmatch(r"#[0-9a-fA-F]{6}", text):
        raise ValueError('write a colour as six hex digits, such as "#0b5a54"')
    return text


_Name = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=80)]


class Bins(Section):
    shelf: _Name | None = Field(
        default=None, description="Where a patron puts a return that goes back on the shelf."
    )
    hold: _Name | None = Field(
        default=None, description="Where a patron puts a return that someone is waiting for."
    )
    transit: _Name | None = Field(
        default=None, description="Where a patron puts a return that travels to another branch."
    )
    unknown: _Name | None = Field(
        default=None,
        description="Where a patron puts a return that staff must route, as when offline.",
    )


class ScreenSettings(Section):
    library_name: _Name | None = Field(
        None, description="The name shown on every screen and at the top of receipts."
    )
    logo: ExistingFile | None = Field(
        None, description="A PNG, JPEG or SVG file shown beside the library's name."
    )
    accent: Annotated[str, AfterValidator(_colour)] = Field(
        "#0b5a54", description="The main colour, darkened if text would fall below 7:1 contrast."
    )
    languages: tuple[Language, ...] = Field(
        LANGUAGES, min_length=1, description="The languages on offer; the first is the default."
    )
    country: Annotated[str, StringConstraints(pattern=r"^[A-Z]{2}$")] | None = Field(
        None, description="A country code such as GB, for the local order of dates and times."
    )
    idle_seconds: int = Field(
        45, ge=5, le=3600, description="Time without a touch or scan before the 20 s warning."
    )
    hours: dict[Weekday, Annotated[str, AfterValidator(_hours)]] | None = Field(
        None,
        description='Opening hours, such as monday = "09:00-17:00"; days left out are closed.',
    )
    closed_dates: frozenset[date] = Field(
        frozenset(), description="Dates on which the station shows its closed screen all day."
    )
    bins: Bins = Field(
        default_factory=Bins, description="The names of the return bins, as they are labelled."
    )
    pickup_locations: dict[_Name, _Name] = Field(
        default_factory=dict,
        description="Branches to which a hold may be moved, as location code = name to show.",
    )

    def next_opening(self, now: datetime) -> datetime | None:
        """`now` itself while open; `None` if no opening is in sight. Give the station's time."""
        for ahead in range(_DAYS_TO_LOOK_AHEAD):
            day = now.date() + timedelta(days=ahead)
            midnight = datetime.combine(day, time(), now.tzinfo)
            for start, end in self._openings(day):
                if now < midnight + end:
                    return max(now, midnight + start)
        return None

    def _openings(self, day: date) -> list[tuple[timedelta, timedelta]]:
        if day in self.closed_dates:
            return []
        hours = "00:00-24:00" if self.hours is None else self.hours.get(_WEEKDAYS[day.weekday()])
        return _spans(hours) if hours else []
