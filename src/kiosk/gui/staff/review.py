"""The review list: one page of the journal at a time, however long the journal is."""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtCore import QObject, Signal, Slot

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.states import UNFINISHED, WAITING, State
from kiosk.gui.common.binding import constant, derived, provide, qml_type, state
from kiosk.gui.staff.entry_view import can_correct, entry_details, entry_row
from kiosk.gui.staff.listing import Listing
from kiosk.gui.staff.review_actions import ReviewActions
from kiosk.gui.staff.shift import Page, RepeatedRead, StaffShift
from kiosk.gui.staff.status import StaffStatus
from kiosk.store import queries

PAGE_LENGTH = 50
_FILTERS = {
    "open": UNFINISHED,
    "attention": frozenset({State.ATTENTION}),
    "waiting": WAITING,
    "all": frozenset(State),
}


@dataclass(frozen=True, slots=True)
class _Found:
    # The filter, search and offset that it answers.
    asked: tuple[str, str, int]
    page: queries.Page
    marked: list[Entry]


@qml_type
class StaffReview(QObject):
    changed = Signal()
    details_changed = Signal()

    filter = state("open", changed)
    search = state("", changed)
    total = state(0, changed)
    # The place of the entry that is shown in full, or -1.
    cursor = state(-1, changed)
    rows = constant(Listing)

    def __init__(self, shift: StaffShift, status: StaffStatus) -> None:
        super().__init__()
        self._shift = shift
        self._status = status
        self._entries: list[Entry] = []
        self._marked: dict[int, Entry] = {}
        self._current: Entry | None = None
        self._offset = 0
        # The entry that a task led here, which is then listed alone.
        self._opened: int | None = None
        self._reading = RepeatedRead(shift, self._prepare, self._take)
        self._watching = RepeatedRead(shift, self._prepare_look, self._take_look)
        self._acts = ReviewActions(shift, self._acted)
        provide(self, rows=Listing())
        shift.moved.connect(self._moved)
        shift.ended.connect(self._clear)
        status.moved_on.connect(self._read)
        status.refreshed.connect(self._follow)

    @derived(dict, details_changed)
    def details(self) -> dict[str, object]:
        return entry_details(self._shift, self._current) if self._current else {}

    @derived(list, changed)
    def marked(self) -> list[str]:
        return [str(entry_id) for entry_id in self._marked]

    @derived(str, changed)
    def position(self) -> str:
        last = self._offset + len(self._entries)
        return f"{self._offset + 1:,}–{last:,} of {self.total:,}" if self._entries else ""

    @derived(dict, changed)
    def can(self) -> dict[str, bool]:
        chosen = self._chosen()
        return {
            "retry": any(entry.can_be_retried for entry in chosen),
            "correct": len(chosen) == 1 and can_correct(chosen[0]),
            "resolve": any(entry.state in UNFINISHED or entry.follow_ups for entry in chosen),
            "go_back": self._offset > 0,
            "go_on": self._offset + PAGE_LENGTH < self.total,
        }

    @Slot(str)
    def set_filter(self, name: str) -> None:
        self.filter = name
        self._start_over()

    @Slot(str)
    def set_search(self, text: str) -> None:
        if text != self.search:
            self.search = text
            self._start_over()

    @Slot(int)
    def open_entry(self, entry_id: int) -> None:
        self._clear()
        self.filter, self.search, self._opened = "all", f"#{entry_id}", entry_id
        self._shift.go(Page.REVIEW)

    @Slot(int)
    def turn(self, pages: int) -> None:
        self._offset = max(0, self._offset + pages * PAGE_LENGTH)
        self.cursor = 0
        self._read()

    @Slot(int)
    def point_at(self, place: int) -> None:
        self.cursor = min(max(place, 0), len(self._entries) - 1)
        current = self._entries[self.cursor] if self._entries else None
        if current != self._current:
            self._current = current
            self.details_changed.emit()
        self.changed.emit()

    @Slot(int)
    def mark(self, place: int) -> None:
        if 0 <= place < len(self._entries):
            entry = self._entries[place]
            if self._marked.pop(entry.id, None) is None and entry.state in UNFINISHED:
                self._marked[entry.id] = entry
            self.point_at(place)

    @Slot()
    def mark_page(self) -> None:
        """With this page marked already, clears every mark."""
        page = {entry.id: entry for entry in self._entries if entry.state in UNFINISHED}
        self._marked = {} if page.keys() <= self._marked.keys() else self._marked | page
        self.changed.emit()

    @Slot()
    def retry(self) -> None:
        self._acts.retry(self._chosen())

    @Slot()
    def correct(self) -> None:
        if self._chosen():
            self._acts.correct(self._chosen()[0])

    @Slot()
    def resolve(self) -> None:
        self._acts.resolve(self._chosen())

    def _chosen(self) -> list[Entry]:
        return list(self._marked.values()) or ([self._current] if self._current else [])

    def _start_over(self) -> None:
        self._offset, self._marked, self._current, self.cursor = 0, {}, None, 0
        self._opened = None
        self.changed.emit()
        self.details_changed.emit()
        self._read()

    @Slot()
    def _moved(self) -> None:
        if self._opened and self._shift.page != Page.REVIEW:
            self._clear()
        self._read()

    @Slot()
    def _read(self) -> None:
        if self._shift.page == Page.REVIEW:
            self._reading.ask()

    @Slot()
    def _follow(self) -> None:
        """An entry can change with no count changing, as when its title arrives."""
        if self._shift.page == Page.REVIEW and self._entries:
            self._watching.ask()

    def _prepare_look(self) -> Callable[[], bool]:
        journal, shown = self._shift.station.journal, self._entries
        return lambda: any(_revision(journal.get(one.id)) != one.revision for one in shown)

    def _take_look(self, has_news: bool) -> None:
        if has_news:
            self._read()

    def _prepare(self) -> Callable[[], _Found]:
        station, marked = self._shift.station, list(self._marked)
        asked = name, text, offset = self.filter, self.search, self._offset
        opened = self._opened

        def read_page() -> queries.Page:
            # A search for its number would also find titles such as "Volume #12".
            if entry := opened and station.journal.get(opened):
                return queries.Page([entry], 1)
            return station.queries.search(_FILTERS[name], text, PAGE_LENGTH, offset)

        return lambda: _Found(
            asked, read_page(), list(filter(None, map(station.journal.get, marked)))
        )

    def _take(self, found: _Found) -> None:
        page = found.page
        if found.asked != (self.filter, self.search, self._offset):
            return
        if self._offset and self._offset >= page.total:
            # Replay has emptied this page.
            self._offset = max(0, page.total - 1) // PAGE_LENGTH * PAGE_LENGTH
            self._read()
            return
        self._entries, self.total = page.entries, page.total
        self._marked |= {entry.id: entry for entry in found.marked if entry.id in self._marked}
        self._marked = {key: one for key, one in self._marked.items() if one.state in UNFINISHED}
        self.rows.put({str(entry.id): entry_row(self._shift, entry) for entry in page.entries})
        places = {entry.id: place for place, entry in enumerate(page.entries)}
        self.point_at(places.get(self._current.id if self._current else 0, self.cursor))

    def _acted(self) -> None:
        self._marked = {}
        self.changed.emit()
        self._read()
        self._status.check()

    @Slot()
    def _clear(self) -> None:
        self._entries, self.search, self.filter, self.total = [], "", "open", 0
        self.rows.put({})
        self._start_over()


def _revision(entry: Entry | None) -> int | None:
    return entry.revision if entry else None
