"""Makes stations' times comparable: each event is put on the hub's clock by its uptime.

A machine's uptime never jumps, so one reading of the hub's clock places every event of that boot,
however wrong the machine's own clock is, and whether or not the library tells the time.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from datetime import UTC, datetime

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
WORTH_TELLING_SECONDS = 10.0
# By then the entries that were timed before it have gone.
_SET_BACK_LIFE_SECONDS = 31 * 86_400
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
    # If the hub's clock has been set back: from what time, and to what.
    set_back: tuple[float, float] | None = None
    # The station's own idea of `epoch`, if it took that from the hub.
    told_epoch: float | None = None
    # The hub's clock less the library's, when both were last known.
    library_offset_seconds: float | None = None

    def doubt_at(self, uptime_seconds: float) -> float:
        began, ended = self.jump_span
        drift_seconds = abs(uptime_seconds - self.uptime_seconds) * _DRIFT
        return (
            self.doubt_seconds
            + drift_seconds
            + self.jump_seconds * (began < uptime_seconds <= ended)
        )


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
            new = _combined(old, new)
        if readings:
            new = replace(new, set_back=_set_back([*readings.values()][-1], new, old is not None))
        new = replace(new, library_offset_seconds=self._library_offset(new, readings))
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
            shift, doubt = self._from_calendar(readings)
            at, doubt = stamp.at.timestamp() + shift, doubt + stamp.doubt_seconds
        elif stamp.boot == HUB_BOOT:
            at, doubt = stamp.uptime_seconds, stamp.doubt_seconds
        elif reading := readings.get(stamp.boot):
            at = reading.epoch + stamp.uptime_seconds
            doubt = reading.doubt_at(stamp.uptime_seconds)
        else:
            return self._by_calendar(stamp, stamp.boot, readings, now)
        latest = min(at + doubt, now)
        if stamp.boot and (set_back := self.set_back(readings)):
            # It may well follow what the hub has timed later.
            latest = max(latest, set_back[0])
        return Moment(min(at, now), min(at - doubt, now), latest)

    def set_back(self, readings: Readings) -> tuple[float, float] | None:
        return [*readings.values()][-1].set_back if readings else None

    def tell_station(self, readings: Readings, is_vouched_for: Callable[[float], bool]) -> Readings:
        """Until the library tells the time, the hub's corrects a clock that is dead or outvoted."""
        stamp, reading = self._time.stamp(), readings.get(self._system.boot)
        if reading is None:
            return readings
        epoch = stamp.at.timestamp() - stamp.uptime_seconds
        true_epoch = reading.epoch - (reading.library_offset_seconds or 0.0)
        is_wrong = stamp.doubtful or abs(epoch - true_epoch) > WORTH_TELLING_SECONDS
        if not is_wrong or self._is_told_by_library(reading):
            return readings
        if not (stamp.doubtful or is_vouched_for(self.now(readings))):
            return readings
        hub_time = datetime.fromtimestamp(true_epoch + self._system.uptime_seconds(), UTC)
        self._time.observe(hub_time, reading.doubt_seconds)
        stamp = self._time.stamp()
        told = replace(reading, told_epoch=stamp.at.timestamp() - stamp.uptime_seconds)
        return {**readings, self._system.boot: told}

    def _is_told_by_library(self, reading: Reading) -> bool:
        stamp, told = self._time.stamp(), reading.told_epoch
        is_from_hub = (
            told is not None and abs(stamp.at.timestamp() - stamp.uptime_seconds - told) < 1
        )
        return self._time.wall_error_seconds is not None and not is_from_hub

    def _library_offset(self, new: Reading, readings: Readings) -> float | None:
        if self._is_told_by_library(new):
            stamp = self._time.stamp()
            return new.epoch + stamp.uptime_seconds - stamp.at.timestamp()
        return [*readings.values()][-1].library_offset_seconds if readings else None

    def _from_calendar(self, readings: Readings) -> tuple[float, float]:
        """What puts a written time on the hub's clock, and the doubt of that."""
        known = [*readings.values()][-1].library_offset_seconds if readings else None
        offset = self.offset_seconds(readings) if known is None else known
        # Each station would allow for a small difference in its own way.
        if abs(offset) <= WORTH_TELLING_SECONDS:
            return 0.0, _WRITTEN_DOUBT_SECONDS
        # With no word from the library, either clock may be the wrong one.
        return (0.0, abs(offset)) if known is None else (known, _LEAST_JUMP_SECONDS)

    def _by_calendar(self, stamp: Stamp, boot: str, readings: Readings, now: float) -> Moment:
        """That boot's clock was as wrong as at the reading before it, or as at the one after."""
        anchor, corrected = self._anchors.anchor(boot), self._time.corrected(stamp)
        by_anchor = anchor.epoch + stamp.uptime_seconds if anchor else stamp.at.timestamp()
        offsets = [each.wall_offset_seconds for each in readings.values()][-2:] or [0.0]
        if anchor and anchor.source is Source.SERVER:
            known = [*readings.values()][-1].library_offset_seconds if readings else None
            # Either the hub's clock agrees with the library's, or this machine's does.
            guesses = [by_anchor + each for each in ([0.0, *offsets] if known is None else [known])]
            doubt = _UNMET_DOUBT_SECONDS
        else:
            guesses = [stamp.at.timestamp() + offset for offset in offsets]
            guesses += [by_anchor + offset for offset in offsets]
            doubt = _UNMET_DOUBT_SECONDS + stamp.doubt_seconds
        # It was over before this boot began.
        last = now if boot == self._system.boot else now - self._system.uptime_seconds()
        if stamp.doubtful and corrected.doubtful:
            return Moment(min(guesses[0], last), 0.0, last)
        earliest, latest = min(*guesses, last) - doubt, min(max(guesses) + doubt, last)
        return Moment(min(guesses[0], last), earliest, latest)


def _combined(old: Reading, new: Reading) -> Reading:
    drifted = old.doubt_seconds + abs(new.uptime_seconds - old.uptime_seconds) * _DRIFT
    shift = abs(new.epoch - old.epoch)
    new = replace(new, told_epoch=old.told_epoch)
    if shift > new.doubt_seconds + drifted + _LEAST_JUMP_SECONDS:
        return replace(new, jump_seconds=shift, jump_span=(old.uptime_seconds, new.uptime_seconds))
    new = replace(new, jump_seconds=old.jump_seconds, jump_span=old.jump_span)
    # A slow answer does not spoil a quick one.
    is_worse = shift + drifted <= 2 * new.doubt_seconds and drifted < new.doubt_seconds
    return replace(new, epoch=old.epoch, doubt_seconds=drifted) if is_worse else new


def _set_back(last: Reading, new: Reading, is_same_boot: bool) -> tuple[float, float] | None:
    now = new.epoch + new.uptime_seconds
    passed = new.uptime_seconds - last.uptime_seconds if is_same_boot else 0.0
    expected = last.epoch + last.uptime_seconds + passed
    slack = last.doubt_seconds + passed * _DRIFT + new.doubt_seconds + _LEAST_JUMP_SECONDS
    if now < expected - slack:
        return max(expected, last.set_back[0] if last.set_back else 0.0), now
    if last.set_back and now < min(last.set_back[0], last.set_back[1] + _SET_BACK_LIFE_SECONDS):
        return last.set_back
    return None
