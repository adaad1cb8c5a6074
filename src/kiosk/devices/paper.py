"""A receipt or slip, already composed and translated. Printers and mail only carry it."""

import unicodedata
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Line:
    text: str
    bold: bool = False
    large: bool = False

    @property
    def has_right_to_left_letters(self) -> bool:
        return any(c.isalpha() and unicodedata.bidirectional(c) in ("R", "AL") for c in self.text)


@dataclass(frozen=True, slots=True)
class Paper:
    # Printed as the heading, and mailed as the subject.
    title: str
    lines: tuple[Line, ...]
    right_to_left: bool = False

    def printed_lines(self) -> list[Line]:
        """The heading and the lines, each made safe by `plain`."""
        heading = [Line(self.title, bold=True, large=True), Line("")] if self.title else []
        return [Line(plain(line.text), line.bold, line.large) for line in (*heading, *self.lines)]


def plain(text: str) -> str:
    """One line in which each control character has become a space."""
    return "".join(
        " " if unicodedata.category(character) in ("Cc", "Cs", "Zl", "Zp") else character
        for character in unicodedata.normalize("NFC", text)
    )
