"""A key is obeyed or refused together with the scan after it, and a password is neither."""

from PySide6.QtCore import Qt

from kiosk.demo.books.catalogue import DUE_SOON, NEWCOMER, OVERDUE, PLAIN_ITEMS, REGULAR
from tests.gui.staff.clerk import NAME

BOOK, OTHER = PLAIN_ITEMS[:2]


def actions(clerk):
    return [entry.action for entry in clerk.entries]


def test_a_key_closes_the_change_as_a_scan_does(clerk):
    clerk.beep(REGULAR)
    clerk.hit("F9")
    clerk.type("5\n")
    assert "in change" in clerk.read("verdict")
    clerk.hit("F7")
    clerk.beep(BOOK)
    assert actions(clerk) == ["pay", "checkin"]


def test_a_scan_waits_for_a_key_that_a_sheet_kept_back(clerk, demo_server):
    clerk.beep(REGULAR)
    clerk.hit("F9")
    gate = demo_server.faults.add("gate-after", service="CreateUserFiscalTransaction")
    clerk.type("5\n", wait=False)
    clerk.wait(gate.reached.is_set)
    clerk.hit("F8", wait=False)
    assert "F8 was not taken" in clerk.read("notice")
    gate.release()
    clerk.rest()
    clerk.beep(BOOK, OTHER)
    assert "F8 before it was not taken" in clerk.read("notice")
    for sheet in ("Alt+D", "Alt+Q"):
        clerk.hit("F6", sheet, "F7", "Esc")
        clerk.beep(BOOK)
    assert actions(clerk) == ["pay"]
    clerk.hit("F7")
    clerk.beep(BOOK)
    assert actions(clerk) == ["pay", "checkin"]


def test_the_desks_keys_reach_it_from_wherever_a_scan_does(clerk, library):
    for page, item in (("Alt+T", DUE_SOON), ("F4", OVERDUE)):
        clerk.hit("F6", page, "F7")
        clerk.beep(item)
        assert library.borrower(item.barcode) is None
    clerk.hit("F4", "F6")
    assert clerk.console.desk.mode == "checkout"
    clerk.beep(NEWCOMER)
    clerk.hit("Alt+T", "Esc")
    clerk.beep(BOOK)
    assert "card first" in clerk.listed("transactions")[0]
    clerk.hit("Alt+X")
    assert "Alt+X does nothing now" in clerk.read("notice")


def test_a_mode_chosen_just_before_a_card_is_for_that_card(clerk):
    clerk.hit("Shift+F7")
    clerk.beep(REGULAR, OVERDUE, NEWCOMER, BOOK)
    clerk.hit("F8")
    clerk.beep(REGULAR, DUE_SOON)
    assert actions(clerk) == ["checkin", "checkout", "renew"]


def test_no_password_is_a_scan_or_a_shortcut_or_is_shown(open_station):
    clerk = open_station(unlock=False)
    for name, password, gaps_ms in (
        ("4711", "83920174", [3] * 20),
        (NAME, "Tea/pot9+*#-", [400] * 7 + [3] * 20),
        (NAME, "pin-1234", [400] * 12 + [3] * 4),
    ):
        clerk.station.staff.set_password(name, password, "root")
        clerk.until(lambda name=name: name in clerk.console.status.staff_names)
        clerk.type(f"{name}\t{password}", gaps_ms)
        assert (clerk.field("name"), clerk.field("password")) == (name, password)
        assert password not in clerk.text()
        clerk._send(Qt.Key.Key_unknown, "\n", 3)
        clerk.rest()
        assert clerk.console.shift.name == name
        clerk.hit("F12")
    # As a Mac types its signs.
    clerk.type(f"{NAME}\n")
    clerk._send(Qt.Key.Key_L, "@", 400, Qt.KeyboardModifier.AltModifier)
    assert (clerk.field("password"), clerk.read("refusal")) == ("@", "")
