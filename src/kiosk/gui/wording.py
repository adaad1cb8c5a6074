"""How deals, loans, holds and fees read in a list."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import datetime

from kiosk.circulation.entries import Entry, State
from kiosk.circulation.events import Action
from kiosk.circulation.records import Fee, Hold, Loan, Route
from kiosk.circulation.refusals import Reason
from kiosk.config.screen import Bins, ScreenSettings
from kiosk.gui.ledger import Deal
from kiosk.gui.rows import Row
from kiosk.gui.words import Words

_SOON_DAYS = 3


def title_of(words: Words, title: str | None, item: str | None) -> str:
    """On one line. Offline there is often only the barcode."""
    if title and title.strip():
        return " ".join(title.split())
    return words.tr("Item {barcode}", barcode=item) if item else words.tr("Untitled item")


def is_granted(entry: Entry) -> bool:
    """Only the library can grant a renewal or a hold; until it does, they are requests."""
    return entry.state is State.DONE and not entry.pending


def due_line(words: Words, due: datetime | None) -> str:
    return words.tr("Due {day}", day=words.day(due)) if due else ""


def deal_row(words: Words, deal: Deal, bins: Bins) -> Row:
    title, entry = title_of(words, deal.title, deal.item), deal.entry
    if entry is None:
        return Row(title, words.tr("One moment…"), "waiting")
    if deal.asking:
        return Row(title, words.tr("Waiting for your answer"), "question")
    if not deal.is_recorded:
        return _refusal(words, deal, title)
    fee = ""
    if entry.fee and entry.fee.minor:
        fee = words.tr("Fee: {amount}", amount=words.money(entry.fee))
    row = Row(title, icon="check", tone="good", note=fee)
    match deal.action:
        case Action.CHECKIN:
            return _return(words, deal, entry, bins, row)
        case Action.CHECKOUT:
            if entry.reason is Reason.SECURITY_FAILED:
                note = f"{words.reason(entry.reason)} {fee}".strip()
                row = replace(row, icon="alert", tone="warn", note=note)
            return replace(row, status=_joined(words.tr("Borrowed"), due_line(words, entry.due)))
        case Action.RENEW if is_granted(entry):
            return replace(row, status=_joined(words.tr("Renewed"), due_line(words, entry.due)))
        case Action.HOLD if is_granted(entry):
            return replace(row, status=words.tr("Hold placed"))
    asked = (
        words.tr("Hold requested") if deal.action is Action.HOLD else words.tr("Renewal requested")
    )
    note = words.tr("The library has still to confirm it. Check your account later.")
    return Row(title, asked, "clock", "warn", note)


def keyed_loans(loans: Iterable[Loan]) -> dict[str, Loan]:
    """Some systems list a loan by its title alone."""
    return {loan.item or f"#{place}": loan for place, loan in enumerate(loans)}


def loan_row(words: Words, loan: Loan) -> Row:
    row = Row(title_of(words, loan.title, loan.item), due_line(words, loan.due))
    if loan.due is None or (days := words.days_until(loan.due)) > _SOON_DAYS:
        return row
    if loan.due < words.now():
        status = words.tr("Overdue since {day}", day=words.day(loan.due))
        return replace(row, status=status, icon="alert", tone="bad")
    if days == 0:
        status = words.tr("Due today at {time}", time=words.time(loan.due))
    else:
        status = words.tr("Due in %n day(s), on {day}", n=days, day=words.day(loan.due))
    return replace(row, status=status, icon="clock", tone="warn")


def hold_row(words: Words, hold: Hold, settings: ScreenSettings) -> Row:
    title, note = title_of(words, hold.title, hold.item), ""
    if code := hold.pickup_location:
        note = words.tr("Collect at {place}", place=settings.pickup_locations.get(code, code))
    if hold.ready and hold.pickup_by:
        status = words.tr("Ready to collect until {day}", day=words.day(hold.pickup_by))
        return Row(title, status, "check", "good", note)
    if hold.ready:
        return Row(title, words.tr("Ready to collect"), "check", "good", note)
    status = words.tr("Not ready yet")
    if hold.queue_position:
        status = words.tr("Number {place} in the queue", place=hold.queue_position)
    return Row(title, status, "hold", note=note)


def fee_row(words: Words, fee: Fee) -> Row:
    day = words.day(fee.charged_at) if fee.charged_at else ""
    title = fee.description or words.tr("Library fee")
    return Row(title, fee.title or "", "coins", note=day, amount=words.money(fee.amount))


def _refusal(words: Words, deal: Deal, title: str) -> Row:
    if deal.reason is Reason.ALREADY_YOURS:
        return Row(title, words.tr("You already have this item."), "book")
    if deal.reason is Reason.NOT_ON_LOAN and deal.action is Action.CHECKIN:
        return Row(title, words.reason(deal.reason), "info", "warn")
    verdict = {
        Action.CHECKOUT: words.tr("Not borrowed"),
        Action.RENEW: words.tr("Not renewed"),
        Action.CHECKIN: words.tr("Not returned"),
        Action.HOLD: words.tr("No hold placed"),
    }[deal.action]
    note = words.reason(deal.reason)
    if deal.was_declined:
        note = words.tr("Please leave it here.") if deal.action is Action.CHECKOUT else ""
    return Row(title, verdict, "cross", "bad", note)


def _return(words: Words, deal: Deal, entry: Entry, bins: Bins, row: Row) -> Row:
    if entry.state is State.ATTENTION:
        note = words.tr("The library has not confirmed this return. Staff have been told.")
        return Row(row.title, words.tr("Please take it to the desk"), "alert", "warn", note)
    name, usual, icon, why = {
        Route.SHELF: (bins.shelf, words.tr("Put it in the shelving bin"), "check", ""),
        Route.HOLD: (
            bins.hold,
            words.tr("Put it in the holds bin"),
            "hold",
            words.tr("Someone is waiting for it."),
        ),
        Route.TRANSIT: (
            bins.transit,
            words.tr("Put it in the transit bin"),
            "transit",
            words.tr("It is going to another branch."),
        ),
        Route.UNKNOWN: (
            bins.unknown,
            words.tr("Put it in the returns bin"),
            "return",
            "",
        ),
    }[entry.route]
    where = words.tr("Put it here: {bin}", bin=name) if name else usual
    slip = words.tr("Put the printed slip inside it.") if deal.slip_printed else ""
    return replace(
        row,
        status=_joined(words.tr("Returned"), where),
        icon=icon,
        tone="warn" if why else "good",
        note=" ".join(filter(None, (why, slip, row.note))),
    )


def _joined(*parts: str) -> str:
    return ". ".join(filter(None, parts))
