"""Makes stations' times comparable: each event is put on the hub's clock by its uptime.

A machine's uptime never jumps, so one reading of the hub's clock places every event of that boot,
however wrong the machine's own clock is, and whether or not the library tells the time.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from kiosk.circulation.model.timestamps import Source, Stamp
from kiosk.circulation.ports.clock import Time
from kiosk.hub.messages import Moment
from kiosk.recovery.clock import Anchors, SystemClock, Timekeeper

# The boot of a stamp that came through the hub. Its uptime is the hub's time.
HUB_BOOT = "hub"
# An ordinary quartz clock: 4 s a day.
_DRIFT = 50e-6
# For a boot that never met the hub, beyond what its clock is known to be wrong by.
_UNMET_DOUBT_SECONDS = 30.0
# A file's times have whole seconds.
_WRITTEN_DOUBT_SECONDS = 0.25
_LEAST_JUMP_SECONDS = 2.0
_BOOTS_KEPT = 20


@dataclass(frozen=True, slots=True)
class Reading:
    # When the boot began, by the hub's clock.
    epoch: float
    uptime_seconds: float
    doubt_seconds: float
    # The hub's clock less the machine's wall clock.
    wall_offset_seconds: float
    # One of the two clocks jumped this far, between these uptimes.
    jump_seconds: float = 0.0
    jump_span: tuple[float, float] = (0.0, 0.0)

    def doubt_at(self, uptime_seconds: float) -> float:
        doubt = self.doubt_seconds + abs(uptime_seconds - self.uptime_seconds) * _DRIFT
        began, ended = self.jump_span
        # Until it has passed again, a time that the hub has had twice is in doubt too.
        is_near_jump = began < uptime_seconds <= ended + self.jump_seconds
        return doubt + self.jump_seconds * is_near_jump


# The last reading of each boot, the newest last.
Readings = Mapping[str, Reading]


def seconds_at_most(time: Time, since: Stamp | None) -> float:
    """No less than has passed."""
    if since is None:
        return float("inf")
    now = time.stamp()
    if now.boot == since.boot and now.uptime_seconds >= since.uptime_seconds:
        return now.uptime_seconds - since.uptime_seconds
    by_calendar = (now.latest - since.earliest).total_seconds()
    return float("inf") if now.doubtful or by_calendar < now.uptime_seconds else by_calendar


class HubClock:
    def __init__(self, system: SystemClock, time: Timekeeper, anchors: Anchors) -> None:
        self._system = system
        self._time = time
        self._anchors = anchors

    def read(self, readings: Readings, ask: Callable[[], float]) -> dict[str, Reading]:
        """Asks the hub for its time, and gives `readings` with what that adds."""
        boot, sent = self._system.boot, self._system.uptime_seconds()
        hub_seconds = ask()
        uptime, wall = self._system.uptime_seconds(), self._system.wall_seconds()
        half = (uptime - sent) / 2
        epoch, wall_offset = hub_seconds + half - uptime, hub_seconds + half - wall
        new = Reading(epoch, uptime, half, wall_offset)
        if old := readings.get(boot):
            drifted = old.doubt_seconds + abs(uptime - old.uptime_seconds) * _DRIFT
            shift = abs(epoch - old.epoch)
            if shift > half + drifted + _LEAST_JUMP_SECONDS:
                new = Reading(epoch, uptime, half, wall_offset, shift, (old.uptime_seconds, uptime))
            else:
                # A slow answer does not spoil a quick one.
                best = (old.epoch, drifted) if shift + drifted <= half else (epoch, half)
                new = Reading(
                    best[0], uptime, best[1], wall_offset, old.jump_seconds, old.jump_span
                )
        others = [(name, each) for name, each in readings.items() if name != boot]
        return dict([*others[-_BOOTS_KEPT:], (boot, new)])

    def now(self, readings: Readings) -> float:
        if reading := readings.get(self._system.boot):
            return reading.epoch + self._system.uptime_seconds()
        if self._time.wall_error_seconds is not None or not readings:
            return self._time.now().timestamp()
        return self._system.wall_seconds() + [*readings.values()][-1].wall_offset_seconds

    def offset_seconds(self, readings: Readings) -> float:
        """The hub's clock less this station's time."""
        return self.now(readings) - self._time.now().timestamp()

    def moment_of(self, stamp: Stamp, readings: Readings) -> Moment:
        now = self.now(readings)
        if stamp.boot is None:
            at, doubt = stamp.at.timestamp(), _WRITTEN_DOUBT_SECONDS + stamp.doubt_seconds
        elif stamp.boot == HUB_BOOT:
            at, doubt = stamp.uptime_seconds, stamp.doubt_seconds
        elif reading := readings.get(stamp.boot):
            at = reading.epoch + stamp.uptime_seconds
            doubt = reading.doubt_at(stamp.uptime_seconds)
        else:
            return self._by_calendar(stamp, stamp.boot, readings, now)
        return Moment(min(at, now), min(at - doubt, now), min(at + doubt, now))

    def _by_calendar(self, stamp: Stamp, boot: str, readings: Readings, now: float) -> Moment:
        """That boot's clock was as wrong as at the reading before it, or as at the one after."""
        anchor, corrected = self._anchors.anchor(boot), self._time.corrected(stamp)
        by_anchor = anchor.epoch + stamp.uptime_seconds if anchor else stamp.at.timestamp()
        if anchor and anchor.source is Source.SERVER:
            is_told = self._time.wall_error_seconds is not None
            guesses = [by_anchor + (self.offset_seconds(readings) if is_told else 0.0)]
            doubt = _UNMET_DOUBT_SECONDS
        else:
            offsets = [each.wall_offset_seconds for each in readings.values()][-2:] or [0.0]
            guesses = [stamp.at.timestamp() + offset for offset in offsets]
            guesses += [by_anchor + offset for offset in offsets]
            doubt = _UNMET_DOUBT_SECONDS + stamp.doubt_seconds
        # It was over before this boot began.
        last = now if boot == self._system.boot else now - self._system.uptime_seconds()
        if stamp.doubtful and corrected.doubtful:
            return Moment(min(guesses[0], last), 0.0, last)
        earliest, latest = min(*guesses, last) - doubt, min(max(guesses) + doubt, last)
        return Moment(min(guesses[0], last), earliest, latest)
