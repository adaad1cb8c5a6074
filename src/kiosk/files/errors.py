from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

MAX_FAULTS = 20
_SHOWN_CHARACTERS = 40


class FileError(Exception):
    """A file that cannot be taken or written. The message has one line for each fault."""


def shown(text: str) -> str:
    """Somebody's text, short and with no control characters, for a message."""
    return repr(text[:_SHOWN_CHARACTERS] + "…" * (len(text) > _SHOWN_CHARACTERS))


class LineErrors:
    """Gathers a file's faults, so that they can all be fixed before the next try."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._messages: list[str] = []

    def add(self, line: int, cause: str) -> None:
        if len(self._messages) == MAX_FAULTS:
            self._messages.append(
                f"{self._path}: stopped after {MAX_FAULTS} faults; there are more."
            )
            self.raise_if_any()
        self._messages.append(f"{self._path}, line {line}: {cause}")

    @contextmanager
    def at(self, line: int) -> Iterator[None]:
        """Notes a ValueError as a fault of this line."""
        try:
            yield
        except ValueError as error:
            self.add(line, str(error))

    def raise_if_any(self) -> None:
        if self._messages:
            raise FileError("\n".join(self._messages))
