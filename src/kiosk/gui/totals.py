"""A visit in a few rows. It may be left on the screen, so it names only items that need care."""

from kiosk.circulation.entries import Entry, State
from kiosk.circulation.events import Action
from kiosk.circulation.money import Money
from kiosk.circulation.refusals import Reason
from kiosk.config.screen import Bins
from kiosk.gui.ledger import Deal, Ledger
from kiosk.gui.rows import Row
from kiosk.gui.wording import deal_row, due_line, is_granted
from kiosk.gui.words import Words


def totals(words: Words, ledger: Ledger, bins: Bins) -> list[Row]:
    deals = list(ledger.deals.values())

    def recorded(action: Action) -> list[Entry]:
        return [d.entry for d in deals if d.entry and d.is_recorded and d.action is action]

    rows = [deal_row(words, deal, bins) for deal in deals if _needs_care(deal)]
    if borrowed := recorded(Action.CHECKOUT):
        title = words.tr("%n item(s) borrowed", n=len(borrowed))
        rows.append(Row(title, _first_due(words, borrowed), "borrow", "good"))
    if renewed := list(filter(is_granted, recorded(Action.RENEW))):
        title = words.tr("%n item(s) renewed", n=len(renewed))
        rows.append(Row(title, _first_due(words, renewed), "renew", "good"))
    if requested := len(recorded(Action.RENEW)) - len(renewed):
        note = words.tr("The library has still to confirm it. Check your account later.")
        rows.append(Row(words.tr("%n renewal(s) requested", n=requested), note, "clock", "warn"))
    if refused := sum(deal.action is Action.RENEW and not deal.is_recorded for deal in deals):
        note = words.tr("The old due date still applies.")
        rows.append(Row(words.tr("%n item(s) not renewed", n=refused), note, "cross", "warn"))
    if returned := [entry for entry in recorded(Action.CHECKIN) if not _is_return_in_doubt(entry)]:
        rows.append(Row(words.tr("%n item(s) returned", n=len(returned)), "", "return", "good"))
    if holds := recorded(Action.HOLD):
        rows.append(Row(words.tr("%n hold(s) requested", n=len(holds)), "", "hold", "good"))
    if amounts := [entry.amount for entry in ledger.payments if entry.amount]:
        total = words.money(Money(sum(amount.minor for amount in amounts), amounts[0].currency))
        rows.append(Row(words.tr("{amount} paid", amount=total), "", "coins", "good"))
    return rows


def _needs_care(deal: Deal) -> bool:
    """Whether the patron might walk off with it, or leave it, in the wrong belief."""
    if deal.action not in (Action.CHECKOUT, Action.CHECKIN) or deal.entry is None:
        return False
    if deal.is_recorded:
        return deal.entry.reason is Reason.SECURITY_FAILED or _is_return_in_doubt(deal.entry)
    return deal.reason is not Reason.ALREADY_YOURS


def _is_return_in_doubt(entry: Entry) -> bool:
    return entry.action is Action.CHECKIN and entry.state is State.ATTENTION


def _first_due(words: Words, entries: list[Entry]) -> str:
    dates = sorted(entry.due for entry in entries if entry.due)
    if len({words.days_until(due) for due in dates}) > 1:
        return words.tr("The first is due {day}", day=words.day(dates[0]))
    return due_line(words, dates[0] if dates else None)
