"""Nothing lands on the wrong card, with no pattern in the config. All scans are real key events."""

import pytest
from PySide6.QtCore import Qt

from kiosk.circulation.model.states import State
from kiosk.demo.books.catalogue import NEWCOMER, PLAIN_ITEMS, REGULAR, DemoItem, DemoPatron
from tests.support.window import CARDS

BOOK, SECOND, THIRD = PLAIN_ITEMS[:3]
UPC = "025192354427"
OLD_CARD = DemoPatron("D00451234", "Lee Oldcard")
BOTH = f"{CARDS}\nitem_pattern = '3[0-9]{{13}}'"
ENTER = Qt.Key.Key_Return


@pytest.fixture
def patron(open_kiosk):
    return open_kiosk(scanner="")


def recorded(patron):
    patron.settle()
    entries = patron.station.journal.everything()
    return [(e.card, e.item) for e in entries if e.state is not State.REFUSED]


def go_offline(patron, demo_server):
    demo_server.stop()
    patron.station.probe()


def wait_for_warning(patron):
    patron.kiosk.idle.idle_timer.start(0)
    patron.wait(lambda: patron.front().objectName() == "idleWarning")


@pytest.mark.parametrize("is_offline", [False, True])
@pytest.mark.parametrize("screen", ["borrow", "return"])
def test_the_next_patron_s_card_is_a_card(patron, demo_server, is_offline, screen):
    patron.sign_in()
    if screen == "return":
        patron.touch("return")
    if is_offline:
        go_offline(patron, demo_server)
    for code in (NEWCOMER.card, BOOK.barcode):
        patron.send_burst(code)
    patron.see("Enter your PIN first")
    assert REGULAR.name not in patron.text()
    assert recorded(patron) == []


@pytest.mark.parametrize("scanner", ["", CARDS, BOTH], ids=["no pattern", "one", "both"])
def test_a_card_of_another_style_is_asked_about_and_later_scans_wait(open_kiosk, library, scanner):
    patron = open_kiosk(scanner=scanner)
    library.add_patron(OLD_CARD)
    patron.sign_in()
    patron.scan(OLD_CARD.card)
    patron.see("Did you scan a library card?")
    assert OLD_CARD.card not in patron.text()
    patron.scan(BOOK.barcode)
    patron.touch("yes" if scanner == BOTH else "choice:0")
    patron.see("Enter your PIN first")
    assert recorded(patron) == []
    patron.enter_pin(OLD_CARD.pin)
    patron.reach("borrow")
    patron.scan_items(BOOK)
    assert library.borrower(BOOK.barcode) == OLD_CARD.card

    patron.sign_in()
    patron.scan(OLD_CARD.card)
    assert patron.screen == "pin"


@pytest.mark.parametrize("is_left", [False, True])
def test_scans_that_wait_for_an_answer_go_nowhere_without_one(patron, is_left):
    patron.sign_in()
    patron.scan(OLD_CARD.card)
    patron.scan(BOOK.barcode)
    if is_left:
        wait_for_warning(patron)
        patron.touch("stay")
    patron.touch("choice:1" if is_left else "no")
    assert recorded(patron) == []


def test_offline_a_pile_with_new_labels_is_one_question(patron, demo_server):
    patron.sign_in()
    go_offline(patron, demo_server)
    for code in ("bk0071", "bk0072", BOOK.barcode):
        patron.scan(code)
    assert recorded(patron) == []
    patron.touch("choice:1")
    patron.see("3 items")
    assert [item for _, item in recorded(patron)] == ["bk0071", "bk0072", BOOK.barcode]


def test_online_the_library_is_asked_and_not_the_patron(patron, demo_server, library):
    library.add_item(DemoItem("bk0071", "An old label"))
    patron.sign_in()
    gate = demo_server.faults.add("gate-before", service="LookupItem")
    patron.send_burst("bk0071")
    patron.see("One moment")
    patron.touch("finish")
    gate.release()
    patron.see("An old label")
    assert library.borrower("bk0071") == REGULAR.card


def test_what_was_scanned_to_be_borrowed_is_not_returned(patron, demo_server, library):
    library.add_item(DemoItem("bk0071", "An old label"))
    patron.sign_in()
    gate = demo_server.faults.add("gate-before", service="LookupItem")
    patron.send_burst("bk0071")
    patron.touch("return")
    gate.release()
    patron.see("That scan was not taken.")
    assert not list(patron.station.journal.everything())


def test_the_idle_warning_hides_the_page_and_takes_no_scan(patron):
    patron.sign_in()
    patron.scan_items(BOOK)
    wait_for_warning(patron)
    assert not any(words in patron.text() for words in (REGULAR.name, BOOK.title))
    patron.scan(SECOND.barcode)
    patron.press(SECOND.barcode, ENTER)
    patron.send_burst(SECOND.barcode[:2], None)
    patron.wait(lambda: not patron.window.services.keys.is_holding)
    patron.send_burst(SECOND.barcode[2:], after_ms=300)
    assert patron.kiosk.idle.seconds_left
    assert patron.kiosk.idle.has_refused_scan
    assert recorded(patron) == [(REGULAR.card, BOOK.barcode)]
    patron.touch("stay")
    patron.scan_items(THIRD)
    assert "2 items" in patron.text()


def test_another_card_at_the_warning_ends_the_visit_once_it_is_answered(patron):
    patron.sign_in()
    wait_for_warning(patron)
    patron.scan(NEWCOMER.card)
    assert patron.kiosk.idle.seconds_left
    patron.touch("stay")
    patron.scan(BOOK.barcode)
    assert (patron.screen, recorded(patron)) == ("pin", [])


def test_a_card_at_the_warning_of_a_finished_visit_begins_the_next(patron):
    patron.sign_in()
    patron.scan_items(BOOK)
    patron.finish()
    wait_for_warning(patron)
    patron.scan(NEWCOMER.card)
    assert (patron.screen, patron.kiosk.idle.seconds_left) == ("pin", 0)


@pytest.mark.parametrize(("place", "pause_ms"), [(2, 80), (1, 80), (9, 700)])
def test_a_broken_scan_is_joined(patron, demo_server, place, pause_ms):
    def stumble(code):
        patron.send_burst(code[:place], None)
        patron.wait(lambda: not patron.window.services.keys.is_holding)
        patron.send_burst(code[place:], after_ms=pause_ms)
        patron.settle()

    stumble(REGULAR.card)
    stumble(BOOK.barcode)
    patron.enter_pin(REGULAR.pin)
    patron.reach("borrow")
    go_offline(patron, demo_server)
    stumble(BOOK.barcode)
    assert recorded(patron) == [(REGULAR.card, BOOK.barcode)]


@pytest.mark.parametrize("scanner", ["", BOTH], ids=["no pattern", "both"])
@pytest.mark.parametrize("screen", ["borrow", "return"])
def test_offline_what_is_no_item_is_refused_to_the_end(open_kiosk, demo_server, scanner, screen):
    patron = open_kiosk(scanner=scanner)
    patron.sign_in()
    if screen == "return":
        patron.touch("return")
    go_offline(patron, demo_server)
    patron.scan(UPC)
    patron.scan(BOOK.barcode[1:])
    patron.touch("no")
    patron.scan_items(SECOND)
    assert f"2 items not {screen}ed" in patron.text()
    patron.finish()
    assert "Thank you" not in patron.text()
    assert "That is the publisher's barcode." in patron.text()
    assert [entry.item for entry in patron.station.journal.everything()] == [SECOND.barcode]


def test_a_loan_and_its_return_in_another_case_are_one_item(patron, demo_server, library):
    library.add_item(DemoItem("BK0071", "An old label"))
    patron.sign_in()
    patron.scan("BK0071")
    patron.scan("bk 0071")
    patron.see("You have already scanned this item.")
    assert recorded(patron) == [(REGULAR.card, "BK0071")]


@pytest.mark.parametrize("password", ["Tea/pot9", "12/34", "a-b+c*d#e", "jo19851985"])
@pytest.mark.parametrize("typing", ["number pad", "keyboard", "machine"])
def test_no_key_of_a_password_is_a_command_or_is_shown(patron, library, password, typing):
    library.add_patron(DemoPatron("20000000000077", "Pat Password", pin=password))
    patron.scan("20000000000077")
    if typing == "number pad":
        patron.press(password)
    elif typing == "keyboard":
        for character in password:
            patron.send_burst(character, None)
        patron.wait(lambda: not patron.window.services.keys.is_holding)
    if typing == "machine":
        patron.send_burst(password)
    else:
        assert "●" * len(password) in patron.text()
        patron.press(ENTER)
    patron.reach("borrow")


def test_with_speech_on_a_sign_is_still_part_of_a_password(patron):
    patron.press("*")
    patron.scan(REGULAR.card)
    patron.press("12#ab")
    assert "●" * 5 in patron.text()


def test_a_known_short_card_is_not_the_last_card_s_pin(patron, library):
    library.add_patron(short := DemoPatron("100234", "Lee Short"))
    patron.sign_in(short)
    patron.touch("finish")
    patron.scan(REGULAR.card)
    patron.sign_in(short)
    assert short.name in patron.text()


def test_where_a_card_alone_signs_in_a_pin_is_not_an_item(open_kiosk):
    patron = open_kiosk(
        scanner="", library="card_only_sign_in = true\noverrides = { check_pins = false }"
    )
    patron.scan(REGULAR.card)
    patron.reach("borrow")
    patron.press("104821", ENTER)
    assert "No PIN is needed." in patron.text()
    assert not list(patron.station.journal.everything())


def test_a_secret_that_is_typed_again_while_the_first_is_checked(patron, demo_server):
    gate = demo_server.faults.add("gate-before", service="LookupUser")
    patron.scan(REGULAR.card)
    patron.press("1", ENTER, "Tea/pot9")
    assert (patron.screen, "pot9" in patron.text()) == ("pin", False)
    gate.release()


@pytest.mark.parametrize("scanner", ["", CARDS])
def test_a_pin_that_is_typed_where_none_is_wanted_goes_nowhere(open_kiosk, library, scanner):
    patron = open_kiosk(scanner=scanner)
    patron.sign_in()
    patron.press("8642", ENTER)
    patron.touch("no")
    patron.settle()
    assert "8642" not in patron.text()
    assert "8642" not in {sent.item for sent in library.received()}
    assert not list(patron.station.journal.everything())


def test_a_card_number_may_have_a_hyphen(patron):
    patron.touch("borrow")
    for character in "12-3/4":
        patron.send_burst(character, None)
    patron.see("12-3/4")
