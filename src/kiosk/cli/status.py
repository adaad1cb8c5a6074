"""How the station stands."""

from datetime import datetime
from typing import TYPE_CHECKING
from zoneinfo import ZoneInfo

import typer

from kiosk.cli.options import JsonFlag, open_station
from kiosk.cli.stdio import emit, iso, say, without_blanks
from kiosk.cli.tasks import open_tasks_text

if TYPE_CHECKING:
    from kiosk.station.status import Status


def status(ctx: typer.Context, as_json: JsonFlag = False) -> None:
    """Try the connection, and show the counts, the oldest waiting entry and the alerts."""
    with open_station(ctx) as station:
        station.probe()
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
    }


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
