from functools import partial

import pytest

from kiosk.station.metrics_page import MetricsPage
from tests.support.hub import WAIT_SECONDS, Branch


@pytest.fixture
def branch(tmp_path):
    with Branch(tmp_path) as branch:
        yield branch


def value(rig, name, **labels):
    station = rig.station
    stations = station.stations.all if station.stations else tuple
    page = MetricsPage(station.config, station.status, station.time.now, stations)
    return page.registry.get_sample_value(f"kiosk_{name}", labels)


def test_a_station_with_no_hub_has_none_of_its_metrics(rig):
    assert (value(rig, "hub_online"), value(rig, "working_offline")) == (None, 0)


def test_they_follow_the_line_to_the_hub(branch):
    east = branch.stations[0]
    read = partial(value, east)
    assert (read("hub_online"), read("hub_refused"), read("hub_unpublished")) == (1, 0, 0)
    east.cut_off()
    east.station.desk.check_in("30000000000001")
    branch.wait(120)
    east.exchange()
    assert (read("hub_online"), read("hub_refused"), read("hub_unpublished")) == (0, 0, 1)
    assert read("hub_exchange_age_seconds") == pytest.approx(120, abs=2)

    twin = branch.add("east", folder="twin")
    twin.exchange()
    assert (value(twin, "hub_refused"), value(twin, "alerts", kind="hub")) == (1, 1)


def test_a_silent_station_is_waited_for_and_then_passed_over(branch):
    east = branch.stations[0]
    read = partial(value, east)
    branch.is_up = False
    branch.wait(60)
    east.station.desk.check_in("30000000000001")
    branch.is_up = True
    branch.settle(east)
    assert (read("hub_waited_for"), read("hub_passed_over")) == (1, 0)
    branch.wait(WAIT_SECONDS)
    branch.settle(east)
    assert (read("hub_waited_for"), read("hub_passed_over")) == (0, 1)

    east.station.hub.note_window_open()
    standings = [read("hub_stations", standing=each) for each in ("running", "closed", "silent")]
    assert standings == [1, 0, 1]


def test_a_call_for_help_shows_until_it_ends(branch):
    east = branch.stations[0]
    east.station.stations.call_for_help()
    assert value(east, "alerts", kind="help") == 1
    east.station.stations.cancel_call()
    assert value(east, "alerts", kind="help") == 0
