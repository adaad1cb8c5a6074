"""How loans, holds and fees read in a list."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import UTC, datetime
from functools import partial

from kiosk.circulation.model.deadlines import deadline
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.money import Money
from kiosk.circulation.model.records import Fee, Hold, HoldStatus, Loan, LoanStatus
from kiosk.circulation.model.refusal_text import names_debt
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.states import State
from kiosk.config.screen import ScreenSettings
from kiosk.gui.common.localization import Locale
from kiosk.gui.common.rows import Row, Tone

_SOON_DAYS = 3
_BARRED_BY_DEBT = frozenset({Action.CHECKOUT, Action.RENEW, Action.HOLD})
_LONG_AGO = datetime.min.replace(tzinfo=UTC)
_UNDATED = datetime.max.replace(tzinfo=UTC)


def title_of(locale: Locale, title: str | None, item: str | None) -> str:
    """On one line. Offline there is often only the barcode."""
    # Cataloguers end a title with the sign that leads to its next part.
    if title := " ".join((title or "").split()).removesuffix(" /").removesuffix(" :"):
        return title
    return locale.tr("Item {barcode}", barcode=item) if item else locale.tr("Untitled item")


def is_granted(entry: Entry) -> bool:
    """Only the library can grant a renewal or a hold; until it does, they are requests."""
    return entry.state is State.DONE and not entry.is_pending


def not_done(locale: Locale, action: Action) -> str:
    return {
        Action.CHECKOUT: locale.tr("Not borrowed"),
        Action.RENEW: locale.tr("Not renewed"),
        Action.CHECKIN: locale.tr("Not returned"),
        Action.HOLD: locale.tr("No hold placed"),
        Action.PAY: locale.tr("Not paid"),
    }.get(action) or locale.tr("Not done")


def why_refused(locale: Locale, entry: Entry) -> str:
    is_barred = entry.reason is Reason.PATRON_BLOCKED and entry.action in _BARRED_BY_DEBT
    if is_barred and names_debt(entry.detail):
        return locale.tr("This card has fees to pay first. Please ask at the desk.")
    return locale.reason(entry.reason, entry.action)


def due_line(locale: Locale, due: datetime | None) -> str:
    if due is None:
        return ""
    if deadline(due, locale.now()).is_never:
        return locale.tr("No due date")
    return locale.tr("Due {day}", day=locale.deadline(due))


def is_overdue(locale: Locale, loan: Loan) -> bool:
    now = locale.now()
    return deadline(loan.due, now).at < now if loan.due else loan.status is LoanStatus.OVERDUE


def soonest_first(loan: Loan) -> datetime:
    return loan.due or (_UNDATED if loan.status is None else _LONG_AGO)


def keyed_loans(loans: Iterable[Loan]) -> dict[str, Loan]:
    """Some systems list a loan by its title alone."""
    return {loan.item or f"#{place}": loan for place, loan in enumerate(loans)}


def loan_row(locale: Locale, loan: Loan) -> Row:
    row = _dated_row(locale, loan)
    ask = locale.tr("Please ask at the desk.")
    tone: Tone = "bad"
    match loan.status:
        case LoanStatus.RECALLED:
            status = ". ".join(filter(None, (locale.tr("Recalled"), row.status)))
            note = locale.tr("The library needs it back.")
            tone = "bad" if row.tone == "bad" else "warn"
        case LoanStatus.LOST:
            status, note = locale.tr("Marked as lost"), ask
        case LoanStatus.MISSING:
            status, note = locale.tr("Marked as missing"), ask
        case LoanStatus.CLAIMED_RETURNED:
            status, tone = locale.tr("Reported as returned"), "warn"
            note = locale.tr("It stays on your account until the library has checked.")
        case _:
            return replace(row, note=_own_words(locale, loan.status_text))
    return Row(row.title, status, "alert", tone, note)


def _dated_row(locale: Locale, loan: Loan) -> Row:
    title = title_of(locale, loan.title, loan.item)
    if is_overdue(locale, loan):
        status = locale.tr("Overdue")
        if loan.due:
            status = locale.tr("Overdue since {day}", day=locale.deadline(loan.due))
        return Row(title, status, "alert", "bad")
    if loan.due is None:
        return Row(title, locale.tr("No due date") if loan.is_open_ended else "")
    due = deadline(loan.due, locale.now())
    if (days := locale.days_until(due.at)) > _SOON_DAYS or locale.is_for_paper:
        return Row(title, due_line(locale, loan.due))
    if days:
        status = locale.tr("Due in %n day(s), on {day}", n=days, day=locale.deadline(loan.due))
    elif due.has_time:
        status = locale.tr("Due today at {time}", time=locale.time(due.at))
    else:
        status = locale.tr("Due today")
    return Row(title, status, "clock", "warn")


def hold_row(locale: Locale, hold: Hold, settings: ScreenSettings) -> Row:
    row = _standing_of(locale, hold, title_of(locale, hold.title, hold.item))
    if (code := hold.pickup_location) and not hold.has_ended and not row.note:
        place = settings.pickup_locations.get(code, code)
        return replace(row, note=locale.tr("Collect at {place}", place=place))
    return row


def _standing_of(locale: Locale, hold: Hold, title: str) -> Row:
    if hold.ready and hold.pickup_by:
        day, now = locale.deadline(hold.pickup_by), locale.now()
        if deadline(hold.pickup_by, now).at < now:
            status = locale.tr("It was kept for you until {day}", day=day)
            return Row(title, status, "clock", "warn", locale.tr("Please ask at the desk."))
        return Row(title, locale.tr("Ready to collect until {day}", day=day), "check", "good")
    if hold.ready:
        return Row(title, locale.tr("Ready to collect"), "check", "good")
    if hold.status:
        return _hold_statuses(locale, title)[hold.status]
    if hold.status_text:
        return Row(title, _own_words(locale, hold.status_text), "info")
    if hold.queue_position:
        return Row(
            title, locale.tr("Number {place} in the queue", place=hold.queue_position), "hold"
        )
    return Row(title, locale.tr("Not ready yet"), "hold")


def _hold_statuses(locale: Locale, title: str) -> dict[HoldStatus, Row]:
    row, ask = partial(Row, title), locale.tr("Please ask at the desk.")
    return {
        HoldStatus.IN_TRANSIT: row(locale.tr("In transit"), "transit"),
        HoldStatus.FROM_ANOTHER_LIBRARY: row(locale.tr("Ordered from another library"), "transit"),
        HoldStatus.SUSPENDED: row(locale.tr("Suspended"), "clock", "warn"),
        HoldStatus.NEEDS_AGREEMENT: row(
            locale.tr("Needs your agreement to conditions"), "question", "warn", ask
        ),
        HoldStatus.MAY_BE_READY: row(locale.tr("It may be ready"), "question", "plain", ask),
        HoldStatus.EXPIRED: row(locale.tr("Expired"), "cross", "bad"),
        HoldStatus.CANCELLED: row(locale.tr("Cancelled"), "cross"),
        HoldStatus.CANNOT_BE_FILLED: row(
            locale.tr("The library cannot supply it"), "cross", "bad", ask
        ),
        HoldStatus.FILLED: row(locale.tr("Already collected"), "book"),
    }


def _own_words(locale: Locale, text: str | None) -> str:
    return locale.tr("Status: {status}", status=text) if text else ""


def fee_row(locale: Locale, fee: Fee) -> Row:
    day = locale.day(fee.charged_at) if fee.charged_at else ""
    title = fee.description or locale.tr("Library fee")
    return Row(title, fee.title or "", "coins", note=day, amount=locale.money(fee.amount))


def credit_row(locale: Locale, balance: Money) -> Row:
    amount = locale.money(replace(balance, minor=-balance.minor))
    return Row(locale.tr("Credit on your account"), "", "coins", "good", amount=amount)
