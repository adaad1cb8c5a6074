"""A program's file is read as written, and one odd line does not cost the rest."""

import pytest

from kiosk.files.blocklist import read_blocked_cards
from kiosk.files.errors import FileError
from tests.support.shared import shared_path

ODD = [
    "204 518",
    "NONE",
    "1E5",
    "12.0",
    "n/a",
    "21,000",
    "card,x",
    "Søren",
    "'07",
    "2.1E+13",
    "a b",
]
LONG = "9" * 65


def koc(*records, header="Version=1.0\tGenerator=test\n"):
    return header + "".join(f"2026-03-14 09-15-04 000\t{record}\n" for record in records)


@pytest.fixture
def load(saved):
    """Gives the cards, and the notes without the file's name."""

    def load(content):
        notes, path = [], saved(content)
        cards = read_blocked_cards(path, skipped=notes.append)
        return cards, [note.removeprefix(str(path)) for note in notes]

    return load


@pytest.mark.parametrize(("name", "card"), [("spaced-card", "204 518"), ("word-as-card", "NONE")])
def test_evergreens_odd_cards_are_cards(name, card):
    cards = read_blocked_cards(shared_path(f"faults/block-list-{name}.txt"))
    assert cards == ["21000000000011", card]


def test_whatever_evergreen_lists_is_a_card(load):
    assert load("".join(f"{card} E\n" for card in ODD)) == (ODD, [])


def test_a_stray_byte_costs_no_card(load):
    cards, notes = load(b"M\xfcller L\n2001\x02 B\n")
    assert cards == ["Müller", "2001"]
    assert notes == [", line 1: not UTF-8, so read as 'Müller'. If wrong, give --encoding."]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (f"2001 B\n0045 B\n{LONG} E\n", "over 64 characters as its card"),
        (f"2001\n0045\n{LONG}\n", "over 64 characters as its card"),
        ("2001 B\n0045 B\n E\n", "no card that can be made out"),
        ("card,reason\n2001,lost\n,lost\n0045,\n", "no card"),
        ("card,reason\n2001,lost\nNULL,lost\n0045,\n", "a word in place of a card"),
        ("name,card\nAda,2001\nLee, Jo,2002\nKim,0045\n", "more cells than the header"),
        ('name,card\nAda,2001\n"Lee, Jo,2002\nKim,0045\n', "a stray quotation mark"),
    ],
)
def test_a_line_that_can_be_no_card_is_named_and_the_rest_is_taken(load, content, cause):
    cards, (named, total) = load(content)
    assert cards == ["2001", "0045"]
    assert named.startswith(f", line 3: left out for {cause}")
    assert total == f": 1 left out in all: 1 for {cause}."


@pytest.mark.parametrize(
    "row", ['"Jo" Lee,2002', '"Jo Lee,2002', '"Jo "J" Lee","2002"', '"Jo\nLee",2002', 'Jo",2002']
)
def test_a_quotation_mark_in_a_name_costs_no_card(load, row):
    content = f'name,card\nAda,2001\n{row}\nKim,0045\n"Bo",0046\n'
    assert load(content) == (["2001", "2002", "0045", "0046"], [])


def test_many_such_lines_are_counted_and_not_all_named(load):
    _, notes = load("card,reason\n2001,lost\n" + ",lost\n" * 500)
    assert (len(notes), notes[-1]) == (21, ": 500 left out in all: 500 for no card.")


@pytest.mark.parametrize("form", ["{}\n{}\n", "card\n{}\n{}\n", "card,why\n{},a\n{},b\n"])
@pytest.mark.parametrize("card", ["204 518", "2100 0000 0000 11"])
def test_a_card_in_groups_beside_a_plain_one_is_no_spreadsheets_work(load, form, card):
    assert load(form.format("2001", card)) == (["2001", card], [])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("2001\n2.1E+13\n2002\n", "line 2: .* rounded"),
        ("2001;B\n2,1E+13;B\n2002;B\n", "line 2: .* rounded"),
        ("card,reason\n21 000 037,lost\n45,lost\n", "line 2: .* formatted as a number"),
        ("card,reason\n2001,lost\n#REF!,lost\n", "line 3: .* missing value"),
        ("1 " * 20_000 + "<", "line 1: .* column named card"),
        ("borrowernumber\n17\n18\n", "line 1: .* column named card"),
        ("<html>\n<h1>404</h1>\n</html>\n", "line 1: .* column named card"),
        ("Dear all,\nwe have gone to plan B\nfor the outage.\n", "line 1: .* column named card"),
        (koc("issue\t2001\t0031"), "line 1: .* column named card"),
        ("time,action,card,item\n2026-03-14 09:15,checkout,2001,31\n", "list of transactions"),
        ("Barcode;Title\n0031;Soup\n", "list of items"),
        (f"{LONG} B\n", "line 1: this row has over 64 characters"),
    ],
    ids=lambda value: value[:30],
)
def test_a_wrong_or_ruined_file_is_still_refused(load, content, message):
    with pytest.raises(FileError, match=message):
        load(content)


def test_a_koc_file_keeps_its_odd_barcodes(read):
    events = read(koc(*(f"issue\t{code}\t{code}" for code in ODD)))
    assert [(event.card, event.item) for event in events] == [(code, code) for code in ODD]


def test_a_koc_record_with_no_possible_barcode_is_named_and_the_rest_is_taken(read):
    notes = []
    events = read(koc(f"return\t{LONG}", "issue\t2001\t", "return\t31"), skipped=notes.append)
    assert [event.item for event in events] == ["31"]
    assert "line 3: left out for no item" in notes[1]
    assert "2 left out in all" in notes[2]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (koc("issue\t2.1E+13\t31"), "line 2: .* rounded"),
        (koc("return\t31", "return\t32.0", header="Version=1.0\t\t\n"), "line 3: .* as a number"),
        (koc("payment\t\t2.50"), "line 2: this pay has no card"),
    ],
)
def test_a_koc_file_is_refused_for_a_spreadsheets_work_or_for_money_of_nobodys(
    read, content, message
):
    with pytest.raises(FileError, match=message):
        read(content)
