import csv
import io
from dataclasses import replace
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from kiosk.circulation.model.events import Action, Event, is_barcode
from kiosk.circulation.model.money import Money
from kiosk.files.errors import FileError
from kiosk.files.exporting import ExportRow, write_csv, write_koc

CHICAGO = ZoneInfo("America/Chicago")
AT = datetime(2026, 3, 2, 15, 15, 4, 120456, tzinfo=UTC)
LOAN = Event(Action.CHECKOUT, AT, "2001", "0031")

awkward = st.sampled_from(["2.1E+13", "12.0", "n/a", "１２", '="7"', "'7", "-7", "a;=b", "a;'b"])
texts = st.text(max_size=12) | st.text("=+-@';\",\t\n 1.", max_size=8) | awkward
codes = texts.filter(is_barcode)
ours = st.binary(min_size=10, max_size=10).map(lambda random: f"k{random.hex()}")
moments = st.datetimes(
    datetime(1970, 1, 2),  # noqa: DTZ001
    datetime(2026, 11, 30),  # noqa: DTZ001
    timezones=st.just(UTC),
)


def events(currency):
    money = st.builds(Money, st.integers(1, 10**8), st.just(currency))
    lending = st.sampled_from([Action.CHECKOUT, Action.RENEW])
    return st.one_of(
        st.builds(Event, lending, moments, codes, codes, st.none(), st.none() | moments),
        st.builds(Event, st.just(Action.CHECKIN), moments, st.none() | codes, codes),
        st.builds(Event, st.just(Action.PAY), moments, codes, amount=money, reference=ours),
    )


def written(write, rows):
    write(rows, out := io.StringIO(), CHICAGO)
    return out.getvalue()


@pytest.mark.parametrize("currency", ["USD", "JPY", "BHD"])
@settings(suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow])
@given(data=st.data())
def test_csv_reads_back_exactly_and_holds_no_formula(read, currency, data):
    row = st.builds(ExportRow, events(currency), st.just("queued"), texts, st.none() | texts)
    rows = data.draw(st.lists(row, max_size=4))
    text = written(write_csv, rows)
    assert read(text, currency=currency) == [row.event for row in rows]
    for separator in ",;":
        for cells in csv.reader(io.StringIO(text), delimiter=separator):
            assert not any(cell.lstrip().startswith(tuple("=+-@")) for cell in cells)


def test_csv_has_zoned_times_and_plain_barcodes():
    assert written(write_csv, [ExportRow(LOAN, "queued", "=1+1", "two\nlines")]).splitlines() == [
        "time,action,card,item,amount,currency,due,reference,state,title,note",
        "2026-03-02T09:15:04.120456-06:00,checkout,2001,0031,,,,,queued,'=1+1,two lines",
    ]


def test_koc_has_local_milliseconds_and_writes_a_renewal_as_an_issue(read):
    backlog = [
        replace(LOAN, action=Action.RENEW),
        replace(LOAN, action=Action.CHECKIN),
        Event(Action.PAY, AT, "2001", amount=Money(250, "USD")),
    ]
    text = written(write_koc, [ExportRow(event, "queued") for event in backlog])
    header, *records = text.splitlines()
    assert header.startswith("Version=1.0\tGenerator=ncip-kiosk\t")
    assert records == [
        "2026-03-02 09-15-04 120\tissue\t2001\t0031",
        "2026-03-02 09-15-04 120\treturn\t0031",
        "2026-03-02 09-15-04 120\tpayment\t2001\t2.50",
    ]
    assert {event.occurred_at for event in read(text)} == {AT.replace(microsecond=120_000)}


@pytest.mark.parametrize("change", [{"action": Action.HOLD}, {"card": None}, {"item": "3\treturn"}])
def test_koc_writes_nothing_when_it_cannot_carry_a_row(change):
    out = io.StringIO()
    with pytest.raises(FileError, match="Use CSV"):
        write_koc([ExportRow(e, "queued") for e in (LOAN, replace(LOAN, **change))], out, CHICAGO)
    assert out.getvalue() == ""
