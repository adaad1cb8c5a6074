"""What an account's balance says about our payments."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import datetime, timedelta
from hashlib import blake2b

from kiosk.circulation.model.details import Payment
from kiosk.circulation.model.entries import Before, Entry, is_reference, payment_lane
from kiosk.circulation.model.money import Money
from kiosk.circulation.model.old_amounts import read_as_whole
from kiosk.circulation.model.records import Account, Fee
from kiosk.circulation.model.states import State
from kiosk.circulation.named_fees import unpaid_on
from kiosk.circulation.ports.context import Context
from kiosk.circulation.ports.journal import Journal
from kiosk.circulation.ports.patron_cards import Cards

# How long a payment that was handed over counts against a debt which still shows it.
_HAND_OVER_WATCH = timedelta(days=30)


def before_from_account(account: Account) -> Before:
    return Before(
        owed=account.owed,
        fees_digest=None if account.fees is None else _digest(account.fees),
        references=frozenset(filter(is_reference, account.references)),
    )


def before_payment(entry: Entry, account: Account) -> Before:
    named_minor = unpaid_on(entry.details_as(Payment).fees, account)
    return replace(before_from_account(account), named_minor=named_minor)


def shows_other_fees_paid(entry: Entry, account: Account | None) -> bool:
    """For a payment that has arrived: whether the fees it named have fallen by less than that."""
    payment, before = entry.details_as(Payment), entry.before
    left_minor = unpaid_on(payment.fees, account)
    if before is None or before.named_minor is None or left_minor is None:
        return False
    return before.named_minor - left_minor < min(payment.amount.minor, before.named_minor)


def shows_no_payment(entry: Entry, account: Account) -> bool:
    """Whether the account is just as it was, and a payment could not have left it so."""
    before = entry.before
    # Some systems show a credit as a balance of zero.
    if not (before and before.owed and before.owed.minor and balance_change(entry, account) == 0):
        return False
    return before.fees_digest in {None, before_from_account(account).fees_digest}


def _digest(fees: Iterable[Fee]) -> str:
    listed = sorted((fee.amount.minor, fee.description or "") for fee in fees)
    return blake2b(repr(listed).encode(), digest_size=8).hexdigest()


def balance_change(entry: Entry, account: Account) -> int | None:
    """How the debt has moved since just before the entry was sent, if both are known."""
    before = entry.before.owed if entry.before else None
    if before is None or account.owed is None or before.currency != account.owed.currency:
        return None
    return account.owed.minor - before.minor


def shows_payment(entry: Entry, account: Account) -> bool:
    paid_minor, change = entry.details_as(Payment).amount.minor, balance_change(entry, account)
    if entry.reference in account.references:
        # Some systems file our payment as a new charge.
        return change != paid_minor
    # Another station's payment of the same amount would lower the balance just so.
    known = entry.before.references if entry.before else frozenset()
    return change == -paid_minor and before_from_account(account).references <= known


def shows_charge(account: Account, loan: Entry, owed_before: Money | None) -> bool:
    """Whether the debt has risen, by a fee that may be this loan's."""
    if account.owed is None or account.owed.minor <= (owed_before.minor if owed_before else 0):
        return False
    titles = {fee.title for fee in account.fees or ()}
    if not titles or loan.title is None:
        return True
    # A loan's title may end in its volume, which a fee's lacks.
    return any(
        title in (None, loan.title) or loan.title.startswith(f"{title} (") for title in titles
    )


def handed_over(journal: Journal, cards: Cards, entry: Entry, now: datetime) -> Entry:
    """A payment that another station will post is watched, so that its debt is not taken again."""
    if not (entry.payment and entry.card):
        return entry
    known = cards.known(entry.card)
    owed = known.owed if known else None
    if owed:
        lane = journal.lane(entry.lane)
        earlier = [e for e in lane if (e.position, e.id) < (entry.position, entry.id)]
        owed = replace(owed, minor=owed.minor - _not_shown_minor(earlier, None))
    return replace(entry, before=Before(owed=owed), watch_until=now + _HAND_OVER_WATCH)


def shows_handed_over(entry: Entry, account: Account) -> bool:
    """Others may have been posted with it, so the debt need only have fallen that far."""
    change = balance_change(entry, account)
    has_fallen = change is not None and -change >= entry.details_as(Payment).amount.minor
    is_cleared = account.owed is not None and account.owed.minor <= 0
    return has_fallen or is_cleared or entry.reference in account.references


def note_paid_by_hand(cards: Cards, entry: Entry) -> None:
    """Staff close a payment once they have entered it, so the remembered debt is too high."""
    known = cards.known(entry.card) if entry.card and entry.payment else None
    if entry.card and known and known.owed and not entry.applied:
        left_minor = max(0, known.owed.minor - _larger_reading(entry.details_as(Payment)))
        cards.note_owed(entry.card, replace(known.owed, minor=left_minor))


def left_to_pay(context: Context, card: str, owed: Money, account: Account | None) -> Money:
    """The debt less the payments taken at any station that it does not show yet."""
    waiting_minor = _not_shown_minor(context.lane(payment_lane(card)), account)
    return Money(max(0, owed.minor - waiting_minor), owed.currency)


def _not_shown_minor(payments: Iterable[Entry], account: Account | None) -> int:
    def is_not_shown(entry: Entry) -> bool:
        if entry.state is State.RESOLVED and entry.watch_until:
            return not (account and shows_handed_over(entry, account))
        return entry.holds_back_lane and not (
            account and entry.in_doubt and shows_payment(entry, account)
        )

    return sum(_larger_reading(e.details_as(Payment)) for e in payments if is_not_shown(e))


def _larger_reading(payment: Payment) -> int:
    """So that nobody is asked to pay twice."""
    return (read_as_whole(payment.amount) if payment.amount_in_doubt else payment.amount).minor
