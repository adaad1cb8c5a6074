"""The Tasks page: what staff have to decide or do, and one page of the chosen task's entries."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QObject, Signal, Slot

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.tasks import Task
from kiosk.gui.common.binding import constant, derived, provide, qml_type, state
from kiosk.gui.common.receipts import slip
from kiosk.gui.staff.labels import SLIP_WORK, count_of
from kiosk.gui.staff.listing import Listing
from kiosk.gui.staff.replay import StaffReplay
from kiosk.gui.staff.shift import Page, RepeatedRead, StaffShift
from kiosk.gui.staff.status import StaffStatus
from kiosk.gui.staff.task_answers import TaskAnswers
from kiosk.gui.staff.task_view import member_row, task_details, task_paper, task_row

PAGE_LENGTH = 50
# Listing the tasks reads a row for each entry. With more, it is done only when a count changes.
_MOST_POLLED = 2000


@qml_type
class StaffTasks(QObject):
    changed = Signal()

    is_known = state(False, changed)
    # The place of the task that is shown in full, or -1.
    cursor = state(-1, changed)
    details: dict[str, object] = state({}, changed)
    rows = constant(Listing)
    entries = constant(Listing)

    def __init__(self, shift: StaffShift, status: StaffStatus, replay: StaffReplay) -> None:
        super().__init__()
        self._shift = shift
        self._status = status
        self._tasks: list[Task] = []
        self._current: Task | None = None
        self._offset = 0
        self._listing = RepeatedRead(shift, lambda: shift.station.tasks.open_tasks, self._take)
        self._paging = RepeatedRead(shift, self._prepare_page, self._take_page)
        self.answers = TaskAnswers(shift, replay, self._answering)
        provide(self, rows=Listing(), entries=Listing())
        shift.moved.connect(self._read)
        shift.ended.connect(self._clear)
        status.moved_on.connect(self._read)
        status.refreshed.connect(self._follow)
        # An answer that an earlier shift began reports to nobody when it ends.
        status.refreshed.connect(self.changed)

    @derived(str, changed)
    def position(self) -> str:
        last = self._offset + len(self._page_ids())
        return f"{self._offset + 1:,}–{last:,} of {self._size():,}" if self._current else ""

    @derived(dict, changed)
    def can(self) -> dict[str, bool]:
        task = self._current
        return {
            "answer": not self.answers.worker.unfinished,
            "send": bool(task and task.topic.can_send),
            "print_slips": bool(task and task.topic.kind in SLIP_WORK),
            "go_back": self._offset > 0,
            "go_on": self._offset + PAGE_LENGTH < self._size(),
        }

    @Slot(int)
    def point_at(self, place: int) -> None:
        place = min(max(place, 0), len(self._tasks) - 1)
        task, before = self._tasks[place] if self._tasks else None, self._current
        if not (task and before and _key(task) == _key(before)):
            self._offset = 0
            self._show([])
        self._current = task
        self.cursor = place
        self.details = task_details(task) if task else {}
        self.turn(0)

    @Slot(int)
    def turn(self, pages: int) -> None:
        last = (self._size() - 1) // PAGE_LENGTH * PAGE_LENGTH
        self._offset = max(0, min(self._offset + pages * PAGE_LENGTH, last))
        if pages:
            self._show([])
        self.changed.emit()
        if self._current:
            self._paging.ask()

    @Slot()
    def send(self) -> None:
        if self._current:
            self.answers.send(self._current)

    @Slot()
    def mark_done(self) -> None:
        if self._current:
            self.answers.mark_done(self._current)

    @Slot()
    def print_list(self) -> None:
        """Of this page only, as with slips: a whole task could empty the roll."""
        shift, task, position = self._shift, self._current, self.position
        if task:
            read = self._prepare_page()
            what = f"list{self._part()}"
            shift.print_paper(what, lambda: task_paper(shift, task, read()[1], position))

    @Slot()
    def print_slips(self) -> None:
        read, locale = self._prepare_page(), self._shift.services.locale()
        what = count_of(len(self._page_ids()), "slip").removeprefix("1 ") + self._part()
        name = self._shift.services.config.library_name
        self._shift.print_papers(
            what, lambda: filter(None, (slip(locale, e, name) for e in read()[1]))
        )

    def _part(self) -> str:
        return f" for entries {self.position}" if self._size() > PAGE_LENGTH else ""

    def _size(self) -> int:
        return len(self._current.entry_ids) if self._current else 0

    def _page_ids(self) -> tuple[int, ...]:
        ids = self._current.entry_ids if self._current else ()
        return ids[self._offset : self._offset + PAGE_LENGTH]

    @Slot()
    def _read(self) -> None:
        if self._shift.page == Page.TASKS:
            self._listing.ask()

    @Slot()
    def _follow(self) -> None:
        if sum(len(task.entry_ids) for task in self._tasks) <= _MOST_POLLED:
            self._read()

    def _take(self, tasks: list[Task]) -> None:
        self._tasks = tasks
        self.rows.put({_key(task): task_row(task) for task in tasks})
        places = {_key(task): place for place, task in enumerate(tasks)}
        self.point_at(places.get(_key(self._current), self.cursor) if self._current else 0)
        self.is_known = True

    def _page(self) -> Task | None:
        """The chosen task, cut down to the entries of this page."""
        return self._current and replace(self._current, entry_ids=self._page_ids())

    def _prepare_page(self) -> Callable[[], tuple[Task | None, list[Entry]]]:
        page, tasks = self._page(), self._shift.station.tasks
        return lambda: (page, list(tasks.entries(page)) if page else [])

    def _take_page(self, found: tuple[Task | None, list[Entry]]) -> None:
        page, entries = found
        if page == self._page():
            self._show(entries)

    def _show(self, entries: list[Entry]) -> None:
        self.entries.put({str(entry.id): member_row(self._shift, entry) for entry in entries})

    def _answering(self) -> None:
        self.changed.emit()
        self._read()
        self._status.check()

    @Slot()
    def _clear(self) -> None:
        self._take([])
        self.is_known = False


def _key(task: Task) -> str:
    """Unlike its id, this stays as a task grows."""
    return f"{task.topic.key}@{task.station}" if task.station else task.topic.key
