"""One thing that was asked of the desk, and what came of it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.states import State

# The refusals that are put to the person as a question.
QUESTIONS = frozenset({Reason.ALREADY_YOURS, Reason.NEEDS_AGREEMENT})


@dataclass(eq=False)
class Transaction:
    action: Action
    item: str = ""
    title: str | None = None
    # None until the desk answers.
    entry: Entry | None = None
    asking: bool = False

    @property
    def is_recorded(self) -> bool:
        return self.entry is not None and self.entry.state is not State.REFUSED

    @property
    def reason(self) -> Reason | None:
        return self.entry.reason if self.entry and not self.is_recorded else None

    def take(self, entry: Entry) -> None:
        self.entry, self.title = entry, entry.title or self.title

    def take_title(self, title: str) -> None:
        self.entry, self.title = self.entry and replace(self.entry, title=title), title


def recorded_entries(transactions: Iterable[Transaction]) -> list[Entry]:
    return [each.entry for each in transactions if each.entry and each.is_recorded]
