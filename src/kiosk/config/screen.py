"""The `[screen]` table: how the patron's window looks, and when it is open."""

import re
from datetime import date, datetime, time, timedelta
from typing import Annotated, Literal, get_args

from msgspec import Meta, field

from kiosk.config.section import Check, Section, about
from kiosk.config.value_types import WEEKDAYS, ExistingFile, Text, Weekday, trimmed

Language = Literal["en", "es", "fr", "de", "ar"]
LANGUAGES: tuple[Language, ...] = get_args(Language)
Function = Literal["borrow", "return", "renew", "holds", "pay", "account"]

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


def _hours(days: dict[Weekday, str]) -> dict[Weekday, str]:
    for text in days.values():
        _spans(text)
    return days


def _country(code: str) -> str:
    if not re.fullmatch("[A-Z]{2}", code):
        raise ValueError('write two capital letters, such as "GB"')
    return code


def _places(names: dict[str, str]) -> dict[str, str]:
    return {trimmed(code): trimmed(name) for code, name in names.items()}


def _colour(text: str) -> str:
    if not re.fullmatch(r"#[0-9a-fA-F]{6}", text):
        raise ValueError('write a colour as six hex digits, such as "#0b5a54"')
    return text


_Name = Annotated[Text, Meta(max_length=80)]


class Bins(Section, frozen=True):
    shelf: Annotated[
        _Name | None, about("Where a patron puts a return that goes back on the shelf.")
    ] = None
    hold: Annotated[
        _Name | None, about("Where a patron puts a return that someone is waiting for.")
    ] = None
    transit: Annotated[
        _Name | None, about("Where a patron puts a return that travels to another branch.")
    ] = None
    unknown: Annotated[
        _Name | None, about("Where a patron puts a return that staff must route, as when offline.")
    ] = None


class ScreenSettings(Section, frozen=True):
    library_name: Annotated[
        _Name | None,
        about("The name shown on every screen and at the top of receipts; else library.name."),
    ] = None
    receipt_footer: Annotated[
        str, about("The library's own lines at the end of each receipt.", max_length=500)
    ] = ""
    turned_off: Annotated[
        frozenset[Function], about("What patrons are not offered at this station.")
    ] = frozenset()
    logo: Annotated[
        ExistingFile | None, about("A PNG, JPEG or SVG file shown beside the library's name.")
    ] = None
    accent: Annotated[
        str,
        Check(_colour),
        about("The main colour, darkened if text would fall below 7:1 contrast."),
    ] = "#0b5a54"
    languages: Annotated[
        tuple[Language, ...],
        about("The languages on offer; the first is the default.", min_length=1),
    ] = LANGUAGES
    country: Annotated[
        Annotated[str, Check(_country)] | None,
        about("A country code such as GB, for the local order of dates and times."),
    ] = None
    idle_seconds: Annotated[
        int, about("Time without a touch or scan before the 20 s warning.", ge=5, le=3600)
    ] = 45
    hours: Annotated[
        dict[Weekday, str] | None,
        Check(_hours),
        about('Opening hours, such as monday = "09:00-17:00"; days left out are closed.'),
    ] = None
    closed_dates: Annotated[
        frozenset[date], about("Dates on which the station shows its closed screen all day.")
    ] = frozenset()
    bins: Annotated[Bins, about("The names of the return bins, as they are labelled.")] = Bins()
    pickup_locations: Annotated[
        dict[str, _Name],
        Check(_places),
        about("Branches to which a hold may be moved, as location code = name to show."),
    ] = field(default_factory=dict)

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
        hours = "00:00-24:00" if self.hours is None else self.hours.get(WEEKDAYS[day.weekday()])
        return _spans(hours) if hours else []
