"""What the commands share: finding the config, and writing to people and to scripts."""

import getpass
import json
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated
from zoneinfo import ZoneInfo

import typer

from kiosk.circulation.journal import StorageError

if TYPE_CHECKING:
    from kiosk.config.model import Config
    from kiosk.station.wiring import Station

FAILED, WRONG_CALL = 1, 2
_MAX_SECRET_LENGTH = 1024

JsonFlag = Annotated[bool, typer.Option("--json", help="Print one JSON object a line.")]
PinStdinFlag = Annotated[
    bool, typer.Option("--pin-stdin", help="Read the patron's PIN from standard input.")
]


class UsageError(Exception):
    """A wrong call or input file. The message names the cause."""


def emit(record: Mapping[str, object]) -> None:
    print(json.dumps(record), flush=True)


def say(text: str) -> None:
    print(_harmless(text), flush=True)


def warn(text: str) -> None:
    print(_harmless(text), file=sys.stderr, flush=True)


def iso(moment: datetime, zone: ZoneInfo) -> str:
    return moment.astimezone(zone).isoformat(timespec="seconds")


def without_blanks(record: Mapping[str, object]) -> dict[str, object]:
    return {key: value for key, value in record.items() if value is not None}


def read_secret(prompt: str) -> str:
    """One line of standard input, unseen if that is a terminal. Never from an argument."""
    if sys.stdin.isatty():
        return getpass.getpass(prompt)
    return sys.stdin.readline(_MAX_SECRET_LENGTH).lstrip("\ufeff").rstrip("\r\n")


def operator() -> str:
    """Who acts, for the record. Whoever can read the data folder counts as staff."""
    try:
        return f"{getpass.getuser()} (command line)"
    except (KeyError, OSError):
        return "command line"


def config_path(ctx: typer.Context) -> Path:
    from kiosk.config.loading import find_config

    named: Path | None = ctx.find_root().obj
    return named or find_config()


def load(ctx: typer.Context) -> "Config":
    from kiosk.config.loading import load_config

    return load_config(config_path(ctx))


@contextmanager
def open_station(ctx: typer.Context) -> Iterator["Station"]:
    from kiosk.station.wiring import Station

    with Station(load(ctx)) as station:
        # A station with no window has no other time to forget. A full disk must not stop a report.
        with suppress(StorageError):
            station.forget_old()
        yield station


def _harmless(text: str) -> str:
    """Other people's text must not steer a terminal."""
    return "".join(c if c.isprintable() or c == "\n" else " " for c in text)
