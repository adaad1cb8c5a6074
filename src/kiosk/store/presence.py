"""Which processes that share this journal are alive. Each holds a lock for as long as it is."""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from threading import Lock
from typing import TYPE_CHECKING

from kiosk.circulation.ports.journal import StorageError
from kiosk.store.folder import file_lock, make_private_folder

if TYPE_CHECKING:
    from filelock import BaseFileLock


class FilePresence:
    def __init__(self, data_dir: Path) -> None:
        self._folder = data_dir / "running"
        self._name = secrets.token_hex(8)
        self._held: BaseFileLock | None = None
        self._starting = Lock()
        # A reference can be here twice: a card payment's charge spans its send.
        self._working: list[str] = []

    @contextmanager
    def working_on(self, reference: str) -> Iterator[str]:
        self.announce()
        self._working.append(reference)
        try:
            yield self._name
        finally:
            self._working.remove(reference)

    def is_working(self, process: str | None, reference: str) -> bool:
        if process is None:
            return False
        return reference in self._working if process == self._name else self._is_alive(process)

    def announce(self) -> None:
        with self._starting:
            if self._held is None:
                lock = file_lock(self._folder / self._name)
                try:
                    make_private_folder(self._folder)
                    lock.acquire()
                except OSError as error:
                    raise StorageError(f"{self._folder} cannot be used: {error}.") from error
                self._held = lock

    def others(self) -> int:
        names = [path.name for path in self._folder.glob("*") if path.name != self._name]
        return sum(map(self._is_alive, names))

    def close(self) -> None:
        if self._held:
            self._held.release()
            self._held = None
            with suppress(OSError):
                (self._folder / self._name).unlink()

    def _is_alive(self, process: str) -> bool:
        path = self._folder / process
        if not path.exists():
            return False
        try:
            with file_lock(path).acquire(blocking=False):
                pass
        except TimeoutError:
            return True
        with suppress(OSError):
            path.unlink()
        return False
