"""One thing that was asked for at the desk, and how its outcome reads."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime

from kiosk.circulation.model.answers import Terms
from kiosk.circulation.model.barcodes import BarcodeRule
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.money import Money
from kiosk.circulation.model.records import Route
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.states import State
from kiosk.circulation.other_loans import OtherLoan
from kiosk.gui.common.account_rows import due_line, is_granted, title_of
from kiosk.gui.common.localization import Locale
from kiosk.gui.common.rows import Row, RowAction
from kiosk.gui.common.transaction import Transaction
from kiosk.gui.staff.labels import (
    ACTIONS,
    SLIP_WORK,
    cause_of,
    isolated,
    joined,
    method_name,
    routing,
    sentences,
)
from kiosk.gui.staff.patron import Patron
from kiosk.gui.staff.refusals import reason_text

_NOT_DONE = {
    Action.CHECKOUT: "Not checked out.",
    Action.CHECKIN: "Not checked in.",
    Action.RENEW: "Not renewed.",
    Action.PAY: "Not paid: hand the money back.",
}
_UNFINISHED = {State.QUEUED: "Not sent yet", State.UNSURE: "Not confirmed yet"}
_MAY_HAVE_ENDED = "This system ends a loan when it refuses another. See Tasks."
_OTHER_LOANS = {
    OtherLoan.ANOTHER_CARD: "It is on loan to another card. Check it in, and lend it to this one?",
    OtherLoan.ANY_CARD: "It is still on loan. Check it in, and lend it to this card? "
    "If the loan is this patron's own, renew it instead.",
    OtherLoan.MAY_HAVE_ENDED: "It was on loan, and this system ends a loan when it refuses "
    "another. Make sure that it is checked in, and lend it to this card?",
}
LOOK_FIRST = "Look in Review and in the library system before you do it again."
_SLIP = (RowAction("slip", "Slip", "print"),)


@dataclass(eq=False, kw_only=True)
class StaffTransaction(Transaction):
    # Who was at the desk. A check-in is only theirs if `ends_own_loan` says so.
    patron: Patron | None
    ends_own_loan: bool = False
    # What keeps a refused check-out back, if a check-in would end it.
    other_loan: OtherLoan | None = None
    # Of a check-in: the check-out that is to follow it at once.
    makes_way_for: "StaffTransaction | None" = None
    # The due date of a loan, or the time of a check-in, if staff set one.
    dated: datetime | None = None
    change: Money | None = None
    # Why it was not sent.
    failure: str = ""
    # The failure cut it short, so the library may have it all the same.
    cut_short: bool = False
    began_seconds: float = field(default_factory=time.monotonic)

    @property
    def in_hand(self) -> bool:
        return self.entry is None and not self.failure

    @property
    def owner(self) -> Patron | None:
        return self.patron if self.action is not Action.CHECKIN or self.ends_own_loan else None

    @property
    def needs_slip(self) -> bool:
        routed = self.entry is not None and self.entry.route in (Route.HOLD, Route.TRANSIT)
        return self.is_recorded and routed


def receipt_entries(
    batch: Sequence[StaffTransaction], patron: Patron | None, barcodes: BarcodeRule
) -> list[Entry]:
    """A refusal is listed only for a patron, and only as the last word on its item."""
    theirs = [each for each in batch if each.owner is patron and each.entry]
    last = {barcodes.key(each.entry.lane): each for each in theirs if each.entry}.values()
    listed = (each for each in theirs if each.is_recorded or (patron and each in last))
    return [each.entry for each in listed if each.entry]


def transaction_row(locale: Locale, transaction: StaffTransaction) -> Row:
    entry, is_payment = transaction.entry, transaction.action is Action.PAY
    title = "Payment" if is_payment else title_of(locale, transaction.title, transaction.item)
    row = Row(title, amount=transaction.owner.name if transaction.owner else "")
    if transaction.in_hand:
        return replace(row, status="One moment…", icon="waiting")
    if transaction.asking:
        return replace(row, status="Waiting for your answer", icon="question", tone="warn")
    if transaction.reason is Reason.NOT_ON_LOAN and transaction.action is Action.CHECKIN:
        return replace(row, status=reason_text(Reason.NOT_ON_LOAN), icon="info", tone="warn")
    if transaction.cut_short:
        status = f"Not confirmed. {LOOK_FIRST}"
        return replace(row, status=status, note=transaction.failure, icon="alert", tone="bad")
    if not (entry and transaction.is_recorded):
        cause = transaction.failure or (cause_of(entry) if entry else "")
        status = sentences(_NOT_DONE[transaction.action], cause)
        note = _MAY_HAVE_ENDED if transaction.other_loan is OtherLoan.MAY_HAVE_ENDED else ""
        return replace(row, status=status, note=note, icon="cross", tone="bad")
    if entry.state is State.RESOLVED:
        status = joined(ACTIONS[entry.action], "Marked done by staff")
        return replace(row, status=status, note=isolated(entry.detail), icon="check")
    fee = f"Fee {locale.money(entry.fee)}" if entry.fee and entry.fee.minor else ""
    row = _outcome(locale, transaction, entry, replace(row, icon="check", tone="good"))
    row = replace(row, status=joined(row.status, fee))
    if entry.state in _UNFINISHED:
        icon = "clock" if row.icon == "check" else row.icon
        return replace(row, icon=icon, status=joined(row.status, _UNFINISHED[entry.state]))
    if entry.state is State.ATTENTION:
        status = row.status if entry.applied else joined(row.status, "Not confirmed")
        note = f"{cause_of(entry)} See Tasks."
        return replace(row, status=status, icon="alert", tone="bad", note=note)
    if entry.reason is Reason.SECURITY_FAILED:
        return replace(row, icon="alert", tone="warn", note=reason_text(entry.reason))
    # The row itself says where a hold or a transit goes.
    if work := sorted(entry.follow_ups - SLIP_WORK):
        return replace(row, tone="warn", note=sentences(*(k.cause for k in work), "See Tasks."))
    return row


def question_of(locale: Locale, entry: Entry, other_loan: OtherLoan | None) -> tuple[str, str]:
    """What staff are asked about a refusal, and the word that says yes."""
    if other_loan:
        return _OTHER_LOANS[other_loan], "Return it and lend"
    if entry.reason is Reason.ALREADY_YOURS:
        return "Already on loan to this patron. Renew it?", "Renew"
    terms = entry.terms or Terms()
    conditions = "; ".join(restriction.value for restriction in terms.restrictions)
    question = sentences(
        f"It costs {locale.money(terms.fee)}." if terms.fee else "",
        conditions and f"Condition of use: {isolated(conditions)}.",
    )
    return f"{question or 'It has a fee or a condition.'} Does the patron agree?", "Agree"


def _outcome(locale: Locale, transaction: StaffTransaction, entry: Entry, row: Row) -> Row:
    dated, left = transaction.dated, transaction.change
    if entry.payment:
        change = f"Change {locale.money(left)}" if left and left.minor else ""
        paid = f"Paid {locale.money(entry.payment.amount)}"
        return replace(row, status=joined(paid, method_name(entry.payment.method or ""), change))
    if entry.action is Action.CHECKIN:
        return _checked_in(locale, transaction, entry, row)
    if entry.action is Action.RENEW and not is_granted(entry):
        return replace(row, status="Renewal requested, not yet granted", icon="clock", tone="warn")
    verb = "Renewed" if entry.action is Action.RENEW else "Checked out"
    row = replace(row, status=joined(verb, due_line(locale, entry.due)))
    if dated and entry.due and locale.days_until(dated) != locale.days_until(entry.due):
        return replace(row, note="The library set another date than you asked for.", tone="warn")
    return row


def _checked_in(locale: Locale, transaction: StaffTransaction, entry: Entry, row: Row) -> Row:
    as_of = f" as of {locale.day(transaction.dated)}" if transaction.dated else ""
    where, icon = {
        Route.SHELF: ("Reshelve", "check"),
        Route.HOLD: (routing(entry), "hold"),
        Route.TRANSIT: (routing(entry), "transit"),
        Route.UNKNOWN: ("Set aside: where it goes is not known", "check"),
    }[entry.route]
    if (checkout := transaction.makes_way_for) and not transaction.needs_slip:
        where = "" if checkout.in_hand or checkout.asking or checkout.is_recorded else where
    row = replace(row, status=joined(f"Checked in{as_of}", where), icon=icon)
    return replace(row, tone="warn", actions=_SLIP) if transaction.needs_slip else row
