"""A station's link to its hub: it runs each exchange in turn, and keeps note of how they go."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta
from threading import Thread

from kiosk.circulation.model.stations import HUB_ALERT, Standing
from kiosk.circulation.model.timestamps import Stamp
from kiosk.circulation.ports.hub import HubError, HubRefusalError
from kiosk.circulation.ports.journal import StorageError
from kiosk.hub.clock import seconds_at_most
from kiosk.hub.retention import prune_copy, prune_hub
from kiosk.hub.waiting import THE_HUB
from kiosk.station.hub_parts import HubParts
from kiosk.station.status import HubStatus
from kiosk.store.folder import HUB_LISTS_LOCK, HUB_LOCK, file_lock

log = logging.getLogger(__name__)

_TICK_SECONDS = 0.5
_AFTER_FAILURE_SECONDS = 2.0
_AFTER_REFUSAL_SECONDS = 15.0
_QUIET_FAILURE_SECONDS = 60.0
_TURN_SECONDS = 30.0


class HubLink:
    """Making one touches no network."""

    def __init__(self, parts: HubParts) -> None:
        self._parts = parts
        self._ledger = parts.ledger
        self._time = parts.time
        self._has_window = False
        self.is_syncing = False

    def exchange(self, is_thorough: bool = True) -> None:
        """Publishes and reads everything, lists too. Raises `HubError` or `StorageError`."""
        if is_thorough:
            # A list is dated as it is posted, which must be before the clock is put right.
            self._share_lists_now()
        with self.turn():
            self.exchange_in_turn(is_thorough)
        if is_thorough:
            self._share_lists_now()
        if self._parts.copy.unsent(1):
            with self.turn():
                self.exchange_in_turn(is_thorough=False)

    def exchange_within(self, seconds: float) -> bool:
        """Leaves out the lists. One that takes longer goes on by itself."""
        ended: list[bool] = []

        def run() -> None:
            with suppress(HubError, StorageError), self.turn():
                self.exchange_in_turn(is_thorough=True)
                ended.append(True)

        thread = Thread(target=run, name="hub", daemon=True)
        thread.start()
        thread.join(seconds)
        return bool(ended)

    def tick(self) -> float:
        """Exchanges what is new, and never raises `HubError`. Gives the seconds until the next."""
        try:
            with self.turn():
                self.exchange_in_turn(is_thorough=False)
        except HubRefusalError:
            return _AFTER_REFUSAL_SECONDS
        except HubError:
            return _AFTER_FAILURE_SECONDS
        return _TICK_SECONDS

    def share_lists(self, may_wait: bool = False) -> None:
        lock = file_lock(self._parts.folder / HUB_LISTS_LOCK)
        # Which list is the newest cannot be told until the hub has been read.
        if self._ledger.progress().number is not None:
            with suppress(TimeoutError), lock.acquire(blocking=may_wait):
                self._parts.lists.share()

    def forget_old(self) -> None:
        """The hub's part is left for next time if it is out of reach."""
        parts = self._parts
        with suppress(HubError, StorageError), self.turn():
            progress = self._ledger.progress()
            if progress.readings:
                prune_copy(parts.copy, self._ledger, parts.keep)
            if self._ledger.is_in_touch(progress, self._time):
                prune_hub(parts.line.database, parts.copy, self._ledger, parts.keep)

    def note_window_open(self) -> None:
        self._has_window = True

    def close(self, seconds: float) -> None:
        """A window spends up to `seconds` on telling the others not to wait for it.

        A command does not: another may follow it while the hub is out of reach.
        """
        if self._has_window:
            self._has_window = False
            with suppress(StorageError):
                if not self._ledger.note(standing=Standing.CLOSED).fault:
                    self.exchange_within(seconds)
        self._parts.copy.file.shut()
        # An exchange that still hangs ends at its own time limit.
        with suppress(HubError, StorageError), self.turn(seconds=0):
            if self._parts.made_line:
                self._parts.made_line.database.close()

    def status(self) -> HubStatus:
        try:
            progress, peers = self._ledger.progress(), self._ledger.peers()
            passed_over = self._parts.waiting.passed_over()
        except StorageError as error:
            return HubStatus(False, str(error))
        in_reach = self._ledger.is_in_touch(progress, self._time)
        offset = self._ledger.clock.offset_seconds(progress.readings)
        ago = seconds_at_most(self._time, progress.exchanged)
        last = progress.exchanged.at if progress.exchanged else None
        return HubStatus(
            in_reach=True if in_reach else False if progress.fault else None,
            fault=progress.fault,
            is_refused=progress.is_refused,
            last_exchange=last
            if ago == float("inf")
            else self._time.now() - timedelta(seconds=ago),
            unpublished=self._parts.feed.count(),
            waiting_for=tuple(sorted(self._parts.order.waiting_for() or ())),
            passed_over=tuple(sorted(peers[token].name for token in passed_over & peers.keys())),
            clock_error_seconds=-offset if progress.readings else None,
        )

    def standing(self) -> Standing:
        if self._has_window:
            return Standing.RUNNING
        # This is a command, and a window may be open beside it or have crashed.
        said = self._ledger.progress().standing
        has_crashed = said is Standing.RUNNING and not self._parts.presence.others()
        return Standing.SILENT if has_crashed else said

    def waits_for_running_station(self) -> bool:
        awaited = self._parts.order.waiting_for() or ()
        others = (each for each in self._parts.roster.others() if each.name in awaited)
        return any(each.standing is Standing.RUNNING for each in others)

    def is_holding_up_replay(self) -> bool:
        return self._parts.order.waiting_for() is not None

    def _share_lists_now(self) -> None:
        try:
            self.share_lists(may_wait=True)
        except StorageError as error:
            log.warning("a list could not be shared: %s", error)

    def exchange_in_turn(self, is_thorough: bool) -> None:
        """For a caller that has the `turn`."""
        parts, began = self._parts, self._time.stamp()
        try:
            try:
                if (standing := self.standing()) is not self._ledger.progress().standing:
                    self._ledger.note(standing=standing)
                parts.line.exchange.run(is_thorough, self._has_window or self.is_syncing)
            except HubError as error:
                self._note_failure(error, began)
                parts.waiting.note_copy(works=True)
                raise
        except HubError:
            raise
        except Exception as error:
            parts.waiting.note_copy(works=False)
            if parts.waiting.has_given_up_on_copy():
                cause = error if isinstance(error, StorageError) else "See the log."
                parts.alerts.post(HUB_ALERT, f"This station cannot take part in the hub. {cause}")
            raise
        parts.waiting.note_copy(works=True)
        parts.alerts.clear(HUB_ALERT)

    def _note_failure(self, error: HubError, began: Stamp) -> None:
        is_refused, last = isinstance(error, HubRefusalError), self._ledger.progress()
        if str(error) != last.fault:
            log.warning("the hub failed: %s", error)
        self._ledger.note(fault=str(error), is_refused=is_refused, failed=began)
        is_long = seconds_at_most(self._time, last.exchanged) >= _QUIET_FAILURE_SECONDS
        if (is_refused or is_long) and THE_HUB not in self._parts.waiting.passed_over():
            self._parts.alerts.post(HUB_ALERT, str(error))

    @contextmanager
    def turn(self, seconds: float = _TURN_SECONDS) -> Iterator[None]:
        lock = file_lock(self._parts.folder / HUB_LOCK)
        try:
            lock.acquire(timeout=seconds)
        except TimeoutError:
            raise HubError("Another exchange with the hub has not ended.") from None
        except OSError as error:
            raise StorageError(f"{self._parts.folder} cannot be used: {error}.") from error
        try:
            yield
        finally:
            lock.release()
