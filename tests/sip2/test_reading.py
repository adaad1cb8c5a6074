"""The reader, on any bytes."""

import json
from datetime import UTC, datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kiosk.circulation.model.money import Money, plain_amount
from kiosk.config.profile_keys import Profile
from kiosk.sip2.framing import frame, unframe
from kiosk.sip2.reply import read_reply
from kiosk.sip2.summary import summarize
from kiosk.sip2.values import Conventions, read_amount, read_time, write_time
from tests.support import sip2_replies as replies
from tests.support.ncip_client import CHICAGO
from tests.support.sip2_reader import read_everything

SAMPLES = [
    *(replies.STATUS, replies.LENT, replies.RENEWED, replies.RETURNED, replies.PAID),
    *(replies.item(), replies.patron("BLY|BV1.5|AV1.5 x|AU1|", fees=1), "941", "96"),
]
TAGS = [
    "AA",
    "AB",
    "AE",
    "AF",
    "AH",
    "AJ",
    "AS",
    "AU",
    "AV",
    "BH",
    "BL",
    "BV",
    "CD",
    "CQ",
    "CT",
    "CV",
    "CY",
    "DA",
    "PA",
]
ODD = ["", "-0", "9" * 30, "1e9", "٣²", "(", "\\", "99991231    235959", "19000101", "0/0/0000"]
fields = st.tuples(st.sampled_from(TAGS), st.sampled_from(ODD) | st.text(max_size=20)).map("".join)


@settings(max_examples=300)
@given(st.sampled_from(SAMPLES), st.lists(fields, max_size=8), st.data())
def test_a_damaged_reply_is_read_or_refused(sample, more, data):
    line = bytearray((sample + "|".join(more)).encode())
    for _ in range(data.draw(st.integers(0, 3))):
        place = data.draw(st.integers(0, len(line)))
        line[place : place + data.draw(st.integers(0, 4))] = data.draw(st.binary(max_size=3))
    assert read_everything(bytes(line)) in ("ok", "problem", "unreadable")


@given(st.permutations(["AA1", "AB2", "AJThree", "AH20260401    235900", "ZZother"]))
def test_the_order_of_fields_and_unknown_ones_change_nothing(order):
    head = replies.LENT[:24]
    expected = summarize(f"{head}AA1|AB2|AJThree|AH20260401    235900|".encode())
    assert summarize((head + "|".join(order)).encode()) == expected
    assert json.dumps(expected).count("Three") == 1


@given(
    st.binary(max_size=600).filter(lambda body: body == body.strip(b"\r\n\0")), st.integers(0, 9)
)
def test_a_frame_comes_back_whole_and_a_changed_byte_shows(body, sequence):
    data = frame(b"1" + body, sequence)
    read = unframe(data)
    assert (read.body, read.sequence, read.is_intact) == (b"1" + body, sequence, True)
    assert unframe(b"2" + data[1:]).is_intact is False


def test_the_checksum_is_the_sum_of_the_bytes():
    assert frame(b"941", 0) == b"941AY0AZFDFD\r"
    assert unframe(b"96AZFEF6").is_intact


@given(st.integers(-(10**11), 10**11), st.sampled_from(["USD", "JPY", "KWD", "HUF"]))
def test_an_amount_reads_as_it_was_written(minor, currency):
    money = Money(minor, currency)
    assert read_amount(plain_amount(money), currency) == money


@pytest.mark.parametrize(
    ("text", "minor"),
    [
        *(("10", 1000), ("2.5", 250), (".5", 50), ("0.0", 0), ("1,50", 150), ("1,234.50", 123450)),
        *(("$2.500000", 250), ("0.30000000000000004", 30), ("-46.5", -4650)),
        *(("1,234", None), ("0.125", None), ("1e3", None), ("NaN", None), ("", None)),
    ],
)
def test_amounts(text, minor):
    assert read_amount(text, "USD") == (None if minor is None else Money(minor, "USD"))


@given(st.datetimes(datetime(1990, 1, 1), datetime(2100, 1, 1), timezones=st.just(UTC)))  # noqa: DTZ001
def test_a_time_reads_as_it_was_written(moment):
    moment = moment.replace(microsecond=0)
    assert read_time(write_time(moment, UTC), UTC) == moment


@pytest.mark.parametrize(
    ("text", "order", "expected"),
    [
        ("20270104    235900", None, "2027-01-04T23:59:00-06:00"),
        ("20270104   Z050000", None, "2027-01-04T05:00:00+00:00"),
        ("201610210000142637", None, "2016-10-21T14:26:37-05:00"),
        ("20170720    000000", None, "2017-07-20T23:59:59-05:00"),
        ("20290630", None, "2029-06-30T23:59:59-05:00"),
        ("2011-10-28 23:59:59", None, "2011-10-28T23:59:59-05:00"),
        ("5/23/2008,23:59", None, "2008-05-23T23:59:00-05:00"),
        ("June 09 2005 11:59 PM", None, "2005-06-09T23:59:00-05:00"),
        ("08.06.2016", None, "2016-06-08T23:59:59-05:00"),
        ("01/04/2027", "mdy", "2027-01-04T23:59:59-06:00"),
        ("01/04/2027", "dmy", "2027-04-01T23:59:59-05:00"),
        *(("01/04/2027", None, None), ("20270230", None, None), ("00000000    000000", None, None)),
    ],
)
def test_due_dates(text, order, expected):
    due = Conventions(Profile(date_order=order), CHICAGO, "USD").end_of(text)
    assert (due and due.isoformat()) == expected


@pytest.mark.parametrize(
    ("sent_in", "configured"), [("utf-8", "cp850"), ("cp850", "cp850"), ("latin-1", "utf-8")]
)
def test_text_reads_in_utf_8_or_else_the_profiles_encoding(sent_in, configured):
    line = replies.item(fields="AJCafé &#124; crème |").encode(sent_in)
    assert read_reply(line, configured).one("AJ") == "Café | crème"
