"""What an account's balance says about our payments."""

from collections.abc import Iterable
from hashlib import blake2b

from kiosk.circulation.model.entries import Before, Entry, is_reference, payment_lane
from kiosk.circulation.model.money import Money
from kiosk.circulation.model.old_amounts import read_as_whole
from kiosk.circulation.model.records import Account, Fee
from kiosk.circulation.ports.journal import Journal


def before_from_account(account: Account) -> Before:
    return Before(
        owed=account.owed,
        fees_digest=None if account.fees is None else _digest(account.fees),
        references=frozenset(filter(is_reference, account.references)),
    )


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
    assert entry.amount is not None
    change = balance_change(entry, account)
    if entry.reference in account.references:
        # Some systems file our payment as a new charge.
        return change != entry.amount.minor
    # Another station's payment of the same amount would lower the balance just so.
    known = entry.before.references if entry.before else frozenset()
    return change == -entry.amount.minor and before_from_account(account).references <= known


def left_to_pay(journal: Journal, card: str, owed: Money, account: Account | None) -> Money:
    """The debt less the payments taken here that it does not show yet."""
    waiting_minor = sum(
        # The larger reading, so that nobody is asked to pay twice.
        (read_as_whole(entry.amount) if entry.amount_in_doubt else entry.amount).minor
        for entry in journal.lane(payment_lane(card))
        if entry.amount
        and entry.holds_back_lane
        and not (account and entry.in_doubt and shows_payment(entry, account))
    )
    return Money(max(0, owed.minor - waiting_minor), owed.currency)
