import csv

from kiosk.demo.books.catalogue import PLAIN_ITEMS, REGULAR
from tests.support.command import Command, write_config
from tests.support.shared import shared_path

CARD, ITEM = REGULAR.card, PLAIN_ITEMS[0].barcode


def test_import_merges_files_in_event_order_only_queues_and_adds_nothing_twice(
    command, demo_server
):
    files = [shared_path("samples/offline.csv"), shared_path("samples/offline.koc")]
    records = command("import", *files, "--json").records
    times = [record["occurred_at"] for record in records]
    # The first loan is in both files.
    assert (len(records), times, times[0]) == (8, sorted(times), "2026-03-02T09:15:04-06:00")
    assert command("import", *files, "--json").records == []
    assert command("queue", "--json").records == records
    assert demo_server.library.received() == []


def test_an_old_file_replays_with_its_true_times(command, demo_server):
    library = demo_server.library
    library.add_patron("21000000000011")
    library.charge(library.add_patron("21000000000029").card, 250)
    for barcode in ("31000000000013", "00000000000021"):
        library.add_item(barcode)
    command("import", shared_path("samples/offline.csv"))
    assert command("sync", "--json").states == ["done"] * 5
    assert library.returns[0].returned_at.isoformat() == "2026-03-14T16:40:31+00:00"
    assert library.balance("21000000000029") == 0


def test_one_bad_row_keeps_every_file_out(command, tmp_path):
    header = "time,action,card,item,amount\n"
    (tmp_path / "good.csv").write_text(f"{header}2026-03-02 09:15,checkin,,{ITEM},\n")
    (tmp_path / "bad.csv").write_text(f"{header}\n2026-03-02 09:15,checkin,,2.1E+13,\n")
    result = command("import", tmp_path / "good.csv", tmp_path / "bad.csv")
    assert (result.status, "bad.csv, line 3" in result.err) == (2, True)
    assert command("queue", "--json").records == []


def test_a_backlog_that_is_handed_over_is_replayed_by_the_other_station_alone(
    command, demo_server, tmp_path
):
    other = Command(write_config(tmp_path / "other", demo_server.url))
    demo_server.stop()
    command("checkout", CARD, ITEM)
    command("pay", CARD, "1.00")
    demo_server.start()
    assert [row["action"] for row in csv.DictReader(command("export").out.splitlines())] == [
        "checkout",
        "pay",
    ]
    (tmp_path / "backlog.csv").write_text(command("export", "--hand-over").out)
    assert command("queue", "--all", "--json").states == ["resolved"] * 2
    other("import", tmp_path / "backlog.csv")
    assert (command("sync", "--json").states, other("sync", "--json").states) == ([], ["done"] * 2)
    assert (demo_server.library.borrower(ITEM), demo_server.library.balance(CARD)) == (CARD, 250)


def test_a_koc_file_leaves_out_what_the_library_may_have(command, demo_server):
    demo_server.faults.add("lose-reply", service="CreateUserFiscalTransaction")
    command("pay", CARD, "1.00")
    demo_server.stop()
    command("checkin", ITEM)
    header, *lines = command("export", "--format", "koc").out.splitlines()
    assert header.startswith("Version=1.0\t")
    assert [line.split("\t")[1:] for line in lines] == [["return", ITEM]]
    assert command("export", "--format", "koc", "--all").status == 2


def test_the_block_list_works_offline_and_is_stored_as_hashes(command, demo_server):
    assert command("blocklist", shared_path("samples/blocklist.csv"), "--json").records == [
        {"cards": 3}
    ]
    assert not any(b"21000000000037" in file.read_bytes() for file in command.data_dir.glob("*.*"))
    demo_server.stop()
    assert command("checkout", "00000000000045", ITEM, "--json").states == ["refused"]
    assert command("checkout", "45", ITEM, "--json").states == ["queued"]


def test_what_a_file_leaves_out_is_said(command, tmp_path):
    path = tmp_path / "list.txt"
    path.write_text(f"21000000000011 B\n{'9' * 99} B\n204 518 E\n")
    loaded = command("blocklist", path, "--json")
    assert (loaded.records, "line 2: left out" in loaded.err) == ([{"cards": 2}], True)
    path.write_text(
        '{"timestamp":1772460000,"type":"register"}\n'
        '{"timestamp":1772463600,"type":"checkin","barcode":"31000000000005"}\n'
    )
    imported = command("import", path, "--json")
    assert (imported.states, "line 1: left out" in imported.err) == (["queued"], True)
