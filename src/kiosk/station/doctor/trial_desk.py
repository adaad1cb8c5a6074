"""Sends a trial's changes through the journal, one at a time, and nobody else's with them."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from datetime import timedelta
from typing import Any, TypeVar

from kiosk.circulation.model.answers import Answer, Failure, Refused
from kiosk.circulation.model.entries import HOME, Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.records import Account, Agency
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.states import State
from kiosk.circulation.ports.connections import Identity, Libraries, LookUp
from kiosk.circulation.ports.library import Abilities, Library
from kiosk.circulation.sending import Sender
from kiosk.station.doctor.checks import SEND_A_TRACE, reason_in_words
from kiosk.station.doctor.target import Target
from kiosk.station.wiring import Station

T = TypeVar("T")


@dataclass
class _DirectConnection:
    """Tries what the profile does not promise, and holds no failure against it."""

    identity: Identity
    abilities: Abilities
    library: Library
    description: Agency = field(default_factory=Agency)
    online: bool = True
    last_failure: Failure | None = None
    last_answer: object = None

    def ask(self, kind: LookUp, call: Callable[[Library], Answer[T]]) -> Answer[T]:
        return call(self.library)

    def tell(self, action: Action, call: Callable[[Library], Answer[T]]) -> Answer[T]:
        self.last_answer = answer = call(self.library)
        return answer


class TrialDesk:
    def __init__(
        self, station: Station, target: Target, card: str, account: Account, operator: str
    ) -> None:
        self.station = station
        self.target = target
        self.account = account
        self.card = card
        self.operator = operator
        self.connection = station.context.libraries.of_card(card)
        # Without prefixes the item counts as the library's own, so no shipping notice is queued.
        client, agency = target.hopeful_client, target.settings.agency
        connections = {
            key: _DirectConnection(Identity(key, agency), client.abilities, client)
            for key in (HOME, self.connection.identity.key)
        }
        self._direct = connections[self.connection.identity.key]
        self._sender = Sender(
            replace(station.context, libraries=Libraries([*connections.values()]))
        )

    @property
    def last_answer(self) -> object:
        """What the library said to the last change."""
        return self._direct.last_answer

    def send(self, action: Action, **facts: Any) -> Entry:
        return self._sender.send_live(self._draft(action, **facts), self._not_sent)

    def check_in_again(self, item: str) -> object:
        """Gives the library's answer for an item that is known to be in, and leaves no work."""
        entry = self.send(Action.CHECKIN, item=item)
        if entry.state not in {State.DONE, State.REFUSED}:
            # Sent later, it could end somebody else's loan.
            self.station.review.resolve(entry.id, self.operator, "A trial by `kiosk doctor`.")
        elif entry.watch_until or entry.follow_ups:
            self.station.journal.save(replace(entry, watch_until=None, follow_ups=frozenset()))
        return self.last_answer

    def send_back_dated(self, action: Action, item: str, ago: timedelta, **facts: Any) -> Entry:
        """As replay would send it. It keeps its true place in the item's order."""
        draft = self._draft(action, item=item, **facts)
        uptime_seconds = draft.stamp.uptime_seconds - ago.total_seconds()
        stamp = replace(draft.stamp, at=draft.stamp.at - ago, uptime_seconds=uptime_seconds)
        queued = replace(draft, stamp=stamp).queued(draft.occurred_at, "A trial.")
        journal = self.station.journal
        # A running station must not replay it in the moment before it is sent.
        with self.station.presence.working_on(queued.reference) as process:
            entry = journal.add(replace(queued, sender=process))
            entry, _ = self._sender.send_late(entry, lambda done, answer: done, self._refused)
        if entry.state is State.QUEUED:
            return journal.save(self._not_sent(entry, entry.detail))
        return entry

    def _draft(self, action: Action, **facts: Any) -> Entry:
        stamp, library = self.station.time.stamp(), self.connection.identity.key
        draft = Entry(action, stamp, library=library, staff=self.operator, **facts)
        if action is Action.CHECKIN:
            return draft
        account = self.account
        return replace(draft, card=self.card, patron=account.patron, aliases=account.aliases)

    def _not_sent(self, entry: Entry, why: str) -> Entry:
        """Only the check-in is worth sending later."""
        now = self.station.time.now()
        if entry.action is Action.CHECKIN:
            return entry.queued(now, why)
        return entry.refused(now, Reason.OFFLINE, why)

    def _refused(self, entry: Entry, refusal: Refused) -> Entry:
        return entry.refused(self.station.time.now(), refusal.reason, refusal.detail)


def what_went_wrong(entry: Entry) -> str:
    """For an entry that is not done."""
    if entry.reason is Reason.OFFLINE:
        return (
            "It was not sent: the system went out of reach, or lets this station look but not "
            f"change. Check the station's rights there. {SEND_A_TRACE}"
        )
    if entry.state is State.REFUSED:
        return f"The system refused it ({reason_in_words(entry.reason)})."
    if entry.state is State.QUEUED:
        return f"It could not be sent, and waits as entry {entry.id}. `kiosk sync` sends it."
    if entry.review_reason:
        return f"{entry.review_reason.cause} {entry.review_reason.advice} It is entry {entry.id}."
    return (
        "It got no usable answer, and may have happened. Run `kiosk sync` first: it settles "
        f"entry {entry.id}, and sends it again if it did not arrive."
    )
