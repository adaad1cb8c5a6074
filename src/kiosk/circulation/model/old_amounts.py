"""Amounts of stored format 1, which counted in Babel's display digits.

Where Babel had no decimals, the station showed and took a number as whole units, and sent it to a
library that reads minor units. Nothing says which Babel was installed, or what was meant.
"""

from dataclasses import replace
from datetime import datetime

from kiosk.circulation.model.currencies import decimal_places
from kiosk.circulation.model.details import Payment
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.money import Money, describe_money
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State

# Where any Babel from 2.16 to 2.19 differs from `decimal_places`. Each time it has no decimals.
MISCOUNTED = frozenset(
    {"AFN", "ALL", "IQD", "IRR", "KPW", "LAK", "LBP", "MGA", "MMK", "SOS", "SYP", "YER"}
    | {"RSD"}  # Up to 2.18.
    | {"COP", "HUF", "IDR"}  # From 2.19.
    | {"MRO", "SLL", "STD", "TMM", "ZMK", "ZWD"}  # Withdrawn.
)


def read_as_whole(stored: Money) -> Money:
    """The larger reading of a stored number. The smaller is the number as it stands."""
    return replace(stored, minor=stored.minor * 10 ** decimal_places(stored.currency))


def stored_as_whole(amount: Money) -> Money | None:
    """The number that format 1 stored for this amount when it had no decimals, if it could."""
    whole, fraction = divmod(amount.minor, 10 ** decimal_places(amount.currency))
    return None if fraction else replace(amount, minor=whole)


def both_readings(stored: Money) -> str:
    return f"{describe_money(stored)} or {describe_money(read_as_whole(stored))}"


def held_for_staff(entry: Entry, now: datetime, more: str = "") -> Entry:
    """Keeps what is known of whether the library has it, and any earlier reason to look at it."""
    amount = entry.details_as(Payment).amount
    sent = describe_money(amount)
    parts = [f"It is either {both_readings(amount)}."]
    if entry.applied:
        parts.append(f"The library has it, and was sent {sent}.")
    elif entry.in_doubt:
        parts.append(f"The library may have it, and would have been sent {sent}.")
    if entry.review_reason is ReviewReason.AMOUNT_IN_DOUBT:
        parts = [entry.detail]
    elif entry.review_reason:
        parts += ["Before that:", entry.review_reason.cause, entry.detail]
    elif entry.state in {State.REFUSED, State.RESOLVED}:
        parts.append(f"It had been {entry.state}.")
    detail = " ".join(filter(None, (*parts, more)))
    entry = entry.with_details(amount_in_doubt=True)
    return entry.flagged(now, ReviewReason.AMOUNT_IN_DOUBT, detail)
