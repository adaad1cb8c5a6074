"""Only what the system can do, and the library has left on, is offered."""

from contextlib import ExitStack

import pytest

from kiosk.circulation.model.refusals import Reason
from kiosk.demo.books.catalogue import BLOCKED, DUE_SOON, NEWCOMER, PLAIN_ITEMS, REGULAR, DemoItem
from tests.gui.patron.test_account import unable_to
from tests.support.inspection import buttons_of
from tests.support.site import server_for, settings_for

BOOK = PLAIN_ITEMS[0]
PLACES = ("borrow", "return", "account", "renew", "hold")


@pytest.fixture
def walk_up_to(open_kiosk):
    with ExitStack() as running:

        def walk_up_to(name, **options):
            server = running.enter_context(server_for(name))
            return open_kiosk(server.url, **settings_for(name), **options), server

        yield walk_up_to


def places(patron):
    patron.settle()
    return [name for button in buttons_of(patron) if (name := button.objectName()) in PLACES]


def without(*functions):
    return f"turned_off = {list(functions)}"


@pytest.mark.parametrize("is_online", [True, False])
def test_koha_over_ncip_offers_renewing_and_no_account(walk_up_to, is_online):
    patron, koha = walk_up_to("koha")
    if not is_online:
        patron.sign_in()
        patron.touch("finish")
        koha.stop()
        patron.station.probe()
        patron.see("We are offline.")
    assert places(patron) == ["borrow", "return", "renew"]
    patron.touch("renew")
    patron.sign_in()
    assert (patron.screen, places(patron)) == ("renew", ["borrow", "return"])
    patron.scan_items(DUE_SOON)
    assert ("Renewed" if is_online else "Renewal requested") in patron.rows()[0]
    assert not koha.library.received("CheckOutItem")


def test_a_system_that_only_lends_and_takes_back_offers_just_that(open_kiosk):
    lacks = "renew list_loans list_fees pay place_holds change_holds cancel_holds"
    patron = open_kiosk(library=unable_to(lacks))
    assert places(patron) == ["borrow", "return"]
    patron.sign_in()
    assert places(patron) == ["return"]


def test_an_own_loan_scanned_at_the_account_is_renewed_and_another_item_borrowed(patron, library):
    patron.open_account("loans")
    patron.scan_items(DUE_SOON)
    assert f"Renew it?\n{DUE_SOON.title}" in patron.text(patron.front())
    patron.touch("yes")
    patron.see("Renewed")
    assert not library.received("CheckOutItem")
    patron.touch("account")
    patron.scan_items(BOOK)
    assert library.borrower(BOOK.barcode) == REGULAR.card


def test_where_the_list_has_no_barcodes_a_scan_at_the_account_is_asked_about(walk_up_to):
    patron, server = walk_up_to("evergreen-mediator-sip2")
    patron.open_account("loans")
    patron.scan_items(DUE_SOON)
    assert "Renew it, or borrow it?" in patron.text()
    patron.touch("choice:0")
    patron.see("Renewed")
    assert server.library.loans[DUE_SOON.barcode].renewals == 1


def test_a_station_for_returns_asks_for_no_card(open_kiosk, library):
    patron = open_kiosk(screen=without("borrow", "renew", "holds", "pay", "account"))
    assert places(patron) == ["return"]
    assert "your library card" not in patron.text() + patron.front().property("spoken")
    patron.press("2")
    assert patron.screen == "welcome"
    patron.scan_items(DUE_SOON)
    patron.scan(REGULAR.card)
    patron.see("No card is needed at this station.")
    assert ("Returned" in patron.rows()[0], places(patron)) == (True, [])
    assert not library.received("LookupUser")


def test_a_station_for_borrowing_never_speaks_of_anything_else(open_kiosk, demo_server):
    screen = without("return", "renew", "holds", "pay", "account")
    patron = open_kiosk(screen=screen, offline='cards = "none"')
    said = []

    def note():
        said.append(f"{patron.text()} {patron.front().property('spoken')}".lower())

    patron.scan_items(BOOK)
    note()
    patron.sign_in()
    note()
    patron.scan_items(DUE_SOON)
    assert patron.rows() == [f"{DUE_SOON.title}\nYou already have this item."]
    note()
    patron.touch("finish")
    demo_server.stop()
    patron.station.probe()
    patron.see("We are offline.")
    patron.press("#")
    patron.scan_items(BOOK)
    note()
    assert (patron.screen, places(patron)) == ("welcome", [])
    for word in ("return", "renew", "account", "collect"):
        assert word not in " ".join(said)


def test_with_borrowing_off_a_card_opens_the_account_and_nothing_is_lent(
    open_kiosk, library, terminal
):
    patron = open_kiosk(screen=without("borrow", "holds", "pay"), terminal=terminal)
    patron.sign_in()
    assert (patron.screen, places(patron)) == ("account", ["return"])
    patron.touch("tab:fees")
    assert not any(map(patron.offers, ("tab:holds", "placeHold", "pay")))
    patron.press("/")
    patron.scan_items(BOOK)
    assert "This item is not borrowed." in patron.text()
    assert (patron.screen, library.received("CheckOutItem")) == ("account", [])


def test_with_the_account_off_the_rest_is_offered_under_its_own_name(open_kiosk, terminal):
    patron = open_kiosk(screen=without("account"), terminal=terminal)
    assert "My account" not in patron.text()
    patron.open_account("fees")
    assert "Pay fees" in patron.text()
    assert all(map(patron.offers, ("pay", "renewByScan", "placeHold")))
    assert not any(map(patron.offers, ("tab:loans", "tab:holds")))


def test_a_blocked_card_with_nowhere_to_go_is_told_so_and_not_signed_in(open_kiosk):
    patron = open_kiosk(screen=without("account", "renew", "holds"))
    patron.scan(BLOCKED.card)
    patron.enter_pin(BLOCKED.pin)
    patron.see(Reason.PATRON_BLOCKED.sentence)
    assert patron.kiosk.session.visit is None


def test_where_no_loans_are_listed_a_refused_loan_points_to_renewing(walk_up_to):
    patron, koha = walk_up_to("koha")
    koha.library.add_item(own := DemoItem("30000000000077", "Mine", borrower=NEWCOMER.card))
    patron.sign_in(NEWCOMER)
    patron.scan_items(own)
    assert "If it is already on your card, touch Renew." in patron.text()
    assert patron.offers("renew")


def test_a_summary_does_not_take_an_item_that_is_not_theirs_for_a_loan(walk_up_to):
    patron, _ = walk_up_to("koha")
    patron.touch("renew")
    patron.sign_in(NEWCOMER)
    patron.scan_items(BOOK)
    patron.finish()
    assert (BOOK.title in patron.text(), "old due date" in patron.text()) == (True, False)


def test_the_balance_follows_a_renewal(patron, library):
    patron.open_account("loans")
    library.charge(REGULAR.card, 100, "Overdue fine")
    patron.touch(f"renew:{DUE_SOON.barcode}")
    patron.settle()
    assert "You owe $4.50." in patron.text()
