"""The commands on a real PostgreSQL: `stations`, and what a hub adds to `tasks` and `status`."""

import pytest

from kiosk.cli import hub_news
from kiosk.config.loading import load_config
from kiosk.demo.books.catalogue import NEWCOMER, PLAIN_ITEMS
from kiosk.station.wiring import Station
from tests.support.command import Command, write_config
from tests.support.hub import hub_toml

BOOK = PLAIN_ITEMS[0].barcode
NOTHING = {"queued": 0, "unsure": 0, "attention": 0}


@pytest.fixture
def join(tmp_path, demo_server, hub_url):
    def join(name, url=hub_url, folder=None):
        folder = tmp_path / (folder or name)
        return Command(write_config(folder, demo_server.url, station_id=name, more=hub_toml(url)))

    return join


@pytest.fixture
def line(line_to, hub_url):
    return line_to(hub_url)


@pytest.fixture
def desk(join, line):
    return join("desk", line.url)


@pytest.fixture
def east(join):
    east = join("east")
    assert east("stations").status == 0
    return east


def listed(command):
    return {record["station"]: record for record in command("stations", "--json").records}


def test_with_no_hub_it_says_so_and_nothing_else_changes(command):
    for call in (["stations"], ["stations", "remove", "east"]):
        done = command(*call)
        assert (done.status, done.out, "Add a [hub] table" in done.err) == (2, "", True)
    assert "hub" not in command("status", "--json").records[0]


def test_stations_are_listed_and_as_last_heard_when_the_hub_is_gone(desk, east, line, demo_server):
    demo_server.stop()
    east("checkin", BOOK)
    with Station(load_config(east.config)) as station:
        station.alerts.post("paper", "Out of\n\x1b[2Jpaper.")
        station.hub.exchange()
    found = listed(desk)
    assert [(name, each["here"]) for name, each in found.items()] == [
        ("desk", True),
        ("east", False),
    ]
    theirs = found["east"]
    assert theirs["counts"] == NOTHING | {"queued": 1}
    assert theirs["counts"] == east("status", "--json").records[0]["counts"]
    assert (theirs["backlog"], theirs["in_service"]) == (1, True)
    assert "Out of\n\x1b[2Jpaper." in theirs["alerts"]
    assert theirs["last_seen"][:2] == "20"
    assert "Out of  [2Jpaper." in desk("stations").out
    assert desk("status", "--json").records[0]["hub"]["in_reach"]

    line.cut()
    stale = desk("stations", "--json")
    assert (stale.status, "as last heard" in stale.err) == (1, True)
    assert stale.records[1]["counts"] == theirs["counts"]
    hub = desk("status", "--json").records[0]["hub"]
    assert (hub["in_reach"], hub["detail"] in stale.err) == (False, True)
    assert "Hub: out of reach." in desk("status").out


def test_a_station_is_switched_and_its_call_answered(desk, east, line):
    with Station(load_config(east.config)) as station:
        station.stations.call_for_help()
        station.hub.exchange()
    assert listed(desk)["east"]["help_since"]
    assert desk("stations", "answer", "east").status == 0
    assert desk("stations", "out-of-service", "east").status == 0
    own = listed(east)["east"]
    assert (own["in_service"], own["help_since"]) == (False, None)
    again = desk("stations", "answer", "east")
    assert (again.status, "Nobody at east is calling" in again.err) == (1, True)

    line.cut()
    kept = desk("stations", "in-service", "east")
    assert (kept.status, "The request is kept here" in kept.err) == (0, True)
    line.mend()
    assert listed(desk)["east"]["requests_waiting"] == 1
    assert listed(east)["east"]["in_service"]

    assert east("stations", "out-of-service", "east").out == "east is out of service.\n"
    assert not listed(desk)["east"]["in_service"]
    for verb in ("in-service", "answer", "adopt", "remove"):
        done = desk("stations", verb, "nowhere")
        assert (done.status, "no station nowhere" in done.err) == (2, True)


def test_a_dead_station_is_adopted_and_removed(desk, east, demo_server):
    demo_server.stop()
    east("checkin", BOOK)
    for verb, why in (("adopt", "switched off"), ("remove", "Adopt that first")):
        done = desk("stations", verb, "east")
        assert (done.status, why in done.err) == (1, True)
    done = desk("stations", "adopt", "east", "--switched-off", "--json")
    assert done.records == [{"station": "east", "adopted": 1}]
    assert [each["item"] for each in desk("queue", "--json").records] == [BOOK]
    assert desk("stations", "remove", "east").status == 0
    assert list(listed(desk)) == ["desk"]


def test_remove_frees_the_id_of_a_station_that_was_replaced(east, join):
    successor = join("east", folder="successor")
    assert successor("stations").status == 1
    assert successor("status", "--json").records[0]["hub"]["refused"]
    assert successor("stations", "remove", "east").status == 0
    assert successor("stations").status == 0


def test_tasks_cover_every_station_even_while_the_hub_hangs(
    desk, east, line, demo_server, monkeypatch
):
    assert east("account", NEWCOMER.card).status == 0
    demo_server.stop()
    east("checkout", NEWCOMER.card, "7001")
    demo_server.start()
    east("sync")
    assert east("tasks", "--json").records[0]["station"] == "east"
    [task] = desk("tasks", "--json").records
    assert (task["station"], task["items"]) == ("east", ["7001"])
    assert "east's task, and is carried out there" in desk("tasks").out
    assert desk("tasks", "show", task["id"], "--json").records[0]["station"] == "east"

    sent = desk("tasks", "send", task["id"])
    assert (sent.status, "east carries this out" in sent.err) == (0, True)
    assert desk("tasks", "--json").records == []
    east("stations")
    assert east("queue", "--json").states == ["queued"]
    east("sync")
    [task] = desk("tasks", "--json").records
    assert desk("tasks", "done", task["id"], "--note", "Found it.").status == 0
    assert east("tasks", "--json").records == []

    line.stall()
    monkeypatch.setattr(hub_news, "PATIENCE_SECONDS", 0.1)
    slow = desk("tasks")
    assert (slow.status, "as last heard" in slow.err) == (0, True)
