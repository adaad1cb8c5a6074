"""The journal: list it, replay it, and decide on what needs attention."""

import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Annotated

import typer

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.states import State
from kiosk.circulation.review import NoSuchEntryError, ReviewError
from kiosk.cli.options import JsonFlag, open_station
from kiosk.cli.stdio import FAILED, UsageError, operator, warn
from kiosk.cli.tasks import open_tasks_text
from kiosk.cli.transactions import print_entry

if TYPE_CHECKING:
    from kiosk.station.status import HubStatus
    from kiosk.station.wiring import Station

app = typer.Typer()
EntryId = Annotated[int, typer.Argument(metavar="ID", help="The entry's number.")]


def sync(ctx: typer.Context, as_json: JsonFlag = False) -> None:
    """Settle and replay now, until nothing more can move."""
    with open_station(ctx) as station:
        zone = station.context.policy.timezone
        station.sync(lambda entry: print_entry(entry, zone, as_json))
        station.forget_old()
        elsewhere = station.review_old_folders()
        status = station.status()
        if status.hub:
            _explain_hub(status.hub, station.config.hub.wait_seconds, bool(status.counts.waiting))
        if status.hub and status.hub.is_refused and not status.counts.unfinished:
            raise typer.Exit(FAILED)
        if elsewhere and not status.counts.unfinished:
            warn("\n".join(f"Alert: {text}" for text in elsewhere))
            if status.tasks:
                warn(open_tasks_text(status.tasks))
            raise typer.Exit(FAILED)
        if not status.counts.unfinished:
            warn(open_tasks_text(status.tasks) if status.tasks else "Nothing is waiting.")
            return
        counts = status.counts.by_state
        warn("Left: " + ", ".join(f"{count} {state}" for state, count in counts.items() if count))
        for library in status.libraries:
            if not library.online:
                warn(f"{library.name} is offline: {library.detail}")
        if counts[State.UNSURE]:
            seconds = station.config.offline.settle_seconds
            warn(f"An unsure entry is settled no sooner than {seconds:g} s after it was sent.")
        for alert in status.alerts:
            if not (status.hub and alert.text == status.hub.fault):
                warn(f"Alert: {alert.text}")
        if status.tasks:
            warn(open_tasks_text(status.tasks))
        raise typer.Exit(FAILED)


def _explain_hub(hub: "HubStatus", wait_seconds: float, is_waiting: bool) -> None:
    if hub.fault:
        warn(hub.fault)
    if is_waiting and (hub.fault or hub.waiting_for):
        whom = "the hub" if hub.fault else ", ".join(hub.waiting_for)
        warn(f"Replay waits for {whom}, and goes on after {wait_seconds:g} s of silence.")
    if hub.passed_over:
        warn(f"Replay does not wait for what has been silent: {', '.join(hub.passed_over)}.")


@app.callback(invoke_without_command=True)
def queue(
    ctx: typer.Context,
    everything: Annotated[bool, typer.Option("--all", help="List all that are kept.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """List unfinished entries in event order, or retry or resolve one."""
    if ctx.invoked_subcommand:
        ctx.obj = as_json
        return
    with open_station(ctx) as station:
        listed = False
        for entry in station.journal.everything() if everything else station.journal.unfinished():
            print_entry(entry, station.context.policy.timezone, as_json)
            listed = True
        tasks = station.journal.count_tasks()
        if not (listed or as_json):
            if elsewhere := station.review_old_folders():
                warn("\n".join(f"Alert: {text}" for text in elsewhere))
            elif not tasks:
                warn("Nothing is kept." if everything else "Nothing is waiting.")
        if tasks:
            warn(open_tasks_text(tasks))


@app.command()
def retry(
    ctx: typer.Context,
    entry_id: EntryId,
    force: Annotated[
        bool,
        typer.Option("--force", help="Even if it is unsure, and the library may get it twice."),
    ] = False,
    as_json: JsonFlag = False,
) -> None:
    """Queue an entry again, for the next sync."""

    def act(station: "Station") -> Entry:
        entry = station.review.entry(entry_id)
        if entry.state is State.UNSURE and not force:
            raise ReviewError(
                f"Entry {entry_id} is unsure: the library may have it already. "
                "`kiosk sync` settles that by looking; --force sends it again regardless."
            )
        if entry.in_doubt and entry.state is State.ATTENTION and not force:
            warn("The library may have this already, and would then get it twice.")
            if sys.stdin.isatty():
                typer.confirm("Have you seen that it is not there?", abort=True, err=True)
        return station.review.retry(entry_id, operator())

    _decide(ctx, act, as_json)


@app.command()
def resolve(
    ctx: typer.Context,
    entry_id: EntryId,
    note: Annotated[str, typer.Option(help="What was done about it.")],
    as_json: JsonFlag = False,
) -> None:
    """Close an entry without sending it."""
    if not note.strip():
        raise UsageError("Say in --note what was done about it.")
    _decide(ctx, lambda station: station.review.resolve(entry_id, operator(), note), as_json)


def _decide(ctx: typer.Context, act: Callable[["Station"], Entry], as_json: bool) -> None:
    with open_station(ctx) as station:
        try:
            entry = act(station)
        except NoSuchEntryError as error:
            raise UsageError(str(error)) from None
        except ReviewError as error:
            warn(str(error))
            raise typer.Exit(FAILED) from None
        print_entry(entry, station.context.policy.timezone, as_json or ctx.obj is True)
