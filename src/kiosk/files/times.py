"""Dates and times as people write them. What could be two moments is refused, not guessed."""

import re
from collections.abc import Iterable
from datetime import UTC, date, datetime, time, timedelta
from typing import Literal
from zoneinfo import ZoneInfo

from kiosk.files.cells import plain
from kiosk.files.errors import shown

DateOrder = Literal["dmy", "mdy"]

# Not calendar.month_name, which follows the machine's language.
_MONTHS = "january february march april may june july august september october november december"
_MONTH_NUMBERS = {
    spelling: number
    for number, name in enumerate(_MONTHS.split(), start=1)
    for spelling in (name, name[:3], name[:4])
}
_YEAR = r"(?P<year>\d{4}|\d\d)(?![\d:])"
_NUMERIC = re.compile(rf"(?P<first>\d\d?)[-/.] ?(?P<second>\d\d?)[-/.] ?{_YEAR}")
_DATES = (
    re.compile(r"(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)(?!\d)"),
    re.compile(r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)(?=[T ])"),
    re.compile(rf"(?P<day>\d\d?)\.?[- ](?P<month>[A-Za-z]{{3,9}})\.?,?[- ]{_YEAR}"),
    re.compile(rf"(?P<month>[A-Za-z]{{3,9}})\.? (?P<day>\d\d?),? {_YEAR}"),
)
_CLOCK = re.compile(
    r"(?:T|,? +)(?P<hour>\d\d?)(?P<mark>[-:.]?)(?P<minute>\d\d)"
    r"(?:(?P=mark)(?P<second>\d\d)(?:[.,](?P<fraction>\d+))?)?"
    r" *(?:(?P<half>[AP])\.?M\.?)?"
    r" *(?P<utc>Z|UTC|GMT)?(?P<offset>[-+]\d\d(?::?\d\d){0,2})?",
    re.IGNORECASE,
)
_SERIAL = re.compile(r"\d{5}([.,]\d+)?")
_YEARS = range(1900, 3000)
_END_OF_DAY = time(23, 59, 59)
_LONGEST_CLOCK_CHANGE = timedelta(hours=2)
_EXAMPLE = "Write it like 2026-03-14 09:15:00."


def order_shown_by(cells: Iterable[str]) -> DateOrder | None:
    """The order that a day above 12 gives away, if the whole file agrees on it."""
    orders: set[DateOrder] = set()
    for cell in cells:
        if (match := _NUMERIC.match(cell)) and len(match["year"]) == 4:
            if int(match["first"]) > 12:
                orders.add("dmy")
            if int(match["second"]) > 12:
                orders.add("mdy")
    return orders.pop() if len(orders) == 1 else None


def is_unclear_date(cell: str) -> bool:
    """Whether it is another date in the other order."""
    match = _NUMERIC.match(plain(cell))
    numbers = {int(match["first"]), int(match["second"])} if match else set()
    return len(numbers) == 2 and max(numbers) <= 12


class TimeReader:
    """Reads one file's times, in file order, and gives them in UTC."""

    def __init__(self, timezone: ZoneInfo, order: DateOrder | None) -> None:
        self._timezone = timezone
        self._order = order
        self._previous: datetime | None = None

    def event_time(self, cell: str) -> tuple[datetime, datetime]:
        """The moment, and the date and time of day as they are written."""
        day, clock = self._parse(cell)
        if clock is None:
            raise ValueError(f"{shown(cell)} has no time of day. {_EXAMPLE}")
        written = datetime.combine(day, clock)
        moment = self._in_utc(written, cell)
        # In the hour that happens twice, a step backwards is the clocks going back.
        if self._previous and timedelta() < self._previous - moment < _LONGEST_CLOCK_CHANGE:
            second_pass = self._in_utc(written.replace(fold=1), cell)
            moment = second_pass if second_pass >= self._previous else moment
        self._previous = moment
        return moment, written.replace(tzinfo=None)

    def due_time(self, cell: str) -> datetime:
        day, clock = self._parse(cell)
        return self._in_utc(datetime.combine(day, _END_OF_DAY if clock is None else clock), cell)

    def _in_utc(self, written: datetime, cell: str) -> datetime:
        if written.tzinfo:
            return written.astimezone(UTC)
        moment = written.replace(tzinfo=self._timezone).astimezone(UTC)
        if moment.astimezone(self._timezone).replace(tzinfo=None) != written:
            raise ValueError(
                f"{shown(cell)} never happened in {self._timezone}: the clocks went forward."
                " Correct the time."
            )
        return moment

    def _parse(self, cell: str) -> tuple[date, time | None]:
        text = plain(cell)
        year, month, day, rest = self._split_date(text)
        clock = _CLOCK.fullmatch(rest)
        if rest and not clock:
            raise ValueError(
                f"cannot read the time of day or the zone in {shown(cell)}. {_EXAMPLE}"
            )
        try:
            parsed = date(year, month, day), _time_of(clock) if clock else None
        except ValueError:
            parsed = None
        if parsed is None or year not in _YEARS:
            raise ValueError(f"{shown(cell)} is not a real date and time. {_EXAMPLE}")
        return parsed

    def _split_date(self, text: str) -> tuple[int, int, int, str]:
        if match := _NUMERIC.match(text):
            first, second = int(match["first"]), int(match["second"])
            if not self._order and (first != second or len(match["year"]) == 2):
                raise ValueError(
                    f"{shown(text)} could be day first or month first, and the file does not"
                    " settle it. Give --date-order dmy or --date-order mdy."
                )
            month, day = (second, first) if self._order == "dmy" else (first, second)
        elif match := next(filter(None, (pattern.match(text) for pattern in _DATES)), None):
            name = match["month"].lower()
            month = int(name) if name.isdecimal() else _MONTH_NUMBERS.get(name, 0)
            day = int(match["day"])
        elif _SERIAL.fullmatch(text):
            raise ValueError(
                f"{shown(text)} is a spreadsheet's serial number for a date."
                " Format the column as yyyy-mm-dd hh:mm:ss and save it again."
            )
        else:
            raise ValueError(f"{shown(text)} is not a date and time. {_EXAMPLE}")
        century = 2000 if len(match["year"]) == 2 else 0
        return century + int(match["year"]), month, day, text[match.end() :]


def _time_of(clock: re.Match[str]) -> time:
    hour = int(clock["hour"])
    if half := clock["half"]:
        if not 1 <= hour <= 12:
            raise ValueError(hour)
        hour = hour % 12 + (12 if half.upper() == "P" else 0)
    seconds = f"{clock['second'] or '00'}.{clock['fraction'] or 0}"
    zone = clock["offset"] or ("Z" if clock["utc"] else "")
    return time.fromisoformat(f"{hour:02}:{clock['minute']}:{seconds}{zone}")
