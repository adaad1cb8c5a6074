"""Look-ups for recovery, which must tell "the library cannot say" from "ask again later"."""

from dataclasses import replace
from typing import TypeVar

from kiosk.circulation.current_loan import look_up_item
from kiosk.circulation.model.answers import Answer, Failure, NotApplied, Ok, Refused
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.records import Account, ItemStatus, PatronId
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.ports.connections import LookUp
from kiosk.circulation.ports.context import Context

T = TypeVar("T")


class PostponedError(Exception):
    def __init__(self, failure: Failure) -> None:
        self.failure = failure


class Lookups:
    """Each gives None when the library cannot say, and raises `PostponedError` if it may yet."""

    def __init__(self, context: Context) -> None:
        self._context = context

    def item(self, entry: Entry) -> ItemStatus | None:
        connection = self._context.libraries[entry.library]
        answer = look_up_item(self._context, connection, entry.item or "")
        if isinstance(answer, Refused) and answer.reason is Reason.UNKNOWN_ITEM:
            # A partner that has never heard of the item does not hold its loan.
            return ItemStatus(on_loan=False) if entry.other_libraries is not None else None
        return _value(answer, entry)

    def loan(self, entry: Entry, lent_to: PatronId | None) -> ItemStatus | None:
        """The item, with what a terse answer leaves out taken from its likely borrower's loans."""
        status = self.item(entry)
        if status is None or not status.on_loan or (status.borrower and status.due):
            return status
        whose = PatronId(status.borrower) if status.borrower else lent_to
        if whose is None or not self._context.libraries[entry.library].abilities.list_loans:
            return status
        account = self.account(entry, whose)
        if loan := account and account.loan_of(entry.item or ""):
            return replace(status, borrower=whose.value, due=status.due or loan.due)
        return status

    def account(self, entry: Entry, patron: PatronId | None = None) -> Account | None:
        connection, whose = self._context.libraries[entry.library], patron or entry.patron
        if whose is None or not connection.abilities.look_up_without_pin:
            return None
        answer = connection.ask(LookUp.ACCOUNT, lambda library: library.read_account(whose))
        return _value(answer, entry)

    def with_patron(self, entry: Entry) -> Entry:
        """Resolves a card that was taken offline to the id that the library knows it by."""
        card = entry.card
        if card is None or entry.patron is not None:
            return entry
        connection = self._context.libraries[entry.library]
        if connection.abilities.look_up_without_pin:
            answer = connection.ask(LookUp.PATRON, lambda library: library.find_patron(card))
            if account := _value(answer, entry):
                return replace(entry, patron=account.patron, aliases=account.aliases)
            # Never sent on regardless: some systems lend to a stand-in for a card they do not know.
            if isinstance(answer, Refused) and answer.reason is not Reason.UNSUPPORTED:
                return entry.flagged(self._context.time.now(), ReviewReason.REFUSED, said(answer))
        return replace(entry, patron=PatronId(card))


def said(refusal: Refused) -> str:
    return f"It said: {(refusal.detail or refusal.reason.replace('_', ' ')).rstrip('.')}."


def _value(answer: Answer[T], entry: Entry) -> T | None:
    match answer:
        case Ok():
            return answer.value
        case Refused(reason) if reason is not Reason.TRY_LATER:
            return None
    if ReviewReason.NO_USABLE_ANSWER in entry.overruled and not isinstance(answer, NotApplied):
        return None
    raise PostponedError(answer)
