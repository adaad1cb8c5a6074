import pytest
from PySide6.QtCore import QPointF

from kiosk.circulation.model.refusals import Reason
from kiosk.demo.books.catalogue import (
    AT_RENEWAL_LIMIT,
    BOOKWORM,
    DUE_SOON,
    NEWCOMER,
    OVERDUE,
    PLAIN_ITEMS,
    READY_HOLD,
    REGULAR,
    WANTED,
)
from kiosk.gui.demo.robot import bounds
from tests.support.window import FULL_HD

BOOK = PLAIN_ITEMS[0]
BRANCHES = 'pickup_locations = { MAIN = "Central", RIVER = "Riverside" }'


def unable_to(names):
    return f"overrides = {{ {', '.join(f'{name} = false' for name in names.split())} }}"


def test_overdue_and_soon_due_loans_come_first(open_kiosk, library):
    # The library now lists it last.
    library.lend(REGULAR.card, DUE_SOON.barcode, due=library.loans[DUE_SOON.barcode].due)
    patron = open_kiosk(size=FULL_HD)
    patron.open_account("loans")
    first, second, *_ = patron.rows()
    assert (OVERDUE.title in first, "Overdue since" in first) == (True, True)
    assert (DUE_SOON.title in second, "Due in 2 days" in second) == (True, True)


def test_renew_all_says_what_became_of_each(patron, library):
    patron.open_account("loans")
    patron.draw()
    place = bounds(patron.find("renewAll")).bottomRight() - QPointF(20, 20)
    for _ in range(2):
        patron.tap(place)
        patron.draw()
    patron.see("2 items renewed. 1 renewal requested. 1 item not renewed.")
    assert [library.loans[item.barcode].renewals for item in (OVERDUE, DUE_SOON)] == [1, 1]
    assert (patron.screen, patron.find("renewAll").isEnabled()) == ("account", False)
    patron.touch(f"row:{AT_RENEWAL_LIMIT.barcode}")
    refused = patron.find(f"row:{AT_RENEWAL_LIMIT.barcode}").property("row")
    assert refused["note"].startswith("Due ")
    assert Reason.TOO_MANY_RENEWALS.sentence in refused["note"]


def test_each_of_200_loans_can_be_reached_and_renewed(open_kiosk, library):
    patron = open_kiosk()
    patron.open_account("loans", BOOKWORM)
    assert "Loans (200)" in patron.text()
    last = patron.kiosk.account.loans.rows.keys[-1]
    patron.touch(f"renew:{last}")
    patron.settle()
    assert [sent.item for sent in library.received("RenewItem")] == [last]
    patron.touch("renewAll")
    patron.see("199 items renewed.")
    assert {loan.renewals for loan in library.patrons[BOOKWORM.card].loans.values()} == {1}


def test_leaving_stops_a_long_run_of_renewals(patron, demo_server, library):
    patron.open_account("loans", BOOKWORM)
    gate = demo_server.faults.add("gate-before", service="RenewItem")
    patron.touch("renewAll")
    patron.wait(gate.reached.is_set)
    patron.scan(NEWCOMER.card)
    gate.release()
    patron.settle()
    assert len(library.received("RenewItem")) == 1


def test_holds_are_listed_moved_cancelled_and_placed(open_kiosk, library):
    patron = open_kiosk(screen=BRANCHES)
    patron.open_account("holds")
    ready, waiting = patron.rows()
    assert (READY_HOLD.title in ready, "Ready to collect until" in ready) == (True, True)
    assert (WANTED.title in waiting, "Number 1 in the queue" in waiting) == (True, True)

    [hold] = library.items[WANTED.barcode].holds
    patron.touch(f"move:{hold.id}")
    patron.touch("yes")
    patron.see("Collect at Riverside")
    assert [each.pickup for each in library.items[WANTED.barcode].holds] == ["RIVER"]

    patron.touch(f"cancel:{hold.id}")
    patron.touch("no")
    assert library.items[WANTED.barcode].holds
    patron.touch(f"cancel:{hold.id}")
    patron.touch("yes")
    patron.see("Your hold is cancelled.")
    assert not library.items[WANTED.barcode].holds

    patron.touch("placeHold")
    patron.scan_items(BOOK)
    assert "Hold placed" in patron.rows()[0]
    assert library.borrower(BOOK.barcode) is None
    patron.touch("account")
    patron.see(BOOK.title)
    assert WANTED.title not in patron.text()


def test_fees_are_itemised(patron):
    patron.open_account("fees")
    fine, card = (set(row.splitlines()) for row in patron.rows())
    assert fine > {"Overdue fine", "$2.50"}
    assert card > {"Replacement card", "$1.00"}
    assert "You owe $3.50." in patron.text()


def test_what_the_system_cannot_do_is_not_offered(open_kiosk, terminal):
    profile = unable_to("renew pay place_holds change_holds cancel_holds")
    patron = open_kiosk(library=profile, terminal=terminal, screen=BRANCHES)
    patron.open_account("loans")
    assert "Renew" not in patron.text()
    patron.touch("tab:holds")
    assert READY_HOLD.title in patron.text()
    assert not any(words in patron.text() for words in ("Cancel", "Change", "Place a hold"))
    patron.touch("tab:fees")
    assert not any(map(patron.offers, ("pay", "print")))
    patron.scan_items(DUE_SOON)
    assert "You already have this item." in patron.text()
    assert not patron.kiosk.questions.asking


@pytest.mark.parametrize("goal", ["borrow", "account"])
def test_a_library_without_pins_signs_in_by_card_alone(open_kiosk, goal):
    patron = open_kiosk(library="card_only_sign_in = true")
    patron.touch(goal)
    patron.scan("29999999999999")
    patron.see(Reason.WRONG_CARD_OR_PIN.sentence)
    patron.scan(REGULAR.card)
    patron.reach(goal)
