"""Takes a card payment: authorise, post to the library, capture.

A charge is on disk before the terminal hears of it, and stays there until its money is either
captured or released. The journal decides which: a payment that is in it and was not refused is
captured; any other is released.
"""

from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import timedelta
from enum import StrEnum, auto
from threading import Event

from kiosk.circulation.desk import Desk
from kiosk.circulation.model.details import Payment
from kiosk.circulation.model.entries import Entry, new_reference
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.money import Money, describe_money
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from kiosk.circulation.model.visits import Visit
from kiosk.circulation.ports.context import Context
from kiosk.circulation.ports.devices import (
    AmountNotTakenError,
    CardTerminal,
    Charge,
    Charges,
    ChargeState,
    TerminalError,
)
from kiosk.circulation.ports.journal import ConflictError

_POLL_SECONDS = 0.3
# A reader that drops out leaves its action in progress for ever.
_CARD_WAIT_SECONDS = 90
# An authorisation lapses after two days, so more tries can change nothing.
_GIVE_UP_AFTER = timedelta(days=3)


class CardResult(StrEnum):
    PAID = auto()
    DECLINED = auto()
    CANCELLED = auto()
    REFUSED = auto()
    # The terminal failed, and no money is taken.
    FAILED = auto()
    CALL_STAFF = auto()


@dataclass(frozen=True, slots=True)
class CardOutcome:
    result: CardResult
    entry: Entry | None = None
    reason: Reason | None = None


class CardPayments:
    def __init__(
        self, context: Context, desk: Desk, terminal: CardTerminal, charges: Charges
    ) -> None:
        self._context = context
        self._desk = desk
        self._terminal = terminal
        self._charges = charges

    def is_ready(self) -> bool:
        return self._terminal.is_ready()

    def take(self, visit: Visit, amount: Money, cancelled: Event) -> CardOutcome:
        if reason := self._desk.bar_to_paying(visit, amount, trust_balance=True):
            return CardOutcome(CardResult.REFUSED, reason=reason)
        key = new_reference()
        with self._context.presence.working_on(key) as process:
            charge = Charge(key, visit.card, amount, self._context.time.stamp(), process)
            self._charges.put(charge)
            try:
                terminal_id = self._terminal.open_charge(key, amount)
                charge = replace(charge, terminal_id=terminal_id)
                self._charges.put(charge)
                self._terminal.ask_for_card(terminal_id, f"{key}-reader")
                result = self._wait_for_card(terminal_id, cancelled)
            except AmountNotTakenError:
                self._charges.remove(key)
                return CardOutcome(CardResult.REFUSED, reason=Reason.PAYMENT_NOT_ACCEPTED)
            except TerminalError as error:
                self._context.alerts.post("terminal", f"The card terminal failed: {error}")
                result = CardResult.FAILED
            else:
                self._context.alerts.clear("terminal")
            entry = None
            if result is CardResult.PAID:
                entry = self._desk.pay(visit, amount, method="card", reference=key)
            if self._close(charge):
                return CardOutcome(CardResult.CALL_STAFF, entry)
        if entry and entry.state is State.REFUSED:
            return CardOutcome(CardResult.REFUSED, entry, entry.reason)
        return CardOutcome(result, entry)

    def recover(self) -> None:
        """Finishes the charges that a crash or a failed call left open."""
        for charge in self._charges.open_charges():
            if not self._context.presence.is_working(charge.process, charge.key):
                # Read again: its owner may have moved it on just before finishing.
                for current in self._charges.open_charges():
                    if current.key == charge.key:
                        self._close(current)

    def _wait_for_card(self, terminal_id: str, cancelled: Event) -> CardResult:
        time = self._context.time
        deadline = time.uptime_seconds() + _CARD_WAIT_SECONDS
        while True:
            match self._terminal.state_of(terminal_id):
                case ChargeState.AUTHORISED | ChargeState.CAPTURED:
                    return CardResult.PAID
                case ChargeState.DECLINED:
                    return CardResult.DECLINED
                case ChargeState.READER_FAULT:
                    return CardResult.FAILED
                case ChargeState.ABANDONED | ChargeState.RELEASED:
                    return CardResult.CANCELLED
            if cancelled.wait(_POLL_SECONDS) or time.uptime_seconds() > deadline:
                return CardResult.CANCELLED

    def _close(self, charge: Charge) -> bool:
        """Captures or releases. True if the money and the journal turned out to disagree."""
        entry = self._context.journal.by_reference(charge.key)
        wanted = entry is not None and entry.state is not State.REFUSED
        alert, why = f"charge:{charge.key}", None
        # With no id, the reader was never started.
        if charge.terminal_id:
            finish = self._terminal.capture if wanted else self._terminal.release
            try:
                if (finish(charge.terminal_id) is ChargeState.CAPTURED) != wanted:
                    why = ReviewReason.MONEY_NOT_TAKEN if wanted else ReviewReason.MONEY_NOT_POSTED
            except TerminalError as error:
                if self._context.time.now() - charge.stamp.at < _GIVE_UP_AFTER:
                    self._context.alerts.post(
                        alert,
                        f"Card payment {charge.terminal_id} of {describe_money(charge.amount)} is "
                        f"still to be {'captured' if wanted else 'released'}: {error} "
                        "The kiosk keeps trying.",
                    )
                    return False
                why = ReviewReason.CHARGE_LEFT_OPEN
        with suppress(ConflictError), self._context.journal.transaction():
            if why:
                self._flag(charge, entry, why)
            self._charges.remove(charge.key)
            self._context.alerts.clear(alert)
        return why is not None

    def _flag(self, charge: Charge, entry: Entry | None, why: ReviewReason) -> None:
        journal = self._context.journal
        if entry is None:
            home = self._context.libraries.of_card(charge.card).identity
            entry = Entry(Action.PAY, charge.stamp, Payment(charge.amount), reference=charge.key)
            entry = journal.add(
                replace(entry, library=home.key, origin=home.origin, card=charge.card)
            )
        elif self._context.presence.is_working(entry.sender, entry.reference):
            raise ConflictError
        # Its own method keeps money that never came out of the day's takings.
        method = "card" if why is ReviewReason.MONEY_NOT_POSTED else "uncharged"
        detail = f"The terminal calls it {charge.terminal_id}."
        now = self._context.time.now()
        journal.save(entry.with_details(method=method).flagged(now, why, detail, reason=None))
