"""Runs `kiosk` in a process of its own, which kills itself with SIGKILL at a chosen step.

There is a step before and after each call to the hub, and each commit of the journal or of the
hub's copy. Each process is forked from one that has loaded everything, and has no threads.
"""

import json
import os
import signal
import subprocess
import sys
import traceback
from contextlib import contextmanager
from functools import partial
from importlib import import_module
from itertools import count
from pathlib import Path
from threading import local

from tests.support.command import Command, Result

_LOADED_LATE = (
    "kiosk.cli.commands",
    "kiosk.cli.queue",
    "kiosk.cli.stations",
    "kiosk.cli.tasks",
    "kiosk.ncip.client",
    "kiosk.station.hub_link",
    "kiosk.station.hub_sync",
)


class Killer:
    def __init__(self, secret):
        self._parent = subprocess.Popen(
            [sys.executable, "-m", __name__, secret],
            cwd=Path(__file__).parents[2],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            encoding="utf-8",
        )

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self._parent.communicate()

    def run(self, command, *args, step=None):
        """Gives the name of the step at which it died, or the `Result` if it ended before that."""
        order = [str(command.config), args, step, os.environ["XDG_DATA_HOME"]]
        print(json.dumps(order), file=self._parent.stdin, flush=True)
        told, status = (json.loads(self._parent.stdout.readline()) for _ in range(2))
        assert status == (-signal.SIGKILL if isinstance(told, str) else 0), told
        return told if isinstance(told, str) else Result(*told)


def _tell(value):
    os.write(1, json.dumps(value).encode() + b"\n")


def _doom(last_step):
    from kiosk.hub.copy_file import CopyFile
    from kiosk.hub.postgres.database import PostgresHub
    from kiosk.store.database import Database

    steps = count(1)

    def step(name):
        if next(steps) == last_step:
            _tell(name)
            os.kill(os.getpid(), signal.SIGKILL)

    def stepped_call(call):
        def stepped(*args, **keywords):
            step(f"before the hub's {call.__name__}")
            answer = call(*args, **keywords)
            step(f"after the hub's {call.__name__}")
            return answer

        return stepped

    def stepped_write(write, name):
        nesting = local()

        @contextmanager
        def stepped(*args, **keywords):
            depth = getattr(nesting, "depth", 0)
            nesting.depth = depth + 1
            try:
                with write(*args, **keywords) as db:
                    yield db
                    if not depth:
                        step(f"before a commit of the {name}")
            finally:
                nesting.depth = depth
            if not depth:
                step(f"after a commit of the {name}")

        return stepped

    calls = "now members publish records missing prune claim_backlog expire remove"
    for name in calls.split():
        setattr(PostgresHub, name, stepped_call(getattr(PostgresHub, name)))
    Database.write = stepped_write(Database.write, "journal")
    CopyFile.write = stepped_write(CopyFile.write, "copy")


def _run(config, args, step, data_home):
    try:
        os.environ["XDG_DATA_HOME"] = data_home
        _doom(step)
        result = Command(Path(config))(*args)
        _tell([result.status, result.out, result.err])
    except BaseException:
        _tell([traceback.format_exc()])
        os._exit(1)
    os._exit(0)


def _serve(secret):
    from kiosk.hub.sealing import Sealer
    from kiosk.station import wiring

    for module in (*_LOADED_LATE, "kiosk.hub.postgres.database"):
        import_module(module)
    # Both are slow on purpose. The keys are kept once made.
    wiring.Hasher = partial(wiring.Hasher, cost=1)
    assert Sealer(secret).check
    for line in sys.stdin:
        if (child := os.fork()) == 0:
            _run(*json.loads(line))
        _tell(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))


if __name__ == "__main__":
    _serve(sys.argv[1])
