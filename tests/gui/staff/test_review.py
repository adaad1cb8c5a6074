from datetime import timedelta

import pytest

from kiosk.circulation.model.events import Action, Event
from kiosk.demo.books.catalogue import NEWCOMER, PLAIN_ITEMS, REGULAR, WANTED
from tests.gui.staff.clerk import NAME, UNKNOWN_CARD, UNKNOWN_ITEM
from tests.support.window import FULL_HD

BOOK, OTHER = PLAIN_ITEMS[:2]


def lend_offline(clerk, *scans):
    """Ends at the review list, after the replay."""
    clerk.work_offline()
    clerk.beep(*scans)
    clerk.work_offline(False)
    clerk.hit("F2", "F9")


def queue_returns(clerk, count):
    station = clerk.station
    first = station.time.now() - timedelta(days=1)
    events = [
        Event(Action.CHECKIN, first + timedelta(seconds=number), item=f"7{number:013}")
        for number in range(count)
    ]
    station.files.importer.take_in([events], NAME)


@pytest.fixture
def refused(clerk):
    """The clerk, at a loan of a mistyped item that the library has refused."""
    lend_offline(clerk, NEWCOMER, UNKNOWN_ITEM)
    return clerk


def test_an_entry_tells_its_story(open_station):
    clerk = open_station(size=FULL_HD)
    lend_offline(clerk, NEWCOMER, UNKNOWN_ITEM, BOOK)
    [row] = clerk.listed("entries")
    assert "does not know this item" in row
    happened = clerk.station.context.policy.local(clerk.entries[0].occurred_at)
    story = clerk.read("entry")
    for part in ("The library refused it.", "Unknown Item", "Fix the cause", happened, NAME):
        assert part in story
    assert "out of reach" in story.partition("History")[2]


def test_a_scan_corrects_the_barcode_of_its_kind(refused, library):
    refused.hit("F7", "Return")
    assert "as they were" in refused.read("error")
    refused.beep(BOOK)
    assert (refused.field("field:0"), refused.field("field:1")) == (NEWCOMER.card, BOOK.barcode)
    refused.hit("Return")
    refused.until(lambda: refused.entries[0].state == "done")
    assert library.borrower(BOOK.barcode) == NEWCOMER.card
    assert refused.acts[0] == (NAME, "corrected entry 1")


def test_a_card_is_corrected_by_typing(clerk, library):
    lend_offline(clerk, UNKNOWN_CARD, BOOK)
    clerk.hit("F7")
    clerk.type(f"{REGULAR.card}\n")
    clerk.until(lambda: library.borrower(BOOK.barcode) == REGULAR.card)


def test_retry_sends_it_again_once_the_cause_is_fixed(refused, library):
    library.add_item(UNKNOWN_ITEM)
    refused.hit("F6", "Return")
    refused.until(lambda: refused.entries[0].state == "done" and not refused.listed("entries"))
    assert library.borrower(UNKNOWN_ITEM) == NEWCOMER.card
    assert refused.acts[0] == (NAME, "retried entry 1")


def test_retrying_what_is_unsure_warns_first(open_station, demo_server, library):
    clerk = open_station(offline="settle_seconds = 3600")
    demo_server.faults.add("lose-request", service="CheckOutItem", times=1)
    clerk.beep(NEWCOMER, BOOK)
    assert "Not confirmed yet" in clerk.read("transactions")
    clerk.hit("F2")
    assert not clerk.find("correct")
    clerk.hit("F6")
    assert "may already have it" in clerk.text()
    clerk.beep(OTHER)
    clerk.hit("Return")
    assert clerk.entries[0].state == "unsure"
    clerk.hit("F6", "Alt+Y", "F9")
    clerk.until(lambda: library.borrower(BOOK.barcode))


def test_resolving_needs_a_note_and_keeps_who_wrote_it(refused):
    note = "the <i>item</i> was entered by hand"
    refused.hit("F8", "Return")
    assert "Say what was done" in refused.read("error")
    refused.type(f"{note}\n", [400, 35, 35, *[130] * len(note)])
    assert refused.listed("entries") == []
    step = refused.entries[0].history[-1]
    assert (step.state, step.staff, step.text) == ("resolved", NAME, note)
    refused.hit("Alt+E")
    assert note in refused.read("entry")
    assert not refused.find("resolve")


def test_a_return_that_was_set_aside_can_be_looked_up_for_its_hold(clerk):
    clerk.work_offline()
    clerk.hit("F7")
    clerk.beep(WANTED)
    clerk.work_offline(False)
    clerk.hit("F2", "F9", "Alt+E")
    clerk.beep(WANTED)
    assert "On hold" in clerk.listed("entries")[0]


def test_a_long_list_is_paged_searched_and_marked(clerk):
    clerk.work_offline()
    queue_returns(clerk, 120)
    clerk.hit("F2")
    assert clerk.read("position") == "1–50 of 120"
    clerk.hit("PgDown", "PgDown", "PgDown", "Down")
    assert clerk.read("position") == "101–120 of 120"
    assert "entry 102" in clerk.read("entry")
    clerk.beep("70000000000077")
    assert clerk.read("position") == "1–1 of 1"
    assert "entry 78" in clerk.read("entry")
    clerk.hit("Esc")
    clerk.type("7000000000011")
    assert clerk.read("position") == "1–10 of 10"
    assert "entry 111" in clerk.read("entry")
    clerk.hit("Ins", "Down", "Ins", "F8")
    clerk.type("duplicates\n")
    assert [entry.id for entry in clerk.entries if entry.state == "resolved"] == [111, 113]
    clerk.hit("Esc", "Alt+M", "F8")
    clerk.type("all of the page\n")
    assert clerk.read("position") == "1–50 of 68"
    clerk.hit("Alt+A")
    assert clerk.listed("entries") == []


def test_a_mark_goes_when_its_entry_is_finished(clerk):
    clerk.work_offline()
    queue_returns(clerk, 2)
    clerk.hit("F2", "Ins")
    assert "1 marked" in clerk.read("markPage")
    clerk.station.review.resolve(1, "somebody", "at the command line")
    clerk.until(lambda: len(clerk.listed("entries")) == 1)
    clerk.hit("F8")
    assert "Mark entry 2 done?" in clerk.text()


def test_an_entry_that_changed_behind_the_question_is_left_alone(refused):
    refused.hit("F6")
    refused.station.review.resolve(1, "somebody", "at the command line")
    refused.hit("Return")
    assert "already resolved" in refused.read("notice")
    assert refused.entries[0].state == "resolved"
