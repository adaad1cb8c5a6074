"""Look-ups for recovery, which must tell "the library cannot say" from "ask again later"."""

from dataclasses import replace
from typing import TypeVar

from kiosk.circulation.current_loan import look_up_item
from kiosk.circulation.known_items import note_account
from kiosk.circulation.model.answers import Answer, Failure, NotApplied, Ok, Refused
from kiosk.circulation.model.details import Return
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.records import Account, ItemStatus, PatronId
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.ports.connections import LookUp
from kiosk.circulation.ports.context import Context
from kiosk.circulation.ports.library import Abilities
from kiosk.recovery.decisions.verdicts import Ask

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
            is_sought = is_searching(entry) or (entry.watch_until is not None)
            return ItemStatus(on_loan=False) if is_sought else None
        status = _value(answer, entry)
        return status and _as_far_as_believed(status, connection.abilities)

    def other_lenders(self, entry: Entry) -> tuple[str, ...]:
        """The other libraries that show its item on loan. None is waited for."""
        context = self._context
        others = (c for c in context.libraries if c.identity.key != entry.library and c.online)
        answers = {c.identity.key: look_up_item(context, c, entry.item or "") for c in others}
        return tuple(key for key, a in answers.items() if isinstance(a, Ok) and a.value.on_loan)

    def account(self, entry: Entry, patron: PatronId | None = None) -> Account | None:
        connection, whose = self._context.libraries[entry.library], patron or entry.patron
        if whose is None or not connection.abilities.look_up_without_pin:
            return None
        answer = connection.ask(LookUp.ACCOUNT, lambda library: library.read_account(whose))
        account = _value(answer, entry)
        note_account(self._context, account)
        if account and not connection.abilities.shows_references:
            return replace(account, references=frozenset())
        return account

    def with_patron(self, entry: Entry) -> Entry | Ask:
        """Resolves its card to an id, unless it has one from the library's present address."""
        connection, card, old = self._context.libraries[entry.library], entry.card, entry.patron
        origin = connection.identity.origin
        if card is None or (old and old.origin == origin):
            return entry
        if connection.abilities.look_up_without_pin:
            answer = connection.ask(LookUp.PATRON, lambda library: library.find_patron(card))
            if account := _value(answer, entry):
                patron = replace(account.patron, origin=origin)
                return replace(entry, patron=patron, aliases=account.aliases)
            # Never sent on regardless: some systems lend to a stand-in for a card they do not know.
            if isinstance(answer, Refused) and answer.reason is not Reason.UNSUPPORTED:
                return Ask(ReviewReason.REFUSED, said(answer), answer.reason)
        # Earlier releases did not record where an id came from.
        if old and old.origin is None:
            return entry
        is_the_card = old and self._context.policy.barcodes.same(old.value, card)
        if old and not is_the_card and ReviewReason.LIBRARY_CHANGED not in entry.overruled:
            return Ask(ReviewReason.LIBRARY_CHANGED, "The card cannot be looked up there.")
        return replace(entry, patron=PatronId(card, origin=origin), aliases=frozenset())


def is_searching(entry: Entry) -> bool:
    """Whether it is a check-in whose loan any library of a consortium may hold."""
    return isinstance(entry.details, Return) and entry.details.other_libraries is not None


def said(refusal: Refused) -> str:
    return f"It said: {(refusal.detail or refusal.reason.replace('_', ' ')).rstrip('.')}."


def _as_far_as_believed(status: ItemStatus, can: Abilities) -> ItemStatus:
    return replace(
        status,
        on_loan=status.on_loan if can.believe_not_on_loan else status.on_loan or None,
        due=status.due if can.shows_due_date else None,
        borrower=status.borrower if can.shows_borrower else None,
        loaned_at=status.loaned_at if can.shows_loan_date else None,
        renewals=status.renewals if can.shows_renewals else None,
    )


def _value(answer: Answer[T], entry: Entry) -> T | None:
    match answer:
        case Ok():
            return answer.value
        case Refused(reason) if reason is not Reason.TRY_LATER:
            return None
    if ReviewReason.NO_USABLE_ANSWER in entry.overruled and not isinstance(answer, NotApplied):
        return None
    raise PostponedError(answer)
