"""What outlives `keep_days` so that recovery's guards do: it is linked to no patron."""

from datetime import UTC, datetime, timedelta
from hashlib import blake2b

from kiosk.circulation.model.barcodes import BarcodeRule
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.ports.journal import LastHandled
from kiosk.store.database import Database

# A period that no loan has had for this long is no longer one of the library's.
_PERIOD_LIFE = timedelta(days=180)


class SqliteLoanMemory:
    def __init__(self, database: Database, barcodes: BarcodeRule) -> None:
        self._database = database
        self._barcodes = barcodes

    def loan_periods(self, library: str, now: datetime) -> frozenset[int]:
        sql = "SELECT days FROM loan_periods WHERE library = ? AND seen_at > ?"
        rows = self._database.rows(sql, (library, (now - _PERIOD_LIFE).timestamp()))
        return frozenset(days for (days,) in rows)

    def note_loan_period(self, library: str, days: int, now: datetime) -> None:
        self._database.change(
            "REPLACE INTO loan_periods VALUES (?, ?, ?)", (library, days, now.timestamp())
        )

    def last_handled(self, item: str) -> LastHandled | None:
        hashes = list(map(_hashed, self._barcodes.spellings(item)))
        sql = f"""SELECT position, is_lent, due FROM forgotten_items
            WHERE item_hash IN ({", ".join("?" * len(hashes))}) ORDER BY position DESC"""
        for position, is_lent, due in self._database.rows(sql, hashes):
            return LastHandled(position, bool(is_lent), due and datetime.fromtimestamp(due, UTC))
        return None

    def note_forgotten(self, entry: Entry) -> None:
        is_loan = entry.action in {Action.CHECKOUT, Action.RENEW}
        has_happened = entry.applied or entry.in_doubt or entry.found_no_loan
        if entry.item and has_happened and (is_loan or entry.action is Action.CHECKIN):
            item_hash = _hashed(self._barcodes.key(entry.item))
            self._database.change(
                """INSERT INTO forgotten_items VALUES (?, ?, ?, ?) ON CONFLICT (item_hash) DO UPDATE
                   SET position = excluded.position, is_lent = excluded.is_lent, due = excluded.due
                   WHERE excluded.position > position""",
                (item_hash, entry.position, is_loan, entry.due and entry.due.timestamp()),
            )


def _hashed(item: str) -> bytes:
    return blake2b(item.encode(errors="replace"), digest_size=12).digest()
