"""What is held clears by itself when it can, and advice that is followed works."""

import pytest

from kiosk.circulation.model.answers import Refused
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from kiosk.circulation.model.visits import Visit
from kiosk.circulation.tasks import NoSuchTaskError
from kiosk.recovery.replay import LOOK_AGAIN_SECONDS
from tests.support.rig import CARD, DAY, HOUR, ITEM, OTHER_CARD, usd
from tests.support.stories import (
    EVERGREEN,
    KOHA,
    KOHA_SIP2,
    REAL,
    STANDARD,
    mark_done,
    on,
    stations,
)


@pytest.fixture
def held(make_rig, system):
    """A station whose offline loan finds the book still on another card."""
    (rig,) = stations(make_rig, system)
    rig.library.lend(OTHER_CARD, ITEM)
    rig.wait(5 * DAY)
    rig.disconnect()
    entry = rig.desk.check_out(rig.staff(), ITEM)
    rig.recover()
    assert rig.tasks() == {ReviewReason.ITEM_OUT: (entry.id,)}
    return rig


@on(*REAL)
def test_a_loan_held_because_the_book_was_out_goes_by_itself_once_it_is_freed(held):
    del held.library.loans[ITEM]
    held.wait(LOOK_AGAIN_SECONDS)
    held.tick()
    held.tick()
    # Where the look-up is broken, a live return of the book would have gone unnoticed.
    work = {ReviewReason.MAY_BE_BACK} if held.library.traits.is_lookup_broken else set()
    assert (held.library.borrower(ITEM), set(held.tasks())) == (CARD, work)


@on(*REAL)
def test_sending_that_loan_ends_the_other_as_the_advice_says(held):
    held.wait(3 * HOUR)
    held.send_task(ReviewReason.ITEM_OUT)
    held.recover()
    assert (held.library.borrower(ITEM), list(held.journal.unfinished())) == (CARD, [])


@on(KOHA_SIP2, EVERGREEN)
def test_marking_that_loan_done_leaves_the_other_for_good(held):
    mark_done(held, ReviewReason.ITEM_OUT)
    held.recover()
    assert held.library.borrower(ITEM) == OTHER_CARD
    del held.library.loans[ITEM]
    held.recover(LOOK_AGAIN_SECONDS)
    assert (held.library.borrower(ITEM), held.tasks()) == (None, {})


@on(KOHA, KOHA_SIP2, EVERGREEN)
def test_that_loan_blocks_no_later_scan_and_its_task_closes(held):
    held.wait(3 * DAY)
    returned = held.desk.check_in(ITEM)
    held.wait(HOUR)
    lent = held.desk.check_out(held.staff(OTHER_CARD), ITEM)
    assert (returned.state, lent.state) == (State.DONE, State.DONE)
    held.recover(LOOK_AGAIN_SECONDS)
    assert held.library.borrower(ITEM) == OTHER_CARD
    assert ReviewReason.ITEM_OUT not in held.tasks()


@on(KOHA, KOHA_SIP2)
def test_a_loan_that_is_freed_days_later_is_put_to_staff_and_can_be_sent(held):
    held.wait(3 * DAY)
    del held.library.loans[ITEM]
    held.recover()
    assert held.library.borrower(ITEM) is None
    held.send_task(ReviewReason.RETURNED_SINCE)
    held.recover()
    assert held.library.borrower(ITEM) == CARD


@on(KOHA, KOHA_SIP2, EVERGREEN)
def test_a_return_that_waited_too_long_goes_with_all_behind_it_when_staff_send_it(make_rig, system):
    (rig,) = stations(make_rig, system)
    rig.library.lend(OTHER_CARD, ITEM)
    rig.wait(5 * DAY)
    rig.disconnect()
    rig.desk.check_in(ITEM)
    rig.wait(HOUR)
    rig.desk.check_out(rig.staff(), ITEM)
    rig.recover(3 * DAY)
    rig.send_task(ReviewReason.UNPROVED_RETURN)
    rig.recover()
    assert (rig.library.borrower(ITEM), list(rig.journal.unfinished())) == (CARD, [])


@on(STANDARD, KOHA)
def test_a_held_return_closes_by_itself_once_the_newer_loan_has_ended(make_rig, system):
    (rig,) = stations(make_rig, system)
    rig.disconnect()
    rig.desk.check_in(ITEM)
    rig.wait(2 * HOUR)
    rig.library.lend(OTHER_CARD, ITEM)
    rig.recover()
    assert rig.tasks()
    del rig.library.loans[ITEM]
    rig.recover(LOOK_AGAIN_SECONDS)
    assert rig.tasks() == {}


@on(KOHA, KOHA_SIP2, EVERGREEN)
def test_a_held_return_does_not_keep_the_next_patrons_loan_from_the_library(make_rig, system):
    """The book is in their hands at this very station, so no other loan of it can be right."""
    (rig,) = stations(make_rig, system)
    rig.library.lend(OTHER_CARD, ITEM)
    rig.wait(5 * DAY)
    rig.disconnect()
    rig.desk.check_in(ITEM)
    rig.recover(2 * DAY)
    rig.wait(HOUR)
    rig.desk.check_out(rig.staff(), ITEM)
    rig.recover()
    assert (rig.library.borrower(ITEM), list(rig.journal.unfinished())) == (CARD, [])


def test_a_payment_of_more_than_is_owed_credits_the_account_when_staff_send_it(rig):
    rig.disconnect()
    rig.desk.pay(rig.staff(), usd(1500))
    rig.recover()
    rig.send_task(ReviewReason.OVERPAYMENT)
    rig.recover()
    assert (rig.library.owed[CARD], rig.tasks()) == (-500, {})


@on(STANDARD, KOHA)
@pytest.mark.parametrize(("error_minutes", "is_set_right"), [(6, False), (6, True), (-6, True)])
def test_a_clock_that_is_minutes_off_and_a_reboot_trouble_nobody(
    make_rig, system, error_minutes, is_set_right
):
    (rig,) = stations(make_rig, system)
    items = [f"3100000000{number:04}" for number in range(6)]
    for item in items[::2]:
        rig.library.lend(OTHER_CARD, item)
    rig.wait(5 * DAY)
    rig.disconnect()
    rig.clock.error_seconds = error_minutes * 60
    rig.clock.reboot()
    rig.restart()
    for returned, lent in zip(items[::2], items[1::2], strict=True):
        rig.desk.check_in(returned)
        rig.desk.check_out(rig.staff(), lent)
        rig.wait(30)
    rig.clock.error_seconds *= not is_set_right
    rig.clock.reboot()
    rig.restart()
    rig.recover()
    assert rig.tasks() == {}
    assert [rig.library.borrower(item) for item in items] == [None, CARD] * 3


@on(STANDARD)
@pytest.mark.parametrize("forgot", [False, True], ids=["never seen", "seen too long ago"])
def test_right_pins_where_the_card_is_not_known_do_not_lock_it_online(make_rig, system, forgot):
    (rig,) = stations(make_rig, system, offline="known_days = 1")
    if forgot:
        rig.patron()
        rig.wait(2 * DAY)
    rig.disconnect()
    assert [rig.patron() for _ in range(5)] == [Reason.OFFLINE_SIGN_IN] * 5
    rig.recover()
    rig.tick()
    assert isinstance(rig.patron(), Visit)
    rig.disconnect()
    assert isinstance(rig.patron(), Visit)


@on(STANDARD, KOHA_SIP2, EVERGREEN)
def test_a_refused_loan_does_not_keep_back_the_next_patrons(make_rig, system):
    (rig,) = stations(make_rig, system)
    rig.disconnect()
    refused = rig.desk.check_out(rig.staff(), ITEM)
    rig.library.script["checkout"] = [Refused(Reason.PATRON_BLOCKED, "Owes too much")]
    rig.recover()
    rig.wait(HOUR)
    rig.desk.check_in(ITEM)
    rig.desk.check_out(rig.staff(OTHER_CARD), ITEM)
    rig.recover()
    assert (rig.library.borrower(ITEM), rig.again(refused).state) == (OTHER_CARD, State.RESOLVED)


@on(KOHA_SIP2)
def test_a_mistyped_task_id_answers_nothing(held):
    tasks = held.station.tasks
    (task,) = tasks.open_tasks()
    assert tasks.find(task.id) == task
    for mistyped in (task.id + "0", task.id[:-1], f"{task.id[:-6]}ffff{task.id[-2:]}"):
        with pytest.raises(NoSuchTaskError):
            tasks.find(mistyped)
