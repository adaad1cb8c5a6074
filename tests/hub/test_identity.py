"""Which station a data folder is, after it has been copied, restored or renamed."""

import shutil

import pytest

from kiosk.circulation.model.states import State
from kiosk.circulation.ports.hub import HubRefusalError
from kiosk.circulation.review import ReviewError
from kiosk.store.backup import back_up, restore
from tests.support.rig import ITEM, OTHER_ITEM, usd


def names(station):
    return [each.name for each in station.station.stations.all()]


def copy_folder(station, to):
    station.station.close()
    shutil.copytree(station.config.data_dir.parent, to)
    station.restart()


def pay_offline(branch, station):
    branch.library.traits.shows_references = branch.library.traits.refuses_duplicates = False
    visit = station.patron()
    branch.is_up = False
    payment = station.desk.pay(visit, usd(300))
    branch.exchange()
    branch.is_up = True
    return payment


def test_a_second_station_with_one_id_is_refused_and_the_first_goes_on(branch, east):
    twin = branch.add("east", folder="twin")
    with pytest.raises(HubRefusalError, match="Another station uses the id east"):
        twin.station.hub.exchange()
    assert twin.station.status().hub.is_refused
    assert twin.desk.check_in(ITEM).found_no_loan
    east.station.hub.exchange()


def test_a_copied_data_folder_is_found_out_and_its_backlog_is_sent_once(branch, east, tmp_path):
    payment = pay_offline(branch, east)
    copy_folder(east, tmp_path / "clone")
    clone = branch.add("east", folder="clone")
    branch.wait(1)
    east.station.hub.exchange()
    with pytest.raises(HubRefusalError, match="and data folder"):
        clone.station.hub.exchange()
    for _ in range(7):
        branch.settle()
    assert len(branch.library.applied("pay")) == 1
    assert clone.again(payment).detail == "The library has it from east."


@pytest.mark.parametrize("original_runs", [True, False])
def test_a_disk_image_with_a_new_id_is_a_new_station(branch, east, west, tmp_path, original_runs):
    copy_folder(east, tmp_path / "north")
    if original_runs:
        east.station.hub.note_window_open()
        east.station.hub.tick()
    branch.wait(1)
    branch.add("north").station.hub.exchange()
    branch.wait(1)
    east.station.hub.exchange()
    branch.exchange()
    assert names(west) == ["west", "east", "north"]


def test_a_backup_restored_under_a_new_id_takes_nothing_from_its_station(
    branch, east, west, tmp_path
):
    back_up(east.station.database, tmp_path / "copy", east.station.time.now())
    pay_offline(branch, east)
    north = branch.add("north")
    restore(tmp_path / "copy", north.station.database, north.station.time.now())
    branch.wait(1)
    north.station.hub.exchange()
    east.station.hub.exchange()
    branch.exchange()
    assert (names(west), list(north.journal.unfinished())) == (["west", "east", "north"], [])


def test_a_folder_that_was_rolled_back_can_adopt_what_it_has_lost(branch, east, tmp_path):
    copy_folder(east, tmp_path / "snapshot")
    branch.wait(1)
    payment = pay_offline(branch, east)
    branch.stations.remove(east)
    old = branch.add("east", folder="snapshot")
    with pytest.raises(ReviewError, match="Adopt that first"):
        old.station.stations.remove("east", "ann")
    assert old.station.stations.adopt("east", "ann", is_switched_off=True) == 1
    old.station.stations.remove("east", "ann")
    old.station.hub.exchange()
    assert old.journal.by_reference(payment.reference).state is State.UNSURE


def test_a_station_that_is_renamed_is_the_same_station(branch, east, west):
    east.reconfigure(station_id="foyer")
    branch.exchange()
    assert [each.name for each in west.station.stations.all()] == ["west", "foyer"]


def test_a_restore_over_a_working_station_is_no_clash(branch, east, west, tmp_path):
    back_up(east.station.database, tmp_path / "copy", east.station.time.now())
    branch.is_up = False
    east.desk.check_in(ITEM)
    branch.exchange()
    restore(tmp_path / "copy", east.station.database, east.station.time.now())
    east.desk.check_in(OTHER_ITEM)
    branch.exchange()
    assert west.station.stations.find("east").backlog == 2


def test_an_id_that_is_edited_while_the_window_runs_makes_no_new_station(branch, east, west):
    payment = pay_offline(branch, east)
    window = east.open_station()
    window.hub.note_window_open()
    window.hub.tick()
    east.reconfigure(station_id="foyer")
    for station in (east.station, window, east.station):
        branch.wait(1)
        station.hub.exchange()
    window.close()
    branch.exchange()
    assert (names(west), east.again(payment).state) == (["west", "foyer"], State.QUEUED)


def test_a_restored_disk_learns_what_was_sent_after_its_backup(branch, east, west, tmp_path):
    payment = pay_offline(branch, east)
    back_up(east.station.database, tmp_path / "copy", east.station.time.now())
    branch.settle()
    branch.stations.remove(east)
    new = branch.add("east", folder="new")
    restore(tmp_path / "copy", new.station.database, new.station.time.now())
    branch.settle()
    assert (new.again(payment).state, new.tasks()) == (State.DONE, {})
    branch.is_up = False
    assert west.patron().owed == usd(700)
