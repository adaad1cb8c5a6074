"""One library's connection: down on one failure, and up again only on evidence."""

import logging
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from datetime import datetime
from random import Random
from threading import Lock
from typing import Protocol, TypeVar

from kiosk.circulation.model.answers import (
    Answer,
    Doubt,
    Failure,
    NotApplied,
    Obstacle,
    Ok,
    Refused,
    Unknown,
    is_misunderstanding,
    is_too_large,
)
from kiosk.circulation.model.entries import HOME
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.records import Agency
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.ports.alerts import Alerts
from kiosk.circulation.ports.connections import Identity, LookUp
from kiosk.circulation.ports.journal import Switch, Switches
from kiosk.circulation.ports.library import Abilities, Library
from kiosk.recovery.broken_lookups import LookupWatch
from kiosk.recovery.clock import Timekeeper

T = TypeVar("T")
log = logging.getLogger(__name__)

_FIRST_PROBE_SECONDS = 1.0
_LONGEST_PROBE_SECONDS = 60.0
_LONGEST_RETRY_AFTER_SECONDS = 3600.0
# A failure this soon after a recovery is a flap, and the connection must then prove itself.
_FLAP_SECONDS = 300.0
_FIRST_PROBATION_SECONDS = 10.0
_LONGEST_PROBATION_SECONDS = 300.0
_PROBE_ON_PROBATION_SECONDS = 3.0

_MAY_BE_ONE_SERVICE = frozenset({Obstacle.CREDENTIALS, Obstacle.ADDRESS, Obstacle.MESSAGE})
_ZONE_IN_DOUBT = (
    "tells a time that is hours from this station's, so a late check-in may be misdated. "
    "Run `kiosk doctor`."
)
_CAUSES = {
    Obstacle.CERTIFICATE: "{} could not be reached securely. Check its certificate and ca_file.",
    Obstacle.CREDENTIALS: "{} does not accept this station. Check the credentials and the agency.",
    Obstacle.ADDRESS: "{} has no such service at this address. Check the url.",
    Obstacle.MESSAGE: "{} cannot read this station's messages. Check the profile.",
    Obstacle.RATE_LIMIT: "{} says that this station sends too many requests.",
}


class Outages(Protocol):
    """Neither call raises, and a repeat changes nothing."""

    def began(self, library: str, at: datetime) -> None: ...

    def ended(self, library: str, at: datetime) -> None: ...


@dataclass(frozen=True, slots=True)
class ConnectionContext:
    time: Timekeeper
    alerts: Alerts
    outages: Outages
    switches: Switches
    random: Random = field(default_factory=Random)
    # Told how long each answered exchange took, in seconds.
    on_latency: Callable[[str, float], None] = lambda library, seconds: None


@dataclass(frozen=True, slots=True)
class _Standing:
    recovered_at: float = float("-inf")
    flaps: int = 0
    probation_until: float = float("-inf")


class MonitoredConnection:
    def __init__(
        self,
        identity: Identity,
        abilities: Abilities,
        library: Callable[[], Library],
        around: ConnectionContext,
    ) -> None:
        self.identity = identity
        self.abilities = abilities
        self.description = Agency()
        # None until the first exchange: a new process tries the connection for itself.
        self.reachable: bool | None = None
        self.last_failure: Failure | None = None
        # The limit that the last look-up to be refused as `TOO_LARGE` ran into.
        self.last_limit_met: str | None = None
        self._library = library
        self._around = around
        self._time = around.time
        self._lock = Lock()
        self._failures = 0
        self._failed_at = 0.0
        self._next_probe = float("-inf")
        self._quiet_until = float("-inf")
        self._standing = _Standing()
        self._cleared_alerts: set[str] = set()
        self._in_flight: list[Callable[[], bool]] = []
        # Recovery can do without these two. Nobody can be served without the others.
        self._watches = {
            kind: LookupWatch(
                self._look_up_alert(kind),
                f"The {kind} of the library {identity.agency}",
                around.alerts,
                around.time,
            )
            for kind in (LookUp.ITEM, LookUp.ACCOUNT)
        }

    @property
    def online(self) -> bool:
        on_probation = self._time.uptime_seconds() < self._standing.probation_until
        return self.reachable is not False and not on_probation and not self.switched_off

    @property
    def switched_off(self) -> bool:
        return self._around.switches.is_on(Switch.WORK_OFFLINE)

    @property
    def probe_is_due(self) -> bool:
        return self._time.uptime_seconds() >= max(self._next_probe, self._quiet_until)

    @property
    def awaits_late_reply(self) -> bool:
        """Whether the library may still be at work on a change that ran out of time."""
        with self._lock:
            self._in_flight = [is_waiting for is_waiting in self._in_flight if is_waiting()]
            return bool(self._in_flight)

    def alert_key(self, topic: str) -> str:
        return f"{topic}:{self.identity.key or 'home'}"

    def ask(self, kind: LookUp, call: Callable[[Library], Answer[T]]) -> Answer[T]:
        if watch := self._watches.get(kind):
            return watch.ask(lambda: self._look_up(kind, call), self._is_up_after)
        answer, alert = self._look_up(kind, call), self._look_up_alert(kind)
        if isinstance(answer, Ok):
            self._clear(alert)
        elif is_misunderstanding(answer) and self.reachable:
            library = f"The library {self.identity.agency}"
            self._post(alert, f"{library} is up, but its {kind} fails: {answer.detail}")
        return answer

    def tell(self, action: Action, call: Callable[[Library], Answer[T]]) -> Answer[T]:
        topic = f"changes:{action}"
        answer = self._exchange(call, topic)
        if isinstance(answer, Unknown) and answer.is_in_flight:
            with self._lock:
                self._in_flight.append(answer.is_in_flight)
        if isinstance(answer, NotApplied) and is_misunderstanding(answer) and self.reachable:
            self._name_the_cause(self.alert_key(topic), answer)
        return answer

    def probe(self) -> bool:
        answer = self._exchange(lambda library: library.probe(), "access", is_probe=True)
        if not isinstance(answer, Ok):
            for watch in self._watches.values():
                watch.note_outage()
        elif answer.is_zone_in_doubt:
            library = f"The library {self.identity.agency}"
            self._post(self.alert_key("clock"), f"{library} {_ZONE_IN_DOUBT}")
        else:
            self._clear(self.alert_key("clock"))
        return isinstance(answer, Ok)

    def is_up_despite(self, failure: Failure) -> bool:
        """Tells one troubled entry from an outage. It is not held against the connection."""
        if isinstance(failure, NotApplied) and failure.obstacle not in _MAY_BE_ONE_SERVICE:
            return False
        return self._is_up_after(failure)

    def is_broken(self, kind: LookUp) -> bool:
        return self._around.alerts.is_posted(self._look_up_alert(kind))

    def _look_up(self, kind: LookUp, call: Callable[[Library], Answer[T]]) -> Answer[T]:
        """One record that is too large says nothing of the others, and will be so next time too."""
        answer = self._exchange(call, "access")
        if isinstance(answer, Ok) or not (is_too_large(answer) and self.reachable):
            return answer
        log.warning("A %s at %s was given up: %s", kind, self.identity.agency, answer.detail)
        self.last_limit_met = answer.detail
        return Refused(Reason.TOO_LARGE, f"the record is too large to read: {answer.detail}")

    def _look_up_alert(self, kind: LookUp) -> str:
        return self.alert_key(f"look-up:{kind.name.lower()}")

    def _is_up_after(self, failure: Failure) -> bool:
        if is_misunderstanding(failure):
            # The exchange has tried the connection already.
            return bool(self.reachable)
        if not isinstance(failure, Refused) and failure.retry_after_seconds:
            return False
        standing = self._standing
        if up := self.probe():
            self._standing = standing
        return up

    def describe(self) -> None:
        """Asks the library its name and address. Many cannot say, which tells nothing."""
        if isinstance(answer := self._library().describe_agency(), Ok):
            self.description = answer.value

    def _exchange(
        self, call: Callable[[Library], Answer[T]], topic: str, is_probe: bool = False
    ) -> Answer[T]:
        library = self._library()
        started = self._time.uptime_seconds()
        answer = call(library)
        seconds = self._time.uptime_seconds() - started
        alert = self.alert_key(topic)
        if isinstance(answer, Ok) or (isinstance(answer, Refused) and not is_probe):
            # Partners' clocks may disagree with each other, so only our own library's counts.
            if answer.server_time and self.identity.key == HOME:
                self._time.observe(answer.server_time, seconds)
            self._around.on_latency(self.identity.agency, seconds)
            self._answered(alert, is_probe, started)
        elif is_misunderstanding(answer) and not is_probe:
            # One service may be broken in a library that is up. The probe decides.
            if not (isinstance(answer, Unknown) and answer.doubt is Doubt.UNPROVED):
                self.probe()
        else:
            self._failed(alert, answer, is_outage=is_probe or isinstance(answer, NotApplied))
        return answer

    def _answered(self, alert: str, is_probe: bool, started: float) -> None:
        now = self._time.uptime_seconds()
        with self._lock:
            was = self.reachable
            # A slow answer to an old request is no news of the connection as it is now.
            if was is False and started < self._failed_at:
                return
            if was is False:
                self._standing = self._after_recovery(now)
            self.reachable, self.last_failure, self._failures = True, None, 0
            on_probation = now < self._standing.probation_until
            wait = _PROBE_ON_PROBATION_SECONDS if on_probation else _LONGEST_PROBE_SECONDS
            self._next_probe = now + wait
        if was is not True:
            log.info("%s answers%s", self.identity.agency, " a probe" if is_probe else "")
            self._around.outages.ended(self.identity.agency, self._time.now())
        self._clear(alert)

    def _after_recovery(self, now: float) -> _Standing:
        standing = self._standing
        steady_since = max(standing.recovered_at, standing.probation_until)
        if self._failed_at - steady_since > _FLAP_SECONDS:
            return _Standing(recovered_at=now)
        probation = _FIRST_PROBATION_SECONDS * 2 ** min(standing.flaps, 10)
        until = now + min(probation, _LONGEST_PROBATION_SECONDS)
        return replace(standing, recovered_at=now, flaps=standing.flaps + 1, probation_until=until)

    def _failed(self, alert: str, failure: Failure, is_outage: bool) -> None:
        now = self._time.uptime_seconds()
        with self._lock:
            if self.reachable is not False:
                log.warning("%s is out of reach: %s", self.identity.agency, failure.detail)
                self._failed_at = now
            self.reachable, self.last_failure = False, failure
            wait = min(_FIRST_PROBE_SECONDS * 2 ** min(self._failures, 10), _LONGEST_PROBE_SECONDS)
            self._failures += 1
            # Jitter keeps a fleet of stations from all coming back in the same second.
            self._next_probe = now + wait * self._around.random.uniform(0.5, 1.0)
            if not isinstance(failure, Refused) and failure.retry_after_seconds:
                asked = min(failure.retry_after_seconds, _LONGEST_RETRY_AFTER_SECONDS)
                self._quiet_until = now + asked
        if is_outage:
            self._around.outages.began(self.identity.agency, self._time.now())
        self._name_the_cause(alert, failure)

    def _name_the_cause(self, alert: str, failure: Failure) -> None:
        if isinstance(failure, NotApplied) and failure.obstacle in _CAUSES:
            cause = _CAUSES[failure.obstacle].format(f"The library {self.identity.agency}")
            self._post(alert, f"{cause} {failure.detail}")

    def _post(self, alert: str, text: str) -> None:
        self._cleared_alerts.discard(alert)
        self._around.alerts.post(alert, text)

    def _clear(self, alert: str) -> None:
        if alert not in self._cleared_alerts:
            self._cleared_alerts.add(alert)
            self._around.alerts.clear(alert)
