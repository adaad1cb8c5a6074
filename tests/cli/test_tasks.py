import pytest

from kiosk.demo.books.catalogue import NEWCOMER, OTHER_BRANCH, WANTED

UNKNOWN = ("7001", "7002")


@pytest.fixture
def outage(command, demo_server):
    """Runs commands with the library down, and gives the sync that follows."""

    def run(*calls):
        demo_server.stop()
        for call in calls:
            assert command(*call).status == 0
        demo_server.start()
        return command("sync")

    return run


@pytest.fixture
def refused(command, outage):
    """The task of two loans whose items the library does not know."""
    outage(("checkout", NEWCOMER.card, *UNKNOWN))
    [task] = command("tasks", "--json").records
    return task


@pytest.fixture
def transit(command, outage):
    outage(("checkin", OTHER_BRANCH.barcode))
    [task] = command("tasks", "--json").records
    return task


def test_with_no_task_a_script_gets_nothing(command):
    assert (command("tasks").status, command("tasks").err) == (0, "No task is open.\n")
    assert command("tasks", "--json").out == ""
    assert command("status", "--json").records[0]["tasks"] == 0
    assert command("sync").err == "Nothing is waiting.\n"


def test_entries_with_one_cause_are_one_task(command, refused):
    assert refused.keys() == {"id", "kind", "text", "entries", "items", "can_send"}
    assert (refused["kind"], refused["entries"], refused["can_send"]) == ("refused", [1, 2], True)
    assert refused["items"] == list(UNKNOWN)
    listed = command("tasks").out
    assert refused["text"] in listed
    assert f"kiosk tasks send {refused['id']}" in listed
    assert command("status", "--json").records[0]["tasks"] == 1
    assert "1 task is open" in command("status").out
    synced = command("sync")
    assert (synced.status, "1 task is open" in synced.err) == (1, True)


def test_send_only_queues(command, demo_server, refused):
    for item in UNKNOWN:
        demo_server.library.add_item(item)
    sent = command("tasks", "send", refused["id"], "--json")
    assert (sent.status, sent.states) == (0, ["queued"] * 2)
    assert "`kiosk sync`" in sent.err
    assert demo_server.library.borrower(UNKNOWN[0]) is None
    assert command("sync", "--json").states == ["done"] * 2
    assert command("tasks", "send", refused["id"]).status == 2


def test_done_keeps_its_note_and_spares_what_came_later(command, outage, refused):
    outage(("checkout", NEWCOMER.card, "7003"))
    closed = command("tasks", "--json", "done", refused["id"], "--note", "Entered by hand")
    assert [(one["state"], one["reason"]) for one in closed.records] == [
        ("resolved", "Entered by hand")
    ] * 2
    assert [task["items"] for task in command("tasks", "--json").records] == [["7003"]]


def test_a_wrong_call_changes_nothing(command, refused):
    for verb in ("show", "send", "done"):
        for task_id in ("", "1", "refused-zz", "hold_to_pull-ffffffffffff"):
            assert command("tasks", verb, task_id).status == 2
    for note in (" ", "x" * 501):
        assert command("tasks", "done", refused["id"], "--note", note).status == 2
    assert command("tasks", "--json").records == [refused]


def test_work_that_follows_is_told_of_and_fails_no_sync(command, outage):
    synced = outage(("checkin", WANTED.barcode, OTHER_BRANCH.barcode))
    assert synced.status == 0
    assert "For staff: holds to pull." in synced.out
    for told in (synced, command("queue"), command("queue", "--json")):
        assert told.err == "2 tasks are open. `kiosk tasks` lists them.\n"
    entries = command("queue", "--all", "--json").records
    assert [entry["follow_ups"] for entry in entries] == [["hold_to_pull"], ["transit_to_pack"]]


def test_work_cannot_be_sent_and_leaves_its_entry_done(command, transit):
    assert not transit["can_send"]
    assert "tasks send" not in command("tasks").out
    assert command("tasks", "send", transit["id"]).status == 1
    [entry] = command("tasks", "done", transit["id"], "--json").records
    assert (entry["state"], "follow_ups" in entry) == ("done", False)
    assert command("tasks", "--json").out == ""


def test_show_gives_a_list_to_work_from(command, transit):
    [entry] = command("tasks", "show", transit["id"], "--json").records
    assert (entry["item"], entry["destination"]) == (OTHER_BRANCH.barcode, "Riverside Branch")
    shown = command("tasks", "show", transit["id"]).out
    happened = entry["occurred_at"][:16].replace("T", " ")
    for part in ("Transits to pack", happened, OTHER_BRANCH.title, "Riverside Branch"):
        assert part in shown


def test_show_gives_each_card_and_what_the_library_said(command, refused):
    shown = command("tasks", "show", refused["id"]).out
    assert (shown.count(NEWCOMER.card), shown.count("Unknown Item")) == (2, 2)
    assert "Unknown Item" in command("tasks", "show", refused["id"], "--json").records[0]["detail"]


def test_a_restore_points_to_the_tasks(command, tmp_path):
    command("backup", tmp_path / "copy")
    assert "`kiosk tasks`" in command("restore", tmp_path / "copy").out.splitlines()[-1]
