"""Mailed receipts that are still to be sent."""

from kiosk.store.database import Database


class SqliteOutbox:
    def __init__(self, database: Database) -> None:
        self._database = database

    def add(self, address: str, subject: str, body: str, queued_at: float) -> None:
        self._database.change(
            "INSERT INTO mail_outbox (address, subject, body, queued_at) VALUES (?, ?, ?, ?)",
            [address, subject, body, queued_at],
        )

    def waiting(self, limit: int) -> list[tuple[int, str, str, str]]:
        query = "SELECT id, address, subject, body FROM mail_outbox ORDER BY id LIMIT ?"
        return self._database.rows(query, [limit])

    def remove(self, mail_id: int) -> None:
        self._database.change("DELETE FROM mail_outbox WHERE id = ?", [mail_id])

    def remove_older_than(self, queued_at: float) -> int:
        old = "FROM mail_outbox WHERE queued_at < ?"
        # This runs every few seconds, so it takes the write lock only when there is work.
        if not self._database.rows(f"SELECT id {old} LIMIT 1", [queued_at]):
            return 0
        return self._database.change(f"DELETE {old}", [queued_at])
