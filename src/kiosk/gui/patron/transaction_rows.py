"""How a transaction reads in the patron's list."""

from dataclasses import replace

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.records import Route
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.states import State
from kiosk.config.screen import Bins
from kiosk.gui.common.account_rows import due_line, is_granted, not_done, title_of, why_refused
from kiosk.gui.common.localization import Locale
from kiosk.gui.common.rows import Row
from kiosk.gui.patron.transactions import PatronTransaction


def transaction_row(locale: Locale, transaction: PatronTransaction, bins: Bins) -> Row:
    title, entry = title_of(locale, transaction.title, transaction.item), transaction.entry
    if entry is None:
        return Row(title, locale.tr("One moment…"), "waiting")
    if transaction.asking:
        return Row(title, locale.tr("Waiting for your answer"), "question")
    if not transaction.is_recorded:
        return _refusal(locale, transaction, entry, title)
    fee = ""
    if entry.fee and entry.fee.minor:
        fee = locale.tr("Fee: {amount}", amount=locale.money(entry.fee))
    row = Row(title, icon="check", tone="good", note=fee)
    match transaction.action:
        case Action.CHECKIN:
            return _return(locale, transaction, entry, bins, row)
        case Action.CHECKOUT:
            if entry.reason is Reason.SECURITY_FAILED:
                note = f"{locale.reason(entry.reason)} {fee}".strip()
                row = replace(row, icon="alert", tone="warn", note=note)
            return replace(row, status=_joined(locale.tr("Borrowed"), due_line(locale, entry.due)))
        case Action.RENEW if is_granted(entry):
            return replace(row, status=_joined(locale.tr("Renewed"), due_line(locale, entry.due)))
        case Action.HOLD if is_granted(entry):
            return replace(row, status=locale.tr("Hold placed"))
    asked = (
        locale.tr("Hold requested")
        if transaction.action is Action.HOLD
        else locale.tr("Renewal requested")
    )
    note = locale.tr("The library has still to confirm it. Check your account later.")
    return Row(title, asked, "clock", "warn", note)


def _refusal(locale: Locale, transaction: PatronTransaction, entry: Entry, title: str) -> Row:
    if transaction.reason is Reason.ALREADY_YOURS and transaction.action is Action.CHECKOUT:
        return Row(title, locale.tr("You already have this item."), "book")
    if transaction.reason is Reason.NOT_ON_LOAN and transaction.action is Action.CHECKIN:
        return Row(title, locale.reason(transaction.reason), "info", "warn")
    note = why_refused(locale, entry)
    if transaction.was_declined and transaction.reason is Reason.NEEDS_AGREEMENT:
        note = locale.tr("Please leave it here.") if transaction.action is Action.CHECKOUT else ""
    return Row(title, not_done(locale, transaction.action), "cross", "bad", note)


def _return(
    locale: Locale, transaction: PatronTransaction, entry: Entry, bins: Bins, row: Row
) -> Row:
    if entry.state is State.ATTENTION:
        note = locale.tr("The library has not confirmed this return. Staff have been told.")
        return Row(row.title, locale.tr("Please take it to the desk"), "alert", "warn", note)
    name, usual, icon, why = {
        Route.SHELF: (bins.shelf, locale.tr("Put it in the shelving bin"), "check", ""),
        Route.HOLD: (
            bins.hold,
            locale.tr("Put it in the holds bin"),
            "hold",
            locale.tr("Someone is waiting for it."),
        ),
        Route.TRANSIT: (
            bins.transit,
            locale.tr("Put it in the transit bin"),
            "transit",
            locale.tr("It is going to another branch."),
        ),
        Route.UNKNOWN: (bins.unknown, locale.tr("Put it in the returns bin"), "return", ""),
    }[entry.route]
    where = locale.tr("Put it here: {bin}", bin=name) if name else usual
    slip = locale.tr("Put the printed slip inside it.") if transaction.slip_printed else ""
    return replace(
        row,
        status=_joined(locale.tr("Returned"), where),
        icon=icon,
        tone="warn" if why else "good",
        note=" ".join(filter(None, (why, slip, row.note))),
    )


def _joined(*parts: str) -> str:
    return ". ".join(filter(None, parts))
