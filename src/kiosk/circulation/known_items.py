"""What the library's answers teach the catalogue, and what the catalogue adds to an entry."""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime, time, timedelta
from typing import TypeVar

from kiosk.circulation.model.answers import Answer, Ok, Refused
from kiosk.circulation.model.catalogue import CatalogueItem
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action, is_barcode
from kiosk.circulation.model.policy import MAX_LOAN_DAYS, Policy, is_short_loan
from kiosk.circulation.model.records import Account, CheckedIn, Grant, Hold, ItemStatus
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.ports.context import Context

T = TypeVar("T")

_LAST_MINUTE = time(23, 59)
# Wider than the time that an answer takes, and than the seconds that some systems drop.
_SHORT_LOAN_STEP = timedelta(minutes=5)


def with_known_title(context: Context, entry: Entry) -> Entry:
    known = None if entry.title else _known(context, entry)
    return replace(entry, title=known.title) if known else entry


def is_not_for_loan(context: Context, entry: Entry) -> bool:
    known = _known(context, entry)
    return bool(known and known.not_for_loan)


def loan_period(context: Context, entry: Entry) -> timedelta:
    known = _known(context, entry)
    if known and known.loan_period is not None:
        return known.loan_period
    return timedelta(days=context.policy.loan_days)


def with_due_date(context: Context, entry: Entry) -> Entry:
    """For a check-out that the library has yet to date."""
    if entry.action is not Action.CHECKOUT or entry.due:
        return entry
    due = context.policy.due_date(entry.occurred_at, loan_period(context, entry))
    return entry.with_details(due=due)


def in_known_spelling(context: Context, item: str, call: Callable[[str], Answer[T]]) -> Answer[T]:
    """As scanned, and only if the library knows no such item, as it has spelt this one before."""
    answer = call(item)
    is_unknown = isinstance(answer, Refused) and answer.reason is Reason.UNKNOWN_ITEM
    known = context.catalogue.get(item) if is_unknown else None
    return call(known.barcode) if known and known.barcode != item else answer


def note_status(context: Context, item: str, status: ItemStatus) -> None:
    # A look-up that shows no mark proves nothing: most systems have no place for one.
    if status.title or status.is_not_for_loan or status.on_loan:
        context.catalogue.note(
            CatalogueItem(item, status.title, not_for_loan=status.is_not_for_loan or None)
        )


def note_account(context: Context, account: Account | None) -> None:
    if account is None or account.has_internal_item_ids:
        return
    for loan in account.loans or ():
        if is_barcode(loan.item):
            context.catalogue.note(CatalogueItem(loan.item, loan.title))
    for hold in account.holds or ():
        if hold.title and hold.item and is_barcode(hold.item):
            context.catalogue.note(CatalogueItem(hold.item, hold.title))


def note_answer(context: Context, asked: Entry, answer: Answer[object], is_live: bool) -> None:
    """Only what proves that there is such an item: some systems confirm a return of anything."""
    item, is_checkout = asked.item or "", asked.action is Action.CHECKOUT
    match answer:
        case Refused(Reason.NOT_FOR_LOAN) if is_checkout:
            seen = CatalogueItem(item, not_for_loan=True)
        case Ok(Grant() as grant) if is_checkout and not grant.pending:
            # A late loan is forced, so it does not show that the item may be lent.
            is_barred = grant.is_not_for_loan if is_live else grant.is_not_for_loan or None
            period = _period_granted(context, asked, grant.due) if grant.due else None
            seen = CatalogueItem(item, grant.title, None, is_barred, period)
        case Ok(Grant(title=title) | CheckedIn(title=title) | Hold(title=title)) if title:
            seen = CatalogueItem(item, title)
        case _:
            return
    if item and (seen.title or seen.not_for_loan or _is_believed(context, asked)):
        context.catalogue.note(seen)


def _known(context: Context, entry: Entry) -> CatalogueItem | None:
    return context.catalogue.get(entry.item) if entry.item else None


def _is_believed(context: Context, entry: Entry) -> bool:
    return context.libraries[entry.library].abilities.believe_done


def _period_granted(context: Context, asked: Entry, due: datetime) -> timedelta | None:
    """Only a date that the library chose for the item says anything of its rules."""
    policy, now = context.policy, context.time.now()
    day = policy.day_of
    if asked.stamp.doubtful or (asked.due and day(asked.due) == day(due)):
        return None
    period = _period_between(now, due, policy)
    # A late loan may be counted from either time.
    if period is None or period != _period_between(asked.occurred_at, due, policy):
        return None
    usual = loan_period(context, asked)
    if period == usual or is_short_loan(period):
        return period
    if not is_short_loan(usual) and day(policy.due_date(now, usual)) == day(due):
        # A closed day made it longer.
        return usual
    card = context.cards.known(asked.card or "")
    is_cut_short = card and card.expires and day(card.expires) <= day(due) + timedelta(days=1)
    return None if is_cut_short else period


def _period_between(start: datetime, due: datetime, policy: Policy) -> timedelta | None:
    exact = round((due - start) / _SHORT_LOAN_STEP) * _SHORT_LOAN_STEP
    if not timedelta() < exact <= timedelta(days=MAX_LOAN_DAYS):
        return None
    if is_short_loan(exact) and due.astimezone(policy.timezone).time() < _LAST_MINUTE:
        return exact
    return policy.day_of(due) - policy.day_of(start)
