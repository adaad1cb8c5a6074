"""The library's item list. A new one is built apart and renamed into place, and never changed."""

import logging
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import islice
from pathlib import Path
from typing import Annotated

from msgspec import Meta, MsgspecError, convert

from kiosk.circulation.model.barcodes import BarcodeRule, folded
from kiosk.circulation.model.catalogue import CatalogueItem
from kiosk.circulation.model.policy import MAX_LOAN_DAYS
from kiosk.circulation.ports.alerts import Alerts
from kiosk.circulation.ports.journal import StorageError
from kiosk.store.folder import PRIVATE_FILE, file_lock, sync_folder
from kiosk.store.held_files import delete, move
from kiosk.store.sqlite_uri import sqlite_uri

log = logging.getLogger(__name__)

# A damaged row may hold anything.
UNREADABLE = (sqlite3.Error, OSError, MsgspecError, ValueError, TypeError, OverflowError)
_ALERT = "catalogue"
_TABLES = """
PRAGMA journal_mode = OFF;
PRAGMA synchronous = FULL;
CREATE TABLE items (folded, barcode, title, item_type, not_for_loan, loan_seconds);
CREATE TABLE list (items, loaded_at);
"""
_Seconds = Annotated[int, Meta(ge=0, le=MAX_LOAN_DAYS * 86_400)]
_Row = tuple[str, str | None, str | None, int | None, _Seconds | None]
# Synced a little at a time, since the journal's own commits wait behind a large sync.
_ROWS_A_COMMIT = 20_000


@dataclass(frozen=True, slots=True)
class ListInfo:
    items: int
    loaded_at: datetime


class ItemList:
    """Each read opens the file anew, so it meets the newest list and keeps no rename waiting."""

    def __init__(self, path: Path, barcodes: BarcodeRule, alerts: Alerts) -> None:
        self._path = path
        self._uri = sqlite_uri(path.absolute(), mode="ro", immutable="1")
        self._barcodes = barcodes
        self._alerts = alerts

    def edition(self) -> int | None:
        """It differs from one list to the next."""
        try:
            return self._path.stat().st_mtime_ns
        except OSError:
            return None

    def get(self, item: str) -> CatalogueItem | None:
        sql = """SELECT barcode, title, item_type, not_for_loan, loan_seconds FROM items
            WHERE folded = ? ORDER BY not_for_loan DESC, rowid"""
        with self._reporting_damage():
            rows = [item_from(row) for row in self._rows(sql, folded(item))]
            return next((row for row in rows if self._barcodes.same(row.barcode, item)), None)
        return None

    def barcodes(self) -> Iterator[str]:
        with self._reporting_damage():
            yield from (str(code) for (code,) in self._rows("SELECT barcode FROM items"))

    def rows(self) -> Iterator[object]:
        """As `item_from` takes them. Raises `StorageError`, so that half a list is never taken."""
        with self._reporting_damage():
            sql = "SELECT barcode, title, item_type, not_for_loan, loan_seconds FROM items"
            yield from self._rows(sql)
            return
        raise StorageError(f"{self._path} cannot be read.")

    def info(self) -> ListInfo | None:
        with self._reporting_damage():
            for row in list(self._rows("SELECT items, loaded_at FROM list")):
                return ListInfo(*convert(row, tuple[int, datetime]))
        return None

    def replace(self, items: Iterable[CatalogueItem], now: datetime) -> int:
        """Gives the count of different items. If `items` raises, the old list stays."""
        draft = self._path.with_suffix(".part")
        try:
            with file_lock(self._path.with_suffix(".lock")):
                try:
                    delete(draft)
                    count = self._build(draft, iter(items), now)
                    move(draft, self._path)
                finally:
                    # The next load deletes it, and this failure would hide the first.
                    with suppress(OSError):
                        draft.unlink()
            sync_folder(self._path.parent)
        except (sqlite3.Error, OSError) as error:
            raise StorageError(f"{self._path} could not be written: {error}.") from error
        self._alerts.clear(_ALERT)
        return count

    def _build(self, draft: Path, items: Iterator[CatalogueItem], now: datetime) -> int:
        draft.touch(PRIVATE_FILE)
        with closing(sqlite3.connect(draft)) as db:
            db.executescript(_TABLES)
            while batch := list(map(_row_of, islice(items, _ROWS_A_COMMIT))):
                db.executemany("INSERT INTO items VALUES (?, ?, ?, ?, ?, ?)", batch)
                db.commit()
            db.execute("CREATE INDEX by_barcode ON items (folded)")
            column = "barcode" if self._barcodes.case_sensitive else "folded"
            count: int = db.execute(f"SELECT count(DISTINCT {column}) FROM items").fetchone()[0]
            db.execute("INSERT INTO list VALUES (?, ?)", (count, now.isoformat()))
            db.commit()
        return count

    def _rows(self, sql: str, *parameters: str) -> Iterator[tuple[object, ...]]:
        if self._path.exists():
            with closing(sqlite3.connect(self._uri, uri=True)) as db:
                yield from db.execute(sql, parameters)

    @contextmanager
    def _reporting_damage(self) -> Iterator[None]:
        try:
            yield
        except UNREADABLE as error:
            if not self._alerts.is_posted(_ALERT):
                log.error("the catalogue failed: %s", error)
                self._alerts.post(_ALERT, "The catalogue cannot be read. Load it again.")


def _row_of(item: CatalogueItem) -> tuple[object, ...]:
    seconds = None if item.loan_period is None else int(item.loan_period.total_seconds())
    code = item.barcode
    return folded(code), code, item.title, item.item_type, item.not_for_loan, seconds


def item_from(row: object) -> CatalogueItem:
    barcode, title, item_type, barred, seconds = convert(row, _Row)
    period = None if seconds is None else timedelta(seconds=seconds)
    return CatalogueItem(
        barcode, title, item_type, None if barred is None else bool(barred), period
    )
