"""The station's own library and its partners, and which of them a card or an item belongs to."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Protocol, TypeVar

from kiosk.circulation.answers import Answer, Failure
from kiosk.circulation.entries import HOME
from kiosk.circulation.events import Action
from kiosk.circulation.library import Abilities, ItemId, Library
from kiosk.circulation.records import Agency

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class Identity:
    # Its name in the journal: `HOME`, or a partner's agency.
    key: str
    agency: str
    name: str | None = None
    card_prefixes: tuple[str, ...] = ()
    item_prefixes: tuple[str, ...] = ()


class LookUp(StrEnum):
    """Each can fail by itself while the others work."""

    SIGN_IN = "sign-in"
    PATRON = "patron look-up"
    ACCOUNT = "account look-up"
    ITEM = "item look-up"


class Line(Protocol):
    """A library, and the state of our connection to it."""

    identity: Identity
    abilities: Abilities
    # What the library says of itself, once it has been asked.
    description: Agency
    # Why it is out of reach, while it is.
    last_failure: Failure | None

    @property
    def online(self) -> bool:
        """Whether a person at the station should be made to wait for it."""

    def ask(self, kind: LookUp, call: Callable[[Library], Answer[T]]) -> Answer[T]:
        """Looks something up, and learns from the answer about the connection and the time.

        An item or account look-up that keeps failing while the library is up is `UNSUPPORTED`.
        """

    def tell(self, action: Action, call: Callable[[Library], Answer[T]]) -> Answer[T]:
        """The same for a change, which a system may deny to a station that it lets look."""


def display_name(line: Line) -> str:
    return line.identity.name or line.description.name or line.identity.agency


class Libraries:
    def __init__(self, lines: Sequence[Line]) -> None:
        self._lines = {line.identity.key: line for line in lines}
        self.home = self._lines[HOME]

    def __iter__(self) -> Iterator[Line]:
        return iter(self._lines.values())

    def __len__(self) -> int:
        return len(self._lines)

    def __contains__(self, key: object) -> bool:
        return key in self._lines

    def __getitem__(self, key: str) -> Line:
        return self._lines[key]

    def of_card(self, card: str) -> Line:
        return self._longest_match(card, lambda identity: identity.card_prefixes)

    def owner_of(self, item: str) -> Line:
        return self._longest_match(item, lambda identity: identity.item_prefixes)

    def item_id(self, item: str, asked: Line) -> ItemId:
        owner = self.owner_of(item)
        return ItemId(item, None if owner is asked else owner.identity.agency)

    def search_order(self, item: str) -> list[str]:
        """Every library, those likeliest to hold a loan of this item first."""
        return list(dict.fromkeys([HOME, self.owner_of(item).identity.key, *self._lines]))

    def _longest_match(self, code: str, prefixes: Callable[[Identity], tuple[str, ...]]) -> Line:
        best, best_length = self.home, 0
        for line in self:
            for prefix in prefixes(line.identity):
                if len(prefix) > best_length and code.startswith(prefix):
                    best, best_length = line, len(prefix)
        return best
