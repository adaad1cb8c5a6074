"""Replay on demand, and how far replay has come."""

from threading import Event

from PySide6.QtCore import QObject, Signal, Slot

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.ports.journal import StorageError
from kiosk.gui.common.binding import derived, qml_type
from kiosk.gui.common.worker import Worker
from kiosk.gui.staff.labels import count_of, entries_count, sentences
from kiosk.gui.staff.shift import StaffShift
from kiosk.gui.staff.status import StaffStatus
from kiosk.station.status import Status


class _StoppedError(Exception):
    """The shift ended. Background replay, which gives way to patrons, does the rest."""


@qml_type
class StaffReplay(QObject):
    changed = Signal()

    def __init__(self, shift: StaffShift, status: StaffStatus) -> None:
        super().__init__()
        self._shift = shift
        self._status = status
        self.worker = Worker("replay now")
        # Filled on the worker's threads. An entry may be reported at more than one step.
        self._moved: set[int] = set()
        self._stopping = Event()
        # What was last said of the backlog, and how the station stood then.
        self._said: tuple[str, object] = ("", None)
        self._doubts = 0
        status.refreshed.connect(self.changed)
        status.refreshed.connect(self._unsay)
        shift.ended.connect(self._stop)

    @derived(bool, changed)
    def running(self) -> bool:
        return self.worker.unfinished > 0

    @derived(int, changed)
    def replayed(self) -> int:
        status = self._status.latest
        return (status.replayed if status else 0) + (len(self._moved) if self.running else 0)

    @Slot()
    def start(self, news: str = "") -> None:
        """`news` is what led to this replay. It goes before whatever is said of it."""
        shift = self._shift
        if self.running:
            return
        if self._status.working_offline:
            offline = "The station is working offline. Switch that off in Health first."
            shift.tell(sentences(news, offline), "warn")
            # The latest reading is from before whatever the news has queued.
            self._note_said(self._status.latest, has_queued=bool(news))
            return

        def note(entry: Entry) -> None:
            self._moved.add(entry.id)
            if self._stopping.is_set():
                raise _StoppedError

        def work() -> Status | None:
            try:
                shift.station.sync(note)
                return shift.station.status()
            except (_StoppedError, StorageError):
                # Quitting closes the journal under it.
                if self._stopping.is_set():
                    return None
                raise

        self._moved = set()
        self._stopping.clear()
        shift.notice = news
        shift.run(work, lambda status: self._finished(status) if status else None, self.worker)
        self.changed.emit()

    @Slot()
    def _stop(self) -> None:
        self._stopping.set()

    def _note_said(self, status: Status | None, has_queued: bool = False) -> None:
        self._said, self._doubts = (self._shift.notice, _standing(status, has_queued)), 0

    @Slot()
    def _unsay(self) -> None:
        notice, standing = self._said
        # One reading may have been begun before the notice.
        self._doubts = self._doubts + 1 if standing != _standing(self._status.latest) else 0
        if self._doubts > 1 and notice == self._shift.notice:
            self._shift.clear_notice()

    def _finished(self, status: Status) -> None:
        counts, moved = status.counts, len(self._moved)
        down = [library.name for library in status.libraries if not library.online]
        here = " here" if status.hub else ""
        tasks = f"{count_of(status.tasks, 'task is', 'tasks are')} open{here}."
        others = ", ".join(status.hub.waiting_for) if status.hub else ""
        self._shift.tell(
            sentences(
                f"{', '.join(down)} cannot be reached." if down and not moved else "",
                f"Replay moved {entries_count(moved)} on." if moved else "",
                f"Still waiting: {counts.waiting:,}." if counts.waiting else "Nothing waits.",
                others and f"Replay waits for {others}.",
                tasks if status.tasks else f"No task is open{here}.",
            ),
            "warn" if counts.unfinished or status.tasks else "good",
        )
        self._note_said(status)
        self.changed.emit()
        self._status.check()


def _standing(status: Status | None, has_queued: bool = False) -> object:
    """What a notice that is no longer true would have spoken of."""
    if status is None:
        return None
    return has_queued or bool(status.counts.waiting), [one.online for one in status.libraries]
