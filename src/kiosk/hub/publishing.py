"""Publishes what has changed at this station, and how far that goes."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta
from math import inf

from msgspec.structs import replace

from kiosk.circulation.model.stations import Health, Standing
from kiosk.circulation.ports.clock import Time
from kiosk.circulation.ports.journal import Journal
from kiosk.hub.cards import SharedCards
from kiosk.hub.copy import Copy
from kiosk.hub.database import HubDatabase, Publication, Record
from kiosk.hub.entries import envelope_of, is_open, is_shared, lane_name
from kiosk.hub.messages import Envelope, Kind, Moment, Outgoing, Report
from kiosk.hub.progress import Ledger, Placement, Progress
from kiosk.store.change_feed import Change, ChangeFeed

_CHANGES_A_PAGE = 500
_SOON_SECONDS = 3600
# A list's part is a quarter of a megabyte.
_POSTED_A_PAGE = 8
_LEAST_BEAT_SECONDS = 5.0
# Each reads every other's heartbeat, so with more of them each must beat less often.
_BEATS_A_SECOND = 10


@dataclass(frozen=True, slots=True)
class Publisher:
    name: str
    keep: timedelta
    hash_key: bytes
    # Given the last health, it may take the counts from that.
    health: Callable[[Health | None], Health]
    database: HubDatabase
    copy: Copy
    ledger: Ledger
    feed: ChangeFeed
    journal: Journal
    cards: SharedCards
    time: Time

    def has_news(self, progress: Progress) -> bool:
        last = self.ledger.open_report(progress.token, progress.report)
        if self.feed.first(1) or self.copy.unsent(1) or last.standing is not progress.standing:
            return True
        is_answered = last.answered == self.copy.handled(Kind.REQUEST)
        return not is_answered or self.health(last.health) != last.health

    def publish(self, after: int | None, must_number: bool, is_replaying: bool) -> bool:
        """`after` is the hub's number for this station. False if the hub would not have it."""
        while True:
            progress = self.ledger.progress()
            now = self.ledger.clock.now(progress.readings)
            changes, posted = self.feed.first(_CHANGES_A_PAGE), self.copy.unsent(_POSTED_A_PAGE)
            is_last = len(changes) < _CHANGES_A_PAGE and len(posted) < _POSTED_A_PAGE
            records, placements = self._records_of(changes, progress, now)
            records += [record for record, _ in posted]
            has_new = not all(self.ledger.placed(each.key) for each in placements)
            number = after or 0
            if records or must_number or progress.must_start_afresh:
                # From the clock, so that it rises even when both the hub and the copy are new.
                first = max(number, progress.tried_number, round(now * 1e6)) + 1
                number = first + len(records)
                records = [
                    record._replace(token=progress.token, number=first + place)
                    for place, record in enumerate(records)
                ]
                progress = self._note_try(progress, number, placements, has_new)
            report = self._report(progress, now, is_last, is_active=is_replaying or has_new)
            publication = Publication(
                progress.token,
                self.name,
                after,
                number,
                report,
                records,
                progress.must_start_afresh,
            )
            if not self.database.publish(publication):
                return False
            with self.copy.file.write():
                self.copy.note_sent(posted)
                self.ledger.note(number=number, must_start_afresh=False, report=report)
            self.feed.note_published(changes)
            if is_last:
                return True
            after, must_number = number, False

    def _note_try(
        self, progress: Progress, number: int, placements: list[Placement], has_new: bool
    ) -> Progress:
        """On the disk first, or a station that lost power would take its own work for a twin's."""
        standing = progress.standing
        if standing is Standing.CLOSED and has_new:
            # Commands are being run there.
            standing = Standing.SILENT
        with self.copy.file.write(is_durable=True):
            self.ledger.place(placements)
            return self.ledger.note(tried_number=number, standing=standing)

    def _report(self, progress: Progress, now: float, is_last: bool, is_active: bool) -> bytes:
        last = self.ledger.open_report(progress.token, progress.report)
        if progress.must_start_afresh:
            last = Report(active_at=last.active_at)
        # Closed says that there is no more to come.
        is_early = not is_last and progress.standing is Standing.CLOSED
        report = replace(
            last,
            until=now if is_last else last.until,
            active_at=now if is_active else last.active_at,
            is_whole=last.is_whole or is_last,
            standing=Standing.SILENT if is_early else progress.standing,
            beat_seconds=max(_LEAST_BEAT_SECONDS, len(self.ledger.peers()) / _BEATS_A_SECOND),
            health=self.health(None if is_last else last.health),
            offset_seconds=self.ledger.clock.offset_seconds(progress.readings),
            hash_key=self.hash_key,
            answered=self.copy.handled(Kind.REQUEST),
        )
        return self.ledger.seal_report(progress.token, report)

    def _records_of(
        self, changes: list[Change], progress: Progress, now: float
    ) -> tuple[list[Record], list[Placement]]:
        offset = self.ledger.clock.offset_seconds(progress.readings)
        outgoing: list[Outgoing | None] = []
        placements: list[Placement] = []
        for kind, row_id, _ in changes:
            if isinstance(row_id, bytes):
                outgoing.append(self.cards.outgoing(Kind(kind), row_id, now))
            elif found := self._entry(row_id, progress, offset, now):
                (key, envelope, expires_at), moment = found
                outgoing.append(found[0])
                placements.append(Placement(key, envelope.name, *moment, now, expires_at))
        records = [
            Record("", key, 0, expires_at, self.copy.seal(key, envelope))
            for key, envelope, expires_at in filter(None, outgoing)
        ]
        return records, placements

    def _entry(
        self, entry_id: int, progress: Progress, offset: float, now: float
    ) -> tuple[Outgoing, Moment] | None:
        if (entry := self.journal.get(entry_id)) is None:
            return None
        key, sealer = self.copy.entry_key(entry.reference), self.copy.sealer
        placed = self.ledger.placed(key)
        if not is_shared(entry):
            # One that has been forgotten here is pruned there, unless `keep_days` was cut.
            is_expiring = placed and (placed.expires_at or inf) < now + _SOON_SECONDS
            if placed is None or (not entry.history and is_expiring):
                return None
            withdrawal = Envelope(Kind.ENTRY, lane_name(sealer, entry.lane), b"")
            return Outgoing(key, withdrawal, now), placed.moment
        clock = self.ledger.clock
        moment = placed.moment if placed else clock.moment_of(entry.stamp, progress.readings)
        envelope = envelope_of(entry, moment, offset, self.time, sealer)
        if is_open(entry):
            return Outgoing(key, envelope, None), moment
        closed_at = min(entry.history[-1].at.timestamp() + offset, now)
        return Outgoing(key, envelope, closed_at + self.keep.total_seconds()), moment
