"""Undoes what the computer's keyboard layout does to a scanner that types as a US keyboard."""

import string
import sys
from collections.abc import Sequence
from dataclasses import dataclass

# X11 and Wayland number each key 8 higher than the PC keyboard, whose numbers Windows reports.
SCAN_CODE_OFFSET = 0 if sys.platform == "win32" else 8

_US_ROWS = {
    2: ("1234567890-=", "!@#$%^&*()_+"),
    16: ("qwertyuiop[]", "QWERTYUIOP{}"),
    30: ("asdfghjkl;'`", 'ASDFGHJKL:"~'),
    43: ("\\zxcvbnm,./", "|ZXCVBNM<>?"),
    57: (" ", " "),
}
_US_KEYS = {
    (first + place, bool(shift)): character
    for first, row in _US_ROWS.items()
    for shift, characters in enumerate(row)
    for place, character in enumerate(characters)
}
# French, then where Belgian differs, then both with Caps Lock on.
_AZERTY_DIGITS = "&é\"'(-è_çà" + "§!" + "ÉÈÇÀ"
_FROM_AZERTY = str.maketrans(
    _AZERTY_DIGITS + "aqzwAQZW,?mM;:)°", "1234567890" + "68" + "2790" + "qawzQAWZmM;:,.-_"
)


@dataclass(frozen=True, slots=True)
class Key:
    """One key press, as the window system reports it."""

    text: str
    # 0 where the platform or a test tool gives none.
    scan_code: int = 0
    shift: bool = False
    time_ms: int = 0


def repaired_text(keys: Sequence[Key], layout_repair: str) -> str:
    typed = "".join(key.text for key in keys)
    if layout_repair == "never":
        return typed
    meant = [_US_KEYS.get((key.scan_code - SCAN_CODE_OFFSET, key.shift), "") for key in keys]
    # The number pad has no entry, and its digits are the same on every layout.
    if all(us or key.text.isdigit() for us, key in zip(meant, keys, strict=True)):
        by_position = "".join(us or key.text for us, key in zip(meant, keys, strict=True))
        is_foreign = not typed.isascii() or _lost_its_digits(typed)
        return by_position if is_foreign or layout_repair == "always" else typed
    return typed.translate(_FROM_AZERTY) if _lost_its_digits(typed) else typed


def _lost_its_digits(typed: str) -> bool:
    """A hyphen or an underscore among letters is no evidence: real barcodes have those."""
    if any(character in string.digits for character in typed):
        return False
    signs = [character for character in typed if character in _AZERTY_DIGITS]
    return len(signs) == len(typed) or any(sign not in "-_" for sign in signs)
