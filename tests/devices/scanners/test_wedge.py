import pytest
from hypothesis import given
from hypothesis import strategies as st

from kiosk.config.devices import ScannerSettings
from kiosk.devices.scanners.barcodes import MAX_SCAN_LENGTH, ScanKind, read_scan
from kiosk.devices.scanners.keyboard_layouts import SCAN_CODE_OFFSET
from kiosk.devices.scanners.wedge import Key, Scanned, Wedge

SCAN_CODES = [*range(2, 13), *range(16, 26), *range(30, 40), *range(44, 51)]
# What those keys give, without Shift and then with it.
LAYOUTS = {
    "us": ("1234567890-qwertyuiopasdfghjkl;zxcvbnm", "!@#$%^&*()_QWERTYUIOPASDFGHJKL:ZXCVBNM"),
    "fr": ("&é\"'(-è_çà)azertyuiopqsdfghjklmwxcvbn,", "1234567890°AZERTYUIOPQSDFGHJKLMWXCVBN?"),
    "be": ("&é\"'(§è!çà)azertyuiopqsdfghjklmwxcvbn,", "1234567890°AZERTYUIOPQSDFGHJKLMWXCVBN?"),
    "de": ("1234567890ßqwertzuiopasdfghjklöyxcvbnm", '!"§$%&/()=?QWERTZUIOPASDFGHJKLÖYXCVBNM'),
    "ru": ("1234567890-йцукенгшщзфывапролджячсмить", '!"№;%:?*()_ЙЦУКЕНГШЩЗФЫВАПРОЛДЖЯЧСМИТЬ'),
}


def scan(barcode, computer="us", scanner="us", has_codes=True, **settings):
    wedge, events = Wedge(ScannerSettings(**settings)), []
    for character in barcode:
        shift = character not in LAYOUTS[scanner][0]
        place = LAYOUTS[scanner][shift].index(character)
        code = (SCAN_CODES[place] + SCAN_CODE_OFFSET) * has_codes
        events += wedge.press(Key(LAYOUTS[computer][shift][place], code, shift))
    return events + wedge.press(Key("\r"))


def press(wedge, text, start_ms=0, gap_ms=0):
    keys = [Key(each, time_ms=start_ms + place * gap_ms) for place, each in enumerate(text)]
    return [event for key in keys for event in wedge.press(key)]


def typed(events):
    return "".join(key.text for key in events)


@pytest.fixture
def wedge():
    return Wedge(ScannerSettings())


@given(
    st.text("0123456789", min_size=3, max_size=20), st.sampled_from(list(LAYOUTS)), st.booleans()
)
def test_digits_survive_any_layout_with_no_configuration(barcode, layout, has_codes):
    assert scan(barcode, layout, has_codes=has_codes) == [Scanned(barcode)]


@pytest.mark.parametrize("has_codes", [True, False])
@pytest.mark.parametrize("layout", ["fr", "be"])
@pytest.mark.parametrize("barcode", ["A2168B", "QWZM-0068", "azm1345", "666", "868"])
def test_letters_and_hyphens_are_repaired_on_azerty(barcode, layout, has_codes):
    assert scan(barcode, layout, has_codes=has_codes) == [Scanned(barcode)]


@pytest.mark.parametrize("has_codes", [True, False])
@pytest.mark.parametrize("layout", ["us", "fr"])
@pytest.mark.parametrize("barcode", ["12-34", "AZ-QW", "az_m", "A-1", "0123456789"])
def test_a_scanner_that_matches_the_layout_is_left_alone(barcode, layout, has_codes):
    assert scan(barcode, layout, layout, has_codes) == [Scanned(barcode)]


def test_key_positions_repair_other_layouts():
    assert scan("AB12", "ru") == [Scanned("AB12")]
    assert scan("YZ12", "de", layout_repair="always") == [Scanned("YZ12")]
    assert scan("123", "fr", layout_repair="never") == [Scanned('&é"')]


def test_scans_in_one_breath_end_with_enter_tab_or_both_halves_of_a_line_end(wedge):
    assert press(wedge, "111\r222\t333\r\n444\n") == [Scanned(each * 3) for each in "1234"]


def test_a_person_on_a_keypad_gets_every_key_in_order(wedge):
    assert typed(press(wedge, "1234\b5\r", gap_ms=150)) == "1234\b5\r"


def test_two_keys_rolled_into_enter_are_not_a_scan(wedge):
    assert typed(press(wedge, "12\r", gap_ms=20)) == "12\r"


def test_a_last_key_is_given_up_once_after_a_pause(wedge):
    assert press(wedge, "7") == []
    assert typed(wedge.release_held()) == "7"
    assert typed(press(wedge, "\r", start_ms=900)) == "\r"


def test_a_key_typed_earlier_is_not_part_of_a_scan(wedge):
    key, scanned = press(wedge, "9") + press(wedge, "123\r", start_ms=400, gap_ms=8)
    assert (key.text, scanned) == ("9", Scanned("123"))


def test_a_stumble_does_not_cut_a_barcode(wedge):
    assert press(wedge, "3123", gap_ms=5) + press(wedge, "456\r", 160, 5) == [Scanned("3123456")]


def test_a_timer_that_runs_ahead_of_the_keys_does_not_cut_a_barcode(wedge):
    press(wedge, "31", gap_ms=5)
    wedge.release_held()
    assert press(wedge, "23456\r", 10, 5) == [Scanned("3123456")]


def test_a_flood_is_bounded_and_unreadable(wedge):
    [flood] = press(wedge, "1" * 20_000 + "\r")
    assert len(flood.raw) == MAX_SCAN_LENGTH + 1
    assert read_scan(flood.raw, ScannerSettings()).kind is ScanKind.UNREADABLE
    assert press(wedge, "123\r") == [Scanned("123")]


def test_keys_with_no_time_stamps_are_parted_by_the_timer(wedge):
    press(wedge, "9")
    assert typed(wedge.release_held()) == "9"
    assert press(wedge, "123\r") == [Scanned("123")]


@pytest.mark.parametrize("pause_ms", [80, 190, 900])
@pytest.mark.parametrize("place", range(2, 15))
def test_a_scan_is_joined_wherever_it_pauses(wedge, place, pause_ms):
    keys = "30000000000001\r"
    press(wedge, keys[:place], 1000, 5)
    released = wedge.release_held() if pause_ms > wedge.hold_ms else []
    [scanned] = press(wedge, keys[place:], 1000 + 5 * place + pause_ms, 5)
    assert (scanned.raw, scanned.released) == (keys[:-1], len(released))


def test_a_scan_is_joined_after_its_first_key(wedge):
    press(wedge, "3", 1000)
    assert typed(wedge.release_held()) == "3"
    [scanned] = press(wedge, "0001\r", 1080, 5)
    assert (scanned.raw, scanned.released) == ("30001", 1)


def test_a_quick_typist_is_no_scanner(wedge):
    events = press(wedge, "123", 1000, 30) + press(wedge, "456\r", 1200, 120)
    assert typed(events) == "123456\r"


def test_a_person_who_types_without_a_break_loses_no_key(wedge):
    assert typed(press(wedge, "1" * 400 + "\r", 1000, 150)) == "1" * 400 + "\r"
