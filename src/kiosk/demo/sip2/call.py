"""One SIP2 request being served: finds who and what it names, and writes the reply's fields."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime, tzinfo
from decimal import Decimal

from babel.numbers import get_currency_precision

from kiosk.demo.books.library import DemoLibrary
from kiosk.demo.books.records import Charge, Item, Loan, Patron
from kiosk.demo.books.routing import Route
from kiosk.demo.sip2.request import Request, service_of

# None leaves a field out, a list repeats it, and a bool is Y or N.
Value = str | int | bool | list[str] | None

_MAX_FIELD_LENGTH = 255
_CONTROLS = re.compile("[\x00-\x1f]")
_AMOUNT = re.compile(r"[0-9]{1,12}(\.[0-9]{0,6})?|\.[0-9]{1,6}")
_PAYMENT_METHODS = {"00": "Cash", "01": "Credit Card", "02": "Credit Card"}
# The message that each place in BX stands for.
_BX = "23 11 09 01 99 97 93 63 35 37 17 19 25 15 29 65"


class HangUp(Exception):
    """The server closes the connection with no reply."""


@dataclass(frozen=True, slots=True)
class Call:
    library: DemoLibrary
    request: Request
    now: datetime
    zone: tzinfo
    settings: Collection[str]
    missing: Collection[str]
    # What stands for a `|` inside a value.
    pipe_escape: str

    @property
    def agency(self) -> str:
        return self.library.agency

    @property
    def patron(self) -> Patron | None:
        return self.library.patrons.get(self.request["AA"])

    @property
    def item(self) -> Item | None:
        return self.library.items.get(self.request["AB"])

    @property
    def loan(self) -> Loan | None:
        return self.library.loans.get(self.request["AB"])

    @property
    def title(self) -> str:
        return self.item.title if self.item else ""

    @property
    def own_loan(self) -> bool:
        return self.library.borrower(self.request["AB"]) == self.request["AA"]

    @property
    def stamp(self) -> str:
        return self.time(self.now)

    def time(self, moment: datetime) -> str:
        return f"{moment.astimezone(self.zone):%Y%m%d    %H%M%S}"

    def amount(self, minor: int) -> str:
        return f"{Decimal(minor).scaleb(-get_currency_precision(self.library.currency)):f}"

    def minor(self, amount: str) -> int | None:
        """None unless it is plain decimal text for a whole number of minor units."""
        if not _AMOUNT.fullmatch(amount):
            return None
        minor = Decimal(amount).scaleb(get_currency_precision(self.library.currency))
        return int(minor) if minor == int(minor) else None

    def pin_matches(self, patron: Patron) -> bool | None:
        """None if no PIN was sent."""
        pin = self.request.fields.get("AD")
        return None if pin is None else pin == patron.pin

    def named_charge(self, patron: Patron) -> Charge | None:
        named = self.request["CG"]
        charges = patron.unpaid.values()
        return next((c for c in charges if named in (c.reference, number_in(c.reference))), None)

    def pay(self, patron: Patron, minor: int, charges: list[Charge], reference: str = "") -> str:
        """Pays `charges` first, and gives the payment's reference."""
        method = _PAYMENT_METHODS.get(self.request["payment_type"])
        towards = [charge.reference for charge in charges]
        return self.library.take_payment(
            patron.card, minor, reference=reference, at=self.now, method=method, towards=towards
        ).reference

    def overdue(self, patron: Patron) -> list[str]:
        return [loan.item for loan in patron.loans.values() if loan.due < self.now]

    def home(self, item: Item) -> str:
        return item.home_branch or self.agency

    def supported(self, claimed: str) -> str:
        """BX: what the server claims, less the services that were taken away."""
        pairs = zip(_BX.split(), claimed, strict=True)
        return "".join("N" if service_of(code) in self.missing else flag for code, flag in pairs)

    def fields(self, **values: Value) -> str:
        return "".join(
            f"{tag}{self._format(each)}|"
            for tag, value in values.items()
            for each in (value if isinstance(value, list) else [value])
            if each is not None
        )

    def ids(self, *tags: str) -> str:
        """The agency, card, barcode and title that the request names, in the order given."""
        request = self.request
        named = {"AO": self.agency, "AA": request["AA"], "AB": request["AB"], "AJ": self.title}
        return self.fields(**{tag: named[tag] for tag in tags})

    def rental_fee(self, item: Item) -> str:
        """In the order that Koha and SIPServer share."""
        if not item.rental_minor:
            return ""
        return self.fields(BV=self.amount(item.rental_minor), BH=self.library.currency, BT="06")

    def _format(self, value: str | int | bool) -> str:
        text = yes_no(value) if isinstance(value, bool) else str(value)
        return _CONTROLS.sub(" ", text).replace("|", self.pipe_escape)[:_MAX_FIELD_LENGTH]


def yes_no(value: object) -> str:
    return "Y" if value else "N"


def patron_flags(*set_places: int) -> str:
    return "".join("Y" if place in set_places else " " for place in range(14))


def counts(*numbers: int) -> str:
    return "".join(f"{min(number, 9999):04}" for number in numbers)


def number_in(reference: str) -> str:
    """Real systems number their rows, where the books have references such as F000012."""
    return reference[1:].lstrip("0")


def fee_type(item: Item) -> str:
    return "06" if item.rental_minor else "01"


def alert_type(route: Route | None) -> str | None:
    if route is None:
        return None
    if route.waiting_patron is None:
        return "04"
    return "02" if route.in_transit else "01"


def circulation_status(library: DemoLibrary, item: Item, on_shelf: str = "03") -> str:
    if item.lost:
        return "12"
    if loan := library.loans.get(item.barcode):
        return "11" if loan.claimed_returned else "07" if loan.recalled else "04"
    if item.in_transit:
        return "10"
    return "08" if item.ready_at else on_shelf
