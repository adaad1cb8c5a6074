"""The data folder, private to its user."""

import os
import stat
import sys
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from kiosk.store.held_files import move

if TYPE_CHECKING:
    from filelock import BaseFileLock

PRIVATE_FILE = 0o600
JOURNAL_FILE = "journal.sqlite3"
KEY_FILE = "hash.key"
ITEM_LIST_FILE = "catalogue.sqlite3"
SEEN_ITEMS_FILE = "seen-items.sqlite3"
HUB_COPY_FILE = "hub.sqlite3"
HUB_LOCK = "hub.lock"
HUB_LISTS_LOCK = "hub-lists.lock"
OPENING_LOCK = "opening.lock"
WAITING_LOCK = "waiting.lock"
BULK_LOCK = "bulk.lock"
WINDOW_LOCK = "window.lock"


def make_private_folder(path: Path) -> None:
    path.mkdir(mode=0o700, parents=True, exist_ok=True)
    if sys.platform == "win32":
        from kiosk.store.windows_files import close_to_others

        # A refusal raises an alert later. The list of a whole drive is not ours to change.
        with suppress(OSError):
            if path.resolve().name:
                close_to_others(path)
    elif (mode := stat.S_IMODE(path.stat().st_mode)) & 0o077:
        path.chmod(mode & 0o700)


def create_private_file(path: Path) -> None:
    """Private in whatever folder it is. Raises `FileExistsError` if the name is taken."""
    if sys.platform == "win32":
        from kiosk.store.windows_files import create_closed

        create_closed(path)
    else:
        path.touch(PRIVATE_FILE, exist_ok=False)


def write_private_file(path: Path, data: bytes) -> None:
    """All or nothing, and on the disk when it returns."""
    draft = path.with_name(f"{path.name}.{os.getpid()}.part")
    draft.unlink(missing_ok=True)
    create_private_file(draft)
    try:
        with draft.open("r+b") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        move(draft, path)
    except OSError:
        with suppress(OSError):
            draft.unlink()
        raise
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
