"""What a running station does for one library without being asked."""

from collections.abc import Callable, Iterator

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.ports.context import Context
from kiosk.recovery.connection_health import MonitoredConnection
from kiosk.recovery.replay import LOOK_AGAIN_SECONDS, Replay
from kiosk.recovery.stuck_alert import has_stuck_alert, review_stuck


class AutoReplay:
    def __init__(self, context: Context, connection: MonitoredConnection) -> None:
        self._context = context
        self._time = context.time
        self._journal = context.journal
        self._connection = connection
        self._replay = Replay(context, connection)
        self._next_watch = float("-inf")
        # A lone library is named by the config, so only a consortium needs to ask.
        self._wants_description = len(context.libraries) > 1

    def check_connection(self) -> bool:
        """Probes if that is due, and says whether there is any point in replaying."""
        connection = self._connection
        if connection.switched_off:
            return False
        if connection.probe_is_due:
            connection.probe()
        if connection.reachable and self._wants_description:
            self._wants_description = False
            connection.describe()
        return bool(connection.reachable)

    def has_work(self) -> bool:
        is_waiting = self._journal.has_waiting() or has_stuck_alert(self._context, self._connection)
        return is_waiting or self._watch_is_due() or self._replay.news.is_pending

    def catch_up(self, interrupted: Callable[[], bool]) -> Iterator[Entry]:
        """Replays and watches until interrupted, and gives each entry that changed."""
        yield from self._replay.run(interrupted)
        if self._connection.reachable and not interrupted():
            review_stuck(self._context, self._connection)
        if self._watch_is_due():
            yield from self._replay.watch(interrupted)
            if self._connection.reachable and not interrupted():
                self._next_watch = self._time.uptime_seconds() + LOOK_AGAIN_SECONDS

    def _watch_is_due(self) -> bool:
        return self._time.uptime_seconds() >= self._next_watch
