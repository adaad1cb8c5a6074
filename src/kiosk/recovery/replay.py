"""Works through one library's waiting entries in event order."""

import logging
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import chain

from kiosk.circulation.model.answers import Doubt, Failure, NotApplied, Refused, Unknown
from kiosk.circulation.model.details import Return
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import WAITING, Delivery, State
from kiosk.circulation.ports.context import Context
from kiosk.circulation.ports.journal import ConflictError
from kiosk.recovery.blind_checkins import BlindCheckins
from kiosk.recovery.connection_health import MonitoredConnection
from kiosk.recovery.hub_news import HubNews
from kiosk.recovery.lookups import PostponedError, said
from kiosk.recovery.other_stations import maybe_adopted, order_in_doubt, sent_elsewhere
from kiosk.recovery.outcomes import HeldUpError, Outcomes
from kiosk.recovery.rehoming import is_at_home, rehomed
from kiosk.recovery.second_looks import SecondLooks, wants_second_look

log = logging.getLogger(__name__)

MAX_FAILED_TRIES = 5
_FIRST_REST_SECONDS = 15
_LONGEST_REST_SECONDS = 1800
_GOES_IN_A_HURRY = 3
LOOK_AGAIN_SECONDS = 900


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
        self._outcomes = Outcomes(context)
        self._second_looks = SecondLooks(context, self._outcomes)
        # By entry: the uptime of its last look, and the newest entry that then stood behind it.
        self._looked_at: dict[int, float] = {}
        self._last_behind: dict[int, int] = {}
        self._unchecked = BlindCheckins(context, connection)
        # In a hurry, these have had their turn.
        self._spent: set[int] = set()
        self.news = HubNews(context, connection.identity.key)

    def run(self, interrupted: Callable[[], bool] = lambda: False) -> Iterator[Entry]:
        """One pass. Gives each entry that it changed, once that is on disk."""
        yield from self._rehome_strays()
        self._take_over_searches(interrupted)
        yield from self._look_again(self._newly_in_the_way(), interrupted)
        for entry, has_changed in self.news.take_in():
            yield from [entry] if has_changed else self._look_again(iter([entry]), interrupted)
            if interrupted():
                return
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
        """Looks again at what is watched or held, and gives each entry whose state that changed."""
        now = self._time.uptime_seconds()
        if not self._hurry:
            recent = (
                (key, at) for key, at in self._looked_at.items() if now - at < LOOK_AGAIN_SECONDS
            )
            self._looked_at = dict(recent)
        entries = self._journal.watched_or_with_tasks(self._connection.identity.key)
        return self._look_again((e for e in entries if e.id not in self._looked_at), interrupted)

    def _newly_in_the_way(self) -> Iterator[Entry]:
        """A new scan of a held entry's item is news of where that item is."""
        for entry_id, newest_id in self._journal.holding_back(self._connection.identity.key):
            if self._last_behind.get(entry_id) != newest_id and (
                entry := self._journal.get(entry_id)
            ):
                yield entry
                self._last_behind[entry_id] = newest_id

    def _look_again(
        self, entries: Iterator[Entry], interrupted: Callable[[], bool]
    ) -> Iterator[Entry]:
        for entry in filter(wants_second_look, entries):
            if interrupted() or not self._is_connected():
                return
            try:
                after = self._second_look(entry)
            except PostponedError as postponed:
                # One item that cannot be read must not end the watch on the others.
                if not self._connection.is_up_despite(postponed.failure):
                    return
            except HeldUpError:
                self.news.held_up.add(entry.id)
            except ConflictError:
                continue
            else:
                if (after.state, after.review_reason) != (entry.state, entry.review_reason):
                    yield after

    def _second_look(self, entry: Entry) -> Entry:
        libraries = self._context.libraries
        if not is_at_home(entry, libraries):
            moved = rehomed(entry, libraries, self._time.now())
            return entry if moved is entry else self._journal.save(moved)
        after = self._second_looks.look(entry)
        if after.state is State.ATTENTION and after is not entry:
            after = self.news.applied_to(after)
        self._looked_at[entry.id] = self._time.uptime_seconds()
        return after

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
        may_be_in_hand = entry.in_doubt and entry.delivery is not Delivery.ACKNOWLEDGED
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
            if held := self._held_for_others(entry):
                return held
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

    def _held_for_others(self, entry: Entry) -> Entry | None:
        """The entry as it is on disk, if it cannot go yet. Settling doubt waits for nobody."""
        if entry.state is not State.QUEUED:
            return None
        context = self._context
        news = context.peers.news(entry.lane)
        held = sent_elsewhere(context, entry) or order_in_doubt(context, entry)
        if held is None:
            # News that has ended the wait may also put it in doubt, which the next pass sees.
            if context.peers.must_wait(entry) or context.peers.news(entry.lane) != news:
                return entry
            held = maybe_adopted(context, entry)
        return held and self._journal.save(held)

    def _step(self, entry: Entry) -> tuple[Entry, Failure | None]:
        """One settling or one send, and what kept it from an end."""
        now = self._time.now()
        if (moved := rehomed(entry, self._context.libraries, now)) is not entry:
            return self._save_rehomed(moved), None
        if entry.state is State.QUEUED and entry.failed_tries >= MAX_FAILED_TRIES:
            return self._journal.save(entry.flagged(now, ReviewReason.NO_USABLE_ANSWER)), None
        try:
            after, failure = self._outcomes.step(entry)
        except PostponedError as postponed:
            return entry, postponed.failure
        if after.state is State.ATTENTION:
            after = self.news.applied_to(after)
        if after.state not in WAITING and wants_second_look(after):
            self._looked_at[after.id] = self._time.uptime_seconds()
        return after, failure

    def _save_rehomed(self, entry: Entry) -> Entry:
        """What waits behind one that goes to staff joins its task, so that they are asked once."""
        with self._journal.transaction():
            for other in self._journal.lane(entry.lane) if entry.state is State.ATTENTION else ():
                if other.state is State.QUEUED and other.id != entry.id:
                    moved = rehomed(other, self._context.libraries, self._time.now())
                    if moved.state is State.ATTENTION:
                        self._journal.save(moved)
            return self._journal.save(entry)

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
                others = entry.details_as(Return).other_libraries or ()
                if entry.state is State.QUEUED and entry.library == there and here in others:
                    rest = (*(key for key in others if key != here), there)
                    with suppress(ConflictError):
                        taken = replace(
                            entry, library=here, origin=self._connection.identity.origin
                        )
                        self._journal.save(taken.with_details(other_libraries=rest))

    def _rehome_strays(self) -> Iterator[Entry]:
        """The entries of partners that the config no longer has under that name."""
        libraries = self._context.libraries
        for library in self._journal.libraries_with_work():
            if library in libraries:
                continue
            watched = self._journal.watched_or_with_tasks(library)
            for entry in chain(self._journal.next_to_send(library), watched):
                if (moved := rehomed(entry, libraries, self._time.now())) is not entry:
                    with suppress(ConflictError):
                        yield self._journal.save(moved)
