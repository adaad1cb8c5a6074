"""Time, a second station or a hand-over makes nothing happen twice behind the staff's backs."""

from io import StringIO

import pytest

from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from tests.support.model_library import LOST_REPLY, LOST_REQUEST
from tests.support.rig import CARD, DAY, HOUR, ITEM, usd
from tests.support.stories import (
    EVERGREEN_SIP2,
    FORGETFUL,
    KOHA,
    KOHA_SIP2,
    STANDARD,
    WITH_PAYMENTS,
    hand_over,
    import_text,
    move_to_a_new_disk,
    on,
    stations,
    sync,
    tasks_naming,
    wait,
)

DEBT = usd(1000)


@on(STANDARD, KOHA, KOHA_SIP2)
@pytest.mark.parametrize("reboots", [False, True])
def test_a_loan_whose_reply_was_lost_is_not_made_again_after_the_book_came_back(
    make_rig, system, reboots
):
    (rig,) = stations(make_rig, system)
    rig.library.script["checkout"] = [LOST_REPLY]
    rig.desk.check_out(rig.staff(), ITEM)
    rig.wait(DAY)
    del rig.library.loans[ITEM]
    rig.wait(2 * DAY)
    if reboots:
        rig.clock.reboot()
        rig.restart()
    rig.recover()
    assert (len(rig.library.applied("checkout")), rig.library.borrower(ITEM)) == (1, None)
    assert tasks_naming(ITEM, rig) == [ReviewReason.CANNOT_TELL]


@on(KOHA, KOHA_SIP2)
def test_a_loan_that_never_arrived_is_sent_while_the_evidence_is_fresh(make_rig, system):
    (rig,) = stations(make_rig, system)
    rig.library.script["checkout"] = [LOST_REQUEST]
    rig.desk.check_out(rig.staff(), ITEM)
    rig.recover(300)
    assert (rig.library.borrower(ITEM), rig.tasks()) == (CARD, {})


@on(STANDARD, EVERGREEN_SIP2)
def test_a_renewal_on_the_day_of_the_loan_is_made_once_though_its_reply_was_lost(make_rig, system):
    (rig,) = stations(make_rig, system)
    rig.library.lend(CARD, ITEM)
    rig.library.script["renew"] = [LOST_REPLY]
    rig.desk.renew(rig.staff(), ITEM)
    rig.recover()
    assert rig.library.loans[ITEM].renewals == 1


@on(*WITH_PAYMENTS)
def test_a_payment_that_a_later_charge_hides_is_not_made_again(make_rig, system):
    (rig,) = stations(make_rig, system)
    rig.library.script["pay"] = [LOST_REPLY]
    rig.desk.pay(rig.staff(), usd(250))
    rig.library.owed[CARD] += 250
    rig.recover(3 * DAY)
    assert len(rig.library.applied("pay")) == 1


def take_the_debt_at_both(a, b):
    visits = a.patron(), b.patron()
    a.disconnect()
    return a.desk.pay(visits[0], DEBT), b.desk.pay(visits[1], DEBT)


@on(*WITH_PAYMENTS)
def test_a_debt_taken_at_two_stations_is_paid_once(make_rig, system):
    a, b = stations(make_rig, system, 2)
    _, second = take_the_debt_at_both(a, b)
    sync(a, b)
    assert (a.library.owed[CARD], a.tasks()) == (0, {})
    assert b.tasks() == {ReviewReason.OVERPAYMENT: (second.id,)}


# Koha shows a credit as no debt, so nothing there can tell.
@on(STANDARD, EVERGREEN_SIP2)
def test_staff_hear_of_a_debt_that_two_stations_pay_in_the_same_moment(make_rig, system):
    a, b = stations(make_rig, system, 2)
    take_the_debt_at_both(a, b)

    def let_the_other_in_first(action, subject):
        a.library.on_request = lambda action, subject: None
        sync(a)

    a.library.on_request = let_the_other_in_first
    sync(b)
    assert a.library.calls.count("pay") == 2
    assert a.tasks() or b.tasks()


@on(KOHA_SIP2)
def test_two_equal_part_payments_at_two_stations_both_count(make_rig, system):
    a, b = stations(make_rig, system, 2)
    a.disconnect()
    for rig in (a, b):
        rig.desk.pay(rig.staff(), usd(500))
    sync(a, b)
    assert (a.library.owed[CARD], a.tasks(), b.tasks()) == (0, {}, {})


def restart(rig):
    rig.restart()


def forget(rig):
    rig.reconfigure(**FORGETFUL)
    rig.station.forget_old()


@pytest.mark.parametrize(
    ("meanwhile", "is_online"),
    [
        (restart, False),
        (restart, True),
        (forget, False),
        (forget, True),
        (move_to_a_new_disk, True),
    ],
)
def test_a_debt_whose_payment_was_handed_over_is_not_taken_again(make_rig, meanwhile, is_online):
    kiosk, desk = stations(make_rig, STANDARD, 2)
    visit = kiosk.patron()
    kiosk.disconnect()
    kiosk.desk.pay(visit, DEBT, "card")
    hand_over(kiosk, desk)
    wait(HOUR, kiosk, desk)
    meanwhile(kiosk)
    if is_online:
        sync(kiosk)
    assert kiosk.desk.pay(kiosk.patron(), DEBT, "card").reason is Reason.MORE_THAN_OWED


@on(KOHA_SIP2)
def test_a_new_debt_can_be_paid_once_the_handed_over_payment_has_been_posted(make_rig, system):
    kiosk, desk = stations(make_rig, system, 2)
    visit = kiosk.patron()
    kiosk.disconnect()
    kiosk.desk.pay(visit, DEBT, "card")
    hand_over(kiosk, desk)
    sync(desk, kiosk)
    kiosk.library.owed[CARD] += DEBT.minor
    assert kiosk.desk.pay(kiosk.patron(), DEBT, "card").state is State.DONE


@on(KOHA_SIP2)
def test_one_hand_over_imported_at_two_stations_does_not_pay_twice_unnoticed(make_rig, system):
    kiosk, one, other = stations(make_rig, system, 3)
    kiosk.disconnect()
    kiosk.desk.pay(kiosk.staff(), DEBT)
    hand_over(kiosk, one)
    other.station.files.import_events([one.config.file.with_name("import.csv")], "desk")
    sync(one, other)
    assert (len(kiosk.library.applied("pay")), kiosk.library.owed[CARD]) == (1, 0)


@on(*WITH_PAYMENTS)
@pytest.mark.parametrize("seconds", [600, 3 * DAY])
def test_an_equal_payment_at_the_desk_is_not_taken_for_ours(make_rig, system, seconds):
    (rig,) = stations(make_rig, system)
    rig.library.script["pay"] = [LOST_REQUEST]
    entry = rig.desk.pay(rig.staff(), usd(500))
    rig.wait(seconds)
    rig.library.owed[CARD] -= 500
    rig.recover()
    assert rig.tasks() == {ReviewReason.CANNOT_TELL: (entry.id,)}


@on(KOHA, KOHA_SIP2)
def test_a_loan_that_is_sent_again_after_half_an_hour_is_told_of(make_rig, system):
    (rig,) = stations(make_rig, system)
    rig.library.script["checkout"] = [LOST_REPLY]
    rig.desk.check_out(rig.staff(), ITEM)
    del rig.library.loans[ITEM]
    rig.recover(HOUR / 2)
    assert tasks_naming(ITEM, rig) == [ReviewReason.MAY_BE_BACK]


@on(*WITH_PAYMENTS)
def test_a_payment_in_an_exported_copy_is_posted_once_or_told_of(make_rig, system):
    first, second = stations(make_rig, system, 2)
    first.disconnect()
    entry = first.desk.pay(first.staff(), usd(300))
    first.station.files.export(out := StringIO(), "csv", "desk")
    import_text(second, out.getvalue())
    sync(second, first)
    told = {} if system is STANDARD else {ReviewReason.PAYMENT_EXPORTED: (entry.id,)}
    assert (first.tasks(), len(first.library.applied("pay"))) == (told, 1 + len(told))


def test_a_debt_that_is_paid_elsewhere_at_the_same_moment_calls_for_a_refund(make_rig):
    (rig,) = stations(make_rig, EVERGREEN_SIP2)

    def paid_elsewhere(change):
        rig.library.owed[CARD] -= DEBT.minor

    rig.library.on_applied = paid_elsewhere
    entry = rig.desk.pay(rig.staff(), DEBT)
    assert rig.tasks() == {ReviewReason.OVERPAID: (entry.id,)}
