"""Tells a keyboard-wedge scanner from a person, by the speed of the keys.

The window gives `press` every key that has text, whatever has focus, and acts on what comes back:
a `Scanned` is a raw barcode for `read_scan`, and a `Key` was typed by a person. A key is held until
it is clear which it is, so a scan never lands in a PIN field. When `hold_ms` pass with no further
key, the window calls `release_held`.
"""

from dataclasses import dataclass, field
from itertools import pairwise

from kiosk.config.devices import ScannerSettings
from kiosk.devices.scanners.barcodes import MAX_SCAN_LENGTH
from kiosk.devices.scanners.keyboard_layouts import Key, repaired_text

__all__ = ["SHORTEST_SCAN", "STALL_GAPS", "Key", "Scanned", "Wedge"]

_ENDINGS = ("\r", "\n", "\t")
# Fingers can roll over two keys at a scanner's speed, but not over three and Enter.
SHORTEST_SCAN = 3
# A radio link or a busy computer makes a scanner pause; the barcode must not be cut in two.
# Nobody types a key and then scans within the first, so that pause may come after any key.
_STUMBLE_GAPS = 4
STALL_GAPS = 20
_KEYS_TO_A_PAUSE = 3


@dataclass(frozen=True, slots=True)
class Scanned:
    raw: str
    # The keys as they came, with no repair of their layout.
    typed: str = field(default="", compare=False)
    # How many of them were given out as typed during a pause, and must be taken back.
    released: int = field(default=0, compare=False)


class Wedge:
    def __init__(self, settings: ScannerSettings) -> None:
        self._settings = settings
        self._gap_ms = settings.key_gap_ms
        # The keys that may yet turn out to be one scan.
        self._run: list[Key] = []
        self._released_count = 0
        self._last_ms = 0
        self._is_at_speed = False
        self._scan_just_ended = False

    @property
    def hold_ms(self) -> int:
        return self._gap_ms * (_STUMBLE_GAPS if self._is_at_speed else 1)

    def press(self, key: Key) -> list[Key | Scanned]:
        if not key.text:
            return []
        gap_ms, self._last_ms = key.time_ms - self._last_ms, key.time_ms
        scan_just_ended, self._scan_just_ended = self._scan_just_ended, False
        longest_ms = self._gap_ms * (STALL_GAPS if self._is_at_speed else _STUMBLE_GAPS)
        typed = [] if 0 <= gap_ms <= longest_ms else self._end_run()
        if key.text in _ENDINGS:
            if self._is_scan(key):
                return [self._take_scan()]
            # The second half of CR LF would press whichever button has focus.
            if scan_just_ended and 0 <= gap_ms <= self._gap_ms:
                return []
        elif key.text.isprintable():
            if gap_ms > self.hold_ms:
                typed += self._give_up()
            self._is_at_speed = bool(self._run) and gap_ms <= self._gap_ms
            if len(self._run) <= MAX_SCAN_LENGTH:
                self._run.append(key)
            elif self._released_count:
                # A person who types without a break must lose no key.
                self._run, self._released_count = [*self._run[1:], key], self._released_count - 1
            return [*typed]
        return [*typed, *self._end_run(), key]

    def release_held(self) -> list[Key]:
        """Gives up the held keys as typed.

        They still count towards a scan: the scanner may have paused, and after a stall the window's
        timer can run ahead of keys whose time stamps show that it did not.
        """
        # Keys that have no time stamps can be parted by the timer alone.
        return self._give_up() if self._last_ms else self._end_run()

    def _give_up(self) -> list[Key]:
        held = self._run[self._released_count :]
        self._released_count = len(self._run)
        return held

    def _end_run(self) -> list[Key]:
        held = self._give_up()
        self._run, self._released_count, self._is_at_speed = [], 0, False
        return held

    def _is_scan(self, ending: Key) -> bool:
        """A person can begin as fast as a scanner, but does not keep it up."""
        keys = pairwise([*self._run, ending])
        pauses = sum(later.time_ms - key.time_ms > self._gap_ms for key, later in keys)
        return len(self._run) >= SHORTEST_SCAN and pauses * _KEYS_TO_A_PAUSE < len(self._run)

    def _take_scan(self) -> Scanned:
        raw = repaired_text(self._run, self._settings.layout_repair)
        scanned = Scanned(raw, "".join(key.text for key in self._run), self._released_count)
        self._end_run()
        self._scan_just_ended = True
        return scanned
