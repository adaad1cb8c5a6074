from dataclasses import replace
from datetime import timedelta
from io import StringIO

import pytest

from kiosk.circulation.model.entries import new_reference
from kiosk.circulation.model.events import Action, Event
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from tests.support.fake_clock import MONDAY_MORNING
from tests.support.model_library import LOST_REPLY, LOST_REQUEST
from tests.support.rig import CARD, HOUR, ITEM, OTHER_CARD, OTHER_ITEM, usd

EARLIER = MONDAY_MORNING - timedelta(hours=3)
PAYMENT = Event(Action.PAY, EARLIER, CARD, amount=usd(100))


def take_in(rig, *files):
    return rig.station.files.importer.take_in(files, "desk")


def hand_over(rig, path, form="csv"):
    with path.open("w", encoding="utf-8", newline="") as out:
        return rig.station.files.hand_over(out, form, "desk")


@pytest.mark.parametrize("form", ["csv", "koc"])
def test_two_stations_backlogs_replay_once_and_in_true_order(make_rig, tmp_path, form):
    here = make_rig("here")
    there = make_rig("there", clock=here.clock)
    there.library = here.library
    here.disconnect()
    there.desk.check_out(there.staff(), ITEM)
    here.wait(HOUR)
    here.desk.check_in(ITEM)
    here.wait(HOUR)
    there.desk.check_out(there.staff(OTHER_CARD), ITEM)
    there.desk.pay(there.staff(), usd(250))

    assert hand_over(there, tmp_path / "file", form) == 3
    for added in (3, 0):
        assert len(here.station.files.import_events([tmp_path / "file"], "desk").added) == added
    here.recover()
    there.recover()
    assert [c.action for c in here.library.changes] == ["checkout", "checkin", "checkout", "pay"]
    assert here.library.borrower(ITEM) == OTHER_CARD
    assert list(here.journal.unfinished()) == list(there.journal.unfinished()) == []


def test_an_entry_in_doubt_stays_behind_with_all_that_follows_it(rig, tmp_path):
    visit = rig.staff()
    rig.library.script["checkout"] = [LOST_REPLY]
    staying = [rig.desk.check_out(visit, ITEM).id, rig.desk.check_in(ITEM).id]
    rig.desk.check_in(OTHER_ITEM)
    assert hand_over(rig, tmp_path / "file") == 1
    assert [entry.id for entry in rig.journal.unfinished()] == staying


def test_a_hand_over_that_cannot_be_written_loses_and_replays_nothing(rig):
    class FullStick(StringIO):
        def flush(self):
            raise OSError("no space left")

    rig.disconnect()
    entry = rig.desk.check_out(rig.staff(), ITEM)
    with pytest.raises(OSError, match="no space"):
        rig.station.files.hand_over(FullStick(), "csv", "desk")
    rig.recover()
    assert (rig.again(entry).review_reason, rig.library.changes) == (ReviewReason.HANDING_OVER, [])


@pytest.mark.parametrize("order", [slice(None), slice(None, None, -1)])
def test_a_file_that_lost_its_seconds_is_still_the_same_file(rig, order):
    twice = [PAYMENT, replace(PAYMENT, occurred_at=EARLIER + timedelta(seconds=20))]
    rounded = [replace(event, occurred_at=event.occurred_at.replace(second=0)) for event in twice]
    first, second = [twice, rounded][order]
    assert (len(take_in(rig, first).added), len(take_in(rig, second).added)) == (2, 0)


def test_another_payment_in_the_same_minute_is_another_event(rig):
    take_in(rig, [PAYMENT])
    assert take_in(rig, [replace(PAYMENT, occurred_at=EARLIER + timedelta(seconds=20))]).added


def test_a_repeated_payment_row_is_put_to_staff(rig):
    added = take_in(rig, [PAYMENT, PAYMENT], [PAYMENT]).added
    assert [entry.review_reason for entry in added] == [None, ReviewReason.REPEATED_ROW]


def test_an_old_file_is_known_after_its_entries_are_forgotten(make_rig):
    rig = make_rig(station="keep_days = 0")
    take_in(rig, [PAYMENT])
    rig.recover()
    rig.station.forget_old()
    assert list(rig.journal.everything()) == []
    assert take_in(rig, [PAYMENT]).already_known == 1


def test_an_imported_loan_does_not_outlive_the_return_that_was_taken_here(rig):
    assert rig.desk.check_in(ITEM).state is State.REFUSED
    [entry] = take_in(rig, [Event(Action.CHECKOUT, EARLIER, CARD, ITEM)]).added
    rig.recover()
    assert (rig.again(entry).review_reason, rig.library.borrower(ITEM)) == (
        ReviewReason.OVERTAKEN,
        None,
    )


def test_importing_another_stations_full_export_sends_nothing_again(make_rig, tmp_path):
    there = make_rig("there")
    here = make_rig("here", clock=there.clock)
    here.library = there.library
    there.desk.check_out(there.staff(), ITEM)
    there.desk.renew(there.staff(), ITEM)
    there.desk.pay(there.staff(), usd(250))
    with (tmp_path / "all.csv").open("w", encoding="utf-8", newline="") as out:
        there.station.files.export(out, "csv", "desk", everything=True)
    assert len(here.station.files.import_events([tmp_path / "all.csv"], "desk").added) == 3
    here.recover()
    assert [change.action for change in here.library.changes] == ["checkout", "renew", "pay"]


def test_other_peoples_references_do_not_make_two_payments_one(rig, tmp_path):
    (tmp_path / "till.csv").write_text(
        "time,action,card,item,amount,reference,state\n"
        f"2027-02-01 10:00,pay,{CARD},,1.00,till 1,TX\n"
        f"2027-02-02 10:00,pay,{CARD},,1.00,till 1,TX\n"
    )
    rig.station.files.import_events([tmp_path / "till.csv"], "desk")
    rig.recover()
    assert rig.library.owed[CARD] == 800


@pytest.mark.parametrize("form", ["csv", "koc"])
def test_a_backlog_that_comes_back_waits_for_staff_and_then_replays_once(rig, tmp_path, form):
    rig.disconnect()
    rig.desk.check_out(rig.staff(), ITEM)
    rig.desk.pay(rig.staff(), usd(250))
    hand_over(rig, tmp_path / "file", form)
    back, again = (rig.station.files.import_events([tmp_path / "file"], "desk") for _ in range(2))
    rig.recover()
    assert [entry.review_reason for entry in back.added] == [ReviewReason.CAME_BACK] * 2
    assert again.added == rig.library.changes == []
    for entry in back.added:
        rig.station.review.retry(entry.id, "desk")
    rig.recover()
    assert (rig.library.borrower(ITEM), rig.library.owed[CARD]) == (CARD, 750)


def test_an_imported_payment_is_not_taken_for_a_later_one_that_is_in_doubt(rig):
    rig.library.script["pay"] = [LOST_REQUEST]
    rig.desk.pay(rig.staff(), usd(100))
    take_in(rig, [PAYMENT])
    rig.recover()
    assert (rig.library.owed[CARD], list(rig.journal.unfinished())) == (800, [])


def test_an_imported_return_does_not_end_a_later_loan_that_is_in_doubt(rig):
    rig.library.script["checkout"] = [LOST_REPLY]
    rig.desk.check_out(rig.staff(), ITEM)
    (entry,) = take_in(rig, [Event(Action.CHECKIN, EARLIER, item=ITEM)]).added
    rig.recover()
    assert (rig.again(entry).review_reason, len(rig.library.changes)) == (ReviewReason.OVERTAKEN, 1)


def test_payments_in_the_same_second_with_different_references_are_two(rig):
    one, other = (replace(PAYMENT, reference=new_reference()) for _ in range(2))
    assert len(take_in(rig, [one], [other], [PAYMENT]).added) == 2


def test_a_renewal_that_a_koc_file_calls_an_issue_is_not_passed_over(rig):
    rig.library.lend(CARD, ITEM, at=EARLIER - timedelta(days=20))
    (entry,) = take_in(rig, [Event(Action.CHECKOUT, EARLIER, CARD, ITEM)]).added
    rig.recover()
    assert rig.again(entry).review_reason is ReviewReason.EARLIER_DUE


def test_a_koc_file_leaves_out_what_staff_must_judge(rig):
    rig.library.lend(OTHER_CARD, ITEM)
    take_in(rig, [Event(Action.CHECKIN, EARLIER, item=ITEM)])
    rig.recover()
    assert [rig.station.files.export(StringIO(), form, "desk") for form in ("csv", "koc")] == [1, 0]
