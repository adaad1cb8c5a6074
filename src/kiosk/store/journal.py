"""The journal port on SQLite."""

import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager
from dataclasses import replace
from datetime import datetime

from kiosk.circulation.model.barcodes import ANY_CASE, BarcodeRule, folded
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.ports.journal import ConflictError, StorageError, TaskMember
from kiosk.store.database import Database, Parameters
from kiosk.store.rows import columns_of, entry_from, lane_columns, next_id, put_row
from kiosk.store.staging import IS_PUBLISHED

_WAITING = "closed_at IS NULL AND state IN ('queued', 'unsure')"
# An import can land before an unsure entry. Were it sent first, its effect would be taken for that
# entry's, so doubt is settled before anything queued in the lane moves.
_HELD_BACK = """EXISTS (
    SELECT 1 FROM entries AS other
    WHERE {1} AND other.library = {0}library AND other.holds_back AND CASE
        WHEN (other.state, {0}state) = ('unsure', 'queued') THEN other.id != {0}id
        WHEN (other.state, {0}state) = ('queued', 'unsure') THEN 0
        ELSE (other.position, other.id) < ({0}position, {0}id) END)"""
_PAGE = 500


class SqliteJournal:
    def __init__(self, database: Database, barcodes: BarcodeRule = ANY_CASE) -> None:
        self._database = database
        self._barcodes = barcodes
        self._is_held_back = _HELD_BACK.format("entries.", self._same_lane("other.", "entries."))

    def transaction(self) -> AbstractContextManager[object]:
        return self._database.write()

    def add(self, entry: Entry) -> Entry:
        with self._database.write() as db:
            entry = replace(
                entry, id=next_id(db), position=entry.position or self._position_for(entry)
            )
            put_row(db, entry)
        return entry

    def save(self, entry: Entry) -> Entry:
        saved = replace(entry, revision=entry.revision + 1)
        columns = columns_of(saved)
        for fixed in ("id", "position", "reference", "action", "stamped_here"):
            del columns[fixed]
        assignments = ", ".join(f"{name} = ?" for name in columns)
        changed = self._database.change(
            f"UPDATE main.entries SET {assignments} WHERE reference = ? AND revision = ?",
            (*columns.values(), entry.reference, entry.revision),
        )
        if not changed:
            raise ConflictError(f"Entry {entry.id} was changed by somebody else.")
        return saved

    def get(self, entry_id: int) -> Entry | None:
        if not 0 < entry_id <= sys.maxsize:
            return None
        return next(iter(self.select("id = ?", (entry_id,))), None)

    def by_reference(self, reference: str) -> Entry | None:
        return next(iter(self.select("reference = ?", (reference,))), None)

    def is_held_back(self, entry: Entry) -> bool:
        # One that is not in the journal yet comes after all that is.
        position = entry.position if entry.id else sys.maxsize
        row = {**lane_columns(entry.lane), "library": entry.library, "state": entry.state.value}
        sql = "SELECT " + _HELD_BACK.format(":", self._same_lane("other.", ":"))
        return bool(self._database.value(sql, {**row, "position": position, "id": entry.id}))

    def lane(self, lane: str) -> list[Entry]:
        return self.select(f"{self._same_lane('', ':')} ORDER BY position, id", lane_columns(lane))

    def next_to_send(self, library: str) -> Iterator[Entry]:
        condition = f"{_WAITING} AND library = ? AND NOT {self._is_held_back}"
        return self._in_order(condition, library, 1)

    def searching(self, library: str, candidate: str) -> Iterator[Entry]:
        sql = f"""SELECT id FROM entries
            WHERE closed_at IS NULL AND state = 'queued' AND library = ? AND action = 'checkin'
              AND ? IN (SELECT value FROM json_each(body, '$.other_libraries'))
              AND NOT {self._is_held_back} ORDER BY position, id"""
        return self._each(sql, (library, candidate))

    def has_waiting(self) -> bool:
        return bool(self._database.value(f"SELECT 1 FROM entries WHERE {_WAITING} LIMIT 1"))

    def count_for_named_fees(self) -> int:
        """Of the payments that are queued."""
        sql = """SELECT count(*) FROM entries WHERE closed_at IS NULL AND state = 'queued'
            AND action = 'pay' AND json_array_length(body, '$.fees')"""
        count: int = self._database.value(sql)
        return count

    def has_billed(self, card: str, since: datetime) -> bool:
        sql = """SELECT DISTINCT json_extract(body, '$.card') FROM entries
            WHERE coalesce(closed_at >= ?, 1) AND state NOT IN ('queued', 'refused') AND coalesce(
                json_extract(body, '$.fee'), json_extract(body, '$.terms.fee')) IS NOT NULL"""
        billed = self._database.rows(sql, (since.timestamp(),))
        return any(self._barcodes.same(card, each) for (each,) in billed)

    def count_stuck(self, library: str, failed_tries: int) -> int:
        sql = f"""SELECT count(*) FROM entries WHERE {_WAITING} AND library = ? AND (
            json_extract(body, '$.failed_tries') >= ? OR EXISTS (
                SELECT 1 FROM entries AS other
                WHERE {self._same_lane("other.", "entries.")} AND other.library = entries.library
                  AND other.holds_back AND other.state = 'attention'
                  AND (other.position, other.id) < (entries.position, entries.id)))"""
        count: int = self._database.value(sql, (library, failed_tries))
        return count

    def libraries_with_work(self) -> list[str]:
        sql = """SELECT library FROM entries WHERE holds_back AND library != ''
            UNION SELECT library FROM entries WHERE watched AND library != ''"""
        return [library for (library,) in self._database.rows(sql)]

    def unfinished(self) -> Iterator[Entry]:
        return self._in_order("closed_at IS NULL AND ?", True, _PAGE)

    def everything(self) -> Iterator[Entry]:
        """All entries whose identities are still kept, in event order."""
        sql = "SELECT id FROM entries WHERE lane IS NOT NULL ORDER BY position, id"
        return self._each(sql)

    def watched_or_with_tasks(self, library: str) -> Iterator[Entry]:
        sql = """SELECT id FROM entries WHERE library = ? AND id IN (
                SELECT id FROM entries WHERE watched
                UNION ALL SELECT id FROM entries WHERE topics IS NOT NULL)
            ORDER BY position, id"""
        return self._each(sql, (library,))

    def holding_back(self, library: str) -> list[tuple[int, int]]:
        sql = f"""SELECT held.id, max(other.id)
            FROM main.entries AS held INDEXED BY entries_with_tasks
            JOIN entries AS other ON {self._same_lane("other.", "held.")} AND other.state = 'queued'
                AND (other.position, other.id) > (held.position, held.id)
            WHERE held.topics IS NOT NULL AND held.holds_back AND held.library = ?
              AND held.{IS_PUBLISHED}
            GROUP BY held.id"""
        return self._database.rows(sql, (library,))

    def with_tasks_in(self, lane: str) -> list[Entry]:
        condition = f"{self._same_lane('', ':')} AND +topics IS NOT NULL ORDER BY position, id"
        return self.select(condition, lane_columns(lane))

    def task_members(self) -> Iterator[TaskMember]:
        sql = f"""SELECT topics, id, action, joined_ms, position FROM entries
            WHERE topics IS NOT NULL AND (position, id) > (?, ?)
            ORDER BY position, id LIMIT {_PAGE}"""
        after = (-sys.maxsize, 0)
        while rows := self._database.rows(sql, after):
            for topics, entry_id, action, joined_ms, position in rows:
                after = (position, entry_id)
                for key in topics.split():
                    yield TaskMember(key, entry_id, Action(action), joined_ms)

    def count_open(self) -> int:
        """The entries that are unfinished, are watched or have tasks."""
        sql = """SELECT count(*) FROM (SELECT id FROM entries WHERE closed_at IS NULL
            UNION SELECT id FROM entries WHERE watched
            UNION SELECT id FROM entries WHERE topics IS NOT NULL)"""
        count: int = self._database.value(sql)
        return count

    def count_tasks(self) -> int:
        sql = "SELECT DISTINCT topics FROM entries WHERE topics IS NOT NULL"
        return len({key for (topics,) in self._database.rows(sql) for key in topics.split()})

    def select(self, condition: str, parameters: Parameters = ()) -> list[Entry]:
        rows = self._database.rows(f"SELECT body FROM entries WHERE {condition}", parameters)
        try:
            return [entry_from(body) for (body,) in rows]
        except ValueError as error:
            self._database.note_damage()
            raise StorageError("The journal holds an entry that cannot be read.") from error

    def _same_lane(self, one: str, other: str) -> str:
        """As SQL. Each is a table's name and a dot, or the colon of a parameter."""
        same = f"{one}lane = {other}lane"
        if self._barcodes.case_sensitive:
            return f"{same} AND {one}lane_case IS {other}lane_case"
        return same

    def _each(self, sql: str, parameters: Parameters = ()) -> Iterator[Entry]:
        """The entries whose ids `sql` gives, each read when reached."""
        ids = [entry_id for (entry_id,) in self._database.rows(sql, parameters)]
        return filter(None, map(self.get, ids))

    def _in_order(self, condition: str, parameter: object, page: int) -> Iterator[Entry]:
        after = (-sys.maxsize, 0)
        sql = f"{condition} AND (position, id) > (?, ?) ORDER BY position, id LIMIT {page}"
        while entries := self.select(sql, (parameter, *after)):
            yield from entries
            after = (entries[-1].position, entries[-1].id)

    def _position_for(self, entry: Entry) -> int:
        """Microseconds since 1970, so that imports merge by time, but never out of turn."""
        by_time = round(entry.occurred_at.timestamp() * 1_000_000)
        if entry.stamp.boot is None:
            return by_time
        # With the rows of an import under way, which it would take long to step over.
        last: int = self._database.value(
            """SELECT max(
                coalesce((SELECT max(position) FROM main.entries WHERE closed_at IS NULL), 0),
                coalesce((SELECT max(position) FROM entries WHERE lane = ?), 0))""",
            (folded(entry.lane),),
        )
        return max(by_time, last + 1)
