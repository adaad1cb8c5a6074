"""Money is an integer in the currency's ISO 4217 minor unit."""

import re
from dataclasses import dataclass
from decimal import Decimal

from kiosk.circulation.model.currencies import decimal_places

_AMOUNT = re.compile(r"(?P<sign>[-+]?)(?P<whole>[0-9]*)(?:[.,](?P<fraction>[0-9]+))?")
_MAX_WHOLE_DIGITS = 9


class AmountError(ValueError):
    """An amount that cannot be paid; the message names the cause."""


@dataclass(frozen=True, slots=True)
class Money:
    minor: int
    currency: str


def plain_amount(money: Money) -> str:
    """The amount as files and commands write it, such as `2.50`."""
    return f"{Decimal(money.minor).scaleb(-decimal_places(money.currency)):f}"


def describe_money(money: Money) -> str:
    return f"{plain_amount(money)} {money.currency}"


def parse_amount(text: str, currency: str) -> Money:
    """Reads a positive amount with a decimal point or comma, and no thousands separator."""
    places = decimal_places(currency)
    match = _AMOUNT.fullmatch(text.strip())
    if not match or not (match["whole"] or match["fraction"]):
        example = plain_amount(Money(250, currency))
        raise AmountError(f"{text[:40]!r} is not an amount. Write it like {example}.")
    whole, fraction = match["whole"] or "0", match["fraction"] or ""
    if len(fraction) > places:
        raise AmountError(f"{text[:40]} has too many decimals: {currency} has {places}.")
    if len(whole) > _MAX_WHOLE_DIGITS:
        raise AmountError(f"{text[:40]} is too large: at most {_MAX_WHOLE_DIGITS} whole digits.")
    minor = int(whole + fraction.ljust(places, "0"))
    if minor == 0 or match["sign"] == "-":
        raise AmountError(f"The amount must be more than zero, not {text}.")
    return Money(minor, currency)
