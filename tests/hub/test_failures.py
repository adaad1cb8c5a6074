"""A hub or a copy that fails loses nothing, and nothing is sent twice."""

import sqlite3
from contextlib import closing
from copy import deepcopy

import pytest

from kiosk.circulation.model.states import State
from kiosk.circulation.ports.journal import StorageError
from tests.support.hub import WAIT_SECONDS, hub_toml
from tests.support.rig import CARD, DAY, ITEM, OTHER_ITEM


def sent(branch):
    return [change.action for change in branch.library.changes]


def copy_of(station):
    return station.config.data_dir / "hub.sqlite3"


def empty(branch, backup):
    branch.hub.members, branch.hub.records = {}, {}


def rewind(branch, backup):
    branch.hub.members, branch.hub.records = backup


def lose_copies(branch, backup):
    for station in branch.stations:
        station.restart()
        copy_of(station).unlink()


def damage_copies(branch, backup):
    for station in branch.stations:
        station.restart()
        copy_of(station).write_bytes(b"not a database" * 1000)
        assert station.desk.check_in(OTHER_ITEM).state is State.QUEUED
        station.station.review.resolve(
            station.journal.lane(f"item:{OTHER_ITEM}")[0].id, "ann", "A test."
        )


def garble_copies(branch, backup):
    for station in branch.stations:
        with closing(sqlite3.connect(copy_of(station))) as db, db:
            db.execute("UPDATE facts SET body = x'c1'")
        assert station.staff().card == CARD


@pytest.mark.parametrize("mishap", [empty, rewind, lose_copies, damage_copies, garble_copies])
def test_order_holds_through(branch, east, west, mishap):
    backup = deepcopy((branch.hub.members, branch.hub.records))
    branch.is_up = False
    east.patron(), east.desk.check_out(east.staff(), ITEM)
    branch.wait(600)
    west.desk.check_in(ITEM)
    branch.exchange()
    mishap(branch, backup)
    branch.is_up = True
    branch.settle(west)
    assert sent(branch) == []
    branch.settle()
    assert (sent(branch), east.tasks(), east.alerts()) == (["checkout", "checkin"], {}, "")


def test_an_old_backup_of_the_hub_brings_no_finished_entry_back(branch, east, west):
    branch.is_up = False
    east.desk.check_out(east.staff(), ITEM)
    branch.exchange()
    backup = deepcopy((branch.hub.members, branch.hub.records))
    branch.is_up = True
    branch.settle()
    rewind(branch, backup)
    west.exchange()
    assert west.desk.check_in(ITEM).state is State.DONE
    new = branch.add("new")
    new.exchange()
    branch.settle()
    assert sent(branch) == ["checkout", "checkin"]
    assert [each.backlog for each in new.station.stations.all()] == [0, 0, 0]


def test_a_copy_that_cannot_be_written_stops_no_scan_and_replay_only_for_the_wait(branch, east):
    branch.is_up = False
    loan = east.desk.check_out(east.staff(), ITEM)
    branch.is_up = True
    east.restart()
    copy_of(east).unlink()
    copy_of(east).mkdir()
    assert east.patron().card == CARD
    for expected in (State.QUEUED, State.DONE):
        with pytest.raises(StorageError):
            east.exchange()
        east.station.sync()
        assert east.again(loan).state is expected
        branch.wait(WAIT_SECONDS)
    assert "cannot take part" in east.alerts()


def test_a_new_secret_at_an_emptied_hub_shares_everything_anew(branch, east, west):
    east.patron()
    branch.exchange()
    empty(branch, None)
    for station in (east, west):
        station.reconfigure(more=hub_toml(secret="another secret, just as long as it"))
    branch.exchange()
    branch.is_up = False
    assert west.patron().card == CARD


def test_a_record_that_was_changed_at_the_hub_is_passed_over(branch, east, west):
    branch.is_up = False
    for item in (ITEM, OTHER_ITEM):
        east.desk.check_in(item)
    east.exchange()
    records = max(branch.hub.records.values(), key=len)
    first, second = records
    records[first] = records[first]._replace(sealed=records[second].sealed)
    west.exchange()
    assert west.station.stations.find("east").backlog == 1


def test_a_large_import_is_published_only_when_it_is_whole(
    branch, east, west, tmp_path, monkeypatch
):
    rows = "".join(f"2027-03-01 08:00:00,checkin,39{n:04}\n" for n in range(700))
    (file := tmp_path / "returns.csv").write_text(f"time,action,item\n{rows}")
    seen, give_way = [], east.station.database.give_way

    def exchange_meanwhile():
        give_way()
        if east.station.database.value("SELECT 1 FROM bulk_changes WHERE NOT published"):
            branch.exchange()
            seen.append(west.station.stations.find("east").backlog)

    monkeypatch.setattr(east.station.database, "give_way", exchange_meanwhile)
    east.station.files.import_events([file], "desk")
    branch.exchange()
    assert (set(seen), west.station.stations.find("east").backlog) == ({0}, 700)


def test_keep_days_holds_at_the_hub_and_in_each_copy(branch, east, west):
    for item in (ITEM, OTHER_ITEM):
        east.desk.check_out(east.staff(), item)
    branch.wait(60)
    west.reaches_library = False
    west.desk.check_in(OTHER_ITEM)
    branch.exchange()
    before = sum(map(len, branch.hub.records.values()))
    branch.wait(31 * DAY)
    for station in (east, west):
        station.exchange()
        station.station.forget_old()
    branch.exchange()
    lanes = west.station.context.lane
    assert lanes(f"item:{ITEM}") == []
    # The return that still waits is judged by its loan.
    assert [each.station for each in lanes(f"item:{OTHER_ITEM}")] == ["east", None]
    assert sum(map(len, branch.hub.records.values())) == before - 1


def test_a_station_that_missed_the_end_of_an_entry_is_not_held_back_by_it(branch, east, west):
    branch.is_up = False
    east.desk.check_out(east.staff(), ITEM)
    branch.exchange()
    branch.is_up = True
    for _ in range(7):
        branch.settle(east)
    branch.wait(31 * DAY)
    east.exchange()
    east.station.forget_old()
    west.exchange()
    assert west.desk.check_in(ITEM).state is State.DONE


def test_with_keep_days_of_none_an_entry_stays_until_every_station_has_read_it(make_branch):
    branch = make_branch(station="keep_days = 0")
    east, west = branch.stations
    east.cut_off()
    east.desk.check_out(east.staff(), ITEM)
    for act in (lambda: west.desk.check_out(west.staff(), ITEM), lambda: west.desk.check_in(ITEM)):
        branch.wait(600)
        act()
        west.exchange()
        west.station.forget_old()
    east.plug_in()
    branch.settle()
    assert (branch.library.borrower(ITEM), east.tasks()) == (None, {})
    branch.wait(60)
    branch.exchange()
    for station in branch.stations:
        station.station.forget_old()
    assert (
        west.station.context.lane(f"item:{ITEM}") == east.station.context.lane(f"item:{ITEM}") == []
    )


def test_a_shorter_keep_days_holds_for_what_was_published_before(branch, east, west):
    east.desk.check_out(east.staff(), ITEM)
    branch.exchange()
    branch.wait(2 * DAY)
    east.reconfigure(station="keep_days = 1")
    east.station.forget_old()
    branch.exchange()
    assert west.station.context.lane(f"item:{ITEM}") == []


def test_an_entry_is_not_forgotten_before_it_is_published(make_branch):
    branch = make_branch(station="keep_days = 0")
    east = branch.stations[0]
    east.reaches_hub = False
    loan = east.desk.check_out(east.staff(), ITEM)
    for days, item in ((1, ITEM), (7, None)):
        branch.wait(days * DAY)
        east.station.forget_old()
        assert east.again(loan).item == item
