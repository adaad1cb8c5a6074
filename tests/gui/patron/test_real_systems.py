"""The screens on systems that leave things out, or do not confirm a return."""

from contextlib import ExitStack

import pytest

from kiosk.demo.books.catalogue import DUE_SOON, NEWCOMER, OTHER_BRANCH, PLAIN_ITEMS, REGULAR
from tests.support.site import server_for, settings_for

BOOK, SECOND = PLAIN_ITEMS[:2]


@pytest.fixture
def walk_up_to(open_kiosk):
    with ExitStack() as running:

        def walk_up_to(name):
            server = running.enter_context(server_for(name))
            running.callback(server.faults.clear)
            return open_kiosk(server.url, **settings_for(name)), server

        yield walk_up_to


def test_a_title_follows_the_result_and_delays_no_scan(walk_up_to):
    patron, server = walk_up_to("koha")
    patron.sign_in(NEWCOMER)
    gate = server.faults.add("gate-before", service="LookupItem")
    patron.scan(BOOK.barcode)
    patron.scan(SECOND.barcode)
    patron.see(f"Item {SECOND.barcode}\nBorrowed")
    gate.release()
    patron.see(f"{BOOK.title}\nBorrowed")
    patron.see(f"{SECOND.title}\nBorrowed")


def test_a_sip2_account_gains_its_titles_and_due_dates(walk_up_to):
    patron, _ = walk_up_to("koha-sip2")
    patron.open_account("loans", REGULAR)
    patron.wait(lambda: any(DUE_SOON.title in row and "Due in" in row for row in patron.rows()))


def test_loans_listed_by_title_are_renewed_by_a_scan(walk_up_to):
    patron, server = walk_up_to("evergreen-mediator-sip2")
    patron.open_account("loans", REGULAR)
    assert patron.kiosk.account.loans.count == len(server.library.patrons[REGULAR.card].loans)
    assert not patron.offers("renewAll")
    patron.touch("renewByScan")
    patron.scan_items(DUE_SOON)
    patron.see("Renewed")


def test_a_return_that_is_not_confirmed_does_not_look_accepted(walk_up_to):
    patron, _ = walk_up_to("evergreen")
    patron.touch("return")
    patron.scan_items(OTHER_BRANCH)
    assert "Please take it to the desk" in patron.rows()[0]
    patron.finish()
    assert "Staff have been told" in patron.text()
    assert "item returned" not in patron.text()


@pytest.mark.parametrize("system", ["koha", "koha-sip2"])
def test_a_loan_refused_for_a_debt_says_so(walk_up_to, system):
    patron, server = walk_up_to(system)
    assert server.library.balance(REGULAR.card) > 0
    patron.sign_in(REGULAR)
    patron.scan_items(BOOK)
    assert "Not borrowed\nThis card has fees to pay first." in patron.rows()[0]
