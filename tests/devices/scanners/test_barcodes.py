import pytest
from hypothesis import given
from hypothesis import strategies as st

from kiosk.circulation.model.events import is_barcode
from kiosk.config.devices import ScannerSettings
from kiosk.devices.scanners.barcodes import Scan, ScanKind, read_scan

BOTH = {"card_pattern": "2[0-9]{13}", "item_pattern": "[03][0-9]{13}"}


def read(raw, **settings):
    return read_scan(raw, ScannerSettings(**settings))


@pytest.mark.parametrize(
    ("raw", "settings", "code"),
    [
        ("000123\r\n", {}, "000123"),
        ("\x02000123\x03", {}, "000123"),
        ("A0123B", {}, "A0123B"),
        ("AB 12-3", {}, "AB 12-3"),
        ("2 1234 00567", {"remove_spaces": True}, "2123400567"),
        ("]F0123#", {"prefix": "]F0", "suffix": "#"}, "123"),
        ("123", {"prefix": "]F0", "suffix": "#"}, "123"),
        ("a0123D", {"remove_codabar_letters": True}, "0123"),
        ("AXYZB", {"remove_codabar_letters": True}, "AXYZB"),
        ("79927398713", {"check_digit": "luhn"}, "79927398713"),
        ("79927398713", {"check_digit": "luhn", "remove_check_digit": True}, "7992739871"),
        ("CODE 39R", {"check_digit": "mod43", "remove_check_digit": True}, "CODE 39"),
        ("01234", {"remove_check_digit": True}, "0123"),
    ],
)
def test_a_scan_is_cleaned_only_as_configured(raw, settings, code):
    assert read(raw, **settings) == Scan(ScanKind.EITHER, code)


@pytest.mark.parametrize(
    ("raw", "settings", "kind"),
    [
        ("21234000000001", BOTH, "card"),
        ("01234000000001", BOTH, "item"),
        ("212340000000011", BOTH, "unreadable"),
        ("555", {"card_pattern": "2.*"}, "item"),
        ("555", {"item_pattern": "3.*"}, "card"),
        ("555", {"card_pattern": "5+", "item_pattern": "[0-9]+"}, "either"),
        ("79927398710", {"check_digit": "luhn"}, "unreadable"),
        ("7992739871²", {"check_digit": "luhn"}, "unreadable"),
        ("CODE 39S", {"check_digit": "mod43"}, "unreadable"),
        ("", {}, "unreadable"),
        ("12\x1b3", {}, "unreadable"),
        ("1" * 65, {}, "unreadable"),
        ("9780306406157", {}, "isbn"),
        ("978030640615751299", {}, "isbn"),
        ("978030640615712", BOTH, "isbn"),
        ("9780306406157", {"check_digit": "luhn", "remove_check_digit": True}, "isbn"),
        ("9780306406158", {}, "either"),
        ("9780306406157", {"item_pattern": "[0-9]{13}"}, "item"),
        ("0-306-40615-2", {}, "isbn"),
        ("080442957X", {}, "isbn"),
        ("0306406152", BOTH, "isbn"),
        ("030640615251299", BOTH, "isbn"),
    ],
)
def test_a_scan_is_told_apart(raw, settings, kind):
    assert read(raw, **settings).kind == kind


def test_no_ten_digit_card_is_turned_away_for_looking_like_an_old_isbn():
    assert {read(f"20000000{number:02}").kind for number in range(100)} == {ScanKind.EITHER}


@given(st.text(), st.sampled_from(["none", "luhn", "mod43"]), st.booleans())
def test_any_text_gives_a_usable_barcode_or_is_unreadable(raw, check_digit, remove):
    scan = read(raw, check_digit=check_digit, remove_check_digit=remove)
    assert scan.kind is ScanKind.UNREADABLE or is_barcode(scan.code)
