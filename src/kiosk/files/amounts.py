"""Amounts as spreadsheets show them."""

import re
from contextlib import suppress
from decimal import Decimal
from functools import cache

from kiosk.circulation.model.currencies import decimal_places
from kiosk.circulation.model.money import Money, parse_amount
from kiosk.files.cells import plain
from kiosk.files.errors import shown

_PARTS = re.compile(r"(?P<before>[^-+\d.,(]*)(?P<number>[-+]?[.,]?\d(?:.*\d)?)(?P<after>[^-+\d)]*)")
_EXPONENT = re.compile(r"\d(\.\d{1,20})?E[-+]?\d{1,2}", re.IGNORECASE)
# Grouping is certain when a different decimal mark follows, or the mark cannot be a decimal one.
_GROUPED = re.compile(
    r"\d{1,3}(?:([,.])\d{3}(?:\1\d{3})*(?!\1)[.,]\d+|([ '’])\d{3}(?:\2\d{3})*(?:[.,]\d+)?)"
)
_COULD_BE_THOUSANDS = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_PADDED = re.compile(r"\d+[.,]\d*0")


def read_amount(cell: str, currency: str) -> Money:
    parts = _PARTS.fullmatch(plain(cell))
    if not parts:
        raise ValueError(f"{shown(cell)} is not an amount.")
    for unit in filter(None, (parts["before"].strip(), parts["after"].strip())):
        if unit.upper() != currency and unit.rstrip(".") not in _symbols(currency):
            raise ValueError(
                f"{shown(cell)} is not an amount in {currency}, this station's currency."
            )
    number, places = parts["number"], decimal_places(currency)
    if (mark := _COULD_BE_THOUSANDS.fullmatch(number)) and (places != 3 or mark[1] == ","):
        raise ValueError(
            f"{shown(cell)} could have decimals or thousands. Write it with a decimal point,"
            f" at most {places} decimals and no thousands separator."
        )
    if grouped := _GROUPED.fullmatch(number):
        number = number.replace(grouped[1] or grouped[2], "")
    elif _EXPONENT.fullmatch(number):
        number = f"{Decimal(number):f}"
    if _PADDED.fullmatch(number):
        number = number.rstrip("0").rstrip(".,")
    return parse_amount(number, currency)


@cache
def _symbols(currency: str) -> set[str]:
    """How the currency is written in English, and in the countries that use it."""
    from babel import Locale, UnknownLocaleError
    from babel.core import get_global
    from babel.numbers import get_currency_symbol

    symbols = {get_currency_symbol(currency, "en")}
    for territory in get_global("all_currencies").get(currency, ()):
        with suppress(UnknownLocaleError, ValueError):
            symbols.add(get_currency_symbol(currency, Locale.parse(f"und_{territory}")))
    return {plain(symbol).rstrip(".") for symbol in symbols}
