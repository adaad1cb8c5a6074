"""What a running station does for one library without being asked."""

from collections.abc import Callable, Iterator

from kiosk.circulation.context import Context
from kiosk.circulation.entries import Entry
from kiosk.recovery.health import Connection
from kiosk.recovery.replay import Replay
from kiosk.recovery.stuck import has_stuck_alert, review_stuck

_WATCH_EVERY_SECONDS = 900


class Upkeep:
    def __init__(self, context: Context, line: Connection) -> None:
        self._context = context
        self._time = context.time
        self._journal = context.journal
        self._line = line
        self._replay = Replay(context, line)
        self._next_watch = float("-inf")
        # A lone library is named by the config, so only a consortium needs to ask.
        self._wants_description = len(context.libraries) > 1

    def check_line(self) -> bool:
        """Probes if that is due, and says whether there is any point in replaying."""
        line = self._line
        if line.switched_off:
            return False
        if line.probe_is_due:
            line.probe()
        if line.reachable and self._wants_description:
            self._wants_description = False
            line.describe()
        return bool(line.reachable)

    def has_work(self) -> bool:
        is_waiting = self._journal.has_waiting() or has_stuck_alert(self._context, self._line)
        return is_waiting or self._watch_is_due()

    def catch_up(self, interrupted: Callable[[], bool]) -> Iterator[Entry]:
        """Replays and watches until interrupted, and gives each entry that changed."""
        yield from self._replay.run(interrupted)
        if self._line.reachable and not interrupted():
            review_stuck(self._context, self._line)
        if self._watch_is_due():
            yield from self._replay.watch(interrupted)
            if self._line.reachable and not interrupted():
                self._next_watch = self._time.uptime_seconds() + _WATCH_EVERY_SECONDS

    def _watch_is_due(self) -> bool:
        return self._time.uptime_seconds() >= self._next_watch
