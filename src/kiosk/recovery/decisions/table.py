"""The one table. The check before a send, settling a lost reply and each later look all use it."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import NamedTuple

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import Delivery, State
from kiosk.recovery.decisions import checkins, checkouts, holds, payments, renewals
from kiosk.recovery.decisions.verdicts import NOT_SHOWN, Ask, Done, Send, Verdict, Wait
from kiosk.recovery.evidence import Evidence

Rule = Callable[[Entry, Evidence], Verdict]


class _Rules(NamedTuple):
    # For an entry in doubt: done, send because it did not arrive, or ask.
    has_arrived: Rule
    # For one that the library does not have. None for what is only ever sent live.
    may_be_sent: Rule | None = None
    # For one that was finished without changing anything.
    is_still_right: Rule | None = None


_RULES: Mapping[Action, _Rules] = {
    Action.CHECKOUT: _Rules(
        checkouts.has_arrived, checkouts.may_be_sent, checkouts.has_loan_vanished
    ),
    Action.CHECKIN: _Rules(checkins.has_arrived, checkins.may_be_sent, checkins.has_loan_appeared),
    Action.RENEW: _Rules(renewals.has_arrived, renewals.may_be_sent),
    Action.PAY: _Rules(payments.has_arrived, payments.may_be_sent),
    Action.UNDO: _Rules(checkouts.is_undone),
    Action.HOLD: _Rules(holds.has_arrived),
    Action.CHANGE_HOLD: _Rules(holds.has_arrived),
    Action.CANCEL_HOLD: _Rules(holds.has_arrived),
    Action.SHIP: _Rules(lambda entry, known: NOT_SHOWN, lambda entry, known: Send()),
}
# No look-up allows these a second send.
_NEVER_AGAIN = {
    Delivery.ACKNOWLEDGED: ReviewReason.NOT_CONFIRMED,
    Delivery.MISAPPLIED: ReviewReason.MISAPPLIED,
    Delivery.COPIED: ReviewReason.FROM_OLD_COPY,
}


def decide(entry: Entry, known: Evidence) -> Verdict:
    rules = _RULES[entry.action]
    if entry.watch_until and rules.is_still_right:
        return rules.is_still_right(entry, known)
    if not entry.in_doubt:
        assert rules.may_be_sent is not None
        return rules.may_be_sent(entry, known)
    verdict = rules.has_arrived(entry, known)
    if isinstance(verdict, Done):
        return verdict
    if entry.state is State.ATTENTION:
        return Wait()
    why = _NEVER_AGAIN.get(entry.delivery)
    if why is None or (isinstance(verdict, Ask) and verdict.why is not ReviewReason.CANNOT_TELL):
        return verdict
    return replace(verdict, why=why) if isinstance(verdict, Ask) else Ask(why)
