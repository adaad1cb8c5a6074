"""The Stations page: the hub, each of its stations, and what staff can do about the chosen one."""

from collections.abc import Callable
from datetime import timedelta
from typing import TypeVar

from PySide6.QtCore import QObject, Signal, Slot

from kiosk.circulation.model.stations import ADOPTABLE_AFTER, Standing, StationView
from kiosk.circulation.ports.journal import Switch
from kiosk.circulation.review import ReviewError
from kiosk.circulation.stations import Stations
from kiosk.gui.common.binding import constant, derived, provide, qml_type, state
from kiosk.gui.common.rows import Row
from kiosk.gui.common.worker import Worker
from kiosk.gui.staff.hub_watch import HubWatch
from kiosk.gui.staff.labels import entries_count, isolated, span
from kiosk.gui.staff.listing import Listing
from kiosk.gui.staff.prompt import Ask
from kiosk.gui.staff.shift import Page, StaffShift
from kiosk.gui.staff.station_view import (
    alert_row,
    can_adopt,
    hub_note,
    is_absent,
    station_details,
    station_row,
)
from kiosk.gui.staff.status import StaffStatus

T = TypeVar("T")


@qml_type
class StaffStations(QObject):
    changed = Signal()

    is_offered = constant(bool)
    hub: dict[str, str] = state({}, changed)
    # The place of the station that is shown in full, or -1.
    cursor = state(-1, changed)
    details: dict[str, object] = state({}, changed)
    rows = constant(Listing)
    alerts = constant(Listing)
    # How many are in trouble, counting the hub itself.
    troubled = state(0, changed)

    def __init__(self, shift: StaffShift, status: StaffStatus, watch: HubWatch) -> None:
        super().__init__()
        self._shift = shift
        self._status = status
        self._watch = watch
        self._current: StationView | None = None
        # Adopting and removing wait for the hub, which nothing else must wait behind.
        self.worker = Worker("hub jobs")
        provide(self, is_offered=bool(shift.station.hub), rows=Listing(), alerts=Listing())
        watch.refreshed.connect(self._show)
        shift.moved.connect(self._show)

    @derived(dict, changed)
    def can(self) -> dict[str, bool]:
        station = self._current
        return {
            "wait_for_hub": not self.worker.unfinished,
            "ask": self._addressee() is not None,
            "put_back": bool(station and station.health.out_of_service),
            "adopt": bool(station and can_adopt(station)),
            "remove": bool(station and is_absent(station)),
        }

    @Slot(int)
    def point_at(self, place: int) -> None:
        stations, local = self._watch.stations, self._shift.policy.local
        place = min(max(place, 0), len(stations) - 1)
        self._current = station = stations[place] if stations else None
        self.cursor = place
        self.details = station_details(station, self._watch.now) if station else {}
        alerts = station.health.alerts if station else ()
        self.alerts.put({alert.key: alert_row(alert, local(alert.since)) for alert in alerts})
        self.changed.emit()

    @Slot(bool)
    def turn_out_of_service(self, on: bool) -> None:
        if station := self._addressee():
            staff, what = self._shift.name, "go out of service" if on else "go back into service"
            self._act(
                lambda all_: all_.turn(station.name, Switch.OUT_OF_SERVICE, on, staff),
                lambda _: self._asked(station, what),
            )

    @Slot(str)
    def dismiss(self, key: str) -> None:
        if station := self._addressee():
            staff = self._shift.name
            self._act(
                lambda all_: all_.dismiss_alert(station.name, key, staff),
                lambda _: self._asked(station, "dismiss that alert"),
            )

    @Slot()
    def adopt(self) -> None:
        station, staff = self._current, self._shift.name
        if station is None:
            return
        name = isolated(station.name)
        silence = self._watch.now - station.last_seen if station.last_seen else timedelta(0)
        is_early = silence < ADOPTABLE_AFTER

        def adopted(count: int) -> None:
            self._shift.tell(f"Adopted {entries_count(count)} of {name}.", "good")

        def go() -> None:
            self._wait_for_hub(lambda all_: all_.adopt(station.name, staff, is_early), adopted)

        text = (
            f"This station takes over {entries_count(station.backlog)} of {name}, which will not "
            "send them if it comes back. Each is looked up in the library system before it is "
            "sent, and what cannot be shown either way goes to staff as a task."
        )
        if is_early:
            text += (
                f"\n\nIt was heard from {span(silence)} ago. If it is still running, and "
                "only cut off from the hub, both may send the same entry. Go and look first."
            )
        choice = "It is switched off: adopt" if is_early else "Adopt"
        self._shift.prompt.ask(Ask("Adopt its backlog?", text, {choice: go}, risky=True))

    @Slot()
    def remove(self) -> None:
        station, staff = self._current, self._shift.name
        if station is None:
            return
        name = isolated(station.name)
        if station.backlog:
            backlog = entries_count(station.backlog)
            self._shift.tell(f"{name} has a backlog of {backlog}. Adopt that first.", "warn")
            return

        def go() -> None:
            self._wait_for_hub(
                lambda all_: all_.remove(station.name, staff),
                lambda _: self._shift.tell(f"Removed {name}.", "good"),
            )

        text = (
            f"Do this only if {name} is gone for good. The hub forgets it, no station waits for "
            "it again, and its id is free for another."
        )
        self._shift.prompt.ask(Ask("Remove this station?", text, {"Remove": go}, risky=True))

    def _addressee(self) -> StationView | None:
        """A request goes by name, and one to this station's name would never reach its double."""
        station, own_name = self._current, self._shift.station.config.station.id
        return station if station and (station.is_here or station.name != own_name) else None

    def _asked(self, station: StationView, what: str) -> None:
        if station.is_here:
            return
        asked = f"Asked {isolated(station.name)} to {what}."
        if not self._watch.is_in_reach:
            self._shift.tell(f"{asked} It will hear when the hub is back.", "warn")
        elif station.standing is not Standing.RUNNING:
            self._shift.tell(f"{asked} It will hear when it is back.", "warn")
        else:
            self._shift.tell(asked, "good")

    def _wait_for_hub(self, act: Callable[[Stations], T], then: Callable[[T], object]) -> None:
        self._act(act, then, self.worker)
        self._shift.tell("Waiting for the hub…")
        self.changed.emit()

    def _act(
        self,
        act: Callable[[Stations], T],
        then: Callable[[T], object],
        worker: Worker | None = None,
    ) -> None:
        shift, stations = self._shift, self._shift.station.stations
        assert stations

        def work() -> T | ReviewError:
            try:
                return act(stations)
            except ReviewError as error:
                return error

        def report(outcome: T | ReviewError) -> None:
            if isinstance(outcome, ReviewError):
                shift.tell(str(outcome), "bad")
            else:
                then(outcome)
            self._watch.check()
            self._status.check()

        shift.run(work, report, worker or shift.services.hub)

    @Slot()
    def _show(self) -> None:
        watch = self._watch
        if watch.hub is None:
            return
        # Health has this station's own troubles.
        others = (one for one in watch.stations if not one.is_here)
        in_trouble = sum(
            one.standing is Standing.SILENT or one.health.disk_failing for one in others
        )
        self.troubled = 1 if watch.hub.in_reach is False else in_trouble
        if self._shift.page != Page.STATIONS:
            return
        self.hub = hub_note(watch.hub, watch.now)
        chosen = self.rows.keys[self.cursor] if self._current else None
        rows: dict[str, Row] = {}
        for place, station in enumerate(watch.stations):
            # Two have one name while the hub refuses this one for it.
            key = f"{station.name}\n{place}" if station.name in rows else station.name
            rows[key] = station_row(station, watch.now)
        self.rows.put(rows)
        self.point_at(self.rows.keys.index(chosen) if chosen in rows else self.cursor)
