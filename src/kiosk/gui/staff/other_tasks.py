"""How many tasks the hub's other stations have, for a count that is read often."""

import time
from contextlib import suppress

from kiosk.circulation.ports.hub import Hub
from kiosk.circulation.ports.journal import StorageError

# Counting unseals every entry of theirs that is in a task, so a slow count is repeated less often.
_REST_PER_SECOND_SPENT = 10
_QUICK_SECONDS = 0.05


class OtherTasks:
    """Their own reports would also count what has been answered or adopted since."""

    def __init__(self, hub: Hub | None) -> None:
        self._hub = hub
        self._count = 0
        self._rests_until = 0.0

    def count(self) -> int:
        """Call it on one worker."""
        began = time.monotonic()
        if self._hub and began >= self._rests_until:
            # This station's own count must show even if its copy of the hub cannot be read.
            with suppress(StorageError):
                self._count = len({(name, one.topic_key) for name, one in self._hub.task_members()})
            if (spent := time.monotonic() - began) > _QUICK_SECONDS:
                self._rests_until = began + spent * _REST_PER_SECOND_SPENT
        return self._count
