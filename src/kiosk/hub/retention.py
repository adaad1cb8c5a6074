"""Deletes what has expired, from the hub and from the copy. Any station does it for all."""

from kiosk.hub.copy import IS_ADOPTED, Copy
from kiosk.hub.database import HubDatabase
from kiosk.hub.progress import Ledger

# Open work on an item or a card is judged by the entries before it, at any station.
_LANES_IN_USE = """SELECT name FROM records WHERE is_open AND expires_at IS NULL
    UNION SELECT name FROM placed WHERE expires_at IS NULL"""
_SPARED = f"""WITH in_use AS ({_LANES_IN_USE})
    SELECT key FROM records WHERE expires_at <= ?1 AND name IN in_use
    UNION SELECT key FROM placed WHERE expires_at <= ?1 AND name IN in_use"""
_DELETE = (
    # What has been adopted lives on at the station that took it.
    f"""DELETE FROM records WHERE {IS_ADOPTED} AND NOT EXISTS (
        SELECT 1 FROM records WHERE kind IN ('request', 'adoption', 'list') AND kind = 'adoption'
            AND key NOT IN (SELECT key FROM handled)) AND ?""",
    f"""DELETE FROM records WHERE expires_at <= ? AND name NOT IN ({_LANES_IN_USE})
        AND NOT (token = '' AND key IN (SELECT key FROM unsent))""",
    f"DELETE FROM placed WHERE expires_at <= ? AND name NOT IN ({_LANES_IN_USE})",
    "DELETE FROM handled WHERE expires_at <= ?",
)
# The hub's clock is a little ahead by the time that it is asked.
_MARGIN_SECONDS = 60


def prune_hub(database: HubDatabase, copy: Copy, ledger: Ledger) -> None:
    spared = copy.file.rows(_SPARED, (ledger.now() + _MARGIN_SECONDS,))
    database.prune([key for (key,) in spared])


def prune_copy(copy: Copy, ledger: Ledger) -> None:
    now = ledger.now()
    with copy.file.write() as db:
        deleted = sum(db.execute(sql, (now,)).rowcount for sql in _DELETE)
    if deleted:
        copy.file.scrub()
