"""A full disk, a damaged file, a newer format, and backups."""

import resource
import sqlite3
from contextlib import closing

import pytest

from kiosk.demo.books.catalogue import DUE_SOON, PLAIN_ITEMS, REGULAR

CARD, ITEM = REGULAR.card, PLAIN_ITEMS[0].barcode
PAGE = 4096


def journal(command):
    return command.data_dir / "journal.sqlite3"


def backlog(command, server, count):
    items = [server.library.add_item(f"35{n:012}").barcode for n in range(count)]
    server.stop()
    command("checkout", CARD, *items)
    server.start()
    return items


def test_a_disk_that_fills_up_confirms_only_what_it_holds(command, demo_server):
    items = [f"35{n:012}" for n in range(200)]
    demo_server.stop()
    command("status")

    def little_room():
        resource.setrlimit(resource.RLIMIT_FSIZE, (300_000, 300_000))

    result = command.in_own_process("checkin", *items, "--json", preexec_fn=little_room)
    assert (result.status, "out of service" in result.err) == (1, True)
    assert 0 < len(result.records) < len(items)
    assert command("queue", "--json").records == result.records


def test_a_folder_that_cannot_be_written_sends_nothing(command, demo_server):
    command.data_dir.write_text("a file where the folder should be")
    result = command("checkin", DUE_SOON.barcode, "--json")
    assert (result.status, result.out, demo_server.library.received()) == (1, "", [])
    assert "out of service" in result.err


def test_a_newer_journal_is_refused_untouched(command):
    command("status")
    with closing(sqlite3.connect(journal(command))) as connection:
        connection.execute("PRAGMA user_version = 999")
    before = journal(command).read_bytes()
    result = command("checkin", ITEM)
    assert (result.status, "newer" in result.err) == (2, True)
    assert journal(command).read_bytes() == before


def wreck_a_page(data):
    start = data.index(b'"item":"35000000000030"') // PAGE * PAGE
    return data[:start] + b"\xff" * PAGE + data[start + PAGE :]


@pytest.mark.parametrize(
    ("damage", "at_least", "state"),
    [
        (wreck_a_page, 54, "queued"),
        (lambda data: data[: -3 * PAGE], 40, "queued"),
        # With no index to vouch for them, these may be old revisions, and are never sent unasked.
        (lambda data: b"\xff" * 200 + data[200:], 60, "unsure"),
        (lambda data: b"", 0, "queued"),
    ],
    ids=["a page", "the end", "the header", "everything"],
)
def test_a_damaged_journal_is_set_aside_and_what_can_be_read_is_saved(
    command, demo_server, damage, at_least, state
):
    items = backlog(command, demo_server, 60)
    wrecked = damage(journal(command).read_bytes())
    journal(command).write_bytes(wrecked)
    saved = command("queue", "--json").records
    assert sum(record["state"] == state for record in saved) >= at_least
    assert [r["item"] for r in saved] == [i for i in items if i in {r["item"] for r in saved}]
    [aside] = command.data_dir.glob("damaged-*/journal.sqlite3")
    assert aside.read_bytes() == wrecked
    assert "damaged" in command("status").out
    assert command("checkin", DUE_SOON.barcode, "--json").states == ["done"]


@pytest.mark.parametrize("how", ["over the journal", "onto a new disk", "by copying the file"])
def test_restoring_an_old_copy_does_not_replay_what_was_sent(command, demo_server, tmp_path, how):
    demo_server.stop()
    command("checkout", CARD, ITEM)
    command("renew", CARD, DUE_SOON.barcode)
    command("pay", CARD, "1.00")
    assert command("backup", tmp_path / "copy").status == 0
    demo_server.start()
    assert command("sync").status == 0
    demo_server.library.take_back(ITEM)
    if how == "onto a new disk":
        command.data_dir.rename(tmp_path / "lost")
    if how == "by copying the file":
        journal(command).write_bytes((tmp_path / "copy").read_bytes())
    else:
        assert command("restore", tmp_path / "copy").status == 0
    demo_server.library.requests.clear()
    command("sync")
    assert {sent.service for sent in demo_server.library.received()} <= {"LookupItem", "LookupUser"}
    known = how == "over the journal"
    expected = ["done"] * 3 if known else ["attention", "attention", "done"]
    assert command("queue", "--all", "--json").states == expected


def test_restoring_keeps_what_happened_after_the_copy(command, demo_server, tmp_path):
    command("backup", tmp_path / "copy")
    demo_server.stop()
    command("checkin", DUE_SOON.barcode)
    assert command("restore", tmp_path / "copy").status == 0
    assert command("queue", "--json").states == ["queued"]


def test_restoring_unblocks_no_card_and_brings_back_no_account(command, demo_server, tmp_path):
    for name in ("leaver", "stayer"):
        command("staff", "add", name, stdin="a long password\n")
    command("backup", tmp_path / "copy")
    command("staff", "remove", "leaver")
    (tmp_path / "blocked.csv").write_text(f"card\n{CARD}\n")
    command("blocklist", tmp_path / "blocked.csv")
    assert command("restore", tmp_path / "copy").status == 0
    demo_server.stop()
    assert command("checkout", CARD, ITEM, "--json").states == ["refused"]
    assert command("staff", "list", "--json").records == [{"name": "stayer"}]


def test_a_backup_overwrites_nothing_and_only_a_backup_is_restored(command):
    before = command.config.read_text()
    assert [command(verb, command.config).status for verb in ("backup", "restore")] == [2, 2]
    assert command.config.read_text() == before
