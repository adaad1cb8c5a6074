"""Files that a release of format 1 wrote or read, in a currency that it miscounted."""

from datetime import UTC, datetime

import pytest

from kiosk.circulation.model.money import Money
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from kiosk.circulation.ports.bulk import BulkChange
from tests.support.first_format import write_first_format
from tests.support.rig import CARD, OTHER_CARD

FORINTS = 'currency = "HUF"'
TIME = "2027-02-01 10:00:07"


def typed(*amounts):
    rows = (f"{TIME},pay,{OTHER_CARD},{amount}\n" for amount in amounts)
    return "time,action,card,amount\n" + "".join(rows)


def csv_export(amount):
    header = "time,action,card,amount,currency,reference,state"
    return f"{header}\n{TIME},pay,{OTHER_CARD},{amount},HUF,k{'1' * 20},queued\n"


def koc_export(amount, generator="ncip-kiosk"):
    header = f"Version=1.0\tGenerator={generator}\tGeneratorVersion=0.1.0"
    return f"{header}\n2027-02-01 10-00-07 000\tpayment\t{OTHER_CARD}\t{amount}\n"


@pytest.fixture
def take(tmp_path):
    def take(rig, text):
        (tmp_path / "file").write_text(text, "utf-8")
        return rig.station.files.import_events([tmp_path / "file"], "desk").added

    return take


@pytest.fixture
def rig(make_rig):
    return make_rig(station=FORINTS)


@pytest.mark.parametrize(
    ("currency", "text"),
    [
        # The journal knows this payment as 100, which was read from either, by Babel's version.
        ("HUF", typed("100")),
        ("HUF", typed("1.00")),
        ("HUF", csv_export("100")),
        ("HUF", koc_export("100")),
        ("HUF", koc_export("1.00")),
        ("IQD", typed("100")),
    ],
)
def test_a_file_from_before_the_upgrade_does_not_pay_again(
    make_rig, tmp_path, take, currency, text
):
    write_first_format(tmp_path / "one" / "state", currency)
    rig = make_rig(station=f'currency = "{currency}"')
    assert take(rig, text) == []
    assert len(take(rig, typed("200"))) == 1


def test_amounts_a_hundredfold_apart_are_two_payments(rig, take):
    assert [len(take(rig, typed(amount))) for amount in ("5", "500", "500.00")] == [1, 1, 0]


@pytest.mark.parametrize("export", [csv_export, koc_export])
def test_an_old_export_goes_to_staff_once(rig, take, export):
    [entry] = take(rig, export("500"))
    assert "either 5.00 HUF or 500.00 HUF" in entry.explanation
    assert take(rig, export("500")) == take(rig, typed("500")) == []
    rig.recover()
    assert (rig.again(entry).review_reason, rig.library.changes) == (
        ReviewReason.AMOUNT_IN_DOUBT,
        [],
    )


@pytest.mark.parametrize(
    "text", [typed("500"), csv_export("500.00"), koc_export("500.00"), koc_export("500", "koct")]
)
def test_any_other_file_means_what_it_says(rig, take, text):
    [entry] = take(rig, text)
    assert (entry.state, entry.payment.amount) == (State.QUEUED, Money(50_000, "HUF"))


def test_an_old_hand_over_that_comes_back_goes_to_staff(rig, take):
    minute = int(datetime(2027, 2, 1, 16, 0, tzinfo=UTC).timestamp())
    rest = f"'pay', '{OTHER_CARD}', None, 500)#1"
    prints = [f"('second', {minute + 7}, {rest}", f"handed over ('minute', {minute}, {rest}"]
    rig.station.bulk.commit(BulkChange(remembered=prints))
    [entry] = take(rig, koc_export("500"))
    assert entry.review_reason is ReviewReason.AMOUNT_IN_DOUBT
    assert ReviewReason.CAME_BACK.cause in entry.explanation


def test_the_doubt_travels_in_a_new_export(rig, make_rig, take, tmp_path):
    take(rig, koc_export("500"))
    rig.disconnect()
    rig.desk.pay(rig.staff(CARD), Money(700, "HUF"))
    with (tmp_path / "export").open("w", encoding="utf-8") as out:
        rig.station.files.export(out, "csv", "desk")
    text = (tmp_path / "export").read_text("utf-8")
    added = take(make_rig("other", station=FORINTS), text)
    assert [(e.payment.amount.minor, e.payment.amount_in_doubt) for e in added] == [
        (500, True),
        (700, False),
    ]
    assert take(rig, text) == []
