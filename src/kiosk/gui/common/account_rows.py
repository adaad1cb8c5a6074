"""How loans, holds and fees read in a list."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import datetime

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.records import Fee, Hold, Loan
from kiosk.circulation.model.states import State
from kiosk.config.screen import ScreenSettings
from kiosk.gui.common.localization import Locale
from kiosk.gui.common.rows import Row

_SOON_DAYS = 3


def title_of(locale: Locale, title: str | None, item: str | None) -> str:
    """On one line. Offline there is often only the barcode."""
    if title and title.strip():
        return " ".join(title.split())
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


def due_line(locale: Locale, due: datetime | None) -> str:
    return locale.tr("Due {day}", day=locale.day(due)) if due else ""


def keyed_loans(loans: Iterable[Loan]) -> dict[str, Loan]:
    """Some systems list a loan by its title alone."""
    return {loan.item or f"#{place}": loan for place, loan in enumerate(loans)}


def loan_row(locale: Locale, loan: Loan) -> Row:
    row = Row(title_of(locale, loan.title, loan.item), due_line(locale, loan.due))
    if loan.due is None or (days := locale.days_until(loan.due)) > _SOON_DAYS:
        return row
    if loan.due < locale.now():
        status = locale.tr("Overdue since {day}", day=locale.day(loan.due))
        return replace(row, status=status, icon="alert", tone="bad")
    if days == 0:
        status = locale.tr("Due today at {time}", time=locale.time(loan.due))
    else:
        status = locale.tr("Due in %n day(s), on {day}", n=days, day=locale.day(loan.due))
    return replace(row, status=status, icon="clock", tone="warn")


def hold_row(locale: Locale, hold: Hold, settings: ScreenSettings) -> Row:
    title, note = title_of(locale, hold.title, hold.item), ""
    if code := hold.pickup_location:
        note = locale.tr("Collect at {place}", place=settings.pickup_locations.get(code, code))
    if hold.ready and hold.pickup_by:
        status = locale.tr("Ready to collect until {day}", day=locale.day(hold.pickup_by))
        return Row(title, status, "check", "good", note)
    if hold.ready:
        return Row(title, locale.tr("Ready to collect"), "check", "good", note)
    status = locale.tr("Not ready yet")
    if hold.queue_position:
        status = locale.tr("Number {place} in the queue", place=hold.queue_position)
    return Row(title, status, "hold", note=note)


def fee_row(locale: Locale, fee: Fee) -> Row:
    day = locale.day(fee.charged_at) if fee.charged_at else ""
    title = fee.description or locale.tr("Library fee")
    return Row(title, fee.title or "", "coins", note=day, amount=locale.money(fee.amount))
