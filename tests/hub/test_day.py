"""A day's outage at three stations ends as it would have at one."""

import os
from collections import Counter
from itertools import permutations
from random import Random

import pytest

from tests.simulation.systems import REAL, STANDARD
from tests.support.hub import Branch
from tests.support.rig import HOUR
from tests.support.site import settings_for

CARDS = [f"2100{n:02}" for n in range(12)]
ITEMS = [f"3100{n:02}" for n in range(60)]
NAMES = ("east", "north", "west")
ORDERS = list(permutations(range(3)))


def open_branch(folder, names, system):
    library = settings_for(system.profile, f"overrides = {{ {system.overrides} }}")["library"]
    url = f"{'sip2' if 'sip2' in system.profile else 'http'}://127.0.0.1:9"
    branch = Branch(folder, names, system.traits, url=url, profile=system.profile, library=library)
    branch.library.owed = dict.fromkeys(CARDS, 0)
    return branch


def play_day(branch, transactions):
    """Gives who has what at its end. Each clock is wrong in its own way."""
    random, out = Random(1), {item: CARDS[n % 12] for n, item in enumerate(ITEMS[:20])}
    for item, card in out.items():
        branch.library.lend(card, item)
    branch.wait(72 * HOUR)
    for station, error in zip(branch.stations, (0, 240, -200), strict=False):
        station.clock.error_seconds = error
        station.clock.reboot()
        station.restart()
    branch.exchange()
    branch.is_up = False
    yield out
    for _ in range(transactions):
        branch.wait(random.uniform(20, 170))
        station = branch.stations[random.randrange(3) % len(branch.stations)]
        item, card = random.choice(ITEMS), random.choice(CARDS)
        if out.pop(item, None):
            station.desk.check_in(item)
        else:
            station.desk.check_out(station.staff(card), item)
            out[item] = card
        yield station


def outcome(branch):
    tasks = Counter()
    for task in branch.stations[0].station.tasks.open_tasks():
        tasks[task.topic.kind] += len(task.entry_ids)
    sent = Counter((change.action, change.subject) for change in branch.library.changes)
    return {item: loan.card for item, loan in branch.library.loans.items()}, sent, tasks


def answer_as_advised(branch):
    """The system was down for everyone, so staff send what can be sent."""
    desk = branch.stations[0].station.tasks
    for _ in range(40):
        branch.settle()
        if not (sendable := [task for task in desk.open_tasks() if task.topic.can_send]):
            return
        for task in sendable:
            desk.send(task, "desk")


@pytest.mark.parametrize(
    ("turn", "system"), list(enumerate((STANDARD, *REAL))), ids=lambda it: getattr(it, "name", "")
)
def test_three_stations_end_as_one_would(tmp_path, turn, system):
    transactions = 300 if system is STANDARD or os.environ.get("KIOSK_FULL_DAY") else 80
    with open_branch(tmp_path / "one", NAMES[:1], system) as alone:
        list(play_day(alone, transactions))
        alone.is_up = True
        alone.settle()
        expected = outcome(alone)
    # The systems take turns at the two cases, to save time.
    for hub_is_in_reach in (True, False) if os.environ.get("KIOSK_FULL_DAY") else (turn % 2 == 1,):
        with open_branch(tmp_path / str(hub_is_in_reach), NAMES, system) as branch:
            day = play_day(branch, transactions)
            out = next(day)
            for station in branch.stations:
                station.reaches_hub = hub_is_in_reach
            for station in day:
                station.exchange()
            for station in branch.stations:
                station.reaches_library = False
            branch.is_up, back = True, []
            for place in ORDERS[turn]:
                back.append(branch.stations[place])
                back[-1].plug_in()
                branch.settle(*back)
            branch.settle()
            assert outcome(branch) == expected
            answer_as_advised(branch)
            loans, sent, _ = outcome(branch)
            assert loans == out
            assert sent.total() == transactions
