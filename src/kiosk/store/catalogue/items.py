"""The loaded list and the items that were seen, as one catalogue."""

from dataclasses import dataclass, replace
from datetime import timedelta
from functools import partial
from pathlib import Path
from typing import TypeVar

from msgspec import MsgspecError, json

from kiosk.circulation.model.barcodes import folded
from kiosk.circulation.model.catalogue import CatalogueItem, combined, with_rules_of_type
from kiosk.circulation.model.policy import Policy, type_key
from kiosk.circulation.ports.alerts import Alerts
from kiosk.store.catalogue.item_list import ItemList
from kiosk.store.catalogue.sealed_rows import SealedRows
from kiosk.store.catalogue.write_behind import WriteBehind
from kiosk.store.folder import ITEM_LIST_FILE, SEEN_ITEMS_FILE
from kiosk.store.hashing import Hasher

T = TypeVar("T")

# A type's period is the commonest of this many, as one loan's may be owed to its borrower.
_LOANS_A_TYPE = 9


@dataclass(frozen=True, slots=True)
class _Seen:
    item: CatalogueItem
    # The edition of the list that it corrects. It stands in for a time, which would date a visit.
    newer_than: int | None = None


class SqliteCatalogue:
    """Opening one touches no file."""

    def __init__(self, folder: Path, policy: Policy, hasher: Hasher, alerts: Alerts) -> None:
        self._policy = policy
        self.item_list = ItemList(folder / ITEM_LIST_FILE, policy.barcodes, alerts)
        self._rows = SealedRows(folder / SEEN_ITEMS_FILE, hasher)
        self._seen = WriteBehind(self._rows)

    def get(self, item: str) -> CatalogueItem | None:
        listed = self._listed(item)
        seen = self._find(item, _decoded(self._seen.get(_item_row(item)), _Seen))
        if listed is None:
            return seen.item if seen else None
        if seen:
            listed = combined(listed, seen.item, seen.newer_than == self.item_list.edition())
        if listed.loan_period is None and listed.item_type:
            periods = _decoded(self._seen.get(_type_row(listed.item_type)), timedelta)
            usual = max(periods, key=lambda each: (periods.count(each), each), default=None)
            return replace(listed, loan_period=usual)
        return listed

    def note(self, seen: CatalogueItem) -> None:
        has_rule = seen.not_for_loan is not None or seen.loan_period is not None
        listed = self._listed(seen.barcode) if has_rule else None
        edition = self.item_list.edition() if listed else None
        self._seen.change(_item_row(seen.barcode), partial(self._with_news, seen, listed, edition))
        if listed and listed.item_type and seen.loan_period is not None:
            self._seen.change(_type_row(listed.item_type), partial(_with_period, seen.loan_period))

    def forget_order(self) -> None:
        self._seen.flush()
        self._rows.forget_order()

    def close(self) -> None:
        self._seen.close()
        self._rows.close()

    def _listed(self, item: str) -> CatalogueItem | None:
        listed = self.item_list.get(item)
        return listed and with_rules_of_type(listed, self._policy)

    def _find(self, item: str, alike: list[_Seen]) -> _Seen | None:
        same = self._policy.barcodes.same
        return next((each for each in alike if same(each.item.barcode, item)), None)

    def _with_news(
        self,
        news: CatalogueItem,
        listed: CatalogueItem | None,
        edition: int | None,
        stored: bytes | None,
    ) -> bytes:
        """A row holds all the barcodes that differ only in case."""
        alike = _decoded(stored, _Seen)
        old = self._find(news.barcode, alike) or _Seen(news)
        # The news may be of a scan that the library knew only in this spelling.
        new = replace(old, item=old.item.updated(replace(news, barcode=old.item.barcode)))
        if listed and combined(listed, news, True) != combined(listed, news, False):
            new = replace(new, newer_than=edition)
        return json.encode([new, *(each for each in alike if each is not old)])


def _item_row(item: str) -> str:
    return f"item:{folded(item)}"


def _type_row(item_type: str) -> str:
    return f"type:{type_key(item_type)}"


def _with_period(period: timedelta, stored: bytes | None) -> bytes:
    return json.encode([*_decoded(stored, timedelta), period][-_LOANS_A_TYPE:])


def _decoded(stored: bytes | None, kind: type[T]) -> list[T]:
    try:
        return json.decode(stored or b"[]", type=list[kind])  # type: ignore[valid-type]
    except (MsgspecError, UnicodeError):
        return []
