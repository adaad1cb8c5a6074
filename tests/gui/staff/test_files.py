import csv
from datetime import date, timedelta

import pytest

from kiosk.demo.books.catalogue import DUE_SOON, NEWCOMER, PLAIN_ITEMS, REGULAR
from tests.gui.staff.clerk import NAME

BOOK = PLAIN_ITEMS[0]
HEADER = "time,action,card,item,amount\n"


@pytest.fixture
def stick(tmp_path):
    (tmp_path / "stick").mkdir()
    return tmp_path / "stick"


@pytest.fixture
def clerk(clerk):
    """Working offline with two entries queued, at the page of files."""
    clerk.work_offline()
    clerk.beep(NEWCOMER, BOOK)
    clerk.hit("Esc", "F7")
    clerk.beep(DUE_SOON)
    clerk.hit("F5")
    return clerk


def give(clerk, key, path):
    clerk.hit(key)
    clerk.type(f"{path}\n")
    return clerk.read("outcome")


def test_several_files_are_imported_in_event_order_and_only_once(clerk, stick):
    day = clerk.console.shift.locale.now().date() - timedelta(days=1)
    (stick / "a.csv").write_text(f"{HEADER}{day} 11:00,checkin,,001,\n")
    (stick / "b.koc").write_text(f"Version=1.0\n{day} 10-00-00 000\tissue\t002\t001\n")
    give(clerk, "F6", stick)
    clerk.hit("Up", "Space", "Down", "Space", "F10")
    assert "Imported 2 entries" in clerk.read("outcome")
    imported = [(entry.action, entry.item, entry.staff) for entry in clerk.entries[:2]]
    assert imported == [("checkout", "001", NAME), ("checkin", "001", NAME)]
    assert "Known already, and left out: 1" in give(clerk, "F6", "a.csv")


def test_faults_are_shown_by_line_and_nothing_is_taken(clerk, stick):
    rows = ("checkin,,001,", "checkout,2.1E+13,002,", "<b>lend</b>,1,2,")
    (stick / "bad.csv").write_text(HEADER + "".join(f"2024-03-14 10:00,{row}\n" for row in rows))
    outcome = give(clerk, "F6", stick / "bad.csv")
    assert "\nbad.csv, line 3: card '2.1E+13'" in outcome
    assert "\nbad.csv, line 4: " in outcome
    assert not clerk.markup_readers()
    assert "No such file" in give(clerk, "F6", stick / "missing.csv")
    assert len(clerk.entries) == 2


def test_dates_and_encodings_that_are_in_doubt_are_asked_about(clerk, stick):
    (stick / "old.csv").write_bytes(f"{HEADER}03/02/2024 10:00,checkin,,Ä1,\n".encode("cp1252"))
    give(clerk, "F6", stick / "old.csv")
    assert "Which way round" in clerk.text()
    clerk.hit("Alt+D")
    assert "--" not in clerk.text()
    clerk.type("cp125\n")
    assert "not a known encoding" in clerk.text()
    clerk.type("cp1252\n")
    assert (clerk.entries[0].item, clerk.entries[0].occurred_at.date()) == ("Ä1", date(2024, 2, 3))


def test_export_writes_a_copy_and_replaces_nothing_unasked(clerk, stick):
    assert "Exported 2 entries" in give(clerk, "F8", stick / "copy")
    with (stick / "copy.csv").open(encoding="utf-8-sig") as file:
        assert [row["item"] for row in csv.DictReader(file)] == [BOOK.barcode, DUE_SOON.barcode]
    (stick / "copy.koc").write_text("precious")
    clerk.hit("Alt+K")
    give(clerk, "F8", stick / "copy")
    clerk.hit("Return")
    assert (stick / "copy.koc").read_text() == "precious"
    give(clerk, "F8", stick / "copy")
    clerk.hit("Alt+Y")
    assert f"\tissue\t{NEWCOMER.card}\t{BOOK.barcode}" in (stick / "copy.koc").read_text()
    assert {path.name for path in stick.iterdir()} == {"copy.csv", "copy.koc"}
    assert [entry.state for entry in clerk.entries] == ["queued", "queued"]


def test_a_hand_over_closes_the_backlog_only_once_it_is_written(clerk, stick, library):
    (stick / "taken.csv").write_text("precious")
    for name, said in (("taken", "Use another name"), ("no/folder", "No such file")):
        clerk.hit("F9")
        assert said in give(clerk, "Alt+Y", stick / name)
        assert [entry.state for entry in clerk.entries] == ["queued", "queued"]
    clerk.hit("F9")
    assert "Handed over 2 entries" in give(clerk, "Alt+Y", stick / "backlog")
    assert BOOK.barcode in (stick / "backlog.csv").read_text()
    assert (stick / "taken.csv").read_text() == "precious"
    clerk.work_offline(False)
    clerk.hit("F2", "F9")
    assert library.borrower(BOOK.barcode) is None
    assert (NAME, "handed over 2 entries") in clerk.acts


def test_a_block_list_stops_a_card_offline(clerk, stick):
    (stick / "blocked.txt").write_text(f"{REGULAR.card} B\n")
    assert "now has 1 card" in give(clerk, "F7", stick / "blocked.txt")
    clerk.beep(REGULAR, PLAIN_ITEMS[1])
    assert "The card is blocked" in clerk.listed("transactions")[0]


def test_a_catalogue_gives_titles_and_refusals_offline(clerk, stick):
    rows = (
        f"{PLAIN_ITEMS[1].barcode},Café <b>one</b>,",
        f"{PLAIN_ITEMS[2].barcode},Atlas,1",
        ",Lost,",
    )
    (stick / "items.csv").write_bytes(
        "\n".join(("barcode,title,notforloan", *rows)).encode("cp1252")
    )
    give(clerk, "F10", stick / "items.csv")
    clerk.type("cp1252\n")
    assert "now has 2 items" in clerk.read("outcome")
    assert "no barcode: 1" in clerk.read("outcome")
    clerk.beep(REGULAR, *PLAIN_ITEMS[1:3])
    assert [(entry.state, entry.title) for entry in clerk.entries[-2:]] == [
        ("queued", "Café <b>one</b>"),
        ("refused", "Atlas"),
    ]
    assert "Atlas" in clerk.listed("transactions")[0]
