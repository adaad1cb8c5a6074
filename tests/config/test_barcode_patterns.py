import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kiosk.config.barcode_patterns import patterns_for


def kinds(code, patterns):
    return [bool(re.fullmatch(pattern, code)) for pattern in patterns]


# Sample cards, sample items, the library's other cards, its other items, and what is neither.
LIBRARIES = [
    ("21234000000011", "31234000000004", "29876999999999", "39876000000001", "012345678905 31"),
    ("10012000000011", "10013000000004", "10012999999999", "10013555555555", "9780306406157"),
    ("4821", "31234000000004", "97 15002", "00000000000021", "012345678905"),
    ("4821", "100234", "9000", "734000", "9780306406157"),
    ("2000123", "3000456", "2999999", "3111111", "4"),
    ("P0002", "BK0071", "p10450", "bk0071 BK12000", "0071"),
    ("20000000000002", "BK0071", "10000000000009", "DVD0012", "71"),
    ("D4821 21234000000011", "31234000000004", "S17 20000000000000", "30000000000000", "31"),
    ("04A3F2B1", "3123400000004", "FF001234 12345678", "3999999999999", "9780306406157"),
    ("21-004", "31234000000004", "7-12345", "31234000000012", "012345678905"),
]


@pytest.mark.parametrize(("cards", "items", "other_cards", "other_items", "neither"), LIBRARIES)
def test_a_sample_stands_for_the_rest_of_its_kind(cards, items, other_cards, other_items, neither):
    patterns = patterns_for(cards.split(), items.split())
    for codes, expected in (
        (f"{cards} {other_cards}", [True, False]),
        (f"{items} {other_items}", [False, True]),
        (neither, [False, False]),
    ):
        for code in codes.split():
            assert kinds(code, patterns) == expected, (code, patterns)


@pytest.mark.parametrize(
    ("card", "item"),
    [("20000000000002", "20000000900017"), ("100234", "150987"), ("1", "3"), ("b0071", "B0071")],
)
def test_two_counts_from_one_range_are_not_told_apart(card, item):
    assert patterns_for([card], [item]) == (None, None)


SAMPLES = st.lists(st.text("0129aBé-]\\^.", min_size=1, max_size=15), min_size=1)


@given(SAMPLES, SAMPLES)
def test_patterns_tell_their_samples_apart_or_there_are_none(cards, items):
    patterns = patterns_for(cards, items)
    if patterns != (None, None):
        assert all(kinds(card, patterns) == [True, False] for card in cards)
        assert all(kinds(item, patterns) == [False, True] for item in items)
