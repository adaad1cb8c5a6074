"""A book that came back is off its card in the end, or a task names it."""

import pytest

from kiosk.circulation.current_loan import WATCH
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.recovery.replay import LOOK_AGAIN_SECONDS
from tests.support.rig import CARD, DAY, HOUR, ITEM, OTHER_CARD
from tests.support.stories import (
    EVERGREEN,
    EVERY_SYSTEM,
    FORGETFUL,
    KOHA,
    KOHA_SIP2,
    STANDARD,
    hand_over,
    mark_done,
    move_to_a_new_disk,
    on,
    stations,
    sync,
    tasks_naming,
    wait,
)

# A fine to check does not tell anybody that the book is on a card.
_BESIDE_THE_POINT = {ReviewReason.POSSIBLE_FINE, ReviewReason.EARLIER_DUE}
# Their advice is to send them if the book is here, and that must not be the end of the telling.
_SENT_IF_HERE = {ReviewReason.UNPROVED_RETURN, ReviewReason.MAYBE_LENT_AGAIN}


def is_right_or_told(*rigs, borrower=None):
    for rig in rigs:
        for kind in _SENT_IF_HERE & set(rig.tasks()) if borrower is None else ():
            rig.send_task(kind)
            settle(*rigs)
    told = set(tasks_naming(ITEM, *rigs)) - _BESIDE_THE_POINT
    return rigs[0].library.borrower(ITEM) == borrower or bool(told)


def lend_at_one_and_return_at_the_other(a, b):
    a.disconnect()
    a.desk.check_out(a.staff(), ITEM)
    wait(2 * HOUR, a, b)
    b.desk.check_in(ITEM)
    wait(60, a, b)


def settle(*rigs):
    for _ in range(2):
        wait(LOOK_AGAIN_SECONDS, *rigs)
        sync(*rigs)


@on(*EVERY_SYSTEM)
def test_a_return_that_replays_before_its_loan_is_not_lost(make_rig, system):
    a, b = stations(make_rig, system, 2)
    lend_at_one_and_return_at_the_other(a, b)
    sync(b, a)
    settle(a, b)
    assert is_right_or_told(a, b)


@on(*EVERY_SYSTEM)
def test_a_live_return_of_a_loan_that_still_waits_is_not_lost(make_rig, system):
    a, b = stations(make_rig, system, 2)
    a.disconnect()
    a.desk.check_out(a.staff(), ITEM)
    wait(2 * HOUR, a, b)
    sync(b)
    b.desk.check_in(ITEM)
    wait(HOUR, a, b)
    sync(a)
    settle(a, b)
    assert is_right_or_told(a, b)


@on(STANDARD, KOHA, KOHA_SIP2, EVERGREEN)
def test_lending_and_returning_it_again_does_not_end_the_watch(make_rig, system):
    a, b = stations(make_rig, system, 2)
    lend_at_one_and_return_at_the_other(a, b)
    b.desk.check_out(b.staff(OTHER_CARD), ITEM)
    wait(2 * HOUR, a, b)
    b.desk.check_in(ITEM)
    sync(b)
    wait(LOOK_AGAIN_SECONDS, a, b)
    sync(b)
    sync(a)
    settle(a, b)
    assert is_right_or_told(a, b)


@on(STANDARD, KOHA, KOHA_SIP2, EVERGREEN)
def test_a_loan_that_replays_after_the_others_return_of_it_is_not_left_open(make_rig, system):
    """The return first finds the loan before, so it ends one and has no cause for doubt."""
    a, b = stations(make_rig, system, 2)
    a.library.lend(OTHER_CARD, ITEM)
    wait(5 * DAY, a, b)
    a.disconnect()
    b.desk.check_in(ITEM)
    wait(300, a, b)
    b.desk.check_out(b.staff(), ITEM)
    wait(1800, a, b)
    a.desk.check_in(ITEM)
    sync(a, b)
    settle(a, b)
    assert is_right_or_told(a, b)


@on(STANDARD, KOHA, EVERGREEN)
def test_a_return_between_two_of_our_own_loans_does_not_hide_the_other_stations(make_rig, system):
    a, b = stations(make_rig, system, 2)
    a.desk.check_out(a.staff(OTHER_CARD), ITEM)
    wait(5 * DAY, a, b)
    a.disconnect()
    a.desk.check_in(ITEM)
    wait(HOUR, a, b)
    b.desk.check_out(b.staff(), ITEM)
    wait(HOUR, a, b)
    a.desk.check_in(ITEM)
    sync(a, b)
    settle(a, b)
    assert is_right_or_told(a, b)


@on(STANDARD, KOHA, EVERGREEN)
def test_a_fast_clock_does_not_put_a_handed_over_loan_after_its_return(make_rig, system):
    a, b = stations(make_rig, system, 2)
    a.clock.error_seconds = 360
    a.clock.reboot()
    a.restart()
    a.disconnect()
    a.desk.check_out(a.staff(), ITEM)
    wait(180, a, b)
    b.desk.check_in(ITEM)
    wait(2 * HOUR, a, b)
    hand_over(a, b)
    sync(b)
    settle(a, b)
    assert is_right_or_told(a, b)


@on(STANDARD, KOHA, EVERGREEN)
def test_a_fast_clock_does_not_put_a_handed_over_return_after_the_next_loan(make_rig, system):
    a, b = stations(make_rig, system, 2)
    a.library.lend(OTHER_CARD, ITEM)
    wait(5 * DAY, a, b)
    a.clock.error_seconds = 360
    a.clock.reboot()
    a.restart()
    a.disconnect()
    a.desk.check_in(ITEM)
    wait(180, a, b)
    b.desk.check_out(b.staff(), ITEM)
    wait(600, a, b)
    hand_over(a, b)
    sync(b)
    settle(a, b)
    assert is_right_or_told(a, b, borrower=CARD)


def restart(a, b):
    b.clock.reboot()
    b.restart()


def forget(a, b):
    b.reconfigure(**FORGETFUL)
    wait(DAY, a, b)
    b.station.forget_old()


def close_for_a_long_weekend(a, b):
    wait(4 * DAY, a, b)
    restart(a, b)
    sync(b)


def move_the_server(a, b):
    for rig in (a, b):
        rig.reconfigure(url=rig.config.library.url.replace(":9", ":10"))


MEANWHILE = {
    "restart": restart,
    "keep_days = 0": forget,
    "restore": lambda a, b: move_to_a_new_disk(b),
    "hand-over from it": lambda a, b: hand_over(b, a),
    "hand-over to it": hand_over,
    "closed weekend": close_for_a_long_weekend,
    "server moved": move_the_server,
    "agency renamed": lambda a, b: b.reconfigure(agency="CENTRAL"),
}


@on(KOHA_SIP2)
@pytest.mark.parametrize("meanwhile", MEANWHILE)
def test_the_watch_survives(make_rig, system, meanwhile):
    a, b = stations(make_rig, system, 2)
    lend_at_one_and_return_at_the_other(a, b)
    sync(b)
    MEANWHILE[meanwhile](a, b)
    sync(a)
    settle(a, b)
    assert is_right_or_told(a, b)


@on(KOHA)
def test_a_station_that_was_off_past_the_end_of_the_watch_still_takes_a_last_look(make_rig, system):
    a, b = stations(make_rig, system, 2, **FORGETFUL)
    lend_at_one_and_return_at_the_other(a, b)
    sync(b, a)
    wait(WATCH.total_seconds() + DAY, a, b)
    restart(a, b)
    b.station.forget_old()
    b.tick()
    assert is_right_or_told(b)


@on(KOHA)
def test_a_loan_that_arrives_after_the_watch_has_ended_is_told_of(make_rig, system):
    a, b = stations(make_rig, system, 2)
    lend_at_one_and_return_at_the_other(a, b)
    sync(b)
    wait(WATCH.total_seconds() + DAY, a, b)
    sync(b, a)
    assert is_right_or_told(a, b)


@on(STANDARD, KOHA, KOHA_SIP2)
def test_sending_what_the_watch_found_takes_the_book_off_the_card(make_rig, system):
    a, b = stations(make_rig, system, 2)
    lend_at_one_and_return_at_the_other(a, b)
    sync(b, a)
    settle(a, b)
    for kind in tasks_naming(ITEM, b):
        b.send_task(kind)
    settle(a, b)
    assert (a.library.borrower(ITEM), a.tasks(), b.tasks()) == (None, {}, {})


@on(STANDARD, KOHA)
def test_the_watch_never_ends_a_loan_that_the_desk_made_afterwards(make_rig, system):
    (rig,) = stations(make_rig, system)
    rig.desk.check_in(ITEM)
    rig.wait(HOUR)
    rig.library.lend(OTHER_CARD, ITEM)
    settle(rig)
    rig.recover(WATCH.total_seconds())
    assert rig.library.borrower(ITEM) == OTHER_CARD


@on(EVERGREEN)
def test_with_no_look_up_the_return_stays_listed_until_staff_say_so(make_rig, system):
    a, b = stations(make_rig, system, 2, **FORGETFUL)
    lend_at_one_and_return_at_the_other(a, b)
    sync(b, a)
    wait(30 * DAY, a, b)
    b.station.forget_old()
    sync(b)
    (kind,) = tasks_naming(ITEM, b)
    mark_done(b, kind)
    assert b.tasks() == {}


@on(KOHA, KOHA_SIP2)
def test_a_renewal_of_the_late_loan_does_not_end_the_watch(make_rig, system):
    lender, taker = stations(make_rig, system, 2)
    lender.disconnect()
    lender.desk.check_out(lender.staff(), ITEM)
    wait(HOUR, lender, taker)
    taker.library.obstacle = None
    taker.desk.check_in(ITEM)
    sync(lender)
    assert taker.desk.renew(taker.staff(), ITEM).applied
    taker.recover(HOUR)
    assert tasks_naming(ITEM, taker) == [ReviewReason.LOAN_APPEARED]
