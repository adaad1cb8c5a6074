"""Alerts, outages and clock readings. They report trouble, so a failed write never adds to it."""

import logging
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime

from kiosk.circulation.model.timestamps import Anchor, Source
from kiosk.circulation.ports.journal import StorageError
from kiosk.store.database import Database

log = logging.getLogger(__name__)


@dataclass(frozen=True, slots=True)
class Alert:
    key: str
    text: str
    since: datetime


class SqliteAlerts:
    def __init__(self, database: Database, wall_seconds: Callable[[], float]) -> None:
        self._database = database
        self._wall_seconds = wall_seconds

    def post(self, key: str, text: str) -> None:
        with suppress(StorageError):
            if self._text(key) != text:
                log.warning("alert: %s", text)
                self._database.change(
                    "INSERT INTO alerts VALUES (?, ?, ?)"
                    " ON CONFLICT (key) DO UPDATE SET text = excluded.text",
                    (key, text, self._wall_seconds()),
                )

    def clear(self, key: str) -> None:
        with suppress(StorageError):
            if self._text(key) is not None:
                self._database.change("DELETE FROM alerts WHERE key = ?", (key,))

    def is_posted(self, key: str) -> bool:
        with suppress(StorageError):
            return self._text(key) is not None
        return False

    def standing(self) -> list[Alert]:
        rows = self._database.rows("SELECT key, text, since FROM alerts ORDER BY since")
        return [Alert(key, text, datetime.fromtimestamp(since, UTC)) for key, text, since in rows]

    def _text(self, key: str) -> str | None:
        text: str | None = self._database.value("SELECT text FROM alerts WHERE key = ?", (key,))
        return text


class SqliteOutages:
    def __init__(self, database: Database) -> None:
        self._database = database

    def began(self, library: str, at: datetime) -> None:
        with suppress(StorageError):
            if not self._is_open(library):
                sql = "INSERT INTO outages (library, began) VALUES (?, ?)"
                self._database.change(sql, (library, at.timestamp()))

    def ended(self, library: str, at: datetime) -> None:
        with suppress(StorageError):
            if self._is_open(library):
                sql = "UPDATE outages SET ended = max(began, ?) WHERE library = ? AND ended IS NULL"
                self._database.change(sql, (at.timestamp(), library))

    def _is_open(self, library: str) -> bool:
        sql = "SELECT 1 FROM outages WHERE library = ? AND ended IS NULL"
        return bool(self._database.value(sql, (library,)))


class SqliteAnchors:
    def __init__(self, database: Database) -> None:
        self._database = database

    def anchor(self, boot: str) -> Anchor | None:
        sql = "SELECT epoch, source, doubt_until, jump_seconds FROM boots WHERE boot = ?"
        for epoch, source, doubt_until, jump_seconds in self._database.rows(sql, (boot,)):
            return Anchor(epoch, Source(source), doubt_until, jump_seconds)
        return None

    def set_anchor(self, boot: str, anchor: Anchor) -> None:
        row = (boot, anchor.epoch, anchor.source.value, anchor.doubt_until, anchor.jump_seconds)
        with suppress(StorageError):
            self._database.change("REPLACE INTO boots VALUES (?, ?, ?, ?, ?)", row)

    def last_event_seconds(self) -> float | None:
        sql = "SELECT occurred_at FROM entries WHERE stamped_here ORDER BY id DESC LIMIT 1"
        seconds: float | None = self._database.value(sql)
        return seconds
