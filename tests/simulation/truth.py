"""What really happened, whatever any station or library believes."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import datetime

from kiosk.circulation.model.states import State

CLOCK_SLACK_SECONDS = 7


@dataclass(eq=False)
class Holding:
    """One patron's time with one item."""

    item: str
    card: str
    began: datetime
    lent_by: "Event | None" = None
    ended: datetime | None = None
    # None for the library's own desk.
    returned_by: "Event | None" = None
    # The desk found the patron's old loan still open, and left it at that.
    was_on_card_already: bool = False


@dataclass(eq=False)
class Event:
    """One transaction at a station, or on the desk's paper."""

    action: str
    at: datetime
    card: str | None
    item: str | None
    amount_minor: int = 0
    holding: Holding | None = None
    # The station that is to replay it, and the entry as that last stored it.
    station: object = None
    entry: object = None
    # What the person at the station was told; None if it crashed first.
    told: State | None = None
    # The station's own count, while it has stayed there.
    order: int | None = None
    # What the config then called its library.
    made_for: str | None = None
    sent_at: datetime | None = None
    found_missing_at: datetime | None = None
    changes: list = field(default_factory=list)
    # The kinds of task that it has been in.
    tasks: set = field(default_factory=set)
    # Of the loans that it was held back for.
    due_dates_seen: set = field(default_factory=set)
    # When staff last said to send it, or dealt with it themselves.
    vouched_at: datetime | None = None
    closed_at: datetime | None = None
    is_paid_by_hand: bool = False
    # Rather than refunded.
    is_entered_by_hand: bool = False
    was_settled_by_looking: bool = False
    # Another payment had lowered the balance by then.
    was_masked: bool = False
    was_on_a_dead_disk: bool = False
    is_audited: bool = False
    # How wrong the station's idea of the time was when it last sent it.
    senders_error_seconds: float = 0.0

    @property
    def clock_error_seconds(self):
        """How far its time is off, beyond what its station knows to doubt."""
        if self.entry is None or self.entry.stamp.doubtful:
            return self.senders_error_seconds
        stamp = self.entry.stamp
        error = abs((stamp.at - self.at).total_seconds()) - stamp.doubt_seconds
        return max(self.senders_error_seconds, error if error > CLOCK_SLACK_SECONDS else 0)


class Balances(dict):
    """What each card owes, with when it rose and when it fell."""

    def __init__(self, clock, opening):
        super().__init__(opening)
        self._clock = clock
        self.rose_at, self.fell_at = {}, {}

    def __setitem__(self, card, owed):
        if owed != self[card]:
            (self.rose_at if owed > self[card] else self.fell_at)[card] = self._clock.true_time()
        super().__setitem__(card, owed)


def holding_of(loan):
    return loan.made_by.holding if getattr(loan, "made_by", None) else loan.holding


class Truth:
    def __init__(self, clock, items):
        self._clock = clock
        self.holdings = dict.fromkeys(items)
        self.history = defaultdict(list)
        self.back_at = dict.fromkeys(items)
        self.events_of = defaultdict(list)
        # Since the last audit.
        self.recent = []

    def holder(self, item):
        holding = self.holdings[item]
        return holding and holding.card

    def lend(self, card, item, event=None):
        self.holdings[item] = Holding(item, card, self._clock.true_time(), event)
        self.history[item].append(self.holdings[item])
        return self.holdings[item]

    def take_back(self, item, event=None):
        holding, self.holdings[item] = self.holdings[item], None
        if holding:
            holding.ended, holding.returned_by = self._clock.true_time(), event
        self.back_at[item] = self._clock.true_time()
        return holding

    def record(self, action, card, item, amount_minor=0, has_happened=True):
        event = Event(action, self._clock.true_time(), card, item, amount_minor)
        self.events_of[item or card].append(event)
        self.recent.append(event)
        if has_happened and action == "checkout":
            event.holding = self.lend(card, item, event)
        elif has_happened and action == "checkin":
            event.holding = self.take_back(item, event)
        elif action == "renew":
            event.holding = self.holdings[item]
        return event
