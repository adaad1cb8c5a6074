"""Tells a keyboard-wedge scanner from a person, by the speed of the keys.

The window gives `press` every key that has text, whatever has focus, and acts on what comes back:
a `Scanned` is a raw barcode for `read_scan`, and a `Key` was typed by a person. A key is held until
it is clear which it is, so a scan never lands in a PIN field. When `hold_ms` pass with no further
key, the window calls `release_held`.
"""

from dataclasses import dataclass

from kiosk.config.devices import ScannerSettings
from kiosk.devices.scanners.barcodes import MAX_SCAN_LENGTH
from kiosk.devices.scanners.keyboard_layouts import Key, repaired_text

__all__ = ["Key", "Scanned", "Wedge"]

_ENDINGS = ("\r", "\n", "\t")
# Fingers can roll over two keys at a scanner's speed, but not over three and Enter.
_SHORTEST_SCAN = 3
# A radio link or a busy computer makes a scanner pause; the barcode must not be cut in two.
_MID_SCAN_PAUSE_GAPS = 4


@dataclass(frozen=True, slots=True)
class Scanned:
    raw: str


class Wedge:
    def __init__(self, settings: ScannerSettings) -> None:
        self._settings = settings
        self._burst: list[Key] = []
        self._released_count = 0
        self._last_ms = 0
        self._scan_just_ended = False

    @property
    def hold_ms(self) -> int:
        gaps = _MID_SCAN_PAUSE_GAPS if len(self._burst) >= _SHORTEST_SCAN else 1
        return self._settings.key_gap_ms * gaps

    def press(self, key: Key) -> list[Key | Scanned]:
        if not key.text:
            return []
        follows_fast = 0 <= key.time_ms - self._last_ms <= self.hold_ms
        self._last_ms = key.time_ms
        typed = [] if follows_fast else self._end_burst()
        scan_just_ended, self._scan_just_ended = self._scan_just_ended, False
        if key.text in _ENDINGS:
            if len(self._burst) >= _SHORTEST_SCAN:
                return [self._take_scan()]
            # The second half of CR LF would press whichever button has focus.
            if scan_just_ended and follows_fast:
                return []
        elif key.text.isprintable():
            if len(self._burst) <= MAX_SCAN_LENGTH:
                self._burst.append(key)
            return [*typed]
        return [*typed, *self._end_burst(), key]

    def release_held(self) -> list[Key]:
        """Gives up the held keys as typed.

        They still count towards a scan: after a stall, the window's timer can run ahead of keys
        whose time stamps show that the burst went on.
        """
        held = self._burst[self._released_count :]
        # Keys that have no time stamps can be parted by the timer alone.
        if not self._last_ms:
            self._burst = []
        self._released_count = len(self._burst)
        return held

    def _end_burst(self) -> list[Key]:
        held = self.release_held()
        self._burst, self._released_count = [], 0
        return held

    def _take_scan(self) -> Scanned:
        scanned = Scanned(repaired_text(self._burst, self._settings.layout_repair))
        self._end_burst()
        self._scan_just_ended = True
        return scanned
