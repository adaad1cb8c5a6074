"""Clears up after a hub that the config no longer has."""

from contextlib import suppress
from pathlib import Path

from kiosk.circulation.model.stations import HELP_ALERT, HUB_ALERT
from kiosk.store.alerts import SqliteAlerts
from kiosk.store.change_feed import ChangeFeed
from kiosk.store.database import Database
from kiosk.store.folder import HUB_COPY_FILE


def leave_hub(database: Database, alerts: SqliteAlerts) -> None:
    """Nothing would erase the other stations' entries from the copy any more."""
    copy = database.path.with_name(HUB_COPY_FILE)
    if not copy.exists():
        return
    ChangeFeed(database).stop()
    for alert in alerts.standing():
        if alert.key == HELP_ALERT or alert.key.partition(":")[0] == HUB_ALERT:
            alerts.clear(alert.key)
    with suppress(OSError):
        for suffix in ("-wal", "-shm", ""):
            Path(f"{copy}{suffix}").unlink(missing_ok=True)
