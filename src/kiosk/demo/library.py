"""The demo library's books, and what a librarian can do to them. No policy is applied here."""

import itertools
import threading
from collections import deque
from collections.abc import Callable, Iterable
from datetime import UTC, datetime, timedelta

from kiosk.demo.catalogue import AGENCY, CURRENCY, ITEMS, PATRONS, DemoItem, DemoPatron
from kiosk.demo.records import (
    Charge,
    Hold,
    Item,
    Loan,
    Patron,
    Payment,
    Received,
    Return,
    Shipment,
)

LOAN_PERIOD = timedelta(days=21)
FINE_MINOR_A_DAY = 25
REQUESTS_KEPT = 10_000


def _system_time() -> datetime:
    return datetime.now(UTC)


class DemoLibrary:
    """Methods are thread-safe. Hold `lock` to walk a collection while a server is busy."""

    def __init__(
        self,
        *,
        agency: str = AGENCY,
        currency: str = CURRENCY,
        clock: Callable[[], datetime] = _system_time,
        patrons: Iterable[DemoPatron] = PATRONS,
        items: Iterable[DemoItem] = ITEMS,
    ) -> None:
        self.agency = agency
        self.currency = currency
        self.clock = clock
        self.name = f"{agency.title()} Demo Library"
        self.lock = threading.RLock()
        self.patrons: dict[str, Patron] = {}
        self.items: dict[str, Item] = {}
        self.loans: dict[str, Loan] = {}
        self.holds: dict[str, Hold] = {}
        self.payments: dict[str, Payment] = {}
        self.returns: list[Return] = []
        self.shipments: list[Shipment] = []
        self.requests: deque[Received] = deque(maxlen=REQUESTS_KEPT)
        self._patrons_by_id: dict[str, Patron] = {}
        self._serials = itertools.count(1)
        for patron in patrons:
            self.add_patron(patron)
        for item in items:
            self.add_item(item)

    def find_patron(self, id_or_card: str) -> Patron | None:
        return self._patrons_by_id.get(id_or_card) or self.patrons.get(id_or_card)

    def borrower(self, barcode: str) -> str | None:
        loan = self.loans.get(barcode)
        return loan.card if loan else None

    def balance(self, card: str) -> int:
        return self.patrons[card].balance_minor

    def received(self, service: str | None = None) -> list[Received]:
        with self.lock:
            return [each for each in self.requests if service in (None, each.service)]

    def add_patron(self, new: DemoPatron | str) -> Patron:
        """A bare card number makes a patron in good standing with the usual PIN."""
        if isinstance(new, str):
            new = DemoPatron(new, f"Demo Patron {new[-4:]}")
        with self.lock:
            number = len(self._patrons_by_id) + 1
            expires = self._days_from_now(-30 if new.expired else 365)
            patron = Patron(
                f"P{number:04}", new.card, new.name, new.pin, new.email, new.blocked, expires
            )
            self.patrons[patron.card] = self._patrons_by_id[patron.id] = patron
            for minor, description in new.fees:
                self.charge(patron.card, minor, description, at=self._days_from_now(-10))
            for volume in range(1, new.extra_loans + 1):
                self.add_item(
                    DemoItem(
                        f"39{number:04}{volume:08}",
                        f"The Endless Saga, Volume {volume}",
                        borrower=patron.card,
                        due_in_days=1 + volume % 20,
                    )
                )
            return patron

    def add_item(self, new: DemoItem | str) -> Item:
        """A bare barcode makes a plain book on the shelf."""
        if isinstance(new, str):
            new = DemoItem(new, f"Demo Book {new[-6:]}")
        with self.lock:
            item = self.items[new.barcode] = Item(
                new.barcode,
                new.title,
                new.author,
                new.reference_only,
                new.rental_minor,
                new.use_restriction,
                new.home_branch,
                new.renewal_pending,
            )
            if new.borrower:
                due = self._days_from_now(new.due_in_days)
                lent_at = due - LOAN_PERIOD * (1 + new.renewals_used)
                loan = self.lend(new.borrower, new.barcode, at=min(lent_at, self.clock()), due=due)
                loan.renewals = new.renewals_used
            if new.wanted_by:
                self.place_hold(new.wanted_by, new.barcode, at=self._days_from_now(-3))
                self._offer_to_next_in_line(item, self._days_from_now(-1))
            return item

    def lend(
        self, card: str, barcode: str, *, at: datetime | None = None, due: datetime | None = None
    ) -> Loan:
        """Ends any loan that the item is on, as a desk does with the book in hand."""
        with self.lock:
            at = at or self.clock()
            patron, item = self.patrons[card], self.items[barcode]
            if barcode in self.loans:
                self.take_back(barcode, at=at)
            loan = Loan(card, barcode, at, due or (at + LOAN_PERIOD).replace(microsecond=0))
            self.loans[barcode] = patron.loans[barcode] = loan
            item.in_transit = False
            for hold in list(item.holds):
                hold.ready_at = None
                if hold.card == card:
                    loan.filled_hold = hold
                    self.cancel_hold(hold.id)
            if item.rental_minor:
                loan.rental = self.charge(
                    card, item.rental_minor, "Rental charge", kind="Rental", at=at, item=barcode
                )
            return loan

    def undo_loan(self, barcode: str) -> None:
        with self.lock:
            loan, item = self._end_loan(barcode), self.items[barcode]
            if loan.rental:
                self.waive(loan.card, loan.rental)
            if hold := loan.filled_hold:
                self.holds[hold.id] = hold
                self.patrons[hold.card].holds.append(hold)
                item.holds.insert(0, hold)
            self._offer_to_next_in_line(item, self.clock())

    def renew(
        self, barcode: str, *, at: datetime | None = None, due: datetime | None = None
    ) -> Loan:
        with self.lock:
            loan = self.loans[barcode]
            start = max(loan.due, at or self.clock())
            loan.due = due or (start + LOAN_PERIOD).replace(microsecond=0)
            loan.renewals += 1
            return loan

    def take_back(self, barcode: str, *, at: datetime | None = None) -> Return:
        with self.lock:
            at = at or self.clock()
            loan, item = self._end_loan(barcode), self.items[barcode]
            fine = None
            if (days_late := (at - loan.due).days) > 0:
                minor = days_late * FINE_MINOR_A_DAY
                fine = self.charge(loan.card, minor, "Overdue fine", at=at, item=barcode)
            self._offer_to_next_in_line(item, at)
            item.in_transit = bool(item.home_branch) and not item.holds
            self.returns.append(Return(loan, at, fine))
            return self.returns[-1]

    def charge(
        self,
        card: str,
        minor: int,
        description: str = "Fee",
        *,
        kind: str = "Fine",
        at: datetime | None = None,
        item: str | None = None,
    ) -> Charge:
        with self.lock:
            patron = self.patrons[card]
            patron.balance_minor += minor
            # Credit on the account pays a new charge at once.
            unpaid = min(minor, max(patron.balance_minor, 0))
            reference = self.new_reference("F")
            charge = Charge(reference, minor, unpaid, kind, description, at or self.clock(), item)
            if unpaid:
                patron.unpaid[reference] = charge
            return charge

    def waive(self, card: str, charge: Charge) -> None:
        with self.lock:
            patron = self.patrons[card]
            patron.balance_minor -= charge.minor
            patron.unpaid.pop(charge.reference, None)

    def take_payment(
        self,
        card: str,
        minor: int,
        *,
        reference: str | None = None,
        at: datetime | None = None,
        method: str | None = None,
        towards: Iterable[str] = (),
    ) -> Payment:
        """Pays the charges named in `towards`, then the oldest."""
        with self.lock:
            patron = self.patrons[card]
            reference = reference or self.new_reference("R")
            payment = Payment(reference, card, minor, at or self.clock(), method)
            self.payments[reference] = payment
            patron.payments.append(payment)
            patron.balance_minor -= minor
            chosen = deque(towards)
            while minor and patron.unpaid:
                wanted = chosen.popleft() if chosen else next(iter(patron.unpaid))
                if charge := patron.unpaid.get(wanted):
                    share = min(minor, charge.unpaid_minor)
                    minor -= share
                    charge.unpaid_minor -= share
                    if not charge.unpaid_minor:
                        del patron.unpaid[wanted]
            return payment

    def place_hold(
        self, card: str, barcode: str, *, pickup: str | None = None, at: datetime | None = None
    ) -> Hold:
        with self.lock:
            patron, item = self.patrons[card], self.items[barcode]
            hold = Hold(
                self.new_reference("H"), card, barcode, at or self.clock(), pickup or self.agency
            )
            self.holds[hold.id] = hold
            patron.holds.append(hold)
            item.holds.append(hold)
            return hold

    def cancel_hold(self, hold_id: str) -> None:
        with self.lock:
            hold = self.holds.pop(hold_id)
            self.patrons[hold.card].holds.remove(hold)
            self.items[hold.item].holds.remove(hold)
            if hold.ready_at:
                self._offer_to_next_in_line(self.items[hold.item], self.clock())

    def new_reference(self, prefix: str) -> str:
        return f"{prefix}{next(self._serials):06}"

    def _end_loan(self, barcode: str) -> Loan:
        loan = self.loans.pop(barcode)
        del self.patrons[loan.card].loans[barcode]
        return loan

    def _offer_to_next_in_line(self, item: Item, at: datetime) -> None:
        if item.holds and item.barcode not in self.loans:
            item.holds[0].ready_at = at

    def _days_from_now(self, days: int) -> datetime:
        return (self.clock() + timedelta(days=days)).replace(microsecond=0)
