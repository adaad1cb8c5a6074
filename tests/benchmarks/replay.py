"""Times `kiosk sync` on a backlog, and the least that any program would have to do instead."""

import json
import pickle
import sqlite3
import subprocess
import time
from contextlib import closing

import httpx

from tests.benchmarks.library import library_process, queue_backlog
from tests.benchmarks.memory import megabytes_of
from tests.support.command import Command, write_config


def time_sync(folder, entries, requests_file=None):
    """The seconds and the peak megabytes of the real command, start-up included."""
    with library_process(entries, requests_file=requests_file) as url:
        command = Command(write_config(folder, url))
        queue_backlog(command.config, entries)
        with (folder / "printed").open("w+") as printed:
            began = time.perf_counter()
            process = subprocess.Popen(
                command.argv("sync", "--json"), stdout=printed, stderr=subprocess.DEVNULL
            )
            megabytes = watch_memory(process)
            seconds = time.perf_counter() - began
            printed.seek(0)
            done = sum(json.loads(line)["state"] == "done" for line in printed)
    assert (process.returncode, done) == (0, entries), f"only {done} of {entries} were replayed"
    return seconds, megabytes


def time_floor(folder, entries, requests_file):
    """The very same requests to a new library, and two commits an entry."""
    requests = pickle.loads(requests_file.read_bytes())
    database = sqlite3.connect(folder / "floor.db", isolation_level=None)
    with (
        library_process(entries) as url,
        httpx.Client(trust_env=False) as client,
        closing(database),
    ):
        database.executescript(
            "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL;"
            "CREATE TABLE entries (id INTEGER PRIMARY KEY, state TEXT); BEGIN"
        )
        database.executemany("INSERT INTO entries VALUES (?, '')", zip(range(entries)))
        database.execute("COMMIT")
        problems, began = 0, time.perf_counter()
        for number in range(entries):
            database.execute("UPDATE entries SET state = 'unsure' WHERE id = ?", (number,))
            first, last = (len(requests) * end // entries for end in (number, number + 1))
            for body in requests[first:last]:
                reply = client.post(url, content=body, headers={"Content-Type": "application/xml"})
                problems += b"Problem" in reply.raise_for_status().content
            database.execute("UPDATE entries SET state = 'done' WHERE id = ?", (number,))
        assert problems <= 1, "only the probe, which names no real item, may be refused"
        return time.perf_counter() - began


def watch_memory(process):
    # The peak that `wait4` gives includes this process's own, from before the `exec`.
    peak = 0
    while True:
        peak = max(peak, megabytes_of(process.pid, "VmHWM"))
        try:
            process.wait(0.05)
        except subprocess.TimeoutExpired:
            continue
        return peak
