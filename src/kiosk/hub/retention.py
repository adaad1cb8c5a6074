"""Deletes what has expired, from the hub and from the copy. Any station does it for all."""

from datetime import timedelta

from kiosk.hub.copy import IS_ADOPTED, Copy
from kiosk.hub.database import HubDatabase
from kiosk.hub.messages import Kind
from kiosk.hub.progress import Ledger

# However short `keep_days` is, an entry is kept this long for a station that has yet to read it.
_KEPT_FOR_THE_SILENT = timedelta(days=7)
# Open work on an item or a card is judged by the entries before it, at any station.
_IS_NEEDED = """(expires_at > ?2 OR name IN (
    SELECT name FROM records WHERE is_open AND expires_at IS NULL
    UNION SELECT name FROM placed WHERE expires_at IS NULL))"""
_SPARED = f"""SELECT key FROM records WHERE expires_at <= ?1 AND kind = 'entry' AND {_IS_NEEDED}
    UNION SELECT key FROM placed WHERE expires_at <= ?1 AND {_IS_NEEDED}"""
# What has been adopted lives on at the station that took it.
_DELETE_ADOPTED = f"DELETE FROM records WHERE {IS_ADOPTED}"
_DELETE_EXPIRED = (
    f"""DELETE FROM records WHERE expires_at <= ?1 AND NOT (kind = 'entry' AND {_IS_NEEDED})
        AND NOT (token = '' AND key IN (SELECT key FROM unsent))""",
    f"DELETE FROM placed WHERE expires_at <= ?1 AND NOT {_IS_NEEDED}",
)
# The hub's clock is a little ahead by the time that it is asked.
_MARGIN_SECONDS = 60


def prune_hub(database: HubDatabase, copy: Copy, ledger: Ledger, keep: timedelta) -> None:
    spared = copy.file.rows(_SPARED, (ledger.now() + _MARGIN_SECONDS, _read_by_all(ledger, keep)))
    database.prune([key for (key,) in spared])


def prune_copy(copy: Copy, ledger: Ledger, keep: timedelta) -> None:
    now, read_by_all = ledger.now(), _read_by_all(ledger, keep)
    with copy.file.write() as db:
        before = db.total_changes
        if not copy.unhandled(Kind.ADOPTION):
            db.execute(_DELETE_ADOPTED)
        for sql in _DELETE_EXPIRED:
            db.execute(sql, (now, read_by_all))
        db.execute("DELETE FROM handled WHERE expires_at <= ?", (now,))
        has_deleted = db.total_changes > before
    if has_deleted:
        copy.file.scrub()


def _read_by_all(ledger: Ledger, keep: timedelta) -> float:
    """The expiry of the last entry that no station can still be behind."""
    now = ledger.now()
    until = min((ledger.report_of(peer).until for peer in ledger.peers().values()), default=now)
    return max(until, now - _KEPT_FOR_THE_SILENT.total_seconds()) + keep.total_seconds()
