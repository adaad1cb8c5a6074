"""Stories in which two mishaps meet."""

import pytest

from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.ports.hub import HubError
from kiosk.store.folder import HUB_COPY_FILE
from tests.support.model_library import Traits
from tests.support.rig import CARD, DAY, HOUR, ITEM, OTHER_CARD, usd

ADOPTABLE_SECONDS = 610


def paid_offline(branch, station):
    """A payment that waits at that station, and that the others know of."""
    visit = station.patron()
    station.reaches_library = False
    station.station.probe()
    payment = station.desk.pay(visit, usd(250))
    branch.exchange()
    return payment


def adopt_and_send(branch, taker, name):
    assert taker.station.stations.adopt(name, "desk") == 1
    branch.settle(taker)
    taker.send_task(ReviewReason.FROM_OLD_COPY)
    run_alone(branch, taker)
    assert len(branch.library.applied("pay")) == 1


def run_alone(branch, station):
    for _ in range(7):
        branch.settle(station)


@pytest.fixture
def blind_branch(make_branch):
    """Its library cannot tell a payment's repeat."""
    return make_branch(traits=Traits(shows_references=False, refuses_duplicates=False))


def test_a_return_that_a_later_loan_elsewhere_has_answered_stays_answered(branch, east, west):
    east.cut_off()
    east.desk.check_out(east.staff(), ITEM)
    branch.wait(60)
    back = east.desk.check_in(ITEM)
    branch.wait(60)
    west.desk.check_out(west.staff(OTHER_CARD), ITEM)
    east.plug_in()
    branch.settle()
    settled = east.again(back)
    for _ in range(3):
        branch.wait(HOUR)
        branch.settle()
        assert east.tasks() == {}
    assert east.again(back).history == settled.history
    assert branch.library.borrower(ITEM) == OTHER_CARD


def test_a_station_that_was_replaced_while_the_hub_was_empty_is_not_there_twice(branch, east, west):
    branch.stations.remove(west)
    west.station.close()
    branch.hub.members.clear()
    branch.hub.records.clear()
    branch.add("west", folder="new disk")
    branch.wait(60)
    branch.exchange()
    assert [each.name for each in east.station.stations.all()] == ["east", "west"]


def test_a_hub_whose_clock_is_wrong_does_not_misdate_a_right_station(branch, east):
    branch.hub.clock = lambda: branch.clock.wall_seconds() + HOUR
    east.reaches_library = False
    east.clock.reboot()
    east.restart()
    east.exchange()
    lent_at = branch.clock.true_time()
    east.desk.check_out(east.staff(), ITEM)
    branch.wait(2 * HOUR)
    east.clock.reboot()
    east.restart()
    east.plug_in()
    branch.settle()
    assert branch.library.loans[ITEM].dated == lent_at


def test_work_that_only_an_adopted_station_heard_of_is_still_listed(branch, east, west):
    branch.library.marks[ITEM] = "rental"
    east.reaches_library = False
    east.desk.check_out(east.staff(), ITEM)
    branch.exchange()
    east.reaches_hub, east.reaches_library = False, True
    run_alone(branch, east)
    assert ReviewReason.FEE_NOT_AGREED in east.tasks()
    branch.wait(ADOPTABLE_SECONDS)
    west.station.stations.adopt("east", "desk")
    branch.settle(west)
    east.plug_in()
    branch.settle()
    assert ReviewReason.FEE_NOT_AGREED in west.tasks()


def test_staffs_word_that_nobody_has_adopted_it_does_not_keep(blind_branch):
    branch, (east, west) = blind_branch, blind_branch.stations
    paid_offline(branch, east)
    east.reaches_hub, east.reaches_library = False, True
    branch.wait(ADOPTABLE_SECONDS)
    run_alone(branch, east)
    east.send_task(ReviewReason.MAY_BE_ADOPTED)
    # It is switched off before the send.
    branch.wait(24 * HOUR)
    adopt_and_send(branch, west, "east")
    east.restart()
    run_alone(branch, east)
    assert len(branch.library.applied("pay")) == 1


def test_an_adopted_station_that_has_lost_its_copy_waits_for_the_hub(blind_branch):
    branch, (east, west) = blind_branch, blind_branch.stations
    paid_offline(branch, east)
    branch.wait(ADOPTABLE_SECONDS)
    adopt_and_send(branch, west, "east")
    east.station.close()
    (east.config.data_dir / HUB_COPY_FILE).unlink()
    east.reaches_hub, east.reaches_library = False, True
    east.restart()
    run_alone(branch, east)
    assert len(branch.library.applied("pay")) == 1


def test_an_adoption_that_the_hub_has_not_heard_of_is_sent_by_one_station(blind_branch):
    branch, (east, west) = blind_branch, blind_branch.stations
    paid_offline(branch, east)
    branch.wait(ADOPTABLE_SECONDS)
    expire = west.hub_database.expire

    def last_call(*args):
        expire(*args)
        west.reaches_hub = False

    west.hub_database.expire = last_call
    assert west.station.stations.adopt("east", "desk") == 1
    branch.settle(west)
    west.send_task(ReviewReason.FROM_OLD_COPY)
    run_alone(branch, west)
    assert branch.library.applied("pay") == []
    east.plug_in()
    east.restart()
    run_alone(branch, east)
    west.plug_in()
    branch.settle()
    assert len(branch.library.applied("pay")) == 1
    assert west.tasks() == {}


def test_a_station_that_could_only_read_the_hub_may_be_adopted_too(blind_branch):
    branch, (east, west) = blind_branch, blind_branch.stations
    paid_offline(branch, east)

    def is_full(publication):
        raise HubError("The hub is full.")

    east.hub_database.publish = is_full
    branch.wait(ADOPTABLE_SECONDS)
    east.exchange()
    east.cut_off()
    assert west.station.stations.adopt("east", "desk") == 1
    east.reaches_library = True
    run_alone(branch, east)
    assert branch.library.applied("pay") == []


def test_a_boot_that_never_met_a_hub_with_a_wrong_clock_is_still_put_in_order(make_branch):
    branch = make_branch(traits=Traits(looks_up=False))
    east, west = branch.stations
    branch.hub.clock = lambda: branch.clock.wall_seconds() + 600
    branch.library.lend(CARD, ITEM)
    branch.wait(HOUR)
    branch.exchange()
    east.reaches_hub = False
    east.clock.reboot()
    east.restart()
    east.station.probe()
    branch.is_up = False
    branch.wait(HOUR)
    west.desk.check_in(ITEM)
    branch.exchange()
    branch.wait(120)
    east.desk.check_out(east.staff(OTHER_CARD), ITEM)
    branch.wait(60)
    east.clock.reboot()
    east.restart()
    east.plug_in()
    branch.exchange()
    branch.is_up = True
    branch.settle()
    is_asked = ReviewReason.ORDER_IN_DOUBT in east.tasks()
    assert is_asked or (branch.library.borrower(ITEM), east.tasks()) == (OTHER_CARD, {})


def test_an_entry_that_has_gone_to_staff_waits_for_no_station(make_branch):
    branch = make_branch("east", "west", "north")
    east, west, _ = branch.stations
    branch.is_up = False
    branch.wait(60)
    east.desk.check_out(east.staff(), ITEM)
    west.desk.check_in(ITEM)
    branch.wait(10)
    east.desk.check_in(ITEM)
    west.exchange()
    branch.is_up = True
    branch.settle(east, west)
    assert ReviewReason.ORDER_IN_DOUBT in east.tasks()
    assert east.station.hub.status().waiting_for == ()


def test_the_alert_about_a_silent_station_ends_though_the_copy_was_lost(branch, east, west):
    west.cut_off()
    branch.wait(60)
    paid_offline(branch, east)
    east.reaches_library = True
    run_alone(branch, east)
    assert "west is silent" in east.alerts()
    east.station.close()
    (east.config.data_dir / HUB_COPY_FILE).unlink()
    east.restart()
    west.plug_in()
    branch.settle()
    assert east.alerts() == ""


def test_staffs_word_on_the_order_covers_the_return_that_frees_the_item(make_branch):
    branch = make_branch(traits=Traits(backdates=False, shows_loan_date=False))
    east, west = branch.stations
    branch.is_up = False
    branch.wait(60)
    east.desk.check_out(east.staff(), ITEM)
    west.desk.check_out(west.staff(OTHER_CARD), ITEM)
    branch.is_up = True
    branch.settle()
    branch.library.lend(OTHER_CARD, ITEM)
    (of_west,) = (task for task in west.station.tasks.open_tasks() if not task.station)
    west.station.tasks.mark_done(of_west, "desk")
    branch.exchange()
    east.send_task(ReviewReason.ORDER_IN_DOUBT)
    branch.settle()
    (behind_a_loan,) = east.tasks()
    east.send_task(behind_a_loan)
    branch.settle()
    assert branch.library.borrower(ITEM) == CARD


def test_a_wrong_hub_does_not_redate_what_happened_before_a_clock_jumped(branch, east):
    branch.hub.clock = lambda: branch.clock.wall_seconds() - HOUR
    branch.wait(2 * HOUR)
    east.station.probe()
    branch.exchange()
    east.reaches_library = False
    east.clock.reboot()
    east.restart()
    lent_at = branch.clock.true_time()
    east.desk.check_out(east.staff(), ITEM)
    branch.wait(60)
    east.clock.error_seconds = -40 * DAY
    east.exchange()
    east.clock.reboot()
    east.restart()
    east.plug_in()
    branch.settle()
    assert east.tasks() or branch.library.loans[ITEM].dated == lent_at


def test_the_return_that_frees_an_item_needs_no_order_where_its_loan_needed_none(make_branch):
    branch = make_branch(traits=Traits(backdates=False, shows_loan_date=False))
    east, west = branch.stations
    branch.is_up = False
    branch.wait(60)
    for station in branch.stations:
        station.desk.check_out(station.staff(), ITEM)
    branch.library.lend(OTHER_CARD, ITEM)
    branch.is_up = True
    branch.settle()
    of_west, of_east = (
        next(task for task in each.station.tasks.open_tasks() if not task.station)
        for each in (west, east)
    )
    west.station.tasks.mark_done(of_west, "desk")
    east.station.tasks.send(of_east, "desk")
    branch.settle()
    assert branch.library.borrower(ITEM) == CARD
