"""Whether a due date or a pickup date means a time of day, or only a day."""

from dataclasses import dataclass
from datetime import UTC, datetime, time, timedelta

_END_OF_DAY = time(23, 59, 59)
_END_OF_NIGHT = time(6)
_NOON = time(12)
# Some systems write "never" as the last year that they can.
_NEVER_YEAR = 9000


@dataclass(frozen=True, slots=True)
class Deadline:
    # In the station's zone. One that means only a day is at the end of that day.
    at: datetime
    has_time: bool

    @property
    def is_never(self) -> bool:
        return self.at.year >= _NEVER_YEAR

    def __str__(self) -> str:
        return f"{self.at:%Y-%m-%d %H:%M}" if self.has_time else f"{self.at:%Y-%m-%d}"


def deadline(moment: datetime, now: datetime) -> Deadline:
    """Give the moment as the library wrote it, and `now` in the station's zone."""
    local = moment.astimezone(now.tzinfo)
    if _is_edge_of_day(local):
        return _whole_day(local)
    is_night = local.time() < _END_OF_NIGHT
    # Every zone is a whole number of quarter hours from every other.
    is_an_end = local.minute % 15 == 14
    is_edge_elsewhere = (is_an_end and local.second == 59) or any(
        map(_is_edge_of_day, (moment, moment.astimezone(UTC)))
    )
    is_small_hour = is_night and (local.minute, local.second) == (0, 0)
    # A short loan may end at just such a time: midnight in UTC is 6 PM in Chicago.
    may_be_short = 0 <= (local.date() - now.date()).days <= 1
    if (is_edge_elsewhere and is_night) or (
        (is_edge_elsewhere or is_small_hour) and not may_be_short
    ):
        is_day_before = is_an_end and local.time() < _NOON
        return _whole_day(local - timedelta(days=is_day_before))
    return Deadline(local, has_time=True)


def _is_edge_of_day(moment: datetime) -> bool:
    clock = moment.hour, moment.minute
    return clock == (23, 59) or (clock == (0, 0) and moment.second == 0)


def _whole_day(local: datetime) -> Deadline:
    return Deadline(datetime.combine(local.date(), _END_OF_DAY, local.tzinfo), has_time=False)
