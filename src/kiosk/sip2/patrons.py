"""Signing a patron in and reading their account, which takes a message for each list."""

from contextlib import suppress
from dataclasses import replace

from kiosk.circulation.model.answers import FailedError, Refused, unusable
from kiosk.circulation.model.records import Account, PatronId
from kiosk.circulation.model.refusals import Reason
from kiosk.sip2.accounts import LISTS, read_account
from kiosk.sip2.conversation import Conversation
from kiosk.sip2.reply import Reply
from kiosk.sip2.requests import Listing, Requests
from kiosk.sip2.values import Conventions

MAX_PAGES = 100


class Patrons:
    def __init__(self, requests: Requests, conventions: Conventions) -> None:
        self._requests = requests
        self._conventions = conventions
        self._profile = conventions.profile

    def sign_in(self, talk: Conversation, card: str, pin: str) -> Account:
        try:
            return self.find(talk, card, pin if self._profile.check_pins else None)
        except FailedError as error:
            # Telling the two apart would tell a stranger which cards exist.
            if isinstance(error.failure, Refused) and error.failure.reason is Reason.UNKNOWN_PATRON:
                error.failure = replace(error.failure, reason=Reason.WRONG_CARD_OR_PIN)
            raise

    def find(self, talk: Conversation, card: str, pin: str | None = None) -> Account:
        profile = self._profile
        if pin is not None and not pin.strip():
            raise FailedError(Refused(Reason.WRONG_CARD_OR_PIN, "an empty PIN is never sent"))
        first = Listing.LOANS if profile.list_loans else None
        by_card = profile.patron_id == "card"
        reply = talk.ask(self._requests.patron(card, pin, first), frozenset() if by_card else None)
        _check_card_and_pin(reply, needs_pin=pin is not None)
        patron = PatronId(card if by_card else reply.one("AA") or card)
        later_pin = None if profile.look_up_without_pin else pin
        lists: dict[Listing, list[str]] = {}
        # The patron is known by now, and a list that does not come is only missing.
        with suppress(FailedError):
            for listing in self._wanted():
                entries = self._whole_list(talk, patron, later_pin, reply, listing)
                if entries is not None:
                    lists[listing] = entries
        account = read_account(reply, lists, patron, self._conventions)
        return replace(account, aliases=account.aliases | {card})

    def _wanted(self) -> list[Listing]:
        profile = self._profile
        wanted = {
            Listing.LOANS: profile.list_loans,
            Listing.FEES: profile.list_fees,
            Listing.OVERDUE: profile.list_loans,
            Listing.HOLDS: profile.list_loans,
            Listing.UNAVAILABLE_HOLDS: profile.list_loans,
        }
        return [listing for listing, is_wanted in wanted.items() if is_wanted]

    def _whole_list(
        self, talk: Conversation, patron: PatronId, pin: str | None, first: Reply, listing: Listing
    ) -> list[str] | None:
        tag, count_name = LISTS[listing]
        count = first.count(count_name)

        def fetch(span: tuple[int, int] | None = None) -> list[str]:
            return talk.ask(self._requests.patron(patron.value, pin, listing, span)).all(tag)

        # With no range, Koha and Evergreen give the whole list. Both get a range wrong.
        page = first.all(tag) if listing is Listing.LOANS or count == 0 else fetch()
        entries = list(page)
        for _ in range(MAX_PAGES):
            if count is None or len(entries) >= count:
                return entries if entries or count == 0 else None
            # Evergreen's mediator leaves out the last of a range, so one more is asked for.
            last_page, page = page, fetch((len(entries) + 1, count + 1))
            if not page or page == last_page:
                break
            entries += page
        return None


def _check_card_and_pin(reply: Reply, needs_pin: bool) -> None:
    """A wrong PIN gets the whole account too, so only a yes to both lets a patron in."""
    is_patron, is_pin = reply.flag("BL"), reply.flag("CQ")
    if is_patron is False:
        raise FailedError(Refused(Reason.UNKNOWN_PATRON, "the library does not know the card"))
    if needs_pin and is_pin is False:
        raise FailedError(Refused(Reason.WRONG_CARD_OR_PIN, "the library refused the PIN"))
    if needs_pin and not (is_patron and is_pin):
        detail = "the library does not say whether the card and the PIN are right"
        raise FailedError(Refused(Reason.UNSUPPORTED, detail))
    if not (is_patron or reply.one("AE")):
        raise FailedError(unusable("it describes no patron"))
