"""Staff at one station see and answer for all."""

import pytest

from kiosk.circulation.model.answers import Refused
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from kiosk.circulation.model.stations import HELP_ALERT, Standing
from kiosk.circulation.ports.journal import Switch
from kiosk.circulation.review import ReviewError
from tests.support.rig import HOUR, ITEM, OTHER_ITEM

REFUSAL = Refused(Reason.PATRON_BLOCKED, "No.")


@pytest.fixture
def refused(branch, east):
    """A loan at east that the library has refused, and would now take."""
    branch.is_up = False
    loan = east.desk.check_out(east.staff(), ITEM)
    branch.is_up = True
    branch.library.script["checkout"] = [REFUSAL]
    branch.settle()
    assert east.again(loan).review_reason is ReviewReason.REFUSED
    return loan


def test_a_task_is_sent_by_its_own_station_once(branch, east, west, refused):
    tasks = west.station.tasks
    (task,) = tasks.open_tasks()
    assert (task.station, task.entry_ids, task.first_items) == ("east", (refused.id,), (ITEM,))
    assert tasks.find(task.id) == task
    assert east.station.tasks.find(task.id).station is None
    tasks.send(task, "ann")
    tasks.send(task, "ann")
    assert tasks.open_tasks() == []
    assert west.station.stations.find("east").requests_waiting == 2
    branch.settle()
    assert len(branch.library.applied("checkout")) == 1
    assert [step.staff for step in east.again(refused).history if step.staff] == ["ann"]
    assert west.station.stations.find("east").requests_waiting == 0
    assert list(west.journal.everything()) == []


def test_a_task_is_closed_with_its_note(branch, east, west, refused):
    west.station.tasks.mark_done(west.station.tasks.open_tasks()[0], "ann", "Entered by hand.")
    branch.settle()
    closed = east.again(refused)
    assert (closed.state, closed.detail) == (State.RESOLVED, "Entered by hand.")


def test_an_answer_does_not_cover_an_entry_that_has_moved_since(branch, east, west, refused):
    west.station.tasks.mark_done(west.station.tasks.open_tasks()[0], "ann")
    branch.library.script["checkout"] = [REFUSAL]
    east.send_task(ReviewReason.REFUSED)
    west.reaches_hub = False
    branch.settle()
    west.plug_in()
    branch.settle()
    assert east.again(refused).state is State.ATTENTION
    assert ReviewReason.REFUSED in west.tasks()


def test_a_send_that_is_heard_hours_later_is_asked_again(branch, east, west, refused):
    west.send_task(ReviewReason.REFUSED)
    west.exchange()
    branch.wait(2 * HOUR)
    assert ReviewReason.REFUSED in west.tasks()
    branch.settle()
    assert east.again(refused).state is State.ATTENTION


def test_a_kiosk_is_put_out_of_service_and_its_own_staff_can_undo_that(branch, east, west):
    for on in (True, False, True):
        branch.wait(1)
        west.station.stations.turn("east", Switch.OUT_OF_SERVICE, on, "ann")
    west.exchange()
    branch.exchange()
    assert not east.desk.offer().in_service
    assert west.station.stations.find("east").health.out_of_service
    east.station.review.turn(Switch.OUT_OF_SERVICE, False, "bob")
    east.restart()
    (east.config.data_dir / "hub.sqlite3").unlink()
    branch.wait(1)
    branch.exchange()
    assert east.desk.offer().in_service


def test_a_call_for_help_shows_at_the_desk_until_it_is_answered(branch, east, west):
    kiosk, desk = east.station, west.station
    east.clock.error_seconds = HOUR
    kiosk.hub.note_window_open()
    kiosk.stations.call_for_help()
    for station in (kiosk, desk):
        station.hub.tick()
    view = desk.stations.find("east")
    assert view.standing is Standing.RUNNING
    assert abs((view.health.help_since - desk.time.now()).total_seconds()) < 1
    desk.stations.dismiss_alert("east", HELP_ALERT, "ann")
    assert desk.stations.find("east").health.help_since is None
    for station in (desk, kiosk):
        station.hub.tick()
    assert not kiosk.stations.is_calling()
    branch.wait(20)
    assert desk.stations.find("east").standing is Standing.SILENT


def test_each_station_shows_the_others_counts(branch, east, west):
    branch.is_up = False
    east.desk.check_in(OTHER_ITEM)
    branch.exchange()
    here, there = west.station.stations.all()
    assert (here.name, here.is_here, here.health.counts["queued"]) == ("west", True, 0)
    assert (there.name, there.health.counts["queued"], there.backlog) == ("east", 1, 1)
    assert there.health.online is False
    assert east.station.stations.all()[0].backlog == 1
    with pytest.raises(ReviewError, match="no station south"):
        west.station.stations.find("south")


def test_an_answer_to_one_call_is_none_to_the_next(branch, east, west):
    east.station.stations.call_for_help()
    branch.exchange()
    west.station.stations.dismiss_alert("east", HELP_ALERT, "ann")
    east.station.stations.cancel_call()
    branch.wait(60)
    east.station.stations.call_for_help()
    branch.exchange()
    assert east.station.stations.is_calling()
    assert west.station.stations.find("east").health.help_since


def test_an_old_switch_that_is_heard_late_undoes_no_newer_one(branch, east, west):
    north = branch.add("north")
    branch.exchange()
    north.reaches_hub = False
    for station, on in ((north, False), (west, True)):
        branch.wait(60)
        station.station.stations.turn("east", Switch.OUT_OF_SERVICE, on, "ann")
    branch.exchange()
    north.plug_in()
    branch.exchange()
    assert not east.desk.offer().in_service
