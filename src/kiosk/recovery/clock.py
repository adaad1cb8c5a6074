"""The station's time: uptime, pinned to the calendar by the best evidence there is.

Uptime never jumps, so within one boot a single good reading corrects every event before it.
"""

import math
from dataclasses import replace
from datetime import UTC, datetime
from typing import Protocol

from kiosk.circulation.model.timestamps import Anchor, Source, Stamp
from kiosk.circulation.ports.alerts import Alerts

# No working clock shows a time before this program was written.
_EARLIEST = datetime(2026, 1, 1, tzinfo=UTC).timestamp()
# An HTTP date has whole seconds, so smaller differences are noise.
_NOISE_SECONDS = 2.0
_WORTH_CORRECTING_SECONDS = 5.0
_JUMP_SECONDS = 300.0
_DOUBT_AFTER_JUMP_SECONDS = 24 * 3600.0
# More doubt than a wrong time zone can cause has no useful size.
_LARGEST_SIZED_DOUBT_SECONDS = 14 * 3600.0
_ALERT = "clock"


class SystemClock(Protocol):
    @property
    def boot(self) -> str: ...

    def wall_seconds(self) -> float: ...

    def uptime_seconds(self) -> float: ...


class Anchors(Protocol):
    def anchor(self, boot: str) -> Anchor | None: ...

    def set_anchor(self, boot: str, anchor: Anchor) -> None:
        """Never raises: the time must be told on a full disk too."""

    def last_event_seconds(self) -> float | None:
        """The time of the last event that this station stamped."""


class Timekeeper:
    def __init__(self, system: SystemClock, anchors: Anchors, alerts: Alerts) -> None:
        self._system = system
        self._anchors = anchors
        self._alerts = alerts
        self._anchor = anchors.anchor(system.boot) or self._first_anchor()

    def now(self) -> datetime:
        return self.stamp().at

    def uptime_seconds(self) -> float:
        return self._system.uptime_seconds()

    def stamp(self) -> Stamp:
        anchor, uptime = self._current(), self._system.uptime_seconds()
        stamp = Stamp(_moment(anchor.epoch + uptime), self._system.boot, uptime)
        if anchor.source is Source.GUESS:
            return replace(stamp, doubtful=True)
        if uptime < anchor.doubt_until:
            return _in_doubt(stamp, anchor.jump_seconds or math.inf)
        return stamp

    def seconds_since(self, stamp: Stamp) -> float:
        uptime = self._system.uptime_seconds()
        if stamp.boot == self._system.boot and stamp.uptime_seconds <= uptime:
            return uptime - stamp.uptime_seconds
        # It was before this boot. The calendar only guards against a boot that is misjudged.
        by_calendar = (self.now() - stamp.at).total_seconds()
        return min(uptime, by_calendar) if by_calendar >= 0 else uptime

    def corrected(self, stamp: Stamp) -> Stamp:
        now = self.now()
        if stamp.boot is not None:
            stamp = self._reconsidered(stamp, stamp.boot)
        ahead_seconds = (stamp.at - now).total_seconds()
        if ahead_seconds <= 0 or self._is_better_known(stamp):
            return stamp
        is_noise = ahead_seconds <= _WORTH_CORRECTING_SECONDS
        return _in_doubt(replace(stamp, at=now), 0 if is_noise else ahead_seconds)

    @property
    def wall_error_seconds(self) -> float | None:
        """How far the machine's clock is ahead of the library's, once that has been seen."""
        if self._anchor.source is not Source.SERVER:
            return None
        return self._wall_epoch() - self._anchor.epoch

    def observe(self, server_time: datetime, round_trip_seconds: float) -> None:
        """Takes in the time on an answer that has just arrived."""
        if server_time.timestamp() < _EARLIEST:
            return
        epoch = server_time.timestamp() - self._system.uptime_seconds()
        noise = _NOISE_SECONDS + round_trip_seconds
        if self._anchor.source is Source.SERVER and abs(epoch - self._anchor.epoch) <= noise:
            return
        # Where the two agree, the wall clock is the finer reading.
        wall_epoch = self._wall_epoch()
        self._set(Anchor(wall_epoch if abs(epoch - wall_epoch) <= noise else epoch, Source.SERVER))

    def _is_better_known(self, stamp: Stamp) -> bool:
        """Whether the library vouched for that time, while only a wall clock speaks for now."""
        anchor = self._anchors.anchor(stamp.boot) if stamp.boot else None
        is_vouched = anchor is not None and anchor.source is Source.SERVER
        return is_vouched and self._anchor.source is not Source.SERVER

    def _reconsidered(self, stamp: Stamp, boot: str) -> Stamp:
        this_boot = boot == self._system.boot
        anchor = self._anchor if this_boot else self._anchors.anchor(boot)
        if anchor is None:
            return stamp
        by_anchor = anchor.epoch + stamp.uptime_seconds
        shift_seconds = abs(by_anchor - stamp.at.timestamp())
        if anchor.source is Source.SERVER or (
            stamp.doubtful and anchor.source is Source.WALL and not anchor.doubt_until
        ):
            at = _moment(by_anchor) if shift_seconds > _WORTH_CORRECTING_SECONDS else stamp.at
            stamp = replace(stamp, at=at, doubtful=False, doubt_seconds=0.0)
        if anchor.source is Source.SERVER:
            return stamp
        # Either the clock jumped later in that boot, or it is wrong now and so may have been then.
        error_seconds = 0.0 if this_boot else self.wall_error_seconds or 0.0
        if abs(error_seconds) > _LARGEST_SIZED_DOUBT_SECONDS:
            return replace(stamp, at=min(stamp.at, _moment(by_anchor)), doubtful=True)
        readings = (stamp.at.timestamp(), by_anchor, by_anchor - error_seconds)
        spread_seconds = max(readings) - min(readings)
        if spread_seconds <= _WORTH_CORRECTING_SECONDS:
            return stamp
        # The earliest is sent, since no patron is fined for that.
        return _in_doubt(replace(stamp, at=_moment(min(readings))), spread_seconds)

    def _first_anchor(self) -> Anchor:
        uptime, wall = self._system.uptime_seconds(), self._system.wall_seconds()
        last = self._anchors.last_event_seconds() or _EARLIEST
        if wall < _EARLIEST:
            return self._set(Anchor(max(last, _EARLIEST) - uptime, Source.GUESS))
        if wall >= last - _JUMP_SECONDS:
            return self._set(Anchor(wall - uptime, Source.WALL))
        doubt_until = uptime + _DOUBT_AFTER_JUMP_SECONDS
        return self._set(Anchor(wall - uptime, Source.WALL, doubt_until, last - wall))

    def _current(self) -> Anchor:
        anchor = self._anchor
        if anchor.source is Source.SERVER or self._system.wall_seconds() < _EARLIEST:
            return anchor
        epoch = self._wall_epoch()
        shift_seconds = abs(epoch - anchor.epoch)
        if anchor.source is Source.GUESS:
            return self._set(Anchor(epoch, Source.WALL))
        if shift_seconds > _JUMP_SECONDS:
            doubt_until = self._system.uptime_seconds() + _DOUBT_AFTER_JUMP_SECONDS
            jump_seconds = shift_seconds + (anchor.jump_seconds or 0)
            return self._set(Anchor(epoch, Source.WALL, doubt_until, jump_seconds))
        return self._set(replace(anchor, epoch=epoch)) if shift_seconds > _NOISE_SECONDS else anchor

    def _wall_epoch(self) -> float:
        return self._system.wall_seconds() - self._system.uptime_seconds()

    def _set(self, anchor: Anchor) -> Anchor:
        self._anchor = anchor
        self._anchors.set_anchor(self._system.boot, anchor)
        off_seconds = abs(self._wall_epoch() - anchor.epoch)
        jumped = self._system.uptime_seconds() < anchor.doubt_until
        if off_seconds > _JUMP_SECONDS or jumped:
            self._alerts.post(
                _ALERT, "This machine's clock is wrong or has jumped. Set it, or check its battery."
            )
        else:
            self._alerts.clear(_ALERT)
        return anchor


def _in_doubt(stamp: Stamp, seconds: float) -> Stamp:
    if seconds > _LARGEST_SIZED_DOUBT_SECONDS:
        return replace(stamp, doubtful=True)
    return replace(stamp, doubt_seconds=max(stamp.doubt_seconds, seconds))


def _moment(seconds: float) -> datetime:
    return datetime.fromtimestamp(seconds, UTC)
