import os
import sys

import pytest
from PySide6.QtCore import QCoreApplication, QEvent, Qt
from PySide6.QtGui import QKeyEvent

from kiosk.circulation.model.refusals import Reason
from kiosk.demo.books.catalogue import (
    DUE_SOON,
    LEADING_ZEROS,
    NEWCOMER,
    PLAIN_ITEMS,
    REGULAR,
    RENTAL,
)
from tests.support.window import CARDS

BOOK = PLAIN_ITEMS[0]
BARCODES = [item.barcode for item in PLAIN_ITEMS]


def lent(library):
    return list(library.patrons[NEWCOMER.card].loans)


@pytest.mark.parametrize("ending", [Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Tab])
def test_a_scan_is_caught_whatever_has_the_focus(patron, library, ending):
    patron.press("++")
    assert patron.focus.objectName() == "return"
    patron.scan(NEWCOMER.card, ending)
    patron.enter_pin(NEWCOMER.pin)
    patron.reach("borrow")
    patron.press("+++")
    assert patron.focus.objectName() == "finish"
    patron.scan(BOOK.barcode, ending)
    patron.touch("access")
    patron.scan(LEADING_ZEROS.barcode, ending)
    patron.settle()
    assert (patron.screen, lent(library)) == ("borrow", [BOOK.barcode, LEADING_ZEROS.barcode])


def test_scans_that_outrun_the_library_are_all_checked_out_in_order(patron, demo_server, library):
    gate = demo_server.faults.add("gate-before", service="LookupUser")
    patron.scan(NEWCOMER.card)
    patron.enter_pin(NEWCOMER.pin)
    for barcode in BARCODES[:3]:
        patron.scan(barcode)
    slow_loans = demo_server.faults.add("gate-before", service="CheckOutItem")
    gate.release()
    patron.wait(slow_loans.reached.is_set)
    for barcode in BARCODES[3:]:
        patron.scan(barcode)
    slow_loans.release()
    patron.settle()
    assert lent(library) == BARCODES
    assert "8 items" in patron.text()


def test_a_scan_under_a_question_does_not_answer_it(patron, library):
    patron.sign_in(NEWCOMER)
    patron.scan_items(RENTAL)
    patron.press("++")
    patron.scan_items(BOOK)
    assert (lent(library), patron.kiosk.questions.asking) == ([BOOK.barcode], True)


def test_a_scanner_on_an_azerty_layout(patron, library):
    def as_azerty(digits):
        return digits.translate(str.maketrans("1234567890", "&é\"'(-è_çà"))

    patron.scan(as_azerty(NEWCOMER.card))
    patron.enter_pin(NEWCOMER.pin)
    for barcode in BARCODES:
        patron.scan(as_azerty(barcode))
    patron.settle()
    assert lent(library) == BARCODES


def test_a_scanner_as_slow_as_a_person(patron, library):
    patron.sign_in(NEWCOMER)
    patron.press(BOOK.barcode, Qt.Key.Key_Return)
    patron.settle()
    assert (patron.screen, lent(library)) == ("borrow", [BOOK.barcode])


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_serial_scanner(open_kiosk, library, tmp_path):
    name = tmp_path / "scanner"
    patron = open_kiosk(scanner=f"{CARDS}\nserial_port = '{name}'")
    patron.wait(lambda: patron.station.status().alerts)
    cable, port = os.openpty()
    name.symlink_to(os.ttyname(port))
    os.close(port)
    with os.fdopen(cable, "wb", 0) as scanner:
        patron.wait(lambda: not patron.station.status().alerts)
        scanner.write(f"{NEWCOMER.card}\r\n".encode())
        patron.enter_pin(NEWCOMER.pin)
        scanner.write(f"{BARCODES[0]}\r{BARCODES[1]}\r".encode())
        patron.see("2 items")
    assert lent(library) == BARCODES[:2]


def test_the_config_cleans_scans_and_typed_cards(open_kiosk, library):
    patron = open_kiosk(scanner=f"{CARDS}\nprefix = ']F'\nremove_codabar_letters = true")
    patron.scan(f"]FA{NEWCOMER.card}B")
    patron.enter_pin(NEWCOMER.pin)
    patron.scan(f"]FC{BOOK.barcode}D")
    patron.settle()
    assert lent(library) == [BOOK.barcode]


def test_an_isbn_and_a_misread_get_hints_and_send_nothing(patron, library):
    patron.sign_in()
    patron.scan("9780000000002")
    assert "That is the publisher's barcode." in patron.text()
    patron.scan("7" * 300)
    assert Reason.BAD_BARCODE.sentence in patron.text()
    assert "2 items not borrowed" in patron.text()
    assert not (library.received("CheckOutItem"))


def test_with_no_patterns_the_screen_tells_cards_from_items(open_kiosk, library):
    patron = open_kiosk(scanner="")
    patron.sign_in(NEWCOMER)
    patron.scan(NEWCOMER.card)
    patron.scan_items(BOOK)
    assert len(patron.rows()) == 1
    patron.finish()
    patron.scan_items(BOOK)
    assert patron.screen == "summary"
    patron.scan(REGULAR.card)
    assert patron.screen == "pin"
    patron.touch("back")
    patron.touch("return")
    patron.scan_items(DUE_SOON)
    assert (lent(library), library.borrower(DUE_SOON.barcode)) == ([BOOK.barcode], None)


def test_a_key_that_is_held_down_chooses_once(patron):
    patron.sign_in()
    held = QKeyEvent(
        QEvent.Type.KeyPress, Qt.Key.Key_Enter, Qt.KeyboardModifier.NoModifier, "\r", True
    )
    QCoreApplication.sendEvent(patron.window.view, held)
    assert patron.screen == "borrow"
