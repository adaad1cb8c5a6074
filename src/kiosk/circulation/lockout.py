"""Locks a card or a staff name for a while after repeated wrong tries."""

from datetime import timedelta

from kiosk.circulation.ports.clock import Time
from kiosk.circulation.ports.patron_cards import TryCounts, WrongTries


class TriesInMemory:
    def __init__(self) -> None:
        self._tries: dict[str, WrongTries | None] = {}

    def wrong_tries(self, name: str) -> WrongTries | None:
        return self._tries.get(name)

    def set_wrong_tries(self, name: str, tries: WrongTries | None) -> None:
        self._tries[name] = tries


class Lockout:
    def __init__(self, counts: TryCounts, time: Time, tries: int, lock_minutes: int) -> None:
        self._counts = counts
        self._time = time
        self._tries = tries
        self._lock = timedelta(minutes=lock_minutes)

    def is_locked(self, name: str) -> bool:
        return self._recent(name) >= self._tries

    def tries_left(self, name: str) -> int:
        return max(0, self._tries - self._recent(name))

    def time_left(self, name: str) -> timedelta:
        """Zero unless it is locked."""
        tries = self._counts.wrong_tries(name)
        if not (tries and self.is_locked(name)):
            return timedelta()
        return tries.last_at + self._lock - self._time.now()

    def count_wrong_try(self, name: str) -> None:
        self._counts.set_wrong_tries(name, WrongTries(self._recent(name) + 1, self._time.now()))

    def reset(self, name: str) -> None:
        if self._counts.wrong_tries(name):
            self._counts.set_wrong_tries(name, None)

    def _recent(self, name: str) -> int:
        tries = self._counts.wrong_tries(name)
        # In either direction, so that a clock set far back cannot lock anyone out for years.
        return tries.count if tries and abs(self._time.now() - tries.last_at) < self._lock else 0
