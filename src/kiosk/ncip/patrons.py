"""Signing a patron in and reading their account, which can take several messages."""

from dataclasses import replace
from datetime import UTC, datetime

from kiosk.circulation.model.answers import FailedError, NotApplied, Obstacle, Refused, unusable
from kiosk.circulation.model.records import Account, PatronId
from kiosk.circulation.model.refusal_text import fold
from kiosk.circulation.model.refusals import Reason
from kiosk.ncip.conversation import Conversation
from kiosk.ncip.mismatches import Subject
from kiosk.ncip.reading import ids
from kiosk.ncip.reading.accounts import read_account, read_next_elements
from kiosk.ncip.reading.conventions import Conventions
from kiosk.ncip.reading.document import Node
from kiosk.ncip.writing.messages import PAGED_LISTS, Messages

MAX_PAGES = 100
# Koha skips its check, and so lets anyone in, when the PIN is one of these.
_PINS_THAT_SKIP_THE_CHECK = ("", "0")
# How a 1.0 server that has no use for VisibleUserId may say so.
_WORTH_ASKING_BY_UNIQUE_ID = (Reason.UNKNOWN_PATRON, Reason.UNSUPPORTED, Reason.OTHER)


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
            if _is_refusal(error, Reason.UNKNOWN_PATRON) and isinstance(error.failure, Refused):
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
        if self._profile.version == "1.0" and self._profile.card_lookup == "visible":
            try:
                return talk.ask(self._messages.look_up_user_by_visible_id(card), subject).response
            except FailedError as error:
                if not (_is_refusal(error, *_WORTH_ASKING_BY_UNIQUE_ID) or _is_unread(error)):
                    raise
                unknown_card = error if _is_refusal(error, Reason.UNKNOWN_PATRON) else None
        try:
            return talk.ask(self._messages.look_up_user(PatronId(card)), subject).response
        except FailedError as error:
            is_no_answer = _is_refusal(error, Reason.UNSUPPORTED, Reason.OTHER) or _is_unread(error)
            if unknown_card and is_no_answer:
                raise unknown_card from None
            raise

    def _account_of_card(self, talk: Conversation, response: Node, card: str) -> Account:
        by_card = self._profile.patron_id == "card"
        patron = PatronId(card) if by_card else _returned_id(response, card)
        account = self._account(talk, response, patron)
        return replace(account, aliases=account.aliases | {card})

    def _account(self, talk: Conversation, first_page: Node, patron: PatronId) -> Account:
        pages = [first_page]
        starts = dict.fromkeys(PAGED_LISTS, 1)
        while self._profile.page_size and (starts := _later_starts(pages[-1], starts)):
            if len(pages) == MAX_PAGES:
                raise FailedError(unusable(f"it runs past the limit of {MAX_PAGES} pages"))
            message = self._messages.look_up_user(patron, starts)
            page = talk.ask(message, Subject(patron=patron.value)).response
            pages.append(_only_lists(page, starts))
        return read_account(pages, patron, self._conventions, talk.server_time or datetime.now(UTC))


def _is_refusal(error: FailedError, *reasons: Reason) -> bool:
    return isinstance(error.failure, Refused) and error.failure.reason in reasons


def _is_unread(error: FailedError) -> bool:
    return isinstance(error.failure, NotApplied) and error.failure.obstacle is Obstacle.MESSAGE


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
