"""The demo library's books, and what a librarian can do to them. No policy is applied here."""

from collections import deque
from collections.abc import Callable, Iterable
from datetime import UTC, datetime, time, timedelta, tzinfo

from kiosk.demo.books.accounts import Accounts
from kiosk.demo.books.catalogue import AGENCY, CURRENCY, ITEMS, PATRONS, DemoItem, DemoPatron
from kiosk.demo.books.records import Charge, Hold, Item, Loan, Patron, Received, Return, Shipment

MAX_RENEWALS = 2
LOAN_PERIOD = timedelta(days=21)
FINE_MINOR_A_DAY = 25
REQUESTS_KEPT = 10_000


def _system_time() -> datetime:
    return datetime.now(UTC)


class DemoLibrary(Accounts):
    """Methods are thread-safe. Hold `lock` to walk a collection while a server is busy."""

    def __init__(
        self,
        *,
        agency: str = AGENCY,
        currency: str = CURRENCY,
        clock: Callable[[], datetime] = _system_time,
        patrons: Iterable[DemoPatron] = PATRONS,
        items: Iterable[DemoItem] = ITEMS,
        loan_period: timedelta = LOAN_PERIOD,
        fine_minor_a_day: int = FINE_MINOR_A_DAY,
        zone: tzinfo | None = None,
    ) -> None:
        """With a `zone`, a loan lasts to the end of its last day there, and not to the second."""
        super().__init__(clock)
        self.agency = agency
        self.currency = currency
        self.loan_period = loan_period
        self.fine_minor_a_day = fine_minor_a_day
        self._zone = zone
        self.name = f"{agency.title()} Demo Library"
        self.items: dict[str, Item] = {}
        self.loans: dict[str, Loan] = {}
        self.holds: dict[str, Hold] = {}
        self.returns: list[Return] = []
        self.shipments: list[Shipment] = []
        self.requests: deque[Received] = deque(maxlen=REQUESTS_KEPT)
        self._patrons_by_id: dict[str, Patron] = {}
        for patron in patrons:
            self.add_patron(patron)
        for item in items:
            self.add_item(item)

    def find_patron(self, id_or_card: str) -> Patron | None:
        return self._patrons_by_id.get(id_or_card) or self.patrons.get(id_or_card)

    def borrower(self, barcode: str) -> str | None:
        loan = self.loans.get(barcode)
        return loan.card if loan else None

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
                f"P{number:04}",
                new.card,
                new.name,
                new.pin,
                new.email,
                new.blocked,
                expires,
                username=new.username,
                note=new.note,
                card_lost=new.card_lost,
                inactive=new.inactive,
                address_unknown=new.address_unknown,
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
                loan_days=new.loan_days,
                withdrawn=new.withdrawn,
                damaged=new.damaged,
                volume=new.volume,
            )
            if new.borrower:
                due = self._due(self._days_from_now(new.due_in_days))
                lent_at = due - self.period(item) * (1 + new.renewals_used)
                loan = self.lend(new.borrower, new.barcode, at=min(lent_at, self.clock()), due=due)
                loan.renewals, loan.branch = new.renewals_used, new.lending_branch
            item.lost = new.lost
            if new.wanted_by:
                self.place_hold(new.wanted_by, new.barcode, at=self._days_from_now(-3))
                self._ready_next_hold(item, self._days_from_now(-1))
            return item

    def delete_item(self, barcode: str) -> None:
        """The item must not be on loan."""
        with self.lock:
            for hold in list(self.items[barcode].holds):
                self.cancel_hold(hold.id)
            del self.items[barcode]

    def period(self, item: Item) -> timedelta:
        return timedelta(days=item.loan_days) if item.loan_days else self.loan_period

    def lend(
        self,
        card: str,
        barcode: str,
        *,
        at: datetime | None = None,
        due: datetime | None = None,
        branch: str | None = None,
    ) -> Loan:
        """Ends any loan that the item is on, as a desk does with the book in hand."""
        with self.lock:
            at = at or self.clock()
            patron, item = self.patrons[card], self.items[barcode]
            if barcode in self.loans:
                self.take_back(barcode, at=at)
            due = due or self._due(at + self.period(item))
            loan = Loan(card, barcode, at, due, branch=branch)
            self.loans[barcode] = patron.loans[barcode] = loan
            item.in_transit = item.reshelving = item.lost = False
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
            self._ready_next_hold(item, self.clock())

    def renew(
        self, barcode: str, *, at: datetime | None = None, due: datetime | None = None
    ) -> Loan:
        with self.lock:
            loan = self.loans[barcode]
            start = max(loan.due, at or self.clock())
            loan.due = due or self._due(start + self.period(self.items[barcode]))
            loan.renewals += 1
            return loan

    def accrue_fine(self, barcode: str, minor: int, *, at: datetime | None = None) -> Charge | None:
        """Sets what an open loan has been fined so far, as a nightly job does."""
        with self.lock:
            loan = self.loans[barcode]
            if loan.accrued:
                self.waive(loan.card, loan.accrued)
            loan.accrued = None
            if minor > 0:
                loan.accrued = self.charge(loan.card, minor, "Overdue fine", at=at, item=barcode)
            return loan.accrued

    def take_back(
        self, barcode: str, *, at: datetime | None = None, fine_minor: int | None = None
    ) -> Return:
        with self.lock:
            at = at or self.clock()
            if fine_minor is None:
                fine_minor = (at - self.loans[barcode].due).days * self.fine_minor_a_day
            fine = self.accrue_fine(barcode, fine_minor, at=at)
            loan, item = self._end_loan(barcode), self.items[barcode]
            self._ready_next_hold(item, at)
            item.in_transit = bool(item.home_branch) and not item.holds
            self.returns.append(Return(loan, at, fine))
            return self.returns[-1]

    def undo_return(self, returned: Return) -> Loan:
        with self.lock:
            loan, item = returned.loan, self.items[returned.item]
            self.returns.remove(returned)
            self.loans[loan.item] = self.patrons[loan.card].loans[loan.item] = loan
            self.accrue_fine(loan.item, 0)
            item.in_transit = item.reshelving = False
            for hold in item.holds:
                hold.ready_at = None
            return loan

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
                self._ready_next_hold(self.items[hold.item], self.clock())

    def _end_loan(self, barcode: str) -> Loan:
        loan = self.loans.pop(barcode)
        del self.patrons[loan.card].loans[barcode]
        return loan

    def _ready_next_hold(self, item: Item, at: datetime) -> None:
        if item.holds and item.barcode not in self.loans:
            item.holds[0].ready_at = at

    def _due(self, moment: datetime) -> datetime:
        if self._zone is None:
            return moment.replace(microsecond=0)
        day = moment.astimezone(self._zone).date()
        return datetime.combine(day, time(23, 59, 59), self._zone).astimezone(UTC)

    def _days_from_now(self, days: int) -> datetime:
        return (self.clock() + timedelta(days=days)).replace(microsecond=0)
