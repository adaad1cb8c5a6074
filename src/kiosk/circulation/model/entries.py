"""One transaction in the journal.

Entries are stored as JSON under these field names: add fields with defaults, and rename one only
by telling `store/rows.py` its stored name.
"""

import re
from dataclasses import dataclass, field, replace
from datetime import datetime
from enum import StrEnum
from secrets import token_hex
from typing import Any

from kiosk.circulation.model.answers import Terms
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.money import Money
from kiosk.circulation.model.records import Hold, PatronId, Route
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.review_reasons import HOLD_NOTHING_BACK, ReviewReason
from kiosk.circulation.model.timestamps import Stamp

# The station's own library has no name in the journal, so a corrected agency still replays.
HOME = ""
_MAX_HISTORY = 30


class State(StrEnum):
    QUEUED = "queued"
    UNSURE = "unsure"
    DONE = "done"
    REFUSED = "refused"
    ATTENTION = "attention"
    RESOLVED = "resolved"


WAITING = frozenset({State.QUEUED, State.UNSURE})
UNFINISHED = WAITING | {State.ATTENTION}


@dataclass(frozen=True, slots=True)
class Step:
    at: datetime
    state: State
    text: str = ""
    staff: str | None = None


@dataclass(frozen=True, slots=True)
class Before:
    """What the library showed just before a send, to compare with if the answer is lost."""

    on_loan: bool | None = None
    due: datetime | None = None
    renewals: int | None = None
    borrower: str | None = None
    loaned_at: datetime | None = None
    owed: Money | None = None
    # Of the listed fees, which may change while the balance does not.
    fees_digest: str | None = None
    # The payments from stations like this one that the account listed.
    references: frozenset[str] = frozenset()
    # An account and an item look-up may write one due date differently: compare like with like.
    from_account: bool = False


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
    state: State = State.QUEUED
    # Unique to this transaction everywhere; for a payment, it is the reference the library gets.
    reference: str = field(default_factory=new_reference)
    # The journal sets these three. `position` is event order, which no clock can change.
    id: int = 0
    revision: int = 0
    position: int = 0

    library: str = HOME
    # For a check-in: the libraries to try next if this one does not hold the loan.
    other_libraries: tuple[str, ...] | None = None
    card: str | None = None
    # None until a look-up resolves the card.
    patron: PatronId | None = None
    aliases: frozenset[str] = frozenset()
    # Lent offline to a card that nobody could check.
    unverified: bool = False
    staff: str | None = None
    item: str | None = None
    title: str | None = None
    # The date the patron was given, and once the library has the loan, the library's.
    due: datetime | None = None
    amount: Money | None = None
    # The number may count whole units instead (see `old_amounts`), so it is never sent.
    amount_in_doubt: bool = False
    method: str | None = None
    slip: str | None = None
    hold: Hold | None = None
    # What the patron agreed to, or with `NEEDS_AGREEMENT`, what they are asked to agree to.
    terms: Terms | None = None

    fee: Money | None = None
    route: Route = Route.UNKNOWN
    destination: str | None = None
    pending: bool = False
    reason: Reason | None = None
    review_reason: ReviewReason | None = None
    detail: str = ""

    # The library is known to have it.
    applied: bool = False
    # The library may have it.
    in_doubt: bool = False
    # After any of these three, no look-up allows another send.
    # The library answered with a success that a look-up must bear out.
    acknowledged: bool = False
    # The answer named another patron or item.
    misapplied: bool = False
    # This is a copy, from a backup or an export, of an entry that may have been sent.
    restored: bool = False
    # Staff saw these reasons to hold it back, and chose to send it.
    overruled: frozenset[ReviewReason] = frozenset()
    before: Before | None = None
    # The process that is waiting for the answer.
    sender: str | None = None
    tried: Stamp | None = None
    failed: Stamp | None = None
    failed_tries: int = 0
    finished_at: datetime | None = None
    watch_until: datetime | None = None
    history: tuple[Step, ...] = ()

    @property
    def occurred_at(self) -> datetime:
        return self.stamp.at

    @property
    def lane(self) -> str:
        """Entries of one lane reach a library in event order."""
        if self.action is Action.PAY:
            return payment_lane(self.card or "")
        if self.action in {Action.CHECKOUT, Action.CHECKIN, Action.RENEW, Action.UNDO}:
            return item_lane(self.item or "")
        return f"alone:{self.reference}"

    @property
    def holds_back_lane(self) -> bool:
        if self.state is not State.ATTENTION:
            return self.state in WAITING
        # The loan is open whether or not it was renewed, and its return must not wait for staff.
        is_moot = self.action is Action.RENEW and self.review_reason is ReviewReason.CANNOT_TELL
        return not (self.applied or is_moot or self.review_reason in HOLD_NOTHING_BACK)

    @property
    def explanation(self) -> str | None:
        """Why it stands as it does. A refusal is explained for patrons, the rest for staff."""
        if self.state is State.ATTENTION and (why := self.review_reason):
            return " ".join(filter(None, (why.cause, self.detail, why.advice)))
        if self.reason and self.state is not State.RESOLVED:
            return self.reason.sentence
        return self.detail or None

    def names_patron(self, library_id: str) -> bool:
        known = {self.card, self.patron and self.patron.value, *self.aliases}
        return library_id.casefold() in {name.casefold() for name in known if name}

    def moved(
        self, state: State, now: datetime, detail: str = "", by: str | None = None, **changes: Any
    ) -> "Entry":
        """This entry in another state, with the step in its history."""
        review_reason = changes.pop("review_reason", None)
        text = f"{review_reason.cause} {detail}".strip() if review_reason else detail
        history = (*self.history, Step(now, state, text, by))
        if len(history) > _MAX_HISTORY:
            history = (history[0], *history[2:])
        finished = state not in UNFINISHED or changes.get("applied", self.applied)
        return replace(
            self,
            state=state,
            detail=detail,
            review_reason=review_reason,
            history=history,
            finished_at=(self.finished_at or now) if finished else None,
            sender=changes.pop("sender", None),
            **changes,
        )

    def done(self, now: datetime, detail: str = "", **changes: Any) -> "Entry":
        return self.moved(State.DONE, now, detail, applied=True, in_doubt=False, **changes)

    def refused(self, now: datetime, reason: Reason, detail: str = "", **changes: Any) -> "Entry":
        return self.moved(
            State.REFUSED, now, detail, reason=reason, due=None, in_doubt=False, **changes
        )

    def flagged(
        self, now: datetime, why: ReviewReason, detail: str = "", **changes: Any
    ) -> "Entry":
        return self.moved(State.ATTENTION, now, detail, review_reason=why, **changes)

    def from_old_copy(self, now: datetime) -> "Entry":
        """This entry as found in a backup or a file, after which it may well have been sent."""
        if not self.holds_back_lane:
            return self
        if self.state is State.ATTENTION:
            return replace(self, in_doubt=True)
        return self.moved(State.UNSURE, now, "Found in an old copy.", in_doubt=True, restored=True)
