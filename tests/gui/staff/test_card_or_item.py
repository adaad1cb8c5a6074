"""The desk tells cards from items with no pattern in the config, and asks when it cannot."""

import pytest

from kiosk.demo.books.catalogue import NEWCOMER, PLAIN_ITEMS, REGULAR, DemoItem

BOOK, OTHER = PLAIN_ITEMS[:2]


@pytest.fixture
def clerk(open_station):
    return open_station(scanner="")


def made(clerk):
    return [(entry.action, entry.card, entry.item) for entry in clerk.entries]


def test_offline_an_unsure_scan_is_asked_about_and_stops_the_next(clerk):
    clerk.beep(REGULAR)
    clerk.work_offline()
    clerk.beep("D00451234", BOOK)
    assert "A card or an item?" in clerk.text()
    assert made(clerk) == []
    clerk.hit("Alt+C")
    clerk.beep(BOOK, "bk0071")
    clerk.hit("Alt+I")
    clerk.beep("bk0072")
    assert made(clerk) == [("checkout", "D00451234", i) for i in (BOOK.barcode, "bk0071", "bk0072")]


def test_offline_a_card_is_not_checked_in(clerk):
    clerk.beep(NEWCOMER)
    clerk.hit("Esc")
    clerk.work_offline()
    clerk.hit("F7")
    clerk.beep(BOOK, REGULAR)
    assert made(clerk) == [("checkin", None, BOOK.barcode)]
    assert clerk.console.desk.account.patron.card == REGULAR.card


def test_a_key_does_not_overtake_a_scan_that_is_being_looked_up(clerk, demo_server, library):
    library.add_item(DemoItem("bk0071", "An old label"))
    clerk.beep(NEWCOMER)
    gate = demo_server.faults.add("gate-before", service="LookupItem")
    clerk.beep("bk0071", wait=False)
    clerk.hit("F7", wait=False)
    clerk.beep(OTHER, wait=False)
    gate.release()
    clerk.rest()
    assert made(clerk) == [("checkout", NEWCOMER.card, "bk0071"), ("checkin", None, OTHER.barcode)]


def test_a_broken_scan_is_joined_and_leaves_nothing_in_a_field(clerk):
    clerk.beep(NEWCOMER)
    clerk.type(BOOK.barcode[:2], [400, 3])
    assert clerk.field("barcode") == BOOK.barcode[:2]
    clerk.type(f"{BOOK.barcode[2:]}\n", [80, *[3] * 12])
    assert made(clerk) == [("checkout", NEWCOMER.card, BOOK.barcode)]
    assert clerk.field("barcode") == ""


def test_a_loan_offline_and_its_return_in_another_case_end_the_loan(clerk, library):
    library.add_item(DemoItem("bk0071", "An old label"))
    clerk.beep(NEWCOMER)
    clerk.work_offline()
    clerk.beep("bk0071")
    clerk.hit("Alt+I", "F7")
    clerk.work_offline(False)
    clerk.beep("BK0071")
    clerk.until(lambda: not clerk.station.journal.has_waiting())
    assert [entry.state for entry in clerk.entries] == ["done", "done"]
    assert library.borrower("bk0071") is None


@pytest.mark.parametrize(
    ("before", "card", "after"),
    [("Alt+D", REGULAR.card, "Esc"), ("F2", REGULAR.card, "F1"), ("F6", "D0098765", "Esc")],
    ids=["under a sheet", "in Review", "not answered for"],
)
def test_nothing_is_lent_after_a_card_that_was_not_taken(clerk, before, card, after):
    clerk.beep(NEWCOMER)
    clerk.hit(before)
    clerk.beep(card)
    clerk.hit(after)
    clerk.beep(BOOK)
    assert "Scan the patron's card" in clerk.text()
    clerk.beep(REGULAR, BOOK)
    assert made(clerk) == [("checkout", REGULAR.card, BOOK.barcode)]
