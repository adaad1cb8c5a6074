from datetime import timedelta

import pytest

from kiosk.demo.books.catalogue import DUE_SOON, NEWCOMER, PLAIN_ITEMS
from kiosk.demo.books.library import DemoLibrary
from kiosk.demo.server import DemoServer
from kiosk.station.pin_proof import note_pin_check
from tests.gui.staff.clerk import NAME, PASSWORD
from tests.support.window import FULL_HD


@pytest.fixture
def open_health(open_station):
    def open_page(**options):
        clerk = open_station(size=FULL_HD, **options)
        clerk.hit("F3")
        return clerk

    return open_page


def test_each_library_has_its_own_connection(open_health):
    with DemoServer(DemoLibrary(agency="EAST")) as east:
        partner = f'[[partners]]\nurl = "{east.url}"\nagency = "EAST"\ncard_prefixes = ["22"]'
        clerk = open_health(more=partner)
    clerk.station.probe()
    clerk.until(lambda: clerk.read("connection") == "Partly offline")
    states = [row.split("\n")[1] for row in clerk.listed("standing")]
    assert [state for state in states if state.endswith("line")] == ["Online", "Offline"]


def test_the_pin_notice_stays_until_the_check_is_proved(open_health):
    clerk = open_health()
    assert "PIN check not proved" in clerk.read("standing")
    assert "1" in clerk.read("page:health").split()
    note_pin_check(clerk.station.facts, clerk.config.library, True)
    clerk.until(lambda: "PIN check" not in clerk.read("standing"))
    assert "1" not in clerk.read("page:health").split()


def test_the_block_list_shows_its_age(open_health):
    clerk = open_health()
    assert "None is loaded" in clerk.read("standing")
    station = clerk.station
    station.cards.replace_block_list(["1", "2"], station.time.now() - timedelta(days=9, hours=1))
    clerk.until(lambda: "2 cards, loaded 9 days ago" in clerk.read("standing"))


def test_working_offline_sends_nothing_and_replay_shows_its_progress(
    open_health, demo_server, library
):
    clerk = open_health()
    clerk.hit("Alt+W", "F1")
    clerk.beep(NEWCOMER, PLAIN_ITEMS[0], PLAIN_ITEMS[1])
    clerk.hit("F7")
    clerk.beep(DUE_SOON)
    clerk.hit("F3", "F9")
    assert "Switch that off" in clerk.read("notice")
    assert "3\nunder a minute\n0" in clerk.text(clerk.find("backlog"))
    assert not library.received("CheckOutItem")
    gate = demo_server.faults.add("gate-before", service="CheckInItem")
    clerk.hit("Alt+W")
    clerk.until(lambda: clerk.read("progress") == "2 of 3 replayed")
    gate.release()
    clerk.until(lambda: not clerk.read("progress"))
    assert f"{NAME}\n" in clerk.listed("acts")[0]
    assert "turned working offline off" in clerk.listed("acts")[0]


def test_out_of_service_turns_patrons_away_until_staff_come_back(open_station, library):
    clerk = open_station(role="patron")
    for screen, book in (("out_of_service", PLAIN_ITEMS[0]), ("welcome", PLAIN_ITEMS[1])):
        clerk.touch("staff")
        clerk.rest()
        clerk.unlock(NAME, PASSWORD)
        clerk.beep(NEWCOMER, book)
        assert library.borrower(book.barcode) == NEWCOMER.card
        clerk.hit("F3", "Alt+O", "F11")
        assert clerk.screen == screen


def test_the_printer_is_checked_and_its_alert_shown(open_health, printer):
    clerk = open_health(more=printer.table)
    assert "Printer\nReady." in clerk.listed("devices")
    clerk.hit("F7")
    assert "Test page" in printer.text()
    printer.has_paper = False
    clerk.hit("F7", "F6")
    assert "paper" in clerk.read("devices")
    clerk.until(lambda: "paper" in clerk.read("alerts"))
    clerk.touch("dismiss:printer")
    clerk.until(lambda: not clerk.read("alerts"))
    assert clerk.acts[0] == (NAME, "dismissed the alert printer")


def test_alerts_come_first_on_a_small_screen(clerk):
    for number in range(6):
        clerk.station.alerts.post(f"trouble-{number}", f"Trouble {number}.")
    clerk.until(lambda: clerk.console.status.alerts == 6)
    clerk.hit("F3")
    assert "Trouble 0." in clerk.read("alerts")


def test_a_station_with_no_printer_says_so(open_health):
    assert "None is set up" in open_health().read("devices")


def test_the_scanner_test_shows_the_clean_up_and_checks_nothing_out(open_health):
    clerk = open_health(scanner="card_pattern = '2[0-9]+'\nremove_codabar_letters = true")
    clerk.beep(f"A{NEWCOMER.card}B")
    shown = clerk.read("scannerTest").split("\n")
    assert {f"'A{NEWCOMER.card}B'", NEWCOMER.card, "A card"} <= set(shown)
    clerk.type(f"{DUE_SOON.barcode}\n")
    assert "An item" in clerk.read("scannerTest")
    assert clerk.entries == []
