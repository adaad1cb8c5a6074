"""Evergreen's circulation rules, for a login that may override nothing."""

from datetime import datetime, time

from kiosk.demo.books.library import MAX_RENEWALS
from kiosk.demo.books.policies.policy import Policy
from kiosk.demo.books.records import Item, Loan, Patron
from kiosk.demo.books.routing import Route, route_item, trapped_for

# A site's choice. This one leaves the catalogue's blocked patron barred with no fines penalty.
FINE_LIMIT_MINOR = 5000
_END_OF_DAY = time(23, 59, 59)
_BACKDATED_TO = time(23, 59)


class Evergreen(Policy):
    def expired(self, patron: Patron) -> bool:
        return patron.expires < self.now

    def over_fine_limit(self, patron: Patron) -> bool:
        return patron.balance_minor >= FINE_LIMIT_MINOR

    def blocked(self, patron: Patron) -> bool:
        return patron.barred or self.expired(patron) or self.over_fine_limit(patron)

    def may_check_out(self, patron: Patron, item: Item) -> bool:
        unavailable = item.reference_only or item.withdrawn or item.lost
        return not unavailable and trapped_for(item) in (None, patron.card)

    def out_of_renewals(self, loan: Loan) -> bool:
        return loan.renewals >= MAX_RENEWALS

    def may_renew(self, loan: Loan) -> bool:
        return not (self.out_of_renewals(loan) or self.blocked(self.library.patrons[loan.card]))

    def check_out(self, patron: Patron, item: Item) -> Loan:
        due = self.due(item, self.now, _END_OF_DAY)
        return self.library.lend(patron.card, item.barcode, at=self.now, due=due)

    def renew(self, loan: Loan) -> Loan:
        """A renewal is a new loan from today, so on the day of the loan the due date stays put."""
        self.library.accrue_fine(loan.item, self._fine(loan, self.now), at=self.now)
        loan.accrued, loan.lent_at = None, self.now
        due = self.due(self.library.items[loan.item], self.now, _END_OF_DAY)
        return self.library.renew(loan.item, due=due)

    def check_in(self, item: Item, claimed: datetime | None) -> Route | None:
        """Only a past day back-dates, and only to the end of that day."""
        at = self.now
        if claimed and self.day(claimed) < self.day(self.now):
            at = self.at(self.day(claimed), _BACKDATED_TO)
        if loan := self.library.loans.get(item.barcode):
            self.library.take_back(item.barcode, at=at, fine_minor=self._fine(loan, at))
        return route_item(self.library, item, self.now)

    def check_in_without_routing(self, item: Item) -> None:
        """As the interlibrary loan servers do: fines are voided, and nothing is routed."""
        self.library.take_back(item.barcode, at=self.now, fine_minor=0)
        item.in_transit, item.reshelving = False, True
        for hold in item.holds:
            hold.ready_at = None

    def _fine(self, loan: Loan, until: datetime) -> int:
        earned = self.fine_minor(loan, until)
        return min(earned, loan.accrued.minor) if loan.accrued else earned
