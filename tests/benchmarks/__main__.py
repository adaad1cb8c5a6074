"""Measures each speed target beside its floor. The exit status is 1 if one is missed."""

import argparse
import compileall
import json
import os
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

from tests.benchmarks.catalogue import time_loads
from tests.benchmarks.chores import longest_scans
from tests.benchmarks.hub import fill_hub, watch_hub
from tests.benchmarks.library import library_process, queue_backlog
from tests.benchmarks.replay import time_floor, time_sync
from tests.support.command import write_config
from tests.support.postgres import Postgres

SHELF = 200
ANY_CARD = 'cards = "any"'
SCANNER = '[scanner]\ncard_pattern = "2[0-9]{13}"\n'


def replay(folder, scale):
    entries, requests = scale(10_000), folder / "requests"
    seconds, megabytes = time_sync(folder / "small", entries, requests)
    yield f"Replay {entries:,}", seconds, time_floor(folder, entries, requests), "s", 2
    more_seconds, more_megabytes = time_sync(folder / "large", 10 * entries)
    each, more_each = 1000 * seconds / entries, 100 * more_seconds / entries
    yield f"Replay {10 * entries:,}, an entry", more_each, each, "ms", 1.2
    yield f"Replay {10 * entries:,}, memory", more_megabytes, megabytes, "MB", 1.1


def scans(folder, scale):
    def line(name, url, script="scans", waiting=0):
        config = write_config(folder / name, url, offline=ANY_CARD, more=SCANNER)
        queue_backlog(config, waiting)
        result = play(config, script, max(20, scale(400)))
        if script == "scans-in-replay":
            assert 0 < result["waiting"] < waiting, "the replay was not running throughout"
        slow = statistics.quantiles(result["seconds"], n=100, method="inclusive")[98]
        return f"Scan to drawn, 99%, {name}", 1000 * slow, None, "ms", 50

    backlog = max(10_000, scale(100_000))
    with port(listening=False) as closed:
        yield line("offline", f"http://127.0.0.1:{closed}")
        yield line(f"offline, {backlog:,} waiting", f"http://127.0.0.1:{closed}", waiting=backlog)
    with library_process(0, SHELF) as url:
        yield line("online", url)
    with library_process(backlog, SHELF) as url:
        yield line(f"replaying {backlog:,}", url, "scans-in-replay", backlog)


def chores(folder, scale):
    rows = max(1000, scale(60_000))
    with library_process(0, SHELF) as url:
        for chore, seconds, chore_seconds in longest_scans(folder, url, SHELF, rows):
            yield f"Longest scan: {chore}", 1000 * seconds, None, "ms", 200
            yield f"  that chore, on {rows:,} rows", chore_seconds, None, "s", None


def catalogue(folder, scale):
    items = max(1000, scale(1_000_000))
    with library_process(0, SHELF) as url:
        for load in time_loads(folder, url, SHELF, items):
            target = None if load.name == "MARCXML" else 60
            yield f"Catalogue of {items:,}: {load.name}", load.seconds, None, "s", target
            yield "  processor time", load.processor_seconds, None, "s", None
            if load.megabytes:
                yield "  memory", load.megabytes, None, "MB", None
            yield "  longest scan beside it", 1000 * load.longest_scan, None, "ms", 200


def stalls(folder, scale):
    with port(listening=True) as server, port(listening=True) as printer:
        config = write_config(
            folder,
            f"http://127.0.0.1:{server}",
            offline=ANY_CARD,
            more=f'{SCANNER}[printer]\nkind = "escpos"\nhost = "127.0.0.1"\nport = {printer}',
        )
        seconds = play(config, "stalls", max(4, scale(40)))["seconds"]
    yield "Longest stall, server and printer hung", 1000 * seconds, None, "ms", 50


def start(folder, scale):
    with library_process(0, SHELF) as url:
        config = write_config(folder, url)
        # The first start makes the journal and compiles the QML.
        launch(config, 0)
        pairs = [(launch(config, 0), launch()) for _ in range(max(3, scale(21)))]
        idle_share = launch(config, max(5, scale(60)))[3]
    ours, floor = (
        [*map(statistics.median, zip(*runs, strict=True))] for runs in zip(*pairs, strict=True)
    )
    yield "Start, time", ours[0], floor[0], "s", 3
    yield "Start, memory", ours[1], floor[1], "MB", 1.6
    yield "Memory at rest, with all loaded", ours[2], floor[2], "MB", None
    yield "Idle, share of a core", 100 * idle_share, None, "%", 1


def visits(folder, scale):
    count = scale(5000)
    with library_process(0, SHELF) as url:
        result = play(write_config(folder, url, more=SCANNER), "growth", count)
    yield f"Memory after {count:,} visits", result["last"], result["warm"], "MB", 1.1


def hub(folder, scale):
    """Each entry is written once, and read by every other station: that is the floor."""
    stations, entries = max(10, scale(50)), max(100, scale(1000))
    with Postgres(fsync="on") as server, port(listening=False) as closed:
        library = f"http://127.0.0.1:{closed}"
        sizes = [(stations // 5, entries), (stations, entries // 5), (stations, entries)]
        *smaller, full = (fill_hub(server, folder, library, *size) for size in sizes)
        yield f"Hub of {stations} x {entries:,}: filling every copy", full.seconds, None, "s", None
        yield "  the hub's size", full.megabytes, None, "MB", None
        yield "  one station's copy", full.copy_megabytes, None, "MB", None
        for name, figure, target in (
            ("Rows written an entry", lambda run: run.written_an_entry, 1.2),
            ("Rows read a station and entry", lambda run: run.read_a_pair, 1.2),
            ("Statements a station and 1,000", lambda run: 1000 * run.statements_a_pair, 1.2),
        ):
            for run in smaller:
                beside = f"{name}, to {run.stations} x {run.entries:,}"
                yield beside, figure(full), figure(run), "", target
        few = watch_hub(server, smaller[0], events=0)
        many = watch_hub(server, full, events=max(5, scale(20)))
    yield "Idle statements a station and second", many.statements, few.statements, "", 1.2
    yield "Idle rows read a station and second", many.rows_read, few.rows_read, "", None
    yield "An event at all others, median", statistics.median(many.delays), None, "s", None
    yield "An event at all others, longest", max(many.delays), None, "s", 2


@contextmanager
def port(listening):
    """One that refuses connections, or one that takes them and never answers."""
    with socket.socket() as holder:
        holder.bind(("127.0.0.1", 0))
        if listening:
            holder.listen(128)
        yield holder.getsockname()[1]


def child(module, *arguments):
    argv = [sys.executable, "-m", f"tests.benchmarks.{module}", *map(str, arguments)]
    return subprocess.Popen(argv, stdout=subprocess.PIPE, text=True)


def play(config, script, count):
    with child("visits", config, script, count) as process:
        return json.loads(process.stdout.read())


def launch(*arguments):
    """The seconds to the first frame, the megabytes then and at rest, and the share of a core."""
    began = time.perf_counter()
    with child("start", *arguments) as process:
        megabytes = float(process.stdout.readline())
        return time.perf_counter() - began, megabytes, *map(float, process.stdout)


def use_full_hd_offscreen(folder):
    screens = folder / "screens.json"
    screens.write_text(json.dumps({"screens": [{"name": "hd", "width": 1920, "height": 1080}]}))
    os.environ.setdefault("QT_QPA_PLATFORM", f"offscreen:configfile={screens}")


def main():
    every = (replay, scans, chores, catalogue, stalls, start, visits, hub)
    groups = {group.__name__: group for group in every}
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks", description=__doc__)
    parser.add_argument("--only", action="append", choices=groups)
    parser.add_argument("--scale", type=float, default=1, help="0.1 does a tenth of the work")
    options = parser.parse_args()
    missed = False
    print(f"{'Work':46}{'Measured':>12}{'Floor':>12}{'Ratio':>8}{'Target':>9}")
    # Not the system's temporary folder, which may be in memory and make commits free.
    Path("build").mkdir(exist_ok=True)
    # As in any installed copy.
    compileall.compile_dir("src", quiet=1)
    use_full_hd_offscreen(Path("build").resolve())
    for name in options.only or groups:
        with tempfile.TemporaryDirectory(dir="build") as path:
            folder = Path(path).resolve()
            for line in groups[name](folder, lambda full: round(full * options.scale)):
                missed |= not show(*line)
    return missed


def show(work, measured, floor, unit, target):
    judged = measured / floor if floor else measured
    beside = f"{floor:9.2f} {unit:2}{judged:7.2f}x" if floor else " " * 20
    goal = f"{target:8g}x" if floor and target else f"{target:6g} {unit:2}" if target else ""
    is_met = target is None or judged <= target
    print(
        f"{work:46}{measured:9.2f} {unit:2}{beside}{goal}", "" if is_met else "MISSED", flush=True
    )
    return is_met


if __name__ == "__main__":
    sys.exit(main())
