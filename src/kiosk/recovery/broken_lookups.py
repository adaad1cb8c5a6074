"""Tells a look-up that is broken from one that failed once. A broken one counts as absent."""

from collections.abc import Callable
from typing import TypeVar

from kiosk.circulation.model.answers import Answer, Failure, Ok, Refused, is_misunderstanding
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.ports.alerts import Alerts
from kiosk.circulation.ports.clock import Time

T = TypeVar("T")

# Nonsense comes back at once, so it is asked for again at once.
_TRIES_AT_NONSENSE = 3
# More than one entry gets, so that one troubled item or a poor connection takes no guard away.
_TRIES_AT_SILENCE = 6
# Silence costs a whole timeout each time.
_REST_AFTER_SILENCE_SECONDS = 300


class LookupWatch:
    """The record of one kind of look-up at one library. Its alert is its memory across restarts."""

    def __init__(self, alert: str, name: str, alerts: Alerts, time: Time) -> None:
        self._alert = alert
        self._name = name
        self._alerts = alerts
        self._time = time
        self._failures = 0
        self._rest_until = float("-inf")

    def note_outage(self) -> None:
        self._failures = 0

    def ask(self, attempt: Callable[[], Answer[T]], is_up: Callable[[Failure], bool]) -> Answer[T]:
        absent = Refused(Reason.UNSUPPORTED, f"{self._name} is broken")
        if self._time.uptime_seconds() < self._rest_until:
            return absent
        while True:
            answer = attempt()
            if isinstance(answer, Ok):
                self._failures = 0
                self._alerts.clear(self._alert)
                return answer
            # Koha's broken look-up still refuses an unknown item properly, so that clears nothing.
            if isinstance(answer, Refused) and answer.reason is not Reason.TRY_LATER:
                return answer
            self._failures += 1
            is_nonsense = is_misunderstanding(answer)
            tries = _TRIES_AT_NONSENSE if is_nonsense else _TRIES_AT_SILENCE
            is_broken = self._failures >= tries or self._alerts.is_posted(self._alert)
            if not ((is_broken or is_nonsense) and is_up(answer)):
                return answer
            if is_broken:
                self._give_up(answer, is_nonsense)
                return absent

    def _give_up(self, failure: Failure, is_nonsense: bool) -> None:
        if not is_nonsense:
            self._rest_until = self._time.uptime_seconds() + _REST_AFTER_SILENCE_SECONDS
        if not self._alerts.is_posted(self._alert):
            self._alerts.post(
                self._alert,
                f"{self._name} is broken, so the station goes on without it: a lost reply needs "
                f"staff, and what waits is sent unchecked. Tell your vendor: {failure.detail}",
            )
