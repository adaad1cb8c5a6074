"""Balances, charges and payment references."""

import re
from collections.abc import Sequence
from dataclasses import replace

from kiosk.circulation.model.money import Money
from kiosk.circulation.model.records import Fee
from kiosk.circulation.model.refusal_text import fold
from kiosk.ncip.reading.document import Node
from kiosk.ncip.reading.values import Conventions, read_filled, read_line, read_money, read_start

_CREDIT = re.compile(r"payment|paid|forgive|waive|cancel|writeoff|credit|refund")


def read_balance(response: Node, currency: str) -> Money | None:
    """Signed as written. Several accounts add up; the station's own currency comes first."""
    holders = (
        response.all("UserFiscalAccount")
        or response.find_all("UserFiscalAccount", "UserFiscalAccountSummary")[:1]
    )
    amounts = [read_money(holder.child("AccountBalance"), currency) for holder in holders]
    balances = [amount for amount in amounts if amount]
    if not balances or len(balances) < len(amounts):
        return None
    if all(balance.currency != currency for balance in balances):
        currency = balances[0].currency
    return Money(sum(part.minor for part in balances if part.currency == currency), currency)


def read_owed(response: Node, conventions: Conventions) -> Money | None:
    balance = read_balance(response, conventions.currency)
    if balance and conventions.profile.debt_sign == "negative":
        return replace(balance, minor=-balance.minor)
    return balance


def read_charge(parent: Node, conventions: Conventions) -> Money | None:
    """The amount of the parent's fiscal transaction, if that is a charge."""
    transaction = parent.child("FiscalTransactionInformation")
    amount = read_money(transaction.child("Amount"), conventions.currency)
    if amount is None or _CREDIT.match(fold(transaction.child("FiscalActionType").value)):
        return None
    minor = abs(amount.minor) if conventions.profile.debt_sign == "negative" else amount.minor
    return replace(amount, minor=minor) if minor > 0 else None


def read_references(details: Sequence[Node]) -> frozenset[str]:
    ids = (detail.find("FiscalTransactionReferenceId") for detail in details)
    return frozenset(
        filter(None, (id_.child("FiscalTransactionIdentifierValue").text for id_ in ids))
    )


def read_fees(
    details: Sequence[Node], owed: Money | None, conventions: Conventions
) -> tuple[Fee, ...] | None:
    if owed and owed.minor <= 0:
        return ()
    if not details:
        return None
    fees = [fee for detail in details if (fee := _read_fee(detail, conventions))]
    has_credits = len(fees) < len(details)
    return _still_unpaid(fees, owed) if owed and has_credits else tuple(fees)


def _read_fee(detail: Node, conventions: Conventions) -> Fee | None:
    amount = read_charge(detail, conventions)
    if amount is None:
        return None
    return Fee(
        amount,
        description=read_filled(detail.find("FiscalTransactionDescription"))
        or read_filled(detail.find("FiscalTransactionType")),
        title=read_line(detail.find("Title")),
        charged_at=read_start(detail.child("AccrualDate"), conventions.zone),
    )


def _still_unpaid(fees: list[Fee], owed: Money) -> tuple[Fee, ...]:
    """A ledger lists charges that were since paid. Payments are set against the oldest first."""
    if all(fee.charged_at for fee in fees):
        fees = sorted(fees, key=lambda fee: fee.charged_at.timestamp() if fee.charged_at else 0)
    charged = sum(fee.amount.minor for fee in fees if fee.amount.currency == owed.currency)
    credit = max(charged - owed.minor, 0)
    unpaid = []
    for fee in fees:
        paid = min(credit, fee.amount.minor) if fee.amount.currency == owed.currency else 0
        credit -= paid
        if paid < fee.amount.minor:
            unpaid.append(replace(fee, amount=replace(fee.amount, minor=fee.amount.minor - paid)))
    return tuple(unpaid)
