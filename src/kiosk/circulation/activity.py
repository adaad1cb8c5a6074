"""Whether a person is being served, so that replay can keep out of their way."""

from threading import Lock

from kiosk.circulation.ports.clock import Time

# Long enough to span the gap between two scans.
_QUIET_AFTER_SECONDS = 2.0


class Activity:
    def __init__(self, time: Time) -> None:
        self._time = time
        self._lock = Lock()
        self._calls = 0
        self._quiet_from = float("-inf")

    def __enter__(self) -> None:
        with self._lock:
            self._calls += 1

    def __exit__(self, *exception: object) -> None:
        with self._lock:
            self._calls -= 1
            self._quiet_from = self._time.uptime_seconds() + _QUIET_AFTER_SECONDS

    @property
    def busy(self) -> bool:
        return self._calls > 0 or self._time.uptime_seconds() < self._quiet_from
