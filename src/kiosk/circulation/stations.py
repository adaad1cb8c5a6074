"""What staff can do about any station of the hub, and a patron's call for help."""

from kiosk.circulation.model.stations import (
    ADOPTABLE_AFTER,
    HELP_ALERT,
    Request,
    RequestKind,
    StationView,
)
from kiosk.circulation.ports.context import Context
from kiosk.circulation.ports.hub import Hub, HubError
from kiosk.circulation.ports.journal import Switch
from kiosk.circulation.ports.staff import StaffLog
from kiosk.circulation.review import Review, ReviewError


class NoSuchStationError(ReviewError):
    pass


class Stations:
    """Only `adopt` and `remove` wait for the hub. What cannot be done raises `ReviewError`."""

    def __init__(self, context: Context, hub: Hub, review: Review, log: StaffLog) -> None:
        self._alerts = context.alerts
        self._hub = hub
        self._review = review
        self._log = log

    def all(self) -> list[StationView]:
        """As last heard. This one comes first."""
        return self._hub.stations()

    def find(self, name: str) -> StationView:
        for station in self.all():
            if station.name == name:
                return station
        raise NoSuchStationError(f"The hub has no station {name[:80]}.")

    def turn(self, name: str, switch: Switch, on: bool, staff: str) -> None:
        if self.find(name).is_here:
            self._review.turn(switch, on, staff)
            return
        kind = RequestKind.SWITCH_ON if on else RequestKind.SWITCH_OFF
        self._hub.ask(name, Request(kind, switch.value, staff))
        self._log.record(staff, f"turned {switch.value} {'on' if on else 'off'} at {name}")

    def dismiss_alert(self, name: str, key: str, staff: str) -> None:
        """With `HELP_ALERT`, this answers a call for help."""
        if self.find(name).is_here:
            self._review.dismiss_alert(key, staff)
            return
        self._hub.ask(name, Request(RequestKind.DISMISS_ALERT, key, staff))
        self._log.record(staff, f"dismissed the alert {key} at {name}")

    def adopt(self, name: str, staff: str, is_switched_off: bool = False) -> int:
        """Gives how many entries it took. Staff's word that it is off spares them the wait."""
        seconds = 0.0 if is_switched_off else ADOPTABLE_AFTER.total_seconds()
        try:
            count = self._hub.adopt(name, seconds)
        except HubError as error:
            raise ReviewError(str(error)) from error
        self._log.record(staff, f"adopted {count} entries of {name}")
        return count

    def remove(self, name: str, staff: str) -> None:
        """For a station that is gone for good. Nobody waits for it again, and its id is free."""
        try:
            self._hub.remove(name)
        except HubError as error:
            raise ReviewError(str(error)) from error
        self._log.record(staff, f"removed the station {name}")

    def call_for_help(self) -> None:
        self._alerts.post(HELP_ALERT, "A patron has called for help.")

    def cancel_call(self) -> None:
        self._alerts.clear(HELP_ALERT)

    def is_calling(self) -> bool:
        """Until staff answer, or the patron cancels."""
        return self._alerts.is_posted(HELP_ALERT)
