from datetime import UTC, datetime

import pytest

from kiosk.circulation.model.events import Action, Event
from kiosk.circulation.model.money import Money
from kiosk.files import lines
from kiosk.files.errors import MAX_FAULTS, FileError
from tests.support.shared import shared_path

HEADER = "time,action,card,item,amount\n"
CSV = (
    "time,action,card,item,amount,note\n"
    "2026-03-14 09:15:04,checkout,2001,0031,,café\n"
    "2026-03-14 09:20:00,pay,2001,,2.50,\n"
)
EVENTS = [
    Event(Action.CHECKOUT, datetime(2026, 3, 14, 14, 15, 4, tzinfo=UTC), "2001", "0031"),
    Event(Action.PAY, datetime(2026, 3, 14, 14, 20, tzinfo=UTC), "2001", amount=Money(250, "USD")),
]
KOC = (
    "Version=1.0\tGenerator=test\tGeneratorVersion=1\n"
    "2026-03-14 09-15-04 000\tissue\t2001\t0031\n"
    "2026-03-14 09:20:00 17\tpayment\t2001\t2.50\n"
)


def returns_at(*times):
    return HEADER + "".join(f'"{time}",checkin,,31,\n' for time in times)


def payment_of(amount):
    return f'{HEADER}2026-03-14 09:20,pay,2001,,"{amount}"\n'


def test_the_samples_are_read_in_file_order(read):
    events = read(shared_path("samples/offline.csv").read_bytes())
    assert [e.action for e in events] == ["checkout", "checkout", "checkin", "renew", "pay"]
    assert (events[1].item, events[4].amount) == ("00000000000021", Money(250, "USD"))
    events = read(shared_path("samples/offline.koc").read_bytes())
    assert [e.occurred_at.microsecond for e in events] == [120_000, 455_000, 7_000, 310_000]


SAME_EVENTS = {
    "plain": CSV,
    "byte-order mark": CSV.encode("utf-8-sig"),
    "unicode text": CSV.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "code page": CSV.encode("cp1252"),
    "old mac": CSV.replace("\n", "\r"),
    "european": CSV.replace(",", ";").replace("2.50", "2,50"),
    "sep line": "sep=:\ntime:action:card:item:amount\n"
    '"2026-03-14 09:15:04":checkout:2001:0031:\n"2026-03-14 09:20":pay:2001::2.50',
    "shouted and padded": CSV.upper().replace(",", " , "),
    "title and empty rows": "Bookmobile, March\n\n" + CSV.replace("é\n", "é\n,,,,,\n \n"),
    "joined files": CSV.replace("é\n", "é\n\ufefftime,action,card,item,amount,note\n"),
    "reversed": "\n".join(",".join(line.split(",")[::-1]) for line in CSV.splitlines()),
    "marked as text": CSV.replace("0031", '="0031"').replace("2001", "'2001"),
    "other words": CSV.replace("checkout", "Check-Out").replace("pay", "Payment"),
    "note of two lines": CSV.replace("café", '"one\ntwo"'),
    "koc": KOC,
    "koc without its header": KOC.split("\n", 1)[1].replace(" 17", ""),
    "koc from a spreadsheet": KOC.replace("\n", "\t\t\r\n").encode("utf-16"),
}


@pytest.mark.parametrize("form", SAME_EVENTS)
def test_a_file_reads_the_same_however_it_was_saved(read, form):
    assert read(SAME_EVENTS[form]) == EVENTS


@pytest.mark.parametrize(
    "spelling",
    [
        "2026-03-14T19:05:00Z",
        "2026-03-14 21:05+0200",
        "2026-03-14 19:05 UTC",
        "20260314T140500",
        "2026/3/14 14:05",
        "14/03/2026 14:05",
        "3/14/2026 2:05 PM",
        "14.03.2026, 14.05.00",
        "14 Mar 2026 14:05",
        "14-Mar-26 14:05",
        "March 14, 2026 2:05:00 p.m.",
    ],
)
def test_date_spellings(read, spelling):
    assert read(returns_at(spelling))[0].occurred_at == datetime(2026, 3, 14, 19, 5, tzinfo=UTC)


def test_day_and_month_are_settled_by_another_row_or_by_the_option(read):
    assert read(returns_at("03/02/2026 9:00", "14/02/2026 9:00"))[0].occurred_at.month == 2
    assert read(returns_at("03/02/2026 9:00", "03/14/2026 9:00"))[0].occurred_at.month == 3
    assert read(returns_at("03/02/26 9:00"), date_order="dmy")[0].occurred_at.month == 2


def test_the_hour_that_happens_twice_follows_file_order(read):
    clock = ("00:50", "01:50", "01:10", "01:55", "02:05")
    events = read(returns_at(*(f"2026-11-01 {time}" for time in clock)))
    in_utc = [f"{event.occurred_at:%H:%M}" for event in events]
    assert in_utc == ["05:50", "06:50", "07:10", "07:55", "08:05"]


def test_a_clock_a_little_ahead_is_allowed(read):
    assert len(read(returns_at("2026-12-01 12:05:00"))) == 1


@pytest.mark.parametrize(
    ("cell", "currency", "minor"),
    [
        ("$2.50", "USD", 250),
        ("$ 2.5", "CAD", 250),
        ("2,50\xa0€", "EUR", 250),
        ("2,50 kr.", "DKK", 250),
        ("usd 20", "USD", 2000),
        ("1,234.50", "USD", 123450),
        ("1.234,50", "EUR", 123450),
        ("1 234", "JPY", 1234),
        ("¥250.00", "JPY", 250),
        ("2.5E+00", "USD", 250),
        ("1.250", "BHD", 1250),
    ],
)
def test_amount_spellings(read, cell, currency, minor):
    assert read(payment_of(cell), currency=currency)[0].amount == Money(minor, currency)


def test_optional_columns_are_read_and_a_bare_due_date_lasts_the_day(read):
    header = "time,action,card,item,due,reference,currency\n"
    [event] = read(header + "2026-03-14 9:00,renew,2001,31,2027-01-04,,usd")
    assert event.due == datetime(2027, 1, 5, 5, 59, 59, tzinfo=UTC)


@pytest.mark.parametrize(("written", "kept"), [("k" + "0a" * 10,) * 2, ("17", None)])
def test_only_a_reference_that_a_station_made_is_kept(read, written, kept):
    [event] = read(f"time,action,card,amount,reference\n2026-03-14 9:00,pay,2001,1.00,{written}")
    assert event.reference == kept


FAULTS = [
    (CSV.replace("0031", "2.1E+13"), "line 2: item '2.1E\\+13' was rounded by a spreadsheet"),
    (CSV.replace("0031", "31.0"), "line 2: .* formatted as a number"),
    (CSV.replace("0031", "#N/A"), "line 2: .* missing value"),
    (CSV.replace("0031", "3" * 65), "line 2: .* 1 to 64 printable"),
    (CSV.replace("0031", "3\x1b[2J"), r"line 2: item '3\\x1b\[2J'"),
    (CSV.replace("0031", ""), "line 2: this checkout has no item"),
    (CSV.replace("0031,", "0031,1.50"), "line 2: a checkout takes no amount"),
    (CSV.replace("0031", "É31").encode("cp1252"), "line 2: .* give --encoding"),
    (CSV.replace("pay", "refund"), "line 3: the action 'refund'"),
    (CSV.replace("2.50", "2,50"), "line 3: more cells than the header"),
    (CSV.replace("café", '"café'), "line 2: a quotation mark is not closed"),
    (CSV.replace("café", '"a\nb"').replace("pay", ""), "line 4: the action ''"),
    (CSV.replace("note", "card"), "line 1: there is more than one card column"),
    (CSV.replace("note", "currency").replace("café", "EUR"), "line 2: the currency 'EUR'"),
    ("\n".join(sorted(CSV.splitlines())), "line 1: this row stands above the header"),
    (CSV.replace("action", "what"), "CSV header like"),
    (returns_at("03/02/2026 9:00"), "line 2: .* --date-order"),
    (returns_at("26/03/02 9:00"), "line 2: .* --date-order"),
    (returns_at("13/02/2026 9:00", "02/13/2026 9:00"), "line 2: .* --date-order"),
    (returns_at("2026-02-30 9:00"), "not a real date"),
    (returns_at("0001-01-01 0:00+05:00"), "not a real date"),
    (returns_at("2026-03-02"), "no time of day"),
    (returns_at("2026-03-02 9:00 CST"), "the time of day or the zone"),
    (returns_at("46083.385"), "serial number"),
    (returns_at("2026-03-08 02:30"), "never happened in America/Chicago"),
    (returns_at("2026-12-01 12:05:01"), "in the future"),
    (payment_of("€2.50"), "not an amount in USD"),
    (payment_of("1,000"), "decimals or thousands"),
    (payment_of("0.255"), "too many decimals"),
    (payment_of("-2.50"), "more than zero"),
    (payment_of("(2.50)"), "not an amount"),
    (KOC.replace("1.0", "2.0"), "line 1: .koc version '2.0'"),
    (KOC.replace("\t0031", ""), "line 2: issue takes card and item"),
    (KOC.replace("payment", "refund"), "line 3: 'refund' is not a .koc command"),
    (CSV.encode("utf-16")[:-1], "cut short"),
    (b"PK\x03\x04", "workbook"),
    (" \n", "is empty"),
    (HEADER + "," * 50_001, "line 2: longer than the limit"),
    (HEADER + "\n" * 1_000_000, "limit of 1,000,000 lines"),
]


@pytest.mark.parametrize(("content", "message"), FAULTS, ids=[fault[1] for fault in FAULTS])
def test_a_fault_names_the_file_and_the_cause(read, content, message):
    with pytest.raises(FileError, match=f"file.txt.*{message}"):
        read(content)


def test_a_named_encoding_is_used(read):
    content = CSV.replace("0031", "Ж31").replace("é", "").encode("cp1251")
    assert read(content, encoding="cp1251")[0].item == "Ж31"
    with pytest.raises(FileError, match="'klingon' is not a known encoding"):
        read(content, encoding="klingon")


def test_every_fault_gets_a_line_up_to_a_cap(read):
    with pytest.raises(FileError) as caught:
        read(returns_at(*["soon"] * 100))
    *faults, last = str(caught.value).splitlines()
    assert len(faults) == MAX_FAULTS
    assert last.endswith("there are more.")


def test_an_oversized_file_is_refused(read, monkeypatch):
    monkeypatch.setattr(lines, "MAX_FILE_BYTES", 50)
    with pytest.raises(FileError, match="larger than the limit"):
        read(CSV)
