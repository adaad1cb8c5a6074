"""What the desk's thread does for a transaction. Each job blocks."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from kiosk.circulation.model.answers import Terms
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.visits import Visit
from kiosk.circulation.other_loans import (
    Hindrance,
    OtherLoan,
    hindrance_after,
    is_loan_of,
    other_loan_behind,
    with_route_seen,
)
from kiosk.gui.staff.transaction_rows import StaffTransaction
from kiosk.station.wiring import Station

_HINDRANCES = {
    Hindrance.REFUSED: "Its check-in was refused.",
    Hindrance.NOT_CONFIRMED: "Its check-in is not confirmed. To lend it anyway, scan it again.",
    Hindrance.HOLD: "It is now wanted for a hold. If that is this patron's, scan it again.",
    Hindrance.TRANSIT: "It is now wanted at another branch. A second scan asks for the loan.",
}


@dataclass(frozen=True, slots=True)
class Outcome:
    """For the transaction's fields of the same names."""

    entry: Entry | None
    failure: str = ""
    other_loan: OtherLoan | None = None
    ends_own_loan: bool = False


Job = Callable[[], Outcome]


def check_in(station: Station, transaction: StaffTransaction, staff: str) -> Outcome:
    visit = _visit_of(transaction)
    entry = station.desk.check_in(transaction.item, staff, transaction.dated)
    entry = with_route_seen(station.context, entry)
    return Outcome(entry, ends_own_loan=bool(visit and is_loan_of(station.context, visit, entry)))


def lend(station: Station, transaction: StaffTransaction, agreed: Terms | None = None) -> Outcome:
    """Checks out or renews."""
    visit = _visit_of(transaction)
    if visit is None:
        return Outcome(None, "The card was not accepted.")
    if transaction.action is Action.RENEW:
        return Outcome(station.desk.renew(visit, transaction.item, agreed))
    entry = station.desk.check_out(visit, transaction.item, agreed, transaction.dated)
    return Outcome(entry, other_loan=other_loan_behind(station.context, visit, entry))


def return_and_lend(
    station: Station, checkin: StaffTransaction, checkout: StaffTransaction, staff: str
) -> tuple[Job, Job]:
    """Two jobs to run in turn, so that each has its own row and its own failure."""
    refusal = checkout.entry
    returned: Entry | None = None

    def first() -> Outcome:
        nonlocal returned
        outcome = check_in(station, checkin, staff)
        returned = outcome.entry
        return outcome

    def second() -> Outcome:
        if hindrance := hindrance_after(returned):
            # The receipt must not say that it is still on loan.
            is_wanted = hindrance in {Hindrance.HOLD, Hindrance.TRANSIT}
            entry = (
                replace(refusal, reason=Reason.WANTED_BY_OTHERS)
                if refusal and is_wanted
                else refusal
            )
            return Outcome(entry, _HINDRANCES[hindrance])
        # If the check-in has not freed it, another will not.
        return replace(lend(station, checkout), other_loan=None)

    return first, second


def _visit_of(transaction: StaffTransaction) -> Visit | None:
    patron = transaction.patron
    return patron.visit if patron and not patron.refusal else None
