"""Card charges whose money is neither captured nor released yet."""

from functools import cache

from pydantic import TypeAdapter

from kiosk.circulation.card_payments import Charge
from kiosk.store.database import Database


@cache
def _adapter() -> TypeAdapter[Charge]:
    return TypeAdapter(Charge)


class SqliteCharges:
    def __init__(self, database: Database) -> None:
        self._database = database

    def put(self, charge: Charge) -> None:
        row = (charge.key, _adapter().dump_json(charge).decode())
        self._database.change("REPLACE INTO charges VALUES (?, ?)", row)

    def remove(self, key: str) -> None:
        self._database.change("DELETE FROM charges WHERE key = ?", (key,))

    def open_charges(self) -> list[Charge]:
        rows = self._database.rows("SELECT body FROM charges ORDER BY rowid")
        return [_adapter().validate_json(body) for (body,) in rows]
