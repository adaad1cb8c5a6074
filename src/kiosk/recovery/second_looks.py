"""Being held back is not final, and nor is "not on loan": both are looked at again."""

from dataclasses import replace

from kiosk.circulation.balances import shows_handed_over
from kiosk.circulation.current_loan import WATCH
from kiosk.circulation.model.details import Return
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import WAITING, State
from kiosk.circulation.ports.context import Context
from kiosk.recovery.decisions.checkins import later_loan_position
from kiosk.recovery.decisions.table import decide
from kiosk.recovery.decisions.verdicts import Wait
from kiosk.recovery.outcomes import Outcomes

_R = ReviewReason
# A look-up comes before any send of these, so staff who act by hand meanwhile double nothing.
_MAY_PASS = frozenset(
    {
        _R.UNPROVED_RETURN,
        _R.MAYBE_LENT_AGAIN,
        _R.NEWER_LOAN,
        _R.LOAN_APPEARED,
        _R.ITEM_OUT,
        _R.LENT_SINCE,
        _R.LOAN_ENDED,
    }
)
_MAY_YET_SHOW = frozenset({_R.CANNOT_TELL, _R.NOT_CONFIRMED, _R.FROM_OLD_COPY})
_ENDED_BY_A_LOAN = frozenset({_R.HOLD_TO_PULL, _R.TRANSIT_TO_PACK})
_ENDED_BY_A_RETURN = frozenset({_R.MAY_BE_BACK, _R.LENT_NOT_FOR_LOAN})


def wants_second_look(entry: Entry) -> bool:
    has_work = bool(entry.follow_ups & (_ENDED_BY_A_LOAN | _ENDED_BY_A_RETURN))
    return entry.watch_until is not None or _may_move(entry) or has_work or _is_refused_loan(entry)


def _is_refused_loan(entry: Entry) -> bool:
    return entry.action is Action.CHECKOUT and entry.review_reason is _R.REFUSED


def _may_move(entry: Entry) -> bool:
    if entry.state is not State.ATTENTION or entry.applied:
        return False
    if entry.in_doubt:
        is_plain = entry.action in {Action.CHECKOUT, Action.CHECKIN}
        return is_plain and entry.review_reason in _MAY_YET_SHOW
    return entry.review_reason in _MAY_PASS


class SecondLooks:
    def __init__(self, context: Context, outcomes: Outcomes) -> None:
        self._context = context
        self._outcomes = outcomes

    def look(self, entry: Entry) -> Entry:
        """Gives the entry as it is on disk. Raises `PostponedError`."""
        if _may_move(entry):
            return self._outcomes.step(entry)[0]
        if _is_refused_loan(entry):
            return self._give_way(entry)
        if entry.watch_until is None:
            return self._look_at_work(entry)
        if entry.action is Action.CHECKOUT:
            return self._watch_loan(entry)
        return self._watch_payment(entry) if entry.payment else self._watch_return(entry)

    def _give_way(self, loan: Entry) -> Entry:
        """A scan since the refusal shows that the item is back, and must not wait for staff."""
        context = self._context
        last = context.lane(loan.lane)[-1]
        # A return that has no loan to end loses nothing by waiting.
        has_loan = last.action is Action.CHECKIN and bool(loan.before and loan.before.on_loan)
        is_kept_back = last.state in WAITING and (has_loan or last.action is Action.CHECKOUT)
        if not is_kept_back or context.time.corrected(last.stamp).at < loan.moved_at:
            return loan
        detail = f"{loan.detail} See {last.label}."
        return context.journal.save(loan.flagged(context.time.now(), _R.OVERTAKEN, detail))

    def _watch_loan(self, entry: Entry) -> Entry:
        after = self._outcomes.step(entry)[0]
        if after.watch_until and self._context.time.now() >= after.watch_until:
            return self._context.journal.save(replace(after, watch_until=None))
        return after

    def _watch_return(self, stored: Entry) -> Entry:
        """Any library of a consortium may get the loan. The last look is after the watch ends."""
        context, until = self._context, stored.watch_until
        assert until is not None
        now, is_whole, is_blind = context.time.now(), True, False
        for connection in context.libraries:
            if connection.identity.key != stored.library and not connection.online:
                is_whole = False
                continue
            entry = replace(
                stored,
                stamp=context.time.corrected(stored.stamp),
                library=connection.identity.key,
                origin=connection.identity.origin,
            )
            known = self._outcomes.reader.read(entry)
            if not isinstance(verdict := decide(entry, known), Wait):
                return self._outcomes.carry_out(stored, entry, known, verdict)[0]
            is_blind |= known.status is None
            # One that is in doubt may have yet to begin.
            is_over = known.is_free and not (known.past.latest and known.past.latest.in_doubt)
            ended = later_loan_position(entry, known) if is_over else None
            if ended not in {None, stored.details_as(Return).outlived}:
                stored = context.journal.save(stored.with_details(outlived=ended))
        if is_blind or (not is_whole and now > until + WATCH):
            return context.journal.save(stored.left_to_staff(now))
        is_over = is_whole and now >= until
        return context.journal.save(replace(stored, watch_until=None)) if is_over else stored

    def _watch_payment(self, entry: Entry) -> Entry:
        """One that was handed over counts against the debt until the account shows it."""
        context, lookups = self._context, self._outcomes.lookups
        resolved = lookups.with_patron(entry)
        account = lookups.account(resolved) if isinstance(resolved, Entry) else None
        is_over = entry.watch_until is not None and context.time.now() >= entry.watch_until
        if not (is_over or (account and shows_handed_over(entry, account))):
            return entry
        with context.journal.transaction():
            if account and account.owed and entry.card:
                context.cards.note_owed(entry.card, account.owed)
            return context.journal.save(replace(entry, watch_until=None))

    def _look_at_work(self, entry: Entry) -> Entry:
        status = self._outcomes.lookups.item(entry)
        if status is None or status.on_loan is None:
            return entry
        ended = entry.follow_ups & (_ENDED_BY_A_LOAN if status.on_loan else _ENDED_BY_A_RETURN)
        if not ended:
            return entry
        note = "The item is on loan again." if status.on_loan else "The item has been checked in."
        return self._context.journal.save(entry.followed_up(self._context.time.now(), ended, note))
