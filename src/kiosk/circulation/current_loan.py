"""What the journal and the library say about an item's current loan."""

from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from kiosk.circulation.known_items import in_known_spelling, note_status
from kiosk.circulation.model.answers import Answer, Ok, Refused
from kiosk.circulation.model.barcodes import BarcodeRule
from kiosk.circulation.model.entries import Before, Entry, item_lane
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.records import ItemStatus, Loan
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from kiosk.circulation.ports.connections import Connection, LookUp
from kiosk.circulation.ports.context import Context

# How long a check-in that found no loan is watched. It outlasts a weekend with a holiday.
WATCH = timedelta(days=7)
_LONG_IN_DOUBT = timedelta(hours=1)


@dataclass(frozen=True, slots=True)
class OwnLoan:
    """A loan that this station made or renewed, and has not seen end."""

    checkout: Entry
    # As last granted; None after a renewal whose date is not known.
    due: datetime | None
    # The check-out or renewal that the library last confirmed.
    latest: Entry


def item_entries(context: Context, item: str) -> list[Entry]:
    """What really happened to the item at any station, in event order."""
    entries = context.lane(item_lane(item))
    return [entry for entry in entries if entry.state is not State.REFUSED]


def own_loan(entries: list[Entry], barcodes: BarcodeRule) -> OwnLoan | None:
    loan = None
    for entry in entries:
        if entry.action is Action.CHECKOUT:
            loan = OwnLoan(entry, entry.due, entry)
        elif entry.action is not Action.RENEW:
            loan = None
        elif entry.applied:
            is_same = loan and _renews(entry, loan, barcodes)
            loan = OwnLoan(loan.checkout if loan and is_same else entry, entry.due, entry)
        elif loan and (entry.in_doubt or entry.state is not State.ATTENTION):
            loan = replace(loan, due=None)
    return loan


def _renews(renewal: Entry, loan: OwnLoan, barcodes: BarcodeRule) -> bool:
    """Whether it met that very loan, and not another of the same patron."""
    seen, last = renewal.before or Before(), loan.latest
    if not (loan.checkout.applied and barcodes.same(loan.checkout.card, renewal.card)):
        return False
    if seen.due and loan.due and loan.due - seen.due > timedelta(days=1):
        return False
    if seen.loaned_at or last.tried is None or last.finished_at is None:
        return True
    # With no loan date, what settled a lost reply while this waited may be a newer loan.
    return last.finished_at <= max(renewal.occurred_at, last.tried.at + _LONG_IN_DOUBT)


def with_watch(context: Context, entry: Entry) -> Entry:
    """A check-in that found no loan is kept as evidence, as another station may hold that loan."""
    is_finished = entry.state in {State.DONE, State.REFUSED}
    if (
        not (is_finished and entry.found_no_loan)
        or ReviewReason.UNWATCHED_RETURN in entry.follow_ups
    ):
        return entry
    if any(connection.abilities.look_up_items for connection in context.libraries):
        return replace(entry, watch_until=context.time.now() + WATCH)
    return replace(entry, follow_ups=entry.follow_ups | {ReviewReason.UNWATCHED_RETURN})


def look_up_item(context: Context, connection: Connection, item: str) -> Answer[ItemStatus]:
    if not connection.abilities.look_up_items:
        return Refused(Reason.UNSUPPORTED, "This system has no item look-up.")

    def ask(barcode: str) -> Answer[ItemStatus]:
        item_id = context.libraries.item_id(barcode, connection)
        return connection.ask(LookUp.ITEM, lambda library: library.find_item(item_id))

    answer = in_known_spelling(context, item, ask)
    if isinstance(answer, Ok):
        note_status(context, item, answer.value)
    return answer


def before_from_item(status: ItemStatus) -> Before:
    return Before(
        status.on_loan,
        status.due,
        status.renewals,
        status.borrower,
        status.loaned_at,
        is_lost=status.is_lost,
        is_not_for_loan=status.is_not_for_loan,
    )


def before_from_loan(loan: Loan) -> Before:
    return Before(True, loan.due, loan.renewals, from_account=True)
