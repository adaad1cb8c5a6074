"""An entry as a row of the `entries` table, and back."""

from dataclasses import replace
from sqlite3 import Connection
from typing import Any

import msgspec

from kiosk.circulation.model.entries import UNFINISHED, Entry
from kiosk.circulation.model.review_reasons import ReviewReason

_STORED_AS = {"review_reason": "concern"}


class _Renamed(msgspec.Struct, rename=_STORED_AS):
    review_reason: ReviewReason | None = None


def entry_from(body: str | bytes) -> Entry:
    """Raises `ValueError` if the body is damaged."""
    try:
        entry = msgspec.json.decode(body, type=Entry)
        reason = msgspec.json.decode(body, type=_Renamed).review_reason
        return replace(entry, review_reason=reason) if reason else entry
    except (msgspec.DecodeError, TypeError) as error:
        raise ValueError(f"not an entry: {error}") from error


def body_of(entry: Entry) -> str:
    fields = msgspec.to_builtins(entry).items()
    return msgspec.json.encode(
        {_STORED_AS.get(name, name): value for name, value in fields if value is not None}
    ).decode()


def columns_of(entry: Entry) -> dict[str, Any]:
    closed_at = None
    if entry.state not in UNFINISHED:
        closed_at = (entry.history[-1].at if entry.history else entry.occurred_at).timestamp()
    # Once its identities are forgotten, an entry belongs to no lane.
    anonymous = closed_at is not None and not entry.history
    words = (entry.card, entry.item, entry.title, entry.slip)
    return {
        "id": entry.id,
        "revision": entry.revision,
        "position": entry.position,
        "reference": entry.reference,
        "action": entry.action.value,
        "state": entry.state.value,
        "library": entry.library,
        "lane": None if anonymous else entry.lane,
        "holds_back": entry.holds_back_lane,
        "occurred_at": entry.occurred_at.timestamp(),
        "stamped_here": entry.stamp.boot is not None,
        "closed_at": closed_at,
        "watched": entry.watch_until is not None,
        "words": " ".join(filter(None, words)).casefold(),
        "body": body_of(entry),
    }


def put_row(connection: Connection, entry: Entry, verb: str = "INSERT") -> None:
    put_columns(connection, columns_of(entry), verb)


def put_columns(connection: Connection, columns: dict[str, Any], verb: str = "INSERT") -> None:
    names, slots = ", ".join(columns), ", ".join("?" * len(columns))
    sql = f"{verb} INTO main.entries ({names}) VALUES ({slots})"
    connection.execute(sql, tuple(columns.values()))


def next_id(connection: Connection) -> int:
    highest: int | None = connection.execute("SELECT max(id) FROM main.entries").fetchone()[0]
    return (highest or 0) + 1
