"""Worlds with a hub keep the promises too, and would notice if the hub's code did not."""

import pytest

from kiosk.hub.adoption import Adoptions
from kiosk.hub.clock import HubClock
from kiosk.hub.messages import Moment
from kiosk.hub.order import SharedOrder
from kiosk.hub.waiting import Waiting
from tests.simulation.hub.world import HubWorld, StrictWorld
from tests.simulation.promises import BrokenPromiseError
from tests.simulation.world import run

STEPS = 50
FLAGS = {HubWorld: "--hub", StrictWorld: "--strict"}


def play(folder, world, seed):
    return run(world(folder / str(seed), seed), f"{FLAGS[world]} --seed {seed}", STEPS, outages=1)


@pytest.mark.parametrize(
    ("world", "seeds"), [(HubWorld, range(1, 6)), (StrictWorld, range(1, 3))], ids=FLAGS.values()
)
def test_promises_hold_with_a_hub(tmp_path, world, seeds):
    assert sum(play(tmp_path, world, seed).transactions for seed in seeds) > 10 * len(seeds)


def test_a_seed_with_a_hub_plays_the_same_every_time(tmp_path):
    def story(folder):
        with HubWorld(folder, seed=7) as world:
            world.play(STEPS)
            histories = [e.history for each in world.stations for e in each.journal.everything()]
            return [library.calls for library in world.libraries.values()], histories

    assert story(tmp_path / "first") == story(tmp_path / "second")


def watermarks_ignored(monkeypatch):
    must_wait = SharedOrder.must_wait

    def only_for_what_it_knows(self, entry):
        return must_wait(self, entry) and bool(self._holders_ahead_of(entry))

    monkeypatch.setattr(SharedOrder, "must_wait", only_for_what_it_knows)


def unfinished_entries_ignored(monkeypatch):
    monkeypatch.setattr(SharedOrder, "_holds", lambda *anything: False)


def ordered_by_wall_clocks(monkeypatch):
    def by_the_wall(self, stamp, readings):
        clock = self._system
        at = stamp.at.timestamp()
        if stamp.boot == clock.boot:
            at = clock.wall_seconds() - clock.uptime_seconds() + stamp.uptime_seconds
        return Moment(*[min(at, self.now(readings))] * 3)

    monkeypatch.setattr(HubClock, "moment_of", by_the_wall)


def adopted_station_sends_without_the_hub(monkeypatch):
    monkeypatch.setattr(SharedOrder, "may_be_adopted", lambda *anything: False)


def adopted_station_keeps_its_backlog(monkeypatch):
    monkeypatch.setattr(Adoptions, "_give_up", lambda *anything: True)


def silent_station_waited_for_without_end(monkeypatch):
    monkeypatch.setattr(Waiting, "waits_for", lambda *anything, **more: True)


def new_disk_takes_nothing_back(monkeypatch):
    monkeypatch.setattr(Adoptions, "rescue", lambda *anything: None)


PLANTS = [
    (watermarks_ignored, StrictWorld, "order", 22),
    (unfinished_entries_ignored, StrictWorld, "order", 0),
    (ordered_by_wall_clocks, StrictWorld, "order", 5),
    (adopted_station_sends_without_the_hub, HubWorld, "adopted", 35),
    (adopted_station_keeps_its_backlog, HubWorld, "adopted", 7),
    (silent_station_waited_for_without_end, HubWorld, "stuck: it waits on", 14),
    (new_disk_takes_nothing_back, HubWorld, "wrong", 13),
]


@pytest.mark.parametrize(("plant", "world", "promise", "likely_seed"), PLANTS)
def test_a_planted_bug_is_caught(tmp_path, monkeypatch, plant, world, promise, likely_seed):
    plant(monkeypatch)

    def broken_promise(place, seed):
        try:
            play(tmp_path / str(place), world, seed)
        except BrokenPromiseError as error:
            return str(error)
        return ""

    seeds = enumerate((likely_seed, *range(200)))
    assert any(broken_promise(*each).startswith(promise) for each in seeds)
