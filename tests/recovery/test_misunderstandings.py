"""Replies that say nothing of the patron or the item."""

import pytest

from kiosk.circulation.model.answers import Doubt, NotApplied, Obstacle, Ok, Refused, unusable
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from tests.support.model_library import LOST_REPLY, LOST_REQUEST, Traits
from tests.support.rig import CARD, DAY, HOUR, ITEM, OTHER_ITEM, usd

UNREAD = NotApplied(Obstacle.MESSAGE, "Unknown Scheme")


@pytest.mark.parametrize("everything", [False, True])
def test_a_messaging_error_locks_no_card(rig, everything):
    rig.library.script["sign_in"] = [UNREAD] * 8
    rig.library.obstacle = UNREAD if everything else None
    assert {rig.patron() for _ in range(8)} == {Reason.OFFLINE_SIGN_IN}
    assert "Unknown Scheme" in rig.alerts()
    rig.library.script.clear()
    rig.recover()
    rig.wait(HOUR / 6)
    rig.station.probe()
    assert (rig.patron().card, rig.alerts()) == (CARD, "")


@pytest.mark.parametrize("reason", [Reason.OTHER, Reason.PATRON_BLOCKED, Reason.CARD_EXPIRED])
def test_only_an_explicit_failure_is_a_wrong_pin(rig, reason):
    rig.library.script["sign_in"] = [Refused(reason)] * 8
    assert {rig.patron() for _ in range(8)} == {reason}
    assert rig.patron().card == CARD


def test_a_known_card_still_signs_in_and_a_guesser_is_still_locked_out(rig):
    rig.patron()
    rig.library.script["sign_in"] = [UNREAD] * 9
    assert rig.patron().card == CARD
    assert [rig.desk.sign_in(CARD, "9999") for _ in range(6)][-1] is Reason.CARD_LOCKED


def test_a_messaging_error_keeps_the_backlog_whole_and_other_work_online(rig):
    rig.library.lend(CARD, ITEM)
    rig.library.script["checkin"] = [UNREAD] * 99
    entry = rig.desk.check_in(ITEM)
    assert rig.desk.check_out(rig.staff(), OTHER_ITEM).state is State.DONE
    for _ in range(10):
        rig.recover(HOUR)
    assert rig.again(entry).state is State.QUEUED
    assert "cannot read this station's messages" in rig.alerts()
    rig.library.script.clear()
    rig.recover()
    assert (rig.again(entry).state, rig.alerts()) == (State.DONE, "")


def test_nonsense_from_a_library_that_fails_its_probe_too_is_an_outage(rig):
    rig.library.obstacle = unusable("It works!")
    assert rig.desk.check_in(ITEM).state is State.UNSURE
    assert rig.desk.check_in(OTHER_ITEM).state is State.QUEUED
    rig.wait(HOUR)
    rig.station.sync()
    assert "is broken" not in rig.alerts()


@pytest.mark.parametrize("renewed", [False, True])
def test_a_yes_that_proves_nothing_is_looked_up_and_never_resent(rig, renewed):
    loan = rig.library.lend(CARD, ITEM)
    rig.library.script["renew"] = [unusable("it gives no due date", Doubt.UNPROVED)]
    entry = rig.desk.renew(rig.staff(), ITEM)
    loan.renewals += renewed
    rig.recover(0)
    expected = (State.DONE, None) if renewed else (State.ATTENTION, ReviewReason.NOT_CONFIRMED)
    assert (rig.again(entry).state, rig.again(entry).review_reason) == expected
    assert rig.library.calls.count("renew") == 1


def test_a_return_that_is_not_believed_is_done_once_a_look_up_shows_it(make_rig):
    rig = make_rig(library="overrides = { believe_done = false }")
    rig.library.lend(CARD, ITEM)
    rig.library.lend(CARD, OTHER_ITEM)
    real = rig.desk.check_in(ITEM)
    rig.library.script["checkin"] = [Ok(None)]
    hollow = rig.desk.check_in(OTHER_ITEM)
    rig.recover(0)
    assert (rig.again(real).state, rig.again(hollow).review_reason) == (
        State.DONE,
        ReviewReason.NOT_CONFIRMED,
    )


@pytest.mark.parametrize("fault", [LOST_REPLY, LOST_REQUEST])
def test_a_balance_of_zero_cannot_show_that_a_payment_was_lost(make_rig, fault):
    rig = make_rig(traits=Traits(shows_references=False, stores_payments=False))
    rig.disconnect()
    entry = rig.desk.pay(rig.staff(), usd(100))
    rig.library.owed[CARD] = 0
    rig.recover()
    rig.station.review.retry(entry.id, "desk")
    rig.library.script["pay"] = [fault]
    rig.recover()
    rig.recover(DAY)
    assert (rig.again(entry).review_reason, rig.library.calls.count("pay")) == (
        ReviewReason.CANNOT_TELL,
        1,
    )


@pytest.mark.parametrize(("staff", "told"), [(None, [ReviewReason.RETURN_REFUSED]), ("desk", [])])
def test_staff_hear_of_a_return_that_was_refused_to_a_patron(rig, staff, told):
    rig.library.script["checkin"] = [Refused(Reason.OTHER, "Item withdrawn")]
    assert rig.desk.check_in(ITEM, staff).state is State.REFUSED
    assert [entry.review_reason for entry in rig.journal.unfinished()] == told
