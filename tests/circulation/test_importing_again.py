"""A file that is imported again pays once, or staff are told, whatever has changed since."""

import shutil
from datetime import UTC, date, datetime, timedelta

import pytest

from kiosk.circulation.model.events import Action, Event
from kiosk.circulation.model.states import State
from kiosk.config.loading import load_config
from kiosk.store.backup import back_up, restore
from tests.support.rig import CARD, DAY, HOUR, ITEM, OTHER_CARD, usd

HEADER = "time,action,card,item,amount\n"
PAID = f"{HEADER}02/01/2027 10:00:07,pay,{CARD},,1.00\n"
ANOTHER_ROW = f"02/02/2027 11:00:09,pay,{OTHER_CARD},,2.00\n"


@pytest.fixture
def take(tmp_path):
    def take(rig, text=PAID, order="mdy"):
        (tmp_path / "file").write_text(text, "utf-8")
        added = rig.station.files.import_events([tmp_path / "file"], "desk", order).added
        return [entry.state for entry in added]

    return take


def export(rig, path, form="csv", hand_over=False):
    files = rig.station.files
    with path.open("w", encoding="utf-8", newline="") as out:
        (files.hand_over if hand_over else files.export)(out, form, "desk")
    return path.read_text("utf-8")


def lose_disk(rig):
    rig.station.close()
    shutil.rmtree(rig.config.data_dir)
    rig.restart()


def put_back(rig, copy):
    restore(copy, rig.station.database, rig.library.now())
    rig.restart()


@pytest.mark.parametrize(
    ("story", "asked"),
    [
        ("import sync backup lose restore import", 0),
        ("backup lose import sync restore import", 0),
        ("backup lose import sync restore restore import", 0),
        ("backup import sync lose restore import", 1),
        ("backup import sync lose restore restore import", 1),
        ("backup import sync lose copy import", 1),
        ("backup import sync lose import restore", 1),
        ("import sync backup lose import restore", 1),
        ("backup import sync restore import", 0),
        ("backup restore import", 0),
        ("import sync salvage import", 0),
        ("import sync wreck import", 1),
    ],
)
def test_a_restore_or_a_salvage_pays_nothing_twice(rig, tmp_path, take, story, asked):
    copy, journal = tmp_path / "copy", rig.station.database.path

    def replace_file(content):
        rig.station.close()
        journal.write_bytes(content())
        rig.restart()

    steps = {
        "import": lambda: take(rig),
        "sync": rig.recover,
        "backup": lambda: back_up(rig.station.database, copy, rig.library.now()),
        "lose": lambda: lose_disk(rig),
        "restore": lambda: put_back(rig, copy),
        "copy": lambda: replace_file(copy.read_bytes),
        "salvage": lambda: rig.station.database.note_damage(),
        "wreck": lambda: replace_file(lambda: b"\xff" * 200 + journal.read_bytes()[200:]),
    }
    for step in story.split():
        steps[step]()
    rig.recover()
    assert rig.library.owed[CARD] == 900
    assert [entry.state for entry in rig.journal.unfinished()] == [State.ATTENTION] * asked


def test_staff_hear_of_what_a_new_disk_sent_before_the_restore(rig, tmp_path, take):
    back_up(rig.station.database, tmp_path / "copy", rig.library.now())
    lose_disk(rig)
    take(rig)
    rig.recover()
    put_back(rig, tmp_path / "copy")
    assert "sent before the backup was restored: 1." in rig.alerts()


def test_what_happened_after_a_restore_is_sent(rig, tmp_path):
    back_up(rig.station.database, tmp_path / "copy", rig.library.now())
    lose_disk(rig)
    put_back(rig, tmp_path / "copy")
    rig.wait(HOUR)
    event = Event(Action.PAY, rig.library.now() - timedelta(minutes=5), CARD, amount=usd(100))
    [entry] = rig.station.files.importer.take_in([[event]], "desk").added
    assert entry.state is State.QUEUED


@pytest.mark.parametrize("has_grown", [False, True])
@pytest.mark.parametrize(
    ("old", "new", "order"),
    [
        ("America/Chicago", "Europe/Berlin", "mdy"),
        ("[station]", '[station]\ncurrency = "JPY"', "mdy"),
        ("[station]", '[station]\ncurrency = "EUR"', "mdy"),
        ("", "", "dmy"),
        ("America/Chicago", "Asia/Kolkata", "dmy"),
    ],
)
def test_a_corrected_setting_pays_nothing_twice(rig, tmp_path, take, old, new, order, has_grown):
    text = PAID.replace("1.00", "1")
    take(rig, text)
    path = tmp_path / "one" / "kiosk.toml"
    path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")
    rig.config = load_config(path)
    rig.restart()
    if has_grown:
        text += ANOTHER_ROW.replace("2.00", "2")
        assert take(rig, text, order) in ([State.UNSURE, State.QUEUED], [State.QUEUED])
    assert take(rig, text, order) == []


def test_a_payment_that_only_resembles_a_misread_one_is_not_dropped(rig, take):
    take(rig)
    assert take(rig, PAID.replace("02/01", "01/02")) == [State.UNSURE]


def test_the_rows_of_one_file_are_no_misreadings_of_each_other(rig, take):
    text = PAID + PAID.removeprefix(HEADER).replace("02/01", "01/02")
    assert take(rig, text) == [State.QUEUED] * 2


@pytest.mark.parametrize("forms", [("csv", "koc"), ("koc", "csv")])
@pytest.mark.parametrize("in_repeated_hour", [False, True])
def test_one_backlog_in_both_formats_is_queued_once(
    make_rig, tmp_path, take, forms, in_repeated_hour
):
    there, here = make_rig("there"), make_rig("here")
    at = datetime(2026, 11, 1, 7 if in_repeated_hour else 12, 30, 7, 123456, tzinfo=UTC)
    events = [Event(Action.RENEW, at, CARD, ITEM), Event(Action.PAY, at, CARD, amount=usd(100))]
    there.station.files.importer.take_in([events], "desk")
    texts = [export(there, tmp_path / form, form) for form in forms]
    assert take(here, texts[0]) == [State.QUEUED] * 2
    assert take(here, texts[1]) == [State.UNSURE] * 2 * in_repeated_hour
    assert State.QUEUED not in take(there, texts[0]) + take(there, texts[1])


def test_two_exports_with_the_clock_put_right_between_renew_once(make_rig, tmp_path, take):
    there, here = make_rig("there"), make_rig("here")
    take(there, f"{HEADER}2027-02-01 10:06:07,renew,{CARD},{ITEM},\n")
    text = export(there, tmp_path / "export")
    assert take(here, text) + take(here, text.replace("10:06", "10:00")) == ["queued", "unsure"]


@pytest.mark.parametrize("form", ["csv", "koc"])
def test_a_handed_over_payment_keeps_its_method_and_is_in_one_stations_takings(
    make_rig, tmp_path, take, form
):
    there, here = make_rig("there"), make_rig("here")
    there.disconnect()
    there.desk.pay(there.staff(), usd(250), "card_machine", slip="=007")
    take(here, export(there, tmp_path / "export", form, hand_over=True))
    [entry] = here.journal.unfinished()
    carried = ("card_machine", "=007") if form == "csv" else ("imported", None)
    assert (entry.payment.method, entry.payment.slip) == carried
    here.recover()
    for _ in ("fresh", "forgotten"):
        takings = [rig.station.queries.takings(date(2027, 3, 1)) for rig in (there, here)]
        assert [[each.total for each in day] for day in takings] == [[usd(250)], []]
        here.wait(40 * DAY)
        here.station.forget_old()


@pytest.mark.parametrize("form", ["csv", "koc"])
def test_a_payment_that_comes_back_is_in_the_takings_once(rig, tmp_path, take, form):
    rig.disconnect()
    rig.desk.pay(rig.staff(), usd(250))
    take(rig, export(rig, tmp_path / "export", form, hand_over=True))
    assert [each.total for each in rig.station.queries.takings(date(2027, 3, 1))] == [usd(250)]
