"""The flags that several commands take, and the station that `--config` names."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from kiosk.circulation.ports.hub import HubError
from kiosk.circulation.ports.journal import StorageError
from kiosk.cli.stdio import warn

if TYPE_CHECKING:
    from kiosk.config.model import Config
    from kiosk.station.wiring import Station

_FORGETTING_SECONDS = 0.05
_DECIDING_COMMANDS = {"queue", "tasks"}
_HUB_SECONDS = 1.0
_EXCHANGING_COMMANDS = {"sync", "stations", "status", "tasks"}
_LOADING_COMMANDS = {"blocklist", "catalogue"}

JsonFlag = Annotated[bool, typer.Option("--json", help="Print one JSON object a line.")]
PinStdinFlag = Annotated[
    bool, typer.Option("--pin-stdin", help="Read the patron's PIN from standard input.")
]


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
        # A station with no window forgets a little at each command, and the rest at `sync`.
        # A full disk must not stop a report.
        with suppress(StorageError):
            station.forget_old(seconds=_FORGETTING_SECONDS)
            if ctx.find_root().invoked_subcommand in _DECIDING_COMMANDS:
                # Nobody should decide on entries that a killed hand-over had yet to close.
                station.bulk.tidy()
        try:
            yield station
        except typer.Exit:
            _tell_hub(ctx, station)
            raise
        _tell_hub(ctx, station)


def _tell_hub(ctx: typer.Context, station: "Station") -> None:
    """After the command has printed its result, so that no scan waits for it."""
    command = ctx.find_root().invoked_subcommand
    if station.hub is None or command in _EXCHANGING_COMMANDS:
        return
    sys.stdout.flush()
    if command not in _LOADING_COMMANDS:
        station.hub.exchange_within(_HUB_SECONDS)
        return
    try:
        station.hub.exchange()
    except HubError as error:
        warn(f"The other stations do not have it yet. {error}")
