"""Reads a SIP2 request. It never raises: a field that is missing or cut short reads as empty."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta, timezone, tzinfo

# For each message, the service it is logged under and the widths of its fixed fields.
_MESSAGES: dict[str, tuple[str, dict[str, int]]] = {
    "09": ("CheckInItem", {"no_block": 1, "date": 18, "return_date": 18}),
    "11": ("CheckOutItem", {"renewal_policy": 1, "no_block": 1, "date": 18, "due_date": 18}),
    "15": ("RequestItem", {"mode": 1, "date": 18}),
    "17": ("LookupItem", {"date": 18}),
    "23": ("LookupUser", {"language": 3, "date": 18}),
    "29": ("RenewItem", {"third_party": 1, "no_block": 1, "date": 18, "due_date": 18}),
    "35": ("EndSession", {"date": 18}),
    "37": (
        "CreateUserFiscalTransaction",
        {"date": 18, "fee_type": 2, "payment_type": 2, "currency": 3},
    ),
    "63": ("LookupUser", {"language": 3, "date": 18, "summary": 10}),
    "65": ("RenewAll", {"date": 18}),
    "93": ("Login", {"algorithms": 2}),
    "97": ("Resend", {}),
    "99": ("Status", {"status": 1, "print_width": 3, "version": 4}),
}
_HOLD_MODES = {"*": "UpdateRequestItem", "-": "CancelRequestItem"}
SERVICES = tuple(sorted({*(service for service, _ in _MESSAGES.values()), *_HOLD_MODES.values()}))

# The field that carries each list, by its place in the summary.
_LISTS = dict(enumerate(("AS", "AT", "AU", "AV", "BU", "CD")))
_TRAILER = re.compile(rb"(?:AY([0-9]))?AZ([0-9A-Fa-f]{4})\Z")
_TIME = re.compile("([0-9]{8})(.{4})([0-9]{6})")
# Leaves room to add a loan period without leaving what a datetime can hold.
_YEARS = range(1000, 9000)
# The one-letter zones that 3M takes from ANSI X3.43, from 12 hours west to 12 hours east.
_ZONE_LETTERS = "YXWVUTSRQPONZABCDEFGHIKLM"


@dataclass(slots=True)
class Request:
    # With no terminator.
    raw: bytes
    code: str
    fixed: dict[str, str]
    fields: dict[str, str]
    sequence: str | None
    checksum: int | None
    # False if the fixed fields were cut short.
    complete: bool

    def __getitem__(self, name: str) -> str:
        """A fixed field by its name, or a tagged one by its two letters."""
        return self.fixed.get(name) or self.fields.get(name, "")

    @property
    def service(self) -> str:
        """Empty for an unknown message."""
        return _HOLD_MODES.get(self["mode"]) or service_of(self.code)

    @property
    def corrupt(self) -> bool:
        return self.checksum not in (None, checksum(sum(self.raw[:-4])))

    @property
    def no_block(self) -> bool:
        return self["no_block"] == "Y"

    @property
    def wanted_list(self) -> str | None:
        """Only the first one asked for."""
        return _LISTS.get(self["summary"].find("Y"))

    def page(self, lists: dict[str, list[str]], last: int | None) -> dict[str, list[str]]:
        """The list that was asked for, from entry BP to entry `last`."""
        first, tag = self.number("BP") or 1, self.wanted_list
        return {tag: lists[tag][first - 1 : last]} if tag in lists else {}

    def number(self, tag: str) -> int | None:
        digits = self[tag].strip()
        return int(digits) if re.fullmatch("[0-9]{1,9}", digits) else None

    def local_time(self, name: str, zone: tzinfo) -> datetime | None:
        """Reads the digits as local time, whatever zone the field names."""
        if not (parts := _TIME.fullmatch(self[name])):
            return None
        try:
            moment = datetime.fromisoformat(f"{parts[1]}T{parts[3]}").replace(tzinfo=zone)
        except ValueError:
            return None
        return moment.astimezone(UTC) if moment.year in _YEARS else None

    def time(self, name: str, zone: tzinfo) -> datetime | None:
        letter = self[name][8:12].strip()
        if len(letter) == 1 and letter in _ZONE_LETTERS:
            zone = timezone(timedelta(hours=_ZONE_LETTERS.index(letter) - 12))
        return self.local_time(name, zone)

    def offline_time(self, zone: tzinfo) -> datetime | None:
        """When a no-block transaction says that it happened."""
        if not self.no_block:
            return None
        return self.time("return_date", zone) or self.time("date", zone)

    def drop(self, *fixed_names: str) -> None:
        for name in fixed_names:
            self.fixed.pop(name, None)


def service_of(code: str) -> str:
    return _MESSAGES[code][0] if code in _MESSAGES else ""


def checksum(total: int) -> int:
    return -total & 0xFFFF


def read_request(raw: bytes, encoding: str) -> Request:
    trailer = _TRAILER.search(raw)
    text = (raw[: trailer.start()] if trailer else raw).decode(encoding, "replace")
    code, position, fixed = text[:2], 2, {}
    for name, width in _MESSAGES.get(code, ("", {}))[1].items():
        fixed[name] = text[position : position + width]
        position += width
    fields = {each[:2]: each[2:] for each in reversed(text[position:].split("|")) if each}
    sequence = trailer[1].decode() if trailer and trailer[1] else None
    given = int(trailer[2], 16) if trailer else None
    return Request(raw, code, fixed, fields, sequence, given, position <= len(text))
