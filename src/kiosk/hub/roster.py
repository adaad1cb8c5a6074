"""The other stations' health and tasks as staff see them, and staff's requests to them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta

from msgspec import msgpack

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.stations import (
    HELP_ALERT,
    Health,
    Notice,
    Request,
    RequestKind,
    StationView,
)
from kiosk.circulation.model.tasks import topics_of
from kiosk.circulation.ports.hub import HubError
from kiosk.circulation.ports.journal import TaskMember
from kiosk.hub.copy import UNREADABLE, Copy, Held
from kiosk.hub.entries import read_entry
from kiosk.hub.messages import Kind, SharedRequest
from kiosk.hub.progress import Ledger, Peer

# Staff's word that an item is on the shelf, or that a patron has been seen to, does not keep.
_SOON_STALE = frozenset({RequestKind.SEND_TASK, RequestKind.DISMISS_ALERT})
_SWITCHING = frozenset({RequestKind.SWITCH_ON, RequestKind.SWITCH_OFF})
_SHORT_LIFE = timedelta(hours=1)
_LONG_LIFE = timedelta(days=7)


@dataclass(frozen=True, slots=True)
class Roster:
    copy: Copy
    ledger: Ledger

    def others(self) -> list[StationView]:
        now, offset = self.ledger.now(), self.ledger.offset_seconds()
        backlogs, peers = self.copy.count_open(), self.ledger.peers()
        pending = self._pending(peers, now)
        views = []
        for peer in sorted(peers.values(), key=lambda peer: peer.name):
            report, asked = self.ledger.report_of(peer), pending.get(peer.token, [])
            health = _without_dismissed(report.health, asked, now - report.offset_seconds)
            views.append(
                StationView(
                    peer.name,
                    False,
                    self.ledger.standing_of(peer, now),
                    datetime.fromtimestamp(peer.seen_at - offset, UTC) if peer.seen_at else None,
                    _shifted(health, timedelta(seconds=report.offset_seconds - offset)),
                    backlogs.get(peer.token, 0),
                    len(asked),
                )
            )
        return views

    def peer_named(self, name: str) -> Peer | None:
        """Of two that have had the name, the one that was seen last."""
        named = (peer for peer in self.ledger.peers().values() if peer.name == name)
        return max(named, key=lambda peer: peer.seen_at, default=None)

    def task_members(self) -> Iterator[tuple[str, TaskMember]]:
        peers = self.ledger.peers()
        answered = {
            (token, request.subject, *seen)
            for token, requests in self._pending(peers, self.ledger.now()).items()
            for request in requests
            for seen in request.seen.items()
        }
        # Their own times, so that a task has one id at every station.
        for token, entry in self._with_tasks(peers, None):
            joined_ms = round(entry.moved_at.timestamp() * 1000)
            for topic in topics_of(entry):
                if (token, topic.key, entry.reference, entry.revision) not in answered:
                    yield (
                        peers[token].name,
                        TaskMember(topic.key, entry.id, entry.action, joined_ms),
                    )

    def entries(self, station: str, ids: Sequence[int]) -> Iterator[Entry]:
        peer, wanted = self.peer_named(station), set(ids)
        found = self._with_tasks({peer.token: peer} if peer else {}, self.ledger.offset_seconds())
        return (entry for _, entry in found if entry.id in wanted)

    def ask(self, station: str, request: Request) -> None:
        if (peer := self.peer_named(station)) is None:
            raise HubError(f"The hub has no station {station}.")
        now, life = self.ledger.now(), _SHORT_LIFE if request.kind in _SOON_STALE else _LONG_LIFE
        if request.kind is RequestKind.DISMISS_ALERT:
            request = replace(request, seen=_marks(self.ledger.report_of(peer).health.alerts))
        body = msgpack.encode(SharedRequest(request, peer.token, now))
        self.copy.post(Kind.REQUEST, b"", body, now + life.total_seconds())

    def answer(
        self, carry_out: Callable[[Request], None], alerts: Callable[[], Iterable[Notice]]
    ) -> None:
        """Each request to this station, oldest first. One that is cut short is made again."""
        if not (records := self.copy.unhandled(Kind.REQUEST)):
            return
        progress, now = self.ledger.progress(), self.ledger.now()
        for held, shared in sorted(_requests(records, now), key=lambda pair: pair[1].asked_at):
            if shared.to == progress.token:
                # One from before this copy may have been carried out, and been undone by a restore.
                is_dismissal = shared.request.kind is RequestKind.DISMISS_ALERT
                is_moot = is_dismissal and not _dismisses(shared.request, alerts())
                is_moot = is_moot or self._is_overruled(shared, now)
                if shared.asked_at >= progress.began_at and not is_moot:
                    carry_out(shared.request)
                self.copy.note_handled(Kind.REQUEST, held.key, held.expires_at)

    def _is_overruled(self, shared: SharedRequest, now: float) -> bool:
        """A desk that was cut off must not undo what another has switched since."""
        if shared.request.kind not in _SWITCHING:
            return False
        return any(
            (other.to, other.request.subject) == (shared.to, shared.request.subject)
            and other.asked_at > shared.asked_at
            for _, other in _requests(self.copy.all_of(Kind.REQUEST), now)
        )

    def _pending(self, peers: dict[str, Peer], now: float) -> dict[str, list[Request]]:
        pending: dict[str, list[Request]] = {}
        for held, shared in _requests(self.copy.all_of(Kind.REQUEST), now):
            peer = peers.get(shared.to)
            if peer and held.key not in self.ledger.report_of(peer).answered:
                pending.setdefault(shared.to, []).append(shared.request)
        return pending

    def _with_tasks(self, peers: dict[str, Peer], offset: float | None) -> list[tuple[str, Entry]]:
        found = []
        for token, _, _, body in self.copy.with_tasks(peers):
            with suppress(*UNREADABLE):
                found.append((token, read_entry(token, peers[token].name, body, offset).entry))
        return sorted(found, key=lambda pair: (pair[1].position, pair[1].id))


def _requests(records: list[Held], now: float) -> Iterator[tuple[Held, SharedRequest]]:
    for held in records:
        with suppress(*UNREADABLE):
            if held.expires_at is None or now < held.expires_at:
                yield held, msgpack.decode(held.body, type=SharedRequest)


def _shifted(health: Health, shift: timedelta) -> Health:
    alerts = tuple(replace(alert, since=alert.since + shift) for alert in health.alerts)
    return replace(health, alerts=alerts)


def _marks(alerts: Iterable[Notice]) -> dict[str, int]:
    return {alert.key: round(alert.since.timestamp() * 1000) for alert in alerts}


def _dismisses(request: Request, alerts: Iterable[Notice]) -> bool:
    """An answer to one patron's call is none to the next."""
    seen = request.seen.get(request.subject)
    return seen is not None and seen == _marks(alerts).get(request.subject)


def _without_dismissed(health: Health, asked: list[Request], now: float) -> Health:
    """So that a call for help stops at every desk at once, even if its kiosk has died."""
    dismissals = (each for each in asked if each.kind is RequestKind.DISMISS_ALERT)
    keys = {each.subject for each in dismissals if _dismisses(each, health.alerts)}
    if health.help_since and now - health.help_since.timestamp() > _SHORT_LIFE.total_seconds():
        keys.add(HELP_ALERT)
    return replace(health, alerts=tuple(each for each in health.alerts if each.key not in keys))
