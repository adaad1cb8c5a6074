from datetime import UTC, datetime, timedelta

import pytest

from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from tests.support.model_library import Traits
from tests.support.rig import CARD, DAY, HOUR, ITEM

DEAD = datetime(1970, 1, 1, 0, 1, tzinfo=UTC)


def boot(rig, wall=None):
    rig.clock.reboot()
    rig.clock.set_wall(wall or rig.clock.true_time())
    rig.restart()


def offline_loan(rig):
    rig.disconnect()
    return rig.desk.check_out(rig.staff(), ITEM), rig.library.now()


@pytest.mark.parametrize(
    "wall", [DEAD, datetime(2027, 2, 1, tzinfo=UTC), datetime(2040, 1, 1, tzinfo=UTC)]
)
def test_a_wrong_clock_is_corrected_from_uptime_and_the_servers_date(rig, wall):
    boot(rig, wall)
    entry, truth = offline_loan(rig)
    rig.restart()
    rig.recover(after_seconds=5 * HOUR)
    assert rig.library.changes[0].when.at == rig.again(entry).occurred_at == truth
    assert rig.library.loans[ITEM].due.date() - truth.date() <= timedelta(days=22)
    assert rig.library.loans[ITEM].due >= truth + timedelta(days=21)
    assert rig.again(entry).state is State.DONE
    assert "clock" in rig.alerts()


def test_once_the_server_has_told_the_time_a_jump_changes_nothing(rig):
    rig.connection.probe()
    rig.clock.error_seconds = 30 * DAY
    entry, truth = offline_loan(rig)
    assert entry.occurred_at == truth


def test_a_dead_clock_that_is_set_later_corrects_events_without_a_server_date(make_rig):
    rig = make_rig(traits=Traits(tells_time=False))
    boot(rig, DEAD)
    entry, truth = offline_loan(rig)
    rig.wait(HOUR)
    rig.clock.error_seconds = 0
    rig.recover()
    assert (rig.again(entry).occurred_at, rig.again(entry).state) == (truth, State.DONE)


def test_a_time_that_cannot_be_corrected_is_flagged_and_is_never_before_the_last_known(rig):
    last_known = rig.desk.check_in("x").occurred_at
    rig.wait(DAY)
    boot(rig, DEAD)
    entry, truth = offline_loan(rig)
    boot(rig)
    rig.recover()
    assert rig.again(entry).state is State.ATTENTION
    assert last_known <= rig.library.changes[0].when.at <= truth
    assert rig.library.borrower(ITEM) == CARD


def test_a_future_time_from_an_earlier_boot_is_never_sent(rig):
    boot(rig, datetime(2040, 1, 1, tzinfo=UTC))
    entry, _ = offline_loan(rig)
    boot(rig)
    rig.recover()
    assert rig.library.changes[0].when.at <= rig.library.now()
    assert rig.again(entry).review_reason is ReviewReason.DOUBTFUL_TIME


def test_a_jump_of_hours_with_no_server_date_is_doubt_of_that_size(make_rig):
    rig = make_rig(traits=Traits(tells_time=False))
    entry, truth = offline_loan(rig)
    rig.clock.error_seconds = 3 * HOUR
    rig.recover()
    entry = rig.again(entry)
    assert (entry.state, entry.stamp.doubt_seconds, rig.tasks()) == (State.DONE, 3 * HOUR, {})
    assert rig.library.changes[0].when.at == truth
    assert "clock" in rig.alerts()


def test_a_jump_that_no_time_zone_explains_is_flagged(make_rig):
    rig = make_rig(traits=Traits(tells_time=False))
    entry, _ = offline_loan(rig)
    rig.clock.error_seconds = 15 * HOUR
    rig.recover()
    assert rig.again(entry).review_reason is ReviewReason.DOUBTFUL_TIME


def test_a_reboot_with_a_good_clock_raises_no_doubt(rig):
    entry, truth = offline_loan(rig)
    rig.wait(DAY)
    boot(rig)
    rig.recover()
    assert (rig.again(entry).occurred_at, rig.again(entry).state, rig.alerts()) == (
        truth,
        "done",
        "",
    )


def test_a_time_that_cannot_be_corrected_stays_in_doubt_at_every_look(rig):
    rig.disconnect()
    boot(rig)
    entry, _ = offline_loan(rig)
    boot(rig, datetime(2040, 1, 1, tzinfo=UTC))
    rig.station.time.observe(rig.library.now(), 0)
    once = rig.station.time.corrected(entry.stamp)
    assert once.doubtful
    assert rig.station.time.corrected(once) == once
