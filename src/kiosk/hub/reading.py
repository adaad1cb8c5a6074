"""Brings the copy up to date with what the other stations have published."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from kiosk.hub.copy import Copy
from kiosk.hub.database import HubDatabase, Member, Record
from kiosk.hub.messages import Kind
from kiosk.hub.progress import Ledger, Peer

_RECORDS_A_READ = 2_000


def pages(database: HubDatabase, cursors: dict[str, int]) -> Iterator[list[Record]]:
    """Until there are no more. `cursors` has moved past a page by the time that it is given."""
    while cursors and (records := database.records(cursors, _RECORDS_A_READ)):
        for record in records:
            cursors[record.token] = max(cursors[record.token], record.number)
        yield records


class Reader:
    def __init__(self, database: HubDatabase, copy: Copy, ledger: Ledger) -> None:
        self._database = database
        self._copy = copy
        self._ledger = ledger

    def read(self, members: Sequence[Member]) -> None:
        """A station that the hub has lost is remembered, and so is still waited for."""
        if not members:
            return
        stored, peers = self._ledger.peers(), {}
        for member in members:
            peer = stored.get(member.token) or Peer(member.token, "")
            if member.name is None:
                if member.token in stored:
                    self._drop(member.token)
            # A hub from an old backup has less than the copy, until that station has noticed.
            elif member.number >= peer.cursor:
                is_stale = peer.is_stale or 0 < peer.cursor < member.pruned
                peers[member.token] = member, replace(peer, name=member.name, is_stale=is_stale)
        self._set_aside_namesakes(stored, {member.token: member.name for member in members})
        cursors = {t: peer.cursor for t, (it, peer) in peers.items() if it.number > peer.cursor}
        for records in pages(self._database, cursors):
            with self._copy.file.write():
                self._copy.take_in(records, self._count_arrival())
                for token in {record.token for record in records}:
                    self._ledger.put_peer(replace(peers[token][1], cursor=cursors[token]))
        # Only now may a report be believed, as it says how much has been published.
        heard = [self._caught_up(*pair, cursors.get(token, 0)) for token, pair in peers.items()]
        if changed := [peer for peer in heard if peer != stored.get(peer.token)]:
            with self._copy.file.write():
                self._ledger.note_hash_keys(changed)
                for peer in changed:
                    self._ledger.put_peer(peer)

    def _caught_up(self, member: Member, peer: Peer, cursor: int) -> Peer:
        cursor = max(cursor, member.number)
        peer = replace(peer, cursor=cursor, seen_at=member.seen_at, report=member.report)
        if not (peer.is_stale and self._ledger.report_of(peer).is_whole):
            return peer
        if gone := self._database.missing(peer.token, self._copy.lasting_keys(peer.token)):
            with self._copy.file.write():
                self._copy.delete(peer.token, gone)
                self._count_arrival()
        return replace(peer, is_stale=False)

    def _set_aside_namesakes(self, stored: dict[str, Peer], names: dict[str, str | None]) -> None:
        """Where the hub has lost a station, another may have taken its name."""
        taken = set(names.values())
        for peer in stored.values():
            if peer.name in taken and peer.token not in names:
                if self._copy.count_open().get(peer.token):
                    self._ledger.put_peer(replace(peer, name=f"{peer.name} (old)"))
                else:
                    self._drop(peer.token)

    def _drop(self, token: str) -> None:
        with self._copy.file.write():
            # The station whose entries it adopted may yet be switched on again.
            self._copy.inherit(token, Kind.ADOPTION)
            self._ledger.drop_peer(token)
            self._count_arrival()

    def _count_arrival(self) -> int:
        return self._ledger.note(arrivals=self._ledger.progress().arrivals + 1).arrivals
