"""The staff station on a hub: other stations, their tasks and their calls for help."""

import time
from datetime import timedelta
from threading import Event

import pytest
from PySide6.QtCore import QSize

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from kiosk.circulation.ports.journal import Switch
from kiosk.demo.books.catalogue import NEWCOMER, PLAIN_ITEMS
from kiosk.gui.staff import calls
from tests.gui.staff.clerk import NAME
from tests.gui.staff.test_every_page import LEAST_TARGET, Onlooker, cramped_parts
from tests.support.hub import HUB_TOML
from tests.support.inspection import faults

BOOK = PLAIN_ITEMS[0]
LONG_NAME = "<b>" + "Children's-wing-" * 3 + "by-the-stairs"


@pytest.fixture
def open_desk(neighbours, open_station):
    def open_window(**options):
        clerk = open_station(more=HUB_TOML, **options)
        clerk.wait(lambda: len(clerk.station.stations.all()) == len(neighbours.hub.members) > 1)
        return clerk

    return open_window


def flag(station, item, kind=ReviewReason.FROM_OLD_COPY):
    entry = Entry(Action.CHECKIN, station.time.stamp(), item=item)
    return station.journal.add(entry.flagged(station.time.now(), kind, "As found."))


def die_with_backlog(neighbours, name):
    station = neighbours.add(name, is_running=False)
    station.facts.turn(Switch.WORK_OFFLINE, True)
    station.desk.check_in(BOOK.barcode)
    station.hub.exchange()
    return station


def pick(clerk, name):
    clerk.hit("Alt+K")
    clerk.wait(lambda: name in clerk.console.stations.rows.keys)
    clerk.hit(*["Down"] * clerk.console.stations.rows.keys.index(name))


def test_with_no_hub_there_is_no_page(clerk):
    clerk.hit("Alt+K")
    assert not clerk.offers("page:stations")
    assert "Alt+K does nothing now." in clerk.read("notice")


def test_a_kiosk_is_seen_switched_and_relieved_of_an_alert_by_keyboard(neighbours, open_desk):
    east = neighbours.add("east")
    east.alerts.post("printer", "The printer is out of <i>paper</i>.")
    clerk = open_desk()
    pick(clerk, "east")
    clerk.see("The printer is out of <i>paper</i>.")
    assert "The hub is in reach." in clerk.read("hub")
    assert "Running" in clerk.read("station")
    assert not clerk.markup_readers()
    assert not any(map(clerk.offers, ("adopt", "remove")))

    clerk.hit("Alt+O")
    clerk.see("Back in service")
    assert east.status().out_of_service
    assert not clerk.station.status().out_of_service
    clerk.hit("Alt+O", "Right", "Return")
    clerk.wait(lambda: not (east.status().out_of_service or east.alerts.is_posted("printer")))
    clerk.wait(lambda: "Requests" not in clerk.read("station"))

    neighbours.cut_window_off()
    clerk.see("The hub's line is cut. The others are as last heard")
    clerk.hit("Alt+O")
    assert "It will hear when the hub is back." in clerk.read("notice")
    clerk.see("1 from staff, which it has yet to carry out")


def test_a_dead_station_is_adopted_while_the_desk_serves_and_then_removed(
    neighbours, open_desk, library
):
    library.lend(NEWCOMER.card, BOOK.barcode)
    die_with_backlog(neighbours, "east")
    clerk = open_desk()
    pick(clerk, "east")
    clerk.see("1 entry to adopt")
    clerk.hit("Alt+R")
    assert "Adopt that first." in clerk.read("notice")
    clerk.hit("Alt+B")
    assert "Each is looked up" in clerk.text()
    assert "It is switched off" in clerk.read("choice:0")

    reached, released = Event(), Event()
    neighbours.on_call = lambda call: call == "claim_backlog" and (reached.set(), released.wait(30))
    clerk.hit("Alt+Y", wait=False)
    clerk.wait(reached.is_set)
    clerk.beep(NEWCOMER, PLAIN_ITEMS[1], wait=False)
    clerk.wait(lambda: library.borrower(PLAIN_ITEMS[1].barcode))
    released.set()
    clerk.wait(lambda: (NAME, "adopted 1 entries of east") in clerk.acts)
    assert BOOK.barcode in [entry.item for entry in clerk.entries]

    clerk.hit("Alt+K")
    clerk.wait(lambda: not clerk.offers("adopt"))
    clerk.hit("Alt+R", "Alt+Y")
    clerk.wait(lambda: clerk.console.stations.rows.keys == ["test-1"])


def test_a_long_silent_station_needs_no_word_that_it_is_off(neighbours, open_desk):
    die_with_backlog(neighbours, "east")
    neighbours.hub.clock = lambda: time.time() + 3600
    clerk = open_desk()
    pick(clerk, "east")
    clerk.hit("Alt+B")
    assert "switched off" not in clerk.text()
    clerk.hit("Alt+Y")
    assert "Adopted 1 entry of east." in clerk.read("notice")


def test_another_station_s_task_is_counted_marked_and_carried_out_there(neighbours, open_desk):
    east = neighbours.add("east", is_running=False)
    sent, closed = flag(east, "7001"), flag(east, "7002", ReviewReason.CANNOT_TELL)
    east.hub.exchange()
    clerk = open_desk()
    own = flag(clerk.station, "7003")
    assert own.id == sent.id
    clerk.hit("Alt+T")
    clerk.until(lambda: clerk.console.status.tasks == len(clerk.listed("tasks")) == 3)
    assert sum("At east" in row for row in clerk.listed("tasks")) == 2

    for kind, key in ((sent.review_reason, "Alt+S"), (closed.review_reason, "Alt+M")):
        [row] = (k for k in clerk.console.tasks.rows.keys if kind in k and k.endswith("@east"))
        clerk.touch(f"row:{row}")
        clerk.rest()
        assert "east's task" in clerk.read("task")
        assert "Item 700" in clerk.read("taskEntries")
        assert "Review" not in clerk.read("taskEntries")
        clerk.hit("Right", "Return", key)
        clerk.touch("choice:0")
        clerk.see("Asked east to")
        clerk.rest()
    clerk.until(lambda: clerk.console.status.tasks == 1)

    def states_there():
        east.hub.exchange()
        return [entry.state for entry in east.journal.everything()]

    clerk.wait(lambda: states_there() == [State.QUEUED, State.RESOLVED])
    assert clerk.entries == [own]


def test_calls_sound_and_show_when_locked_and_are_answered_oldest_first(
    neighbours, open_desk, monkeypatch
):
    east, west = neighbours.add("east"), neighbours.add("west")
    clerk = open_desk(unlock=False)
    west.stations.call_for_help()
    clerk.see("A patron at west called for help under a minute ago.")
    clerk.wait(lambda: "warning" in clerk.sounds)
    east.stations.call_for_help()
    clerk.see("Also calling: east.")
    clerk.hit("Alt+A", "Alt+A", wait=False)
    clerk.wait(lambda: not west.stations.is_calling())
    assert east.stations.is_calling()
    assert ("staff (not signed in)", "dismissed the alert help at west") in clerk.acts

    clerk.unlock()
    for key in ("Alt+T", "F2", "Alt+Q"):
        clerk.hit(key)
        assert "A patron at east" in clerk.read("call")
    monkeypatch.setattr(calls, "LONGEST_CALL", timedelta(0))
    clerk.wait(lambda: not clerk.read("call"))


def test_the_sign_in_of_a_patrons_kiosk_shows_no_call(neighbours, open_desk):
    neighbours.add("east").stations.call_for_help()
    clerk = open_desk(role="patron")
    clerk.touch("staff")
    clerk.wait(lambda: any(one.health.help_since for one in clerk.console.watch.stations))
    assert not clerk.read("call")
    clerk.unlock()
    clerk.see("A patron at east")


def test_a_crowded_hub_can_be_read_and_touched_at_each_size(neighbours, open_desk):
    dead = die_with_backlog(neighbours, LONG_NAME)
    flag(dead, "7001")
    for number in range(3):
        dead.alerts.post(f"alert {number}", "The printer is out of paper. Load a roll. " * 3)
    dead.hub.exchange()
    for number in range(12):
        neighbours.add(f"kiosk-{number:02}", is_running=False)
    neighbours.add(LONG_NAME[::-1]).stations.call_for_help()
    clerk = open_desk()
    clerk.wait(lambda: clerk.read("call"))
    onlooker, found = Onlooker(clerk.window), []
    pick(clerk, LONG_NAME)
    for size in (QSize(1024, 600), QSize(1080, 1920)):
        clerk.window.view.resize(size)
        for keys in (["Alt+K"], ["Alt+B"], ["Esc", "Alt+T"]):
            clerk.hit(*keys)
            here = [one for one in faults(onlooker, LEAST_TARGET) if "list or column" not in one]
            found += [f"{size} {keys}: {one}" for one in (*here, *cramped_parts(onlooker))]
    assert not found, "\n".join(found)

    clerk.window.view.resize(QSize(1024, 600))
    clerk.hit("Alt+K", "PgDown", "PgDown")
    assert LONG_NAME[::-1] in clerk.read("station")
    assert LONG_NAME[::-1] in clerk.listed("stations")[-1]
