"""The shapes port on SQLite."""

from collections.abc import Iterable

from kiosk.circulation.model.barcodes import ScanKind
from kiosk.circulation.model.shapes import shapes_of
from kiosk.store.batches import in_batches
from kiosk.store.database import Database

_IS_KNOWN = "SELECT 1 FROM barcode_shapes WHERE kind = ? AND mask = ? AND lead = ?"
_ADD = "INSERT OR IGNORE INTO barcode_shapes VALUES (?, ?, ?)"


class SqliteShapes:
    def __init__(self, database: Database) -> None:
        self._database = database

    def learn(self, kind: ScanKind, codes: Iterable[str]) -> None:
        """Nearly always there is nothing new, and then nothing is written."""
        rows = ((kind.value, *shape) for shape in shapes_of(kind, codes))
        new = [row for row in rows if not self._database.value(_IS_KNOWN, row)]
        in_batches(self._database, new, lambda db, row: db.execute(_ADD, row))

    def leads(self, kind: ScanKind, mask: str) -> list[str]:
        sql = "SELECT lead FROM barcode_shapes WHERE kind = ? AND mask = ?"
        return [lead for (lead,) in self._database.rows(sql, (kind.value, mask))]

    def masks(self, kind: ScanKind) -> set[str]:
        sql = "SELECT DISTINCT mask FROM barcode_shapes WHERE kind = ?"
        return {mask for (mask,) in self._database.rows(sql, (kind.value,))}
