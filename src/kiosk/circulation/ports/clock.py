"""The port through which the rules learn the time."""

from datetime import datetime
from typing import Protocol

from kiosk.circulation.model.timestamps import Stamp


class Time(Protocol):
    def now(self) -> datetime: ...

    def stamp(self) -> Stamp: ...

    def uptime_seconds(self) -> float: ...

    def seconds_since(self, stamp: Stamp) -> float:
        """Never more than has really passed, whatever the wall clock did."""

    def corrected(self, stamp: Stamp) -> Stamp:
        """The best that is now known of that moment. Never in the future."""
