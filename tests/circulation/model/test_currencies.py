import pytest

from kiosk.circulation.model.money import Money, parse_amount, plain_amount
from tests.support.currencies import PLACES


@pytest.mark.parametrize(("currency", "places"), PLACES.items())
def test_an_amount_counts_in_isos_minor_unit(currency, places):
    assert parse_amount("500", currency) == Money(500 * 10**places, currency)
    assert plain_amount(Money(500 * 10**places, currency)) == f"{500:.{places}f}"
