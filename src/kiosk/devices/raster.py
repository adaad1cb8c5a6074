"""Draws a line of text as dots, for scripts that a receipt printer has no letters for."""

import functools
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
    backward = {c for c in line.text if unicodedata.bidirectional(c) in ("R", "AL")}
    can_shape = features.check("raqm")
    # Without shaping, Arabic and Hebrew would come out backwards.
    if backward and not can_shape:
        return []
    size = _LETTER_DOTS * (2 if line.large else 1)
    letters = {c for c in line.text if unicodedata.category(c) not in ("Cf", "Zs")}
    name, missing = _best_font(letters, font_files)
    if not name or not (font := _font(name, size)):
        return []
    text = line.text.translate(dict.fromkeys(map(ord, missing), "?"))
    direction = "rtl" if right_to_left and backward else None
    rows = []
    for row in _wrapped(text, font, width_dots - 2):
        image = Image.new("L", (width_dots, round(size * _ROW_HEIGHT)))
        left, anchor = (width_dots - 2, "rs") if right_to_left else (0, "ls")
        for offset in range(2 if line.bold else 1):
            position = (left + offset, round(size * _BASELINE))
            ImageDraw.Draw(image).text(position, row, 255, font, anchor, direction=direction)
        rows.append(image.point(lambda shade: 255 * (shade > _INK_THRESHOLD), "1"))
    return rows


def _wrapped(text: str, font: ImageFont.FreeTypeFont, width_dots: int) -> Iterator[str]:
    row = ""
    for character in text:
        if row and font.getlength(row + character) > width_dots:
            # Japanese and Chinese have no spaces to break at.
            full, space, rest = row.rpartition(" ")
            full, row = (full, rest) if space and character != " " else (row, "")
            yield full
        row = row + character if row else character.strip()
    yield row


def _best_font(letters: set[str], font_files: tuple[Path, ...]) -> tuple[str | None, set[str]]:
    """The font that lacks the fewest letters, and those letters."""
    best, fewest = None, letters
    for name in _font_names(letters, font_files):
        missing = {letter for letter in letters if not _has_letter(name, letter)}
        if len(missing) < len(fewest):
            best, fewest = name, missing
        if not fewest:
            break
    return best, fewest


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
    font = _font(name, _LETTER_DOTS)
    return font is not None and bytes(font.getmask(letter)) != bytes(font.getmask(_NOT_A_CHARACTER))


@functools.lru_cache(maxsize=32)
def _font(name: str, size: int) -> ImageFont.FreeTypeFont | None:
    try:
        return ImageFont.truetype(name, size)
    except OSError:
        return None
