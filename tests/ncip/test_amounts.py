import pytest

from kiosk.circulation.model.money import parse_amount
from kiosk.ncip.reading.summary import summarize
from kiosk.ncip.writing.parts import amount
from tests.support.currencies import PLACES
from tests.support.ncip_client import money, reply, user


@pytest.mark.parametrize(("currency", "places"), PLACES.items())
def test_the_wire_counts_in_isos_minor_unit(currency, places):
    written = amount("Amount", parse_amount("500", currency))
    assert written.children[-1].text == str(500 * 10**places)


@pytest.mark.parametrize("code", ["{}", "<Scheme>http://example.org/</Scheme><Value>{}</Value>"])
@pytest.mark.parametrize(
    ("value", "currency", "minor"),
    [("50000", "HUF", 50_000), ("500.50", "HUF", 50_050), ("500.25", "IQD", 500_250)],
)
def test_a_reply_is_read_in_the_unit_of_its_own_currency(code, value, currency, minor):
    balance = money("AccountBalance", value, code.format(currency))
    account = f"<UserFiscalAccount>{balance}</UserFiscalAccount>"
    summary = summarize(reply("LookupUser", user(), account))
    assert (summary["balance_minor"], summary["currency"]) == (minor, currency)
