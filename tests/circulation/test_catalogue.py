from datetime import datetime, time, timedelta

import pytest

from kiosk.circulation.model.answers import Ok
from kiosk.circulation.model.records import Account, Grant, Loan, PatronId
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from kiosk.config.errors import ConfigError
from kiosk.config.value_types import WEEKDAYS
from kiosk.demo.books.catalogue import NEWCOMER, DemoItem
from kiosk.files.errors import FileError
from kiosk.store.folder import ITEM_LIST_FILE, SEEN_ITEMS_FILE
from tests.support.model_library import Traits
from tests.support.rig import CARD, DAY, HOUR, ITEM, OTHER_CARD, OTHER_ITEM

HEADER = "barcode,title,type,not for loan,loan days"
RULES = """loan_days_by_type = { DVD = 7 }
loan_hours_by_type = { laptop = 2 }
not_for_loan_types = ["Ref"]
"""


def load(rig, *rows):
    path = rig.config.data_dir.with_name("items.csv")
    path.write_text("\n".join((HEADER, *rows)))
    return rig.station.files.load_catalogue(path, "desk")


def lend_offline(rig, item):
    rig.disconnect()
    return rig.desk.check_out(rig.staff(), item)


def lend_and_return(rig, item):
    rig.recover()
    entry = rig.desk.check_out(rig.staff(), item)
    rig.desk.check_in(item)
    return entry


def days_of(rig, entry):
    day = rig.config.policy.day_of
    return (day(entry.due) - day(entry.occurred_at)).days


def is_due_in_hours(entry, hours):
    return abs(entry.due - entry.occurred_at - timedelta(hours=hours)) < timedelta(minutes=1)


def test_offline_each_kind_of_item_has_its_title_period_and_refusal(make_rig):
    rig = make_rig(offline=RULES)
    rows = ("bk1,Book,BK,,", "d1,Film,dvd,,", "d2,Set,DVD,,14", "l1,Laptop,LAPTOP,,")
    loaded = load(rig, *rows, "r1,Atlas,REF,,", "r2,Map,BK,,", "r2,Map,BK,yes,")
    assert (loaded.items, loaded.skipped) == (6, 1)
    loans = [lend_offline(rig, item) for item in ("BK 1", "d1", "d2", "unlisted")]
    assert [(loan.title, days_of(rig, loan)) for loan in loans] == [
        ("Book", 21),
        ("Film", 7),
        ("Set", 14),
        (None, 21),
    ]
    assert is_due_in_hours(lend_offline(rig, "l1"), 2)
    for item, title in (("r1", "Atlas"), ("r2", "Map")):
        refusal = lend_offline(rig, item)
        assert (refusal.reason, refusal.title) == (Reason.NOT_FOR_LOAN, title)
    renewal, checkin = rig.desk.renew(rig.staff(), "r1"), rig.desk.check_in("r2")
    assert [(e.state, e.title) for e in (renewal, checkin)] == [
        ("queued", "Atlas"),
        ("queued", "Map"),
    ]
    rig.reconfigure(more="[scanner]\ncase_sensitive = true")
    assert [rig.desk.check_in(item).title for item in ("d1", "D1")] == ["Film", None]


def test_a_loan_of_hours_does_not_fall_due_on_a_closed_day(make_rig):
    policy = make_rig(offline='closed_weekdays = ["sunday"]').config.policy
    saturday_night = datetime(2027, 3, 13, 23, 0, tzinfo=policy.timezone)
    due = policy.due_date(saturday_night, timedelta(hours=2))
    assert (WEEKDAYS[due.weekday()], due.time()) == ("monday", time(1))


def test_what_the_library_showed_outlives_keep_days_and_a_restart(make_rig):
    rig = make_rig(station="keep_days = 0")
    rig.library.periods, rig.library.marks = {ITEM: 7, "hours": 3 / 24}, {"atlas": "reference"}
    for item in (ITEM, "hours", "atlas"):
        lend_and_return(rig, item)
    account = Account(PatronId("x"), loans=(Loan("listed", "Poems"),))
    rig.library.script["find_patron"] = [Ok(account)]
    rig.staff()
    rig.disconnect()
    rig.desk.check_in("replayed")
    rig.recover(8 * DAY)
    rig.station.forget_old()
    rig.restart()
    assert days_of(rig, lend_offline(rig, ITEM)) == 7
    assert is_due_in_hours(lend_offline(rig, "hours"), 3)
    assert lend_offline(rig, "atlas").reason is Reason.NOT_FOR_LOAN
    titles = [rig.desk.check_in(item).title for item in ("listed", "replayed")]
    assert titles == ["Poems", "Title of replayed"]
    kept = b"".join(path.read_bytes() for path in rig.config.data_dir.glob("seen-*"))
    assert kept
    assert not any(text.encode() in kept for text in (CARD, ITEM, "Poems"))


def test_a_type_gets_the_period_that_its_items_are_most_often_given(rig):
    load(rig, *(f"{number},Film,DVD,," for number in range(4)))
    rig.library.periods = {"0": 7, "1": 7, "2": 90}
    for item in rig.library.periods:
        lend_and_return(rig, item)
    assert days_of(rig, lend_offline(rig, "3")) == 7


def test_a_date_that_is_not_the_items_own_teaches_no_period(rig):
    now = rig.library.now()
    rig.desk.check_out(rig.staff(), "chosen", due=now + timedelta(days=2))
    rig.library.expires[OTHER_CARD] = ends = now + timedelta(days=3)
    rig.library.script["checkout"] = [Ok(Grant(ends))]
    rig.desk.check_out(rig.patron(OTHER_CARD), "expiring")
    rig.library.script["checkout"] = [Ok(Grant(now.replace(year=9999)))]
    rig.desk.check_out(rig.staff(), "for good")
    known = map(rig.station.context.catalogue.get, ("chosen", "expiring", "for good"))
    assert [item.loan_period for item in known] == [None, None, None]


def test_a_return_that_any_barcode_would_pass_shows_no_item(make_rig):
    rig = make_rig(traits=Traits(no_loan="success", looks_up=False))
    assert rig.desk.check_in(CARD).state is State.DONE
    assert rig.station.context.catalogue.get(CARD) is None


def test_the_newer_of_a_list_and_a_live_answer_decides(rig):
    rows = (f"{ITEM},Listed as barred,BK,1,", f"{OTHER_ITEM},Listed as free,BK,0,")
    load(rig, *rows)
    rig.library.marks[OTHER_ITEM] = "reference"
    online = [lend_and_return(rig, item) for item in (ITEM, OTHER_ITEM)]
    assert [(entry.state, entry.title) for entry in online] == [
        ("done", "Listed as barred"),
        ("refused", "Listed as free"),
    ]
    rig.restart()
    assert [lend_offline(rig, item).state for item in (ITEM, OTHER_ITEM)] == ["queued", "refused"]
    load(rig, *rows)
    assert [lend_offline(rig, item).state for item in (ITEM, OTHER_ITEM)] == ["refused", "queued"]


def test_a_forced_late_loan_does_not_make_an_item_lendable(make_rig):
    rig = make_rig(traits=Traits(names_work=False))
    loan = lend_offline(rig, ITEM)
    load(rig, f"{ITEM},Atlas,BK,1,")
    rig.recover()
    assert rig.again(loan).state is State.DONE
    assert rig.station.context.catalogue.get(ITEM).not_for_loan


def test_a_list_is_replaced_whole_or_not_at_all_for_every_process(rig):
    with rig.open_station() as other:
        catalogue = other.context.catalogue
        load(rig, "1,One,BK,,", "2,Two,BK,,")
        with pytest.raises(FileError):
            load(rig, "3,Three,BK,,", "3.1E+13,Rounded,BK,,")
        assert list(catalogue.item_list.barcodes()) == ["1", "2"]
        load(rig, "3,Three,BK,,")
        assert (catalogue.get("1"), catalogue.get("3").title) == (None, "Three")
    assert not list(rig.config.data_dir.glob("*.part"))


@pytest.mark.parametrize("kept_bytes", [0, 4096])
def test_a_damaged_catalogue_stops_nothing_and_staff_are_told(rig, kept_bytes):
    load(rig, f"{ITEM},Book,BK,,")
    lend_and_return(rig, ITEM)
    rig.station.close()
    for name in (ITEM_LIST_FILE, SEEN_ITEMS_FILE):
        path = rig.config.data_dir / name
        path.write_bytes(path.read_bytes()[:kept_bytes].ljust(path.stat().st_size, b"\xff"))
    rig.restart()
    rig.library.periods[ITEM] = 7
    assert lend_and_return(rig, ITEM).state is State.DONE
    assert rig.station.status().catalogue is None
    assert "Load it again" in rig.alerts()
    load(rig, f"{ITEM},Book,BK,,")
    rig.restart()
    assert (days_of(rig, lend_offline(rig, ITEM)), rig.alerts()) == (7, "")


def test_a_late_return_spares_a_loan_that_the_items_own_period_explains(make_rig):
    rig = make_rig(traits=Traits(shows_loan_date=False, shows_borrower=False))
    load(rig, f"{ITEM},Film,DVD,,3")
    rig.library.periods[ITEM] = 3
    rig.disconnect()
    checkin = rig.desk.check_in(ITEM)
    rig.wait(HOUR)
    rig.library.lend(OTHER_CARD, ITEM)
    rig.recover()
    assert rig.again(checkin).review_reason is ReviewReason.MAYBE_LENT_AGAIN
    assert rig.library.borrower(ITEM) == OTHER_CARD


@pytest.mark.parametrize(("period", "due_in", "state"), [(60, 30, "done"), (7, 12, "attention")])
def test_a_late_renewal_is_judged_by_the_items_own_period(rig, period, due_in, state):
    load(rig, f"{ITEM},Book,BK,,{period}")
    now = rig.library.now()
    rig.library.lend(CARD, ITEM, now - timedelta(days=2), now + timedelta(days=due_in))
    rig.disconnect()
    renewal = rig.desk.renew(rig.staff(), ITEM)
    rig.recover()
    assert rig.again(renewal).state == state


def test_a_period_in_the_config_must_be_a_whole_number_in_range(make_rig):
    with pytest.raises(ConfigError, match="loan_hours_by_type: give 'LAPTOP' a whole number"):
        make_rig(offline="loan_hours_by_type = { LAPTOP = 24 }")


def test_koha_s_sip2_gains_the_listed_volume_and_teaches_what_is_withdrawn(play, tmp_path):
    played = play("koha-sip2")
    played.library.add_item(DemoItem("71", "Maps"))
    played.library.add_item(DemoItem("72", "Old maps", withdrawn=True))
    (tmp_path / "items.csv").write_text("barcode,title,volume\n71,Maps,12\n")
    played.station.files.load_catalogue(tmp_path / "items.csv", "desk")
    visit = played.visit(NEWCOMER.card)
    assert played.desk.check_out(visit, "71").title == "Maps, v. 12"
    played.desk.check_out(visit, "72")
    played.disconnect()
    assert played.desk.check_out(visit, "72").reason is Reason.NOT_FOR_LOAN
