"""Lists the tasks, and answers one for all its entries."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from zlib import crc32

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.tasks import Task, Topic, decision_of, topics_of
from kiosk.circulation.ports.context import Context
from kiosk.circulation.ports.journal import TaskMember
from kiosk.circulation.ports.staff import StaffLog
from kiosk.circulation.review import Review, ReviewError, checked_note

_ITEMS_NAMED = 5
_CHECK_DIGITS = 2
_DEFAULT_NOTE = "Marked done."
_ORDER = {kind: place for place, kind in enumerate(ReviewReason)}


class NoSuchTaskError(ReviewError):
    pass


class Tasks:
    def __init__(self, context: Context, review: Review, log: StaffLog) -> None:
        self._context = context
        self._journal = context.journal
        self._review = review
        self._log = log

    def open_tasks(self) -> list[Task]:
        """Decisions first, and then the work that follows from finished entries."""
        groups: dict[str, list[TaskMember]] = defaultdict(list)
        for member in self._journal.task_members():
            groups[member.topic_key].append(member)
        tasks = [self._task(Topic.from_key(key), members) for key, members in groups.items()]
        return sorted(tasks, key=lambda task: (_ORDER[task.topic.kind], task.id))

    def find(self, task_id: str) -> Task:
        """The task as it was listed under that id, less the entries that have left it."""
        key, _, mark = task_id.rpartition("-")
        missing = NoSuchTaskError(f"There is no open task {task_id[:80]}.")
        try:
            topic, newest_ms = Topic.from_key(key), int(mark[:-_CHECK_DIGITS], 16)
        except ValueError:
            raise missing from None
        if task_id != _id_of(topic, newest_ms):
            raise missing
        members = [
            member
            for member in self._journal.task_members()
            if member.topic_key == key and member.joined_ms <= newest_ms
        ]
        if not members:
            raise missing
        return self._task(topic, members)

    def entries(self, task: Task) -> Iterator[Entry]:
        """Those that are still in it, each read when reached."""
        for entry in filter(None, map(self._journal.get, task.entry_ids)):
            if task.topic in topics_of(entry):
                yield entry

    def send(self, task: Task, staff: str) -> list[Entry]:
        """Queues its entries again. Each is a write of its own, so that no scan waits for all."""
        if not task.topic.can_send:
            raise ReviewError(f"That task cannot be sent. {task.topic.advice}")
        self._log.record(staff, f"sent the task {task.topic.kind}")
        return [self._review.retry_as_seen(entry, staff) for entry in self.entries(task)]

    def mark_done(self, task: Task, staff: str, note: str | None = None) -> list[Entry]:
        note = checked_note(_DEFAULT_NOTE if note is None else note)
        self._log.record(staff, f"marked the task {task.topic.kind} done")
        return [self._closed(entry, task.topic, staff, note) for entry in self.entries(task)]

    def _closed(self, entry: Entry, topic: Topic, staff: str, note: str) -> Entry:
        if decision_of(entry) == topic:
            return self._review.resolve_as_seen(entry, staff, note)
        with self._journal.transaction():
            entry, now = self._review.entry(entry.id), self._context.time.now()
            text = f"{topic.kind.heading}: {note}"
            return self._journal.save(entry.followed_up(now, frozenset({topic.kind}), text, staff))

    def _task(self, topic: Topic, members: list[TaskMember]) -> Task:
        ids = tuple(member.entry_id for member in members)
        first = filter(None, map(self._journal.get, ids[:_ITEMS_NAMED]))
        return Task(
            _id_of(topic, max(member.joined_ms for member in members)),
            topic,
            ids,
            Counter(member.action for member in members),
            tuple(entry.item for entry in first if entry.item),
        )


def _id_of(topic: Topic, newest_ms: int) -> str:
    """With check digits, as a mistyped time would cover entries that nobody has seen."""
    name = f"{topic.key}-{newest_ms:x}"
    return name + f"{crc32(name.encode()):08x}"[:_CHECK_DIGITS]
