"""Counts what is odd in a list. A few odd rows are left out, and many show a mangled file."""

import re
import unicodedata
from dataclasses import dataclass
from enum import Enum
from pathlib import Path

from kiosk.files.errors import FileError, shown

MAX_ITEMS = 5_000_000
MAX_TITLE_CHARACTERS = 500
_MANGLED_SHARE = 0.01
_UNDECODED = re.compile("[\ud800-\udfff]")
# UNIMARC puts these round the words that do not count in sorting.
_NON_SORTING = re.compile("[\x88\x89\x98\x9c]")
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]")


class Oddity(Enum):
    NO_BARCODE = "Left out, with no barcode"
    BAD_BARCODE = "Left out, with a barcode that cannot be used"
    BROKEN = "Left out, as unreadable"
    BAD_PERIOD = "Loaded without their loan period, which is unreadable"
    BAD_TEXT = "Loaded with ? for letters in another encoding"


_LEFT_OUT = (Oddity.NO_BARCODE, Oddity.BAD_BARCODE, Oddity.BROKEN)


@dataclass(slots=True)
class _Count:
    first: str
    count: int = 0


class Tally:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.items = 0
        # Where the reader is.
        self.unit, self.number = "line", 0
        self._counts: dict[Oddity, _Count] = {}
        self._sound_accents = 0

    @property
    def left_out(self) -> int:
        return sum(map(self._count, _LEFT_OUT))

    @property
    def remarks(self) -> list[str]:
        return [
            f"{oddity.value}: {each.count:,}. The first is {each.first}"
            for oddity, each in self._counts.items()
        ]

    def fault(self, cause: str) -> FileError:
        return FileError(f"{self.path}, {self.unit} {self.number}: {cause}")

    def note(self, oddity: Oddity, cause: str = "") -> None:
        if oddity not in self._counts:
            place = f"{self.unit} {self.number}"
            self._counts[oddity] = _Count(f"{place}: {cause}" if cause else f"{place}.")
        self._counts[oddity].count += 1

    def count_item(self) -> None:
        self.items += 1
        if self.items > MAX_ITEMS:
            raise FileError(f"{self.path} has more than the limit of {MAX_ITEMS:,} items.")

    def text(self, raw: str) -> str | None:
        """One line for a screen, from text whose undecoded bytes are surrogates."""
        if not raw.isascii():
            raw, undecoded = _UNDECODED.subn("?", raw)
            if undecoded:
                self.note(Oddity.BAD_TEXT, f"{shown(raw)} is in another encoding.")
            else:
                self._sound_accents += 1
            raw = unicodedata.normalize("NFC", _NON_SORTING.sub("", raw))
        if not raw.isprintable():
            raw = _CONTROLS.sub(" ", raw)
        return " ".join(raw.split())[:MAX_TITLE_CHARACTERS] or None

    def title(self, title: str, volume: str) -> str | None:
        """With the volume, as it tells one item of a set from the next."""
        title, volume = title.strip(), volume.strip()
        if volume.isdecimal():
            volume = f"v. {volume}"
        is_wanted = title and volume and not title.endswith(volume)
        return self.text(f"{title}, {volume}" if is_wanted else title)

    def check_whole(self) -> None:
        if self._count(Oddity.BAD_TEXT) > self._sound_accents:
            raise self._refusal(Oddity.BAD_TEXT, " Save the file as UTF-8, or give --encoding.")
        if self._count(Oddity.BAD_BARCODE) > _MANGLED_SHARE * self.items:
            raise self._refusal(Oddity.BAD_BARCODE)
        if self._count(Oddity.BROKEN) > self.items:
            raise self._refusal(Oddity.BROKEN)
        if not self.items:
            advice = " Export the records with their items." if self.unit == "record" else ""
            raise FileError(f"{self.path} has no items with a barcode.{advice}")

    def _count(self, oddity: Oddity) -> int:
        return self._counts[oddity].count if oddity in self._counts else 0

    def _refusal(self, oddity: Oddity, advice: str = "") -> FileError:
        odd = self._counts[oddity]
        others = f"\n{self.path}: {odd.count - 1:,} more are like it." if odd.count > 1 else ""
        return FileError(f"{self.path}, {odd.first}{advice}{others}")
