"""What the demo library says of an account, on the patron's screen."""

from datetime import timedelta

import pytest

from kiosk.demo.books.catalogue import NEWCOMER, PLAIN_ITEMS, DemoItem
from kiosk.demo.books.library import DemoLibrary
from kiosk.demo.server import DemoServer
from tests.support.ncip_client import CHICAGO

LOST, RECALLED, CLAIMED, WANTED = (item.barcode for item in PLAIN_ITEMS[:4])


def rows_of(listing):
    return [listing.rows.data(listing.rows.index(i)) for i in range(listing.rows.rowCount())]


@pytest.mark.parametrize(("transport", "profile"), [("http", "ncip-2.02"), ("sip2", "sip2")])
def test_troubled_loans_a_travelling_hold_and_a_credit(open_kiosk, transport, profile):
    with DemoServer(transport=transport) as server:
        library, card = server.library, NEWCOMER.card
        loans = {item: library.lend(card, item) for item in (LOST, RECALLED, CLAIMED)}
        library.items[LOST].lost = loans[RECALLED].recalled = loans[CLAIMED].claimed_returned = True
        library.place_hold(card, WANTED).status = "In Transit"
        library.items[WANTED].in_transit = True
        library.take_payment(card, 500)
        patron = open_kiosk(server.url, profile=profile)
        patron.open_account("loans", NEWCOMER)
        patron.settle()
        shown = {row["key"]: row["status"] for row in rows_of(patron.kiosk.account.loans)}
        assert (shown[LOST], shown[CLAIMED]) == ("Marked as lost", "Reported as returned")
        assert shown[RECALLED].startswith("Recalled. Due ")
        offers = {row["key"]: row["actions"] for row in rows_of(patron.kiosk.account.loans)}
        assert [item for item, actions in offers.items() if actions] == [RECALLED]
        patron.touch("tab:holds")
        assert "In transit" in patron.rows()[0]
        patron.touch("tab:fees")
        assert set(patron.rows()[0].splitlines()) == {"Credit on your account", "$5.00"}
        assert not patron.offers("pay")


@pytest.fixture
def whole_days():
    with DemoServer(DemoLibrary(zone=CHICAGO)) as server:
        yield server


def test_volumes_are_told_apart_and_only_a_short_loan_has_a_time(whole_days, open_kiosk):
    patron, library = open_kiosk(whole_days.url), whole_days.library
    volumes = [DemoItem(f"3800000000000{number}", "Atlas", volume=number) for number in (1, 2)]
    for volume in volumes:
        library.add_item(volume)
    due = (library.clock() + timedelta(days=9)).replace(minute=20)
    library.lend(NEWCOMER.card, volumes[0].barcode, due=due)
    patron.sign_in(NEWCOMER)
    patron.scan_items(volumes[1])
    [borrowed] = patron.rows()
    assert borrowed.startswith("Atlas (Volume 2)\nBorrowed. Due ")
    assert " at " not in borrowed
    patron.touch("account")
    patron.settle()
    first = rows_of(patron.kiosk.account.loans)[0]
    assert (first["title"], ":20" in first["status"]) == ("Atlas (Volume 1)", True)


def test_a_late_loan_with_no_renewals_left_is_not_to_be_returned_by_its_date(patron, library):
    library.lend(NEWCOMER.card, LOST, due=library.clock() - timedelta(days=3)).renewals = 2
    patron.open_account("loans", NEWCOMER)
    patron.touch("renewAll")
    patron.see("Please return it as soon as you can.")
    assert "Overdue since" in patron.rows()[0]
