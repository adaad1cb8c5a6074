"""Bulk work is all or nothing, and a scan gets in between its batches."""

import sqlite3
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import timedelta
from io import StringIO
from itertools import count
from threading import Event as Flag

import pytest

from kiosk.circulation.model.events import Action, Event
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from kiosk.store import batches, bulk, bulk_endings
from kiosk.store.backup import back_up, restore
from kiosk.store.batches import in_batches
from kiosk.store.database import Database
from kiosk.store.other_journal import work_in
from tests.support.fake_clock import MONDAY_MORNING
from tests.support.rig import CARD, DAY, ITEM, OTHER_CARD, OTHER_ITEM, usd
from tests.support.steps import Crash
from tests.support.waiting import wait_until

EARLIER = MONDAY_MORNING - timedelta(hours=3, seconds=7)
EVENTS = [
    *(Event(Action.CHECKOUT, EARLIER, CARD, f"file-{n}") for n in range(3)),
    Event(Action.PAY, EARLIER, CARD, amount=usd(100)),
]


@pytest.fixture(autouse=True)
def small_batches(monkeypatch):
    monkeypatch.setattr(bulk, "_MOST_IN_ONE_COMMIT", 0)
    monkeypatch.setattr(batches, "_MOST_IN_A_BATCH", 3)
    monkeypatch.setattr(batches, "_BATCH_SECONDS", 60)
    monkeypatch.setattr(batches, "_HASH_RANGES", 2)
    monkeypatch.setattr(bulk_endings, "_IDS_A_STEP", 1)


def take_in(station):
    return station.files.importer.take_in([EVENTS], "desk")


def is_stopped(rig, steps_ahead, work):
    rig.steps.doom(steps_ahead)
    try:
        work()
    except Crash:
        return True
    finally:
        rig.steps.spare()
    return False


def items(rig):
    return [entry.item for entry in rig.journal.unfinished()]


@pytest.fixture
def half_imported(rig):
    """All is written, and the process dies instead of publishing it. Then comes a scan."""

    def die(staff, act):
        raise Crash

    rig.disconnect()
    rig.station.staff_log.record = die
    with pytest.raises(Crash):
        take_in(rig.station)
    rig.restart()
    rig.desk.check_in(ITEM)
    assert rig.station.database.value("SELECT count(*) FROM main.entries") == len(EVENTS) + 1
    return rig


def test_an_import_is_all_or_nothing_wherever_it_stops(make_rig):
    outcomes = set()
    for step in count(1):
        rig = make_rig(f"at-{step}")
        rig.disconnect()
        if not is_stopped(rig, step, lambda rig=rig: take_in(rig.station)):
            break
        rig.restart()
        rig.desk.check_in(ITEM)
        outcomes.add(found := len(items(rig)) - 1)
        assert len(take_in(rig.station).added) == len(EVENTS) - found
        assert len(items(rig)) == rig.station.database.value("SELECT count(*) FROM main.entries")
        assert items(rig).count(ITEM) == 1
    assert (outcomes, step > 10) == ({0, len(EVENTS)}, True)


def test_half_an_import_is_not_seen_counted_or_replayed(half_imported):
    rig, queries = half_imported, half_imported.station.queries
    assert (items(rig), rig.journal.get(1), queries.counts().unfinished) == ([ITEM], None, 1)
    assert queries.search(frozenset(State), "file", 9).total == 0
    assert queries.takings(EARLIER.date()) == []
    assert len(work_in(rig.config.data_dir).unfinished) == 1
    assert rig.station.files.export(StringIO(), "csv", "desk") == 1
    rig.recover()
    assert rig.library.changes == []


def test_the_clean_up_wipes_half_an_import_even_if_it_stops_too(half_imported):
    rig = half_imported
    for step in count(1):
        if not is_stopped(rig, step, rig.station.forget_old):
            break
        rig.desk.check_in(OTHER_ITEM)
        assert items(rig) == [ITEM, *[OTHER_ITEM] * step]
    assert not any(b"file-" in path.read_bytes() for path in rig.config.data_dir.glob("journal*"))
    assert rig.station.database.value("SELECT count(*) FROM known_events") == 0


def test_half_an_import_is_in_no_backup_and_no_restore(half_imported, tmp_path):
    rig = half_imported
    back_up(rig.station.database, tmp_path / "copy", rig.library.now())
    assert b"file-" not in (tmp_path / "copy").read_bytes()
    restore(tmp_path / "copy", rig.station.database, rig.library.now())
    rig.restart()
    assert (items(rig), len(take_in(rig.station).added)) == ([ITEM], len(EVENTS))


def salvage(rig, has_tables):
    path = rig.station.database.path
    if has_tables:
        rig.station.database.note_damage()
    else:
        rig.station.close()
        path.write_bytes(b"\xff" * 200 + path.read_bytes()[200:])
    rig.restart()


@pytest.mark.parametrize("has_tables", [True, False])
def test_half_an_import_is_not_salvaged(half_imported, has_tables):
    salvage(rig := half_imported, has_tables)
    assert (items(rig), len(take_in(rig.station).added)) == ([ITEM], len(EVENTS))


@pytest.mark.parametrize("has_tables", [True, False])
def test_a_whole_import_is_salvaged(rig, has_tables):
    take_in(rig.station)
    salvage(rig, has_tables)
    assert len(items(rig)) == len(EVENTS)


def test_two_imports_at_once_add_each_event_once(rig):
    with rig.open_station() as other, ThreadPoolExecutor(2) as pool:
        results = list(pool.map(take_in, (rig.station, other)))
    assert sorted(len(result.added) for result in results) == [0, len(EVENTS)]


def test_a_hand_over_closes_all_or_none_wherever_it_stops(make_rig):
    closed = set()
    for step in count(1):
        rig, out = make_rig(f"at-{step}"), StringIO()
        take_in(rig.station)
        files = rig.station.files
        if not is_stopped(rig, step, lambda f=files, out=out: f.hand_over(out, "csv", "desk")):
            break
        rig.restart()
        rig.station.forget_old()
        left = list(rig.journal.unfinished())
        closed.add(len(EVENTS) - len(left))
        if out.getvalue():
            assert {entry.review_reason for entry in left} <= {ReviewReason.HANDING_OVER}
        else:
            assert len(left) == len(EVENTS)
    assert closed == {0, len(EVENTS)}


def test_a_hand_over_leaves_what_replay_got_to_first_and_what_follows_it(rig, monkeypatch):
    rig.disconnect()
    loan = rig.desk.check_out(rig.staff(), ITEM)
    rig.desk.check_in(ITEM)
    rig.desk.check_in(OTHER_ITEM)
    each = rig.station.bulk.each

    def after_replay(*arguments):
        rig.journal.save(loan)
        each(*arguments)

    monkeypatch.setattr(rig.station.bulk, "each", after_replay)
    assert rig.station.files.hand_over(StringIO(), "csv", "desk") == 1
    assert items(rig) == [ITEM, ITEM]


def test_one_block_list_or_the_other_holds_wherever_loading_stops(rig):
    old, new, now = [CARD], [OTHER_CARD, *map(str, range(6))], rig.library.now()
    cards = rig.station.cards
    for step in count(1):
        cards.replace_block_list(old, now)
        assert rig.station.database.value("SELECT count(*) FROM listed_cards") == 1
        if not is_stopped(rig, step, lambda: cards.replace_block_list(new, now)):
            break
        listed = [card for card in old + new if cards.is_listed_as_blocked(card)]
        assert listed in (old, new)
        assert cards.block_list().cards == len(listed)


SCAN = """import sys, pathlib
from kiosk.store.database import Database
from kiosk.store.other_journal import work_in
Database(pathlib.Path(sys.argv[1])).change("INSERT INTO facts VALUES ('scan', '')")"""


@pytest.mark.parametrize("place", ["thread", "process"])
def test_a_waiting_scan_goes_before_the_next_batch(tmp_path, place):
    seen = []
    with closing(Database(tmp_path / "journal")) as database, ThreadPoolExecutor(1) as pool:

        def scan():
            if place == "thread":
                database.change("INSERT INTO facts VALUES ('scan', '')")
            else:
                subprocess.run([sys.executable, "-c", SCAN, database.path], check=True)

        def write(db, number):
            if number == 0:
                pool.submit(scan)
                wait_until(database._turns.is_anyone_waiting)
            seen.append(database.value("SELECT count(*) FROM facts WHERE name = 'scan'"))

        in_batches(database, range(4), write)
    assert seen == [0, 0, 0, 1]


def test_a_scan_does_not_wait_for_a_long_query(rig):
    has_begun, may_end = Flag(), Flag()

    def slow():
        has_begun.set()
        return may_end.wait(20)

    database = rig.station.database
    with database._readers.borrow() as reader:
        reader.create_function("slow", 0, slow)
    with ThreadPoolExecutor(1) as pool:
        query = pool.submit(database.value, "SELECT slow() FROM facts LIMIT 1")
        assert has_begun.wait(20)
        assert rig.desk.check_out(rig.staff(), ITEM).state is State.DONE
        may_end.set()
        assert query.result()


@pytest.mark.timeout(20)
def test_the_clean_up_does_not_wait_for_a_reader_and_scrubs_after_it(rig):
    rig.desk.check_out(rig.staff(), ITEM)
    rig.wait(40 * DAY)
    with closing(sqlite3.connect(rig.station.database.path)) as reader:
        reader.execute("BEGIN")
        reader.execute("SELECT * FROM entries").fetchall()
        rig.station.forget_old()
    assert list(rig.journal.everything()) == []
    rig.station.forget_old()
    files = rig.config.data_dir.glob("journal*")
    assert not any(ITEM.encode() in path.read_bytes() for path in files)


def test_a_command_does_only_a_little_of_a_large_clean_up(rig):
    for entry in take_in(rig.station).added:
        rig.station.review.resolve(entry.id, "desk", "A test.")
    rig.wait(40 * DAY)
    rig.station.forget_old(seconds=0)
    assert rig.station.queries.kept() == 1


def test_an_import_that_waited_for_a_restore_knows_what_the_backup_knew(make_rig, tmp_path):
    lost, new = make_rig("lost"), make_rig("new")
    take_in(lost.station)
    back_up(lost.station.database, tmp_path / "copy", lost.library.now())
    with new.open_station() as waiting:
        restore(tmp_path / "copy", new.station.database, new.library.now())
        assert take_in(waiting).added == []
