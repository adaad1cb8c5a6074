import re

import pytest

from kiosk.demo.books.catalogue import DUE_SOON, NEWCOMER, PLAIN_ITEMS, REGULAR, RENTAL
from tests.gui.staff.clerk import NAME, PASSWORD

BOOK = PLAIN_ITEMS[0]


def run_out(timer):
    assert timer.isActive()
    timer.timeout.emit()


def test_there_is_no_default_account(open_station):
    clerk = open_station(account=False)
    assert "kiosk staff add NAME" in clerk.read("noAccounts")
    clerk.unlock("admin", "admin")
    assert "not right" in clerk.read("refusal")
    assert not clerk.console.shift.name


def test_a_locked_station_does_nothing_and_has_no_way_out(open_station, library, qtbot):
    clerk = open_station(unlock=False)
    with qtbot.assertNotEmitted(clerk.kiosk.staff_mode.quitRequested):
        clerk.hit("Esc", "F11", "F2", "Alt+Q", "Alt+Y")
    clerk.beep(REGULAR, BOOK)
    assert "Sign in first" in clerk.read("refusal")
    assert (clerk.screen, clerk.field("name"), clerk.entries) == ("staff", "", [])
    assert not library.received("LookupUser")


def test_wrong_passwords_lock_the_name(open_station):
    clerk = open_station(unlock=False)
    clerk.unlock(password="wrong")
    assert clerk.field("password") == ""
    for _ in range(4):
        clerk.type("wrong\n")
    clerk.type(f"{PASSWORD}\n")
    assert "locked for 15 minutes" in clerk.read("refusal")
    assert not clerk.console.shift.name


def test_a_password_manager_is_not_taken_for_a_scanner(open_station):
    clerk = open_station(unlock=False)
    clerk.type(f"{NAME.upper()}\t{PASSWORD}\n", [3] * 40)
    assert (NAME, "signed in") in clerk.acts
    assert clerk.find("barcode")


def test_a_touch_only_kiosk_lets_staff_in_and_out(open_station):
    clerk = open_station(role="patron")
    clerk.touch("staff")
    clerk.touch_keys(NAME)
    clerk.touch("key:enter")
    clerk.touch_keys("shelf-lifx")
    for name in ("erase", "e", "space", "4", "2"):
        clerk.touch(f"key:{name}")
    assert PASSWORD not in clerk.text()
    clerk.touch("key:enter")
    clerk.rest()
    assert not clerk.find("keyboard")
    clerk.beep(REGULAR)
    assert REGULAR.name in clerk.read("patron")
    clerk.touch("leave")
    clerk.reach("welcome")
    clerk.beep(NEWCOMER)
    clerk.reach("pin")
    clerk.touch("back")
    clerk.touch("staff")
    assert clerk.find("password")


@pytest.mark.parametrize("way", ["Esc", "idle"])
def test_a_kiosk_left_at_the_staff_sign_in_goes_back_to_patrons(open_station, way):
    clerk = open_station(role="patron")
    clerk.touch("staff")
    clerk.rest()
    clerk.hit("Esc") if way == "Esc" else run_out(clerk.console.lock.idle_timer)
    clerk.reach("welcome")


def test_nobody_stays_signed_in_behind_the_patrons_screens(open_station):
    clerk = open_station(role="patron")
    clerk.touch("staff")
    clerk.rest()
    clerk.unlock()
    console = clerk.console
    clerk.kiosk.sign_out()
    assert not console.shift.name
    assert not any(timer.isActive() for timer in (console.status.timer, console.lock.idle_timer))
    clerk.beep(REGULAR)
    clerk.reach("pin")


def test_the_station_locks_by_itself(open_station):
    clerk = open_station(more="[sign_in]\nstaff_idle_minutes = 0.01", unlock=False)
    clerk.console.lock.sign_in(NAME, PASSWORD)
    clerk.wait(lambda: (NAME, "signed in") in clerk.acts and not clerk.console.lock.busy)
    clerk.wait(lambda: clerk.find("password"))
    assert not clerk.console.shift.name


def test_a_key_answers_the_idle_warning(clerk):
    run_out(clerk.console.lock.idle_timer)
    assert "about to lock" in clerk.read("notice")
    clerk.hit("Shift")
    assert "about to lock" not in clerk.read("notice")


def test_nothing_of_a_patron_is_left_behind_the_lock(clerk, tmp_path):
    faulty = tmp_path / "faulty.csv"
    faulty.write_text(f"time,action,card,item\n{REGULAR.card},checkout,1,2\n")
    clerk.hit("F5", "F6")
    clerk.type(f"{faulty}\n")
    assert REGULAR.card in clerk.text()
    for page in ("F3", "F2", "F1"):
        clerk.hit(page)
        clerk.beep(REGULAR)
    clerk.beep(BOOK, RENTAL)
    clerk.hit("F9")
    clerk.type("5")
    run_out(clerk.console.lock.idle_timer)
    run_out(clerk.console.lock.idle_timer)
    clerk.rest()
    seen = clerk.text()
    clerk.unlock()
    assert not clerk.find("take")
    for page in ("F1", "F3", "F4", "F5", "F2"):
        clerk.hit(page)
        seen += clerk.text()
    assert clerk.field("search") == ""
    for private in (REGULAR.name, REGULAR.card, BOOK.title, DUE_SOON.title, RENTAL.barcode):
        assert private not in seen


def test_an_answer_that_comes_after_the_lock_is_kept_and_not_shown(clerk, demo_server):
    clerk.beep(REGULAR)
    gate = demo_server.faults.add("gate-after", service="CheckOutItem")
    clerk.beep(BOOK, wait=False)
    clerk.wait(gate.reached.is_set)
    clerk.hit("F12", wait=False)
    assert "still in hand" in clerk.read("notice")
    clerk.console.lock.lock()
    gate.release()
    clerk.rest()
    clerk.unlock()
    assert clerk.listed("transactions") == []
    assert [entry.state for entry in clerk.entries] == ["done"]


def test_the_sign_in_shows_what_is_unsent_and_for_how_long(clerk):
    clerk.work_offline()
    clerk.hit("F7", "Alt+D")
    clerk.type("-4\n")
    clerk.beep(DUE_SOON, BOOK)
    clerk.hit("F12")
    assert re.match("2\n0\nwaiting, oldest [2-4] days", clerk.read("backlog"))
    assert "Working offline" in clerk.text()


def test_quitting_asks_first_and_is_recorded(clerk, qtbot):
    with qtbot.assertNotEmitted(clerk.kiosk.staff_mode.quitRequested):
        clerk.hit("Alt+Q", "Return")
    with qtbot.waitSignal(clerk.kiosk.staff_mode.quitRequested):
        clerk.hit("Alt+Q", "Alt+Y")
    assert clerk.acts[0] == (NAME, "quit the kiosk")
