"""Lists the tasks of every station, and answers one for all its entries."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from urllib.parse import quote, unquote
from zlib import crc32

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.stations import Request, RequestKind
from kiosk.circulation.model.tasks import Task, Topic, decision_of, topics_of
from kiosk.circulation.ports.context import Context
from kiosk.circulation.ports.hub import Hub, HubError
from kiosk.circulation.ports.journal import StorageError, TaskMember
from kiosk.circulation.ports.staff import StaffLog
from kiosk.circulation.review import Review, ReviewError, checked_note

_ITEMS_NAMED = 5
_CHECK_DIGITS = 2
_DEFAULT_NOTE = "Marked done."
_ORDER = {kind: place for place, kind in enumerate(ReviewReason)}


class NoSuchTaskError(ReviewError):
    pass


class Tasks:
    def __init__(
        self, context: Context, review: Review, log: StaffLog, hub: Hub | None = None
    ) -> None:
        self._context = context
        self._journal = context.journal
        self._review = review
        self._log = log
        self._hub = hub

    def open_tasks(self) -> list[Task]:
        """Decisions first, and then the work that follows from finished entries."""
        groups: dict[tuple[str | None, str], list[TaskMember]] = defaultdict(list)
        for station, member in self._members():
            groups[station, member.topic_key].append(member)
        tasks = [
            self._task(station, Topic.from_key(key), members)
            for (station, key), members in groups.items()
        ]
        return sorted(
            tasks, key=lambda task: (_ORDER[task.topic.kind], task.station or "", task.id)
        )

    def find(self, task_id: str) -> Task:
        """The task as it was listed under that id, less the entries that have left it."""
        own_id, _, named = task_id.partition("@")
        key, _, mark = own_id.rpartition("-")
        station = unquote(named) or None
        if station and self._hub and station == self._hub.name:
            station = None
        missing = NoSuchTaskError(f"There is no open task {task_id[:80]}.")
        try:
            topic, newest_ms = Topic.from_key(key), int(mark[:-_CHECK_DIGITS], 16)
        except ValueError:
            raise missing from None
        if own_id != _id_of(topic, newest_ms):
            raise missing
        members = [
            member
            for where, member in self._members()
            if (where, member.topic_key) == (station, key) and member.joined_ms <= newest_ms
        ]
        if not members:
            raise missing
        return self._task(station, topic, members)

    def entries(self, task: Task) -> Iterator[Entry]:
        """Those that are still in it, each read when reached."""
        for entry in self._entries(task.station, task.entry_ids):
            if task.topic in topics_of(entry):
                yield entry

    def send(self, task: Task, staff: str) -> list[Entry]:
        """Queues its entries again. Each is a write of its own, so that no scan waits for all."""
        if not task.topic.can_send:
            raise ReviewError(f"That task cannot be sent. {task.topic.advice}")
        self._log.record(staff, f"sent the task {task.topic.kind}")
        if task.station:
            return self._pass_on(task, task.station, RequestKind.SEND_TASK, staff)
        return [self._review.retry_as_seen(entry, staff) for entry in self.entries(task)]

    def mark_done(self, task: Task, staff: str, note: str | None = None) -> list[Entry]:
        note = checked_note(_DEFAULT_NOTE if note is None else note)
        self._log.record(staff, f"marked the task {task.topic.kind} done")
        if task.station:
            return self._pass_on(task, task.station, RequestKind.CLOSE_TASK, staff, note)
        return [self._closed(entry, task.topic, staff, note) for entry in self.entries(task)]

    def send_as_seen(self, topic: Topic, seen: Mapping[str, int], staff: str) -> None:
        """For an answer that was given at another station, to entries of these revisions."""
        self._log.record(staff, f"sent the task {topic.kind} from another station")
        for entry in self._still_in(topic, seen) if topic.can_send else ():
            self._review.retry_as_seen(entry, staff)

    def close_as_seen(self, topic: Topic, seen: Mapping[str, int], staff: str, note: str) -> None:
        self._log.record(staff, f"marked the task {topic.kind} done from another station")
        for entry in self._still_in(topic, seen):
            self._closed(entry, topic, staff, checked_note(note))

    def _still_in(self, topic: Topic, seen: Mapping[str, int]) -> Iterator[Entry]:
        for entry in filter(None, map(self._journal.by_reference, seen)):
            # Work that follows from an entry is the same work, whatever else has changed.
            is_as_seen = entry.revision == seen[entry.reference] or topic.kind in entry.follow_ups
            if topic in topics_of(entry) and is_as_seen:
                yield entry

    def _pass_on(
        self, task: Task, station: str, kind: RequestKind, staff: str, note: str = ""
    ) -> list[Entry]:
        assert self._hub is not None
        entries = list(self.entries(task))
        seen = {entry.reference: entry.revision for entry in entries}
        try:
            self._hub.ask(station, Request(kind, task.topic.key, staff, note, seen))
        except HubError as error:
            raise ReviewError(str(error)) from error
        return entries

    def _members(self) -> Iterator[tuple[str | None, TaskMember]]:
        yield from ((None, member) for member in self._journal.task_members())
        # This station's own tasks must show even if its copy of the hub cannot be read.
        with suppress(StorageError):
            yield from self._hub.task_members() if self._hub else ()

    def _entries(self, station: str | None, ids: Sequence[int]) -> Iterator[Entry]:
        if station and self._hub:
            return self._hub.entries(station, ids)
        return filter(None, map(self._journal.get, ids))

    def _closed(self, entry: Entry, topic: Topic, staff: str, note: str) -> Entry:
        if decision_of(entry) == topic:
            return self._review.resolve_as_seen(entry, staff, note)
        with self._journal.transaction():
            entry, now = self._review.entry(entry.id), self._context.time.now()
            text = f"{topic.kind.heading}: {note}"
            return self._journal.save(entry.followed_up(now, frozenset({topic.kind}), text, staff))

    def _task(self, station: str | None, topic: Topic, members: list[TaskMember]) -> Task:
        ids = tuple(member.entry_id for member in members)
        first = self._entries(station, ids[:_ITEMS_NAMED])
        own_id = _id_of(topic, max(member.joined_ms for member in members))
        return Task(
            f"{own_id}@{quote(station, safe='')}" if station else own_id,
            topic,
            ids,
            Counter(member.action for member in members),
            tuple(entry.item for entry in first if entry.item),
            station,
        )


def _id_of(topic: Topic, newest_ms: int) -> str:
    """With check digits, as a mistyped time would cover entries that nobody has seen."""
    name = f"{topic.key}-{newest_ms:x}"
    return name + f"{crc32(name.encode()):08x}"[:_CHECK_DIGITS]
