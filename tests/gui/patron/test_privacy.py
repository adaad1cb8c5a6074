"""Idle visits end, and nothing of one patron is left for the next."""

import gc

import pytest

from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.visits import Visit
from kiosk.demo.books.catalogue import NEWCOMER, PLAIN_ITEMS, REGULAR, RENTAL, DemoPatron
from kiosk.gui.demo.robot import bounds, evaluate, visible_items

BOOK = PLAIN_ITEMS[0]


def do_nothing(patron):
    """Runs the idle timer out."""
    assert patron.kiosk.idle.idle_timer.isActive()
    patron.kiosk.idle.idle_timer.start(0)
    patron.wait(lambda: patron.front().objectName() == "idleWarning")


def ignore_the_warning(patron):
    patron.kiosk.idle.countdown.start(0)
    patron.reach("welcome")


@pytest.mark.parametrize(
    "open_dialog",
    [lambda patron: patron.scan_items(RENTAL), lambda patron: patron.touch("access")],
    ids=["a question", "the settings"],
)
def test_the_warning_is_shown_and_sounded_over_any_dialog(patron, library, open_dialog):
    patron.sign_in()
    page = patron.front()
    open_dialog(patron)
    assert patron.front() is not page
    assert patron.kiosk.idle.idle_timer.interval() == 45_000
    warnings = []
    patron.kiosk.idle.warned.connect(lambda: warnings.append(patron.text(patron.front())))
    do_nothing(patron)
    assert "this screen clears in 20 seconds" in warnings[0]
    patron.wait(lambda: "warning" in patron.sounds)
    ignore_the_warning(patron)
    assert patron.offers("return")
    assert library.borrower(RENTAL.barcode) is None


def test_a_touch_or_a_key_answers_the_warning(patron):
    patron.sign_in()
    finish = bounds(patron.find("finish")).bottomRight() - bounds(patron.find("finish")).topLeft()
    under_the_warning = bounds(patron.find("finish")).topLeft() + finish * 0.9
    for answer in (
        lambda: patron.touch("stay"),
        lambda: patron.tap(under_the_warning),
        lambda: patron.press("#"),
        lambda: patron.press("5"),
    ):
        do_nothing(patron)
        answer()
        patron.wait(lambda: not patron.kiosk.idle.seconds_left)
        assert patron.screen == "borrow"


def test_no_warning_follows_a_visit(patron):
    patron.sign_in()
    do_nothing(patron)
    patron.touch("leave")
    idle = patron.kiosk.idle
    assert patron.screen == "welcome"
    assert not (idle.idle_timer.isActive())
    assert not (idle.countdown.isActive())
    assert not (idle.seconds_left)


def test_signing_out_clears_the_patron_the_language_and_the_settings(open_kiosk):
    patron = open_kiosk()
    before = patron.picture()
    patron.touch("language:ar")
    patron.touch("access")
    for name in ("contrast", "reach", "speech", "text:200", "close"):
        patron.touch(name)
    visitor = DemoPatron(REGULAR.card, REGULAR.name)
    patron.sign_in(visitor)
    patron.scan_items(BOOK)
    patron.leave()
    assert patron.picture() == before
    assert not patron.kiosk.access.speech
    gc.collect()
    visits = [each for each in gc.get_objects() if type(each) is Visit]
    assert not [visit for visit in visits if visit.references & references(patron)]
    patron.sign_in(NEWCOMER)
    assert not patron.rows()


def references(patron):
    return {entry.reference for entry in patron.station.journal.everything()}


def test_settings_left_at_the_welcome_screen_are_cleared_too(patron):
    patron.touch("language:de")
    do_nothing(patron)
    patron.kiosk.idle.countdown.start(0)
    patron.see("Welcome")


@pytest.mark.parametrize("item", [BOOK, RENTAL], ids=["a loan", "a question"])
def test_a_late_reply_does_not_reach_the_next_visit(patron, demo_server, library, item):
    patron.sign_in()
    gate = demo_server.faults.add("gate-after", service="CheckOutItem")
    patron.scan(item.barcode)
    patron.wait(gate.reached.is_set)
    patron.scan(NEWCOMER.card)
    patron.enter_pin(NEWCOMER.pin)
    gate.release()
    patron.see(f"Hello, {NEWCOMER.name}")
    patron.settle()
    assert not (patron.rows())
    assert not (patron.kiosk.questions.asking)
    assert not library.patrons[NEWCOMER.card].loans
    assert (library.borrower(BOOK.barcode) == REGULAR.card) == (item is BOOK)


def test_a_late_sign_in_signs_nobody_in(patron, demo_server, library):
    gate = demo_server.faults.add("gate-after", service="LookupUser")
    patron.scan(REGULAR.card)
    patron.enter_pin(REGULAR.pin)
    patron.wait(gate.reached.is_set)
    patron.scan(BOOK.barcode)
    patron.touch("back")
    gate.release()
    patron.settle()
    assert (patron.screen, patron.kiosk.session.visit) == ("welcome", None)
    assert library.borrower(BOOK.barcode) is None


def test_a_wrong_card_and_a_wrong_pin_look_the_same(patron):
    pictures = []
    for card, pin in ((REGULAR.card, "9999"), ("29999999999999", REGULAR.pin)):
        patron.scan(card)
        pictures.append(patron.picture())
        patron.enter_pin(pin)
        patron.see(Reason.WRONG_CARD_OR_PIN.sentence)
        pictures.append(patron.picture())
        patron.touch("back")
    assert pictures[:2] == pictures[2:]


def test_the_complaint_goes_with_the_next_key_and_the_keypad_stays_put(patron):
    patron.scan(REGULAR.card)
    patron.enter_pin("9999")
    patron.see(Reason.WRONG_CARD_OR_PIN.sentence)
    patron.picture()
    place = bounds(patron.find("key:2"))
    patron.touch("key:1")
    assert Reason.WRONG_CARD_OR_PIN.sentence not in patron.text()
    assert bounds(patron.find("key:2")) == place


def test_a_password_from_the_screen_s_keyboard_is_never_shown_or_kept(patron, library, tmp_path):
    who = library.add_patron(DemoPatron("20000000000099", "Pat Invented", pin="Qz7#xw"))
    patron.scan(who.card)
    for key in ("letters", "shift", "Q", "z", "7", "symbols", "#", "symbols", "x", "w"):
        patron.touch(f"key:{key}")
    assert patron.text(patron.find("field")) == "●" * 6
    names = (evaluate(item, "Accessible.name") for item in visible_items(patron.find("field")))
    assert who.pin not in " ".join(names)
    patron.touch("submit")
    patron.reach("borrow")
    assert patron.kiosk.typing.text == ""
    patron.close()
    files = [path for path in tmp_path.rglob("*") if path.is_file()]
    assert not [path for path in files if who.pin.encode() in path.read_bytes()]
