"""Scans without a break while each chore runs, in another process and then in the scans' own."""

import random
import sqlite3
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import UTC, datetime, timedelta
from functools import partial
from itertools import cycle, product

from kiosk.circulation.model.entries import State
from kiosk.config.loading import load_config
from kiosk.station.file_jobs import FileJobs
from kiosk.station.wiring import Station
from tests.benchmarks.library import card, item, shelved
from tests.support.command import Command, write_config

_PLACES = ("command", "window")
_BETWEEN_SCANS_SECONDS = 0.25


def longest_scans(folder, url, shelf, rows):
    """For each chore: its name, the longest scan beside it, and its own time, in seconds."""
    folder.mkdir(exist_ok=True)
    _write_files(folder, rows)
    for number, place in enumerate(_PLACES):
        command = Command(write_config(folder / place, url, station="keep_days = 0"))
        with Station(load_config(command.config)) as station:
            scans = timed_scans(station, map(shelved, range(number, shelf, len(_PLACES))))
            next(scans), next(scans)
            chores = _commands(command) if place == "command" else _window(station)
            for name, chore in chores.items():
                yield f"{place}, {name}", *beside(chore, scans)


def _commands(command):
    folder = command.config.parent

    def run(*args):
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        return partial(subprocess.run, command.argv(*args), check=True, **quiet)

    return {
        "import": run("import", folder.parent / "events.csv"),
        "block list": run("blocklist", folder.parent / "blocked.csv"),
        "backup": run("backup", folder / "copy"),
        "export": run("export"),
        "hand-over": run("export", "--hand-over"),
    }


def _window(station):
    """What the staff screen's workers and the background threads call."""
    jobs, queries, folder = FileJobs(station), station.queries, station.config.data_dir.parent
    today = datetime.now(UTC).date()

    def look():
        for _ in range(5):
            station.status()
            queries.search(frozenset(State), "no such word", 50)
            queries.by_hour(today - timedelta(days=14), today)
            queries.takings(today - timedelta(days=2))

    def forget_behind_a_reader():
        with closing(sqlite3.connect(station.database.path)) as reader:
            reader.execute("BEGIN")
            reader.execute("SELECT count(*) FROM facts").fetchall()
            station.forget_old(seconds=1)
        station.forget_old()

    events, blocked = folder.parent / "events.csv", folder.parent / "blocked.csv"
    return {
        "import": partial(jobs.import_events, [events], "bench", None, None),
        "block list": partial(jobs.load_block_list, blocked, "bench", None),
        "status and reports": look,
        "daily check": station.database.check,
        "export": partial(jobs.export, folder / "export.csv", "csv", "bench", False),
        "hand-over": partial(jobs.hand_over, folder / "backlog.csv", "csv", "bench"),
        "clean-up": forget_behind_a_reader,
    }


def timed_scans(station, barcodes):
    """Gives the seconds of each. They are online, and so commit twice."""
    visit = station.desk.vouch(card(0), "bench")
    acts = (partial(station.desk.check_out, visit), station.desk.check_in)
    for barcode, scan in cycle(product(barcodes, acts)):
        began = time.perf_counter()
        entry = scan(barcode)
        assert entry.state is State.DONE, entry.explanation
        yield time.perf_counter() - began


def beside(chore, scans):
    longest, began = 0, time.perf_counter()
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(chore)
        while not (longest and running.done()):
            longest = max(longest, next(scans))
            # Lateness counts: a thread that keeps the interpreter to itself shows only here.
            due = time.perf_counter() + _BETWEEN_SCANS_SECONDS
            time.sleep(_BETWEEN_SCANS_SECONDS)
            longest = max(longest, time.perf_counter() - due)
        running.result()
    return longest, time.perf_counter() - began


def _write_files(folder, rows):
    """Barcodes come in no order, as in life, which is the worst case for the indexes."""
    chance, start = random.Random(0), datetime.now(UTC) - timedelta(days=14)
    with (folder / "events.csv").open("w") as events, (folder / "blocked.csv").open("w") as blocked:
        events.write("time,action,card,item,amount\n")
        blocked.write("card\n")
        for number in range(rows - 1):
            patron, book = card(chance.randrange(10**6, 10**7)), item(chance.randrange(10**7))
            what = (f"checkout,{patron},{book},", f"checkin,,{book},", f"pay,{patron},,1.50")
            at = start + timedelta(seconds=number)
            events.write(f"{at:%Y-%m-%dT%H:%M:%SZ},{chance.choices(what, (10, 9, 1))[0]}\n")
            blocked.write(f"{card(10**7 + number)}\n")
