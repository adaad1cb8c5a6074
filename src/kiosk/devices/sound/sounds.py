"""Three short chimes, synthesised here and played by whatever player the system has."""

import logging
import math
import shutil
import struct
import sys
import tempfile
import threading
import wave
from enum import StrEnum
from pathlib import Path

from kiosk.config.devices import SpeechSettings
from kiosk.devices.sound.playback import Playback

log = logging.getLogger(__name__)

_PLAYERS = ("pw-play", "paplay", "aplay")
_SAMPLES_PER_SECOND = 22_050
_RING_SECONDS = 0.3
_ATTACK_SECONDS = 0.006
_AMPLITUDE = 9_000


class Sound(StrEnum):
    OK = "ok"
    PROBLEM = "problem"
    WARNING = "warning"


# Each note's start in seconds and pitch in hertz. They differ in shape as well as in pitch: one
# rises quickly, one falls slowly, and one repeats.
_NOTES = {
    Sound.OK: ((0.0, 784.0), (0.08, 1174.7)),
    Sound.PROBLEM: ((0.0, 392.0), (0.2, 311.1)),
    Sound.WARNING: ((0.0, 659.3), (0.24, 659.3), (0.48, 659.3)),
}


class Sounds:
    """Silent when switched off, or when there is no player."""

    def __init__(self, settings: SpeechSettings) -> None:
        self._settings = settings
        self._playback = Playback(_log_fault)
        self._lock = threading.Lock()
        self._folder: tempfile.TemporaryDirectory[str] | None = None
        self._is_closed = False

    def player(self) -> tuple[str, ...]:
        found = (name for name in _PLAYERS if shutil.which(name))
        builtin = "winsound" if sys.platform == "win32" else next(found, None)
        return self._settings.sound_command or ((builtin,) if builtin else ())

    def play(self, sound: Sound) -> None:
        """Returns at once, and cuts short the sound before it."""
        if self._settings.sounds:
            threading.Thread(target=self._play, args=(sound,), name="sound", daemon=True).start()

    def close(self) -> None:
        with self._lock:
            self._is_closed = True
            self._playback.stop()
            if self._folder:
                self._folder.cleanup()

    def _play(self, sound: Sound) -> None:
        with self._lock:
            if self._is_closed or not (player := self.player()):
                return
            try:
                path = str(self._file(sound))
            except OSError as error:
                _log_fault(str(error))
                return
            if sys.platform == "win32" and not self._settings.sound_command:
                import winsound

                winsound.PlaySound(path, winsound.SND_FILENAME | winsound.SND_ASYNC)
            else:
                self._playback.play([*player, path])

    def _file(self, sound: Sound) -> Path:
        # The system may tidy temporary files away while a station runs for weeks.
        if self._folder is None or not Path(self._folder.name).is_dir():
            self._folder = tempfile.TemporaryDirectory(prefix="kiosk-", ignore_cleanup_errors=True)
        path = Path(self._folder.name, f"{sound}.wav")
        if not path.exists():
            samples = _synthesise(_NOTES[sound])
            with wave.open(str(path), "wb") as file:
                file.setparams((1, 2, _SAMPLES_PER_SECOND, len(samples), "NONE", ""))
                file.writeframes(struct.pack(f"={len(samples)}h", *map(round, samples)))
        return path


def _synthesise(notes: tuple[tuple[float, float], ...]) -> list[float]:
    ring_length = round(_RING_SECONDS * _SAMPLES_PER_SECOND)
    starts = [round(seconds * _SAMPLES_PER_SECOND) for seconds, _ in notes]
    samples = [0.0] * (starts[-1] + ring_length)
    for start, (_, hertz) in zip(starts, notes, strict=True):
        for index in range(ring_length):
            seconds = index / _SAMPLES_PER_SECOND
            # A note that begins and ends at zero does not click.
            envelope = min(1, seconds / _ATTACK_SECONDS) * (1 - index / ring_length) ** 3
            phase = math.tau * hertz * seconds
            samples[start + index] += (
                _AMPLITUDE * envelope * (math.sin(phase) + math.sin(2 * phase) / 4)
            )
    return samples


def _log_fault(fault: str | None) -> None:
    if fault:
        log.warning("A sound was not played: %s", fault)
