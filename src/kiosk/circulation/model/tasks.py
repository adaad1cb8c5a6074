"""What staff see: entries with one cause and one remedy make one task."""

from collections import Counter
from dataclasses import dataclass

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.review_reasons import NOT_SENT_TOGETHER, ReviewReason
from kiosk.circulation.model.states import State

_SENDS = "send"
_NOUNS = {
    Action.CHECKOUT: "check-out",
    Action.CHECKIN: "check-in",
    Action.RENEW: "renewal",
    Action.PAY: "payment",
    Action.INSPECT: "item",
}


@dataclass(frozen=True, slots=True)
class Topic:
    """What the entries of one task share. The journal indexes them by its `key`."""

    kind: ReviewReason
    # Why the library refused them, where that is the kind.
    refusal: Reason | None = None
    can_send: bool = False

    @property
    def key(self) -> str:
        return ".".join(filter(None, (self.kind, self.refusal, _SENDS if self.can_send else None)))

    @property
    def advice(self) -> str:
        kind = self.kind
        is_unsafe = not self.can_send and "send it" in kind.advice.lower()
        return ReviewReason.CANNOT_TELL.advice if is_unsafe else kind.advice

    @staticmethod
    def from_key(key: str) -> "Topic":
        """Raises `ValueError` if it is none."""
        kind, _, refusal = key.removesuffix(f".{_SENDS}").partition(".")
        cause = Reason(refusal) if refusal else None
        return Topic(ReviewReason(kind), cause, key.endswith(f".{_SENDS}"))


def decision_of(entry: Entry) -> Topic | None:
    kind = entry.review_reason
    if entry.state is not State.ATTENTION or kind is None:
        return None
    # One that the library may have is sent only where its advice weighs that.
    is_safe = not entry.in_doubt or kind is ReviewReason.FROM_OLD_COPY
    can_send = entry.can_be_retried and is_safe and kind not in NOT_SENT_TOGETHER
    return Topic(kind, entry.reason if kind is ReviewReason.REFUSED else None, can_send)


def topics_of(entry: Entry) -> list[Topic]:
    return [*filter(None, [decision_of(entry)]), *map(Topic, sorted(entry.follow_ups))]


@dataclass(frozen=True, slots=True)
class Task:
    # Names the topic and its newest entry, so that an answer never covers one that came later.
    id: str
    topic: Topic
    # In event order.
    entry_ids: tuple[int, ...]
    actions: Counter[Action]
    # The items of its first few entries.
    first_items: tuple[str, ...]
    # Set if it is another station's, and then so are its entries' ids.
    station: str | None = None

    @property
    def heading(self) -> str:
        refusal = self.topic.refusal
        said = f": {refusal.replace('_', ' ')}" if refusal and refusal is not Reason.OTHER else ""
        return self.topic.kind.heading + said

    @property
    def size(self) -> str:
        """Such as "84 check-ins, 1 renewal"."""
        counts = Counter[str]()
        for action, count in self.actions.items():
            counts[_NOUNS.get(action, "request")] += count
        return ", ".join(f"{n:,} {noun}{'s' * (n != 1)}" for noun, n in counts.most_common())

    @property
    def text(self) -> str:
        kind, more = self.topic.kind, " and more" * (len(self.entry_ids) > len(self.first_items))
        items = f" ({', '.join(dict.fromkeys(self.first_items))}{more})" * bool(self.first_items)
        where = f" at {self.station}" if self.station else ""
        return f"{self.heading}{where}: {self.size}{items}. {kind.cause} {self.topic.advice}"
