"""The `Hub` port: what staff see of all stations, and do about a dead one."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.stations import Request, Standing, StationView
from kiosk.circulation.ports.hub import HubError
from kiosk.circulation.ports.journal import TaskMember
from kiosk.hub.exchange import IdClashError
from kiosk.hub.progress import Peer
from kiosk.station.hub_link import HubLink
from kiosk.station.hub_parts import HubParts


class StaffHub:
    def __init__(self, parts: HubParts, link: HubLink) -> None:
        self.name = parts.name
        self._parts = parts
        self._link = link

    def stations(self) -> list[StationView]:
        parts, last_seen = self._parts, self._link.status().last_exchange
        health, backlog = parts.health(None), parts.journal.count_open()
        here = StationView(parts.name, True, self._link.standing(), last_seen, health, backlog)
        return [here, *parts.roster.others()]

    def task_members(self) -> Iterator[tuple[str, TaskMember]]:
        return self._parts.roster.task_members()

    def entries(self, station: str, ids: Sequence[int]) -> Iterator[Entry]:
        return self._parts.roster.entries(station, ids)

    def ask(self, station: str, request: Request) -> None:
        self._parts.roster.ask(station, request)

    def adopt(self, station: str, silent_seconds: float) -> int:
        parts = self._parts
        with self._silent_peer(station) as peer:
            if silent_seconds and (silence := parts.ledger.now() - peer.seen_at) < silent_seconds:
                raise HubError(
                    f"{station} was heard from {silence // 60:.0f} min ago, and may still send its "
                    f"backlog. Wait until that is {silent_seconds / 60:.0f}, or say that it is "
                    "switched off."
                )
            return parts.adoptions.adopt(parts.line.database, peer, silent_seconds)

    def remove(self, station: str) -> None:
        with self._silent_peer(station) as peer:
            if backlog := self._parts.copy.count_open().get(peer.token):
                raise HubError(f"{station} has a backlog of {backlog:,}. Adopt that first.")
            self._parts.line.database.remove(peer.token)

    @contextmanager
    def _silent_peer(self, station: str) -> Iterator[Peer]:
        """As the hub has it just now. What is done about it is then published."""
        ledger = self._parts.ledger
        with self._link.turn():
            # A machine that replaces a dead one has its id.
            with suppress(IdClashError):
                self._link.exchange_in_turn(is_thorough=True)
            if (peer := self._parts.roster.peer_named(station)) is None:
                missing = f"The hub has no station {station}."
                raise HubError("That is this station." if station == self.name else missing)
            if ledger.standing_of(peer, ledger.now()) is Standing.RUNNING:
                raise HubError(f"{station} is running, and sees to its own backlog.")
            yield peer
            # It has happened, and is otherwise published when the hub allows.
            with suppress(HubError):
                self._link.exchange_in_turn(is_thorough=True)
