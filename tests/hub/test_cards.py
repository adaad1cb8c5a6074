"""What one station knows of a card, all know."""

from datetime import timedelta

from kiosk.circulation.model.records import Account, PatronId, Privilege
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.states import State
from tests.support.hub import HUB_TOML
from tests.support.model_library import PIN
from tests.support.rig import CARD, DAY, HOUR, ITEM, OTHER_CARD, usd


def go_offline(branch):
    branch.exchange()
    branch.wait(10)
    branch.is_up = False


def test_a_card_that_signed_in_at_one_signs_in_offline_at_all(branch, east, west):
    east.patron()
    go_offline(branch)
    west.reaches_hub = False
    west.restart()
    visit = west.patron()
    assert (visit.unverified, visit.owed) == (False, usd(1000))
    assert west.desk.check_out(visit, ITEM).state is State.QUEUED
    assert west.desk.sign_in(CARD, "0000") is Reason.OFFLINE_SIGN_IN
    assert west.patron(OTHER_CARD) is Reason.OFFLINE_SIGN_IN


def test_so_does_one_from_before_the_station_had_a_hub(branch, east, west):
    east.reconfigure(more="")
    east.patron()
    assert not (east.config.data_dir / "hub.sqlite3").exists()
    assert east.station.database.value("SELECT count(*) FROM changes") == 0
    east.reconfigure(more=HUB_TOML)
    go_offline(branch)
    assert west.patron().card == CARD


def test_the_newest_pin_counts_whatever_the_clocks_say(make_branch):
    branch = make_branch("east", "west", "north")
    east, west, north = branch.stations
    branch.library.traits.tells_time = False
    east.clock.error_seconds = HOUR
    east.patron()
    branch.wait(60)
    branch.library.pins[CARD] = "2222"
    west.desk.sign_in(CARD, "2222")
    branch.wait(60)
    north.staff()
    go_offline(branch)
    for station in branch.stations:
        assert station.patron() is Reason.OFFLINE_SIGN_IN
        assert station.desk.sign_in(CARD, "2222").card == CARD


def test_a_pin_that_the_library_has_refused_opens_the_card_nowhere(branch, east, west):
    east.patron()
    branch.exchange()
    branch.library.pins[CARD] = "2222"
    assert west.patron() is Reason.WRONG_CARD_OR_PIN
    go_offline(branch)
    assert (east.patron(), west.patron()) == (Reason.OFFLINE_SIGN_IN,) * 2


def test_a_card_that_has_gone_to_another_patron_loses_its_pin(branch, east, west):
    east.patron()
    branch.wait(60)
    branch.library.ids[CARD] = "somebody else"
    west.staff()
    go_offline(branch)
    assert east.patron() is Reason.OFFLINE_SIGN_IN


def test_a_block_that_one_has_seen_holds_at_all_until_it_is_lifted(branch, east, west):
    east.patron()
    branch.wait(60)
    branch.library.blocked.add(CARD)
    west.staff()
    go_offline(branch)
    assert Privilege.BORROW in east.patron().blocked_from
    branch.library.blocked.clear()
    branch.is_up = True
    branch.settle()
    west.staff()
    go_offline(branch)
    assert not east.patron().blocked_from


def test_a_refusal_holds_at_all_until_any_is_granted_a_loan(branch, east, west):
    east.patron()
    east.station.cards.note_refusal(CARD, Reason.PATRON_BLOCKED, east.station.time.now())
    branch.exchange()
    branch.wait(60)
    assert west.station.cards.known(CARD).refusal is Reason.PATRON_BLOCKED
    west.desk.check_out(west.staff(), ITEM)
    branch.exchange()
    assert east.station.cards.known(CARD).refusal is None


def test_wrong_tries_add_up_across_stations_and_a_right_pin_ends_them(branch, east, west):
    tries = east.config.sign_in.pin_tries

    def guess(times):
        for turn in range(times):
            branch.stations[turn % 2].desk.sign_in(CARD, "0000")
            branch.wait(2)
            branch.exchange()

    guess(tries - 1)
    assert west.patron().card == CARD
    branch.wait(2)
    branch.exchange()
    assert east.desk.locks.tries_left(CARD) == tries
    guess(tries)
    assert (east.patron(), west.patron()) == (Reason.CARD_LOCKED,) * 2
    branch.wait(HOUR)
    assert east.patron().card == CARD


def test_one_try_at_a_station_that_was_cut_off_unlocks_nothing(branch, east, west):
    for _ in range(east.config.sign_in.pin_tries):
        east.desk.sign_in(CARD, "0000")
    branch.wait(10)
    west.desk.sign_in(CARD, "0000")
    branch.exchange()
    assert west.desk.sign_in(CARD, PIN) is Reason.CARD_LOCKED


def test_a_debt_that_was_paid_at_one_is_asked_for_at_none(branch, east, west):
    east.patron()
    go_offline(branch)
    west.desk.pay(west.patron(), usd(600))
    branch.exchange()
    visit = east.patron()
    assert visit.owed == usd(400)
    assert east.desk.pay(visit, usd(500)).reason is Reason.MORE_THAN_OWED
    branch.is_up = True
    branch.settle()
    go_offline(branch)
    assert (branch.library.owed[CARD], east.patron().owed) == (400, usd(400))


def test_a_list_loaded_elsewhere_blocks_a_user_name_by_its_card(branch, east, west):
    now = east.station.time.now()
    east.station.cards.note_sign_in("ada", Account(PatronId("7"), card=CARD), PIN, now)
    for cards, is_blocked in (([CARD], True), ([OTHER_CARD], False)):
        now += timedelta(seconds=10)
        branch.wait(10)
        west.station.cards.replace_block_list(cards, now)
        branch.exchange()
        assert [each.station.cards.is_listed_as_blocked("ada") for each in (east, west)] == [
            is_blocked
        ] * 2


def test_a_card_is_forgotten_everywhere_after_known_days(branch, east, west):
    east.patron()
    branch.exchange()
    branch.wait(91 * DAY)
    west.exchange()
    west.station.forget_old()
    assert west.station.cards.known(CARD) is None
    assert not any(branch.hub.records.values())


def test_a_refused_pin_stays_refused_when_the_refusers_own_memory_is_older(branch, east, west):
    west.staff()
    branch.wait(80 * DAY)
    east.patron()
    branch.exchange()
    branch.library.pins[CARD] = "2222"
    west.patron()
    branch.wait(20 * DAY)
    for station in branch.stations * 2:
        station.exchange()
        station.station.forget_old()
    go_offline(branch)
    assert (east.patron(), west.patron()) == (Reason.OFFLINE_SIGN_IN,) * 2


def test_one_slip_after_a_right_pin_does_not_bring_the_old_count_back(branch, east, west):
    tries = east.config.sign_in.pin_tries
    for _ in range(tries - 1):
        east.desk.sign_in(CARD, "0000")
    for pin in (PIN, "0000"):
        branch.exchange()
        branch.wait(2)
        west.desk.sign_in(CARD, pin)
    branch.exchange()
    assert [each.desk.locks.tries_left(CARD) for each in (east, west)] == [tries - 1] * 2


def test_a_user_name_that_was_blocked_before_the_hub_is_blocked_at_all(branch, east, west):
    east.reconfigure(more="")
    cards, now = east.station.cards, east.station.time.now()
    cards.note_sign_in("ada", Account(PatronId("7"), card=CARD), PIN, now)
    cards.replace_block_list([CARD], now)
    east.reconfigure(more=HUB_TOML)
    branch.exchange()
    assert west.station.cards.is_listed_as_blocked("ada")


def test_what_a_removed_station_knew_still_counts(branch, east, west):
    east.patron()
    branch.wait(60)
    branch.library.pins[CARD] = "2222"
    west.desk.sign_in(CARD, "2222")
    branch.exchange()
    branch.stations.remove(west)
    east.station.stations.remove("west", "ann")
    go_offline(branch)
    assert east.patron() is Reason.OFFLINE_SIGN_IN
    assert east.desk.sign_in(CARD, "2222").card == CARD
