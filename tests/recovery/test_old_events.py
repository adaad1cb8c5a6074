"""An event that waited is held for staff before it can undo a newer one."""

from datetime import timedelta

import pytest

from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from tests.support.model_library import LOST_REPLY, LOST_REQUEST
from tests.support.rig import CARD, DAY, HOUR, ITEM, OTHER_CARD
from tests.support.stories import (
    EVERGREEN,
    EVERGREEN_SIP2,
    KOHA,
    KOHA_SIP2,
    STANDARD,
    import_text,
    on,
    settings_on,
    stations,
    tasks_naming,
)

kept_or_not = pytest.mark.parametrize("keep_days", [30, 0])


@pytest.fixture
def rig(make_rig, system, keep_days):
    return stations(make_rig, system, station=f"keep_days = {keep_days}")[0]


def lend(rig, by_station):
    if by_station:
        rig.desk.check_out(rig.staff(), ITEM)
    else:
        rig.library.lend(CARD, ITEM)
    rig.wait(5 * DAY)
    rig.station.forget_old()


@on(STANDARD, KOHA, KOHA_SIP2)
@kept_or_not
@pytest.mark.parametrize("by_station", [True, False], ids=["our loan", "the desk's loan"])
def test_a_replayed_return_leaves_a_later_loan_alone(rig, by_station):
    lend(rig, by_station)
    rig.disconnect()
    entry = rig.desk.check_in(ITEM)
    rig.wait(2 * HOUR)
    rig.library.lend(OTHER_CARD, ITEM)
    rig.station.forget_old()
    rig.recover(14 * HOUR)
    assert (rig.library.borrower(ITEM), rig.again(entry).state) == (OTHER_CARD, State.ATTENTION)
    assert tasks_naming(ITEM, rig)


@on(KOHA_SIP2)
@kept_or_not
@pytest.mark.parametrize("card", [CARD, OTHER_CARD], ids=["same patron", "another"])
def test_a_later_loan_for_another_period_is_told_from_our_own(rig, card):
    lend(rig, by_station=True)
    rig.disconnect()
    rig.desk.check_in(ITEM)
    rig.wait(2 * HOUR)
    rig.library.periods[ITEM] = 7
    later = rig.library.lend(card, ITEM)
    rig.recover(14 * HOUR)
    assert rig.library.loans.get(ITEM) is later


@on(KOHA, EVERGREEN)
@kept_or_not
def test_an_imported_return_leaves_the_loan_that_we_made_after_it(rig):
    returned_at = rig.library.now()
    rig.wait(600)
    rig.desk.check_out(rig.staff(), ITEM)
    rig.wait(600)
    rig.station.forget_old()
    import_text(rig, f"time,action,item\n{returned_at.isoformat()},checkin,{ITEM}\n")
    rig.recover()
    assert rig.library.borrower(ITEM) == CARD
    assert tasks_naming(ITEM, rig)


@on(KOHA, EVERGREEN)
@kept_or_not
def test_an_imported_loan_does_not_undo_the_return_that_we_took_after_it(rig):
    lent_at = rig.library.now()
    rig.wait(3 * HOUR)
    rig.desk.check_in(ITEM)
    rig.recover(8 * DAY)
    rig.station.forget_old()
    import_text(rig, f"time,action,card,item\n{lent_at.isoformat()},checkout,{CARD},{ITEM}\n")
    rig.recover()
    assert rig.library.borrower(ITEM) is None


@on(STANDARD, KOHA_SIP2)
@kept_or_not
def test_a_replayed_loan_leaves_a_later_loan_alone(rig):
    rig.disconnect()
    entry = rig.desk.check_out(rig.staff(), ITEM)
    rig.wait(DAY)
    rig.library.lend(OTHER_CARD, ITEM)
    rig.recover(HOUR)
    assert (rig.library.borrower(ITEM), rig.again(entry).state) == (OTHER_CARD, State.ATTENTION)


def renew_offline_while_the_desk_extends(rig, by_station):
    lend(rig, by_station)
    rig.disconnect()
    entry = rig.desk.renew(rig.staff(), ITEM)
    rig.wait(HOUR)
    rig.library.loans[ITEM].due = extended = rig.library.now() + timedelta(days=28)
    rig.recover(HOUR)
    return rig.again(entry), extended


@on(STANDARD, EVERGREEN_SIP2)
@kept_or_not
@pytest.mark.parametrize("by_station", [True, False], ids=["our loan", "the desk's loan"])
def test_a_late_renewal_leaves_a_date_that_the_desk_extended(rig, by_station):
    entry, extended = renew_offline_while_the_desk_extends(rig, by_station)
    assert (rig.library.loans[ITEM].due, entry.review_reason) == (extended, ReviewReason.DUE_MOVED)


@on(EVERGREEN_SIP2)
@kept_or_not
def test_staff_can_send_that_renewal_all_the_same(rig):
    renew_offline_while_the_desk_extends(rig, by_station=True)
    rig.send_task(ReviewReason.DUE_MOVED)
    rig.recover()
    assert len(rig.library.applied("renew")) == 1
    assert ReviewReason.DUE_MOVED not in rig.tasks()


@on(KOHA, KOHA_SIP2)
@pytest.mark.parametrize("keep_days", [30])
def test_a_return_that_staff_sent_does_not_end_a_loan_made_while_it_waited_again(rig):
    """The book was on the shelf when they looked, and the line then failed until the next day."""
    lend(rig, by_station=False)
    rig.disconnect()
    rig.desk.check_in(ITEM)
    rig.recover(2 * DAY)
    rig.disconnect()
    rig.send_task(ReviewReason.UNPROVED_RETURN)
    rig.wait(3 * HOUR)
    rig.library.lend(OTHER_CARD, ITEM)
    rig.recover(DAY)
    assert rig.library.borrower(ITEM) == OTHER_CARD


@on(KOHA_SIP2, EVERGREEN_SIP2)
def test_a_new_loan_period_in_the_config_does_not_erase_the_guard(make_rig, system):
    (rig,) = stations(make_rig, system)
    rig.disconnect()
    entry = rig.desk.check_in(ITEM)
    rig.wait(HOUR)
    rig.library.lend(OTHER_CARD, ITEM)
    rig.reconfigure(**settings_on(system), offline="loan_days = 14")
    rig.recover()
    assert rig.tasks() == {ReviewReason.MAYBE_LENT_AGAIN: (entry.id,)}
    assert rig.library.borrower(ITEM) == OTHER_CARD


@on(KOHA, EVERGREEN)
def test_a_renewal_of_last_night_is_asked_about_where_no_due_date_shows(make_rig, system):
    (rig,) = stations(make_rig, system)
    rig.library.lend(CARD, ITEM)
    rig.disconnect()
    entry = rig.desk.renew(rig.staff(), ITEM)
    rig.recover(12 * HOUR)
    assert rig.tasks() == {ReviewReason.UNPROVED_RENEWAL: (entry.id,)}
    assert not rig.library.applied("renew")
    rig.send_task(ReviewReason.UNPROVED_RENEWAL)
    rig.recover()
    assert len(rig.library.applied("renew")) == 1


@on(KOHA_SIP2, EVERGREEN_SIP2)
def test_a_loan_made_within_a_minute_of_ours_is_told_from_it(make_rig, system):
    (rig,) = stations(make_rig, system)
    rig.desk.check_out(rig.staff(), ITEM)
    rig.disconnect()
    rig.desk.check_in(ITEM)
    rig.wait(20)
    rig.library.lend(OTHER_CARD, ITEM)
    rig.recover(20)
    assert rig.library.borrower(ITEM) == OTHER_CARD
    assert tasks_naming(ITEM, rig)


def renew_and_return_before_the_desk_lends_again(rig):
    rig.desk.renew(rig.staff(), ITEM)
    rig.desk.check_in(ITEM)
    rig.wait(3 * DAY)
    later = rig.library.lend(CARD, ITEM)
    rig.recover()
    return later


@on(KOHA_SIP2)
def test_our_late_renewal_does_not_make_a_newer_loan_ours(make_rig, system):
    (rig,) = stations(make_rig, system)
    rig.desk.check_out(rig.staff(), ITEM)
    rig.desk.renew(rig.staff(), ITEM)
    rig.disconnect()
    later = renew_and_return_before_the_desk_lends_again(rig)
    assert rig.library.loans.get(ITEM) is later
    assert tasks_naming(ITEM, rig)


@on(STANDARD)
def test_a_return_held_for_its_clock_is_not_released_by_its_own_time(make_rig, system):
    (rig,) = stations(make_rig, system)
    rig.disconnect()
    rig.clock.error_seconds = 30 * DAY
    entry = rig.desk.check_in(ITEM)
    rig.clock.error_seconds = 0
    rig.clock.reboot()
    rig.restart()
    rig.wait(HOUR)
    rig.library.lend(OTHER_CARD, ITEM)
    rig.recover()
    rig.recover(HOUR)
    assert (rig.library.borrower(ITEM), rig.again(entry).state) == (OTHER_CARD, State.ATTENTION)


@on(KOHA_SIP2, EVERGREEN_SIP2)
def test_a_lost_mark_that_has_gone_shows_that_the_loan_is_another(make_rig, system):
    (rig,) = stations(make_rig, system)
    rig.desk.check_out(rig.staff(), ITEM)
    rig.library.marks[ITEM] = "lost"
    rig.disconnect()
    entry = rig.desk.check_in(ITEM)
    rig.library.script["checkin"] = [LOST_REPLY]
    rig.recover()
    later = rig.library.lend(CARD, ITEM)
    rig.recover()
    assert rig.library.loans.get(ITEM) is later
    assert rig.tasks() == {ReviewReason.CANNOT_TELL: (entry.id,)}


@on(KOHA_SIP2, EVERGREEN_SIP2)
def test_a_second_renewal_does_not_vouch_for_what_the_first_was_taken_for(make_rig, system):
    (rig,) = stations(make_rig, system)
    rig.desk.check_out(rig.staff(), ITEM)
    rig.wait(3 * DAY)
    rig.library.script["renew"] = [LOST_REQUEST]
    rig.desk.renew(rig.staff(), ITEM)
    rig.disconnect()
    rig.wait(HOUR)
    later = renew_and_return_before_the_desk_lends_again(rig)
    assert rig.library.loans.get(ITEM) is later
    assert tasks_naming(ITEM, rig)


@on(STANDARD)
def test_a_loan_date_still_proves_our_loan_to_the_watch_after_a_long_doubt(make_rig, system):
    (rig,) = stations(make_rig, system)
    rig.library.owed[CARD] = 0
    rig.disconnect()
    rig.desk.check_in(ITEM)
    rig.wait(HOUR)
    rig.desk.check_out(rig.staff(), ITEM)
    rig.desk.renew(rig.staff(), ITEM)
    rig.library.script["checkout"] = [LOST_REPLY]
    rig.recover()
    rig.recover(3 * HOUR)
    rig.recover(HOUR)
    assert rig.library.borrower(ITEM) == CARD
    assert set(rig.tasks()) == {ReviewReason.MAY_BE_BACK}


@on(STANDARD)
def test_a_renewal_is_not_sent_again_on_the_dates_of_another_patrons_loan(make_rig, system):
    (rig,) = stations(make_rig, system)
    rig.library.lend(OTHER_CARD, ITEM)
    rig.library.script["renew"] = [LOST_REQUEST]
    entry = rig.desk.renew(rig.staff(), ITEM)
    rig.library.lend(CARD, ITEM)
    rig.recover()
    assert rig.tasks() == {ReviewReason.CANNOT_TELL: (entry.id,)}
