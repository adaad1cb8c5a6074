from itertools import pairwise

import pytest

from kiosk.circulation.model.answers import NotApplied, Obstacle
from kiosk.circulation.model.states import State
from kiosk.circulation.ports.journal import Switch
from kiosk.recovery.auto_replay import AutoReplay
from tests.support.model_library import LOST_REQUEST, OUTAGE
from tests.support.rig import CARD, HOUR, ITEM, OTHER_ITEM, usd


def probe_times(rig, seconds):
    times = []
    for tick in range(2 * seconds):
        rig.wait(0.5)
        rig.library.calls.clear()
        rig.tick()
        if rig.library.calls:
            assert rig.library.calls == ["probe"]
            times.append(tick / 2)
    return times


def test_after_one_failure_later_scans_do_not_wait(rig):
    rig.library.script["checkin"] = [LOST_REQUEST]
    rig.desk.check_in(ITEM)
    assert rig.desk.check_in(OTHER_ITEM).state is State.QUEUED
    assert rig.library.calls == ["checkin"]
    assert not rig.desk.offer().online


def test_the_connection_is_noticed_and_replay_runs_by_itself(rig):
    rig.disconnect()
    entry = rig.desk.check_out(rig.staff(), ITEM)
    rig.library.obstacle = None
    rig.wait(1)
    rig.tick()
    assert (rig.again(entry).state, rig.desk.offer().online) == (State.DONE, True)


def test_probes_back_off_with_jitter_to_a_minute(rig):
    rig.disconnect()
    rig.desk.check_in(ITEM)
    gaps = [later - earlier for earlier, later in pairwise(probe_times(rig, 900))]
    assert gaps[0] <= 2
    assert all(30 <= gap <= 60.5 for gap in gaps[6:])
    assert len(set(gaps[6:])) > 5


def test_retry_after_is_honoured(rig):
    rig.library.obstacle = NotApplied(Obstacle.RATE_LIMIT, "429", retry_after_seconds=200)
    rig.desk.check_in(ITEM)
    assert probe_times(rig, 210)[0] >= 199


def test_a_flapping_connection_does_not_flap_the_screen(rig):
    shown = []
    for second in range(600):
        rig.library.obstacle = OUTAGE if second // 6 % 2 else None
        rig.wait(1)
        if rig.connection.online:
            rig.staff()
        rig.tick()
        shown.append(rig.desk.offer().online)
    assert sum(before != after for before, after in pairwise(shown)) <= 3
    rig.library.obstacle = None
    probe_times(rig, 400)
    assert rig.desk.offer().online


@pytest.mark.parametrize(
    ("obstacle", "word"),
    [
        (Obstacle.CREDENTIALS, "credentials"),
        (Obstacle.CERTIFICATE, "certificate"),
        (Obstacle.ADDRESS, "url"),
    ],
)
def test_a_fault_in_the_set_up_keeps_the_queue_whole_and_names_itself(rig, obstacle, word):
    rig.library.lend(CARD, ITEM)
    rig.library.obstacle = NotApplied(obstacle, "no")
    entry = rig.desk.check_in(ITEM)
    for _ in range(20):
        rig.wait(HOUR)
        rig.station.sync()
    assert rig.again(entry).state is State.QUEUED
    assert word in rig.alerts()
    rig.recover()
    assert (rig.again(entry).state, rig.alerts()) == (State.DONE, "")


def test_a_plain_outage_raises_no_alert(rig):
    rig.disconnect()
    rig.desk.check_in(ITEM)
    assert rig.alerts() == ""


def test_a_service_that_is_denied_keeps_its_alert_and_holds_back_no_other(rig):
    rig.disconnect()
    denied, loan = rig.desk.check_in(ITEM), rig.desk.check_out(rig.staff(), OTHER_ITEM)
    rig.library.script["checkin"] = [NotApplied(Obstacle.CREDENTIALS, "403")] * 99
    for _ in range(10):
        rig.recover()
    rig.station.probe()
    assert (rig.again(denied).state, rig.again(loan).state) == (State.QUEUED, State.DONE)
    assert "403" in rig.alerts()


def test_replay_yields_to_the_patron_at_the_screen(rig):
    rig.disconnect()
    entry = rig.desk.check_in(ITEM)
    rig.library.obstacle = None
    rig.connection.probe()
    auto_replay, busy = (
        AutoReplay(rig.station.context, rig.connection),
        lambda: rig.desk.activity.busy,
    )
    assert list(auto_replay.catch_up(busy)) == []
    rig.wait(3)
    assert [moved.id for moved in auto_replay.catch_up(busy)] == [entry.id]


def test_working_offline_on_purpose_sends_nothing_at_all(rig):
    rig.station.review.turn(Switch.WORK_OFFLINE, True, "desk")
    entry = rig.desk.check_out(rig.staff(), ITEM)
    rig.tick()
    rig.recover()
    assert (entry.state, rig.library.calls) == (State.QUEUED, [])
    rig.station.review.turn(Switch.WORK_OFFLINE, False, "desk")
    rig.tick()
    assert rig.again(entry).state is State.DONE


def test_the_alert_for_a_refused_service_outlasts_the_success_of_another(rig):
    rig.disconnect()
    rig.desk.pay(rig.staff(), usd(100))
    rig.desk.check_out(rig.staff(), ITEM)
    rig.library.script["pay"] = [NotApplied(Obstacle.CREDENTIALS, "no payments")]
    rig.recover()
    assert rig.library.borrower(ITEM) == CARD
    assert "no payments" in rig.alerts()
