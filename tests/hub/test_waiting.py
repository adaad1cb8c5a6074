"""Whom replay waits for, and for how long."""

import pytest

from kiosk.circulation.model.states import State
from kiosk.circulation.model.stations import Standing
from tests.support.hub import WAIT_SECONDS
from tests.support.rig import CARD, HOUR, ITEM, OTHER_ITEM


def queue_a_loan(branch, station, item=ITEM):
    branch.wait(1)
    branch.is_up = False
    loan = station.desk.check_out(station.staff(), item)
    branch.is_up = True
    return loan


def close_window(station):
    station.station.hub.note_window_open()
    station.station.hub.tick()
    station.restart()


def test_a_silent_station_is_waited_for_from_when_the_library_is_back(branch, east, west):
    loan = queue_a_loan(branch, east)
    branch.wait(8 * HOUR)
    branch.settle(east)
    branch.wait(WAIT_SECONDS - 1)
    east.restart()
    east.tick()
    assert (east.again(loan).state, east.alerts()) == (State.QUEUED, "")
    branch.wait(1)
    east.tick()
    assert east.again(loan).state is State.DONE
    assert "west is silent" in east.alerts()
    assert east.station.status().hub.passed_over == ("west",)

    later = queue_a_loan(branch, east, OTHER_ITEM)
    branch.settle(east)
    assert east.again(later).state is State.DONE
    west.station.sync()
    east.exchange()
    assert (east.alerts(), east.station.status().hub.passed_over) == ("", ())


def test_one_that_closed_is_not_waited_for(branch, east, west):
    close_window(west)
    loan = queue_a_loan(branch, east)
    branch.settle(east)
    assert (east.again(loan).state, east.alerts()) == (State.DONE, "")
    assert east.station.stations.find("west").standing is Standing.CLOSED


def test_one_that_closed_may_have_opened_while_the_hub_was_out_of_reach(branch, east, west):
    close_window(west)
    east.cut_off()
    east.exchange()
    loan = queue_a_loan(branch, east)
    east.plug_in()
    branch.settle(east)
    assert east.again(loan).state is State.QUEUED
    branch.wait(WAIT_SECONDS)
    east.tick()
    assert (east.again(loan).state, east.alerts()) == (State.DONE, "")


def test_a_command_after_the_window_has_closed_takes_that_back(branch, east, west):
    close_window(west)
    west.desk.check_in(OTHER_ITEM)
    branch.exchange()
    assert east.station.stations.find("west").standing is Standing.SILENT


def test_a_running_station_is_never_passed_over(branch, east, west):
    west.station.hub.note_window_open()
    west.reaches_library = False
    west.desk.check_out(west.staff(), ITEM)
    branch.wait(60)
    west.station.hub.tick()
    east.exchange()
    back = east.desk.check_in(ITEM)
    for _ in range(WAIT_SECONDS // 10 + 5):
        branch.wait(10)
        west.station.hub.tick()
        east.tick()
    assert east.again(back).state is State.QUEUED


def test_a_dead_stations_entry_holds_an_item_back_only_for_the_wait(branch, east, west):
    queue_a_loan(branch, west)
    branch.exchange()
    branch.wait(60)
    back = east.desk.check_in(ITEM)
    branch.settle(east)
    assert east.again(back).state is State.QUEUED
    branch.wait(WAIT_SECONDS)
    east.tick()
    assert east.again(back).state is State.DONE
    assert east.desk.check_out(east.staff(), ITEM).state is State.DONE


@pytest.mark.parametrize("has_met_the_hub", [True, False])
def test_a_hub_that_is_down_is_waited_for_as_a_station_is(branch, east, has_met_the_hub):
    station = east if has_met_the_hub else branch.add("new")
    station.reaches_hub = False
    assert station.desk.check_in(OTHER_ITEM).found_no_loan
    loan = queue_a_loan(branch, station)
    branch.settle(station)
    assert station.again(loan).state is State.QUEUED
    branch.wait(WAIT_SECONDS)
    station.tick()
    station.tick()
    assert branch.library.borrower(ITEM) == CARD
    assert "gone on without" in station.alerts()
    station.plug_in()
    station.tick()
    assert station.alerts() == ""


def test_the_hub_is_tried_once_more_when_the_library_comes_back(branch, east):
    east.reaches_hub = False
    queue_a_loan(branch, east, OTHER_ITEM)
    for _ in range(7):
        branch.settle(east)
    loan = queue_a_loan(branch, east)
    branch.wait(HOUR)
    east.plug_in()
    east.station.probe()
    list(east._replays[0].catch_up(lambda: False))
    assert east.again(loan).state is State.QUEUED


def test_stations_that_only_sync_every_quarter_of_an_hour_get_through(branch, east, west):
    loan = queue_a_loan(branch, east)
    for station in (east, west, east):
        branch.wait(450)
        station.station.sync()
    assert east.again(loan).state is State.DONE


def test_an_exchange_that_never_ends_holds_replay_only_so_long(branch, east):
    loan = queue_a_loan(branch, east)
    east.station.probe()
    states = []
    for _ in range((WAIT_SECONDS + 140) // 20):
        branch.wait(20)
        list(east._replays[0].catch_up(lambda: False))
        states.append(east.again(loan).state)
    assert (states[WAIT_SECONDS // 20], states[-1]) == (State.QUEUED, State.DONE)
    assert "too slow" in east.alerts()


def test_a_station_that_is_only_asked_for_its_status_is_passed_over(branch, east, west):
    queue_a_loan(branch, west)
    branch.exchange()
    branch.wait(60)
    back = east.desk.check_in(ITEM)
    for _ in range(7):
        branch.wait(60)
        west.exchange()
        east.tick()
    assert east.again(back).state is State.DONE
    assert "west is silent" in east.alerts()
