"""Records money that a person has just paid, and posts it while they wait."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from kiosk.circulation.balances import before_payment
from kiosk.circulation.model.details import Payment
from kiosk.circulation.model.entries import Entry, payment_lane
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.states import State
from kiosk.circulation.model.visits import Visit
from kiosk.circulation.named_fees import bar_to_naming, in_parts
from kiosk.circulation.ports.context import Context
from kiosk.circulation.ports.journal import ConflictError
from kiosk.circulation.sending import Sender

# The further parts of a payment that do not go in this time are left to replay.
_PARTS_SECONDS = 10


class Till:
    def __init__(self, context: Context, refresh: Callable[[Visit], bool]) -> None:
        self._context = context
        self._journal = context.journal
        self._time = context.time
        self._sender = Sender(context)
        self._refresh = refresh

    def bar(self, visit: Visit, payment: Payment, trust_balance: bool) -> Reason | None:
        can, amount = self._context.libraries[visit.library].abilities, payment.amount
        if not (can.pay and self._context.policy.take_payments):
            return Reason.UNSUPPORTED
        if amount.minor <= 0:
            return Reason.PAYMENT_NOT_ACCEPTED
        # With no account to go by, replay checks the fees.
        can_check_fees = visit.account is not None or can.fee_ids == "none"
        if payment.fees and can_check_fees and (bar := bar_to_naming(payment, visit.account, can)):
            return bar
        # Staff may know of a charge that is newer than the last balance this station saw.
        if visit.owed is None or (visit.staff and not trust_balance):
            return None
        if visit.owed.currency != amount.currency:
            return Reason.PAYMENT_NOT_ACCEPTED
        return Reason.MORE_THAN_OWED if amount.minor > visit.owed.minor else None

    def take(self, visit: Visit, draft: Callable[[], Entry]) -> list[Entry]:
        """Either all its parts are refused, or none is."""

        def lane() -> list[tuple[str, int]]:
            entries = self._context.lane(payment_lane(visit.card))
            return [(entry.reference, entry.revision) for entry in entries]

        earlier, is_fresh = lane(), self._refresh(visit)
        whole = draft()
        payment = whole.details_as(Payment)
        if reason := self.bar(visit, payment, trust_balance=is_fresh):
            return [self._journal.add(whole.refused(self._time.now(), reason))]
        can = self._context.libraries[visit.library].abilities
        first, *rest = in_parts(whole, visit.account, can)
        if is_fresh and visit.account:
            first = replace(first, before=before_payment(first, visit.account))

        def is_outdated() -> bool:
            # If another process has paid since the balance was read, it would prove nothing.
            return lane() != earlier or bool(payment.fees and not visit.account)

        first = self._sender.send_live(first, self._queued, is_outdated, followers=rest)
        if first.state is not State.REFUSED and visit.owed:
            visit.owed = replace(visit.owed, minor=max(0, visit.owed.minor - payment.amount.minor))
        if rest and first.state is State.DONE:
            self._send_parts(visit, first)
        return [first, *self._further_parts(first)] if rest else [first]

    def _queued(self, entry: Entry, why: str) -> Entry:
        return entry.queued(self._time.now(), why)

    def _further_parts(self, first: Entry) -> list[Entry]:
        return further_parts(self._journal.lane(first.lane), first.reference)

    def _send_parts(self, visit: Visit, first: Entry) -> None:
        deadline = self._time.uptime_seconds() + _PARTS_SECONDS
        # Another process's replay may get to one first.
        with suppress(ConflictError):
            for part in self._further_parts(first):
                if self._time.uptime_seconds() > deadline or not self._send_part(visit, part):
                    return

    def _send_part(self, visit: Visit, part: Entry) -> bool:
        """False leaves it and the rest to replay, whose rules are for money that stays taken."""
        if part.state is not State.QUEUED or self._journal.is_held_back(part):
            return False
        owed = visit.owed
        account = visit.account if self._refresh(visit) else None
        visit.owed = owed
        can, payment = self._context.libraries[visit.library].abilities, part.details_as(Payment)
        if not (account and account.owed) or account.owed.minor < payment.amount.minor:
            return False
        if bar_to_naming(payment, account, can):
            return False
        sent, _ = self._sender.send_late(
            replace(part, before=before_payment(part, account)),
            on_accepted=lambda entry, _: entry,
            on_refused=lambda entry, answer: entry.queued(self._time.now(), answer.detail),
        )
        return sent.state is State.DONE


def further_parts(lane: list[Entry], reference: str) -> list[Entry]:
    return [entry for entry in lane if entry.payment and entry.payment.part_of == reference]
