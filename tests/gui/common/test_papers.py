"""Receipts and accounts, as a printer with 32 columns gets them."""

from dataclasses import replace
from datetime import datetime

import pytest

from kiosk.circulation.model.details import Lending
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.money import Money
from kiosk.circulation.model.records import Account, Fee, Hold, Loan, PatronId, Route
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.timestamps import Stamp
from kiosk.circulation.model.visits import Visit
from kiosk.config.loading import load_config
from kiosk.devices.printers.escpos_job import compose
from kiosk.gui.common.account_paper import account_paper
from kiosk.gui.common.localization import Locale
from kiosk.gui.common.receipts import receipt, slip
from tests.support.command import write_config
from tests.support.fake_printer import read_job
from tests.support.ncip_client import CHICAGO

NOW = datetime(2026, 3, 2, 10, tzinfo=CHICAGO)
DUE = datetime(2026, 3, 3, 14, 30, tzinfo=CHICAGO)
CARD, NEXT_CARD, ITEM = "20000000000001", "20000000000777", "30000000000001"
SETTINGS = r"""
[screen]
receipt_footer = "Open daily\nlibrary.example.org"
[printer]
kind = "escpos"
host = "127.0.0.1"
columns = 32
"""


@pytest.fixture
def config(tmp_path):
    path = write_config(tmp_path, "http://127.0.0.1:1", library='name = "Town"', more=SETTINGS)
    return load_config(path)


@pytest.fixture
def locale():
    english = Locale("en", None, CHICAGO)
    english.now = lambda: NOW
    return english


def printed(paper, config):
    rows = read_job(compose(paper, config.printer))[0].splitlines()
    assert max(map(len, rows)) <= 32
    return " ".join(" ".join(rows).split())


def asked(action, item=ITEM, title="Atlas"):
    return Entry(action, Stamp(NOW), card=CARD, item=item, title=title)


def test_a_receipt_has_barcodes_dates_refusals_the_balance_and_the_footer(locale, config):
    entries = [
        asked(Action.CHECKOUT, "31", "Wanted").refused(NOW, Reason.WANTED_BY_OTHERS),
        replace(asked(Action.CHECKOUT), details=Lending(DUE)).done(NOW),
        asked(Action.CHECKOUT, None, None).refused(NOW, Reason.BAD_BARCODE),
        asked(Action.CHECKOUT, NEXT_CARD, None).refused(NOW, Reason.UNKNOWN_ITEM),
        asked(Action.CHECKOUT, "32", "Rental").refused(NOW, Reason.NEEDS_AGREEMENT),
        asked(Action.CHECKOUT, "33", "Mine").refused(NOW, Reason.ALREADY_YOURS),
        asked(Action.CHECKIN, "34", "Shelved").refused(NOW, Reason.NOT_ON_LOAN),
    ]
    assert printed(receipt(locale, config, entries, Money(350, "USD")), config) == (
        "Town March 2, 2026 10:00 AM"
        f" Borrowed Atlas {ITEM} Due March 3, 2026 at 2:30 PM"
        " Not borrowed Wanted 31 Someone is waiting for this item. Please take it to the desk."
        " Unreadable barcode"
        " Item ...0777 The library does not know this item. Please take it to the desk."
        " Rental 32 Its fee or condition was not agreed to."
        " Already on your card Mine 33"
        " Was not on loan Shelved 34"
        " You owe $3.50. Open daily library.example.org"
    )


@pytest.mark.parametrize(
    ("minor", "said"),
    [(None, ""), (0, "You have nothing to pay. "), (-500, "You have a credit of $5.00. ")],
)
def test_a_balance_is_printed_as_what_it_is(locale, config, minor, said):
    owed = None if minor is None else Money(minor, "USD")
    paper = receipt(locale, config, [asked(Action.CHECKIN).done(NOW)], owed)
    assert f"{ITEM} {said}Thank you! Open daily" in printed(paper, config)


def test_a_slip_says_which_library_it_is_from(locale, config):
    routed = asked(Action.CHECKIN).with_details(route=Route.TRANSIT).done(NOW)
    assert printed(slip(locale, routed, config.library_name), config).endswith("Town")


def test_an_account_is_printed_without_its_owner(locale, config):
    owed = Money(250, "USD")
    account = Account(
        PatronId(CARD),
        name="Ann Example",
        loans=(Loan(ITEM, "Atlas", DUE),),
        holds=(Hold(title="Wanted", ready=True),),
        fees=(Fee(owed, "Late"),),
    )
    paper = account_paper(locale, config, Visit(CARD, "", account=account, owed=owed))
    assert printed(paper, config) == (
        f"Town March 2, 2026 10:00 AM Loans Atlas {ITEM} Due March 3, 2026 at 2:30 PM"
        " Holds Wanted Ready to collect Fees Late $2.50 You owe $2.50."
        " Open daily library.example.org"
    )


def test_a_list_that_was_not_given_is_not_printed_as_empty(locale, config):
    visit = Visit(CARD, "", account=Account(PatronId(CARD), holds=()))
    assert (
        "Loans This cannot be shown here. Holds You have no holds."
        " Fees This cannot be shown here. Open daily"
    ) in printed(account_paper(locale, config, visit), config)
