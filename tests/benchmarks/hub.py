"""Many real stations on one PostgreSQL, in an outage. The hub's work is by its own statistics."""

import multiprocessing
import time
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import NamedTuple

from kiosk.circulation.ports.journal import Switch
from kiosk.config.loading import load_config
from kiosk.station.wiring import Station
from kiosk.store.folder import HUB_COPY_FILE
from tests.benchmarks.library import ENTRIES_A_PATRON, card, item
from tests.support.command import write_config
from tests.support.hub import hub_toml
from tests.support.postgres import database_of
from tests.support.waiting import wait_until

_STATIONS_A_PROCESS = 10
# Whole heartbeats.
_IDLE_SECONDS = 15
_LOOK_SECONDS = 0.05
_PATIENCE_SECONDS = 60
_ROWS = """
SELECT (SELECT sum(seq_tup_read) FROM pg_stat_user_tables)::bigint
        + (SELECT sum(idx_tup_read) FROM pg_stat_user_indexes)::bigint,
    (SELECT sum(n_tup_ins + n_tup_upd + n_tup_del) FROM pg_stat_user_tables)::bigint
"""
# Each of a station's statements is a transaction.
_STATEMENTS = "SELECT xact_commit + xact_rollback FROM pg_stat_database WHERE datname = %s"
_CONNECTED = "SELECT 1 FROM pg_stat_activity WHERE datname = %s"


class Filled(NamedTuple):
    url: str
    configs: list[Path]
    stations: int
    entries: int
    seconds: float
    megabytes: float
    copy_megabytes: float
    written_an_entry: float
    # A pair is an entry, and one of the other stations.
    read_a_pair: float
    statements_a_pair: float


class Watched(NamedTuple):
    # At rest, for one station and one second.
    statements: float
    rows_read: float
    delays: list[float]


def fill_hub(server, folder, library_url, stations, entries):
    """Each station queues its entries. Then all publish, and read all the others'."""
    url = server.create()
    configs = [
        write_config(
            folder / f"{stations}x{entries}" / str(number),
            library_url,
            station_id=f"kiosk-{number}",
            more=hub_toml(url),
        )
        for number in range(stations)
    ]
    with _processes(configs) as pipes:
        _ask_all(pipes, "queue", entries)
        began = time.perf_counter()
        for _ in range(2):
            _ask_all(pipes, "exchange")
        seconds = time.perf_counter() - began
        _ask_all(pipes, "check_backlogs", [entries] * stations)
    # A connection hands in the last of its counts as it ends.
    wait_until(lambda: not server.sql(None, _CONNECTED, [database_of(url)]))
    statements, read, written = _work(server, url)
    ((size,),) = server.sql(url, "SELECT pg_total_relation_size('kiosk_hub_records')")
    copy_size = (load_config(configs[0]).data_dir / HUB_COPY_FILE).stat().st_size
    everything = stations * entries
    pairs = (stations - 1) * everything
    return Filled(
        *(url, configs, stations, entries, seconds, size / 1e6, copy_size / 1e6),
        *(written / everything, read / pairs, statements / pairs),
    )


def watch_hub(server, filled, events):
    """Starts every station's threads, as its window would."""
    with _processes(filled.configs) as pipes:
        _ask_all(pipes, "start")
        time.sleep(_IDLE_SECONDS / 3)
        before, began = _work(server, filled.url), time.perf_counter()
        time.sleep(_IDLE_SECONDS)
        after, seconds = _work(server, filled.url), time.perf_counter() - began
        delays = [_time_event(pipes, number) for number in range(events)]
    statements, read, _ = (
        (b - a) / seconds / filled.stations for a, b in zip(before, after, strict=True)
    )
    return Watched(statements, read, delays)


def _time_event(pipes, number):
    barcode, began = f"5{number:013}", time.time()
    (lane,) = _ask_all([pipes[number % len(pipes)]], "check_in", number, barcode)
    return max(_ask_all(pipes, "await_lane", lane)) - began


def _work(server, url):
    return *server.sql(None, _STATEMENTS, [database_of(url)])[0], *server.sql(url, _ROWS)[0]


def _ask_all(pipes, *request):
    for pipe in pipes:
        pipe.send(request)
    return [pipe.recv() for pipe in pipes]


@contextmanager
def _processes(configs):
    context, pipes = multiprocessing.get_context("spawn"), []
    with ExitStack() as running:
        for first in range(0, len(configs), _STATIONS_A_PROCESS):
            ours, theirs = context.Pipe()
            share = configs[first : first + _STATIONS_A_PROCESS]
            process = context.Process(target=_serve, args=(theirs, share, first))
            process.start()
            theirs.close()
            running.callback(process.join)
            pipes.append(running.enter_context(ours))
        yield pipes


def _serve(pipe, configs, first):
    with ExitStack() as opened:
        crew = _Crew([opened.enter_context(Station(load_config(each))) for each in configs], first)
        while True:
            try:
                name, *arguments = pipe.recv()
            except EOFError:
                return
            pipe.send(getattr(crew, name)(*arguments))


class _Crew:
    """One process's stations."""

    def __init__(self, stations, first):
        self._stations = stations
        self._first = first

    def queue(self, entries):
        for place, station in enumerate(self._stations, self._first):
            station.facts.turn(Switch.WORK_OFFLINE, True)
            with station.journal.transaction():
                for number in range(place * entries, (place + 1) * entries):
                    if number % ENTRIES_A_PATRON == 0 or number == place * entries:
                        visit = station.desk.vouch(card(number), "bench")
                    if number % 2:
                        station.desk.check_in(item(number))
                    else:
                        station.desk.check_out(visit, item(number))

    def exchange(self):
        for station in self._stations:
            station.hub.exchange()

    def check_backlogs(self, expected):
        for station in self._stations:
            backlogs = [view.backlog for view in station.stations.all()]
            assert backlogs == expected, f"{station.config.station.id} has {backlogs}"

    def start(self):
        for station in self._stations:
            station.start_recovery()
        wait_until(lambda: all(each.hub.status().in_reach for each in self._stations))

    def check_in(self, number, barcode):
        return self._stations[number % len(self._stations)].desk.check_in(barcode).lane

    def await_lane(self, lane):
        """When the last of them had it, as its rules would see it."""
        waiting, deadline = self._stations, time.time() + _PATIENCE_SECONDS
        while waiting := [each for each in waiting if not _knows(each, lane)]:
            assert time.time() < deadline, f"{len(waiting)} stations never heard"
            time.sleep(_LOOK_SECONDS)
        return time.time()


def _knows(station, lane):
    return station.context.peers.merged(lane, station.journal.lane(lane))
