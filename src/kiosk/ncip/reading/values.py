"""Times, money, numbers and words, as servers really write them. What is unclear is `None`."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta, timezone, tzinfo

from kiosk.circulation.model.currencies import decimal_places
from kiosk.circulation.model.money import Money
from kiosk.config.profile_keys import Profile
from kiosk.ncip.reading.document import Node

_TIME = re.compile(
    r"(?P<year>\d{4})[-/]?(?P<month>\d\d)[-/]?(?P<day>\d\d)"
    r"(?:[T\s]\s*(?P<hour>\d\d?):?(?P<minute>\d\d)"
    r"(?::?(?P<second>\d\d)(?:[.,](?P<fraction>\d{1,12}))?)?)?"
    r"\s?(?P<utc>Z|UTC|GMT)?(?:(?P<sign>[-+])(?P<hours>\d\d):?(?P<minutes>\d\d)?)?(?:\[[\w/+-]+])?",
    re.IGNORECASE | re.ASCII,
)
_NUMBER = re.compile(r"([-+]?)([0-9]{1,15})(?:[.,]([0-9]{1,6}))?")
_CURRENCY = re.compile(r"[A-Z]{3}")
_FILLERS = {"null", "none", "n/a"}
# Earlier years are fillers, and the last one means "never" but overflows when moved to a zone.
_FIRST_YEAR, _LAST_YEAR = 1900, 9998
_MAX_TEXT_LENGTH = 1000


@dataclass(frozen=True, slots=True)
class Conventions:
    """What a reply leaves unsaid, and the reader must be told."""

    profile: Profile
    # The zone of a time that is written without one.
    zone: tzinfo
    # The currency of an amount that names none.
    currency: str


def read_line(node: Node) -> str | None:
    return (node.value or "").replace("\n", " ")[:_MAX_TEXT_LENGTH] or None


def read_filled(node: Node) -> str | None:
    """Like `read_line`, for places where servers write a filler instead of nothing."""
    text = read_line(node)
    return None if text is None or text.lower() in _FILLERS else text


def read_count(node: Node) -> int | None:
    return int(node.text) if re.fullmatch(r"[0-9]{1,9}", node.text) else None


def read_start(node: Node, zone: tzinfo) -> datetime | None:
    """A date with no time means the start of that day."""
    return _read_time(node.text, zone, timedelta())


def read_end(node: Node, zone: tzinfo) -> datetime | None:
    """A date with no time lasts to the end of that day."""
    return _read_time(node.text, zone, timedelta(days=1, seconds=-1))


def _read_time(text: str, zone: tzinfo, time_of_bare_date: timedelta) -> datetime | None:
    match = _TIME.fullmatch(text)
    if not match:
        return None
    part = {name: int(digits) for name, digits in match.groupdict("0").items() if digits.isdigit()}
    if part["year"] < _FIRST_YEAR or part["hour"] > 24 or max(part["minute"], part["second"]) > 60:
        return None
    time_of_day = timedelta(
        hours=part["hour"],
        minutes=part["minute"],
        seconds=part["second"],
        microseconds=int((match["fraction"] or "").ljust(6, "0")[:6]),
    )
    try:
        if match["sign"]:
            offset = timedelta(hours=part["hours"], minutes=part["minutes"])
            zone = timezone(-offset if match["sign"] == "-" else offset)
        elif match["utc"]:
            zone = UTC
        day = datetime(min(part["year"], _LAST_YEAR), part["month"], part["day"], tzinfo=zone)
    except ValueError:
        return None
    moment = day + (time_of_day if match["hour"] else time_of_bare_date)
    # With a fixed offset, two times compare as instants even across a change of the clocks.
    return moment.replace(tzinfo=timezone(moment.utcoffset() or timedelta()))


def read_money(node: Node, default_currency: str) -> Money | None:
    number = _NUMBER.fullmatch(node.child("MonetaryValue").text)
    if not number:
        return None
    code = (node.child("CurrencyCode").value or "").upper()
    currency = code if _CURRENCY.fullmatch(code) else default_currency
    sign, digits, fraction = number.groups()
    if fraction and int(digits + fraction):
        # "2.50" can only be major units, but "250.00" could be either and is not guessed at.
        places = decimal_places(currency)
        if not int(fraction) or len(fraction) > places:
            return None
        digits += fraction.ljust(places, "0")
    return Money(int(sign + digits), currency)
