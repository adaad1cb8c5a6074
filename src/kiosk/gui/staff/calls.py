"""Patrons' calls for help. They name only a kiosk, so a locked staff station shows them too."""

from datetime import datetime, timedelta
from functools import partial

from PySide6.QtCore import QObject, Signal, Slot

from kiosk.circulation.model.stations import HELP_ALERT, Standing
from kiosk.devices.sound.sounds import Sound
from kiosk.gui.common.binding import qml_type, state
from kiosk.gui.common.help_calls import LONGEST_CALL
from kiosk.gui.staff.hub_watch import HubWatch
from kiosk.gui.staff.labels import isolated, sentences, span
from kiosk.gui.staff.shift import StaffShift

_NOBODY = "staff (not signed in)"
_MOST_NAMED = 3
# A call's time is worked out from two clocks at each look, and so may move a little.
_SAME_CALL = timedelta(seconds=1)


@qml_type
class StaffCalls(QObject):
    changed = Signal()

    # Of the call that has waited longest, which is the one that is answered. Empty if none.
    text = state("", changed)

    def __init__(self, shift: StaffShift, watch: HubWatch) -> None:
        super().__init__()
        self._shift = shift
        self._watch = watch
        # When each station called, the longest wait first.
        self._calls: dict[str, datetime] = {}
        watch.refreshed.connect(self._follow)
        shift.moved.connect(self._follow)
        shift.ended.connect(self._follow)

    @Slot()
    def answer(self) -> None:
        shift, stations = self._shift, self._shift.station.stations
        if not (self._calls and stations):
            return
        name = next(iter(self._calls))

        def answered(_: object) -> None:
            self._watch.check()
            if self._watch.is_in_reach:
                shift.tell(f"The patron at {isolated(name)} is told that you are coming.")
            else:
                shift.tell(f"The hub is out of reach, so {isolated(name)} is not told.", "warn")

        work = partial(stations.dismiss_alert, name, HELP_ALERT, shift.name or _NOBODY)
        shift.run(work, answered, shift.services.hub)

    @Slot()
    def _follow(self) -> None:
        shift, before = self._shift, self._calls
        # Anybody can reach the sign-in of a patrons' kiosk.
        is_staff = bool(shift.name) or shift.services.config.station.role == "staff"
        now, calls = self._watch.now, []
        for station in self._watch.stations if is_staff else ():
            since = station.health.help_since
            # A kiosk that died while calling cannot end its call.
            if since and station.standing is not Standing.CLOSED and now - since < LONGEST_CALL:
                calls.append((since, station.name))
        self._calls = {name: since for since, name in sorted(calls)}
        if any(not _is_same(since, before.get(name)) for name, since in self._calls.items()):
            shift.services.play(Sound.WARNING)
        self.text = self._describe(now) if calls else ""

    def _describe(self, now: datetime) -> str:
        (first, since), *others = self._calls.items()
        names = ", ".join(isolated(name) for name, _ in others[:_MOST_NAMED])
        more = f" and {len(others) - _MOST_NAMED} more" if len(others) > _MOST_NAMED else ""
        return sentences(
            f"A patron at {isolated(first)} called for help {span(now - since)} ago.",
            names and f"Also calling: {names}{more}.",
        )


def _is_same(since: datetime, other: datetime | None) -> bool:
    return other is not None and abs(since - other) < _SAME_CALL
