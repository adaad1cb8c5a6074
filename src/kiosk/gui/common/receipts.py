"""Receipts and slips. Paper gets left in books, so it names nobody and holds no whole card."""

from collections.abc import Iterable, Iterator

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.money import Money
from kiosk.circulation.model.records import Route
from kiosk.circulation.model.states import State
from kiosk.config.model import Config
from kiosk.devices.paper import Line, Paper
from kiosk.gui.common.account_rows import due_line, is_granted, title_of
from kiosk.gui.common.localization import Locale

_BLANK = Line("")


def receipt(locale: Locale, config: Config, entries: Iterable[Entry], owed: Money | None) -> Paper:
    """Lists what was recorded, by kind. Refusals are left out."""
    sections: dict[str, list[Entry]] = {}
    for entry in entries:
        if entry.state is not State.REFUSED:
            sections.setdefault(_heading(locale, entry), []).append(entry)
    lines = [Line(locale.stamp(locale.now()))]
    for heading, listed in sections.items():
        lines += [_BLANK, Line(heading, bold=True)]
        for entry in listed:
            lines += _entry_lines(locale, entry)
    if any(entry.state is not State.DONE for listed in sections.values() for entry in listed):
        note = locale.tr("* Recorded here offline. The library will confirm it later.")
        lines += [_BLANK, Line(note)]
    lines += [_BLANK, Line(locale.tr("Thank you!"))]
    return Paper(
        config.library_name or locale.tr("Library receipt"), tuple(lines), locale.right_to_left
    )


def slip(locale: Locale, entry: Entry) -> Paper | None:
    """What staff find in a returned item that must not go back on the shelf."""
    if entry.state is State.REFUSED or entry.route not in (Route.HOLD, Route.TRANSIT):
        return None
    heading = locale.tr("On hold") if entry.route is Route.HOLD else locale.tr("In transit")
    lines = [Line(entry.title)] if entry.title else []
    lines += [Line(entry.item or ""), Line(locale.stamp(entry.occurred_at))]
    if entry.destination:
        place = locale.tr("To: {place}", place=entry.destination)
        lines = [Line(place, bold=True, large=True), _BLANK, *lines]
    return Paper(heading, tuple(lines), locale.right_to_left)


def _heading(locale: Locale, entry: Entry) -> str:
    match entry.action:
        case Action.CHECKOUT:
            return locale.tr("Borrowed")
        case Action.CHECKIN:
            return locale.tr("Returned")
        case Action.RENEW:
            return locale.tr("Renewed") if is_granted(entry) else locale.tr("Renewal requested")
        case Action.PAY:
            return locale.tr("Paid")
    return locale.tr("Hold placed") if is_granted(entry) else locale.tr("Hold requested")


def _entry_lines(locale: Locale, entry: Entry) -> Iterator[Line]:
    mark = "" if entry.state is State.DONE else "* "
    if entry.payment:
        yield Line(mark + locale.money(entry.payment.amount))
        yield Line("  " + locale.tr("Reference: {reference}", reference=entry.reference))
        return
    yield Line(mark + title_of(locale, entry.title, entry.item))
    has_date = entry.action is Action.CHECKOUT or (
        entry.action is Action.RENEW and is_granted(entry)
    )
    if entry.due and has_date:
        yield Line("  " + due_line(locale, entry.due), bold=True)
    if entry.fee and entry.fee.minor:
        yield Line("  " + locale.tr("Fee: {amount}", amount=locale.money(entry.fee)))
