"""Questions for the patron, shown one at a time."""

from collections import deque
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from PySide6.QtCore import QObject, Signal, Slot

from kiosk.gui.common.binding import derived, qml_type


@dataclass(frozen=True, slots=True)
class Question:
    heading: str
    # What it is about, such as a title.
    subject: str
    text: str
    # Each answer that goes ahead, and what it does.
    choices: Mapping[str, Callable[[], object]]
    refusal: str
    on_refusal: Callable[[], object] | None = None
    icon: str = "question"
    # Whoever answers may not be the patron whose page it is.
    hides_page: bool = False


@qml_type
class Questions(QObject):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._waiting: deque[Question] = deque()

    @derived(bool, changed)
    def asking(self) -> bool:
        return bool(self._waiting)

    @derived(dict, changed)
    def current(self) -> dict[str, object]:
        question = self._waiting[0] if self._waiting else Question("", "", "", {}, "")
        names = ("heading", "subject", "text", "refusal", "icon", "hides_page")
        return {name: getattr(question, name) for name in names} | {"choices": [*question.choices]}

    def ask(self, question: Question) -> None:
        self._waiting.append(question)
        if len(self._waiting) == 1:
            self.changed.emit()

    def clear(self) -> None:
        self._waiting.clear()
        self.changed.emit()

    @Slot(str)
    def answer(self, choice: str) -> None:
        """Anything but one of the choices is a refusal."""
        if not self._waiting:
            return
        question = self._waiting.popleft()
        self.changed.emit()
        if then := question.choices.get(choice, question.on_refusal):
            then()
