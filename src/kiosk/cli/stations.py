"""The stations of a hub: list them, and act on one."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from typing import TYPE_CHECKING, Annotated
from zoneinfo import ZoneInfo

import typer

from kiosk.circulation.model.states import State
from kiosk.circulation.model.stations import HELP_ALERT, StationView
from kiosk.circulation.ports.hub import HubError
from kiosk.circulation.ports.journal import Switch
from kiosk.circulation.review import ReviewError
from kiosk.circulation.stations import NoSuchStationError, Stations
from kiosk.cli.hub_news import hear, pass_on
from kiosk.cli.options import JsonFlag, config_path, open_station
from kiosk.cli.stdio import FAILED, UsageError, emit, iso, operator, say, warn

if TYPE_CHECKING:
    from kiosk.station.wiring import Station

app = typer.Typer()
Name = Annotated[str, typer.Argument(metavar="NAME", help="As `kiosk stations` lists it.")]
_COUNTED = (State.QUEUED, State.UNSURE, State.ATTENTION)


@app.callback(invoke_without_command=True)
def stations(ctx: typer.Context, as_json: JsonFlag = False) -> None:
    """List the stations of the hub, or act on one."""
    if ctx.invoked_subcommand:
        ctx.obj = as_json
        return
    with _open(ctx) as (station, everyone):
        fault, zone = _exchange(station), station.context.policy.timezone
        for view in everyone.all():
            if as_json:
                emit(_record(view, zone))
            else:
                say("\n".join(_lines(view, zone)))
        if fault:
            warn(f"{fault} The other stations are as last heard.")
    if fault:
        raise typer.Exit(FAILED)


@app.command("out-of-service")
def out_of_service(ctx: typer.Context, name: Name) -> None:
    """Turn patrons away from a station."""
    _turn(ctx, name, on=True)


@app.command("in-service")
def in_service(ctx: typer.Context, name: Name) -> None:
    """Let patrons use a station again."""
    _turn(ctx, name, on=False)


@app.command()
def answer(ctx: typer.Context, name: Name) -> None:
    """Answer a station's call for help."""
    with _open(ctx) as (station, everyone):
        hear(station)
        view = everyone.find(name)
        if view.health.help_since is None:
            raise ReviewError(f"Nobody at {name} is calling for help.")
        everyone.dismiss_alert(name, HELP_ALERT, operator())
        _report(station, view, "The call is answered.")


@app.command()
def adopt(
    ctx: typer.Context,
    name: Name,
    switched_off: Annotated[
        bool,
        typer.Option("--switched-off", help="You have seen it off, so do not wait 10 minutes."),
    ] = False,
    as_json: JsonFlag = False,
) -> None:
    """Take over a dead station's backlog."""
    with _open(ctx) as (station, everyone), _of_known(station, everyone, name):
        count = everyone.adopt(name, operator(), switched_off)
        if as_json or ctx.obj is True:
            emit({"station": name, "adopted": count})
        else:
            say(f"Adopted {count} {'entry' if count == 1 else 'entries'} of {name}.")
        if count:
            warn("`kiosk sync` looks each up first. What it cannot show either way becomes a task.")


@app.command()
def remove(ctx: typer.Context, name: Name) -> None:
    """Forget a station that is gone for good, and free its id."""
    with _open(ctx) as (station, everyone), _of_known(station, everyone, name):
        everyone.remove(name, operator())
        say(f"{name} is removed.")


@contextmanager
def _open(ctx: typer.Context) -> Iterator[tuple["Station", Stations]]:
    with open_station(ctx) as station:
        if station.stations is None:
            raise UsageError(
                f"This station has no hub, so it knows no others. Add a [hub] table to "
                f"{config_path(ctx)}; docs/hub-setup.md says how."
            )
        try:
            yield station, station.stations
        except NoSuchStationError as error:
            raise UsageError(f"{error} `kiosk stations` lists them.") from None
        except ReviewError as error:
            warn(str(error))
            raise typer.Exit(FAILED) from None


@contextmanager
def _of_known(station: "Station", everyone: Stations, name: str) -> Iterator[None]:
    """For acts that exchange by themselves, even while the hub refuses this station's id."""
    try:
        yield
    except ReviewError:
        if station.hub and station.hub.status().in_reach:
            everyone.find(name)
        raise


def _exchange(station: "Station") -> str:
    """Gives why it failed, if it did."""
    assert station.hub
    try:
        station.hub.exchange()
    except HubError as error:
        return str(error)
    return ""


def _turn(ctx: typer.Context, name: str, on: bool) -> None:
    with _open(ctx) as (station, everyone):
        hear(station)
        view = everyone.find(name)
        everyone.turn(name, Switch.OUT_OF_SERVICE, on, operator())
        _report(station, view, f"{name} is {'out of' if on else 'in'} service.")


def _report(station: "Station", view: StationView, done: str) -> None:
    if view.is_here:
        say(done)
        hear(station)
    else:
        pass_on(station, view.name)


def _counts(view: StationView) -> dict[State, int]:
    return {state: view.health.counts.get(state, 0) for state in _COUNTED}


def _connection(view: StationView) -> str | None:
    return {True: "online", False: "offline", None: None}[view.health.online]


def _record(view: StationView, zone: ZoneInfo) -> dict[str, object]:
    health = view.health
    return {
        "station": view.name,
        "here": view.is_here,
        "standing": view.standing,
        "last_seen": view.last_seen and iso(view.last_seen, zone),
        "connection": _connection(view),
        "in_service": not (health.out_of_service or health.disk_failing),
        "counts": _counts(view),
        "tasks": health.tasks,
        "backlog": view.backlog,
        "requests_waiting": view.requests_waiting,
        "help_since": health.help_since and iso(health.help_since, zone),
        "alerts": [alert.text for alert in health.alerts],
    }


def _lines(view: StationView, zone: ZoneInfo) -> Iterator[str]:
    def local(moment: datetime) -> str:
        return f"{moment.astimezone(zone):%Y-%m-%d %H:%M}"

    health, connection = view.health, _connection(view)
    facts = (
        # This one is plainly not silent, though it may have no window open.
        "" if view.is_here else view.standing,
        f"last seen {local(view.last_seen)}" if view.last_seen else "not seen yet",
        connection and f"library {connection}",
        "its disk fails" if health.disk_failing else "",
        "out of service" if health.out_of_service else "",
    )
    numbers = (
        *(f"{count} {state}" for state, count in _counts(view).items()),
        f"tasks {health.tasks}",
        f"backlog {view.backlog}",
        f"requests waiting {view.requests_waiting}" if view.requests_waiting else "",
    )
    name = _one_line(view.name) + (" (this one)" if view.is_here else "")
    yield f"{name}: {', '.join(filter(None, facts))}; {', '.join(filter(None, numbers))}"
    for alert in health.alerts:
        yield f"  Alert since {local(alert.since)}: {_one_line(alert.text)}"


def _one_line(text: str) -> str:
    """Another station's words must not pass for a line of ours."""
    return " ".join(text.split())
