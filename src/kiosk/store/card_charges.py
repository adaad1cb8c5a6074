"""Card charges whose money is neither captured nor released yet."""

import msgspec

from kiosk.circulation.ports.devices import Charge
from kiosk.store.database import Database


class SqliteCharges:
    def __init__(self, database: Database) -> None:
        self._database = database

    def put(self, charge: Charge) -> None:
        row = (charge.key, msgspec.json.encode(charge).decode())
        self._database.change("REPLACE INTO charges VALUES (?, ?)", row)

    def remove(self, key: str) -> None:
        self._database.change("DELETE FROM charges WHERE key = ?", (key,))

    def open_charges(self) -> list[Charge]:
        rows = self._database.rows("SELECT body FROM charges ORDER BY rowid")
        return [msgspec.json.decode(body, type=Charge) for (body,) in rows]
