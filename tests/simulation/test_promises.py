"""The simulation keeps the promises, and would notice if the code did not."""

from dataclasses import replace
from functools import partial

import pytest
from kiosk.recovery.item_history import ItemHistory

from kiosk.circulation.library_calls import send_request
from kiosk.circulation.model.states import WAITING
from kiosk.circulation.sending import Sender
from kiosk.recovery import lost_replies
from kiosk.recovery.clock import Timekeeper
from kiosk.recovery.follow_up import FollowUp
from kiosk.store.journal import SqliteJournal
from tests.simulation.promises import BrokenPromiseError
from tests.simulation.world import World, run_seed

SEEDS = 300
BATCH = 25


@pytest.mark.parametrize("first_seed", range(0, SEEDS, BATCH))
def test_promises_hold_through_every_kind_of_bad_luck(tmp_path, first_seed):
    seeds = range(first_seed, first_seed + BATCH)
    transactions = sum(run_seed(tmp_path / str(seed), seed) for seed in seeds)
    assert transactions > 10 * BATCH


def test_a_seed_plays_the_same_every_time(tmp_path):
    def story(folder):
        world = World(folder, seed=7)
        with world.rig:
            world.play(150)
            return world.library.calls, [e.history for e in world.rig.journal.everything()]

    assert story(tmp_path / "first") == story(tmp_path / "second")


def blind_resend(monkeypatch):
    finding = lost_replies._Finding(lost_replies._Verdict.DID_NOT_HAPPEN)
    monkeypatch.setattr(lost_replies.LostReplies, "_look", lambda self, entry: finding)


def commit_after_send(monkeypatch):
    send_live = Sender.send_live

    def send_first(self, draft, keep, **more):
        if draft.patron:
            send = partial(send_request, self._context, entry=draft, is_late=False)
            self._context.libraries.home.tell(draft.action, send)
        return send_live(self, draft, keep, **more)

    monkeypatch.setattr(Sender, "send_live", send_first)


def reversed_order(monkeypatch):
    def newest_first(self, library):
        return reversed([entry for entry in self.unfinished() if entry.state in WAITING])

    monkeypatch.setattr(SqliteJournal, "next_to_send", newest_first)
    monkeypatch.setattr(ItemHistory, "overtaken_by", lambda self: None)


def no_stale_check(monkeypatch):
    monkeypatch.setattr(ItemHistory, "sign_of_newer_loan", lambda self, status: None)


def no_wait_before_settling(monkeypatch):
    monkeypatch.setattr(Timekeeper, "seconds_since", lambda self, stamp: 1e9)


def uncorrected_clock(monkeypatch):
    monkeypatch.setattr(Timekeeper, "corrected", lambda self, stamp: replace(stamp, doubtful=False))


def dropped_refusal(monkeypatch):
    monkeypatch.setattr(FollowUp, "refused", lambda self, entry, _: entry.done(self._time.now()))


@pytest.mark.parametrize(
    ("plant", "promise", "likely_seed"),
    [
        (blind_resend, "twice", 5),
        (commit_after_send, "lost", 0),
        (reversed_order, "order", 0),
        (no_stale_check, "stale", 31),
        (no_wait_before_settling, "twice", 6),
        (uncorrected_clock, "time", 56),
        (dropped_refusal, "wrong", 22),
    ],
)
def test_a_planted_bug_is_caught(tmp_path, monkeypatch, plant, promise, likely_seed):
    plant(monkeypatch)

    def broken_promise(seed):
        try:
            run_seed(tmp_path / str(seed), seed)
        except BrokenPromiseError as error:
            return str(error).partition(":")[0]

    seeds = sorted(range(SEEDS), key=lambda seed: seed != likely_seed)
    assert promise in map(broken_promise, seeds)
