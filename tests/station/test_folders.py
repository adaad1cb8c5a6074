"""The config names another data folder while work waits in the old one."""

import json
import re
import shlex
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path
from unittest.mock import patch

import pytest

from kiosk.config.loading import load_config
from kiosk.demo.books.catalogue import PLAIN_ITEMS, REGULAR, WANTED
from kiosk.station.folders.records import Records
from kiosk.station.wiring import Station
from kiosk.store.folder import WINDOW_LOCK, file_lock
from tests.support.command import Command
from tests.support.waiting import wait_until

FORMATS = Path(__file__).parents[1] / "store" / "formats"


class Kiosk(Command):
    def __init__(self, config, server):
        super().__init__(config)
        self.server = server

    def set(self, station_id, data_dir=None, agency="MAIN"):
        line = f"data_dir = {json.dumps(str(data_dir))}" if data_dir else ""
        self.config.parent.mkdir(exist_ok=True)
        self.config.write_text(
            f'[station]\nid = "{station_id}"\ntimezone = "UTC"\n{line}\n'
            f'[library]\nurl = "{self.server.url}"\nagency = "{agency}"\n'
        )
        return self

    def lend_offline(self, item=0):
        self.server.stop()
        lent = self("checkout", REGULAR.card, PLAIN_ITEMS[item].barcode, "--json")
        assert lent.states == ["queued"]
        self.server.start()
        return self

    def move_to(self, config):
        config.parent.mkdir(exist_ok=True)
        self.config = self.config.rename(config)

    @property
    def folder(self):
        return load_config(self.config).data_dir

    @property
    def alerts(self):
        return self("status", "--json").records[0]["alerts"]

    @property
    def loans_sent(self):
        return len(self.server.library.received("CheckOutItem"))


@pytest.fixture
def kiosk(tmp_path, demo_server):
    return Kiosk(tmp_path / "one" / "kiosk.toml", demo_server)


@pytest.fixture
def other(tmp_path, demo_server):
    return Kiosk(tmp_path / "two" / "kiosk.toml", demo_server)


@pytest.fixture
def root(data_home):
    return data_home / "ncip-kiosk"


def advised_folder(alert):
    return json.loads(re.search(r'data_dir = (".*?") under', alert)[1])


def test_a_corrected_id_takes_its_folder_along(kiosk):
    old = kiosk.set("mian").lend_offline().folder
    kiosk("staff", "add", "ann", stdin="a long password\n")
    assert kiosk.set("main")("sync", "--json").states == ["done"]
    assert "ann" in kiosk("staff", "list").out
    assert (old.exists(), kiosk.alerts, kiosk.loans_sent) == (False, [], 1)


def test_a_folder_in_use_is_shared_until_it_can_be_renamed(kiosk):
    old = kiosk.set("mian").lend_offline().folder
    with Station(load_config(kiosk.config)):
        assert kiosk.set("main").in_own_process("sync", "--json").states == ["done"]
        kiosk.lend_offline(1)
    with file_lock(old / WINDOW_LOCK):
        assert kiosk("queue", "--json").states == ["queued"]
    assert not kiosk.folder.exists()
    assert kiosk("sync", "--json").states == ["done"]
    assert (old.exists(), kiosk.loans_sent) == (False, 2)


def test_two_processes_that_start_at_once_send_it_once(kiosk):
    old = kiosk.set("mian").lend_offline().folder
    kiosk.set("main")
    for process in [kiosk.start("sync"), kiosk.start("sync")]:
        process.communicate()
    assert kiosk("queue", "--all", "--json").states == ["done"]
    assert (old.exists(), kiosk.loans_sent) == (False, 1)


def test_a_crash_after_the_rename_loses_nothing(kiosk):
    kiosk.set("mian").lend_offline().set("main")
    with patch.object(Records, "put", side_effect=SystemExit):
        kiosk("sync")
    assert kiosk("sync", "--json").states == ["done"]
    assert kiosk.alerts == []


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (("main",), ("main", "state")),
        (("main", "state"), ("main",)),
        (("main", "old state"), ("east", "new")),
    ],
)
def test_staff_are_told_of_a_folder_left_behind_and_the_advice_works(kiosk, before, after):
    old = kiosk.set(*before).lend_offline().folder
    synced = kiosk.set(*after)("sync")
    [alert] = kiosk.alerts
    assert f"{old} holds 1 unfinished entry" in alert
    assert (synced.status, synced.err, kiosk.loans_sent) == (1, f"Alert: {alert}\n", 0)
    assert alert in kiosk("queue").err
    checks = kiosk("doctor", "--json").records
    assert {"check": "old-folders", "result": "fail", "detail": alert} in checks
    assert kiosk.set(after[0], advised_folder(alert))("sync").status == 0
    assert kiosk.set(*after)("sync").status == 0
    assert (kiosk.alerts, kiosk.loans_sent) == ([], 1)


@pytest.mark.parametrize("station_id", ["main", "east"])
def test_a_config_that_moved_away_from_its_folder(kiosk, other, tmp_path, station_id):
    assert other.set("west", "state").alerts == []
    old = kiosk.set("main", "state").lend_offline().folder
    kiosk.move_to(tmp_path / "moved" / "kiosk.toml")
    [alert] = kiosk.set(station_id, "state").alerts
    assert advised_folder(alert) == str(old)
    assert other.alerts == []
    shutil.rmtree(old)
    assert kiosk.alerts == []


def test_a_backlog_does_not_follow_to_another_library_or_a_cloned_disk(kiosk):
    kiosk.set("trial").lend_offline()
    assert "trial holds 1" in kiosk.set("main", agency="EAST")("queue").err
    with patch("socket.gethostname", return_value="clone"):
        assert kiosk.set("trial")("queue", "--json").states == ["queued"]
    assert kiosk.set("second")("sync").status == 1
    assert kiosk.loans_sent == 0


def test_a_folder_copied_by_hand_is_not_sent_twice(kiosk):
    old = kiosk.set("main", "old").lend_offline().folder
    shutil.copytree(old, kiosk.set("main", "new").folder)
    assert kiosk("sync", "--json").states == ["done"]
    [alert] = kiosk.alerts
    assert "delete the old folder" in alert
    assert "data_dir" not in alert


def test_a_folder_that_was_used_after_it_was_copied_is_restored(kiosk):
    old = kiosk.set("main", "old").lend_offline().folder
    shutil.copytree(old, old.with_name("new"))
    kiosk.lend_offline(1).set("main", "new").lend_offline(2)("sync")
    [alert] = kiosk.alerts
    assert kiosk(*shlex.split(re.search("`kiosk (.*?)`", alert)[1])).status == 0
    shutil.rmtree(old)
    kiosk("sync")
    assert sorted(kiosk("queue", "--all", "--json").states) == ["attention", "done", "done"]
    assert (kiosk.alerts, kiosk.loans_sent) == ([], 2)


def test_a_watched_return_counts_and_a_running_station_sees_it(kiosk):
    kiosk.set("main", "old")("checkin", PLAIN_ITEMS[0].barcode)
    with Station(load_config(kiosk.set("main", "new").config)) as station:
        station.start_recovery()
        wait_until(lambda: station.status().alerts)
        assert "1 entry that is still watched" in station.status().alerts[0].text


def test_an_old_folder_that_cannot_be_read_is_not_taken_for_empty(kiosk):
    old = kiosk.set("main", "old").lend_offline().folder
    (old / "journal.sqlite3").write_bytes(b"noise" * 1000)
    assert "cannot be read" in kiosk.set("main", "new")("sync").err


@pytest.mark.parametrize("stored_format", [1, 2])
def test_an_earlier_releases_folder_is_found_and_left_as_it_is(kiosk, other, root, stored_format):
    journal = root / "mian" / "journal.sqlite3"
    journal.parent.mkdir(parents=True)
    with closing(sqlite3.connect(journal)) as db:
        db.executescript((FORMATS / f"{stored_format}.sql").read_text())
        db.execute("PRAGMA journal_mode = WAL")
    before = journal.read_bytes()
    shutil.copytree(journal.parent, root / "mian.bak")
    [alert] = kiosk.set("main").alerts
    assert advised_folder(alert) == str(journal.parent)
    assert other.set("east", "state").alerts == []
    assert (journal.read_bytes(), list(journal.parent.iterdir())) == (before, [journal])
    other.set("mian")("queue")
    assert kiosk.alerts == []


def test_stations_of_one_user_leave_each_other_alone(kiosk, other):
    other.set("east").lend_offline()
    assert kiosk.set("main")("sync").status == 0
    assert kiosk.set("west")("sync").status == 0
    assert other("queue", "--json").states == ["queued"]


def test_a_folder_of_two_configs_stays_until_neither_names_it(kiosk, other):
    other.set("main").lend_offline()
    assert kiosk.set("main")("queue", "--json").states == ["queued"]
    assert kiosk.set("east")("sync").status == 0
    assert other("queue", "--json").states == ["queued"]
    other.set("east")
    assert kiosk("sync").status == 1


def test_records_of_temporary_configs_do_not_pile_up(kiosk, tmp_path, root):
    for number in range(3):
        kiosk.config = tmp_path / str(number) / "kiosk.toml"
        kiosk.set(f"trial-{number}", "state")("queue")
        shutil.rmtree(kiosk.config.parent)
    assert len(list(root.rglob("*.json"))) == 1


@pytest.mark.parametrize("home", ["missing", "a file"])
def test_a_station_needs_no_home(kiosk, tmp_path, monkeypatch, home):
    (tmp_path / "a file").touch()
    monkeypatch.setenv("HOME", str(tmp_path / home))
    monkeypatch.delenv("XDG_DATA_HOME")
    assert kiosk.set("main", "state").lend_offline()("sync").status == 0
    assert not (tmp_path / "missing").exists()


def test_a_damaged_record_is_written_anew(kiosk, root):
    kiosk.set("main", "old").lend_offline()
    [record] = root.rglob("*.json")
    record.write_bytes(b"\xff{")
    assert kiosk("queue", "--json").states == ["queued"]
    assert len(kiosk.set("main", "new").alerts) == 1


def test_an_open_task_counts(kiosk):
    kiosk.server.stop()
    kiosk.set("main", "old")("checkin", WANTED.barcode)
    kiosk.server.start()
    assert kiosk("sync", "--json").states == ["done"]
    [alert] = kiosk.set("main", "new").alerts
    assert "1 entry with an open task" in alert
