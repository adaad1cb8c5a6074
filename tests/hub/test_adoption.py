"""A dead station's backlog is taken over, and sent once whatever that station then does."""

import pytest

from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from kiosk.circulation.review import ReviewError
from kiosk.store.backup import back_up, restore
from tests.support.hub import WAIT_SECONDS, hub_toml
from tests.support.rig import CARD, DAY, HOUR, ITEM, OTHER_ITEM, usd


@pytest.fixture
def branch(make_branch):
    return make_branch("east", "west", "north")


@pytest.fixture
def backlog(branch, east):
    """East has published a loan and a payment, and is heard no more."""
    branch.is_up = False
    visit = east.staff()
    entries = [east.desk.check_out(visit, ITEM), east.desk.pay(visit, usd(300))]
    branch.exchange()
    branch.is_up = True
    east.cut_off()
    return entries


def adopt_and_send(branch, station):
    branch.wait(HOUR)
    assert station.station.stations.adopt("east", "ann") == 2
    assert [entry.state for entry in station.journal.unfinished()] == [State.UNSURE] * 2
    branch.settle(*branch.stations[1:])
    station.send_task(ReviewReason.FROM_OLD_COPY)
    for _ in range(7):
        branch.settle(*branch.stations[1:])
    assert (branch.library.borrower(ITEM), branch.library.owed[CARD]) == (CARD, 700)


def test_the_station_that_comes_back_gives_its_entries_up(branch, east, west, backlog):
    adopt_and_send(branch, west)
    assert west.station.queries.takings(west.config.policy.day_of(backlog[1].occurred_at)) == []
    assert branch.stations[2].station.stations.find("east").backlog == 0
    west.desk.check_in(ITEM)
    branch.wait(60 * DAY)
    west.exchange()
    west.station.forget_old()
    east.plug_in()
    branch.settle()
    assert [east.again(entry).detail for entry in backlog] == ["Adopted by west."] * 2
    assert len(branch.library.changes) == 3


def test_nor_does_it_send_them_if_it_comes_back_with_no_hub(branch, east, west, backlog):
    adopt_and_send(branch, west)
    east.clock.reboot()
    east.restart()
    east.reaches_library = True
    for _ in range(7):
        branch.settle(east)
    assert east.tasks()[ReviewReason.MAY_BE_ADOPTED] == tuple(entry.id for entry in backlog)
    east.plug_in()
    branch.settle()
    assert (len(branch.library.changes), east.tasks()) == (2, {})


def test_what_nobody_adopted_goes_by_itself_when_the_hub_is_back(branch, east, backlog):
    branch.wait(HOUR)
    east.reaches_library = True
    for _ in range(7):
        branch.settle(east)
    assert ReviewReason.MAY_BE_ADOPTED in east.tasks()
    east.plug_in()
    branch.settle()
    assert [east.again(entry).state for entry in backlog] == [State.DONE] * 2


def test_an_emptied_hub_does_not_hide_an_adoption(branch, east, west, backlog):
    adopt_and_send(branch, west)
    branch.hub.members.clear()
    branch.hub.records.clear()
    east.plug_in()
    branch.settle(east)
    branch.settle()
    assert len(branch.library.changes) == 2


def test_an_adopted_loan_keeps_its_place_before_a_later_return(branch, east, west, backlog):
    branch.wait(HOUR)
    back = west.desk.check_in(ITEM)
    west.clock.error_seconds = -DAY
    west.station.stations.adopt("east", "ann")
    loan, same = west.journal.lane(back.lane)
    assert (loan.reference, same.id) == (backlog[0].reference, back.id)


def test_only_a_silent_station_is_adopted_and_by_one(branch, east, west, backlog):
    stations, north = west.station.stations, branch.stations[2]
    with pytest.raises(ReviewError, match="Adopt that first"):
        stations.remove("east", "ann")
    with pytest.raises(ReviewError, match="may still send"):
        stations.adopt("east", "ann")
    with pytest.raises(ReviewError, match="this station"):
        stations.adopt("west", "ann")
    assert stations.adopt("east", "ann", is_switched_off=True) == 2
    assert north.station.stations.adopt("east", "bob", is_switched_off=True) == 0
    north.station.hub.note_window_open()
    north.station.hub.tick()
    with pytest.raises(ReviewError, match="is running"):
        stations.adopt("north", "ann", is_switched_off=True)


def test_a_new_machine_takes_over_a_dead_ones_id_and_backlog(branch, east, west, backlog):
    branch.wait(HOUR)
    branch.stations.remove(east)
    new = branch.add("east", folder="new")
    new.exchange()
    assert "uses the id east" in new.alerts()
    assert new.station.stations.adopt("east", "ann") == 2
    new.station.stations.remove("east", "ann")
    branch.exchange()
    assert new.alerts() == ""
    assert [(each.name, each.backlog) for each in west.station.stations.all()] == [
        ("west", 0),
        ("east", 2),
        ("north", 0),
    ]


def test_a_restored_disk_gets_back_what_was_published_after_its_backup(branch, east, tmp_path):
    back_up(east.station.database, tmp_path / "copy", east.station.time.now())
    branch.is_up = False
    lost = east.desk.check_in(OTHER_ITEM)
    branch.exchange()
    branch.stations.remove(east)
    new = branch.add("east", folder="new")
    new.exchange()
    restore(tmp_path / "copy", new.station.database, new.station.time.now())
    branch.wait(WAIT_SECONDS)
    new.exchange()
    assert new.journal.by_reference(lost.reference).state is State.UNSURE
    assert new.station.hub.status().in_reach


@pytest.mark.parametrize("staff_sent_it", [False, True])
def test_what_the_station_sent_after_all_is_not_sent_by_its_adopter(
    branch, east, west, backlog, staff_sent_it
):
    west.station.stations.adopt("east", "ann", is_switched_off=True)
    west.tick()
    east.reaches_library = True
    for _ in range(6):
        branch.settle(east)
    assert branch.library.owed[CARD] == 700
    if staff_sent_it:
        west.send_task(ReviewReason.FROM_OLD_COPY)
    branch.library.references.clear()
    east.plug_in()
    branch.settle()
    assert (len(branch.library.changes), west.tasks()) == (2, {})
    assert west.journal.by_reference(backlog[1].reference).detail == "The library has it from east."


@pytest.mark.parametrize("mishap", ["adopter removed", "both removed", "new secret"])
def test_an_adoption_outlives_its_record(branch, east, west, backlog, mishap):
    branch.library.traits.shows_references = branch.library.traits.refuses_duplicates = False
    adopt_and_send(branch, west)
    north = branch.stations[2]
    branch.stations.remove(west)
    if mishap == "new secret":
        branch.hub.members, branch.hub.records = {}, {}
        for station in (east, north):
            station.reconfigure(more=hub_toml(secret="another secret, just as long as it"))
    else:
        north.station.stations.remove("west", "ann")
    if mishap == "both removed":
        north.station.stations.remove("east", "ann")
        branch.hub.records.clear()
        branch.stations.remove(north)
    east.plug_in()
    for _ in range(7):
        branch.settle()
    assert len(branch.library.changes) == 2


def test_a_backlog_can_be_adopted_back(branch, east, west, backlog):
    branch.wait(HOUR)
    west.station.stations.adopt("east", "ann")
    branch.stations.remove(west)
    branch.wait(HOUR)
    east.plug_in()
    assert east.station.stations.adopt("west", "ann") == 2
    east.restart()
    (east.config.data_dir / "hub.sqlite3").unlink()
    branch.settle()
    assert branch.stations[1].station.stations.find("east").backlog == 2
    east.send_task(ReviewReason.FROM_OLD_COPY)
    for _ in range(7):
        branch.settle()
    assert (branch.library.borrower(ITEM), branch.library.owed[CARD]) == (CARD, 700)
