"""Stops the station at step 1, 2, 3 ... of each action, and again at each step of its recovery."""

from itertools import count

import pytest

from kiosk.circulation.model.states import State
from tests.simulation.world import World
from tests.support.model_library import LOST_REPLY, LOST_REQUEST, OUTAGE
from tests.support.rig import HOUR, SETTLE_SECONDS, usd

CARD, ITEM = "21000", "31000"
ACTIONS = {
    "checkout": lambda desk, visit: desk.check_out(visit, ITEM),
    "checkin": lambda desk, visit: desk.check_in(ITEM),
    "renew": lambda desk, visit: desk.renew(visit, ITEM),
    "pay": lambda desk, visit: desk.pay(visit, usd(250)),
}


def play(folder, action, fault, fate, in_action, in_recovery):
    """Says whether each of the two stops was reached, and whether the first was a commit."""
    with World(folder, seed=0, calm=True) as world:
        (rig,), library = world.stations, world.library_of(CARD)
        if action in {"checkin", "renew"}:
            world.truth.lend(CARD, ITEM)
            world.desk.put_right(ITEM)
        world.wait(HOUR)
        visit = rig.patron(CARD)
        library.script[action] = [fault] if fault else []
        card, item = (None if action == "checkin" else CARD), (None if action == "pay" else ITEM)

        def transact():
            world.transact(rig, action, card, item, lambda: ACTIONS[action](rig.desk, visit), 250)

        def stopped(steps_ahead, event):
            rig.steps.doom(steps_ahead, fate)
            target = rig.steps.count + steps_ahead
            world.surviving(rig, event)
            rig.steps.spare()
            return rig.steps.count >= target

        first_step = rig.steps.count + in_action
        first = stopped(in_action, transact)
        world.wait(SETTLE_SECONDS + 1)
        second = stopped(in_recovery, rig.tick)
        world.heal()

        entries = list(rig.journal.everything())
        assert [entry.state for entry in entries] in ([], [State.DONE])
        assert len(library.applied(action)) == len(entries)
    return first, second, first_step in rig.steps.commits


@pytest.mark.parametrize("fate", ["crash", "fail"])
@pytest.mark.parametrize(
    "fault", [None, OUTAGE, LOST_REQUEST, LOST_REPLY], ids=lambda fault: str(fault)[:12]
)
@pytest.mark.parametrize("action", ACTIONS)
def test_it_happens_once_or_never_wherever_the_station_stops(tmp_path, action, fault, fate):
    for in_action in count(1):
        for in_recovery in count(1):
            folder = tmp_path / f"{in_action}-{in_recovery}"
            first, second, at_commit = play(folder, action, fault, fate, in_action, in_recovery)
            # Only a commit can fail. At other steps the action is whole, as in the last round.
            if not second or (first and fate == "fail" and not at_commit):
                break
        if not first:
            break
    # Two commits and a send, with a step on either side of each.
    assert in_action > 6
