"""What whoever loads a file must hear about it, though the file is taken."""

from collections import Counter
from collections.abc import Callable
from pathlib import Path

MAX_NAMED = 20


class LineNotes:
    """Names the first few lines of each kind, and counts all that are left out."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._named: list[tuple[int, str]] = []
        self._counts: Counter[str] = Counter()
        self._remarks = 0
        # The first line that each cause left out.
        self.first_left_out: dict[str, int] = {}

    def remark(self, line: int, text: str) -> None:
        """On a line that is kept."""
        self._remarks += 1
        if self._remarks <= MAX_NAMED:
            self._named.append((line, text))

    def leave_out(self, line: int, cause: str, detail: str = "") -> None:
        """`cause` is what the line has, as in "no card"."""
        self.first_left_out.setdefault(cause, line)
        self._counts[cause] += 1
        if self._counts[cause] <= MAX_NAMED:
            self._named.append((line, f"left out for {cause}{f': {detail}' if detail else ''}."))

    def report(self, tell: Callable[[str], None] | None) -> None:
        if tell is None:
            return
        for line, text in sorted(self._named):
            tell(f"{self._path}, line {line}: {text}")
        if self._counts:
            causes = ", ".join(f"{count:,} for {cause}" for cause, count in self._counts.items())
            tell(f"{self._path}: {self._counts.total():,} left out in all: {causes}.")
