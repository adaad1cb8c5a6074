"""Draws a line of text as dots, for scripts that a receipt printer has no letters for."""

import functools
import itertools
import subprocess
import unicodedata
from collections.abc import Iterator
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont, features

from kiosk.devices.paper import Line

_LETTER_DOTS = 24
_ROW_HEIGHT = 1.5
_BASELINE = 1.08
_INK_THRESHOLD = 110
_MAX_FONTS_PER_LINE = 3
# Pillow finds these in the system's font folders: Linux first, then Windows.
_COMMON_FONTS = (
    *("DejaVuSans.ttf", "NotoSansCJK-Regular.ttc"),
    *("segoeui.ttf", "YuGothR.ttc", "msyh.ttc", "malgun.ttf", "Nirmala.ttf", "LeelawUI.ttf"),
)
_NOT_A_CHARACTER = "\U0010ffff"


def draw_line(
    line: Line, width_dots: int, right_to_left: bool, font_files: tuple[Path, ...]
) -> list[Image.Image]:
    """One white-on-black picture for each row, or none if no font helps."""
    is_backward = line.has_right_to_left_letters
    # Without shaping, Arabic and Hebrew would come out backwards.
    if is_backward and not features.check("raqm"):
        return []
    letters = {c for c in line.text if unicodedata.category(c) not in ("Cf", "Zs")}
    # Pillow orders text by direction only within one font.
    names = _choose_fonts(letters, font_files, 1 if is_backward else _MAX_FONTS_PER_LINE)
    if not names:
        return []
    pen = _Pen(names, line, "rtl" if right_to_left and is_backward else None)
    text = line.text.translate(dict.fromkeys(map(ord, letters - names.keys()), "?"))
    return [pen.draw(row, width_dots, right_to_left) for row in _wrapped(text, pen, width_dots)]


class _Pen:
    def __init__(self, font_names: dict[str, str], line: Line, direction: str | None) -> None:
        self._font_names = font_names
        self._size = _LETTER_DOTS * (2 if line.large else 1)
        self._strokes = 2 if line.bold else 1
        self._direction = direction

    def length(self, text: str) -> float:
        return sum(font.getlength(run) for font, run in self._runs(text)) + self._strokes

    def draw(self, text: str, width_dots: int, at_right: bool) -> Image.Image:
        image = Image.new("L", (width_dots, round(self._size * _ROW_HEIGHT)))
        left = width_dots - self.length(text) if at_right else 0
        for font, run in self._runs(text):
            for offset in range(self._strokes):
                position = (round(left) + offset, round(self._size * _BASELINE))
                ImageDraw.Draw(image).text(
                    position, run, 255, font, "ls", direction=self._direction
                )
            left += font.getlength(run)
        return image.point(lambda shade: 255 * (shade > _INK_THRESHOLD), "1")

    def _runs(self, text: str) -> Iterator[tuple[ImageFont.FreeTypeFont, str]]:
        main = next(iter(self._font_names.values()))
        for name, run in itertools.groupby(text, lambda c: self._font_names.get(c, main)):
            yield _font(name, self._size), "".join(run)


def _wrapped(text: str, pen: _Pen, width_dots: int) -> Iterator[str]:
    row = ""
    for character in text:
        if row and pen.length(row + character) > width_dots:
            # Japanese and Chinese have no spaces to break at.
            full, space, rest = row.rpartition(" ")
            full, row = (full, rest) if space and character != " " else (row, "")
            yield full
        row = row + character if row else character.strip()
    yield row


def _choose_fonts(letters: set[str], font_files: tuple[Path, ...], most: int) -> dict[str, str]:
    """The font for each letter that has one, beginning with the font that has the most."""
    chosen: dict[str, str] = {}
    for _ in range(most):
        if not (wanted := letters - chosen.keys()):
            break
        best: dict[str, str] = {}
        for name in _font_names(wanted, font_files):
            best = max(best, {c: name for c in wanted if _has_letter(name, c)}, key=len)
            if len(best) == len(wanted):
                break
        chosen |= best
    return chosen


def _font_names(letters: set[str], font_files: tuple[Path, ...]) -> Iterator[str]:
    yield from map(str, font_files)
    yield from _COMMON_FONTS
    charset = " ".join(f"{ord(letter):x}" for letter in letters if not letter.isascii())
    try:
        yield subprocess.run(
            ["fc-match", "--format=%{file}", f"sans-serif:charset={charset}"],
            capture_output=True,
            text=True,
            timeout=2,
        ).stdout
    except (OSError, subprocess.TimeoutExpired):
        return


@functools.lru_cache(maxsize=4096)
def _has_letter(name: str, letter: str) -> bool:
    try:
        # Shaping would set a lone vowel sign on a dotted circle, even in a font that lacks it.
        font = _font(name, _LETTER_DOTS, ImageFont.Layout.BASIC)
    except OSError:
        return False
    return bytes(font.getmask(letter)) != bytes(font.getmask(_NOT_A_CHARACTER))


@functools.lru_cache(maxsize=32)
def _font(name: str, size: int, layout: ImageFont.Layout | None = None) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(name, size, layout_engine=layout)
