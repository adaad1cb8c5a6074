"""This machine's wall clock and uptime."""

import sys
import time
from pathlib import Path

_BOOT_ID = Path("/proc/sys/kernel/random/boot_id")


class MachineClock:
    def __init__(self) -> None:
        try:
            self.boot = _BOOT_ID.read_text().strip()
        except OSError:
            # The minute at which the machine started. A wrong clock makes it seem a new boot.
            self.boot = str(round((self.wall_seconds() - self.uptime_seconds()) / 60))

    def wall_seconds(self) -> float:
        return time.time()

    def uptime_seconds(self) -> float:
        if sys.platform == "linux":
            # Unlike the monotonic clock, this one goes on while a laptop sleeps.
            return time.clock_gettime(time.CLOCK_BOOTTIME)
        return time.monotonic()
