from datetime import timedelta

import pytest

from kiosk.circulation.model.answers import Refused
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from tests.support.model_library import LOST_REQUEST, Traits
from tests.support.rig import CARD, DAY, HOUR, ITEM, OTHER_CARD, OTHER_ITEM, usd

PROVED = "[library.overrides]\nbackdate = true"
NO_BACKDATING = "[library.overrides]\nbackdate = false"


def offline_return(rig, lent_days_ago=3):
    rig.library.lend(CARD, ITEM, at=rig.library.now() - timedelta(days=lent_days_ago))
    rig.disconnect()
    return rig.desk.check_in(ITEM)


def assert_done(rig, entry, may_be_fined):
    assert rig.again(entry).state is State.DONE
    assert rig.tasks() == ({ReviewReason.POSSIBLE_FINE: (entry.id,)} if may_be_fined else {})


def test_replay_is_mandated_and_in_event_order_whatever_the_clock_did(make_rig):
    rig = make_rig()
    rig.disconnect()
    times = [rig.library.now()]
    rig.desk.check_out(rig.staff(), ITEM)
    for act in (
        lambda: rig.desk.check_in(ITEM),
        lambda: rig.desk.check_out(rig.staff(OTHER_CARD), ITEM),
    ):
        rig.wait(HOUR)
        rig.clock.error_seconds -= DAY
        times.append(rig.library.now())
        act()
    rig.recover()
    changes = rig.library.changes
    assert [change.action for change in changes] == ["checkout", "checkin", "checkout"]
    assert [(c.when.at, c.when.mandated) for c in changes] == [(time, True) for time in times]
    assert rig.library.borrower(ITEM) == OTHER_CARD


def test_a_live_action_is_not_mandated(rig):
    rig.desk.check_out(rig.patron(), ITEM)
    rig.desk.check_in(ITEM)
    assert [change.when.mandated for change in rig.library.changes] == [False, False]


def test_a_stuck_entry_holds_back_its_own_item_and_no_other(rig):
    rig.disconnect()
    stuck = rig.desk.check_out(rig.staff(), ITEM)
    rig.library.script["checkout"] = [Refused(Reason.PATRON_BLOCKED, "Owes too much")]
    rig.recover()
    assert "Owes too much" in rig.again(stuck).explanation
    behind = rig.desk.check_in(ITEM)
    assert behind.state is State.QUEUED
    assert rig.desk.check_out(rig.staff(), OTHER_ITEM).state is State.DONE
    rig.recover()
    assert rig.again(behind).state is State.QUEUED
    rig.station.review.retry(stuck.id, "desk")
    rig.recover()
    assert (rig.again(behind).state, rig.library.borrower(ITEM)) == (State.DONE, None)


def test_a_return_does_not_wait_behind_a_renewal_from_an_old_copy(rig, tmp_path):
    rig.library.lend(CARD, ITEM, at=rig.library.now() - timedelta(days=3))
    export = tmp_path / "export.csv"
    export.write_text(f"time,action,card,item,state\n2027-03-01 08:00,renew,{CARD},{ITEM},unsure\n")
    rig.station.files.import_events([export], "desk")
    rig.recover()
    assert rig.journal.get(1).state is State.ATTENTION
    assert (rig.desk.check_in(ITEM).state, rig.library.borrower(ITEM)) == (State.DONE, None)


def test_one_patrons_payments_go_in_order(rig):
    rig.disconnect()
    first = rig.desk.pay(rig.staff(), usd(100))
    rig.library.script["pay"] = [Refused(Reason.OTHER)]
    rig.recover()
    assert rig.again(first).state is State.ATTENTION
    assert rig.desk.pay(rig.staff(), usd(200)).state is State.QUEUED
    assert rig.desk.pay(rig.staff(OTHER_CARD), usd(200)).state is State.DONE


@pytest.mark.parametrize(
    ("shows_loan_date", "why", "sign"),
    [
        (True, ReviewReason.NEWER_LOAN, "is dated 2027-03-03"),
        (False, ReviewReason.MAYBE_LENT_AGAIN, "is due 2027-03-24"),
    ],
)
def test_a_stale_return_never_ends_a_newer_loan(make_rig, shows_loan_date, why, sign):
    rig = make_rig(traits=Traits(shows_loan_date=shows_loan_date))
    entry = offline_return(rig)
    rig.wait(2 * DAY)
    rig.library.lend(OTHER_CARD, ITEM)
    rig.recover()
    assert rig.again(entry).review_reason is why
    assert sign in rig.again(entry).explanation
    assert rig.library.borrower(ITEM) == OTHER_CARD


def test_another_borrower_than_ours_is_a_sign_of_a_newer_loan(make_rig):
    rig = make_rig(traits=Traits(shows_loan_date=False))
    rig.desk.check_out(rig.patron(), ITEM)
    rig.disconnect()
    entry = rig.desk.check_in(ITEM)
    rig.library.lend(OTHER_CARD, ITEM)
    rig.recover()
    assert "borrower" in rig.again(entry).explanation


def test_the_same_patron_borrowing_it_again_is_a_newer_loan(rig):
    rig.desk.check_out(rig.patron(), ITEM)
    rig.wait(HOUR)
    rig.disconnect()
    entry = rig.desk.check_in(ITEM)
    rig.wait(5)
    rig.library.lend(CARD, ITEM)
    rig.recover()
    assert rig.again(entry).review_reason is ReviewReason.NEWER_LOAN


@pytest.mark.parametrize("lent_again_after", [300, DAY])
def test_a_loan_found_by_looking_is_not_ours_if_it_began_well_after_our_try(rig, lent_again_after):
    rig.disconnect()
    lent = rig.desk.check_out(rig.staff(), ITEM)
    rig.wait(HOUR)
    returned = rig.desk.check_in(ITEM)
    rig.wait(HOUR)
    rig.library.obstacle, rig.library.script["checkout"] = None, [LOST_REQUEST]
    rig.station.probe()
    rig.tick()
    assert rig.again(lent).state is State.UNSURE
    rig.wait(lent_again_after)
    rig.library.lend(CARD, ITEM)
    rig.recover()
    assert rig.again(returned).review_reason is ReviewReason.NEWER_LOAN
    assert rig.library.borrower(ITEM) == CARD


def test_staff_can_overrule_the_stale_check(rig):
    entry = offline_return(rig)
    rig.wait(HOUR)
    rig.library.lend(OTHER_CARD, ITEM)
    rig.recover()
    rig.station.review.retry(entry.id, "desk")
    rig.recover()
    assert (rig.again(entry).state, rig.library.borrower(ITEM)) == (State.DONE, None)


@pytest.mark.parametrize("shows_loan_date", [True, False])
def test_our_own_late_loan_is_not_a_newer_one(make_rig, shows_loan_date):
    traits = Traits(backdates=False, takes_due_date=False, shows_loan_date=shows_loan_date)
    rig = make_rig(traits=traits)
    rig.disconnect()
    rig.desk.check_out(rig.staff(), ITEM)
    rig.wait(HOUR)
    entry = rig.desk.check_in(ITEM)
    rig.recover(after_seconds=5 * DAY)
    assert (rig.again(entry).state, rig.library.borrower(ITEM)) == (State.DONE, None)


def test_a_stale_loan_does_not_force_out_a_newer_one(rig):
    rig.disconnect()
    entry = rig.desk.check_out(rig.staff(), ITEM)
    rig.wait(DAY)
    rig.library.lend(OTHER_CARD, ITEM)
    rig.recover()
    assert (rig.again(entry).review_reason, rig.library.borrower(ITEM)) == (
        ReviewReason.LENT_SINCE,
        OTHER_CARD,
    )


def test_a_late_loan_of_what_the_patron_has_already_sends_nothing(rig):
    rig.disconnect()
    entry = rig.desk.check_out(rig.staff(), ITEM)
    rig.library.lend(CARD, ITEM)
    rig.recover()
    assert (rig.again(entry).state, rig.library.changes) == (State.DONE, [])


def test_a_late_renewal_is_not_sent_for_a_loan_that_has_ended(rig):
    rig.disconnect()
    entry = rig.desk.renew(rig.staff(), ITEM)
    rig.library.lend(OTHER_CARD, ITEM)
    rig.recover()
    assert rig.again(entry).review_reason is ReviewReason.LOAN_ENDED


@pytest.mark.parametrize(
    ("hours", "state"), [(7 * 24 - 1, State.ATTENTION), (7 * 24 + 1, State.DONE)]
)
def test_a_return_of_nothing_is_watched_for_a_week(rig, hours, state):
    rig.disconnect()
    entry = rig.desk.check_in(ITEM)
    rig.recover()
    assert rig.again(entry).state is State.DONE
    rig.wait(hours * HOUR)
    rig.library.lend(CARD, ITEM)
    rig.tick()
    assert (rig.again(entry).state, rig.library.borrower(ITEM)) == (state, CARD)


def test_our_own_next_loan_is_not_the_one_that_the_watch_waits_for(rig):
    rig.disconnect()
    entry = rig.desk.check_in(ITEM)
    rig.recover()
    rig.desk.check_out(rig.patron(), ITEM)
    rig.recover()
    assert (rig.again(entry).state, rig.tasks()) == (State.DONE, {})
    rig.recover(7 * DAY)
    assert (rig.again(entry).state, rig.again(entry).watch_until) == (State.DONE, None)
    assert (rig.tasks(), rig.library.borrower(ITEM)) == ({}, CARD)


def test_an_earlier_due_date_than_the_receipt_is_shown_and_holds_nothing_back(make_rig):
    rig = make_rig(traits=Traits(takes_due_date=False, loan_days=7))
    rig.disconnect()
    entry = rig.desk.check_out(rig.staff(), ITEM)
    rig.recover()
    assert "Given 2027-03-22, granted 2027-03-08" in rig.again(entry).explanation
    assert "2027-03-01 09:00" in rig.again(entry).explanation
    assert rig.desk.check_in(ITEM).state is State.DONE


@pytest.mark.parametrize(
    ("backdates", "library", "may_be_fined"),
    [
        (False, NO_BACKDATING, True),
        (False, "", True),
        (False, PROVED, True),
        (True, "", True),
        (True, PROVED, False),
    ],
)
def test_a_return_that_arrives_after_its_due_date_may_be_fined(
    make_rig, backdates, library, may_be_fined
):
    rig = make_rig(traits=Traits(backdates=backdates), library=library)
    entry = offline_return(rig, lent_days_ago=20)
    rig.recover(after_seconds=3 * DAY)
    assert_done(rig, entry, may_be_fined)
    assert rig.library.borrower(ITEM) is None


def test_a_late_return_well_before_its_due_date_troubles_nobody(make_rig):
    rig = make_rig(traits=Traits(backdates=False), library=NO_BACKDATING)
    entry = offline_return(rig)
    rig.recover(after_seconds=3 * DAY)
    assert_done(rig, entry, may_be_fined=False)


def test_money_for_a_debt_that_was_paid_meanwhile_goes_to_staff(rig):
    rig.disconnect()
    entry = rig.desk.pay(rig.staff(), usd(250))
    rig.library.owed[CARD] = 0
    rig.recover()
    assert (rig.again(entry).review_reason, rig.library.owed[CARD]) == (ReviewReason.OVERPAYMENT, 0)


@pytest.mark.parametrize("borrower", [CARD, OTHER_CARD])
def test_a_loan_that_never_reached_the_library_is_not_mistaken_for_a_newer_one(make_rig, borrower):
    rig = make_rig(traits=Traits(shows_borrower=False))
    rig.disconnect()
    loan, back = rig.desk.check_out(rig.staff(), ITEM), rig.desk.check_in(ITEM)
    rig.wait(HOUR)
    rig.library.lend(borrower, ITEM)
    rig.recover()
    if rig.again(loan).state is State.ATTENTION:
        rig.station.review.resolve(loan.id, "desk", "Left as it is.")
    rig.recover()
    assert (rig.again(back).review_reason, rig.library.borrower(ITEM)) == (
        ReviewReason.NEWER_LOAN,
        borrower,
    )


def test_a_loan_made_later_on_the_same_day_is_told_from_ours_by_its_due_time(make_rig):
    rig = make_rig(traits=Traits(shows_borrower=False, shows_loan_date=False))
    rig.desk.check_out(rig.patron(), ITEM)
    rig.disconnect()
    entry = rig.desk.check_in(ITEM)
    rig.wait(HOUR)
    rig.library.lend(OTHER_CARD, ITEM)
    rig.recover()
    assert rig.again(entry).review_reason is ReviewReason.NEWER_LOAN


def test_an_old_renewal_leaves_the_same_patrons_newer_loan_alone(rig):
    rig.disconnect()
    entry = rig.desk.renew(rig.staff(), ITEM)
    rig.wait(DAY)
    rig.library.lend(CARD, ITEM)
    rig.recover()
    assert (rig.again(entry).review_reason, rig.library.changes) == (ReviewReason.LOAN_ENDED, [])


@pytest.mark.parametrize(("lent_days_ago", "shows_due_date"), [(22, True), (16, False)])
def test_a_fine_that_grew_while_the_return_waited_reaches_staff(
    make_rig, lent_days_ago, shows_due_date
):
    rig = make_rig(traits=Traits(backdates=False, shows_due_date=shows_due_date))
    entry = offline_return(rig, lent_days_ago)
    rig.recover(10 * DAY)
    assert_done(rig, entry, may_be_fined=True)


@pytest.mark.parametrize(
    ("traits", "may_be_fined"),
    [
        (Traits(), False),
        (Traits(shows_borrower=False), False),
        (Traits(shows_borrower=False, shows_account=False), True),
    ],
)
def test_a_renewal_of_a_loan_that_arrived_overdue_is_cleared_only_by_the_balance(
    make_rig, traits, may_be_fined
):
    rig = make_rig(traits=traits)
    rig.disconnect()
    loan = rig.desk.check_out(rig.staff(), ITEM)
    rig.wait(10 * DAY)
    entry = rig.desk.renew(rig.staff(), ITEM)
    rig.recover(15 * DAY)
    assert rig.again(entry).state is State.DONE
    fines = {ReviewReason.POSSIBLE_FINE: (entry.id,)} if may_be_fined else {}
    assert rig.tasks() == {ReviewReason.MAY_BE_BACK: (loan.id,)} | fines


def test_a_watch_ends_with_a_last_look(rig):
    rig.disconnect()
    entry = rig.desk.check_in(ITEM)
    rig.recover()
    rig.library.lend(CARD, ITEM)
    rig.recover(7 * DAY + HOUR)
    assert rig.again(entry).review_reason is ReviewReason.LOAN_APPEARED


def test_our_own_loan_is_not_forgotten_while_its_return_waits(make_rig):
    rig = make_rig(station="keep_days = 0")
    loan = rig.desk.check_out(rig.patron(), ITEM)
    rig.disconnect()
    rig.desk.check_in(ITEM)
    rig.station.forget_old()
    assert rig.again(loan).card == CARD
    rig.recover()
    rig.station.forget_old()
    assert rig.again(loan).card is None
