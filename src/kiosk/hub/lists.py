"""The block list and the catalogue: the one that was loaded last, at any station, goes to all."""

import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from itertools import islice
from typing import Any, ClassVar, Protocol

from msgspec import Struct, msgpack

from kiosk.hub.copy import OWN, UNREADABLE, Copy
from kiosk.hub.messages import Kind
from kiosk.hub.progress import Ledger
from kiosk.store.block_list import BlockList
from kiosk.store.catalogue.item_list import ItemList, item_from

_ROWS_A_PART = 8_000


class Edition(Struct, frozen=True):
    list: str
    # The same at each station that has it.
    id: str
    loaded_at: datetime
    # That time by the hub's clock.
    rank: float = 0.0
    parts: int = 0


class SharedList(Protocol):
    name: ClassVar[str]

    def edition(self) -> Edition | None: ...

    def rows(self, edition: Edition) -> Iterator[object]: ...

    def install(self, edition: Edition, rows: Iterator[Any]) -> None:
        """If `rows` raises, the old list stays."""


@dataclass(frozen=True, slots=True)
class SharedBlockList:
    name: ClassVar[str] = "block list"
    store: BlockList

    def edition(self) -> Edition | None:
        info, edition = self.store.info(), self.store.edition()
        return Edition(self.name, edition, info.loaded_at) if info and edition else None

    def rows(self, edition: Edition) -> Iterator[object]:
        return self.store.hashes(edition.id)

    def install(self, edition: Edition, rows: Iterator[Any]) -> None:
        self.store.install(edition.id, list(rows), edition.loaded_at)


@dataclass(frozen=True, slots=True)
class SharedCatalogue:
    name: ClassVar[str] = "catalogue"
    store: ItemList
    after_install: Callable[[int], None]

    def edition(self) -> Edition | None:
        info = self.store.info()
        return Edition(self.name, info.loaded_at.isoformat(), info.loaded_at) if info else None

    def rows(self, edition: Edition) -> Iterator[object]:
        return self.store.rows()

    def install(self, edition: Edition, rows: Iterator[Any]) -> None:
        self.after_install(self.store.replace(map(item_from, rows), edition.loaded_at))


@dataclass(frozen=True, slots=True)
class Lists:
    """It works on the copy alone, and may take many seconds."""

    copy: Copy
    ledger: Ledger
    lists: tuple[SharedList, ...]

    def share(self) -> None:
        editions: list[tuple[str, Edition]] = []
        for held in self.copy.all_of(Kind.LIST):
            with suppress(*UNREADABLE):
                editions.append((held.token, msgpack.decode(held.body, type=Edition)))
        for shared in self.lists:
            self._share(shared, {token: it for token, it in editions if it.list == shared.name})

    def _share(self, shared: SharedList, offered: dict[str, Edition]) -> None:
        here, posted = shared.edition(), offered.get(OWN)
        token = max(
            offered, key=lambda token: (offered[token].rank, offered[token].id), default=OWN
        )
        newest = offered.get(token)
        if here and all(each.id != here.id for each in offered.values()):
            rank = self._rank_of(here)
            if newest is None or (rank, here.id) > (newest.rank, newest.id):
                self._post(shared, Edition(here.list, here.id, here.loaded_at, rank), posted)
                return
        if newest and not (here and here.id == newest.id):
            with suppress(_PartMissingError):
                if self.copy.count_named(token, self._name_of(newest)) >= newest.parts:
                    self.ledger.note_rank(newest.list, newest.id, newest.rank)
                    shared.install(newest, self._rows(token, newest))
        elif posted and newest and posted.id != newest.id:
            self._withdraw(posted, 0)

    def _rank_of(self, edition: Edition) -> float:
        """Fixed when it is first seen, or one from a clock that was ahead would stay the newest."""
        if (rank := self.ledger.rank_of(edition.list, edition.id)) is None:
            loaded_at = edition.loaded_at.timestamp() + self.ledger.offset_seconds()
            rank = min(loaded_at, self.ledger.now())
            self.ledger.note_rank(edition.list, edition.id, rank)
        return rank

    def _post(self, shared: SharedList, edition: Edition, old: Edition | None) -> None:
        rows, parts = shared.rows(edition), 0
        while batch := list(islice(rows, _ROWS_A_PART)):
            body = zlib.compress(msgpack.encode(batch), 1)
            self.copy.post(
                Kind.LIST_PART, self._name_of(edition), body, None, self._key(edition, parts)
            )
            parts += 1
        # Another list may have been loaded meanwhile, and cut this one's rows short.
        if (now := shared.edition()) and now.id == edition.id:
            if old:
                self._withdraw(old, parts)
            whole = Edition(edition.list, edition.id, edition.loaded_at, edition.rank, parts)
            self.copy.post(Kind.LIST, b"", msgpack.encode(whole), None, self._key(edition, None))

    def _withdraw(self, edition: Edition, first_part: int) -> None:
        for part in (*range(first_part, edition.parts), None):
            kind = Kind.LIST if part is None else Kind.LIST_PART
            self.copy.post(kind, b"", b"", self.ledger.now(), self._key(edition, part))

    def _rows(self, token: str, edition: Edition) -> Iterator[Any]:
        for part in range(edition.parts):
            held = self.copy.by_key(token, self._key(edition, part), self._name_of(edition))
            if held is None:
                raise _PartMissingError
            yield from msgpack.decode(zlib.decompress(held.body))

    def _key(self, edition: Edition, part: int | None) -> bytes:
        """A new edition takes the old one's place."""
        return self.copy.sealer.name("list key", f"{edition.list} {part}")

    def _name_of(self, edition: Edition) -> bytes:
        return self.copy.sealer.name("list", f"{edition.list} {edition.id}")


class _PartMissingError(Exception):
    """A newer edition has begun to arrive."""
