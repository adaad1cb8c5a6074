import pytest

from kiosk.files.blocklist import read_blocked_cards
from kiosk.files.errors import FileError
from tests.support.shared import shared_path


def test_the_sample_keeps_its_leading_zeros():
    cards = read_blocked_cards(shared_path("samples/blocklist.csv"))
    assert cards == ["21000000000037", "00000000000045", "21000000000052"]


@pytest.mark.parametrize(
    "content",
    [
        "2001 L\n0045 E\n2001 D\n",
        "2001\tB\r\n\r\n0045\tE".encode("utf-16"),
        '"2001"\n"0045"\n',
        'Barcode\n2001 L\n="0045"\n',
        "Blocked in March\n\nReason;Card Number\nперенос;2001\n;;\n;0045\n".encode("cp1251"),
    ],
)
def test_evergreen_lists_and_tables_give_each_card_once(saved, content):
    assert read_blocked_cards(saved(content)) == ["2001", "0045"]


def test_a_header_alone_is_an_empty_list(saved):
    assert read_blocked_cards(saved("card,reason\n")) == []


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("card,reason\n2.1E+13,lost\n", "line 2: card '2.1E\\+13' was rounded"),
        ("2.1E+13 L\n", "line 1: card '2.1E\\+13' was rounded"),
        ("card,reason\n,lost\n", "line 2: this row has no card"),
        ("2001,lost\ncard,reason\n", "line 1: this row stands above the header"),
        ("patron,reason\n2001,lost\n", "line 1: .* column named card"),
        ("", "is empty"),
    ],
)
def test_a_doubtful_list_is_refused(saved, content, message):
    with pytest.raises(FileError, match=message):
        read_blocked_cards(saved(content))
