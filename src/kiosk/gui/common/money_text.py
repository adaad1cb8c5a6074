"""An amount as a locale writes it. Babel places the marks; it never chooses the decimals."""

from copy import copy
from decimal import Decimal
from typing import TYPE_CHECKING

from kiosk.circulation.model.currencies import decimal_places, everyday_step
from kiosk.circulation.model.money import Money, plain_amount

if TYPE_CHECKING:
    from babel import Locale


def money_text(money: Money, locale: "Locale") -> str:
    """500 forints have no decimals, and 500.50 have both."""
    from babel.numbers import format_currency

    step = everyday_step(money.currency)
    places = 0 if step > 1 and money.minor % step == 0 else decimal_places(money.currency)
    pattern = copy(locale.currency_formats["standard"])
    pattern.frac_prec = (places, places)
    amount = Decimal(plain_amount(money))
    return format_currency(amount, money.currency, pattern, locale, currency_digits=False)
