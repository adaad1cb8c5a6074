"""How entries, refusals and spans of time read to staff."""

from datetime import timedelta

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.money import Money
from kiosk.circulation.model.old_amounts import read_as_whole
from kiosk.circulation.model.records import Route
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.states import State
from kiosk.gui.common.localization import Locale
from kiosk.gui.common.rows import Tone

ACTIONS = {
    Action.CHECKOUT: "Check-out",
    Action.CHECKIN: "Check-in",
    Action.RENEW: "Renewal",
    Action.PAY: "Payment",
    Action.UNDO: "Undoing of a check-out",
    Action.HOLD: "Hold",
    Action.CHANGE_HOLD: "Change of a hold",
    Action.CANCEL_HOLD: "Cancelled hold",
    Action.SHIP: "Shipping notice",
    Action.INSPECT: "Item to check",
}
# A name, an icon and a tone.
STATES: dict[State, tuple[str, str, Tone]] = {
    State.QUEUED: ("Waiting", "clock", "plain"),
    State.UNSURE: ("Unsure", "question", "warn"),
    State.ATTENTION: ("Needs attention", "alert", "bad"),
    State.DONE: ("Done", "check", "good"),
    State.REFUSED: ("Refused", "cross", "plain"),
    State.RESOLVED: ("Resolved", "check", "plain"),
}
_METHODS = {"card": "Card at the kiosk", "imported": "Imported from files"}
# The patron's sentences send people to the desk. The other reasons read well by their names.
_REASONS = {
    Reason.UNKNOWN_PATRON: "The library does not know this card",
    Reason.UNKNOWN_ITEM: "The library does not know this item",
    Reason.PATRON_BLOCKED: "The card is blocked",
    Reason.CARD_EXPIRED: "The card has expired",
    Reason.BAD_BARCODE: "That is not a barcode",
    Reason.ALREADY_YOURS: "This patron already has it",
    Reason.ALREADY_ON_LOAN: "It is still on loan; check it in first",
    Reason.NOT_ON_LOAN: "It was not on loan",
    Reason.NEEDS_AGREEMENT: "Its fee or condition was not agreed to",
    Reason.MORE_THAN_OWED: "That is more than is owed",
    Reason.TRY_LATER: "The library system is busy; try again",
    Reason.UNSUPPORTED: "This library system does not offer that",
    Reason.OFFLINE: "That cannot be done offline",
    Reason.SECURITY_FAILED: "The security tag was not released",
    Reason.INVALID_DATE: "The library does not accept that due date",
    Reason.TOO_LARGE: "The account is too large to read at this station",
    Reason.OTHER: "The library refused it",
}
_UNITS = (("day", 86_400), ("hour", 3600), ("minute", 60))


def reason_text(reason: Reason | None) -> str:
    reason = reason or Reason.OTHER
    return f"{_REASONS.get(reason) or _in_words(reason.value)}."


def method_name(method: str) -> str:
    return _METHODS.get(method) or _in_words(method)


def count_of(count: int, one: str, many: str = "") -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def entries_count(count: int) -> str:
    return count_of(count, "entry", "entries")


def span(length: timedelta) -> str:
    seconds = int(length.total_seconds())
    for unit, unit_seconds in _UNITS:
        # "1 day" would hide up to 23 hours.
        if seconds >= unit_seconds * (1 if unit == "minute" else 2):
            return count_of(seconds // unit_seconds, unit)
    return "under a minute"


def isolated(text: str) -> str:
    """Keeps a right-to-left name from reordering the sentence around it."""
    return text if text.isascii() else f"\u2068{text}\u2069"


def joined(*parts: str | None) -> str:
    return " · ".join(filter(None, parts))


def sentences(*parts: str | None) -> str:
    return " ".join(filter(None, parts))


def routing(entry: Entry) -> str:
    """Where a check-in must go, if that is not back on the shelf."""
    place = f" to {isolated(entry.destination)}" if entry.destination else ""
    if entry.state is State.REFUSED:
        return ""
    return {
        Route.HOLD: f"On hold: send{place}" if place else "On hold: to the hold shelf",
        Route.TRANSIT: f"In transit{place}",
    }.get(entry.route, "")


def amount_text(locale: Locale, amount: Money, in_doubt: bool) -> str:
    readings = (amount, read_as_whole(amount)) if in_doubt else (amount,)
    return " or ".join(map(locale.money, readings))


def cause_of(entry: Entry) -> str:
    if entry.state is State.ATTENTION and entry.review_reason:
        return entry.review_reason.cause
    if entry.state is State.REFUSED:
        return reason_text(entry.reason)
    return ""


def _in_words(name: str) -> str:
    return name.replace("_", " ").capitalize()
