"""A machine whose wall clock can be wrong, and which can reboot."""

from datetime import UTC, datetime

MONDAY_MORNING = datetime(2027, 3, 1, 15, 0, 7, tzinfo=UTC)


class FakeClock:
    def __init__(self, start=MONDAY_MORNING):
        self.true_seconds = start.timestamp()
        self.error_seconds = 0.0
        self._boots = 0
        self.reboot()

    def reboot(self):
        self._boots += 1
        self.boot = f"boot-{self._boots}"
        self._booted_at = self.true_seconds

    def advance(self, seconds):
        self.true_seconds += seconds

    def set_wall(self, moment):
        self.error_seconds = moment.timestamp() - self.true_seconds

    def true_time(self):
        return datetime.fromtimestamp(self.true_seconds, UTC)

    def wall_seconds(self):
        return self.true_seconds + self.error_seconds

    def uptime_seconds(self):
        return self.true_seconds - self._booted_at
