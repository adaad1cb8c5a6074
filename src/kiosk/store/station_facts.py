"""Small named values: the switches, and what the station has found out about itself."""

import secrets
from contextlib import suppress

from kiosk.circulation.ports.journal import StorageError, Switch
from kiosk.store.database import Database

# More than any one transaction writes, so that a disk with a few bytes free does not pass.
_TRIAL_BYTES = 64 * 1024


class Facts:
    def __init__(self, database: Database) -> None:
        self._database = database

    def get(self, name: str) -> str | None:
        value: str | None = self._database.value("SELECT value FROM facts WHERE name = ?", (name,))
        return value

    def put(self, name: str, value: str | None) -> None:
        if value is None:
            self._database.change("DELETE FROM facts WHERE name = ?", (name,))
        else:
            self._database.change("REPLACE INTO facts VALUES (?, ?)", (name, value))

    def is_on(self, switch: Switch) -> bool:
        return self.get(switch.value) is not None

    def turn(self, switch: Switch, on: bool) -> None:
        self.put(switch.value, "on" if on else None)

    def can_write(self) -> bool:
        self._database.wait_for_writer()
        if self._database.failing:
            with suppress(StorageError):
                self.try_writing()
        return not self._database.failing

    def try_writing(self) -> None:
        self.put("trial", secrets.token_hex(_TRIAL_BYTES // 2))
        self.put("trial", None)
