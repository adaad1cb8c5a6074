import re

import pytest
from babel import Locale

from kiosk.circulation.model.money import Money
from kiosk.gui.common.localization import NATIVE_NAMES
from kiosk.gui.common.money_text import money_text
from tests.support.currencies import PLACES


@pytest.mark.parametrize(
    ("minor", "currency", "locale", "text"),
    [
        (50_000, "HUF", "hu_HU", "500 Ft"),
        (50_050, "HUF", "hu_HU", "500,50 Ft"),
        (-50_050, "HUF", "en", "-HUF500.50"),
        (5_000_000, "IQD", "en", "IQD5,000"),
        (500, "JPY", "en", "¥500"),
        (500, "KWD", "en", "KWD0.500"),
        (500, "USD", "en", "$5.00"),
        (123_450, "EUR", "de", "1.234,50 €"),
    ],
)
def test_an_amount_looks_as_people_there_expect(minor, currency, locale, text):
    assert money_text(Money(minor, currency), Locale.parse(locale)).replace("\xa0", " ") == text


@pytest.mark.parametrize(("currency", "places"), PLACES.items())
def test_no_minor_unit_is_lost(currency, places):
    for language in NATIVE_NAMES:
        text = money_text(Money(500 * 10**places + 1, currency), Locale(language))
        number = re.search(r"[0-9][0-9.,]*[0-9]", text)[0]
        assert number.replace(",", ".") == f"{500 + 10**-places:.{places}f}"
