"""One member of staff's time at the window. All of it goes when `ended` is emitted."""

from collections.abc import Callable, Iterable
from enum import StrEnum, auto
from typing import Generic, TypeVar

from PySide6.QtCore import QObject, Signal, Slot

from kiosk.circulation.ports.journal import StorageError
from kiosk.devices.paper import Paper
from kiosk.gui.common.binding import constant, provide, qml_type, state
from kiosk.gui.common.rows import Tone
from kiosk.gui.common.scan_queue import ScanQueue
from kiosk.gui.common.services import Services
from kiosk.gui.common.worker import Worker
from kiosk.gui.staff.prompt import StaffPrompt

T = TypeVar("T")


class Page(StrEnum):
    TASKS = auto()
    DESK = auto()
    REVIEW = auto()
    HEALTH = auto()
    REPORTS = auto()
    FILES = auto()
    # Only with a hub.
    STATIONS = auto()


@qml_type
class StaffShift(QObject):
    changed = Signal()
    moved = Signal()
    ended = Signal()

    # Empty while the station is locked.
    name = state("", changed)
    page = state(Page.DESK.value, changed)
    # The dialog over the page: "pay", "date", "chooser" or none. A prompt may lie over that.
    sheet = state("", changed)
    notice = state("", changed)
    notice_tone = state("plain", changed)
    prompt = constant(StaffPrompt)

    def __init__(self, services: Services) -> None:
        super().__init__()
        self.station = services.station
        self.services = services
        self.policy = self.station.context.policy
        self.locale = services.locale("en")
        self.scans = ScanQueue(services)
        self._number = 0
        provide(self, prompt=StaffPrompt())
        self.prompt.asked.connect(self._make_room)

    @Slot(str)
    def go(self, page: str) -> None:
        if self.name:
            self.clear_notice()
            self.page = Page(page).value
            self.moved.emit()

    @Slot()
    def close_sheet(self) -> None:
        self.sheet = ""

    @Slot()
    def clear_notice(self) -> None:
        self.notice = ""

    def begin(self, name: str, page: Page) -> None:
        # The page first, so that no other is loaded on the way.
        self.page = page.value
        self.name = name
        self.moved.emit()

    def end(self) -> None:
        """Work that was begun is still done, but reports to nobody."""
        self._number += 1
        self.prompt.close()
        self.scans.forget_items()
        self.sheet = self.name = self.notice = ""
        self.page = Page.DESK.value
        self.ended.emit()

    def tell(self, text: str, tone: Tone = "plain") -> None:
        self.notice_tone = tone
        self.notice = text
        self.services.chime(tone)

    def run(
        self,
        work: Callable[[], T],
        then: Callable[[T], object],
        worker: Worker | None = None,
        failed: Callable[[str], object] | None = None,
    ) -> None:
        """Runs `work` whatever happens, and reports only if this shift has not ended by then."""
        number = self._number

        def fail(error: Exception) -> None:
            if number == self._number:
                (failed or self._complain)(describe_failure(error))

        (worker or self.services.chores).submit(
            work, lambda result: number == self._number and then(result), fail
        )

    def print_paper(self, what: str, compose: Callable[[], Paper]) -> None:
        self.print_papers(what, lambda: [compose()])

    def print_papers(
        self, what: str, compose: Callable[[], Iterable[Paper]], unasked: bool = False
    ) -> None:
        """Composes them on the paper's worker, and stops at the first that does not print."""
        services = self.services

        def work() -> tuple[str, Tone]:
            if services.printer is None:
                return "This station has no printer. Set one up under [printer].", "warn"
            if all(map(services.print_paper, compose())):
                return f"Printed the {what}.", "plain"
            return f"The {what} did not print. Check the printer, and print again.", "bad"

        def report(said: tuple[str, Tone]) -> None:
            # Paper is slow, and its good news must not cover what went wrong meanwhile.
            if said[1] != "plain" or self.notice in ("", earlier):
                self.tell(*said)

        earlier = "" if unasked else self.notice
        self.run(work, report, services.paper)

    @Slot()
    def _make_room(self) -> None:
        if self.prompt.is_open:
            self.clear_notice()

    def _complain(self, failure: str) -> None:
        self.tell(failure, "bad")


def describe_failure(error: Exception) -> str:
    """It may have come before a send or after it, so this never says that nothing happened."""
    if isinstance(error, StorageError):
        return f"The station's disk failed. {error}"
    if isinstance(error, MemoryError):
        return "The station ran out of memory, and stopped this. Review shows what is recorded."
    return "Something unexpected went wrong. The log says more."


class RepeatedRead(Generic[T]):
    """A read that is asked for often. One is in hand at a time, and the last asking is answered."""

    def __init__(
        self,
        shift: StaffShift,
        prepare: Callable[[], Callable[[], T]],
        then: Callable[[T], object],
        worker: Worker | None = None,
    ) -> None:
        self._worker = worker
        self._shift = shift
        self._prepare = prepare
        self._then = then
        self._in_hand = self._again = False
        shift.ended.connect(self._forget)

    def ask(self) -> None:
        if self._in_hand:
            self._again = True
            return
        self._in_hand, self._again = True, False
        self._shift.run(self._prepare(), self._answered, self._worker, self._failed)

    def _answered(self, result: T) -> None:
        self._in_hand = False
        self._then(result)
        if self._again:
            self.ask()

    def _failed(self, failure: str) -> None:
        self._in_hand = False
        if failure != self._shift.notice:
            self._shift.tell(failure, "bad")

    def _forget(self) -> None:
        self._in_hand = self._again = False
