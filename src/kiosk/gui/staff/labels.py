"""How entries and spans of time read to staff."""

from datetime import timedelta

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.money import Money
from kiosk.circulation.model.old_amounts import read_as_whole
from kiosk.circulation.model.records import Route
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from kiosk.gui.common.localization import Locale
from kiosk.gui.common.rows import Tone
from kiosk.gui.staff.refusals import refusal_text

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
SLIP_WORK = frozenset({ReviewReason.HOLD_TO_PULL, ReviewReason.TRANSIT_TO_PACK})
_METHODS = {"card": "Card at the kiosk", "imported": "Imported from files"}
_UNITS = (("day", 86_400), ("hour", 3600), ("minute", 60))


def method_name(method: str) -> str:
    return _METHODS.get(method) or method.replace("_", " ").capitalize()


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
        return sentences(entry.review_reason.cause, refusal_text(entry))
    return refusal_text(entry)


def follow_ups_of(entry: Entry) -> str:
    return joined(*(kind.heading for kind in sorted(entry.follow_ups)))
