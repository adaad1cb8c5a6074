"""What the demo library remembers. Money is in minor units and every time has a zone."""

from dataclasses import dataclass, field
from datetime import datetime


@dataclass(slots=True)
class Charge:
    reference: str
    minor: int
    unpaid_minor: int
    kind: str
    description: str
    at: datetime
    item: str | None = None


@dataclass(frozen=True, slots=True)
class Payment:
    reference: str
    card: str
    minor: int
    at: datetime
    method: str | None = None


@dataclass(slots=True, eq=False)
class Hold:
    id: str
    card: str
    item: str
    placed_at: datetime
    pickup: str
    ready_at: datetime | None = None
    # NCIP's RequestStatusType, in place of the usual two.
    status: str | None = None


@dataclass(slots=True)
class Loan:
    card: str
    item: str
    lent_at: datetime
    due: datetime
    renewals: int = 0
    # The branch that checked it out, if not the kiosk's own.
    branch: str | None = None
    # The fine charged so far, while the loan is still open.
    accrued: Charge | None = None
    # What undoing the loan has to put back.
    rental: Charge | None = None
    filled_hold: Hold | None = None
    recalled: bool = False
    claimed_returned: bool = False


@dataclass(frozen=True, slots=True)
class Return:
    loan: Loan
    returned_at: datetime
    fine: Charge | None

    @property
    def item(self) -> str:
        return self.loan.item


@dataclass(slots=True)
class Patron:
    id: str
    card: str
    name: str
    pin: str
    email: str | None
    blocked: bool
    expires: datetime
    balance_minor: int = 0
    loans: dict[str, Loan] = field(default_factory=dict)
    holds: list[Hold] = field(default_factory=list)
    unpaid: dict[str, Charge] = field(default_factory=dict)
    payments: list[Payment] = field(default_factory=list)
    username: str | None = None
    # What staff wrote about a block, for other staff.
    note: str = ""
    card_lost: bool = False
    inactive: bool = False
    address_unknown: bool = False
    failed_pins: int = 0

    @property
    def barred(self) -> bool:
        """Whether staff have stopped the card, in any way."""
        return self.blocked or self.inactive or self.card_lost


@dataclass(slots=True)
class Item:
    barcode: str
    title: str
    author: str = ""
    reference_only: bool = False
    rental_minor: int = 0
    use_restriction: str | None = None
    home_branch: str | None = None
    renewal_pending: bool = False
    in_transit: bool = False
    holds: list[Hold] = field(default_factory=list)
    # None is the library's usual period.
    loan_days: int | None = None
    withdrawn: bool = False
    lost: bool = False
    damaged: bool = False
    reshelving: bool = False
    # Its number within a set that has one title.
    volume: int | None = None

    @property
    def ready_at(self) -> datetime | None:
        """When it went on the hold shelf, if it is there."""
        return self.holds[0].ready_at if self.holds else None

    def hold_for(self, card: str) -> Hold | None:
        return next((hold for hold in self.holds if hold.card == card), None)


@dataclass(frozen=True, slots=True)
class Shipment:
    item: str
    from_agency: str
    shipped_at: datetime


@dataclass(slots=True)
class Received:
    """A request that arrived. Once it is handled, `outcome` is `ok`, or else NCIP's problem type
    or SIP2's `refused`."""

    service: str
    version: int
    mandated_at: datetime | None
    item: str | None
    raw: bytes
    outcome: str | None = None
