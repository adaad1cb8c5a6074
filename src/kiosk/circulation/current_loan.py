"""What the journal and the library say about an item's current loan."""

from dataclasses import dataclass
from datetime import datetime

from kiosk.circulation.model.answers import Answer, Refused
from kiosk.circulation.model.entries import Before, Entry, State, item_lane
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.records import ItemStatus, Loan
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.ports.connections import Connection, LookUp
from kiosk.circulation.ports.context import Context


@dataclass(frozen=True, slots=True)
class OwnLoan:
    """A loan that this station made and has not seen end."""

    checkout: Entry
    # As last granted; None after a renewal whose date is not known.
    due: datetime | None


def item_entries(context: Context, item: str) -> list[Entry]:
    """What really happened to the item at this station, in event order."""
    entries = context.journal.lane(item_lane(item))
    return [entry for entry in entries if entry.state is not State.REFUSED]


def own_loan(entries: list[Entry]) -> OwnLoan | None:
    loan = None
    for entry in entries:
        if entry.action is Action.CHECKOUT:
            loan = OwnLoan(entry, entry.due)
        elif entry.action is Action.RENEW:
            loan = loan and OwnLoan(loan.checkout, entry.due)
        else:
            loan = None
    return loan


def look_up_item(context: Context, connection: Connection, item: str) -> Answer[ItemStatus]:
    if not connection.abilities.look_up_items:
        return Refused(Reason.UNSUPPORTED, "This system has no item look-up.")
    item_id = context.libraries.item_id(item, connection)
    return connection.ask(LookUp.ITEM, lambda library: library.find_item(item_id))


def before_from_item(status: ItemStatus) -> Before:
    return Before(status.on_loan, status.due, status.renewals, status.borrower, status.loaned_at)


def before_from_loan(loan: Loan) -> Before:
    return Before(True, loan.due, loan.renewals, from_account=True)
