import json
from datetime import UTC, datetime, timedelta

import pytest

from kiosk.circulation.model.events import Action, Event
from kiosk.files.errors import FileError
from tests.support.command import Command, write_config
from tests.support.shared import shared_path

# Noon in Chicago.
NOON = datetime(2026, 3, 2, 18, tzinfo=UTC)
DUE = datetime(2026, 3, 23, 4, 59, 59, tzinfo=UTC)
STAMP = int(NOON.timestamp())
LOAN = {
    "timestamp": STAMP,
    "type": "checkout",
    "delta": 0,
    "noncat_type": "",
    "patron_barcode": "204 518",
    "barcode": "0031",
    "due_date": "2026-03-23T04:59:59.000Z",
    "checkout_time": "2026-03-02T18:00:00.412Z",
}
RETURN = {"timestamp": STAMP + 60, "type": "checkin", "barcode": "0031"}
EVENTS = [
    Event(Action.CHECKOUT, NOON, "204 518", "0031", due=DUE),
    Event(Action.CHECKIN, NOON + timedelta(minutes=1), item="0031"),
]
# Its values are text, its times local, and only its timestamp is put right by the delta.
XUL = {
    "timestamp": str(STAMP),
    "delta": -86_400,
    "checkout_time": "2026-03-03 12:00:00",
    "due_date": "2026-03-22",
}


def xacts(*records):
    return "".join(f"{json.dumps(record)}\n" for record in records)


SAME_EVENTS = {
    "web client": xacts(LOAN, RETURN),
    "notepad": xacts(LOAN, RETURN).replace("\n", "\r\n\r\n").encode("utf-16"),
    "array": json.dumps([LOAN, RETURN]),
    "indented array": json.dumps([LOAN, RETURN], indent=2),
    "XUL client": xacts(LOAN | XUL, RETURN),
    "XUL with a slow clock": xacts(
        LOAN | XUL | {"delta": 86_400, "checkout_time": "2026-03-01 12:00:00"}, RETURN
    ),
    "milliseconds": xacts(LOAN | {"timestamp": STAMP * 1000}, RETURN),
    "no timestamp": xacts(LOAN | {"timestamp": None, "checkout_time": "2026-03-02 12:00"}, RETURN),
    "offset": xacts(LOAN | {"due_date": "2026-03-22T23:59:59-0500"}, RETURN),
}


@pytest.mark.parametrize("form", SAME_EVENTS)
def test_each_form_gives_the_same_events(read, form):
    assert read(SAME_EVENTS[form]) == EVENTS


def test_an_array_may_be_one_long_line(read):
    assert len(read(json.dumps([LOAN | {"barcode": n} for n in range(500)]))) == 500


@pytest.mark.parametrize(
    ("earlier", "backdate", "expected"),
    [
        ([], "2026-02-28T15:00:00.000Z", datetime(2026, 2, 28, 15, tzinfo=UTC)),
        ([], "2026-02-28", datetime(2026, 3, 1, 5, 59, 59, tzinfo=UTC)),
        ([], "2026-03-02T14:00:00.000Z", EVENTS[1].occurred_at),
        ([], "2026-03-09T14:00:00.000Z", EVENTS[1].occurred_at),
        ([LOAN], "2026-02-28T15:00:00.000Z", EVENTS[1].occurred_at),
    ],
)
def test_a_return_goes_back_to_an_earlier_day_but_never_before_its_loan(
    read, earlier, backdate, expected
):
    assert read(xacts(*earlier, RETURN | {"backdate": backdate}))[-1].occurred_at == expected


def test_what_cannot_be_carried_is_named_and_the_loans_are_kept(read):
    renewal = {"timestamp": STAMP + 9, "type": "renew", "barcode": "0031"}
    user = {"card": {"barcode": "2009"}, "passwd": "sesame", "family_name": "Sample"}
    records = [
        {"timestamp": STAMP, "type": "register", "user": user},
        LOAN,
        renewal,
        renewal | {"barcode": "0032"},
        LOAN | {"barcode": None, "noncat": 1, "noncat_type": 1, "noncat_count": 3},
        {"timestamp": STAMP, "type": "in_house_use", "barcode": "0033", "count": 1},
        {"timestamp": STAMP, "type": "stocktake"},
    ]
    notes = []
    events = read(xacts(*records), skipped=notes.append)
    assert [(e.action, e.card) for e in events] == [("checkout", "204 518"), ("renew", "204 518")]
    assert [note.split(", line ")[1] for note in notes[:-1]] == [
        "1: left out for a patron's registration: card '2009'.",
        "4: left out for a renewal with no card: item '0032'.",
        "5: left out for non-catalogued items: card '204 518'.",
        "6: left out for in-house use: item '0033'.",
        "7: left out for an unknown type: 'stocktake'.",
    ]
    assert "5 left out in all" in notes[-1]


FAULTS = [
    (xacts(LOAN, RETURN)[:-9], "line 2: this record is cut short"),
    (json.dumps([LOAN, RETURN])[:-1], "the file is cut short"),
    (xacts(LOAN, {"name": "a package"}), "line 2: this is no Evergreen transaction"),
    (xacts(LOAN, 7), "line 2: this is no Evergreen transaction"),
    (xacts(LOAN | {"timestamp": 1e300}), "not a count of seconds"),
    (xacts(RETURN | {"timestamp": STAMP * 2}), "in the future"),
    (xacts(LOAN | {"due_date": "soon"}), "'soon' is not a date"),
    (xacts(LOAN | {"note": "x" * 50_000}), "limit of 50,000 characters"),
    ('{"a":' * 21 + "1" + "}" * 21, "limit of 20 levels"),
    ("[" * 200_000, "nested deeper"),
]


@pytest.mark.parametrize(("content", "message"), FAULTS, ids=[fault[1] for fault in FAULTS])
def test_a_damaged_or_foreign_file_is_refused(read, content, message):
    with pytest.raises(FileError, match=message):
        read(content)


def test_importing_it_again_adds_only_what_evergreen_has_appended(tmp_path, saved):
    kiosk = Command(write_config(tmp_path, "https://ils.invalid/ncip"))
    sample = shared_path("faults/pending.xacts")
    first = kiosk("import", sample, "--json").records
    assert [each["item"] for each in first] == ["31000000000004", "31000000000005"]
    assert kiosk("import", sample, "--json").records == []
    longer = saved(sample.read_text() + xacts(LOAN))
    assert kiosk("import", longer, "--json").states == ["queued"]
