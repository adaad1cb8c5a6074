"""A visit in a few rows. It may be left on the screen, so it names only items that need care."""

from collections import Counter

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.money import Money
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.states import State
from kiosk.config.screen import Bins
from kiosk.gui.common.account_rows import due_line, is_granted
from kiosk.gui.common.localization import Locale
from kiosk.gui.common.rows import Row
from kiosk.gui.common.transaction import recorded_entries
from kiosk.gui.patron.transaction_rows import transaction_row
from kiosk.gui.patron.transactions import PatronTransaction, Transactions

# After any other refusal of a renewal, the item may not be on this card at all.
_STILL_LENT = frozenset(
    {Reason.TOO_MANY_RENEWALS, Reason.TOO_EARLY_TO_RENEW, Reason.WANTED_BY_OTHERS}
)


def refusal_counts(locale: Locale, transactions: Transactions) -> dict[Action, str]:
    counts = Counter(each.action for each in transactions.by_key.values() if each.is_refusal)
    lines = {
        Action.CHECKOUT: locale.tr("%n item(s) not borrowed", n=counts[Action.CHECKOUT]),
        Action.CHECKIN: locale.tr("%n item(s) not returned", n=counts[Action.CHECKIN]),
        Action.RENEW: locale.tr("%n item(s) not renewed", n=counts[Action.RENEW]),
        Action.HOLD: locale.tr("%n hold(s) not placed", n=counts[Action.HOLD]),
    }
    return {action: line for action, line in lines.items() if counts[action]}


def went_wrong(transactions: Transactions) -> bool:
    return any(each.is_refusal or _needs_care(each) for each in transactions.by_key.values())


def totals(locale: Locale, transactions: Transactions, bins: Bins) -> list[Row]:
    made = list(transactions.by_key.values())

    def recorded(action: Action) -> list[Entry]:
        return recorded_entries(each for each in made if each.action is action)

    rows = [transaction_row(locale, each, bins) for each in made if _needs_care(each)]
    if kept := sum(each.action is Action.RENEW and each.reason in _STILL_LENT for each in made):
        title = locale.tr("%n item(s) not renewed", n=kept)
        rows.append(Row(title, locale.tr("The old due date still applies."), "cross", "warn"))
    if unplaced := refusal_counts(locale, transactions).get(Action.HOLD):
        rows.append(Row(unplaced, "", "cross", "warn"))
    if borrowed := recorded(Action.CHECKOUT):
        title = locale.tr("%n item(s) borrowed", n=len(borrowed))
        rows.append(Row(title, _first_due(locale, borrowed), "borrow", "good"))
    if renewed := list(filter(is_granted, recorded(Action.RENEW))):
        title = locale.tr("%n item(s) renewed", n=len(renewed))
        rows.append(Row(title, _first_due(locale, renewed), "renew", "good"))
    if requested := len(recorded(Action.RENEW)) - len(renewed):
        note = locale.tr("The library has still to confirm it. Check your account later.")
        rows.append(Row(locale.tr("%n renewal(s) requested", n=requested), note, "clock", "warn"))
    if returned := [entry for entry in recorded(Action.CHECKIN) if not _is_return_in_doubt(entry)]:
        rows.append(Row(locale.tr("%n item(s) returned", n=len(returned)), "", "return", "good"))
    if holds := recorded(Action.HOLD):
        rows.append(Row(locale.tr("%n hold(s) requested", n=len(holds)), "", "hold", "good"))
    if amounts := [entry.payment.amount for entry in transactions.payments if entry.payment]:
        total = locale.money(Money(sum(amount.minor for amount in amounts), amounts[0].currency))
        rows.append(Row(locale.tr("{amount} paid", amount=total), "", "coins", "good"))
    return rows


def _needs_care(transaction: PatronTransaction) -> bool:
    """Whether the patron might walk off with it, or leave it, in the wrong belief."""
    entry = transaction.entry
    if transaction.action is Action.RENEW:
        return transaction.is_refusal and transaction.reason not in _STILL_LENT
    if transaction.action not in (Action.CHECKOUT, Action.CHECKIN) or entry is None:
        return False
    if transaction.is_recorded:
        return entry.reason is Reason.SECURITY_FAILED or _is_return_in_doubt(entry)
    return transaction.reason is not Reason.ALREADY_YOURS


def _is_return_in_doubt(entry: Entry) -> bool:
    return entry.action is Action.CHECKIN and entry.state is State.ATTENTION


def _first_due(locale: Locale, entries: list[Entry]) -> str:
    dates = sorted(entry.due for entry in entries if entry.due)
    lines = list(dict.fromkeys(due_line(locale, due) for due in dates))
    if len(lines) > 1:
        return locale.tr("Earliest: {due}", due=lines[0])
    return "".join(lines)
