"""Signing a patron in and reading their account, which takes a message for each list."""

from dataclasses import replace

from kiosk.circulation.model.answers import FailedError, Refused, is_too_large, too_large, unusable
from kiosk.circulation.model.records import Account, PatronId
from kiosk.circulation.model.refusals import Reason
from kiosk.sip2.accounts import LISTS, read_account
from kiosk.sip2.conversation import Conversation
from kiosk.sip2.reply import Reply
from kiosk.sip2.requests import Listing, Requests
from kiosk.sip2.values import Conventions

MAX_PAGES = 100
# A count has four digits.
_LARGEST_COUNT = 9999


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
        reply, over_limit = self._first_reply(talk, card, pin)
        _check_card_and_pin(reply, needs_pin=pin is not None)
        patron = PatronId(card if profile.patron_id == "card" else reply.one("AA") or card)
        later_pin = None if profile.look_up_without_pin else pin
        wanted = [
            each for each in self._wanted(reply) if not (over_limit and each is Listing.LOANS)
        ]
        lists: dict[Listing, list[str]] = {}
        for listing in wanted:
            try:
                entries = self._whole_list(talk, patron, later_pin, reply, listing)
            except FailedError as error:
                # The patron is known by now, and a list that does not come is only missing.
                if is_too_large(error.failure):
                    over_limit = error.failure.detail
                    continue
                if talk.deadline.has_passed:
                    limit = f"{talk.deadline.seconds:g} seconds"
                    over_limit = over_limit or f"its lists take longer than the limit of {limit}"
                break
            if entries is not None:
                lists[listing] = entries
        account = read_account(reply, lists, patron, self._conventions)
        return replace(account, aliases=account.aliases | {card}, over_limit=over_limit)

    def _first_reply(
        self, talk: Conversation, card: str, pin: str | None
    ) -> tuple[Reply, str | None]:
        """It brings the loans too, or else comes with the limit that they ran into."""
        aliases = frozenset[str]() if self._profile.patron_id == "card" else None
        listing = Listing.LOANS if self._profile.list_loans else None
        try:
            return talk.ask(self._requests.patron(card, pin, listing), aliases), None
        except FailedError as error:
            if listing is None or not is_too_large(error.failure):
                raise
            return talk.ask(self._requests.patron(card, pin), aliases), error.failure.detail

    def _wanted(self, first: Reply) -> list[Listing]:
        profile = self._profile
        wanted = {
            Listing.LOANS: profile.list_loans,
            Listing.FEES: profile.list_fees,
            Listing.OVERDUE: profile.list_loans,
            Listing.HOLDS: profile.list_loans,
            Listing.UNAVAILABLE_HOLDS: profile.list_loans,
            Listing.RECALLS: profile.list_loans and bool(first.count("recalls")),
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
        # Where the count does not say how long the list is, only a page with no news ends it.
        is_counted = count is not None and count < _LARGEST_COUNT
        for _ in range(MAX_PAGES):
            if is_counted and len(entries) >= (count or 0):
                return entries
            if count is None and not entries:
                # Overdue loans only add to the list of loans, which says for itself if it is whole.
                return [] if listing is Listing.OVERDUE else None
            # Evergreen's mediator leaves out the last of a range, so one more is asked for.
            last = count + 1 if count and is_counted else len(entries) + _LARGEST_COUNT
            last_page, page = page, fetch((len(entries) + 1, last))
            if not page or page == last_page:
                return entries if len(entries) >= (count or 0) else None
            entries += page
        raise FailedError(too_large(f"a list runs past the limit of {MAX_PAGES} pages"))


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
