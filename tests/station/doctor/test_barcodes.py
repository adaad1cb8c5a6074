import pytest

from kiosk.config.devices import ScannerSettings
from kiosk.demo.books.catalogue import NEWCOMER
from kiosk.station.doctor.barcodes import check_barcodes

CARD, ITEM = "21000000000012", "31000000000003"
BOTH = {"card_pattern": "2[0-9]{13}", "item_pattern": "3[0-9]{13}"}


@pytest.mark.parametrize(
    ("rules", "card", "item", "result", "words"),
    [
        ({}, CARD, ITEM, "skip", "asks when unsure"),
        (BOTH, None, None, "skip", "needs --card or --item"),
        (BOTH, CARD, ITEM, "pass", "as an item"),
        (BOTH, ITEM, None, "fail", "card would be read as an item"),
        (BOTH, None, CARD, "fail", "item would be read as a card"),
        (BOTH, "P0002", ITEM, "fail", "card would be refused as unreadable"),
        (BOTH, CARD, "21000000000020", "fail", "too alike"),
        (BOTH | {"card_pattern": "[0-9]+"}, CARD, ITEM, "skip", "WARNING"),
        ({"check_digit": "luhn"}, "21000000000011", None, "fail", "fails the luhn check"),
        ({"remove_codabar_letters": True}, f"A{CARD}B", None, "fail", "has letters"),
        # The record is not what the scanner sends.
        (BOTH | {"prefix": "2", "suffix": "3"}, CARD, ITEM, "pass", "as a card"),
        (BOTH | {"check_digit": "mod43", "remove_check_digit": True}, CARD, ITEM, "pass", "card"),
        (BOTH | {"item_pattern": "BK[0-9]+"}, "2100 0000 0000 12", "bk0071", "pass", "as a card"),
    ],
)
def test_the_test_card_and_item_are_read_by_the_scanners_rules(rules, card, item, result, words):
    check = check_barcodes(ScannerSettings(**rules), card, item)
    assert (check.result, words in check.detail) == (result, True), check.detail


def test_swapped_patterns_fail_with_ones_that_fit(set_up, server):
    swapped = '[scanner]\ncard_pattern = "3[0-9]+"\nitem_pattern = "2[0-9]+"'
    report = set_up(server.url, more=swapped).doctor("--item", "30000000000001", card=NEWCOMER.card)
    assert report.failures == {"barcodes"}
    assert (
        'card_pattern = "2[0-9]{13}" and item_pattern = "3[0-9]{13}"' in report.details["barcodes"]
    )
    assert NEWCOMER.card not in report.details["barcodes"]
