"""The main job on a library system, checked in that system's own records.

It really lends, renews, returns and pays. docs/library-systems.md says how to run it on your own
test server.
"""

import gc
from datetime import timedelta
from decimal import Decimal

import pytest

from kiosk.circulation.model.events import Action
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import WAITING, State
from kiosk.circulation.model.visits import Visit
from kiosk.devices.cards.pretend_terminal import PretendTerminal
from kiosk.station.doctor import examination
from tests.support.waiting import wait_until
from tests.support.window import FULL_HD, Patron

pytestmark = pytest.mark.timeout(1800)


class Station:
    """The station under trial, and its one or two patrons."""

    def __init__(self, trial):
        self.trial, self.plan = trial, trial.plan
        self.parts = trial.open_station()
        self.desk = self.parts.desk

    def visit(self, paying=False):
        plan = self.plan
        card, pin = (plan.payer, plan.payer_pin) if paying else (plan.card, plan.pin)
        visit = self.desk.sign_in(card, pin)
        assert isinstance(visit, Visit), f"{card} did not sign in: {visit}"
        return visit

    def lend(self, item):
        entry = self.desk.check_out(self.visit(), item)
        assert entry.state is State.DONE, entry.explanation
        self.trial.expect(item, on_loan=True, borrower=self.plan.card)

    def settle(self):
        """Replays until nothing waits, which takes `settle_seconds` after a lost message."""

        def is_settled():
            self.parts.sync()
            return not any(entry.state in WAITING for entry in self.parts.journal.unfinished())

        wait_until(is_settled, self.parts.config.offline.settle_seconds * 3 + 120)

    def outcome(self, entry):
        entry = self.parts.journal.get(entry.id)
        print(f"{entry.action}: {entry.state}. {entry.explanation or ''}")
        return entry

    def tidy_up(self):
        """Leaves every item on the shelf for the next test."""
        self.trial.faults.is_cut = False
        used = {entry.item for entry in self.parts.journal.everything() if entry.item}
        for entry in list(self.parts.journal.unfinished()):
            self.parts.review.resolve(entry.id, "trial", "A trial.")
        for item in used:
            self.parts.probe()
            self.desk.check_in(item, "trial")
            self.parts.sync()


@pytest.fixture
def station(trial):
    station = Station(trial)
    yield station
    station.tidy_up()


def assert_renewed_once_or_with_staff(trial, entry):
    renewals = trial.item(entry.item).get("renewals")
    assert entry.state in (State.DONE, State.ATTENTION)
    assert renewals in (None, 1) or (renewals, entry.state) == (0, State.ATTENTION)


def test_the_doctor_passes(trial):
    plan = trial.plan
    tried = examination.Trial("trial", plan.card, plan.pin, plan.items[0], None)
    checks = {check.name: check for check in examination.examine(trial.config, tried)}
    failures = {name: check.detail for name, check in checks.items() if check.result == "fail"}
    assert failures.keys() == set(plan.doctor_may_fail), failures
    assert checks["loan"].result == checks["return"].result == "pass"
    trial.expect(plan.items[0], on_loan=False)


def test_a_patron_borrows_renews_returns_and_pays_at_the_window(trial, qapp, tmp_path):
    # Or a worker's thread might collect the last test's window, which Qt cannot bear.
    gc.collect()
    plan, item, reader = trial.plan, trial.plan.items[0], PretendTerminal()
    patron = Patron(tmp_path, None, size=FULL_HD, terminal=reader, config=trial.config)

    def begin(goal, card, pin):
        patron.touch(goal)
        patron.scan(card)
        if trial.profile.check_pins:
            patron.reach("pin")
            patron.press(pin)
            patron.touch("submit")
        patron.reach(goal)
        patron.settle()

    def end(name):
        if plan.pictures:
            plan.pictures.mkdir(parents=True, exist_ok=True)
            patron.picture().save(str(plan.pictures / f"{name}.png"))
        patron.kiosk.sign_out()
        patron.reach("welcome")

    try:
        begin("borrow", plan.card, plan.pin)
        patron.scan(item)
        patron.see("Borrowed. Due")
        trial.expect(item, on_loan=True, borrower=plan.card)
        end("borrow")
        if trial.profile.renew:
            if patron.offers("renew"):
                begin("renew", plan.card, plan.pin)
                patron.scan(item)
            else:
                begin("account", plan.card, plan.pin)
                patron.scan(item)
                patron.settle()
                patron.touch("yes" if patron.offers("yes") else "choice:0")
            patron.see("Renew")
            patron.settle()
            end("renew")
            journal = patron.station.journal
            patron.wait(lambda: not journal.has_waiting(), "the renewal to be settled")
            (renewal,) = (e for e in journal.everything() if e.action is Action.RENEW)
            assert_renewed_once_or_with_staff(trial, renewal)
        patron.touch("return")
        patron.scan(item)
        patron.see("Returned.")
        patron.wait(lambda: not patron.station.journal.has_waiting(), "the return to be sent")
        trial.expect(item, on_loan=False)
        end("return")
        if trial.can_pay:
            before = trial.balance()
            begin("account", plan.payer, plan.payer_pin)
            patron.touch("tab:fees")
            patron.touch("pay")
            if patron.offers("otherAmount"):
                patron.touch("otherAmount")
            patron.touch_keys(str(trial.amount.minor))
            patron.touch("submit")
            patron.touch("yes")
            patron.wait(lambda: reader.asking_for == trial.amount, "the card reader")
            reader.tap()
            patron.reach("account")
            end("pay")
            assert trial.balance() == before - Decimal(plan.amount)
    finally:
        patron.close()


def test_an_outage_is_replayed_once(trial, station):
    borrowed, renewed, returned = trial.plan.items[:3]
    station.lend(renewed)
    station.lend(returned)
    if trial.can_pay:
        station.visit(paying=True)
    before, trial.faults.is_cut = trial.balance(), True
    visit = station.visit()
    entries = [station.desk.check_out(visit, borrowed), station.desk.check_in(returned)]
    if trial.can_pay:
        entries.append(station.desk.pay(station.visit(paying=True), trial.amount))
    renewal = station.desk.renew(visit, renewed) if trial.profile.renew else None
    assert {entry.state for entry in entries} == {State.QUEUED}

    trial.faults.is_cut = False
    station.settle()

    for entry in map(station.outcome, entries):
        # The config's loan_days may be more than this item's rule allows.
        assert entry.state is State.DONE or entry.review_reason is ReviewReason.EARLIER_DUE
    trial.expect(borrowed, on_loan=True, borrower=trial.plan.card, renewals=0)
    trial.expect(returned, on_loan=False)
    if renewal:
        assert_renewed_once_or_with_staff(trial, station.outcome(renewal))
    if trial.can_pay:
        assert trial.balance() == before - Decimal(trial.plan.amount)


def test_a_late_return_keeps_its_day(trial, station):
    if not (trial.profile.backdate or trial.profile.backdate_returns):
        pytest.skip("the profile does not claim back-dating")
    item, policy = trial.plan.items[0], trial.config.policy
    station.lend(item)
    at = station.parts.time.now() - timedelta(days=2)
    entry = station.desk.check_in(item, "trial", at)
    station.settle()
    # A return that is older than its loan is rightly held for staff, for up to two reasons.
    for _ in range(2):
        if station.outcome(entry).state is State.ATTENTION:
            station.parts.review.retry(entry.id, "trial")
            station.settle()
    trial.expect(item, on_loan=False, returned=f"{policy.day_of(at)}")


@pytest.mark.parametrize("part", ["reply", "request"])
@pytest.mark.parametrize("action", [Action.CHECKOUT, Action.RENEW, Action.CHECKIN, Action.PAY])
def test_a_lost_message_ends_done_once_or_with_staff(trial, station, action, part):
    if not {Action.RENEW: trial.profile.renew, Action.PAY: trial.can_pay}.get(action, True):
        pytest.skip(f"this system or trial has no {action}")
    item, desk = trial.plan.items[0], station.desk
    if action in (Action.RENEW, Action.CHECKIN):
        station.lend(item)
    visit, before = station.visit(paying=action is Action.PAY), trial.balance()

    trial.faults.lose(action, part)
    entry = {
        Action.CHECKOUT: lambda: desk.check_out(visit, item),
        Action.RENEW: lambda: desk.renew(visit, item),
        Action.CHECKIN: lambda: desk.check_in(item),
        Action.PAY: lambda: desk.pay(visit, trial.amount),
    }[action]()
    assert entry.state is State.UNSURE
    station.settle()

    entry = station.outcome(entry)
    assert entry.state in (State.DONE, State.ATTENTION)
    has_it = part == "reply" or entry.applied
    if action is Action.RENEW:
        assert_renewed_once_or_with_staff(trial, entry)
    elif action is Action.PAY:
        assert entry.state is State.DONE
        assert trial.balance() == before - Decimal(trial.plan.amount)
    elif action is Action.CHECKIN:
        trial.expect(item, on_loan=not has_it)
    elif has_it:
        trial.expect(item, on_loan=True, borrower=trial.plan.card, renewals=0)
    else:
        trial.expect(item, on_loan=False)
