"""Nothing moves under a finger, and a slip of one presses nothing new."""

import pytest
from PySide6.QtCore import QObject, QPointF, Qt

from kiosk.demo.books.catalogue import PLAIN_ITEMS, REGULAR
from kiosk.gui.demo.robot import bounds
from tests.gui.patron.test_receipts import printer  # noqa: F401
from tests.support.inspection import buttons_of

BOOK = PLAIN_ITEMS[0]
ENTER = Qt.Key.Key_Enter


def positions(patron):
    patron.picture()
    return {button.objectName(): bounds(button) for button in buttons_of(patron)}


def be_quick(patron):
    """However slow this machine is, what follows counts as one double tap."""
    patron.window.view.findChild(QObject, "doubleTap").setProperty("interval", 60_000)


def tap_twice(patron, name):
    area = positions(patron)[name]
    be_quick(patron)
    for point in (area.center(), area.center() + QPointF(0.3 * area.width(), 0)):
        patron.tap(point)
        patron.picture()


@pytest.mark.parametrize(
    "go_there",
    [
        lambda patron: patron.touch("language:de"),
        lambda patron: patron.open_account("holds"),
        lambda patron: (patron.touch("return"), patron.scan_items(BOOK)),
    ],
    ids=["welcome", "account", "return"],
)
def test_an_outage_takes_buttons_away_and_moves_none(open_kiosk, demo_server, go_there):
    patron = open_kiosk(offline='cards = "none"')
    go_there(patron)
    before = positions(patron)
    demo_server.stop()
    patron.station.probe()
    patron.wait(lambda: patron.find("offline"))
    after = positions(patron)
    assert after.keys() < before.keys()
    assert after == {name: before[name] for name in after}


def test_the_receipt_s_notice_leaves_done_where_it_was(printer, open_kiosk):  # noqa: F811
    patron = open_kiosk(more=printer.table)
    patron.sign_in()
    patron.scan_items(BOOK)
    patron.finish()
    before = positions(patron)["done"]
    patron.touch("print")
    patron.see("Please take your receipt.")
    assert positions(patron)["done"] == before


def test_a_second_tap_on_finish_leaves_the_summary(patron):
    patron.sign_in()
    patron.scan_items(BOOK)
    tap_twice(patron, "finish")
    assert patron.screen == "summary"


def test_so_does_one_that_comes_just_after_a_slow_library_s_answer(patron, demo_server):
    patron.sign_in()
    gate = demo_server.faults.add("gate-before", service="CheckOutItem")
    patron.scan(BOOK.barcode)
    patron.draw()
    point = bounds(patron.find("finish")).center()
    patron.tap(point)
    guard = patron.window.view.findChild(QObject, "doubleTap")
    patron.wait(lambda: not guard.property("running"))
    be_quick(patron)
    gate.release()
    patron.see("1 item borrowed")
    patron.tap(point)
    assert patron.screen == "summary"


def test_a_double_tap_beside_the_idle_warning_does_not_press_what_it_hid(patron):
    patron.sign_in()
    patron.scan_items(BOOK)
    point = positions(patron)["finish"].bottomRight() - QPointF(15, 15)
    patron.kiosk.idle.warn()
    be_quick(patron)
    for _ in range(2):
        patron.tap(point)
    assert (patron.screen, patron.kiosk.idle.seconds_left) == ("borrow", 0)


def test_a_second_tap_types_nothing_on_a_keyboard_that_has_just_come_up(patron):
    patron.scan(REGULAR.card)
    tap_twice(patron, "key:1")
    assert patron.kiosk.typing.text == "11"
    tap_twice(patron, "key:letters")
    assert (patron.kiosk.typing.letters, patron.kiosk.typing.text) == (True, "11")


def test_a_second_enter_ends_neither_the_visit_nor_the_summary(patron):
    be_quick(patron)
    patron.scan(REGULAR.card)
    patron.press(REGULAR.pin, ENTER)
    patron.reach("borrow")
    patron.press(ENTER)
    assert patron.screen == "borrow"
    patron.scan_items(BOOK)
    patron.press(ENTER, ENTER)
    assert patron.screen == "summary"
