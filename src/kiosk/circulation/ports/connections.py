"""The station's own library and its partners, and which of them a card or an item belongs to."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Protocol, TypeVar

from kiosk.circulation.model.answers import Answer, Failure
from kiosk.circulation.model.barcodes import ANY_CASE, BarcodeRule
from kiosk.circulation.model.entries import HOME, Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.records import Account, Agency, Origin
from kiosk.circulation.ports.library import Abilities, ItemId, Library

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class Identity:
    # Its name in the journal: `HOME`, or a partner's agency.
    key: str
    agency: str
    name: str | None = None
    card_prefixes: tuple[str, ...] = ()
    item_prefixes: tuple[str, ...] = ()
    # As in `Origin`.
    address: str = ""

    @property
    def origin(self) -> Origin:
        return Origin(self.agency, self.address)

    def issued(self, account: Account) -> Account:
        """The account, with its id marked as this library's."""
        return replace(account, patron=replace(account.patron, origin=self.origin))


class LookUp(StrEnum):
    """Each can fail by itself while the others work."""

    SIGN_IN = "sign-in"
    PATRON = "patron look-up"
    ACCOUNT = "account look-up"
    ITEM = "item look-up"


class Connection(Protocol):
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
        Any whose reply is too large to read is `TOO_LARGE`.
        """

    def tell(self, action: Action, call: Callable[[Library], Answer[T]]) -> Answer[T]:
        """The same for a change, which a system may deny to a station that it lets look."""


def display_name(connection: Connection) -> str:
    return connection.identity.name or connection.description.name or connection.identity.agency


class Libraries:
    def __init__(self, connections: Sequence[Connection], barcodes: BarcodeRule = ANY_CASE) -> None:
        self._barcodes = barcodes
        self._connections = {connection.identity.key: connection for connection in connections}
        self.home = self._connections[HOME]

    def __iter__(self) -> Iterator[Connection]:
        return iter(self._connections.values())

    def __len__(self) -> int:
        return len(self._connections)

    def __contains__(self, key: object) -> bool:
        return key in self._connections

    def __getitem__(self, key: str) -> Connection:
        return self._connections[key]

    def find(self, key: str, origin: Origin | None) -> Connection | None:
        """The library that had this key. Its agency or its address may have changed, not both."""
        if origin is None:
            return self._connections.get(key)
        for connection in self:
            if connection.identity.agency == origin.agency:
                # With another library at its old address, either key may be the one that changed.
                at_old_address = [each for each in self if each.identity.address == origin.address]
                return connection if connection in at_old_address or not at_old_address else None
        # Partners may share an address, and then it does not tell which of them was renamed.
        renamed = [
            each
            for each in self
            if each.identity.address == origin.address and (each is self.home) == (key == HOME)
        ]
        return renamed[0] if len(renamed) == 1 else None

    def key_of(self, entry: Entry) -> str | None:
        """What the entry's library is called under today's config."""
        connection = self.find(entry.library, entry.origin)
        return connection.identity.key if connection else None

    def of_card(self, card: str) -> Connection:
        return self._longest_match(card, lambda identity: identity.card_prefixes)

    def owner_of(self, item: str) -> Connection:
        return self._longest_match(item, lambda identity: identity.item_prefixes)

    def item_id(self, item: str, asked: Connection) -> ItemId:
        owner = self.owner_of(item)
        return ItemId(item, None if owner is asked else owner.identity.agency)

    def search_order(self, item: str) -> list[str]:
        """Every library, those likeliest to hold a loan of this item first."""
        return list(dict.fromkeys([HOME, self.owner_of(item).identity.key, *self._connections]))

    def _longest_match(
        self, code: str, prefixes: Callable[[Identity], tuple[str, ...]]
    ) -> Connection:
        best, best_length, key = self.home, 0, self._barcodes.key
        for connection in self:
            for prefix in map(key, prefixes(connection.identity)):
                if len(prefix) > best_length and key(code).startswith(prefix):
                    best, best_length = connection, len(prefix)
        return best
