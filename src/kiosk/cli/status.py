"""How the station stands."""

from collections.abc import Callable, Iterator
from datetime import datetime
from typing import TYPE_CHECKING
from zoneinfo import ZoneInfo

import typer

from kiosk.cli.hub_news import PATIENCE_SECONDS, TOO_SLOW
from kiosk.cli.options import JsonFlag, open_station
from kiosk.cli.stdio import emit, iso, say, without_blanks
from kiosk.cli.tasks import open_tasks_text

if TYPE_CHECKING:
    from kiosk.station.status import HubStatus, Status


def status(ctx: typer.Context, as_json: JsonFlag = False) -> None:
    """Try the connection, and show the counts, the oldest waiting entry and the alerts."""
    with open_station(ctx) as station:
        station.probe()
        if station.hub:
            station.hub.exchange_within(PATIENCE_SECONDS)
        station.review_old_folders()
        standing, zone = station.status(), station.context.policy.timezone
        if as_json:
            emit(_record(standing, zone))
        else:
            say("\n".join(_lines(standing, zone)))


def _word(online: bool) -> str:
    return "online" if online else "offline"


def _record(status: "Status", zone: ZoneInfo) -> dict[str, object]:
    oldest, blocked = status.counts.oldest_waiting, status.block_list
    libraries = [
        {
            "agency": library.agency,
            "connection": _word(library.online),
            "detail": library.detail or None,
            "pin_check_proved": library.pin_check_proved,
        }
        for library in status.libraries
    ]
    return {
        "station": status.station,
        "connection": _word(status.libraries[0].online),
        "in_service": not (status.out_of_service or status.disk_failing),
        "libraries": list(map(without_blanks, libraries)),
        "counts": status.counts.by_state,
        "tasks": status.tasks,
        "oldest_waiting": oldest and iso(oldest, zone),
        "block_list_loaded_at": blocked and iso(blocked.loaded_at, zone),
        "catalogue_items": status.catalogue.items if status.catalogue else 0,
        "catalogue_loaded_at": status.catalogue and iso(status.catalogue.loaded_at, zone),
        "alerts": [alert.text for alert in status.alerts],
        **({"hub": _hub_record(status.hub, zone)} if status.hub else {}),
    }


def _hub_record(hub: "HubStatus", zone: ZoneInfo) -> dict[str, object]:
    error = hub.clock_error_seconds
    return {
        "in_reach": bool(hub.in_reach),
        "refused": hub.is_refused,
        "detail": None if hub.in_reach else hub.fault or TOO_SLOW,
        "last_exchange": hub.last_exchange and iso(hub.last_exchange, zone),
        "unpublished": hub.unpublished,
        "waiting_for": hub.waiting_for,
        "passed_over": hub.passed_over,
        "clock_error_seconds": None if error is None else round(error, 3),
    }


def _hub_lines(hub: "HubStatus", local: Callable[[datetime], str]) -> Iterator[str]:
    if hub.in_reach:
        yield "Hub: in reach. `kiosk stations` lists its stations."
    else:
        standing = "refuses this station" if hub.is_refused else "out of reach"
        yield f"Hub: {standing}. {hub.fault or TOO_SLOW}"
        if hub.last_exchange:
            yield f"  Last exchange: {local(hub.last_exchange)}"
    if hub.unpublished:
        yield f"  Not shared yet: {hub.unpublished}"
    if hub.waiting_for:
        yield f"  Replay waits for: {', '.join(hub.waiting_for)}"
    if hub.passed_over:
        yield f"  Replay went on without: {', '.join(hub.passed_over)}"


def _lines(status: "Status", zone: ZoneInfo) -> list[str]:
    def local(moment: datetime) -> str:
        return f"{moment.astimezone(zone):%Y-%m-%d %H:%M}"

    lines = [f"Station {status.station}"]
    if status.out_of_service or status.disk_failing:
        lines.append(f"Out of service: {'the disk fails' if status.disk_failing else 'by staff'}")
    for library in status.libraries:
        lines.append(f"{library.name}: {_word(library.online)}. {library.detail}".rstrip())
        if library.pin_check_proved is False:
            lines.append(
                "  Its PIN check is not proved. Run `kiosk doctor --card CARD --pin-stdin`."
            )
    if status.hub:
        lines += _hub_lines(status.hub, local)
    lines.append(", ".join(f"{count} {state}" for state, count in status.counts.by_state.items()))
    lines.append(open_tasks_text(status.tasks))
    if status.counts.oldest_waiting:
        lines.append(f"Oldest waiting: {local(status.counts.oldest_waiting)}")
    if blocked := status.block_list:
        lines.append(f"Block list: {blocked.cards} cards, loaded {local(blocked.loaded_at)}")
    if listed := status.catalogue:
        lines.append(f"Catalogue: {listed.items} items, loaded {local(listed.loaded_at)}")
    lines += [f"Alert since {local(alert.since)}: {alert.text}" for alert in status.alerts]
    return lines
