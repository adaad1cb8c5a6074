"""Koha's circulation rules, with its default preferences."""

from datetime import datetime, time
from enum import Enum, auto

from kiosk.demo.books.library import MAX_RENEWALS
from kiosk.demo.books.policies.policy import Policy
from kiosk.demo.books.records import Item, Loan, Patron
from kiosk.demo.books.routing import Route, route_item, trapped_for

SETTINGS = ("allow-fine-override",)
FINE_LIMIT_MINOR = 500
END_OF_DAY = time(23, 59)


class Block(Enum):
    RESTRICTED = auto()
    EXPIRED = auto()
    FINES = auto()
    CARD_LOST = auto()
    NO_ADDRESS = auto()


class Objection(Enum):
    NOT_FOR_LOAN = auto()
    WITHDRAWN = auto()
    DEBT = auto()
    ON_HOLD = auto()
    # Somebody waits for it, and no check-in has trapped it yet.
    RESERVED = auto()
    NO_MORE_RENEWALS = auto()


class Koha(Policy):
    def patron(self, card_or_username: str) -> Patron | None:
        patrons = self.library.patrons
        named = (each for each in patrons.values() if each.username == card_or_username)
        return patrons.get(card_or_username) or next(named, None)

    def blocks(self, patron: Patron) -> list[Block]:
        held = {
            Block.RESTRICTED: patron.blocked or patron.inactive,
            # A card is good throughout its expiry day.
            Block.EXPIRED: self.day(patron.expires) < self.day(self.now),
            Block.FINES: patron.balance_minor > FINE_LIMIT_MINOR,
            Block.CARD_LOST: patron.card_lost,
            Block.NO_ADDRESS: patron.address_unknown,
        }
        return [block for block, applies in held.items() if applies]

    def objection_to_loan(self, patron: Patron, item: Item) -> Objection | None:
        if item.reference_only:
            return Objection.NOT_FOR_LOAN
        if item.withdrawn:
            return Objection.WITHDRAWN
        if patron.balance_minor > 0 and "allow-fine-override" not in self.settings:
            return Objection.DEBT
        if not item.holds or item.holds[0].card == patron.card:
            return None
        return Objection.ON_HOLD if trapped_for(item) else Objection.RESERVED

    def objection_to_renewal(self, loan: Loan) -> Objection | None:
        if loan.renewals >= MAX_RENEWALS:
            return Objection.NO_MORE_RENEWALS
        return Objection.ON_HOLD if self.library.items[loan.item].holds else None

    def check_out(
        self,
        patron: Patron,
        item: Item,
        *,
        at: datetime | None = None,
        due: datetime | None = None,
    ) -> Loan:
        at = at or self.now
        due = due or self.due(item, at, END_OF_DAY)
        return self.library.lend(patron.card, item.barcode, at=at, due=due)

    def renew(self, loan: Loan) -> Loan:
        """The new period runs from the old due date, and lateness so far is fined for good."""
        self.library.accrue_fine(loan.item, self.fine_minor(loan, self.now), at=self.now)
        loan.accrued = None
        due = self.due(self.library.items[loan.item], loan.due, END_OF_DAY)
        return self.library.renew(loan.item, due=due)

    def check_in(self, item: Item, at: datetime) -> Route | None:
        """Any date is believed, and an item that is not on loan is routed all the same."""
        if loan := self.library.loans.get(item.barcode):
            self.library.take_back(item.barcode, at=at, fine_minor=self.fine_minor(loan, at))
        item.lost = False
        return route_item(self.library, item, self.now)
