"""Times and money, as servers really write them. What is unclear is `None`."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime, timezone, tzinfo
from decimal import Decimal

from kiosk.circulation.model.currencies import decimal_places
from kiosk.circulation.model.money import Money
from kiosk.config.profile_keys import Profile
from kiosk.sip2.reply import Reply

_CLOCK = r"(?:[T, ]+(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d))? ?(?P<half>[AP]M)?)?"
_TIMES = [
    re.compile(pattern, re.IGNORECASE | re.ASCII)
    for pattern in (
        r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)"
        r"(?:(?P<zone>.{4})(?P<hour>\d\d)(?P<minute>\d\d)(?P<second>\d\d))?",
        rf"(?P<year>\d{{4}})[-/](?P<month>\d\d)[-/](?P<day>\d\d){_CLOCK}(?P<zone>Z)?",
        rf"(?P<day>\d\d?)\.(?P<month>\d\d?)\.(?P<year>\d{{4}}){_CLOCK}",
        rf"(?P<first>\d\d?)[-/](?P<next>\d\d?)[-/](?P<year>\d{{4}}){_CLOCK}",
        rf"(?P<name>[a-z]{{3}})[a-z]* (?P<day>\d\d?),? (?P<year>\d{{4}}){_CLOCK}",
    )
]
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
# Earlier years are fillers, and the last one means "never" but overflows when moved to a zone.
_FIRST_YEAR, _LAST_YEAR = 1900, 9998
_AMOUNT = re.compile(
    r"(?P<sign>[-+]?)[$£€]?(?:(?P<point>(?:\d{1,12}|\d{1,3}(?:,\d{3}){1,3}(?=\.))?\.\d{1,20}|\d{1,12})"
    r"|(?P<comma>\d{1,12},\d\d?))",
    re.ASCII,
)
# Servers print floating-point sums, such as 0.30000000000000004.
_ROUNDING_NOISE = Decimal("0.0001")
_CURRENCY = re.compile(r"[A-Z]{3}")


@dataclass(frozen=True, slots=True)
class Conventions:
    """What a reply leaves unsaid, and the reader must be told."""

    profile: Profile
    zone: tzinfo
    currency: str

    def end_of(self, text: str | None) -> datetime | None:
        """A due or expiry date. One with no time, or with midnight, lasts to the end of its day."""
        moment = read_time(text or "", self.zone, self.profile.date_order)
        if moment and (moment.hour, moment.minute, moment.second) == (0, 0, 0):
            return moment.replace(hour=23, minute=59, second=59)
        return moment

    def time_of(self, reply: Reply) -> datetime | None:
        zone = UTC if self.profile.clock_in_utc else self.zone
        return read_time(reply.fixed.get("time", ""), zone)

    def currency_of(self, reply: Reply) -> str:
        named = (reply.one("BH") or "").upper()
        is_usable = self.profile.believe_currency and _CURRENCY.fullmatch(named)
        return named if is_usable else self.currency

    def amount_of(self, reply: Reply) -> Money | None:
        return read_amount(reply.one("BV") or "", self.currency_of(reply))


def write_time(moment: datetime, zone: tzinfo) -> str:
    """The library's own time under a blank zone, since Koha and Evergreen ignore a Z."""
    return f"{moment.astimezone(zone):%Y%m%d    %H%M%S}"


def read_time(text: str, zone: tzinfo, date_order: str | None = None) -> datetime | None:
    match = next(filter(None, (pattern.fullmatch(text) for pattern in _TIMES)), None)
    if match is None:
        return None
    parts = {name: value for name, value in match.groupdict().items() if value}
    year, (month, day) = int(parts["year"]), _month_and_day(parts, date_order)
    hour, minute, second = (int(parts.get(name, 0)) for name in ("hour", "minute", "second"))
    if half := parts.get("half"):
        hour = hour % 12 + (12 if half.upper() == "PM" else 0)
    if parts.get("zone", "").strip().upper() in ("Z", "UTC", "GMT"):
        zone = UTC
    try:
        moment = datetime(min(year, _LAST_YEAR), month, day, hour, minute, second, tzinfo=zone)
    except ValueError:
        return None
    if year < _FIRST_YEAR:
        return None
    # With a fixed offset, two times compare as instants even across a change of the clocks.
    return moment.replace(tzinfo=timezone(moment.utcoffset() or UTC.utcoffset(None)))


def _month_and_day(parts: dict[str, str], date_order: str | None) -> tuple[int, int]:
    """A month of 0 makes no date."""
    if name := parts.get("name", "").lower():
        return (_MONTHS.index(name) + 1 if name in _MONTHS else 0), int(parts["day"])
    if "first" not in parts:
        return int(parts["month"]), int(parts["day"])
    first, second = int(parts["first"]), int(parts["next"])
    if date_order == "mdy" or (date_order is None and (second > 12 or first == second)):
        return first, second
    return (second if date_order == "dmy" or first > 12 else 0), first


def read_amount(text: str, currency: str) -> Money | None:
    """SIP2 writes major units, as decimal text."""
    match = _AMOUNT.fullmatch(text)
    if match is None:
        return None
    digits = match["point"].replace(",", "") if match["point"] else match["comma"].replace(",", ".")
    minor = Decimal(match["sign"] + digits).scaleb(decimal_places(currency))
    return Money(round(minor), currency) if abs(minor - round(minor)) < _ROUNDING_NOISE else None
