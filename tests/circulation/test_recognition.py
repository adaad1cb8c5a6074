"""Cards and items are told apart by what the library has confirmed."""

import pytest

from kiosk.circulation.model.barcodes import ScanKind
from kiosk.circulation.recognition import Recogniser
from kiosk.demo.books.catalogue import NEWCOMER, PLAIN_ITEMS, REGULAR, DemoItem, DemoPatron
from kiosk.devices.scanners.barcodes import read_scan
from tests.support.rig import CARD, ITEM, OTHER_CARD

UPC = "025192354427"
CARD_PATTERN = "[scanner]\ncard_pattern = '2[0-9]{13}'"


def kind_of(station, code, expected=ScanKind.ITEM):
    scan = read_scan(code, station.config.scanner)
    return Recogniser(station.context).recognise(scan, expected).kind


def offline_after(rig, cards=(), items=()):
    for card in cards:
        rig.library.owed[card] = 0
        visit = rig.patron(card)
    for item in items:
        rig.desk.check_out(visit, item)
    rig.disconnect()
    rig.station.probe()
    return rig.station


@pytest.mark.parametrize(
    ("cards", "items", "code", "kind"),
    [
        ([CARD], [ITEM], OTHER_CARD, "card"),
        ([CARD], [ITEM], "22000000000001", "card"),
        ([CARD], [ITEM], "39000000000001", "item"),
        ([CARD], [ITEM], "50000000000001", "either"),
        ([CARD], [ITEM], ITEM[2:], "odd"),
        ([CARD], [ITEM], ITEM + ITEM, "odd"),
        ([CARD], [ITEM], "https://example.org/a", "odd"),
        ([CARD], [ITEM], "bk0071", "either"),
        ([CARD], [ITEM], UPC, "product"),
        ([CARD], [], ITEM, "item"),
        ([CARD], [], ITEM[2:], "odd"),
        ([], [], CARD, "card"),
        ([], [], "1234567", "either"),
        (["P001234"], ["bk0071"], "p009876", "card"),
        (["P001234"], ["bk0071"], "BK0450", "item"),
        (["P001234"], ["bk0071"], "k0071", "odd"),
        # One roll of labels for both, and then a roll each.
        (["100012345670"], ["100312345670"], "100399999990", "either"),
        (["100012345670"], ["105012345670"], "105099999990", "item"),
        # Items whose own check digit is a shop's.
        ([CARD], ["025100000002"], UPC, "item"),
        (["900000000001"], [ITEM], UPC, "odd"),
        # A known card, though it looks like an item.
        ([CARD, "31000000000099"], [ITEM], "31000000000099", "card"),
        (["123"], ["456"], "123", "either"),
    ],
)
def test_offline_with_no_pattern(rig, cards, items, code, kind):
    assert kind_of(offline_after(rig, cards, items), code) == kind


@pytest.mark.parametrize(
    ("code", "kind"), [("D0099", "card"), (UPC, "product"), (ITEM[2:], "odd"), ("bk0071", "item")]
)
def test_offline_with_a_card_pattern(make_rig, code, kind):
    station = offline_after(make_rig(more=CARD_PATTERN), ["D0099", CARD], [ITEM])
    assert kind_of(station, code) == kind


def test_a_listed_card_is_a_card(rig):
    rig.station.cards.replace_block_list(["X9"], rig.station.time.now())
    assert kind_of(offline_after(rig), "x9") == "card"


def test_what_could_be_a_card_is_one_where_one_is_expected(rig):
    station = offline_after(rig, [CARD], [ITEM])
    kinds = [kind_of(station, code, ScanKind.CARD) for code in ("50000000000001", "777", ITEM)]
    assert kinds == ["card", "card", "item"]


def test_nothing_is_learnt_from_what_the_library_has_not_confirmed(rig):
    station = offline_after(rig)
    rig.desk.check_out(rig.staff("P001234"), "bk0071")
    assert [station.context.shapes.masks(k) for k in (ScanKind.CARD, ScanKind.ITEM)] == [set()] * 2
    rig.library.owed["P001234"] = 0
    rig.recover()
    assert station.context.shapes.masks(ScanKind.ITEM) == {"aa9999"}


def test_a_shape_gives_away_no_card_and_no_user_name(rig):
    offline_after(rig, [CARD, "leelisted"])
    assert rig.station.database.rows("SELECT * FROM barcode_shapes") == [("card", "9" * 14, "2100")]


@pytest.mark.parametrize("profile", ["ncip-2.02", "koha", "koha-sip2", "evergreen-sip2"])
def test_online_the_library_settles_a_doubt(play, profile):
    played = play(profile)
    played.library.add_item(DemoItem("20000000000777", "Labelled like a card"))
    played.library.add_item(DemoItem("A-17", "An old label"))
    played.library.add_patron(DemoPatron("30000000000777", "Carded like an item"))
    played.desk.check_out(played.visit(NEWCOMER.card), PLAIN_ITEMS[0].barcode)
    station = played.station
    assert kind_of(station, REGULAR.card) == "card"
    assert kind_of(station, "30000000000777", ScanKind.CARD) == "card"
    assert [kind_of(station, code) for code in (UPC, "D0099")] == ["product", "either"]
    assert [kind_of(station, code) for code in ("A-17", "20000000000777")] == ["item", "item"]
    played.disconnect()
    assert kind_of(station, "A-18") == "item"


def test_offline_the_desk_takes_no_known_card_for_an_item(rig):
    visit = rig.patron()
    offline_after(rig, [OTHER_CARD])
    entries = [rig.desk.check_out(visit, OTHER_CARD), rig.desk.check_in(OTHER_CARD)]
    assert [(entry.reason, entry.item) for entry in entries] == [("not_an_item", None)] * 2


def test_a_catalogue_gives_its_items_and_their_shapes(rig, tmp_path):
    (tmp_path / "items.csv").write_text(f"barcode,title\nBK0071,One\n{UPC},Two\n")
    rig.station.files.load_catalogue(tmp_path / "items.csv", "desk")
    station = offline_after(rig, [CARD])
    assert [kind_of(station, code) for code in ("bk0999", UPC, "0071")] == ["item", "item", "odd"]


def test_a_misread_is_not_the_item_that_it_happens_to_spell(make_rig):
    rig = make_rig(more='[scanner]\ncheck_digit = "luhn"\nremove_check_digit = true')
    station = offline_after(rig, [CARD], ["30001"])
    assert [kind_of(station, code) for code in ("300012", "300013")] == ["item", "unreadable"]


def test_online_an_item_that_the_patterns_leave_out_is_an_item(make_rig):
    rig = make_rig(more=f"{CARD_PATTERN}\nitem_pattern = '3[0-9]{{13}}'")
    assert kind_of(rig.station, "A-17") == "item"
    assert kind_of(offline_after(rig), "B-18") == "unreadable"


def test_a_short_number_that_is_a_card_and_an_item_is_in_doubt(play):
    played = play("koha-sip2")
    played.library.add_patron(DemoPatron("17042", "Lee Short"))
    for code in ("17042", "17043"):
        played.library.add_item(DemoItem(code, "Counted from 1"))
    assert [kind_of(played.station, code) for code in ("17043", "17042")] == ["item", "either"]
    played.library.add_item(DemoItem("100500003", "From one roll"))
    played.library.add_patron(DemoPatron("100700007", "Lee Roll"))
    kinds = [kind_of(played.station, code) for code in ("100500003", "100700007")]
    assert kinds == ["item", "either"]
