from datetime import timedelta

import pytest

from kiosk.circulation.model.answers import Refused
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from tests.support.model_library import PIN
from tests.support.rig import CARD, DAY, ITEM, OTHER_CARD, OTHER_ITEM, usd


def known_then_offline(rig):
    rig.patron()
    rig.disconnect()
    rig.restart()


def test_a_known_card_signs_in_offline_with_its_pin_alone(rig):
    known_then_offline(rig)
    assert rig.desk.check_out(rig.patron(), ITEM).state is State.QUEUED
    assert rig.desk.sign_in(CARD, "9999") is rig.patron(OTHER_CARD) is Reason.OFFLINE_SIGN_IN


def test_a_card_is_known_for_a_stated_time(make_rig):
    rig = make_rig(offline="known_days = 10")
    known_then_offline(rig)
    rig.wait(11 * DAY)
    assert rig.patron() is Reason.OFFLINE_SIGN_IN


def test_a_look_up_by_staff_does_not_make_a_card_known(rig):
    rig.staff()
    rig.disconnect()
    assert rig.patron() is Reason.OFFLINE_SIGN_IN


def test_a_pin_that_the_library_has_withdrawn_stops_working_offline(make_rig):
    rig = make_rig(offline='cards = "any"')
    rig.patron()
    rig.library.pins[CARD] = "2580"
    assert rig.patron() is Reason.WRONG_CARD_OR_PIN
    rig.disconnect()
    assert rig.patron() is Reason.OFFLINE_SIGN_IN


def test_any_lets_in_an_unknown_card_as_unverified_but_a_known_one_needs_its_pin(make_rig):
    rig = make_rig(offline='cards = "any"')
    known_then_offline(rig)
    assert rig.desk.sign_in(CARD, "9999") is Reason.OFFLINE_SIGN_IN
    entry = rig.desk.check_out(rig.desk.sign_in(OTHER_CARD, "9999"), ITEM)
    assert (entry.unverified, entry.patron) == (True, None)
    rig.recover()
    assert rig.again(entry).patron.value == f"id-{OTHER_CARD}"
    assert rig.library.borrower(ITEM) == OTHER_CARD


def test_a_card_that_the_library_does_not_know_is_never_sent_on(rig):
    rig.disconnect()
    entry = rig.desk.check_out(rig.staff("21999"), ITEM)
    rig.recover()
    assert rig.again(entry).review_reason is ReviewReason.REFUSED
    assert "checkout" not in rig.library.calls


def test_none_serves_only_returns_and_staff(make_rig):
    rig = make_rig(offline='cards = "none"')
    visit = rig.patron()
    rig.disconnect()
    assert rig.desk.check_out(visit, ITEM).reason is rig.patron() is Reason.OFFLINE
    assert not rig.desk.offer().sign_in
    assert rig.desk.check_in(ITEM).state is State.QUEUED
    assert rig.desk.check_out(rig.staff(), OTHER_ITEM).state is State.QUEUED


@pytest.mark.parametrize("who", ["patron", "staff"])
def test_a_block_seen_online_still_holds_offline(rig, who):
    rig.library.blocked.add(CARD)
    known_then_offline(rig)
    visit = getattr(rig, who)()
    assert rig.desk.check_out(visit, ITEM).reason is Reason.PATRON_BLOCKED
    assert rig.desk.pay(visit, usd(100)).state is State.QUEUED


def test_a_card_expires_offline_too(rig):
    rig.library.expires[CARD] = rig.library.now() + timedelta(days=1)
    known_then_offline(rig)
    rig.wait(2 * DAY)
    assert rig.desk.check_out(rig.patron(), ITEM).reason is Reason.CARD_EXPIRED


@pytest.mark.parametrize("policy", ["known", "any"])
def test_the_block_list_stops_patrons_and_staff_offline(make_rig, policy):
    rig = make_rig(offline=f'cards = "{policy}"')
    begun_online = rig.patron()
    rig.station.cards.replace_block_list([CARD], rig.library.now())
    rig.disconnect()
    assert rig.desk.check_out(begun_online, ITEM).reason is Reason.PATRON_BLOCKED
    assert rig.patron() is rig.desk.check_out(rig.staff(), ITEM).reason is Reason.PATRON_BLOCKED


def test_a_patron_borrows_only_so_many_items_offline(make_rig):
    rig = make_rig(offline="max_items = 2")
    known_then_offline(rig)
    visit = rig.patron()
    reasons = [rig.desk.check_out(visit, f"3{n}").reason for n in range(3)]
    assert reasons == [None, None, Reason.OFFLINE_LIMIT]


@pytest.mark.parametrize(
    ("offline", "card"), [(False, CARD), (False, "not a patron"), (True, CARD)]
)
def test_wrong_pins_lock_a_card_for_a_while_across_restarts(rig, offline, card):
    rig.patron()
    if offline:
        rig.disconnect()
    for _ in range(5):
        assert rig.desk.sign_in(card, "9999") is not Reason.CARD_LOCKED
        rig.restart()
    rig.library.calls.clear()
    assert (rig.desk.sign_in(card, PIN), rig.library.calls) == (Reason.CARD_LOCKED, [])
    rig.wait(15 * 60)
    assert rig.desk.sign_in(card, PIN) is not Reason.CARD_LOCKED


@pytest.mark.parametrize("card", [OTHER_CARD, "not a patron"])
def test_offline_a_card_that_is_not_known_here_locks_like_one_that_is(rig, card):
    rig.disconnect()
    for _ in range(5):
        assert rig.patron(card) is Reason.OFFLINE_SIGN_IN
        rig.restart()
    assert rig.patron(card) is Reason.CARD_LOCKED
    rig.wait(15 * 60)
    assert rig.patron(card) is Reason.OFFLINE_SIGN_IN


def test_pins_that_nobody_could_check_do_not_lock_a_card_online(rig):
    rig.disconnect()
    assert [rig.patron() for _ in range(6)][-1] is Reason.CARD_LOCKED
    rig.library.obstacle = None
    rig.station.probe()
    assert rig.patron().card == CARD
    rig.disconnect()
    assert rig.patron().card == CARD


def test_the_right_pin_forgives_earlier_slips(rig):
    for _ in range(3):
        for _ in range(4):
            rig.desk.sign_in(CARD, "9999")
        assert rig.patron().card == CARD


def test_an_unknown_card_and_a_wrong_pin_look_the_same(rig):
    assert rig.patron("21999") is rig.desk.sign_in(CARD, "9999") is Reason.WRONG_CARD_OR_PIN


@pytest.mark.parametrize("pin", ["", "0", " ", "1" * 500, "12\x0034"])
def test_what_cannot_be_a_pin_is_never_sent(rig, pin):
    assert (rig.desk.sign_in(CARD, pin), rig.library.calls) == (Reason.WRONG_CARD_OR_PIN, [])


def test_a_block_that_only_a_refusal_revealed_holds_offline(rig):
    rig.patron()
    rig.library.script["find_patron"] = [Refused(Reason.PATRON_BLOCKED)]
    assert rig.staff() is Reason.PATRON_BLOCKED
    rig.disconnect()
    assert rig.desk.check_out(rig.patron(), ITEM).reason is Reason.PATRON_BLOCKED
