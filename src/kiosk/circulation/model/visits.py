"""One patron's time at the station. It lives in memory only, and ends with its last reference."""

from dataclasses import dataclass, field, replace
from datetime import datetime

from kiosk.circulation.model.money import Money
from kiosk.circulation.model.records import Account, Hold, ItemStatus, Loan, PatronId, Privilege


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
    def loans(self) -> tuple[Loan, ...] | None:
        listed = self.account.loans if self.account else None
        return listed and tuple(map(self._described_loan, listed))

    @property
    def holds(self) -> tuple[Hold, ...] | None:
        listed = self.account.holds if self.account else None
        return listed and tuple(map(self._described_hold, listed))

    def _described_loan(self, loan: Loan) -> Loan:
        status = self.items.get(loan.item, ItemStatus())
        return replace(loan, title=loan.title or status.title, due=loan.due or status.due)

    def _described_hold(self, hold: Hold) -> Hold:
        status = self.items.get(hold.item or "", ItemStatus())
        return replace(hold, title=hold.title or status.title)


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
