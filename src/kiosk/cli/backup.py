"""Copies of the journal."""

from pathlib import Path
from typing import Annotated

import typer

from kiosk.cli.options import open_station
from kiosk.cli.stdio import UsageError, as_usage_error, operator, say

File = Annotated[Path, typer.Argument(metavar="FILE", help="The copy.")]


def backup(ctx: typer.Context, file: File) -> None:
    """Make a consistent copy of the journal, also while the kiosk runs."""
    from kiosk.store.backup import BackupError, back_up

    with open_station(ctx) as station, as_usage_error(BackupError):
        back_up(station.database, file, station.time.now())
    say(f"Saved {file}. It names patrons and items, so keep it private.")


def restore(ctx: typer.Context, file: File) -> None:
    """Put a copy in place. Nothing in it is sent unless staff retry it."""
    from kiosk.store import backup as copies

    with open_station(ctx) as station:
        if station.presence.others():
            raise UsageError("The kiosk is running on this data folder. Stop it first.")
        with as_usage_error(copies.BackupError):
            aside = copies.restore(file, station.database, station.time.now())
        station.staff_log.record(operator(), "restored a backup")
    say(f"Restored {file}. The old journal is in {aside}; delete that when all is well.")
    say("Run `kiosk sync`, then decide on what `kiosk queue` lists.")
