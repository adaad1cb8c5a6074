"""What staff have to decide or do: list the tasks, show one, and answer it."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Annotated

import typer

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.tasks import Task
from kiosk.circulation.review import ReviewError, checked_note
from kiosk.circulation.tasks import NoSuchTaskError
from kiosk.cli.hub_news import hear, pass_on
from kiosk.cli.options import JsonFlag, open_station
from kiosk.cli.stdio import FAILED, as_usage_error, emit, operator, say, warn
from kiosk.cli.transactions import print_entry, print_task_entry

if TYPE_CHECKING:
    from kiosk.station.wiring import Station

app = typer.Typer()
TaskId = Annotated[str, typer.Argument(metavar="ID", help="As `kiosk tasks` lists it.")]


@app.callback(invoke_without_command=True)
def tasks(ctx: typer.Context, as_json: JsonFlag = False) -> None:
    """List what staff have to decide or do, or show or answer one task."""
    if ctx.invoked_subcommand:
        ctx.obj = as_json
        return
    with open_station(ctx) as station:
        hear(station)
        listed = station.tasks.open_tasks()
        for task in listed:
            if as_json:
                emit(_record(task, station.tasks.entries(task)) | _station_field(station, task))
            else:
                say(_lines(task))
        if not (listed or as_json):
            warn(open_tasks_text(0))


@app.command()
def show(ctx: typer.Context, task_id: TaskId, as_json: JsonFlag = False) -> None:
    """List a task's entries, to print and work through."""
    as_json = as_json or ctx.obj is True
    with open_station(ctx) as station:
        task = _find(station, task_id)
        if not as_json:
            topic = task.topic
            lines = (f"{task.heading}: {task.size}", topic.kind.cause, topic.advice, _where(task))
            say("\n".join(filter(None, lines)) + "\n")
        for entry in station.tasks.entries(task):
            print_task_entry(
                entry, station.context.policy.timezone, as_json, _station_field(station, task)
            )


@app.command()
def send(ctx: typer.Context, task_id: TaskId, as_json: JsonFlag = False) -> None:
    """Queue a task's entries again, for the next sync."""
    with open_station(ctx) as station:
        task = _find(station, task_id)
        try:
            entries = station.tasks.send(task, operator())
        except ReviewError as error:
            warn(str(error))
            raise typer.Exit(FAILED) from None
        _report(station, task, entries, as_json or ctx.obj is True)
        if not task.station:
            warn("Queued, and not sent yet. `kiosk sync` sends what is queued.")


@app.command()
def done(
    ctx: typer.Context,
    task_id: TaskId,
    note: Annotated[str | None, typer.Option(help="What was done about it.")] = None,
    as_json: JsonFlag = False,
) -> None:
    """Close a task without sending anything."""
    if note is not None:
        with as_usage_error(ReviewError):
            checked_note(note)
    with open_station(ctx) as station:
        task = _find(station, task_id)
        entries = station.tasks.mark_done(task, operator(), note)
        _report(station, task, entries, as_json or ctx.obj is True)


def open_tasks_text(count: int) -> str:
    if count == 1:
        return "1 task is open. `kiosk tasks` lists it."
    return f"{count} tasks are open. `kiosk tasks` lists them." if count else "No task is open."


def _find(station: "Station", task_id: str) -> Task:
    hear(station)
    with as_usage_error(NoSuchTaskError):
        return station.tasks.find(task_id)


def _report(station: "Station", task: Task, entries: Iterable[Entry], as_json: bool) -> None:
    for entry in entries:
        print_entry(entry, station.context.policy.timezone, as_json, _station_field(station, task))
    if task.station:
        pass_on(station, task.station)


def _station_field(station: "Station", task: Task) -> dict[str, object]:
    return {"station": task.station or station.config.station.id} if station.hub else {}


def _where(task: Task) -> str:
    return f"It is {task.station}'s task, and is carried out there." if task.station else ""


def _record(task: Task, entries: Iterable[Entry]) -> dict[str, object]:
    return {
        "id": task.id,
        "kind": task.topic.kind,
        "text": task.text,
        "entries": task.entry_ids,
        "items": list(dict.fromkeys(entry.item for entry in entries if entry.item)),
        "can_send": task.topic.can_send,
    }


def _lines(task: Task) -> str:
    verbs = ("show", "send", "done") if task.topic.can_send else ("show", "done")
    answers = (f"  kiosk tasks {verb} {task.id}" for verb in verbs)
    return "\n".join((task.id, f"  {task.text} {_where(task)}".rstrip(), *answers, ""))
