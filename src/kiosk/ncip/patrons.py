"""Signing a patron in and reading their account, which can take several messages."""

from dataclasses import replace
from datetime import UTC, datetime
from typing import Any

from kiosk.circulation.model.answers import FailedError, NotApplied, Obstacle, Refused, is_too_large
from kiosk.circulation.model.records import Account, PatronId
from kiosk.circulation.model.refusal_text import fold
from kiosk.circulation.model.refusals import Reason
from kiosk.ncip.conversation import Conversation
from kiosk.ncip.mismatches import Subject
from kiosk.ncip.reading import ids
from kiosk.ncip.reading.accounts import read_account, read_next_elements
from kiosk.ncip.reading.document import Node
from kiosk.ncip.reading.values import Conventions
from kiosk.ncip.writing.messages import PAGED_LISTS, Messages

MAX_PAGES = 100
_ACCOUNT_FIELDS = {"Account Details": "fees", "Loaned Item": "loans", "Requested Item": "holds"}
# Koha skips its check, and so lets anyone in, when the PIN is one of these.
_PINS_THAT_SKIP_THE_CHECK = ("", "0")


class Patrons:
    def __init__(self, messages: Messages, conventions: Conventions) -> None:
        self._messages = messages
        self._conventions = conventions
        self._profile = conventions.profile

    def sign_in(self, talk: Conversation, card: str, pin: str) -> Account:
        try:
            if self._profile.check_pins:
                return self._sign_in_with_pin(talk, card, pin)
            return self.find(talk, card)
        except FailedError as error:
            # Telling the two apart would tell a stranger which cards exist.
            if isinstance(error.failure, Refused) and error.failure.reason is Reason.UNKNOWN_PATRON:
                error.failure = replace(error.failure, reason=Reason.WRONG_CARD_OR_PIN)
            raise

    def find(self, talk: Conversation, card: str) -> Account:
        return self._account_of_card(talk, self._look_up_card(talk, card), card)

    def read(self, talk: Conversation, patron: PatronId) -> Account:
        reply = talk.ask(self._messages.look_up_user(patron), Subject(patron=patron.value))
        return self._account(talk, reply.response, patron)

    def _sign_in_with_pin(self, talk: Conversation, card: str, pin: str) -> Account:
        if pin.strip() in _PINS_THAT_SKIP_THE_CHECK or not card.strip():
            raise FailedError(
                Refused(Reason.WRONG_CARD_OR_PIN, "an empty card or PIN is never sent")
            )
        if self._profile.sign_in_service == "AuthenticateUser":
            proof = talk.ask(self._messages.authenticate_user(card, pin)).response
            if self._profile.look_up_without_pin:
                patron = _returned_id(proof, card)
                reply = talk.ask(self._messages.look_up_user(patron), Subject(patron=patron.value))
                return self._account_of_card(talk, reply.response, card)
        reply = talk.ask(self._messages.look_up_user_by_pin(card, pin))
        return self._account_of_card(talk, reply.response, card)

    def _look_up_card(self, talk: Conversation, card: str) -> Node:
        subject = Subject(card=card)
        unknown_card = None
        if self._messages.cards_by_visible_id:
            try:
                return talk.ask(self._messages.look_up_user_by_visible_id(card), subject).response
            except FailedError as error:
                if _is_refusal(error, Reason.UNKNOWN_PATRON):
                    unknown_card = error
                elif not _is_unsupported(error):
                    raise
        try:
            return talk.ask(self._messages.look_up_user(PatronId(card)), subject).response
        except FailedError as error:
            if unknown_card and _is_unsupported(error):
                raise unknown_card from None
            raise

    def _account_of_card(self, talk: Conversation, response: Node, card: str) -> Account:
        by_card = self._profile.patron_id == "card"
        patron = PatronId(card) if by_card else _returned_id(response, card)
        account = self._account(talk, response, patron)
        return replace(account, aliases=account.aliases | {card})

    def _account(self, talk: Conversation, first_page: Node, patron: PatronId) -> Account:
        pages, over_limit = [first_page], None
        starts = _later_starts(first_page, dict.fromkeys(PAGED_LISTS, 1))
        while starts and self._messages.asks_for_pages:
            if len(pages) == MAX_PAGES:
                over_limit = f"its lists run past the limit of {MAX_PAGES} pages"
                break
            try:
                message = self._messages.look_up_user(patron, starts)
                page = talk.ask(message, Subject(patron=patron.value)).response
            except FailedError as error:
                over_limit = _limit_met(talk, error)
                break
            pages.append(_only_lists(page, starts))
            starts = _later_starts(pages[-1], starts)
        account = read_account(
            pages, patron, self._conventions, talk.server_time or datetime.now(UTC)
        )
        unfinished: dict[str, Any] = {_ACCOUNT_FIELDS[name]: None for name in starts}
        return replace(account, over_limit=over_limit, **unfinished)


def _limit_met(talk: Conversation, error: FailedError) -> str:
    """Any other failure of a later page is that of the whole call."""
    if is_too_large(error.failure):
        return error.failure.detail
    if talk.deadline.has_passed:
        return f"its lists take longer than the limit of {talk.deadline.seconds:g} seconds"
    raise error


def _is_refusal(error: FailedError, *reasons: Reason) -> bool:
    return isinstance(error.failure, Refused) and error.failure.reason in reasons


def _is_unsupported(error: FailedError) -> bool:
    """How a 1.0 server that has no use for one kind of user id may say so."""
    if isinstance(error.failure, NotApplied):
        return error.failure.obstacle is Obstacle.MESSAGE
    return _is_refusal(error, Reason.UNSUPPORTED, Reason.OTHER)


def _returned_id(response: Node, card: str) -> PatronId:
    returned = ids.user_id(response)
    return PatronId(returned, ids.user_agency(response)) if returned else PatronId(card)


def _later_starts(page: Node, starts: dict[str, int]) -> dict[str, int]:
    """The lists that go on. WMS also points back at the start of a list that has ended."""
    following = read_next_elements(page)
    return {
        name: following[fold(name)]
        for name, start in starts.items()
        if following.get(fold(name), 0) > start
    }


def _only_lists(page: Node, starts: dict[str, int]) -> Node:
    """A later page may repeat the lists that were not asked for again."""
    kept = page.find_all(*map(fold, starts), "SubsequentElementControl", skip=("History",))
    return Node(page.name, children=tuple(kept))
