"""A question to staff, with the fields that its answer needs."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from PySide6.QtCore import QObject, Signal, Slot

from kiosk.circulation.review import ReviewError, checked_note
from kiosk.gui.common.binding import derived, qml_type, state

OPTIONAL_NOTE = "A note, if you like"


def note_fault(note: str) -> str | None:
    try:
        checked_note(note)
    except ReviewError as error:
        return str(error)
    return None


@dataclass(frozen=True, slots=True)
class Ask:
    heading: str
    text: str
    # Each is given what the fields hold, in their order. It may return what is wrong with that.
    choices: Mapping[str, Callable[..., str | None]]
    # A label and what its field starts with.
    fields: Mapping[str, str] = field(default_factory=dict)
    # Shown as a warning, and Enter does not agree to it.
    risky: bool = False
    takes_scans: bool = False


@qml_type
class StaffPrompt(QObject):
    changed = Signal()
    asked = Signal()
    # A barcode and its kind. It is for the field of that name, or else the one with the focus.
    scanned = Signal(str, str)

    error = state("", changed)

    def __init__(self) -> None:
        super().__init__()
        self.current: Ask | None = None

    @derived(bool, asked)
    def is_open(self) -> bool:
        return self.current is not None

    @derived(dict, asked)
    def shown(self) -> dict[str, object]:
        ask = self.current or Ask("", "", {})
        return {
            "heading": ask.heading,
            "text": ask.text,
            "risky": ask.risky,
            "choices": list(ask.choices),
            "fields": [{"label": label, "text": text} for label, text in ask.fields.items()],
        }

    def ask(self, ask: Ask | None) -> None:
        self.current = ask
        self.error = ""
        self.asked.emit()

    @Slot()
    def close(self) -> None:
        self.ask(None)

    @Slot(str, list)
    def choose(self, choice: str, texts: list[str]) -> None:
        ask = self.current
        if ask is None or choice not in ask.choices:
            return
        if error := ask.choices[choice](*texts):
            self.error = error
        elif self.current is ask:
            self.close()
