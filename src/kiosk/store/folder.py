"""The data folder, private to its user."""

import os
import stat
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from filelock import BaseFileLock

PRIVATE_FILE = 0o600
JOURNAL_FILE = "journal.sqlite3"
KEY_FILE = "hash.key"
ITEM_LIST_FILE = "catalogue.sqlite3"
SEEN_ITEMS_FILE = "seen-items.sqlite3"
OPENING_LOCK = "opening.lock"
WAITING_LOCK = "waiting.lock"
BULK_LOCK = "bulk.lock"
WINDOW_LOCK = "window.lock"


def make_private_folder(path: Path) -> None:
    path.mkdir(mode=0o700, parents=True, exist_ok=True)
    mode = stat.S_IMODE(path.stat().st_mode)
    if mode & 0o077 and os.name == "posix":
        path.chmod(mode & 0o700)


def write_private_file(path: Path, data: bytes) -> None:
    """All or nothing, and on the disk when it returns."""
    draft = path.with_name(f"{path.name}.{os.getpid()}.part")
    draft.touch(PRIVATE_FILE)
    with draft.open("wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())
    draft.replace(path)
    sync_folder(path.parent)


def sync_folder(path: Path) -> None:
    if os.name == "posix":
        descriptor = os.open(path, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def file_lock(path: Path) -> "BaseFileLock":
    """A lock between processes, which the system frees when its holder dies."""
    from filelock import FileLock

    return FileLock(path, mode=PRIVATE_FILE, thread_local=False)
