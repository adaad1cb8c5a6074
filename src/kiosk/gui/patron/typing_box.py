"""The text being typed, by touch or by keys: a card number, a PIN, an amount or an address."""

from PySide6.QtCore import QObject, Signal, Slot

from kiosk.gui.common.binding import derived, qml_type, state
from kiosk.gui.patron.accessibility import Accessibility


@qml_type
class TypingBox(QObject):
    """QML is never given a secret, only its length in dots."""

    changed = Signal()
    edited = Signal()

    # Whether the full keyboard shows in place of the keypad.
    letters = state(False, changed)
    secret = state(False, changed)

    def __init__(self, access: Accessibility) -> None:
        super().__init__()
        self._access = access
        self._limit = 0
        self._digits_only = False
        self.text = ""

    @derived(str, changed)
    def shown(self) -> str:
        return "●" * len(self.text) if self.secret else self.text

    @property
    def is_open(self) -> bool:
        return self._limit > 0

    def open(
        self, limit: int, *, secret: bool = False, letters: bool = False, digits_only: bool = False
    ) -> None:
        self.take()
        self._limit, self._digits_only = limit, digits_only
        self.secret, self.letters = secret, letters

    def close(self) -> None:
        self.open(0)

    def take(self) -> str:
        """Empties the box."""
        text, self.text = self.text, ""
        self.changed.emit()
        return text

    def fill(self, text: str) -> None:
        self.text = text[: self._limit]
        self.changed.emit()

    @Slot(str)
    def type(self, keys: str) -> None:
        if self._digits_only and not (keys.isascii() and keys.isdigit()):
            return
        if len(self.text) + len(keys) <= self._limit:
            self._edit(self.text + keys, keys)

    @Slot()
    def erase(self) -> None:
        if self.text:
            self._edit(self.text[:-1], self._access.locale.tr("Deleted"))

    def _edit(self, text: str, echo: str) -> None:
        self.fill(text)
        if self.secret:
            self._access.say(self._access.locale.tr("%n character(s) typed", n=len(text)))
        elif not self._digits_only:
            self._access.say(echo)
        self.edited.emit()
