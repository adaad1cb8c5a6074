"""A demo library that is set up as a recorded one was, and compared with its database."""

import re
from datetime import UTC, datetime, time, timedelta
from decimal import Decimal
from zoneinfo import ZoneInfo

from kiosk.demo.books.catalogue import DemoPatron
from kiosk.demo.books.library import DemoLibrary

LOAN_PERIOD = timedelta(days=14)
# A recorded time is the server's, part-way through a call that took a few seconds.
SLACK = timedelta(seconds=5)
_EVERGREEN_LOAN = re.compile(
    r"to (\S+) \| start ([^|]+) \| due ([^|]+) \| returned ([^|]+) \| renewals left (\d)"
)


def minor(amount):
    return int(Decimal(amount) * 100)


class Books(DemoLibrary):
    def __init__(self, agency, zone, fine_minor_a_day, expiry, end_of_day):
        super().__init__(
            agency=agency,
            clock=lambda: self.now,
            patrons=(),
            items=(),
            loan_period=LOAN_PERIOD,
            fine_minor_a_day=fine_minor_a_day,
        )
        self.zone, self._end_of_day = ZoneInfo(zone), end_of_day
        self.now, self._expiry = self.local("2026-12-21 09:50"), self.local(expiry)

    def local(self, text):
        moment = datetime.fromisoformat(text)
        return (moment if moment.tzinfo else moment.replace(tzinfo=self.zone)).astimezone(UTC)

    def patron(self, card, **changes):
        if card not in self.patrons:
            self.add_patron(DemoPatron(card, "Some One")).expires = self._expiry
        return _changed(self.patrons[card], changes)

    def item(self, barcode, **changes):
        return _changed(self.items.get(barcode) or self.add_item(barcode), changes)

    def loan(self, card, barcode, at=None, due=None, **changes):
        at = self.local(at) if at else self.now
        usual = datetime.combine(
            at.astimezone(self.zone) + LOAN_PERIOD, self._end_of_day, self.zone
        )
        card, barcode = self.patron(card).card, self.item(barcode).barcode
        loan = self.lend(card, barcode, at=at, due=self.local(due) if due else usual)
        return _changed(loan, changes)

    def hold(self, card, barcode, pickup=None, **changes):
        card, barcode = self.patron(card).card, self.item(barcode).barcode
        return _changed(self.place_hold(card, barcode, pickup=pickup), changes)

    def bill(self, card, amount, description="Fee"):
        return self.charge(self.patron(card).card, minor(amount), description)

    def renumber_bills(self, card, *numbers):
        """Gives the unpaid charges the row numbers that they had in the real database."""
        patron = self.patrons[card]
        for charge, number in zip(patron.unpaid.values(), numbers, strict=True):
            charge.reference = f"F{number:06}"
        patron.unpaid = {charge.reference: charge for charge in patron.unpaid.values()}

    def last_return(self, barcode):
        return next((each for each in reversed(self.returns) if each.item == barcode), None)


def koha_books():
    return Books("CPL", "America/Chicago", 25, "2030-01-01", time(23, 59))


def evergreen_books():
    return Books("BR1", "America/New_York", 10, "2029-06-30 23:59:59", time(23, 59, 59))


def evergreen_loans(database):
    """Each is (card, start, due, returned or `no`, renewals left). A renewal is a new one."""
    return _EVERGREEN_LOAN.findall(database or "")


def assert_matches_evergreen(books, database, card, barcode):
    loans, loan = evergreen_loans(database), books.loans.get(barcode)
    if loans:
        card, start, due, returned, left = loans[-1]
        assert (loan is not None) == (returned == "no")
        if loan is None:
            loan = books.last_return(barcode).loan
            assert abs(books.last_return(barcode).returned_at - books.local(returned)) < SLACK
        assert (loan.card, loan.due, loan.renewals) == (card, books.local(due), 2 - int(left))
        assert abs(loan.lent_at - books.local(start)) < SLACK
    elif "loans: none" in database:
        assert loan is None
    if barcode and database.startswith("copy "):
        _assert_copy_matches(books, database, barcode)
    if owed := re.findall(r"owed ([0-9.]+);", database):
        assert books.balance(card) == minor(owed[-1])
        assert len(books.patrons[card].payments) == database.count("_payment")
    if barcode and ("cancelled " in database or database == "no holds"):
        assert bool(books.items[barcode].holds) == ("cancelled false" in database)


def _assert_copy_matches(books, database, barcode):
    item = books.items.get(barcode)
    assert (item is None) == ("DELETED" in database)
    if item:
        assert item.in_transit == database.startswith("copy In transit")
        ready = any(hold.ready_at for hold in item.holds)
        assert ready == database.startswith("copy On holds shelf")


def _changed(record, changes):
    for name, value in changes.items():
        setattr(record, name, value)
    return record
