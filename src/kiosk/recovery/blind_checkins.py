"""Names the check-ins that went unchecked while a look-up that works was failing for a moment."""

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.ports.connections import LookUp
from kiosk.circulation.ports.context import Context
from kiosk.recovery.connection_health import MonitoredConnection

# After longer than this, the look-up was broken, and its own alert has told staff what that means.
_A_MOMENT_SECONDS = 600
_MOST_NAMED = 20


class BlindCheckins:
    def __init__(self, context: Context, connection: MonitoredConnection) -> None:
        self._context = context
        self._connection = connection
        self._ids: list[int] = []
        self._since = 0.0

    def note(self, entry: Entry) -> None:
        """Takes each entry that replay has moved on."""
        now = self._context.time.uptime_seconds()
        is_unchecked = entry.action is Action.CHECKIN and entry.applied and entry.before is None
        if not (is_unchecked or self._ids):
            return
        if self._connection.is_broken(LookUp.ITEM):
            self._since = self._since if self._ids else now
            self._ids += [entry.id] if is_unchecked and len(self._ids) < _MOST_NAMED else []
            return
        if self._ids and now - self._since < _A_MOMENT_SECONDS:
            more = " and later ones" if len(self._ids) == _MOST_NAMED else ""
            self._context.alerts.post(
                self._connection.alert_key(f"look-up:unchecked:{self._ids[0]}"),
                "The item look-up failed for a moment, so some check-ins were replayed unchecked. "
                f"See that they ended no newer loan: entry {', '.join(map(str, self._ids))}{more}.",
            )
        self._ids = []
