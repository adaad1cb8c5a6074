"""Replay on demand, for `kiosk sync` and the staff screen."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from threading import Event, Lock
from urllib.parse import quote

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.ports.context import Context
from kiosk.circulation.ports.journal import StorageError
from kiosk.recovery.connection_health import MonitoredConnection
from kiosk.recovery.replay import Replay
from kiosk.recovery.stuck_alert import review_stuck
from kiosk.store.folder import file_lock


def replay_lock_path(data_dir: Path, connection: MonitoredConnection) -> Path:
    """Whoever holds this lock is the one process that replays to that library."""
    return data_dir / f"replay-{quote(connection.identity.key, safe='')}.lock"


def sync(
    context: Context,
    connections: Sequence[MonitoredConnection],
    data_dir: Path,
    report: Callable[[Entry], None],
    goes_on: Callable[[], bool] = lambda: False,
) -> None:
    """Goes on until nothing more can move. Libraries go side by side, so none waits for another.

    `goes_on` is asked then, and may bring news that frees more.
    """
    replays = {connection: Replay(context, connection, hurry=True) for connection in connections}
    reporting, stopping = Lock(), Event()

    def one_round(connection: MonitoredConnection, watch: bool) -> int:
        moved = 0
        lock = file_lock(replay_lock_path(data_dir, connection))
        try:
            lock.acquire()
        except OSError as error:
            raise StorageError(f"{data_dir} cannot be used: {error}.") from error
        try:
            replay = replays[connection]
            for entry in (replay.watch if watch else replay.run)(stopping.is_set):
                moved += 1
                with reporting:
                    report(entry)
        finally:
            lock.release()
        return moved

    def all_libraries(watch: bool = False) -> int:
        moved = list(pool.map(one_round, connections, [watch] * len(connections)))
        return sum(moved)

    with ThreadPoolExecutor(len(connections)) as pool:
        try:
            all_libraries()
            # A pass can free an entry that it went by, or make work for another library.
            while all_libraries() or all_libraries(watch=True) or goes_on():
                pass
            for connection in connections:
                review_stuck(context, connection)
        finally:
            stopping.set()
