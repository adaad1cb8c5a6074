"""Send and mark done. Each asks first, and covers only the entries that the task had then."""

from collections.abc import Callable
from dataclasses import replace

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.states import WAITING
from kiosk.circulation.model.tasks import Task, topics_of
from kiosk.circulation.review import ReviewError
from kiosk.circulation.tasks import NoSuchTaskError
from kiosk.gui.common.worker import Worker
from kiosk.gui.staff.labels import entries_count, isolated, sentences
from kiosk.gui.staff.prompt import OPTIONAL_NOTE, Ask, note_fault
from kiosk.gui.staff.replay import StaffReplay
from kiosk.gui.staff.shift import StaffShift
from kiosk.gui.staff.task_view import carried_out


class TaskAnswers:
    def __init__(self, shift: StaffShift, replay: StaffReplay, changed: Callable[[], None]) -> None:
        """Calls `changed` when an answer begins, and when it has ended."""
        self._shift = shift
        self._tasks = shift.station.tasks
        self._replay = replay
        self._changed = changed
        # A large task takes minutes, which the other pages must not wait for.
        self.worker = Worker("task answers")

    def send(self, task: Task) -> None:
        staff, kind = self._shift.name, task.topic.kind

        def queue(seen: Task) -> int:
            entries = self._tasks.send(seen, staff)
            return len(entries) if task.station else sum(one.state in WAITING for one in entries)

        def queued(count: int) -> None:
            if task.station:
                self._asked(task.station, f"send {entries_count(count)}")
                return
            self._shift.tell(f"Queued {entries_count(count)}.", "good")
            self._replay.start(self._shift.notice)

        choices = {"Send": lambda: self._answer(task, queue, queued)}
        advice = sentences(kind.cause, task.topic.advice, carried_out(task))
        text = f"{task.heading}: {task.size}.\n{advice}"
        self._shift.prompt.ask(Ask(f"Send {_all_of(task)}?", text, choices, risky=True))

    def mark_done(self, task: Task) -> None:
        staff = self._shift.name

        def has_left(entry: Entry) -> bool:
            return bool(task.station) or task.topic not in topics_of(entry)

        def closed(count: int) -> None:
            if task.station:
                self._asked(task.station, f"mark {entries_count(count)} done")
            else:
                self._shift.tell(f"Marked {entries_count(count)} done.", "good")

        def choose(note: str) -> str | None:
            def close(seen: Task) -> int:
                return sum(map(has_left, self._tasks.mark_done(seen, staff, note.strip() or None)))

            if fault := note.strip() and note_fault(note):
                return fault
            self._answer(task, close, closed)
            return None

        effect = sentences("The task closes, and nothing is sent.", carried_out(task))
        text = f"{task.heading}: {task.size}.\n{effect}"
        heading = f"Mark {_all_of(task)} done?"
        self._shift.prompt.ask(Ask(heading, text, {"Mark done": choose}, {OPTIONAL_NOTE: ""}))

    def _asked(self, station: str, what: str) -> None:
        self._shift.tell(
            f"Asked {isolated(station)} to {what}. It does so when it hears from the hub.", "good"
        )

    def _answer(
        self, listed: Task, act: Callable[[Task], int], then: Callable[[int], None]
    ) -> None:
        def work() -> int | str:
            try:
                task, seen = self._tasks.find(listed.id), set(listed.entry_ids)
                # An id goes by the clock, which may have been set back since.
                return act(replace(task, entry_ids=tuple(i for i in task.entry_ids if i in seen)))
            except NoSuchTaskError:
                return "That task was closed meanwhile. Nothing was changed."
            except ReviewError as error:
                return str(error)

        def report(outcome: int | str) -> None:
            if isinstance(outcome, str):
                self._shift.tell(outcome, "bad")
            else:
                then(outcome)
            self._changed()

        self._shift.tell(f"Working through {entries_count(len(listed.entry_ids))}…")
        self._shift.run(work, report, self.worker, report)
        self._changed()


def _all_of(task: Task) -> str:
    return entries_count(len(task.entry_ids))
