"""The money side of the demo library's books."""

import itertools
import threading
from collections import deque
from collections.abc import Callable, Iterable
from datetime import datetime

from kiosk.demo.books.records import Charge, Patron, Payment


class Accounts:
    def __init__(self, clock: Callable[[], datetime]) -> None:
        self.clock = clock
        self.lock = threading.RLock()
        self.patrons: dict[str, Patron] = {}
        self.payments: dict[str, Payment] = {}
        self._serials = itertools.count(1)

    def balance(self, card: str) -> int:
        return self.patrons[card].balance_minor

    def charge(
        self,
        card: str,
        minor: int,
        description: str = "Fee",
        *,
        kind: str = "Fine",
        at: datetime | None = None,
        item: str | None = None,
    ) -> Charge:
        with self.lock:
            patron = self.patrons[card]
            patron.balance_minor += minor
            # Credit on the account pays a new charge at once.
            unpaid = min(minor, max(patron.balance_minor, 0))
            reference = self.new_reference("F")
            charge = Charge(reference, minor, unpaid, kind, description, at or self.clock(), item)
            if unpaid:
                patron.unpaid[reference] = charge
            return charge

    def waive(self, card: str, charge: Charge) -> None:
        with self.lock:
            patron = self.patrons[card]
            patron.balance_minor -= charge.minor
            patron.unpaid.pop(charge.reference, None)

    def take_payment(
        self,
        card: str,
        minor: int,
        *,
        reference: str | None = None,
        at: datetime | None = None,
        method: str | None = None,
        towards: Iterable[str] = (),
    ) -> Payment:
        """Pays the charges named in `towards`, then the oldest."""
        with self.lock:
            patron = self.patrons[card]
            reference = reference or self.new_reference("R")
            payment = Payment(reference, card, minor, at or self.clock(), method)
            self.payments[reference] = payment
            patron.payments.append(payment)
            patron.balance_minor -= minor
            chosen = deque(towards)
            while minor and patron.unpaid:
                wanted = chosen.popleft() if chosen else next(iter(patron.unpaid))
                if charge := patron.unpaid.get(wanted):
                    share = min(minor, charge.unpaid_minor)
                    minor -= share
                    charge.unpaid_minor -= share
                    if not charge.unpaid_minor:
                        del patron.unpaid[wanted]
            return payment

    def new_reference(self, prefix: str) -> str:
        return f"{prefix}{next(self._serials):06}"
