import gc

import pytest

from kiosk.circulation.ports.journal import ConflictError, StorageError
from kiosk.store.database import Database
from kiosk.store.salvage import set_aside
from tests.support.rig import ITEM, OTHER_ITEM


def test_the_journal_is_wal_and_fully_synchronous(tmp_path):
    database = Database(tmp_path / "journal.sqlite3")
    assert (database.value("PRAGMA journal_mode"), database.value("PRAGMA synchronous")) == (
        "wal",
        2,
    )
    database.close()


def test_no_garbage_is_collected_under_the_write_lock(rig):
    with rig.station.database.write():
        assert not gc.isenabled()
    assert gc.isenabled()


def test_a_change_made_on_old_knowledge_is_refused(rig):
    rig.disconnect()
    entry = rig.desk.check_in(ITEM)
    rig.journal.save(entry)
    with pytest.raises(ConflictError):
        rig.journal.save(entry)


def test_nothing_is_written_to_a_file_that_another_process_set_aside(rig):
    rig.disconnect()
    rig.desk.check_in(ITEM)
    set_aside(rig.station.database.path, "damaged")
    rig.desk.check_in(OTHER_ITEM)
    rig.restart()
    assert [entry.item for entry in rig.journal.unfinished()] == [ITEM, OTHER_ITEM]


def test_an_unreadable_entry_does_not_stop_the_rest_for_good(rig):
    rig.disconnect()
    for item in (ITEM, OTHER_ITEM):
        rig.desk.check_in(item)
    rig.station.database.change("UPDATE main.entries SET body = 'rot' WHERE id = 1")
    with pytest.raises(StorageError):
        list(rig.journal.unfinished())
    assert OTHER_ITEM in [entry.item for entry in rig.journal.unfinished()]
    assert "damaged" in rig.alerts()


def test_a_read_only_file_is_out_of_service(rig):
    rig.station.database.rows("PRAGMA query_only = ON")
    with pytest.raises(StorageError, match="readonly"):
        rig.desk.check_in(ITEM)
    assert (rig.desk.offer().in_service, rig.library.changes) == (False, [])


def test_staff_can_sign_in_on_a_read_only_file_and_guessing_still_locks(rig):
    staff = rig.station.staff
    staff.set_password("desk", "a long password", "test")
    rig.station.database.rows("PRAGMA query_only = ON")
    tries = ["a long password", *["a guess"] * 5, "a long password"]
    assert [staff.sign_in("desk", each) for each in tries] == ["accepted", *["wrong"] * 5, "locked"]
