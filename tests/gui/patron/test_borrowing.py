import pytest
from PySide6.QtCore import QObject

from kiosk.circulation.model.refusals import Reason
from kiosk.demo.books.catalogue import (
    BLOCKED,
    DUE_SOON,
    EXPIRED,
    MARKUP_TITLE,
    NEWCOMER,
    OTHER_BRANCH,
    PLAIN_ITEMS,
    REFERENCE,
    REGULAR,
    RENTAL,
    RESTRICTED,
    WANTED,
)
from kiosk.gui.demo.robot import bounds
from tests.support.window import python, table

BOOK, SECOND, THIRD = PLAIN_ITEMS[:3]


def test_card_pin_scan_scan_and_one_tap(patron, library):
    patron.scan(NEWCOMER.card)
    assert (patron.screen, library.received("LookupUser")) == ("pin", [])
    patron.enter_pin(NEWCOMER.pin)
    patron.reach("borrow")
    patron.scan_items(BOOK, SECOND)
    patron.finish()
    assert "2 items borrowed" in patron.text()
    assert list(library.patrons[NEWCOMER.card].loans) == [BOOK.barcode, SECOND.barcode]
    # With no receipt to choose, the summary goes by itself.
    assert patron.kiosk.session.linger.isActive()
    patron.kiosk.session.linger.start(0)
    patron.reach("welcome")


def test_an_item_appears_before_the_library_answers(patron, demo_server):
    patron.sign_in()
    gate = demo_server.faults.add("gate-before", service="CheckOutItem")
    patron.scan(BOOK.barcode)
    assert patron.rows() == [f"Item {BOOK.barcode}\nOne moment…"]
    patron.touch("finish")
    assert patron.screen == "borrow"
    gate.release()
    patron.see("1 item borrowed")


def test_the_newest_item_is_on_top_and_in_sight_with_its_date(patron, library):
    patron.sign_in()
    patron.scan_items(*PLAIN_ITEMS[1:])
    patron.touch("scrollDown")
    patron.scan_items(BOOK)
    due = library.loans[BOOK.barcode].due.astimezone(patron.config.timezone)
    assert patron.rows()[0].startswith(f"{BOOK.title}\nBorrowed. Due {due:%A, %B} {due.day}")
    assert PLAIN_ITEMS[-1].title in patron.rows()[1]


def test_a_loan_and_a_refusal_differ_in_words_icon_and_sound(patron):
    patron.sign_in()
    patron.scan_items(REFERENCE)
    patron.wait(lambda: patron.sounds[-1:] == ["problem"])
    assert patron.rows() == [f"{REFERENCE.title}\nNot borrowed\n{Reason.NOT_FOR_LOAN.sentence}"]
    patron.scan_items(BOOK)
    patron.wait(lambda: patron.sounds[-1] == "ok")
    cards = (patron.find(f"row:checkout:{item.barcode}") for item in (BOOK, REFERENCE))
    assert [card.property("row")["icon"] for card in cards] == ["check", "cross"]
    patron.finish()
    assert REFERENCE.title in patron.rows()[0]


def test_a_second_scan_sends_nothing(patron, library):
    patron.sign_in()
    patron.scan_items(BOOK, BOOK, SECOND)
    sent = len(library.received())
    patron.scan_items(BOOK)
    assert "You have already scanned this item." in patron.text()
    assert [row.splitlines()[0] for row in patron.rows()] == [BOOK.title, SECOND.title]
    assert (len(library.received()), len(library.received("CheckOutItem"))) == (sent, 2)


@pytest.mark.parametrize(("answer", "renewals"), [("yes", 1), ("no", 0)])
def test_an_item_that_the_patron_has_is_renewed_only_by_a_tap(patron, library, answer, renewals):
    patron.sign_in()
    patron.scan_items(DUE_SOON, DUE_SOON)
    assert "Renew it instead?" in patron.text(patron.front())
    assert library.loans[DUE_SOON.barcode].renewals == 0
    patron.touch(answer)
    patron.settle()
    assert library.loans[DUE_SOON.barcode].renewals == renewals
    assert not patron.kiosk.questions.asking


def test_a_fee_and_a_condition_are_each_asked_for_in_turn(patron, library):
    patron.sign_in(NEWCOMER)
    patron.scan_items(RENTAL, RESTRICTED)
    assert "This costs $1.50, which will be added to your account." in patron.text(patron.front())
    patron.touch("yes")
    patron.settle()
    assert "No Reproduction" in patron.text(patron.front())
    patron.touch("no")
    assert "Not borrowed\nPlease leave it here." in patron.rows()[0]
    assert list(library.patrons[NEWCOMER.card].loans) == [RENTAL.barcode]
    assert library.balance(NEWCOMER.card) == 150


def test_a_double_tap_does_not_answer_the_next_question(patron, library):
    patron.sign_in(NEWCOMER)
    patron.scan_items(RENTAL, RESTRICTED)
    patron.draw()
    # However slow this machine is, the two taps count as one double tap.
    patron.window.view.findChild(QObject, "doubleTap").setProperty("interval", 60_000)
    point = bounds(patron.find("yes")).center()
    patron.tap(point)
    patron.tap(point)
    patron.settle()
    assert list(library.patrons[NEWCOMER.card].loans) == [RENTAL.barcode]
    assert patron.kiosk.questions.asking


@pytest.mark.parametrize(
    ("who", "reason"), [(BLOCKED, Reason.PATRON_BLOCKED), (EXPIRED, Reason.CARD_EXPIRED)]
)
def test_a_barred_card_is_told_why_and_is_not_offered_a_loan(patron, library, who, reason):
    patron.sign_in(who)
    assert reason.sentence in patron.text()
    assert (patron.screen, patron.offers("borrow")) == ("account", False)
    patron.scan_items(BOOK)
    assert "Not borrowed" in patron.rows()[0]
    assert not library.received("CheckOutItem")


def test_markup_in_a_title_stays_text(patron):
    patron.sign_in()
    patron.scan_items(MARKUP_TITLE)
    title = patron.find("catalogueText", patron.find(f"row:checkout:{MARKUP_TITLE.barcode}"))
    with_tags = title.property("contentWidth")
    assert title.property("text") == MARKUP_TITLE.title
    title.setProperty("text", MARKUP_TITLE.title.replace("<b>", "").replace("</b>", ""))
    patron.draw()
    assert title.property("contentWidth") < with_tags


def test_each_return_names_its_bin(open_kiosk, library):
    patron = open_kiosk(screen='bins = { hold = "Red box" }')
    patron.touch("return")
    for item, words in (
        (WANTED, "Returned. Put it here: Red box"),
        (OTHER_BRANCH, "Returned. Put it in the transit bin"),
        (DUE_SOON, "Returned. Put it in the shelving bin"),
        (BOOK, Reason.NOT_ON_LOAN.sentence),
    ):
        patron.scan_items(item)
        assert words in patron.rows()[0]
    assert len(library.returns) == 3


def test_an_item_at_the_wrong_moment_gets_a_hint_and_sends_nothing(patron, library):
    patron.scan_items(BOOK)
    assert "To borrow, scan your card first. To return, touch Return." in patron.text()
    patron.scan(REGULAR.card)
    patron.scan_items(BOOK)
    assert "Enter your PIN first" in patron.text()
    assert BOOK.barcode not in {sent.item for sent in library.received()}


def test_a_refused_renewal_does_not_stop_the_item_being_borrowed(open_kiosk, library):
    patron = open_kiosk(library="overrides = { list_loans = false }")
    patron.open_account("fees")
    patron.touch("renewByScan")
    patron.scan_items(BOOK)
    assert "Not renewed" in patron.rows()[0]
    patron.touch("borrow")
    patron.scan_items(BOOK)
    assert library.borrower(BOOK.barcode) == REGULAR.card


def security(folder, status):
    record = f"open(sys.argv[1], 'a').write(sys.argv[2] + '\\n'); sys.exit({status})"
    commands = {
        name: python(record, folder / name, "{item}") for name in ("desensitise", "resensitise")
    }
    return table("security", commands)


def test_tags_follow_loans_and_returns(open_kiosk, tmp_path):
    patron = open_kiosk(more=security(tmp_path, 0))
    patron.sign_in()
    patron.scan_items(BOOK, REFERENCE)
    patron.leave()
    patron.touch("return")
    patron.scan_items(DUE_SOON)
    assert (tmp_path / "desensitise").read_text().split() == [BOOK.barcode]
    assert (tmp_path / "resensitise").read_text().split() == [DUE_SOON.barcode]


@pytest.mark.parametrize(("can_undo", "verdict"), [("true", "Not borrowed"), ("false", "Borrowed")])
def test_a_tag_that_is_not_released_sends_the_patron_to_the_desk(
    open_kiosk, library, tmp_path, can_undo, verdict
):
    patron = open_kiosk(more=security(tmp_path, 1), library=f"overrides = {{ undo = {can_undo} }}")
    patron.sign_in()
    patron.scan_items(BOOK)
    patron.wait(lambda: patron.sounds[-1:] == ["problem"])
    [row] = patron.rows()
    assert row.startswith(f"{BOOK.title}\n{verdict}")
    assert Reason.SECURITY_FAILED.sentence in row
    assert (BOOK.barcode in library.loans) == (verdict == "Borrowed")
    assert not library.received("CheckInItem")
    patron.finish()
    assert patron.rows()[0] == row
