"""The port to what the station remembers of cards. It keeps no card number, name or PIN."""

from dataclasses import dataclass
from datetime import datetime
from typing import Protocol

from kiosk.circulation.model.money import Money
from kiosk.circulation.model.records import Account, PatronId, Privilege
from kiosk.circulation.model.refusals import Reason


@dataclass(frozen=True, slots=True)
class KnownCard:
    patron: PatronId
    # The last online sign-in with a PIN; None when only staff have looked the card up.
    signed_in_at: datetime | None
    blocked_from: frozenset[Privilege]
    expires: datetime | None
    owed: Money | None
    # Why the library last refused this card a loan, until it grants one. Some blocks show only so.
    refusal: Reason | None = None
    # How the id is written, where it is the card number and so is not stored.
    spelling: str = ""
    # With a hub, these tell the newest of several stations' facts. None is when it was last seen.
    owed_at: datetime | None = None
    refusal_at: datetime | None = None
    # Where it signs in by a user name, its card number under the hub's secret.
    sealed_number: bytes | None = None


@dataclass(frozen=True, slots=True)
class WrongTries:
    count: int
    last_at: datetime


class TryCounts(Protocol):
    def wrong_tries(self, name: str, /) -> WrongTries | None: ...

    def set_wrong_tries(self, name: str, tries: WrongTries | None, /) -> None: ...


class Cards(TryCounts, Protocol):
    def known(self, card: str) -> KnownCard | None: ...

    def note_account(self, card: str, account: Account, now: datetime) -> None: ...

    def note_owed(self, card: str, owed: Money) -> None: ...

    def note_refusal(self, card: str, refusal: Reason | None, now: datetime) -> None:
        """None says that the library has lent to the card."""

    def note_sign_in(self, card: str, account: Account, pin: str, now: datetime) -> None: ...

    def pin_matches(self, card: str, pin: str) -> bool:
        """Slow on purpose, and as slow for a card that is not known."""

    def forget_pin(self, card: str) -> None:
        """The card stays known, and no PIN matches it."""

    def is_listed_as_blocked(self, card: str) -> bool: ...
