"""Reads look-ups and the journal into the evidence about an entry."""

from dataclasses import replace
from datetime import datetime, timedelta

from kiosk.circulation.current_loan import OwnLoan, own_loan
from kiosk.circulation.known_items import loan_period
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.policy import is_short_loan
from kiosk.circulation.model.records import Account, ItemStatus, PatronId
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import WAITING, State
from kiosk.circulation.model.timestamps import Stamp
from kiosk.circulation.ports.context import Context
from kiosk.recovery.evidence import Evidence, ItemPast
from kiosk.recovery.follow_up import is_late_enough_to_fine
from kiosk.recovery.lookups import Lookups, is_searching

_ON_THE_ACCOUNT = frozenset({Action.PAY, Action.HOLD, Action.CHANGE_HOLD, Action.CANCEL_HOLD})
_IN_HAND = frozenset({Action.CHECKIN, Action.CHECKOUT})
# A loan of ours that arrived this lately needs no second look to be known for ours.
_JUST_NOW = timedelta(seconds=5)


class EvidenceReader:
    """Raises `PostponedError` where a look-up may yet give what is needed."""

    def __init__(self, context: Context, lookups: Lookups) -> None:
        self._context = context
        self._time = context.time
        self._barcodes = context.policy.barcodes
        self._lookups = lookups

    def read(self, entry: Entry) -> Evidence:
        context = self._context
        can = context.libraries[entry.library].abilities
        known = Evidence(
            self._time.now(), context.policy, can, ItemPast(entry.stamp), self._since_sent(entry)
        )
        if entry.action in _ON_THE_ACCOUNT:
            sent_at = (entry.tried or entry.stamp).at
            has_billed = entry.in_doubt and any(
                each.has_billed(entry.card or "", sent_at)
                for each in (context.journal, context.peers)
            )
            return replace(known, account=self._lookups.account(entry), has_billed=has_billed)
        if entry.action is Action.SHIP:
            return known
        known = replace(known, past=self._past(entry), status=self._lookups.item(entry))
        if _may_meet_other_loan(entry, known):
            known = replace(known, lent_elsewhere=self._lookups.other_lenders(entry))
        return known if known.is_free else self._with_borrower(entry, known)

    def _since_sent(self, entry: Entry) -> timedelta | None:
        if entry.tried is None or (tried := self._time.corrected(entry.tried)).doubtful:
            return None
        by_uptime = timedelta(seconds=self._time.seconds_since(entry.tried))
        return max(by_uptime, self._time.now() - tried.earliest)

    def _past(self, entry: Entry) -> ItemPast:
        context, key_of = self._context, self._context.libraries.key_of
        merged = context.lane(entry.lane)
        place = next(
            (n for n, e in enumerate(merged) if e.reference == entry.reference), len(merged)
        )
        before, lane = merged[:place], merged[:place] + merged[place + 1 :]
        after = {e.reference for e in merged[place + 1 :]}
        after.update(e.reference for e in before if _has_overtaken_import(e, entry))
        here = [e for e in lane if key_of(e) in {entry.library, None}]
        happened = [e for e in here if e.state is not State.REFUSED or e.found_no_loan]
        later = [e for e in happened if e.reference in after]
        earlier = [e for e in happened if e.reference not in after]
        in_hand = self._last_in_hand(later) or entry.stamp
        own, period = own_loan(earlier, self._barcodes), loan_period(context, entry)
        if entry.action is Action.CHECKOUT:
            # Whichever library heard of it, the item has been back.
            later = [e for e in lane if e.reference in after]
        reached = list(filter(_may_have_arrived, later))
        loanless = list(filter(_has_no_loan_yet, before))
        now = self._time.now()
        return ItemPast(
            in_hand=in_hand,
            own=own,
            own_sent_at=self._last_known_right(own.checkout, entry) if own else None,
            previous=earlier[-1] if earlier else None,
            found_no_loan_at=max((e.finished_at or now for e in loanless), default=None),
            latest=reached[-1] if reached else None,
            later_loan=_made_here(own_loan(reached, self._barcodes)) if entry.watch_until else None,
            forgotten=context.loans.last_handled(entry.item or ""),
            loan_periods=context.loans.loan_periods(entry.library, now) | self._days_of(period),
            own_period=period,
        )

    def _days_of(self, own_period: timedelta) -> set[int]:
        """Another type's period counts too, since the item's may be unknown or have changed."""
        policy = self._context.policy
        by_type = (period.days for period in policy.periods_by_type.values() if period.days)
        # A loan of hours may run past midnight.
        own = {0, 1} if is_short_loan(own_period) else {own_period.days}
        return {policy.loan_days, policy.longest_loan_days, *by_type, *own}

    def _last_in_hand(self, later: list[Entry]) -> Stamp | None:
        scans = (e.stamp for e in reversed(later) if e.state in WAITING and e.action in _IN_HAND)
        return next((each for each in map(self._time.corrected, scans) if not each.doubtful), None)

    def _last_known_right(self, loan: Entry, entry: Entry) -> datetime | None:
        if not (loan.applied and loan.tried):
            return None
        sent_at = self._time.corrected(loan.tried).at
        # A renewal that arrived after the entry's time may have met a newer loan of that patron.
        return None if loan.action is Action.RENEW and sent_at > entry.occurred_at else sent_at

    def _with_borrower(self, entry: Entry, known: Evidence) -> Evidence:
        """Takes what a terse item look-up leaves out from the account of its likely borrower."""
        status, suspect = known.status or ItemStatus(), self._likely_borrower(entry, known)
        is_named = bool(
            suspect and status.borrower and suspect.names_patron(status.borrower, self._barcodes)
        )
        known = replace(known, has_item=is_named if suspect and status.borrower else None)
        account = None
        if suspect and _needs_loan_list(entry, known):
            account = self._lookups.account(entry, suspect.patron)
            known = _with_loan_list(known, account, entry.item or "")
        if entry.action is Action.CHECKOUT or not (status := known.status or status).borrower:
            return known
        is_late = is_late_enough_to_fine(entry, status.due, known.now, known.policy)
        if not (is_late or (known.can.list_loans and status.due is None)):
            return known
        if account is None or not known.has_item:
            account = self._lookups.account(entry, PatronId(status.borrower))
        loan = account and account.loan_of(entry.item or "", self._barcodes)
        status = replace(status, due=status.due or (loan.due if loan else None))
        return replace(known, status=status, borrower_owes=account.owed if account else None)

    def _likely_borrower(self, entry: Entry, known: Evidence) -> Entry | None:
        if entry.action is not Action.CHECKIN:
            return entry
        own = known.past.later_loan or known.past.own
        if own is None or not own.checkout.applied:
            return None
        resolved = self._lookups.with_patron(replace(own.checkout, library=entry.library))
        return resolved if isinstance(resolved, Entry) else None


def _made_here(loan: OwnLoan | None) -> OwnLoan | None:
    """A patron can renew a loan whose item has long been returned."""
    return loan if loan and loan.checkout.action is Action.CHECKOUT else None


def _has_overtaken_import(other: Entry, entry: Entry) -> bool:
    """An import is placed by its time, among scans that a slow clock may have placed too early."""
    is_comparable = entry.stamp.boot is None and other.applied and not other.stamp.doubtful
    return is_comparable and not other.station and other.occurred_at > entry.occurred_at


def _may_have_arrived(entry: Entry) -> bool:
    was_turned_away = entry.found_no_loan or entry.review_reason is ReviewReason.MAY_BE_ON_LOAN
    return entry.applied or entry.in_doubt or was_turned_away


def _has_no_loan_yet(entry: Entry) -> bool:
    return entry.found_no_loan or (is_searching(entry) and entry.state in WAITING)


def _may_meet_other_loan(entry: Entry, known: Evidence) -> bool:
    """Libraries know nothing of each other's loans, so two may have one item out."""
    if entry.in_doubt or entry.watch_until:
        return False
    return entry.action is Action.CHECKOUT or (is_searching(entry) and not known.is_free)


def _needs_loan_list(entry: Entry, known: Evidence) -> bool:
    can, status, sent_at = known.can, known.status or ItemStatus(), known.past.own_sent_at
    if not can.list_loans:
        return False
    if entry.in_doubt and entry.before and entry.before.from_account:
        return True
    if entry.action is Action.CHECKOUT and not (status.on_loan or entry.in_doubt):
        # Only there can a check-out of the patron's own loan do harm.
        return can.repeat_renews
    if entry.action is Action.CHECKIN and status.due and sent_at and not known.past.later_loan:
        return known.now - sent_at > _JUST_NOW and not status.borrower
    # The item may name a patron by an id that we have never seen, so a stranger proves nothing.
    return not (known.has_item and status.due)


def _with_loan_list(known: Evidence, account: Account | None, item: str) -> Evidence:
    if account is None or account.loans is None:
        return known
    if loan := account.loan_of(item, known.policy.barcodes):
        status = known.status or ItemStatus()
        status = replace(
            status,
            title=status.title or loan.title,
            on_loan=True,
            borrower=status.borrower or account.patron.value,
            due=status.due or loan.due,
        )
        return replace(known, status=status, has_item=True, listed=loan)
    is_anothers = account.proves_no_loan_of(item, known.policy.barcodes) and not known.has_item
    return replace(known, has_item=False) if is_anothers else known
