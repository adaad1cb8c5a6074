"""The simulation keeps the promises, and would notice if the code did not."""

from dataclasses import replace
from functools import partial

import pytest

from kiosk.circulation import sending
from kiosk.circulation.library_calls import send_request
from kiosk.circulation.model.states import WAITING
from kiosk.circulation.sending import Sender
from kiosk.recovery import follow_up, outcomes
from kiosk.recovery.clock import Timekeeper
from kiosk.recovery.decisions import checkins
from kiosk.recovery.decisions.loan_age import Age, Finding
from kiosk.recovery.decisions.table import decide
from kiosk.recovery.decisions.verdicts import Done, Send
from kiosk.recovery.endings import Endings
from kiosk.recovery.evidence import Evidence
from kiosk.recovery.lookups import Lookups
from kiosk.store.journal import SqliteJournal
from tests.simulation.promises import BrokenPromiseError
from tests.simulation.world import World, run_seed
from tests.support.rig import SETTLE_SECONDS

SEEDS = 126
BATCH = 14


@pytest.mark.parametrize("first_seed", range(0, SEEDS, BATCH))
def test_promises_hold_through_every_kind_of_bad_luck(tmp_path, first_seed):
    seeds = range(first_seed, first_seed + BATCH)
    transactions = sum(run_seed(tmp_path / str(seed), seed).transactions for seed in seeds)
    assert transactions > 10 * BATCH


def test_a_seed_plays_the_same_every_time(tmp_path):
    def story(folder):
        with World(folder, seed=7) as world:
            world.play(150)
            histories = [e.history for each in world.stations for e in each.journal.everything()]
            return [library.calls for library in world.libraries.values()], histories

    assert story(tmp_path / "first") == story(tmp_path / "second")


def blind_resend(monkeypatch):
    monkeypatch.setattr(
        outcomes, "decide", lambda entry, known: Send() if entry.in_doubt else decide(entry, known)
    )


def evidence_never_ages(monkeypatch):
    monkeypatch.setattr(Evidence, "is_fresh", True)


def no_wait_before_settling(monkeypatch):
    monkeypatch.setattr(Timekeeper, "seconds_since", lambda self, stamp: SETTLE_SECONDS + 1)


def doubtful_payment_taken_for_paid(monkeypatch):
    def hopeful(entry, known):
        return Done() if entry.in_doubt and entry.action == "pay" else decide(entry, known)

    monkeypatch.setattr(outcomes, "decide", hopeful)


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
    monkeypatch.setattr(outcomes, "decide", lambda e, known: decide(e, without_latest(known)))


def without_latest(known):
    return replace(known, past=replace(known.past, latest=None))


def no_stale_check(monkeypatch):
    monkeypatch.setattr(checkins, "age_of_loan", lambda *anything: Finding(Age.OLDER))


def uncorrected_clock(monkeypatch):
    monkeypatch.setattr(Timekeeper, "corrected", lambda self, stamp: replace(stamp, doubtful=False))


def dropped_refusal(monkeypatch):
    monkeypatch.setattr(Endings, "refused", lambda self, known, entry, _: entry.done(known.now))


def no_watch(monkeypatch):
    monkeypatch.setattr(sending, "with_watch", lambda context, entry: entry)


def ids_outlive_their_server(monkeypatch):
    with_patron = Lookups.with_patron
    monkeypatch.setattr(Lookups, "with_patron", lambda s, e: e if e.patron else with_patron(s, e))


def no_work_after_returns(monkeypatch):
    monkeypatch.setattr(follow_up, "_after_return", lambda *anything: ())


@pytest.mark.parametrize(
    ("plant", "promise", "likely_seed"),
    [
        (blind_resend, "twice", 6),
        (evidence_never_ages, "twice", 6),
        (no_wait_before_settling, "twice", 3),
        (doubtful_payment_taken_for_paid, "lost", 10),
        (commit_after_send, "lost", 0),
        (reversed_order, "order", 0),
        (no_stale_check, "stale", 6),
        (uncorrected_clock, "time", 33),
        (dropped_refusal, "wrong", 1),
        (no_watch, "wrong", 13),
        (ids_outlive_their_server, "card", 98),
        (no_work_after_returns, "hidden", 5),
    ],
)
def test_a_planted_bug_is_caught(tmp_path, monkeypatch, plant, promise, likely_seed):
    plant(monkeypatch)

    def broken_promise(seed):
        try:
            run_seed(tmp_path / str(seed), seed)
        except BrokenPromiseError as error:
            return str(error).partition(":")[0]

    assert promise in map(broken_promise, (likely_seed, *range(SEEDS)))
