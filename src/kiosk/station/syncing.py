"""Replay on demand, for `kiosk sync` and the staff screen."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from threading import Event, Lock
from urllib.parse import quote

from kiosk.circulation.context import Context
from kiosk.circulation.entries import Entry
from kiosk.circulation.journal import StorageError
from kiosk.recovery.health import Connection
from kiosk.recovery.replay import Replay
from kiosk.recovery.stuck import review_stuck
from kiosk.store.folder import file_lock


def replay_lock_path(data_dir: Path, line: Connection) -> Path:
    """Whoever holds this lock is the one process that replays to that library."""
    return data_dir / f"replay-{quote(line.identity.key, safe='')}.lock"


def sync(
    context: Context, lines: Sequence[Connection], data_dir: Path, report: Callable[[Entry], None]
) -> None:
    """Goes on until nothing more can move. Libraries go side by side, so none waits for another."""
    replays = {line: Replay(context, line, hurry=True) for line in lines}
    reporting, stopping = Lock(), Event()

    def one_round(line: Connection, watch: bool) -> int:
        moved = 0
        lock = file_lock(replay_lock_path(data_dir, line))
        try:
            lock.acquire()
        except OSError as error:
            raise StorageError(f"{data_dir} cannot be used: {error}.") from error
        try:
            replay = replays[line]
            for entry in (replay.watch if watch else replay.run)(stopping.is_set):
                moved += 1
                with reporting:
                    report(entry)
        finally:
            lock.release()
        return moved

    def all_libraries(watch: bool = False) -> int:
        moved = list(pool.map(one_round, lines, [watch] * len(lines)))
        return sum(moved)

    with ThreadPoolExecutor(len(lines)) as pool:
        try:
            all_libraries()
            # A pass can free an entry that it went by, or make work for another library.
            while all_libraries():
                pass
            all_libraries(watch=True)
            for line in lines:
                review_stuck(context, line)
        finally:
            stopping.set()
