"""Runs one sound-making program at a time, away from the caller's thread."""

import subprocess
import threading
from collections.abc import Callable, Sequence

from kiosk.devices import processes

_LONGEST_SECONDS = 600


class Playback:
    """A new request silences the one before it. `on_end` hears of a fault, or None for success."""

    def __init__(self, on_end: Callable[[str | None], None]) -> None:
        self._on_end = on_end
        self._lock = threading.Lock()
        self._next: tuple[Sequence[str], bytes] | None = None
        self._turn = 0
        self._process: subprocess.Popen[bytes] | None = None
        self._worker: threading.Thread | None = None

    def play(self, arguments: Sequence[str], stdin: bytes = b"") -> None:
        with self._lock:
            self._interrupt()
            self._next = (arguments, stdin)
            if self._worker is None:
                self._worker = threading.Thread(target=self._work, name="playback", daemon=True)
                self._worker.start()

    def stop(self) -> None:
        with self._lock:
            self._interrupt()

    def _interrupt(self) -> None:
        self._turn += 1
        self._next = None
        if self._process:
            processes.kill(self._process)

    def _work(self) -> None:
        while True:
            with self._lock:
                request, turn = self._next, self._turn
                self._next = self._process = None
                if request is None:
                    self._worker = None
                    return
            fault = self._run(*request, turn)
            if turn == self._turn:
                self._on_end(fault)

    def _run(self, arguments: Sequence[str], stdin: bytes, turn: int) -> str | None:
        try:
            process = processes.start(arguments, stdin=subprocess.PIPE)
        except OSError as error:
            return f"{arguments[0]} could not be started ({error.strerror})"
        with self._lock:
            self._process = process
            if turn != self._turn:
                processes.kill(process)
        try:
            process.communicate(stdin, _LONGEST_SECONDS)
        except subprocess.TimeoutExpired:
            processes.kill_and_wait(process)
        status = process.returncode
        return f"{arguments[0]} ended with status {status}" if status else None
