"""One transaction in the journal.

Entries are stored as JSON under these field names: add fields with defaults, and rename one only
by telling `store/rows.py` its stored name.
"""

import re
from dataclasses import dataclass, field, replace
from datetime import datetime
from secrets import token_hex
from typing import Any, TypeVar

from kiosk.circulation.model.answers import Terms
from kiosk.circulation.model.barcodes import BarcodeRule
from kiosk.circulation.model.details import (
    DETAILS_OF,
    Details,
    HoldRequest,
    Lending,
    Payment,
    Return,
)
from kiosk.circulation.model.events import REPLAYABLE_ACTIONS, Action
from kiosk.circulation.model.money import Money
from kiosk.circulation.model.records import Origin, PatronId, Route
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.review_reasons import HOLD_NOTHING_BACK, ReviewReason
from kiosk.circulation.model.states import (
    IN_DOUBT,
    UNFINISHED,
    WAITING,
    Delivery,
    State,
    check_move,
)
from kiosk.circulation.model.timestamps import Stamp

D = TypeVar("D", bound=Details)

# The station's own library has no name in the journal, so a corrected agency still replays.
HOME = ""
# The detail of an entry that has left in a file.
HANDED_OVER = "Handed over."
_MAX_HISTORY = 30
_ABOUT_A_LOAN = frozenset({Action.CHECKOUT, Action.CHECKIN, Action.RENEW, Action.UNDO})
_MOOT_FOR_A_RENEWAL = frozenset({ReviewReason.REFUSED, ReviewReason.FROM_OLD_COPY})


@dataclass(frozen=True, slots=True)
class Step:
    at: datetime
    state: State
    text: str = ""
    staff: str | None = None


@dataclass(frozen=True, slots=True)
class Before:
    """What the library showed at the last look before a send, to compare with later."""

    on_loan: bool | None = None
    due: datetime | None = None
    renewals: int | None = None
    borrower: str | None = None
    loaned_at: datetime | None = None
    owed: Money | None = None
    # Of the listed fees, which may change while the balance does not.
    fees_digest: str | None = None
    # What was unpaid of the fees that a payment names.
    named_minor: int | None = None
    # The payments from stations like this one that the account listed.
    references: frozenset[str] = frozenset()
    # An account and an item look-up may write one due date differently: compare like with like.
    from_account: bool = False
    is_lost: bool = False
    is_not_for_loan: bool = False


def new_reference() -> str:
    # The letter keeps a spreadsheet from taking it for a number.
    return f"k{token_hex(10)}"


def is_reference(text: str) -> bool:
    return re.fullmatch("k[0-9a-f]{20}", text) is not None


def item_lane(item: str) -> str:
    return f"item:{item}"


def payment_lane(card: str) -> str:
    return f"pay:{card}"


@dataclass(frozen=True, slots=True)
class Entry:
    action: Action
    stamp: Stamp
    # Of the type that `DETAILS_OF` gives for the action. Left out, they are its defaults.
    details: Details | None = None
    state: State = State.QUEUED
    delivery: Delivery = Delivery.ABSENT
    # Unique to this transaction everywhere; for a payment, it is the reference the library gets.
    reference: str = field(default_factory=new_reference)
    # The journal sets these three. `position` is event order, which no clock can change.
    id: int = 0
    revision: int = 0
    position: int = 0

    library: str = HOME
    # What the config then said of that library, which finds it again after the config has changed.
    origin: Origin | None = None
    card: str | None = None
    # None until a look-up resolves the card.
    patron: PatronId | None = None
    aliases: frozenset[str] = frozenset()
    # Lent offline to a card that nobody could check.
    unverified: bool = False
    staff: str | None = None
    item: str | None = None
    title: str | None = None

    reason: Reason | None = None
    review_reason: ReviewReason | None = None
    detail: str = ""
    # Staff saw these reasons to hold it back, and chose to send it.
    overruled: frozenset[ReviewReason] = frozenset()
    # Work that it leaves for staff, whatever its state.
    follow_ups: frozenset[ReviewReason] = frozenset()

    before: Before | None = None
    # The process that is waiting for the answer.
    sender: str | None = None
    tried: Stamp | None = None
    failed: Stamp | None = None
    failed_tries: int = 0
    finished_at: datetime | None = None
    watch_until: datetime | None = None
    history: tuple[Step, ...] = ()
    # Set only on another station's entry, whose `id` and `position` are that station's.
    station: str | None = None

    def __post_init__(self) -> None:
        kind: Any = DETAILS_OF.get(self.action, type(None))
        if self.details is None:
            object.__setattr__(self, "details", kind())
        elif type(self.details) is not kind:
            raise TypeError(f"A {self.action} has no {type(self.details).__name__}.")

    def details_as(self, kind: type[D]) -> D:
        """For code that knows the action."""
        if not isinstance(self.details, kind):
            raise TypeError(f"A {self.action} has no {kind.__name__}.")
        return self.details

    def with_details(self, **changes: Any) -> "Entry":
        assert self.details is not None
        return replace(self, details=replace(self.details, **changes))

    @property
    def label(self) -> str:
        """As staff read it in a sentence."""
        return f"entry {self.id}" + (f" of {self.station}" if self.station else "")

    @property
    def payment(self) -> Payment | None:
        return self.details if isinstance(self.details, Payment) else None

    @property
    def due(self) -> datetime | None:
        return self.details.due if isinstance(self.details, Lending) else None

    @property
    def terms(self) -> Terms | None:
        return self.details.terms if isinstance(self.details, Lending | HoldRequest) else None

    @property
    def fee(self) -> Money | None:
        return self.details.fee if isinstance(self.details, Lending | Return) else None

    @property
    def route(self) -> Route:
        return self.details.route if isinstance(self.details, Return) else Route.UNKNOWN

    @property
    def destination(self) -> str | None:
        return self.details.destination if isinstance(self.details, Return) else None

    @property
    def occurred_at(self) -> datetime:
        return self.stamp.at

    @property
    def moved_at(self) -> datetime:
        """When the station itself last moved it."""
        return next((s.at for s in reversed(self.history) if not s.staff), self.occurred_at)

    @property
    def applied(self) -> bool:
        return self.delivery is Delivery.APPLIED

    @property
    def in_doubt(self) -> bool:
        return self.delivery in IN_DOUBT

    @property
    def is_pending(self) -> bool:
        return isinstance(self.details, Lending) and self.details.pending

    @property
    def found_no_loan(self) -> bool:
        if not isinstance(self.details, Return):
            return False
        return self.details.found_no_loan or self.reason is Reason.NOT_ON_LOAN

    @property
    def can_be_retried(self) -> bool:
        if self.payment and self.payment.amount_in_doubt:
            return False
        return self.state in UNFINISHED and self.action in REPLAYABLE_ACTIONS and not self.applied

    @property
    def lane(self) -> str:
        """Entries of one lane reach a library in event order. Compare lanes as barcodes."""
        if self.action is Action.PAY:
            return payment_lane(self.card or "")
        if self.action in _ABOUT_A_LOAN:
            return item_lane(self.item or "")
        return f"alone:{self.reference}"

    @property
    def holds_back_lane(self) -> bool:
        if self.state is not State.ATTENTION:
            return self.state in WAITING
        if self.applied or self.review_reason in HOLD_NOTHING_BACK:
            return False
        # Whether or not the library has it, the item's next event puts the loan right.
        is_unknown = self.review_reason is ReviewReason.CANNOT_TELL and self.action in _ABOUT_A_LOAN
        # The loan is open whether or not it was renewed, and its return must not wait for staff.
        is_moot = self.action is Action.RENEW and self.review_reason in _MOOT_FOR_A_RENEWAL
        return not (is_unknown or is_moot)

    @property
    def explanation(self) -> str | None:
        """Why it stands as it does. A refusal is explained for patrons, the rest for staff."""
        if self.state is State.ATTENTION and (why := self.review_reason):
            return " ".join(filter(None, (why.cause, self.detail, why.advice)))
        if self.reason and self.state is not State.RESOLVED:
            return self.reason.sentence_for(self.action)
        return self.detail or None

    def names_patron(self, library_id: str, barcodes: BarcodeRule) -> bool:
        known = {self.card, self.patron.value if self.patron else None, *self.aliases}
        return any(barcodes.same(library_id, name) for name in known)

    def moved(
        self,
        state: State,
        now: datetime,
        detail: str = "",
        by: str | None = None,
        *,
        delivery: Delivery | None = None,
        review_reason: ReviewReason | None = None,
        sender: str | None = None,
        **changes: Any,
    ) -> "Entry":
        """This entry in another state, with the step in its history. `MOVES` must allow it."""
        delivery = delivery or self.delivery
        check_move(self.state, state, delivery)
        text = f"{review_reason.cause} {detail}".strip() if review_reason else detail
        finished = state not in UNFINISHED or delivery is Delivery.APPLIED
        return replace(
            self,
            state=state,
            delivery=delivery,
            detail=detail,
            review_reason=review_reason,
            history=self._history_with(Step(now, state, text, by)),
            finished_at=(self.finished_at or now) if finished else None,
            sender=sender,
            **changes,
        )

    def queued(
        self, now: datetime, detail: str = "", by: str | None = None, **changes: Any
    ) -> "Entry":
        return self.moved(State.QUEUED, now, detail, by, delivery=Delivery.ABSENT, **changes)

    def done(self, now: datetime, detail: str = "", **changes: Any) -> "Entry":
        return self.moved(State.DONE, now, detail, delivery=Delivery.APPLIED, **changes)

    def refused(self, now: datetime, reason: Reason, detail: str = "", **changes: Any) -> "Entry":
        entry = self.with_details(due=None) if self.due else self
        return entry.moved(
            State.REFUSED, now, detail, delivery=Delivery.ABSENT, reason=reason, **changes
        )

    def flagged(
        self, now: datetime, why: ReviewReason, detail: str = "", **changes: Any
    ) -> "Entry":
        return self.moved(State.ATTENTION, now, detail, review_reason=why, **changes)

    def left_to_staff(self, now: datetime) -> "Entry":
        """A check-in whose watch cannot go on, so that staff must look in its place."""
        kind = ReviewReason.UNWATCHED_RETURN
        history = self._history_with(Step(now, self.state, kind.cause))
        return replace(self, watch_until=None, follow_ups=self.follow_ups | {kind}, history=history)

    def followed_up(
        self, now: datetime, work: frozenset[ReviewReason], note: str, by: str | None = None
    ) -> "Entry":
        """This entry without that work for staff. Its state stays."""
        history = self._history_with(Step(now, self.state, note, by))
        return replace(self, follow_ups=self.follow_ups - work, history=history)

    def from_old_copy(self, now: datetime, detail: str = "Found in an old copy.") -> "Entry":
        """This entry as found in a backup or a file, after which it may well have been sent."""
        if self.state not in UNFINISHED or self.applied:
            return self
        if self.state is State.ATTENTION:
            return self if self.in_doubt else replace(self, delivery=Delivery.COPIED)
        return self.moved(State.UNSURE, now, detail, delivery=Delivery.COPIED)

    def _history_with(self, step: Step) -> tuple[Step, ...]:
        history = (*self.history, step)
        return history if len(history) <= _MAX_HISTORY else (history[0], *history[2:])
