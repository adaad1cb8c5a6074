"""Sets a damaged file aside, never over another, and saves what can be read from it."""

import json
import logging
import re
import shutil
import sqlite3
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import closing, suppress
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any

from kiosk.circulation.model.entries import Entry
from kiosk.store.emptying import copy_and_empty, copy_and_overwrite
from kiosk.store.fact_names import BLOCK_LIST, CHANGE_FEED, EVENTS_LOST_UNTIL, NOT_YET_DATED
from kiosk.store.first_format import entry_of_any_format, hold_open_charges
from kiosk.store.folder import PRIVATE_FILE, make_private_folder, sync_folder
from kiosk.store.held_files import HeldOpenError, move, move_all
from kiosk.store.rows import next_id, put_row
from kiosk.store.schema import tables_of
from kiosk.store.scratch import scratch_folder
from kiosk.store.staging import token_in, unpublished_tokens

if TYPE_CHECKING:
    from sqlite_utils import Database

log = logging.getLogger(__name__)

_SUFFIXES = ("-wal", "-shm", "")
_SALVAGED = "salvaged"
_BODY_START = re.compile(rb'\{"action":"[a-z_]+","stamp":')
_LONGEST_BODY = 65_536
# Past this many unreadable ids in a row, the table is taken to have ended.
_LONGEST_GAP = 5_000
# A published save that was still to be made is found by its text, as the later revision.
_NOT_COPIED = {"entries", "bulk_changes", "bulk_saves", "changes"}
_UNREADABLE = (sqlite3.Error, ValueError)


def set_aside(path: Path, why: str) -> Path:
    """Takes the file and its log into a new folder beside it, even if another has them open."""
    try:
        return _move_aside(path, why)
    except HeldOpenError:
        folder = _new_folder(path, why)
    copy_and_empty(path, folder)
    log.error("the journal was open elsewhere, so it was copied to %s and emptied", folder.name)
    return folder


def put_in_place(draft: Path, path: Path) -> Path:
    """Gives the folder that has the file which it replaced. A failure leaves that file in use."""
    try:
        folder = _move_aside(path, "replaced")
    except HeldOpenError:
        folder = _new_folder(path, "replaced")
        copy_and_overwrite(path, folder, draft)
        return folder
    try:
        move(draft, path)
    except OSError:
        move_all([folder / (path.name + suffix) for suffix in reversed(_SUFFIXES)], path.parent)
        folder.rmdir()
        raise
    return folder


def _move_aside(path: Path, why: str) -> Path:
    """Raises `HeldOpenError`, with nothing moved, if Windows will not let it go."""
    folder = _new_folder(path, why)
    try:
        # The log goes first: left behind by a crash, it would be read into the next file.
        move_all([path.with_name(path.name + suffix) for suffix in _SUFFIXES], folder, seconds=0)
    except OSError:
        with suppress(OSError):
            folder.rmdir()
        raise
    sync_folder(path.parent)
    log.error("the journal was set aside in %s", folder.name)
    return folder


def _new_folder(path: Path, why: str) -> Path:
    prefix = f"{why}-{datetime.now(UTC):%Y%m%d-%H%M%S}-"
    folder = Path(tempfile.mkdtemp(prefix=prefix, dir=path.parent))
    make_private_folder(folder)
    return folder


def salvage_what_is_aside(path: Path, connection: sqlite3.Connection) -> None:
    """Each folder is marked when done, so a crash halfway only means starting it again."""
    for folder in sorted(path.parent.glob("damaged-*")):
        if folder.is_dir() and not (folder / _SALVAGED).exists():
            into = tables_of(connection)
            with into.atomic():
                saved = copy_readable(folder / path.name, into, path.parent)
                into.execute("REPLACE INTO facts VALUES (?, ?)", (EVENTS_LOST_UNTIL, NOT_YET_DATED))
                into.execute("DELETE FROM facts WHERE name = ?", (CHANGE_FEED,))
                _warn_of_broken_block_list(into)
                text = (
                    f"The journal was damaged, and is kept in {folder}. {saved} entries were saved "
                    "from it, and some may be missing. Check recent returns against the shelves."
                )
                alert = (f"damaged:{folder.name}", text, datetime.now(UTC).timestamp())
                into.execute("INSERT OR REPLACE INTO alerts VALUES (?, ?, ?)", alert)
            (folder / _SALVAGED).touch(PRIVATE_FILE)
            sync_folder(folder)


def copy_readable(
    source: Path, into: "Database", data_dir: Path, entries_only: bool = False
) -> int:
    """Copies what can be read, the later revision of an entry winning. Gives how many entries."""
    now = datetime.now(UTC)
    # On a copy, since SQLite would change the damaged file.
    with scratch_folder(source.parent, ".salvage-") as scratch:
        copies = [
            Path(shutil.copy(file, scratch))
            for file in (source, source.with_name(f"{source.name}-wal"))
            if file.exists()
        ]
        texts = [text for copy in copies for text in _carve(copy.read_bytes())]
        with closing(sqlite3.connect(scratch / source.name)) as old:
            with suppress(*_UNREADABLE):
                # Lets a file that is shorter than its header says be read at all.
                old.execute("PRAGMA writable_schema = ON")
            unpublished = unpublished_tokens(data_dir, old)
            bodies = (body for (body,) in _readable_rows(old, "entries", "body"))
            found = {entry.reference: entry for entry in _entries(bodies, unpublished, now)}
            if not entries_only:
                _copy_other_tables(old, into)
                _undo_prints(into, unpublished)
            has_old_charges = not entries_only and _may_be_first_format(old)
    for entry in sorted(_entries(texts, unpublished, now), key=lambda entry: -entry.revision):
        if entry.reference not in found or entry.revision > found[entry.reference].revision:
            # Raw bytes may show an old revision, so the entry may have been sent since.
            found[entry.reference] = entry.from_old_copy(now)
    for entry in sorted(found.values(), key=lambda entry: entry.id):
        _merge(entry, into)
    if has_old_charges:
        hold_open_charges(into.conn, now, salvaged=True)
    return len(found)


def _entries(bodies: Iterable[Any], unpublished: set[int], now: datetime) -> Iterator[Entry]:
    for body in bodies:
        with suppress(ValueError, TypeError):
            entry = entry_of_any_format(body, now)
            if token_in(body) not in unpublished:
                yield entry


def _undo_prints(into: "Database", unpublished: set[int]) -> None:
    for token in unpublished:
        into.execute("DELETE FROM known_events WHERE added_by = ?", (token,))
        into.execute("UPDATE known_events SET forgotten_by = NULL WHERE forgotten_by = ?", (token,))


def _warn_of_broken_block_list(into: "Database") -> None:
    sql = "SELECT lower(hex(salt)) || ' ' || count(*) FROM listed_cards GROUP BY salt"
    saved = [text for (text,) in into.execute(sql)]
    stated = into.execute("SELECT value FROM facts WHERE name = ?", (BLOCK_LIST,)).fetchone()
    is_whole = (stated[0] in saved or stated[0].endswith(" 0")) if stated else not saved
    if not is_whole:
        text = "Some of the block list was lost with the damaged journal. Load it again."
        alert = ("block-list", text, datetime.now(UTC).timestamp())
        into.execute("REPLACE INTO alerts VALUES (?, ?, ?)", alert)


def _may_be_first_format(old: sqlite3.Connection) -> bool:
    try:
        return bool(old.execute("PRAGMA user_version").fetchone()[0] <= 1)
    except _UNREADABLE:
        return True


def _merge(entry: Entry, into: "Database") -> None:
    sql = "SELECT id, revision FROM entries WHERE reference = ?"
    if existing := into.execute(sql, (entry.reference,)).fetchone():
        if entry.revision >= existing[1]:
            put_row(into.conn, replace(entry, id=existing[0]), "REPLACE")
    elif into.execute("SELECT 1 FROM entries WHERE id = ?", (entry.id,)).fetchone():
        put_row(into.conn, replace(entry, id=next_id(into.conn)))
    else:
        put_row(into.conn, entry)


def _copy_other_tables(old: sqlite3.Connection, into: "Database") -> None:
    for table in into.tables:
        if table.name not in _NOT_COPIED and not table.name.startswith("_"):
            names = _shared_columns(old, table.name, [column.name for column in table.columns])
            listed = ", ".join(names)
            sql = f"REPLACE INTO {table.name} ({listed}) VALUES ({', '.join('?' * len(names))})"
            for row in _readable_rows(old, table.name, listed) if names else ():
                with suppress(sqlite3.IntegrityError):
                    into.execute(sql, row)


def _shared_columns(old: sqlite3.Connection, table: str, names: list[str]) -> list[str]:
    """An older format lacks some columns, and some tables."""
    try:
        present = {row[1] for row in old.execute(f"PRAGMA table_info({table})")}
    except _UNREADABLE:
        return []
    return [name for name in names if name in present]


def _readable_rows(old: sqlite3.Connection, table: str, columns: str) -> Iterator[Any]:
    """The table from its start, and after a broken page, one row at a time. Rows may repeat."""
    try:
        yield from old.execute(f"SELECT {columns} FROM {table} NOT INDEXED")
        return
    except _UNREADABLE:
        row_id = gap = 0
    while gap < _LONGEST_GAP:
        row_id, gap = row_id + 1, gap + 1
        with suppress(*_UNREADABLE):
            sql = f"SELECT {columns} FROM {table} WHERE rowid = ?"
            if row := old.execute(sql, (row_id,)).fetchone():
                gap = 0
                yield row


def _carve(data: bytes) -> Iterator[str]:
    """Bodies found by their text alone, for when SQLite cannot find its own pages."""
    decoder = json.JSONDecoder()
    for match in _BODY_START.finditer(data):
        text = data[match.start() : match.start() + _LONGEST_BODY].partition(b"\0")[0]
        with suppress(ValueError):
            readable = text.decode(errors="replace")
            yield readable[: decoder.raw_decode(readable)[1]]
