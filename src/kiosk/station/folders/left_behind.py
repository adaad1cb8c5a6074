"""Finds the data folders that this station has left with work in them, and alerts staff."""

import json
import os
from contextlib import suppress
from pathlib import Path
from urllib.parse import unquote

from kiosk.config.model import Config, LoadedConfig, default_data_dir
from kiosk.station.folders.advice import advice_on
from kiosk.station.folders.records import Record, Records, is_same_folder
from kiosk.store.alerts import SqliteAlerts
from kiosk.store.database import Database
from kiosk.store.other_journal import Work, work_in
from kiosk.store.presence import FilePresence

_ALERT = "old-folder:"
# Small enough that a patron's scan does not wait behind it.
_BATCH = 500


def review_old_folders(config: Config, database: Database, alerts: SqliteAlerts) -> list[str]:
    """Posts an alert for each, clears the others, and gives the texts."""
    if not isinstance(config, LoadedConfig):
        return []
    texts = {}
    with suppress(OSError):
        for folder, is_ours in _old_folders(config).items():
            work = work_in(folder)
            if work != Work():
                copied = _count_known(database, work) if work else 0
                key = _ALERT + ascii(str(folder))
                texts[key] = advice_on(folder, work, copied, is_ours, config.file)
    for alert in alerts.standing():
        if alert.key.startswith(_ALERT) and alert.key not in texts:
            alerts.clear(alert.key)
    for key, text in texts.items():
        alerts.post(key, text)
    return list(texts.values())


def _old_folders(config: LoadedConfig) -> dict[Path, bool]:
    """Those that no config uses now, and whether each is known to have been this station's."""
    records, here = Records(), config.data_dir
    own, others = records.of(config.file), records.others(config.file)
    ours = [own] if own else []
    ours += [other for other in others if _is_same_station(other, config)]
    folders = {folder: True for record in ours for folder in record.folders}
    recorded = {folder for record in (*ours, *others) for folder in record.folders}
    root = _real(records.root)
    # Earlier releases kept no records, so a default folder that has none may be ours.
    if config.station.data_dir is None or any(folder.parent == root for folder in folders):
        unrecorded = sorted(filter(_has_default_name, root.glob("*")))
    else:
        unrecorded = [default_data_dir(config.station.id)]
    for folder in map(_real, unrecorded):
        if folder not in recorded and not _has_running_station(folder):
            folders[folder] = False
    return {
        folder: is_ours
        for folder, is_ours in folders.items()
        if not is_same_folder(folder, here) and not any(o.still_uses(folder) for o in others)
    }


def _is_same_station(other: Record, config: LoadedConfig) -> bool:
    """A config that shares this journal, or this one before it was moved."""
    if other.station_id == config.station.id and other.config_is_gone():
        return True
    return is_same_folder(other.folder, config.data_dir)


def _has_default_name(folder: Path) -> bool:
    """Not `main.bak` or `lost+found`, which no id gives."""
    return folder.name.isascii() and default_data_dir(unquote(folder.name)).name == folder.name


def _has_running_station(folder: Path) -> bool:
    with suppress(OSError):
        return FilePresence(folder).others() > 0
    return False


def _count_known(database: Database, work: Work) -> int:
    """A reference stays in a journal for good, so one that is in both shows a copy."""
    references = list(work.references)
    sql = """SELECT count(*) FROM json_each(?) AS other
        WHERE EXISTS (SELECT 1 FROM entries WHERE reference = other.value)"""
    batches = (references[start : start + _BATCH] for start in range(0, len(references), _BATCH))
    return sum(database.value(sql, (json.dumps(batch),)) for batch in batches)


def _real(path: Path) -> Path:
    return Path(os.path.realpath(path))
