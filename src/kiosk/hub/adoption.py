"""Moves a dead station's backlog into this journal, and gives up what another has taken."""

from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import timedelta

from msgspec import msgpack

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.states import UNFINISHED, Delivery, State
from kiosk.circulation.ports.context import Context
from kiosk.circulation.ports.hub import HubError
from kiosk.circulation.ports.journal import ConflictError
from kiosk.hub.copy import OWN, UNREADABLE, Copy
from kiosk.hub.database import HubDatabase
from kiosk.hub.entries import read_entry
from kiosk.hub.messages import FROM_THE_JOURNAL, Adoption, Kind, Moment
from kiosk.hub.progress import Ledger, Peer
from kiosk.hub.reading import pages
from kiosk.recovery.clock import Timekeeper
from kiosk.store.change_feed import ChangeFeed

# For as long as a dead station might be switched on again. It names no patron and no item.
_REMEMBERED = timedelta(days=3650)
_TAKEN = "Adopted from"


@dataclass(frozen=True, slots=True)
class Adoptions:
    name: str
    keep: timedelta
    copy: Copy
    ledger: Ledger
    feed: ChangeFeed
    context: Context
    time: Timekeeper

    def adopt(self, database: HubDatabase, peer: Peer, silent_seconds: float) -> int:
        """The record of it comes first, so that `carry_out` can finish one that is cut short."""
        backlog = self.copy.open_at(peer.token)
        entries = [read_entry(peer.token, peer.name, each.body, None).entry for each in backlog]
        if not entries:
            return 0
        token = self.ledger.progress().token
        # A hub that has been emptied no longer knows a dead station.
        is_listed = any(each.token == peer.token for each in database.members(token))
        if is_listed and not database.claim_backlog(peer.token, token, silent_seconds):
            raise HubError(f"{peer.name} has just been heard from, or another is adopting it.")
        entries.sort(key=lambda entry: (entry.position, entry.id))
        revisions = {entry.reference: entry.revision for entry in entries}
        now = self.ledger.now()
        adoption = Adoption(peer.token, peer.cursor, self.name, token, now, revisions)
        self.copy.post(
            Kind.ADOPTION, b"", msgpack.encode(adoption), now + _REMEMBERED.total_seconds()
        )
        self.carry_out()
        keys = [each.key for each in backlog]
        database.expire(peer.token, keys, now + self.keep.total_seconds())
        return len(entries)

    def carry_out(self) -> None:
        for _, key, expires_at, body in self.copy.unhandled(Kind.ADOPTION):
            adoption, token = msgpack.decode(body, type=Adoption), self.ledger.progress().token
            if adoption.taker == token:
                self._take_over(adoption)
            elif adoption.source == token and not self._give_up(adoption):
                continue
            self.copy.note_handled(Kind.ADOPTION, key, expires_at)

    def doubt_published(self, detail: str) -> None:
        """For when another station may have sent them, and the hub can no longer say."""
        journal = self.context.journal
        for entry in filter(self.feed.may_be_published, journal.unfinished()):
            if not self.context.presence.is_working(entry.sender, entry.reference):
                with suppress(ConflictError):
                    journal.save(entry.from_old_copy(self.time.now(), detail))

    def rescue(self, database: HubDatabase) -> None:
        """From what this station has published, takes back what its disk has lost since."""
        journal, token, found = self.context.journal, self.ledger.progress().token, []
        copied = (each for each in journal.unfinished() if each.delivery is Delivery.COPIED)
        in_doubt = {self.copy.entry_key(each.reference): each for each in copied}
        for records in pages(database, {token: 0}):
            for record in records:
                envelope = self.copy.unseal(record.key, record.sealed)
                if envelope is None:
                    continue
                if record.key in in_doubt:
                    self._settle(in_doubt[record.key], self._read(envelope.body))
                elif envelope.is_open and not self.copy.is_adopted(token, record.key):
                    found.append(self._read(envelope.body))
                elif envelope.kind not in FROM_THE_JOURNAL and not self.copy.has(OWN, record.key):
                    with self.copy.file.write():
                        self.copy.take_in([record._replace(token=OWN)], 0)
                        if envelope.kind == Kind.ADOPTION:
                            self.copy.note_handled(Kind.ADOPTION, record.key, record.expires_at)
        for entry in sorted(filter(None, found), key=lambda entry: (entry.position, entry.id)):
            if not journal.by_reference(entry.reference):
                self._add(entry, "Found at the hub.")

    def _settle(self, old: Entry, published: Entry | None) -> None:
        """A backup cannot know that its entry was sent afterwards, and the hub may."""
        if published and published.applied:
            with suppress(ConflictError):
                same = replace(published, id=old.id, position=old.position, revision=old.revision)
                self.context.journal.save(same)

    def _take_over(self, adoption: Adoption) -> None:
        peer = self.ledger.peers().get(adoption.source)
        for reference in adoption.revisions:
            held = self.copy.by_key(adoption.source, self.copy.entry_key(reference))
            if entry := held and self._read(held.body):
                if entry.payment:
                    entry = entry.with_details(taken_elsewhere=True)
                self._add(entry, f"{_TAKEN} {peer.name if peer else 'another station'}.")

    def _read(self, body: bytes) -> Entry | None:
        # Its time can never be corrected here, so the hub's is better than an unchecked clock's.
        offset = 0.0 if self.time.wall_error_seconds is None else self.ledger.offset_seconds()
        with suppress(*UNREADABLE):
            return replace(read_entry("", "", body, offset).entry, station=None)
        return None

    def _add(self, entry: Entry, detail: str) -> None:
        journal = self.context.journal
        copied = entry.from_old_copy(now := self.time.now(), detail)
        is_noted = copied.history != entry.history
        entry = copied if is_noted else copied.followed_up(now, frozenset(), detail)
        with journal.transaction():
            if (old := journal.by_reference(entry.reference)) is None:
                journal.add(replace(entry, position=self._position_for(entry), revision=0))
            elif old.state is State.RESOLVED:
                # This station gave it up once, and the one that took it has died in turn.
                journal.save(
                    replace(entry, id=old.id, position=old.position, revision=old.revision)
                )

    def _position_for(self, entry: Entry) -> int:
        """Among this journal's entries of its lane, it keeps the place that the hub gave it."""
        position, at = round(entry.occurred_at.timestamp() * 1e6), self._moment_of(entry).at
        for other in self.context.journal.lane(entry.lane):
            if self._moment_of(other).at > at:
                return min(position, other.position - 1)
            position = max(position, other.position)
        return position

    def _moment_of(self, entry: Entry) -> Moment:
        return self.ledger.moment_of(self.copy.entry_key(entry.reference), entry.stamp)

    def _give_up(self, adoption: Adoption) -> bool:
        """False if one is being sent just now, so that it must be tried again."""
        journal, is_done = self.context.journal, True
        note, adopted_at = f"Adopted by {adoption.by}.", adoption.at - self.ledger.offset_seconds()
        for reference, revision in adoption.revisions.items():
            with journal.transaction():
                entry, now = journal.by_reference(reference), self.time.now()
                # What it has sent meanwhile stays, with work that only its answer told of.
                if entry is None or (entry.applied and entry.revision > revision):
                    continue
                if _has_come_back(entry, adopted_at):
                    continue
                if self.context.presence.is_working(entry.sender, reference):
                    is_done = False
                    continue
                after = replace(entry, watch_until=None)
                if entry.follow_ups:
                    after = after.followed_up(now, entry.follow_ups, note)
                if entry.state in UNFINISHED:
                    after = after.moved(State.RESOLVED, now, note)
                if after != entry:
                    journal.save(after)
        return is_done


def _has_come_back(entry: Entry, given_up_at: float) -> bool:
    takings = (step for step in entry.history if step.text.startswith(_TAKEN))
    return any(step.at.timestamp() > given_up_at for step in takings)
