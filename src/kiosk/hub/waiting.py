"""How long replay waits for a silent station, or for the hub, before it goes on alone."""

from collections.abc import Collection

from msgspec.structs import replace

from kiosk.circulation.model.stations import HUB_ALERT, Standing
from kiosk.circulation.ports.clock import Time
from kiosk.hub.clock import seconds_at_most
from kiosk.hub.progress import Ledger, Peer, Progress, Wait
from kiosk.store.alerts import SqliteAlerts

# Among the tokens of those who are waited for.
THE_HUB = ""
# Replay that has not asked for this long has had no library to send to.
_PAUSE_SECONDS = 30.0
_BRIEF_SECONDS = 60.0
_SLOW_EXCHANGE_SECONDS = 120.0
_GONE_ON = "Replay has gone on without the other stations."


class Waiting:
    """A wait begins when replay is first held up, as in an outage all may be silent for hours."""

    def __init__(
        self, ledger: Ledger, time: Time, alerts: SqliteAlerts, wait_seconds: float
    ) -> None:
        self._ledger = ledger
        self._time = time
        self._alerts = alerts
        self._wait_seconds = wait_seconds
        # Uptimes: of the first and the last of the present run of questions.
        self._asked_from = self._asked_at = time.uptime_seconds()
        # Since when the copy has failed, and so cannot keep a wait.
        self._broken_since: float | None = None

    def waits_for_hub(self, progress: Progress) -> bool:
        uptime = self._time.uptime_seconds()
        if uptime - self._asked_at > _PAUSE_SECONDS:
            self._asked_from = uptime
        self._asked_at = uptime
        if not (progress.fault and progress.failed):
            # An exchange is under way. One on a line that only drips must not hold replay for ever.
            slow_seconds = min(
                uptime - self._asked_from, seconds_at_most(self._time, progress.exchanged)
            )
            is_too_slow = slow_seconds >= self._wait_seconds + _SLOW_EXCHANGE_SECONDS
            if is_too_slow:
                self._alerts.post(HUB_ALERT, f"The hub is too slow. {_GONE_ON}")
            return not (is_too_slow or self.has_given_up_on_copy())
        # The line that has brought the library back may have brought the hub too.
        failed = progress.failed
        is_tried = failed.boot == self._time.stamp().boot and (
            failed.uptime_seconds >= self._asked_from
        )
        text = f"{progress.fault} {_GONE_ON}"
        return self._waits_for(THE_HUB, 0.0, is_tried, (HUB_ALERT, text)) or not is_tried

    def waits_for(self, peer: Peer, now: float, is_expected: bool) -> bool:
        """One that `is_expected` to be silent raises no alert."""
        is_silent = self._ledger.standing_of(peer, now) is not Standing.RUNNING
        text = (
            f"The station {peer.name} is silent, and replay has gone on without it. Start it, or "
            "if it is dead, adopt its backlog and remove it. See `kiosk stations`."
        )
        alert = None if is_expected else (_alert_key(peer.token), text)
        return not is_silent or self._waits_for(peer.token, self._active_at(peer), True, alert)

    def passed_over(self) -> set[str]:
        return {token for token, wait in self._ledger.waits().items() if wait.is_over}

    def note_heard(self, peers: Collection[Peer], lost_seconds: float | None) -> None:
        """If this station had lost the hub, and not just briefly, each gets a whole wait again."""
        waits, seen = self._ledger.waits(), {peer.token: self._active_at(peer) for peer in peers}
        left = {token: wait for token, wait in waits.items() if seen.get(token) == wait.active_at}
        # By the alerts, as they outlast a copy that is lost.
        for alert in self._alerts.standing():
            if alert.key.startswith(_alert_key("")) and alert.key not in map(_alert_key, left):
                self._alerts.clear(alert.key)
        if lost_seconds is not None and lost_seconds >= min(_BRIEF_SECONDS, self._wait_seconds):
            left = {token: Wait(None, wait.active_at) for token, wait in left.items()}
        if left != waits:
            self._ledger.put_waits(left)

    def note_copy(self, works: bool) -> None:
        if works:
            self._broken_since = None
        elif self._broken_since is None:
            self._broken_since = self._time.uptime_seconds()

    def has_given_up_on_copy(self) -> bool:
        since = self._broken_since
        return since is not None and self._time.uptime_seconds() - since >= self._wait_seconds

    def _active_at(self, peer: Peer) -> float:
        return self._ledger.report_of(peer).active_at

    def _waits_for(
        self, token: str, active_at: float, may_end: bool, alert: tuple[str, str] | None
    ) -> bool:
        waits = self._ledger.waits()
        wait = waits.get(token)
        if wait is None or wait.since is None or wait.active_at != active_at:
            wait = Wait(self._time.stamp(), active_at)
        assert wait.since is not None
        if may_end and self._time.seconds_since(wait.since) >= self._wait_seconds:
            if alert and not wait.is_told:
                self._alerts.post(*alert)
            wait = replace(wait, is_over=True, is_told=wait.is_told or bool(alert))
        if wait != waits.get(token):
            self._ledger.put_waits(waits | {token: wait})
        return not wait.is_over


def _alert_key(token: str) -> str:
    return f"{HUB_ALERT}:silent:{token}"
