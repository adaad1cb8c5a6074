"""What staff must hear of even though the library has the entry."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import datetime
from itertools import pairwise

from kiosk.circulation.current_loan import WATCH
from kiosk.circulation.model.entries import Before, Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.policy import Policy
from kiosk.circulation.model.records import CheckedIn, Grant, Route
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from kiosk.recovery.decisions.checkouts import BACKLOGS_ARRIVE, held_since
from kiosk.recovery.evidence import Evidence

_NOT_ABOUT_THE_ITEM = frozenset({ReviewReason.LIBRARY_CHANGED, ReviewReason.NO_USABLE_ANSWER})
_WORK_OF_ROUTE = {
    Route.HOLD: ReviewReason.HOLD_TO_PULL,
    Route.TRANSIT: ReviewReason.TRANSIT_TO_PACK,
}


def with_follow_ups(
    asked: Entry, done: Entry, known: Evidence, answer: object, balance_rose: Callable[[], bool]
) -> Entry:
    """`asked` is the entry before it was done. `balance_rose` costs a look-up."""
    work: set[ReviewReason] = set()
    if done.action is Action.CHECKIN:
        work.update(_after_return(asked, done, answer))
    elif done.action in {Action.CHECKOUT, Action.RENEW}:
        work.update(_after_loan(asked, done, known, answer))
    elif done.payment and done.payment.is_exported and not known.can.shows_references:
        work.add(ReviewReason.PAYMENT_EXPORTED)
    done = with_possible_fine(replace(done, follow_ups=done.follow_ups | work), known, balance_rose)
    if dates := _earlier_due(asked, done, known):
        return done.flagged(known.now, ReviewReason.EARLIER_DUE, dates)
    is_timed = done.action is not Action.SHIP and not done.found_no_loan
    if done.stamp.doubtful and is_timed and done.state is State.DONE:
        return done.flagged(known.now, ReviewReason.DOUBTFUL_TIME)
    return done


def with_possible_fine(sent: Entry, known: Evidence, balance_rose: Callable[[], bool]) -> Entry:
    if sent.action in {Action.CHECKIN, Action.RENEW} and _may_be_fined(sent, known, balance_rose):
        return replace(sent, follow_ups=sent.follow_ups | {ReviewReason.POSSIBLE_FINE})
    return sent


def is_late_enough_to_fine(
    entry: Entry, due: datetime | None, sent_at: datetime, policy: Policy
) -> bool:
    """Whether a library that ignores the true time could charge more than is fair."""
    later_day = policy.day_of(sent_at) > policy.day_of(entry.stamp.earliest)
    return _passed_due_date(entry, due, sent_at) or (later_day and (due is None or due < sent_at))


def _after_return(asked: Entry, done: Entry, answer: object) -> Iterator[ReviewReason]:
    # A partner's item got its slip at the desk.
    if done.route is not asked.route and done.route in _WORK_OF_ROUTE:
        yield _WORK_OF_ROUTE[done.route]
    if (done.before and done.before.is_lost) or (isinstance(answer, CheckedIn) and answer.was_lost):
        yield ReviewReason.LOST_ITEM_FOUND


def _after_loan(
    asked: Entry, done: Entry, known: Evidence, answer: object
) -> Iterator[ReviewReason]:
    if done.fee and done.fee.minor > 0 and not (done.terms and done.terms.fee):
        yield ReviewReason.FEE_NOT_AGREED
    if done.action is Action.RENEW:
        return
    is_forced = isinstance(answer, Grant) and answer.is_not_for_loan
    if is_forced or (done.tried and done.before and done.before.is_not_for_loan):
        yield ReviewReason.LENT_NOT_FOR_LOAN
    was_on_hold_shelf = done.tried and known.status and known.status.route is Route.HOLD
    if was_on_hold_shelf or (isinstance(answer, Grant) and answer.is_held_for_another):
        yield ReviewReason.LENT_PAST_A_HOLD
    if _may_be_back(asked, done.tried.at if done.tried else known.now, known):
        yield ReviewReason.MAY_BE_BACK


def _may_be_back(asked: Entry, sent_at: datetime, known: Evidence) -> bool:
    no_loan_at, held_at = known.past.found_no_loan_at, held_since(asked)
    if asked.overruled - _NOT_ABOUT_THE_ITEM or asked.stamp.doubtful:
        return False
    # Another check-in may have ended the loan before, and have been meant for this very one.
    is_after_no_loan = no_loan_at is not None and no_loan_at + WATCH > asked.occurred_at
    was_freed_late = held_at is not None and sent_at - held_at > BACKLOGS_ARRIVE
    # A live return of it elsewhere was answered like any other, or nobody still watches for it.
    is_hidden = known.status is None and not known.can.says_not_on_loan
    is_unwatched = is_hidden or sent_at - asked.occurred_at > WATCH
    return is_after_no_loan or was_freed_late or is_unwatched or _was_long_in_doubt(asked, known)


def _was_long_in_doubt(entry: Entry, known: Evidence) -> bool:
    """Long enough for its first send to have arrived, and for the item to have come back."""
    return any(
        (sent.state, settled.state) == (State.UNSURE, State.QUEUED)
        and not known.is_a_moment(settled.at - sent.at)
        for sent, settled in pairwise(entry.history)
    )


def _earlier_due(asked: Entry, done: Entry, known: Evidence) -> str | None:
    policy = known.policy
    if done.action is Action.RENEW:
        promised = done.before.due if done.before else None
    elif done.action is Action.CHECKOUT and done.tried is None:
        # The patron had it already. In a .koc file this is how a renewal looks, with no date.
        promised = asked.due or policy.due_date(asked.occurred_at, known.past.own_period)
    else:
        promised = asked.due
    if not (promised and done.due and policy.day_of(done.due) < policy.day_of(promised)):
        return None
    return (
        f"Given {policy.day_of(promised)}, granted {policy.day_of(done.due)}. "
        f"It happened at {policy.local(done.occurred_at)}."
    )


def _passed_due_date(entry: Entry, due: datetime | None, sent_at: datetime) -> bool:
    """Whether it happened in time, and the library hears of it too late."""
    return due is not None and entry.stamp.earliest <= due < sent_at


def _may_be_fined(entry: Entry, known: Evidence, balance_rose: Callable[[], bool]) -> bool:
    can, own, before = known.can, known.past.own, entry.before or Before()
    is_return = entry.action is Action.CHECKIN
    if is_return and (entry.found_no_loan and not before.on_loan and known.status):
        return False
    # Its loan was ended by somebody else's check-in, at a time that is not known.
    is_ours = entry.tried is not None
    if is_return and is_ours and (can.backdate_returns or not can.fines_late_returns):
        return False
    sent_at = min(entry.tried.at, known.now) if entry.tried else known.now
    due = before.due or (own.due if own else None)
    if not is_late_enough_to_fine(entry, due, sent_at, known.policy):
        return False
    if not (can.backdate and is_ours):
        return True
    # A loan that arrived after its due date can have been fined only by this very message.
    reached = own.checkout.finished_at if own else None
    only_now, has_balance = bool(reached and due and reached > due), before.owed is not None
    if _passed_due_date(entry, due, sent_at):
        if not (can.backdate_proved or (only_now and has_balance)):
            return True
    elif can.backdate_proved:
        # It may have been overdue already, and then a fine is fair.
        return False
    elif not (only_now or has_balance):
        return True
    return entry.fee is not None or (has_balance and balance_rose())
