"""Names the returns that went unchecked while a look-up that works was failing for a moment."""

from kiosk.circulation.context import Context
from kiosk.circulation.entries import Entry
from kiosk.circulation.events import Action
from kiosk.circulation.libraries import LookUp
from kiosk.recovery.health import Connection

# After longer than this, the look-up was broken, and its own alert has told staff what that means.
_A_MOMENT_SECONDS = 600
_MOST_NAMED = 20


class UncheckedReturns:
    def __init__(self, context: Context, line: Connection) -> None:
        self._context = context
        self._line = line
        self._ids: list[int] = []
        self._since = 0.0

    def note(self, entry: Entry) -> None:
        """Takes each entry that replay has moved on."""
        now = self._context.time.uptime_seconds()
        is_unchecked = entry.action is Action.CHECKIN and entry.applied and entry.before is None
        if not (is_unchecked or self._ids):
            return
        if self._line.is_broken(LookUp.ITEM):
            self._since = self._since if self._ids else now
            self._ids += [entry.id] if is_unchecked and len(self._ids) < _MOST_NAMED else []
            return
        if self._ids and now - self._since < _A_MOMENT_SECONDS:
            more = " and later ones" if len(self._ids) == _MOST_NAMED else ""
            self._context.alerts.post(
                self._line.alert_key(f"look-up:unchecked:{self._ids[0]}"),
                "The item look-up failed for a moment, so some returns were replayed unchecked. "
                f"See that they ended no newer loan: entry {', '.join(map(str, self._ids))}{more}.",
            )
        self._ids = []
