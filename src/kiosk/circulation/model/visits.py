"""One patron's time at the station. It lives in memory only, and ends with its last reference."""

from dataclasses import dataclass, field, replace
from datetime import datetime

from kiosk.circulation.model.money import Money
from kiosk.circulation.model.records import (
    Account,
    Hold,
    HoldStatus,
    ItemStatus,
    Loan,
    PatronId,
    Privilege,
    Route,
)


@dataclass(slots=True)
class Visit:
    card: str
    library: str
    # None when the card could not be looked up, and is not known here.
    patron: PatronId | None = None
    # Who vouches for the patron, when they gave no PIN.
    staff: str | None = None
    unverified: bool = False
    # None when the library could not be asked.
    account: Account | None = None
    account_read_at: datetime | None = None
    blocked_from: frozenset[Privilege] = frozenset()
    expired: bool = False
    # What is left to pay after payments that still wait here. Offline, the last known.
    owed: Money | None = None
    offline_checkouts: int = 0
    # The entries made so far, so that a second scan sends nothing.
    references: set[str] = field(default_factory=set)
    # Look-ups of what the account lists by barcode alone. They are for showing, and not evidence.
    items: dict[str, ItemStatus] = field(default_factory=dict)

    @property
    def balance(self) -> Money | None:
        """For showing: as `owed`, but a credit is negative, where `owed` is zero."""
        stated = self.account.owed if self.account else None
        return stated if stated and stated.minor < 0 else self.owed

    @property
    def loans(self) -> tuple[Loan, ...] | None:
        listed = self.account.loans if self.account else None
        return listed and tuple(map(self._described_loan, listed))

    @property
    def holds(self) -> tuple[Hold, ...] | None:
        listed = self.account.holds if self.account else None
        return listed and tuple(map(self._described_hold, listed))

    def _described_loan(self, loan: Loan) -> Loan:
        status = self.items.get(loan.item, ItemStatus())
        return replace(
            loan,
            title=loan.title or status.title,
            due=loan.due or status.due,
            status=status.loan_status or loan.status,
            status_text=loan.status_text or status.status_text,
        )

    def _described_hold(self, hold: Hold) -> Hold:
        status = self.items.get(hold.item or "", ItemStatus())
        hold = replace(hold, title=hold.title or status.title)
        if hold.ready:
            return replace(hold, pickup_by=hold.pickup_by or status.pickup_by)
        # With others in the queue, the item may be on its way to one of them.
        is_next = (hold.queue_position or status.hold_count) == 1
        if is_next and status.route is Route.TRANSIT and not (hold.status or hold.status_text):
            return replace(hold, status=HoldStatus.IN_TRANSIT)
        return hold


@dataclass(frozen=True, slots=True)
class Offer:
    """What can work right now. Returns work whenever the station is in service."""

    in_service: bool
    online: bool
    sign_in: bool
    needs_pin: bool
    borrow: bool
    renew: bool
    pay: bool
    place_holds: bool
    change_holds: bool
    cancel_holds: bool
