"""An item that is on another card: returning it to lend it, and whose a return is."""

import pytest

from kiosk.demo.books import catalogue
from kiosk.demo.books.catalogue import DUE_SOON, NEWCOMER, OVERDUE, PLAIN_ITEMS, REGULAR, WANTED
from tests.gui.staff.clerk import NAME, PASSWORD, Clerk
from tests.support.site import server_for, settings_for

BOOK, OTHER = PLAIN_ITEMS[:2]


@pytest.fixture
def desk(request, quiet_qt, no_database_on_the_gui_thread, tmp_path):
    """The clerk and the books of the system that the test names."""
    with server_for(request.param) as server:
        clerk = Clerk(tmp_path, server.url, station='role = "staff"', **settings_for(request.param))
        try:
            clerk.station.staff.set_password(NAME, PASSWORD, "root")
            clerk.rest()
            clerk.unlock()
            yield clerk, server.library
        finally:
            clerk.close()


def on(*systems):
    return pytest.mark.parametrize("desk", systems, indirect=True)


def agree(clerk):
    assert "Return it and lend" in clerk.read("question")
    clerk.hit("Alt+Y")


@on("koha", "koha-sip2")
def test_it_is_returned_and_lent_unless_it_must_travel(desk):
    clerk, library = desk
    clerk.beep(NEWCOMER, DUE_SOON)
    assert DUE_SOON.title in clerk.read("question")
    agree(clerk)
    assert library.borrower(DUE_SOON.barcode) == NEWCOMER.card
    lent, returned = clerk.listed("transactions")
    assert "Checked out" in lent
    assert returned == f"{DUE_SOON.title}\nChecked in"
    clerk.beep(catalogue.OTHER_BRANCH)
    agree(clerk)
    assert library.borrower(catalogue.OTHER_BRANCH.barcode) is None
    kept_back, returned, *_ = clerk.listed("transactions")
    assert "wanted at another branch" in kept_back
    assert "In transit" in returned


@on("koha")
def test_a_vague_refusal_is_looked_into(desk):
    clerk, library = desk
    library.lend(NEWCOMER.card, BOOK.barcode)
    clerk.beep(NEWCOMER, BOOK)
    assert [entry.reason for entry in clerk.entries] == ["item_unavailable"]
    assert "this patron's own" in clerk.read("question")


@on("evergreen")
def test_nothing_is_lent_behind_a_check_in_that_may_have_ended_no_loan(desk):
    clerk, library = desk
    clerk.beep(NEWCOMER, catalogue.OTHER_BRANCH)
    assert "this patron's own" in clerk.read("question")
    agree(clerk)
    assert "check-in is not confirmed" in clerk.listed("transactions")[0]
    assert len(library.received("CheckOutItem")) == 1


@on("folio")
def test_staff_are_told_when_the_refusal_has_ended_the_loan(desk):
    clerk, library = desk
    clerk.beep(NEWCOMER, DUE_SOON)
    assert "ends a loan when it refuses" in clerk.read("question")
    agree(clerk)
    assert library.borrower(DUE_SOON.barcode) == NEWCOMER.card


def test_a_hold_an_outage_or_a_later_scan_stops_it(clerk, demo_server, library):
    clerk.beep(NEWCOMER, WANTED)
    agree(clerk)
    assert "wanted for a hold" in clerk.listed("transactions")[0]
    assert library.borrower(WANTED.barcode) is None
    assert clerk.console.desk._batch[0].reason == "wanted_by_others"
    clerk.beep(OVERDUE)
    clerk.hit("F7")
    clerk.beep(OVERDUE)
    assert not clerk.read("question")
    clerk.hit("F6")
    clerk.beep(DUE_SOON)
    demo_server.stop()
    agree(clerk)
    assert "check-in is not confirmed" in clerk.listed("transactions")[0]
    assert clerk.entries[-1].action == "checkin"


def test_a_return_and_a_receipt_belong_to_a_patron_only_if_that_is_known(
    open_station, printer, demo_server
):
    clerk = open_station(more=printer.table)
    clerk.hit("F7")
    gate = demo_server.faults.add("gate-before", service="LookupUser")
    clerk.beep(REGULAR, DUE_SOON, catalogue.OTHER_BRANCH, wait=False)
    gate.release()
    clerk.hit("F10")
    others, own = clerk.listed("transactions")
    assert (REGULAR.name in own, REGULAR.name in others) == (True, False)
    # Once is its transit slip.
    assert printer.text().count(catalogue.OTHER_BRANCH.title) == 1
    assert DUE_SOON.title in printer.text()
    clerk.hit("Alt+P")
    assert OVERDUE.title in printer.text()
    demo_server.stop()
    clerk.beep(NEWCOMER, BOOK)
    clerk.hit("F7")
    clerk.beep(BOOK, OVERDUE)
    others, own, *_ = clerk.listed("transactions")
    assert (NEWCOMER.card in own, NEWCOMER.card in others) == (True, False)
