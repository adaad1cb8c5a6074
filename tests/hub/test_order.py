"""One item's entries reach the library in event order, whichever stations made them."""

from datetime import UTC, datetime

import pytest

from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from tests.support.model_library import LOST_REPLY, Traits
from tests.support.rig import CARD, DAY, HOUR, ITEM, OTHER_CARD, OTHER_ITEM, usd


def borrow(station, card=CARD, item=ITEM):
    return station.desk.check_out(station.staff(card), item)


def sent(branch):
    return [change.action for change in branch.library.changes]


def borrow_then_return(branch, seconds=600):
    east, west = branch.stations
    branch.is_up = False
    loan = borrow(east)
    branch.wait(seconds)
    return loan, west.desk.check_in(ITEM)


def test_a_live_return_goes_behind_another_stations_loan(branch, east, west):
    east.reaches_library = False
    borrow(east)
    branch.exchange()
    branch.wait(60)
    assert west.desk.check_in(ITEM).state is State.QUEUED
    assert west.desk.check_in(OTHER_ITEM).state is not State.QUEUED
    branch.settle(west)
    assert sent(branch) == []
    assert west.station.status().hub.waiting_for == ("east",)
    east.plug_in()
    branch.settle()
    assert sent(branch) == ["checkout", "checkin"]


def test_a_live_return_waits_while_another_station_is_unsure_of_the_loan(branch, east, west):
    branch.library.script["checkout"] = [LOST_REPLY]
    loan = borrow(east)
    branch.exchange()
    branch.wait(20)
    assert west.desk.check_in(ITEM).state is State.QUEUED
    branch.settle()
    assert (east.again(loan).state, sent(branch)) == (State.DONE, ["checkout", "checkin"])


@pytest.mark.parametrize("error", [HOUR, -HOUR, 400 * DAY, -40 * DAY])
@pytest.mark.parametrize("tells_time", [True, False])
def test_a_wrong_clock_changes_no_order(make_branch, error, tells_time):
    branch = make_branch(traits=Traits(tells_time=tells_time))
    east, west = branch.stations
    west.clock.error_seconds = error
    for station in (east, west):
        station.cut_off()
        station.clock.reboot()
        station.restart()
    borrow_then_return(branch, seconds=30)
    branch.is_up = True
    west.plug_in()
    branch.settle(west)
    east.plug_in()
    branch.settle()
    assert (sent(branch), west.tasks()) == (["checkout", "checkin"], {})


def test_a_boot_that_never_met_the_hub_is_placed_by_how_wrong_its_clock_is(branch, east, west):
    west.clock.error_seconds = -HOUR
    branch.exchange()
    for station in (east, west):
        station.cut_off()
    west.clock.reboot()
    west.restart()
    borrow_then_return(branch)
    branch.wait(HOUR)
    west.clock.reboot()
    west.restart()
    branch.is_up = True
    for station in (east, west):
        station.plug_in()
    branch.settle()
    assert (sent(branch), west.tasks()) == (["checkout", "checkin"], {})


@pytest.mark.parametrize("cause", ["close", "clock reset", "dead clock"])
def test_staff_are_asked_about_two_events_that_cannot_be_ordered(branch, east, west, cause):
    for station in (east, west):
        station.cut_off()
    west.clock.reboot()
    if cause == "clock reset":
        west.clock.error_seconds = 900
    elif cause == "dead clock":
        west.clock.set_wall(datetime(1970, 1, 2, tzinfo=UTC))
    west.restart()
    loan, back = borrow_then_return(branch, seconds=10 if cause == "close" else 600)
    branch.wait(HOUR)
    west.clock.reboot()
    if cause == "clock reset":
        west.clock.error_seconds = 1800
    west.restart()
    branch.is_up = True
    for station in (east, west):
        station.plug_in()
    branch.exchange()
    branch.settle()
    assert sent(branch) == []
    assert east.again(loan).review_reason is ReviewReason.ORDER_IN_DOUBT
    assert f"entry {loan.id} of east" in west.again(back).explanation
    # The book is in the bin, so the return agrees and the loan does not.
    tasks = west.station.tasks
    own, easts = tasks.open_tasks()
    tasks.send(own, "desk")
    tasks.mark_done(easts, "desk")
    branch.settle()
    assert east.again(loan).state is State.RESOLVED
    assert not west.journal.has_waiting()
    assert branch.library.borrower(ITEM) is None


def test_two_returns_in_one_moment_need_no_order(branch, east, west):
    branch.library.lend(CARD, ITEM)
    branch.wait(DAY)
    branch.is_up = False
    east.desk.check_in(ITEM)
    west.desk.check_in(ITEM)
    branch.is_up = True
    branch.settle()
    assert (branch.library.borrower(ITEM), east.tasks()) == (None, {})


def test_a_hub_clock_that_is_set_back_puts_events_in_doubt_and_not_out_of_order(branch, east, west):
    branch.is_up = False
    loan = borrow(east)
    branch.exchange()
    branch.wait(300)
    branch.clock.error_seconds = -600
    west.desk.check_in(ITEM)
    branch.exchange()
    branch.is_up = True
    branch.settle()
    assert sent(branch) == []
    assert east.again(loan).review_reason is ReviewReason.ORDER_IN_DOUBT


def test_imports_at_two_stations_go_by_the_times_in_their_files(branch, east, west, tmp_path):
    branch.wait(60)
    for station, row in (
        (west, f"08:10:00,checkin,,{ITEM}"),
        (east, f"08:05:00,checkout,{CARD},{ITEM}"),
    ):
        file = tmp_path / f"{station.config.station.id}.csv"
        file.write_text(f"time,action,card,item\n2027-03-01 {row}\n")
        station.station.files.import_events([file], "desk")
    branch.settle(west)
    branch.settle()
    assert (sent(branch), west.tasks()) == (["checkout", "checkin"], {})


@pytest.mark.parametrize("looks_up", [True, False])
def test_a_loan_that_comes_after_its_return_was_sent_is_dropped(make_branch, looks_up):
    overrides = f"overrides = {{ look_up_items = {str(looks_up).lower()} }}"
    branch = make_branch(library=overrides)
    east, west = branch.stations
    east.cut_off()
    visit = east.staff()
    loan, renewal = east.desk.check_out(visit, ITEM), east.desk.renew(visit, ITEM)
    branch.wait(600)
    assert west.desk.check_in(ITEM).found_no_loan
    west.exchange()
    east.plug_in()
    branch.settle()
    assert (east.again(loan).state, east.again(renewal).state) == (State.RESOLVED,) * 2
    assert "of west" in east.again(loan).detail
    assert (sent(branch), east.tasks()) == ([], {})


def test_a_loan_that_was_held_goes_as_soon_as_the_return_before_it_has(branch, east, west):
    branch.library.traits.shows_loan_date = False
    branch.library.lend(OTHER_CARD, ITEM)
    east.cut_off()
    branch.wait(DAY)
    east.desk.check_in(ITEM)
    branch.wait(600)
    branch.is_up = False
    loan = borrow(west)
    branch.is_up = True
    for _ in range(7):
        branch.settle(west)
    assert west.again(loan).review_reason is ReviewReason.ITEM_OUT
    east.plug_in()
    branch.settle()
    assert (branch.library.borrower(ITEM), west.tasks()) == (CARD, {})


def test_a_scan_at_another_station_closes_a_task(branch, east, west):
    branch.library.lend(OTHER_CARD, ITEM)
    branch.library.marks[ITEM] = "hold"
    branch.wait(DAY)
    branch.is_up = False
    east.desk.check_in(ITEM)
    branch.is_up = True
    branch.settle()
    assert ReviewReason.HOLD_TO_PULL in east.tasks()
    branch.library.marks.clear()
    borrow(west)
    branch.settle()
    assert east.tasks() == {}


def test_one_debt_paid_at_two_stations_is_posted_once(branch, east, west):
    for station in (east, west):
        station.staff()
        station.cut_off()
    east.desk.pay(east.staff(), usd(1000))
    branch.wait(60)
    second = west.desk.pay(west.staff(), usd(1000))
    for station in (west, east):
        station.plug_in()
        branch.settle()
    assert branch.library.owed[CARD] == 0
    assert west.again(second).review_reason is ReviewReason.OVERPAYMENT


def test_a_loan_that_was_handed_over_counts_once(branch, east, west, tmp_path):
    branch.is_up = False
    loan = borrow(east)
    branch.exchange()
    with (file := tmp_path / "backlog.csv").open("w", newline="") as out:
        east.station.files.hand_over(out, "csv", "desk")
    west.station.files.import_events([file], "desk")
    branch.exchange()
    assert [each.station for each in west.station.context.lane(loan.lane)] == [None]


def test_a_files_time_is_the_librarys_and_not_a_wrong_hubs(make_branch, tmp_path):
    branch = make_branch("east")
    (east,) = branch.stations
    branch.hub.clock = lambda: branch.clock.wall_seconds() - HOUR
    west = branch.add("west")
    east.restart()
    (east.config.data_dir / "hub.sqlite3").unlink()
    branch.settle()
    branch.is_up = False
    loan = borrow(west)
    branch.wait(2 * HOUR)
    (file := tmp_path / "returns.csv").write_text(
        f"time,action,item\n2027-03-01 08:50:00,checkin,{ITEM}\n"
    )
    east.station.files.import_events([file], "desk")
    branch.exchange()
    assert [each.action for each in west.station.context.lane(loan.lane)] == ["checkin", "checkout"]
