"""A day's outage at three stations, by the real commands on a real PostgreSQL, ends as at one.

KIOSK_FULL_DAY=1 plays 300 transactions, each in a process of its own, in more combinations.
"""

import os
from collections import Counter
from contextlib import closing, nullcontext
from datetime import timedelta
from functools import partial
from random import Random

import pytest

from tests.support.command import Command, write_config
from tests.support.hub import SECRET, hub_toml
from tests.support.killing import Killer
from tests.support.postgres import Line
from tests.support.site import server_for, settings_for

pytestmark = pytest.mark.timeout(1800)

IS_FULL = bool(os.environ.get("KIOSK_FULL_DAY"))
TRANSACTIONS, ITEM_COUNT = (300, 60) if IS_FULL else (15, 4)
CARDS = [f"29{n:012}" for n in range(12)]
ITEMS = [f"35{n:012}" for n in range(ITEM_COUNT)]
NAMES = ("east", "north", "west")


def stock(library):
    for card in CARDS:
        library.add_patron(card)
    for item in ITEMS:
        library.add_item(item)
    out = {item: CARDS[n % len(CARDS)] for n, item in enumerate(ITEMS[: ITEM_COUNT // 3])}
    for item, card in out.items():
        library.lend(card, item, at=library.clock() - timedelta(days=3))
    return out


def scan_all_day(stations, out):
    random = Random(1)
    for _ in range(TRANSACTIONS):
        station = stations[random.randrange(3) % len(stations)]
        item, card = random.choice(ITEMS), random.choice(CARDS)
        if out.pop(item, None):
            assert station("checkin", item, "--json").states == ["queued"]
        else:
            assert station("checkout", card, item, "--json").states == ["queued"]
            out[item] = card


def sync_in_rounds(stations):
    """Each round is in another order. Gives how many it took for nothing more to move."""
    random, quiet, rounds = Random(2), 0, 0
    while quiet < 2:
        results = [station("sync", "--json") for station in random.sample(stations, len(stations))]
        quiet, rounds = 0 if any(each.records for each in results) else quiet + 1, rounds + 1
        if not any(each.status for each in results):
            break
    return rounds


def play(folder, system, run, line=None, is_hub_in_reach=True):
    """Gives who has what, what the library was sent, and the tasks. With no `line`, one station."""
    with server_for(system) as server:
        out, settings = stock(server.library), settings_for(system)
        settings["more"] = hub_toml(line.url) if line else ""
        stations = [
            partial(run, Command(write_config(folder / n, server.url, station_id=n, **settings)))
            for n in (NAMES if line else NAMES[:1])
        ]
        for station in stations * 2 if line else ():
            assert station("stations").status == 0
        server.stop()
        if not is_hub_in_reach:
            line.cut()
        scan_all_day(stations, out)
        if line:
            line.mend()
        server.start()
        rounds = sync_in_rounds(stations)
        loans = {item: card for item in ITEMS if (card := server.library.borrower(item))}
        changes = (each for each in server.library.received() if each.service.startswith("Check"))
        sent, tasks = Counter((each.service, each.item) for each in changes), Counter()
        for task in stations[0]("tasks", "--json").records:
            tasks[task["kind"]] += task["count"]
    wrong = sum(loans.get(item) != out.get(item) for item in ITEMS)
    print(f"{folder.name}: {wrong} wrong, {sent.total()} sent, {dict(tasks)}, {rounds} rounds")
    return wrong, sent, tasks


@pytest.mark.parametrize(
    ("system", "reaches"),
    [("ncip-2.02", (False, True)), ("evergreen", (True, False))],
    ids=["standard", "no look-ups"],
)
def test_three_stations_end_as_one_would(tmp_path, postgres, system, reaches):
    with Killer(SECRET) if IS_FULL else nullcontext() as processes:
        run = processes.run if processes else Command.__call__
        alone = play(tmp_path / "alone", system, run)
        assert (alone[0], alone[1].total()) == (0, TRANSACTIONS)
        for is_in_reach in reaches if IS_FULL else reaches[:1]:
            with closing(Line(postgres.create())) as line:
                folder = tmp_path / ("hub in reach" if is_in_reach else "hub out of reach")
                assert play(folder, system, run, line, is_in_reach) == alone
