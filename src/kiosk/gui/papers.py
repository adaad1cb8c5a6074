"""Receipts and slips. Paper gets left in books, so it names nobody and holds no whole card."""

from collections.abc import Iterable, Iterator

from kiosk.circulation.entries import Entry, State
from kiosk.circulation.events import Action
from kiosk.circulation.records import Route
from kiosk.devices.paper import Line, Paper
from kiosk.gui.wording import due_line, is_granted, title_of
from kiosk.gui.words import Words

_BLANK = Line("")


def receipt(words: Words, library_name: str | None, entries: Iterable[Entry]) -> Paper:
    """Lists what was recorded, by kind. Refusals are left out."""
    sections: dict[str, list[Entry]] = {}
    for entry in entries:
        if entry.state is not State.REFUSED:
            sections.setdefault(_heading(words, entry), []).append(entry)
    lines = [Line(words.stamp(words.now()))]
    for heading, listed in sections.items():
        lines += [_BLANK, Line(heading, bold=True)]
        for entry in listed:
            lines += _entry_lines(words, entry)
    if any(entry.state is not State.DONE for listed in sections.values() for entry in listed):
        note = words.tr("* Recorded here offline. The library will confirm it later.")
        lines += [_BLANK, Line(note)]
    lines += [_BLANK, Line(words.tr("Thank you!"))]
    return Paper(library_name or words.tr("Library receipt"), tuple(lines), words.right_to_left)


def slip(words: Words, entry: Entry) -> Paper | None:
    """What staff find in a returned item that must not go back on the shelf."""
    if entry.state is State.REFUSED or entry.route not in (Route.HOLD, Route.TRANSIT):
        return None
    heading = words.tr("On hold") if entry.route is Route.HOLD else words.tr("In transit")
    lines = [Line(entry.title)] if entry.title else []
    lines += [Line(entry.item or ""), Line(words.stamp(entry.occurred_at))]
    if entry.destination:
        place = words.tr("To: {place}", place=entry.destination)
        lines = [Line(place, bold=True, large=True), _BLANK, *lines]
    return Paper(heading, tuple(lines), words.right_to_left)


def _heading(words: Words, entry: Entry) -> str:
    match entry.action:
        case Action.CHECKOUT:
            return words.tr("Borrowed")
        case Action.CHECKIN:
            return words.tr("Returned")
        case Action.RENEW:
            return words.tr("Renewed") if is_granted(entry) else words.tr("Renewal requested")
        case Action.PAY:
            return words.tr("Paid")
    return words.tr("Hold placed") if is_granted(entry) else words.tr("Hold requested")


def _entry_lines(words: Words, entry: Entry) -> Iterator[Line]:
    mark = "" if entry.state is State.DONE else "* "
    if entry.amount:
        yield Line(mark + words.money(entry.amount))
        yield Line("  " + words.tr("Reference: {reference}", reference=entry.reference))
        return
    yield Line(mark + title_of(words, entry.title, entry.item))
    has_date = entry.action is Action.CHECKOUT or (
        entry.action is Action.RENEW and is_granted(entry)
    )
    if entry.due and has_date:
        yield Line("  " + due_line(words, entry.due), bold=True)
    if entry.fee and entry.fee.minor:
        yield Line("  " + words.tr("Fee: {amount}", amount=words.money(entry.fee)))
