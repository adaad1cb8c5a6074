"""An entry as a row of the `entries` table, and back.

The body is one flat JSON object, with the entry's fields and those of its details.
"""

from dataclasses import dataclass, fields
from sqlite3 import Connection
from typing import Any

import msgspec

from kiosk.circulation.model.barcodes import compact, folded
from kiosk.circulation.model.details import DETAILS_OF
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import UNFINISHED, Delivery, State
from kiosk.circulation.model.tasks import topics_of

_FIELDS = [field.name for field in fields(Entry)]
_STORED_AS = {"review_reason": "concern"}
# Formats 1 and 2 had a flag for each. The first that is set wins.
_DELIVERY_FLAGS = {
    "applied": Delivery.APPLIED,
    "misapplied": Delivery.MISAPPLIED,
    "acknowledged": Delivery.ACKNOWLEDGED,
    "restored": Delivery.COPIED,
    "in_doubt": Delivery.UNANSWERED,
}


@dataclass(frozen=True, slots=True)
class _Stored(Entry):
    """What a body has beside the details, whose type only its action tells."""

    details: Any = None
    delivery: Delivery | None = None  # type: ignore[assignment]
    concern: ReviewReason | None = None

    def __post_init__(self) -> None:
        """It is no entry yet."""


def entry_from(body: str | bytes) -> Entry:
    """Reads any format. Raises `ValueError` if the body is damaged."""
    try:
        stored = msgspec.json.decode(body, type=_Stored)
        values = {name: getattr(stored, name) for name in _FIELDS}
        kind = DETAILS_OF.get(stored.action)
        values["details"] = kind and msgspec.json.decode(body, type=kind)
        values["review_reason"] = stored.concern
        if stored.delivery is None:
            return _from_flags(values, msgspec.json.decode(body))
        return Entry(**values)
    except (msgspec.DecodeError, TypeError) as error:
        raise ValueError(f"not an entry: {error}") from error


def _from_flags(values: dict[str, Any], old: dict[str, Any]) -> Entry:
    flagged = (delivery for flag, delivery in _DELIVERY_FLAGS.items() if old.get(flag))
    # Where the state leaves no doubt it decides: a forgotten entry has lost its flags.
    by_state = {
        State.DONE: Delivery.APPLIED,
        State.QUEUED: Delivery.ABSENT,
        State.REFUSED: Delivery.ABSENT,
    }
    unflagged = Delivery.UNANSWERED if values["state"] is State.UNSURE else Delivery.ABSENT
    values["delivery"] = by_state.get(values["state"]) or next(flagged, unflagged)
    # These two had advice that could not be followed.
    if values["review_reason"] is ReviewReason.LOAN_APPEARED:
        values["delivery"] = Delivery.ABSENT
    if (values["action"], values["review_reason"]) == (Action.CHECKOUT, ReviewReason.NEWER_LOAN):
        is_newer = bool(values["detail"])
        values["review_reason"] = ReviewReason.LENT_SINCE if is_newer else ReviewReason.ITEM_OUT
    entry = Entry(**values)
    # Only a check-in that found no loan was ever watched.
    return entry.with_details(found_no_loan=True) if entry.watch_until else entry


def body_of(entry: Entry) -> str:
    values = msgspec.to_builtins(entry)
    values |= values.pop("details") or {}
    return msgspec.json.encode(
        {_STORED_AS.get(name, name): value for name, value in values.items() if value is not None}
    ).decode()


def columns_of(entry: Entry) -> dict[str, Any]:
    closed_at = None
    if entry.state not in UNFINISHED:
        closed_at = (entry.history[-1].at if entry.history else entry.occurred_at).timestamp()
    # Once its identities are forgotten, an entry belongs to no lane.
    anonymous = closed_at is not None and not entry.history
    codes = (compact(code or "") for code in (entry.card, entry.item))
    words = (*codes, entry.title, entry.payment.slip if entry.payment else None)
    topics = " ".join(topic.key for topic in topics_of(entry)) or None
    return {
        "id": entry.id,
        "revision": entry.revision,
        "position": entry.position,
        "reference": entry.reference,
        "action": entry.action.value,
        "state": entry.state.value,
        "library": entry.library,
        **(dict.fromkeys(("lane", "lane_case")) if anonymous else lane_columns(entry.lane)),
        "holds_back": entry.holds_back_lane,
        "occurred_at": entry.occurred_at.timestamp(),
        "stamped_here": entry.stamp.boot is not None,
        "closed_at": closed_at,
        "watched": entry.watch_until is not None,
        "words": " ".join(filter(None, words)).casefold(),
        "body": body_of(entry),
        "topics": topics,
        "joined_ms": topics and round(entry.moved_at.timestamp() * 1000),
    }


def lane_columns(lane: str) -> dict[str, str | None]:
    """The second is for a library that tells case apart, so the config can change at any time."""
    any_case, exact = folded(lane), compact(lane)
    return {"lane": any_case, "lane_case": None if exact == any_case else exact}


def put_row(connection: Connection, entry: Entry, verb: str = "INSERT") -> None:
    put_columns(connection, columns_of(entry), verb)


def put_columns(connection: Connection, columns: dict[str, Any], verb: str = "INSERT") -> None:
    names, slots = ", ".join(columns), ", ".join("?" * len(columns))
    sql = f"{verb} INTO main.entries ({names}) VALUES ({slots})"
    connection.execute(sql, tuple(columns.values()))


def next_id(connection: Connection) -> int:
    highest: int | None = connection.execute("SELECT max(id) FROM main.entries").fetchone()[0]
    return (highest or 0) + 1
