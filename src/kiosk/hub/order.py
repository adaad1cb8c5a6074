"""Puts the entries of all stations in one order, which each of them works out alike."""

from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from datetime import datetime

from kiosk.circulation.model.barcodes import BarcodeRule
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.states import State
from kiosk.circulation.model.stations import Standing
from kiosk.circulation.ports.clock import Time
from kiosk.circulation.ports.connections import Libraries
from kiosk.circulation.ports.journal import Journal, StorageError
from kiosk.hub.copy import UNREADABLE, Copy, Held
from kiosk.hub.entries import Placed, billed_name, is_shared, lane_name, read_entry
from kiosk.hub.messages import Kind, Moment
from kiosk.hub.progress import LONG_GONE_SECONDS, Ledger, Peer, Progress
from kiosk.hub.waiting import THE_HUB, Waiting
from kiosk.store.change_feed import ChangeFeed

_FUTURE_SECONDS = 60
# Replay asks again within this about an entry that still waits.
_ASKED_AGAIN_SECONDS = 20


class SharedOrder:
    """The `Peers` port."""

    def __init__(
        self,
        copy: Copy,
        ledger: Ledger,
        waiting: Waiting,
        journal: Journal,
        feed: ChangeFeed,
        libraries: Libraries,
        time: Time,
        barcodes: BarcodeRule,
    ) -> None:
        self._copy = copy
        self._ledger = ledger
        self._waiting = waiting
        self._journal = journal
        self._feed = feed
        self._libraries = libraries
        self._time = time
        self._barcodes = barcodes
        # By reference, the uptime at which each entry last waited, and for which stations.
        self._waited_for: dict[str, tuple[float, set[str]]] = {}

    def merged(self, lane: str, own: list[Entry]) -> list[Entry]:
        with suppress(StorageError):
            if theirs := self._theirs(lane):
                return [each.entry for each in self._in_order(own, theirs)]
        return own

    def is_held_back(self, entry: Entry) -> bool:
        with suppress(StorageError):
            holders = {each.token for each in self._theirs(entry.lane) if self._holds(each, entry)}
            if holders and not self._waiting.has_given_up_on_copy():
                passed_over = self._waiting.passed_over()
                return THE_HUB not in passed_over and bool(holders - passed_over)
        return False

    def must_wait(self, entry: Entry) -> bool:
        try:
            names = self._waits_for(entry)
        except StorageError:
            self._waiting.note_copy(works=False)
            return not self._waiting.has_given_up_on_copy()
        if names:
            self._waited_for[entry.reference] = self._time.uptime_seconds(), names - {THE_HUB}
        else:
            self._waited_for.pop(entry.reference, None)
        return bool(names)

    def too_close(self, entry: Entry) -> list[Entry]:
        with suppress(StorageError):
            if theirs := self._theirs(entry.lane):
                moment, now = self._moment_of(entry), self._ledger.now()
                others = (each for each in theirs if each.entry.reference != entry.reference)
                return [
                    each.entry
                    for each in others
                    # Only a hub whose clock was ahead has timed anything in the future.
                    if each.moment.overlaps(moment) or each.moment.at > now + _FUTURE_SECONDS
                ]
        return []

    def may_be_adopted(self, entry: Entry) -> bool:
        with suppress(StorageError):
            progress, key = self._ledger.progress(), self._copy.entry_key(entry.reference)
            if self._copy.is_adopting(key):
                return True
            if progress.heard and progress.check == self._copy.sealer.check:
                is_away = self._ledger.may_have_missed_adoption(progress, self._time)
                return is_away and bool(self._ledger.placed(key) and self._ledger.peers())
        # The copy is lost or under another secret, so only the journal can say.
        return self._feed.may_be_published(entry)

    def sent_by(self, entry: Entry) -> str | None:
        with suppress(StorageError):
            name, key = (
                lane_name(self._copy.sealer, entry.lane),
                self._copy.entry_key(entry.reference),
            )
            for each in self.read(self._copy.versions(name, key)):
                if each.entry.applied:
                    return each.entry.station
        return None

    def has_billed(self, card: str, since: datetime) -> bool:
        with suppress(StorageError):
            billed = self.read(self._copy.billed(billed_name(self._copy.sealer, card)))
            return any((each.entry.finished_at or since) >= since for each in billed)
        return False

    def news(self, lane: str | None = None) -> int:
        with suppress(StorageError):
            if lane is None:
                return self._ledger.progress().arrivals
            return self._copy.last_arrival(lane_name(self._copy.sealer, lane))
        return 0

    def waiting_for(self) -> set[str] | None:
        """The stations that replay waits for. None if it does not wait, even for the hub."""
        since = self._time.uptime_seconds() - _ASKED_AGAIN_SECONDS
        for reference, (asked_at, _) in [*self._waited_for.items()]:
            if asked_at < since:
                self._waited_for.pop(reference, None)
        if self._waited_for and not self._journal.has_waiting():
            self._waited_for.clear()
        waits = [names for _, names in [*self._waited_for.values()]]
        return set().union(*waits) if waits else None

    def read(self, records: list[Held]) -> list[Placed]:
        placed: list[Placed] = []
        if records:
            peers, offset = self._ledger.peers(), self._ledger.offset_seconds()
            for token, _, _, body in records:
                with suppress(KeyError, *UNREADABLE):
                    placed.append(read_entry(token, peers[token].name, body, offset))
        return placed

    def _waits_for(self, entry: Entry) -> set[str]:
        progress, key = self._ledger.progress(), self._copy.entry_key(entry.reference)
        if self._copy.is_adopted(progress.token, key) and self._copy.unhandled(Kind.ADOPTION):
            return {THE_HUB}
        placed = self._ledger.placed(key)
        if placed is None or not self._ledger.is_in_touch(progress, self._time):
            return {THE_HUB} if self._waiting.waits_for_hub(progress) else set()
        moment, now = placed.moment, self._ledger.clock.now(progress.readings)
        # After a long silence, any of them may have an adoption to tell of.
        was_adoptable = placed.placed_at < progress.awake_at - LONG_GONE_SECONDS / 2
        # Files may be waiting at the others too, and their times tell nothing of that.
        latest = placed.placed_at if entry.stamp.boot is None else moment.latest
        until = max(min(latest, placed.placed_at), progress.awake_at * was_adoptable)
        if until > now and (set_back := self._ledger.clock.set_back(progress.readings)):
            until = set_back[1]
        holders, names = self._holders_ahead_of(entry), set()
        for peer in self._ledger.peers().values():
            report = self._ledger.report_of(peer)
            is_closed = report.standing is Standing.CLOSED and peer.token not in holders
            if is_closed and not _may_have_opened(peer, moment, progress):
                continue
            is_needed = peer.token in holders or report.until < until
            if is_needed and self._waiting.waits_for(peer, now, is_expected=is_closed):
                names.add(peer.name)
        return names

    def _holders_ahead_of(self, entry: Entry) -> set[str]:
        """As at one station, doubt is settled before anything queued in the lane moves."""
        theirs = self._theirs(entry.lane)
        if not any(self._holds(each, entry) for each in theirs):
            return set()
        holders, is_ahead = set(), True
        for each in self._in_order(self._journal.lane(entry.lane), theirs):
            if each.entry.station is None:
                is_ahead = is_ahead and each.entry.id != entry.id
            elif self._holds(each, entry) and (is_ahead or each.entry.state is State.UNSURE):
                holders.add(each.token)
        return holders

    def _holds(self, other: Placed, entry: Entry) -> bool:
        if not other.entry.holds_back_lane or other.entry.reference == entry.reference:
            return False
        return self._libraries.key_of(other.entry) in {entry.library, None}

    def _theirs(self, lane: str) -> list[Placed]:
        placed = self.read(self._copy.named(Kind.ENTRY, lane_name(self._copy.sealer, lane)))
        return [each for each in placed if self._barcodes.same(each.entry.lane, lane)]

    def _moment_of(self, entry: Entry) -> Moment:
        return self._ledger.moment_of(self._copy.entry_key(entry.reference), entry.stamp)

    def _in_order(self, own: list[Entry], theirs: list[Placed]) -> list[Placed]:
        """By the hub's time, but each station's entries stay in the order of its journal."""
        token = self._ledger.progress().token
        ours = [Placed(token, self._moment_of(each), each) for each in own]
        latest: dict[str, float] = defaultdict(float)
        keyed: list[tuple[float, str, int, Placed]] = []
        for each in sorted(_once_each(ours, theirs), key=lambda p: (p.entry.position, p.entry.id)):
            if is_shared(each.entry):
                latest[each.token] = max(latest[each.token], each.moment.at)
            keyed.append((latest[each.token], each.token, len(keyed), each))
        return [each for *_, each in sorted(keyed)]


def _once_each(ours: Iterable[Placed], theirs: Iterable[Placed]) -> Iterable[Placed]:
    """Of an entry that has changed hands, the copy that was given up is left out."""
    kept: dict[str, Placed] = {}
    for each in (*ours, *theirs):
        first = kept.setdefault(each.entry.reference, each)
        if first.entry.state is State.RESOLVED and each.entry.state is not State.RESOLVED:
            kept[each.entry.reference] = each
    return kept.values()


def _may_have_opened(peer: Peer, moment: Moment, progress: Progress) -> bool:
    """Where this station could not reach the hub, that one may have been unable to say so."""
    return peer.seen_at < progress.back_at and moment.earliest <= progress.back_at
