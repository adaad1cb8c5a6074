"""Works through one library's waiting entries in event order."""

import logging
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace

from kiosk.circulation.model.answers import Doubt, Failure, NotApplied, Ok, Refused, Unknown
from kiosk.circulation.model.entries import HOME, WAITING, Entry, State
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.ports.context import Context
from kiosk.circulation.ports.journal import ConflictError
from kiosk.circulation.sending import Sender
from kiosk.recovery.blind_checkins import BlindCheckins
from kiosk.recovery.connection_health import MonitoredConnection
from kiosk.recovery.follow_up import FollowUp
from kiosk.recovery.lookups import Lookups, PostponedError, said
from kiosk.recovery.lost_replies import LostReplies
from kiosk.recovery.replay_checks import ReplayChecks

log = logging.getLogger(__name__)

MAX_FAILED_TRIES = 5
_FIRST_REST_SECONDS = 15
_LONGEST_REST_SECONDS = 1800
_GOES_IN_A_HURRY = 3


class Replay:
    """In a `hurry`, rests between tries are skipped. The wait before settling never is."""

    def __init__(
        self, context: Context, connection: MonitoredConnection, hurry: bool = False
    ) -> None:
        self._context = context
        self._journal = context.journal
        self._time = context.time
        self._connection = connection
        self._hurry = self._may_skip_back_off = hurry
        self._sender = Sender(context)
        lookups = Lookups(context)
        self._follow_up = FollowUp(context, lookups)
        self._checks = ReplayChecks(context, lookups, self._follow_up)
        self._lost_replies = LostReplies(context, lookups, self._follow_up, self._sender)
        self._unchecked = BlindCheckins(context, connection)
        # In a hurry, these have had their turn.
        self._spent: set[int] = set()

    def run(self, interrupted: Callable[[], bool] = lambda: False) -> Iterator[Entry]:
        """One pass. Gives each entry that it changed, once that is on disk."""
        if self._connection.identity.key == HOME:
            yield from self._flag_strays()
        self._take_over_searches(interrupted)
        for entry in self._journal.next_to_send(self._connection.identity.key):
            if interrupted():
                return
            if self._is_due(entry):
                if not self._is_connected():
                    return
                # Staff or another process got there first; the next pass sees what they did.
                with suppress(ConflictError):
                    if (after := self._advance(entry)) is not entry:
                        log.info("entry %s (%s) is %s", after.id, after.action, after.state)
                        self._unchecked.note(after)
                        yield after

    def watch(self, interrupted: Callable[[], bool] = lambda: False) -> Iterator[Entry]:
        """Looks once at each watched check-in, and gives those that now need attention."""
        for entry in self._journal.watched(self._connection.identity.key):
            if interrupted() or not self._is_connected():
                return
            try:
                after = self._follow_up.look_again(entry)
            except PostponedError as postponed:
                # One item that cannot be read must not end the watch on the others.
                self._connection.is_up_despite(postponed.failure)
                continue
            with suppress(ConflictError):
                if after is not entry and self._journal.save(after).state is not entry.state:
                    yield after

    def _is_connected(self) -> bool:
        connection = self._connection
        if connection.switched_off:
            return False
        # The first probe also brings the true time, which a late send needs.
        if connection.reachable is None or (self._may_skip_back_off and not connection.reachable):
            connection.probe()
        self._may_skip_back_off = False
        return bool(connection.reachable)

    def _is_due(self, entry: Entry) -> bool:
        if entry.state not in WAITING or entry.library != self._connection.identity.key:
            return False
        if entry.id in self._spent or self._context.presence.is_working(
            entry.sender, entry.reference
        ):
            return False
        may_be_in_hand = entry.state is State.UNSURE and not entry.acknowledged
        if may_be_in_hand and self._connection.awaits_late_reply:
            return False
        settle_seconds = self._context.policy.settle_seconds
        if (
            may_be_in_hand
            and entry.tried
            and self._time.seconds_since(entry.tried) < settle_seconds
        ):
            return False
        if self._hurry or entry.failed is None:
            return True
        rest_seconds = min(
            _FIRST_REST_SECONDS * 4 ** (entry.failed_tries - 1), _LONGEST_REST_SECONDS
        )
        return self._time.seconds_since(entry.failed) >= rest_seconds

    def _advance(self, entry: Entry) -> Entry:
        failures = 0
        while self._is_due(entry):
            entry, failure = self._step(entry)
            if failure is None:
                if entry.state in WAITING and self._journal.is_held_back(entry):
                    break
                continue
            if not self._connection.is_up_despite(failure):
                break
            entry = self._journal.save(self._count_failure(entry, failure))
            failures += 1
            # A library that says "later" or "not you" will say the same a moment on.
            if self._hurry and (
                failures >= _GOES_IN_A_HURRY or isinstance(failure, Refused | NotApplied)
            ):
                self._spent.add(entry.id)
        return entry

    def _step(self, entry: Entry) -> tuple[Entry, Failure | None]:
        """One settling or one send, and what kept it from an end."""
        try:
            if entry.state is State.UNSURE:
                return self._sender.save(self._lost_replies.settle(entry)), None
            if entry.failed_tries >= MAX_FAILED_TRIES:
                gave_up = entry.flagged(self._time.now(), ReviewReason.NO_USABLE_ANSWER)
                return self._journal.save(gave_up), None
            ready = self._checks.check(entry)
        except PostponedError as postponed:
            return entry, postponed.failure
        if ready.state is not State.QUEUED or ready.library != entry.library:
            return self._sender.save(ready), None
        after, answer = self._sender.send_late(
            ready,
            on_accepted=lambda done: self._follow_up.check(done, promised_due=ready.due),
            on_refused=self._follow_up.refused,
        )
        still_here = after.state in WAITING and after.library == entry.library
        return after, answer if still_here and not isinstance(answer, Ok) else None

    def _count_failure(self, entry: Entry, failure: Failure) -> Entry:
        """Counts a failure that is this entry's own, as the connection is up."""
        stamp = self._time.stamp()
        if isinstance(failure, NotApplied):
            # The station is at fault and has an alert; the queue stays whole.
            return replace(entry, failed=stamp, failed_tries=max(entry.failed_tries, 2))
        entry = replace(entry, failed=stamp, failed_tries=entry.failed_tries + 1)
        if isinstance(failure, Unknown) and failure.doubt is Doubt.EMPTY and entry.in_doubt:
            # It would be answered just so again, so this was its last try.
            entry = replace(entry, failed_tries=max(entry.failed_tries, MAX_FAILED_TRIES))
        # One more than the limit lets the last send be settled before staff are troubled.
        if entry.failed_tries < MAX_FAILED_TRIES + (entry.state is State.UNSURE):
            return entry
        if entry.state is State.UNSURE:
            return entry.flagged(stamp.at, ReviewReason.CANNOT_TELL, "Its look-ups keep failing.")
        detail = said(failure) if isinstance(failure, Refused) else failure.detail
        return entry.flagged(stamp.at, ReviewReason.NO_USABLE_ANSWER, detail)

    def _take_over_searches(self, interrupted: Callable[[], bool]) -> None:
        """A check-in need not wait for a library that is down, if this one may hold its loan."""
        here = self._connection.identity.key
        for connection in self._context.libraries:
            there = connection.identity.key
            if there == here or connection.online:
                continue
            for entry in self._journal.searching(there, here):
                if interrupted() or not self._is_connected():
                    return
                others = entry.other_libraries or ()
                if entry.state is State.QUEUED and entry.library == there and here in others:
                    rest = (*(key for key in others if key != here), there)
                    with suppress(ConflictError):
                        self._journal.save(replace(entry, library=here, other_libraries=rest))

    def _flag_strays(self) -> Iterator[Entry]:
        for library in self._journal.waiting_partners():
            if library not in self._context.libraries:
                for entry in self._journal.next_to_send(library):
                    stray = entry.flagged(
                        self._time.now(), ReviewReason.UNKNOWN_LIBRARY, f"({library})"
                    )
                    with suppress(ConflictError):
                        yield self._journal.save(stray)
