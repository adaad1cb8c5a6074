"""How the hub and one of its stations read on the Stations page."""

from datetime import datetime

from kiosk.circulation.model.states import State
from kiosk.circulation.model.stations import HELP_ALERT, Notice, Standing, StationView
from kiosk.gui.common.rows import Row, RowAction, Tone
from kiosk.gui.staff.labels import count_of, entries_count, isolated, joined, sentences, span
from kiosk.station.status import HubStatus

_STANDINGS: dict[Standing, Tone] = {
    Standing.RUNNING: "good",
    Standing.CLOSED: "plain",
    Standing.SILENT: "warn",
}
_MOST_NAMED = 3
_CLOCK_ERROR_SECONDS = 60
_DISMISS = (RowAction("dismiss", "Dismiss"),)
_ANSWER = (RowAction("dismiss", "Answer"),)


def hub_note(hub: HubStatus, now: datetime) -> dict[str, str]:
    error = hub.clock_error_seconds or 0
    concerns = sentences(
        _names("Replay waits for", hub.waiting_for),
        _names("Replay went on without", hub.passed_over),
        f"This station's clock is {abs(error):,.0f} s {'ahead of' if error > 0 else 'behind'} "
        "the hub's."
        if abs(error) >= _CLOCK_ERROR_SECONDS
        else "",
    )
    if hub.in_reach is None:
        return {"text": "Trying the hub…", "tone": "plain", "detail": concerns}
    if hub.in_reach:
        tone = "warn" if concerns else "good"
        return {"text": "The hub is in reach.", "tone": tone, "detail": concerns}
    last = hub.last_exchange
    heard = f"The others are as last heard, {span(now - last)} ago." if last else ""
    unshared = f"Not shared yet: {hub.unpublished:,}." if hub.unpublished else ""
    return {
        "text": "The hub refuses this station." if hub.is_refused else "The hub is out of reach.",
        "tone": "bad" if hub.is_refused else "warn",
        "detail": sentences(hub.fault, heard, unshared, concerns),
    }


def station_row(station: StationView, now: datetime) -> Row:
    health = station.health
    waiting = _waiting(station)
    facts = joined(
        f"{waiting:,} waiting" if waiting else "",
        count_of(health.tasks, "task") if health.tasks else "",
        count_of(len(health.alerts), "alert") if health.alerts else "",
    )
    standing = station.standing.capitalize()
    if station.standing is Standing.SILENT and station.last_seen:
        standing += f" for {span(now - station.last_seen)}"
    is_running = station.standing is Standing.RUNNING
    status = joined(
        standing,
        "calling for help" if is_running and health.help_since else "",
        "disk failing" if health.disk_failing else "",
        "out of service" if health.out_of_service else "",
        "offline" if is_running and (health.online is False or health.working_offline) else "",
    )
    icon, tone = _mark(station)
    return Row(station.name, status, icon, tone, facts, "This one" if station.is_here else "")


def station_details(station: StationView, now: datetime) -> dict[str, object]:
    health, counts = station.health, station.health.counts
    if health.working_offline:
        library = "Working offline, by staff's choice"
    else:
        library = {True: "Online", False: "Offline", None: "Not tried yet"}[health.online]
    if health.disk_failing:
        service = "Out of service: its disk is failing"
    else:
        service = "Out of service" if health.out_of_service else "In service"
    entries = (
        f"{counts.get(State.QUEUED, 0):,} queued",
        f"{counts.get(State.UNSURE, 0):,} unsure",
        f"{counts.get(State.ATTENTION, 0):,} needing attention",
    )
    asked = station.requests_waiting
    facts = {
        "Last seen": f"{span(now - station.last_seen)} ago".capitalize()
        if station.last_seen
        else "Not yet",
        "Patrons": service,
        "Library": library,
        "Entries": joined(*entries),
        "Tasks": f"{health.tasks:,} open",
        "Backlog": f"{entries_count(station.backlog)} to adopt" if can_adopt(station) else "",
        "Requests": f"{asked:,} from staff, which it has yet to carry out" if asked else "",
    }
    return {
        "name": station.name,
        "standing": station.standing.capitalize(),
        "tone": _STANDINGS[station.standing],
        "facts": [{"label": label, "text": text} for label, text in facts.items() if text],
    }


def alert_row(alert: Notice, since: str) -> Row:
    if alert.key == HELP_ALERT:
        return Row(f"Since {since}", "", "bell", "warn", alert.text, actions=_ANSWER)
    return Row(f"Since {since}", "", "alert", "bad", alert.text, actions=_DISMISS)


def is_absent(station: StationView) -> bool:
    return not station.is_here and station.standing is not Standing.RUNNING


def can_adopt(station: StationView) -> bool:
    return is_absent(station) and station.backlog > 0


def _waiting(station: StationView) -> int:
    return sum(station.health.counts.get(state, 0) for state in (State.QUEUED, State.UNSURE))


def _mark(station: StationView) -> tuple[str, Tone]:
    health = station.health
    if health.disk_failing:
        return "alert", "bad"
    if station.standing is Standing.SILENT:
        return "question", "warn"
    if station.standing is Standing.CLOSED:
        return "power", "warn" if station.backlog else "plain"
    if health.help_since:
        return "bell", "warn"
    if health.out_of_service:
        return "lock", "warn"
    if health.online is False or health.working_offline:
        return "offline", "warn"
    return ("alert", "warn") if health.alerts else ("check", "good")


def _names(lead: str, names: tuple[str, ...]) -> str:
    more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    return f"{lead} {', '.join(map(isolated, names[:_MOST_NAMED]))}{more}." if names else ""
