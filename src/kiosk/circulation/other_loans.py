"""Whose loan an item is on and where it goes next, for staff who have it in their hands."""

from contextlib import suppress
from enum import Enum, auto

from kiosk.circulation.current_loan import item_entries, look_up_item, own_loan
from kiosk.circulation.model.answers import Ok
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.records import ItemStatus, Route
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.states import State
from kiosk.circulation.model.visits import Visit
from kiosk.circulation.ports.context import Context
from kiosk.circulation.ports.journal import StorageError

# Some systems say no more than this of an item that is on loan.
_VAGUE = frozenset(
    {Reason.ITEM_UNAVAILABLE, Reason.NOT_ELIGIBLE, Reason.WANTED_BY_OTHERS, Reason.OTHER}
)


class OtherLoan(Enum):
    ANOTHER_CARD = auto()
    # The system does not show whose it is, so it may be this patron's own.
    ANY_CARD = auto()
    # On this system, the refusal itself ends it.
    MAY_HAVE_ENDED = auto()


class Hindrance(Enum):
    """Why an item that was checked in to be lent again is not lent unasked."""

    REFUSED = auto()
    NOT_CONFIRMED = auto()
    HOLD = auto()
    TRANSIT = auto()


def other_loan_behind(context: Context, visit: Visit, checkout: Entry) -> OtherLoan | None:
    """The loan for which a check-out was refused, if it was. It may ask the library."""
    reason, status, barcodes = checkout.reason, ItemStatus(), context.policy.barcodes
    if checkout.state is not State.REFUSED:
        return None
    if reason in _VAGUE:
        status = _status(context, checkout)
    if not (reason is Reason.ALREADY_ON_LOAN or status.on_loan):
        return None
    if context.libraries[checkout.library].abilities.refusal_ends_loan:
        return OtherLoan.MAY_HAVE_ENDED
    if status.borrower:
        return None if checkout.names_patron(status.borrower, barcodes) else OtherLoan.ANOTHER_CARD
    is_not_theirs = visit.account and visit.account.proves_no_loan_of(checkout.item or "", barcodes)
    return OtherLoan.ANOTHER_CARD if is_not_theirs else OtherLoan.ANY_CARD


def with_route_seen(context: Context, checkin: Entry) -> Entry:
    """Koha traps a hold or starts a transit and says nothing of it, but its look-up shows it."""
    if checkin.state is not State.DONE or checkin.route is not Route.UNKNOWN:
        return checkin
    route = _status(context, checkin).route_after_checkin
    if route is Route.UNKNOWN:
        return checkin
    with suppress(StorageError), context.journal.transaction():
        if stored := context.journal.get(checkin.id):
            return context.journal.save(stored.with_details(route=route))
    return checkin.with_details(route=route)


def hindrance_after(checkin: Entry | None) -> Hindrance | None:
    """`checkin` is None if it was cut short."""
    if checkin is None or checkin.state not in {State.DONE, State.REFUSED}:
        return Hindrance.NOT_CONFIRMED
    if checkin.state is State.REFUSED:
        return None if checkin.found_no_loan else Hindrance.REFUSED
    return {Route.HOLD: Hindrance.HOLD, Route.TRANSIT: Hindrance.TRANSIT}.get(checkin.route)


def is_loan_of(context: Context, visit: Visit, checkin: Entry) -> bool:
    """Whether the loan that a check-in was to end is known to be this patron's."""
    if checkin.found_no_loan or not checkin.item:
        return False
    if visit.account and visit.account.loan_of(checkin.item, context.policy.barcodes):
        return True
    # An older loan from here may have ended elsewhere, and the item gone out to somebody else.
    past = [entry for entry in item_entries(context, checkin.item) if entry.id != checkin.id]
    loan = own_loan(past, context.policy.barcodes)
    return loan is not None and loan.latest.reference in visit.references


def _status(context: Context, entry: Entry) -> ItemStatus:
    connection = context.libraries[entry.library]
    answer = look_up_item(context, connection, entry.item or "") if connection.online else None
    return answer.value if isinstance(answer, Ok) else ItemStatus()
