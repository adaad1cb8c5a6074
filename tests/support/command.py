"""Runs the real `kiosk` command on a config written for the test."""

import io
import json
import subprocess
import sys
from dataclasses import dataclass
from unittest.mock import patch

from kiosk.cli.main import main

KIOSK = [sys.executable, "-m", "kiosk"]


def write_config(
    folder,
    url,
    *,
    profile="ncip-2.02",
    agency="MAIN",
    station_id="test-1",
    station="",
    library="",
    offline="",
    more="",
):
    """Each of the last four keywords is extra TOML for that table. Returns the file's path."""
    folder.mkdir(parents=True, exist_ok=True)
    if "settle_seconds" not in offline:
        offline += "\nsettle_seconds = 0"
    if "[payments]" not in more:
        more += "\n[payments]\nenabled = true"
    path = folder / "kiosk.toml"
    path.write_text(
        f'[station]\nid = "{station_id}"\ndata_dir = "state"\n'
        f'timezone = "America/Chicago"\n{station}\n'
        f'[library]\nurl = "{url}"\nagency = "{agency}"\nprofile = "{profile}"\n{library}\n'
        f"[offline]\n{offline}\n{more}\n",
        encoding="utf-8",
    )
    return path


@dataclass
class Result:
    status: int
    out: str
    err: str

    @property
    def records(self):
        return [json.loads(line) for line in self.out.splitlines()]

    @property
    def states(self):
        return [record["state"] for record in self.records]


class Command:
    """`kiosk("checkin", "3001", "--json")` runs in this process, as starting one takes 0.5 s."""

    def __init__(self, config):
        self.config = config
        self.data_dir = config.parent / "state"

    def argv(self, *args):
        return [*KIOSK, "--config", str(self.config), *map(str, args)]

    def __call__(self, *args, stdin=""):
        out, err, status = io.StringIO(), io.StringIO(), 0
        argv = ["kiosk", *self.argv(*args)[len(KIOSK) :]]
        streams = {"stdin": io.StringIO(stdin), "stdout": out, "stderr": err}
        # The command replaces these.
        hooks = {"excepthook": sys.excepthook, "unraisablehook": sys.unraisablehook}
        with patch.multiple(sys, argv=argv, **hooks, **streams):
            try:
                main()
            except SystemExit as stop:
                status = stop.code or 0
        assert "Traceback" not in err.getvalue(), err.getvalue()
        return Result(status, out.getvalue(), err.getvalue())

    def in_own_process(self, *args, stdin="", **options):
        done = subprocess.run(
            self.argv(*args), input=stdin, capture_output=True, encoding="utf-8", **options
        )
        assert "Traceback" not in done.stderr, done.stderr
        return Result(done.returncode, done.stdout, done.stderr)

    def start(self, *args):
        return subprocess.Popen(
            self.argv(*args), stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, encoding="utf-8"
        )
