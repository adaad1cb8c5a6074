"""With a hub, `sync` publishes first, as it goes, and when nothing more can move."""

import time
from collections.abc import Callable
from contextlib import suppress

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.ports.hub import HubError
from kiosk.circulation.ports.journal import StorageError
from kiosk.station.hub_link import HubLink

_TICK_SECONDS = 0.5
# A running station is heard from within a heartbeat. A silent one is not waited for here.
_LINGER_SECONDS = 7.0
_POLL_SECONDS = 0.25


class HubSync:
    """Making one publishes."""

    def __init__(self, hub: HubLink, report: Callable[[Entry], None]) -> None:
        self._hub = hub
        self._report = report
        self._works = False
        self._has_moved = False
        hub.is_syncing = True
        self._exchange()
        self._told_at = self._moved_at = time.monotonic()

    def report(self, entry: Entry) -> None:
        self._report(entry)
        self._has_moved, self._moved_at = True, time.monotonic()
        if self._works and self._moved_at - self._told_at >= _TICK_SECONDS:
            self._exchange(is_thorough=False)

    def goes_on(self) -> bool:
        has_moved, self._has_moved = self._has_moved, False
        if not (self._works and (has_moved or self._lingers())):
            return False
        self._exchange(is_thorough=False)
        return self._works and self._hub.is_holding_up_replay()

    def _lingers(self) -> bool:
        is_over = time.monotonic() - self._moved_at > _LINGER_SECONDS
        if is_over or not self._hub.waits_for_running_station():
            return False
        time.sleep(_POLL_SECONDS)
        return True

    def _exchange(self, is_thorough: bool = True) -> None:
        self._works = False
        # Its status has the cause.
        with suppress(HubError, StorageError):
            self._hub.exchange(is_thorough)
            self._works = True
        self._told_at = time.monotonic()
