"""How a task and its entries read, on the screen and on paper."""

from collections.abc import Iterator, Sequence

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.tasks import Task
from kiosk.devices.paper import Line, Paper
from kiosk.gui.common.rows import Row, RowAction
from kiosk.gui.staff.entry_view import subject
from kiosk.gui.staff.labels import ACTIONS, isolated, joined, routing, sentences
from kiosk.gui.staff.refusals import quotes_library, reason_text, refusal_text
from kiosk.gui.staff.shift import StaffShift

# Work that follows from finished entries. Any other task is a decision.
_WORK_ICONS = {
    ReviewReason.HOLD_TO_PULL: "hold",
    ReviewReason.TRANSIT_TO_PACK: "transit",
    ReviewReason.POSSIBLE_FINE: "coins",
    ReviewReason.FEE_NOT_AGREED: "coins",
    ReviewReason.PAYMENT_EXPORTED: "coins",
    ReviewReason.LENT_NOT_FOR_LOAN: "book",
    ReviewReason.LENT_PAST_A_HOLD: "hold",
    ReviewReason.LOST_ITEM_FOUND: "book",
    ReviewReason.UNWATCHED_RETURN: "return",
    ReviewReason.MAY_BE_BACK: "return",
}
_OPEN = (RowAction("open", "Review", "next"),)
_CARD_DIGITS_PRINTED = 4


def task_row(task: Task) -> Row:
    if icon := _WORK_ICONS.get(task.topic.kind):
        return Row(task.heading, task.size, icon, note=_where(task))
    return Row(task.heading, task.size, "question", "warn", _where(task))


def task_details(task: Task) -> dict[str, object]:
    kind = task.topic.kind
    is_work = kind in _WORK_ICONS
    return {
        "heading": task.heading,
        "size": task.size,
        "station": task.station or "",
        "sort": "To do" if is_work else "To decide",
        "tone": "plain" if is_work else "warn",
        "parts": [
            {"label": "What happened", "text": _cause(task)},
            {"label": "What to do", "text": task.topic.advice},
            *([{"label": "Station", "text": carried_out(task)}] if task.station else []),
        ],
    }


def carried_out(task: Task) -> str:
    return (
        f"It is {isolated(task.station)}'s task, and is carried out there." if task.station else ""
    )


def member_row(shift: StaffShift, entry: Entry) -> Row:
    barcodes = (entry.item if entry.title else None, entry.card and f"Card {entry.card}")
    return Row(
        subject(shift, entry),
        joined(ACTIONS[entry.action], *barcodes, routing(entry), _fee(shift, entry)),
        "coins" if entry.payment else "book",
        note=refusal_text(entry) if quotes_library(entry) else isolated(entry.detail),
        amount=shift.policy.local(entry.occurred_at),
        # Review knows only this station's entries, whose ids are not another's.
        actions=() if entry.station else _OPEN,
    )


def task_paper(shift: StaffShift, task: Task, entries: Sequence[Entry], position: str) -> Paper:
    """Leaves out the library's own words, which may name a patron."""
    station = task.station or shift.station.config.station.id
    lines = [
        Line(f"{station}  {shift.policy.local(shift.locale.now())}"),
        Line(f"Entries {position.replace('–', '-')}"),
        Line(""),
        Line(_cause(task)),
        Line(task.topic.advice),
    ]
    for entry in entries:
        lines += [Line(""), Line(f"[ ] {subject(shift, entry)}", bold=True)]
        lines += map(Line, filter(None, _printed_facts(shift, entry)))
    return Paper(task.heading, tuple(lines))


def _where(task: Task) -> str:
    return f"At {isolated(task.station)}" if task.station else ""


def _cause(task: Task) -> str:
    kind, refusal = task.topic.kind, task.topic.refusal
    if refusal is None or refusal is Reason.OTHER:
        return kind.cause
    action = next(iter(task.actions)) if len(task.actions) == 1 else None
    return sentences(kind.cause, reason_text(refusal, action))


def _printed_facts(shift: StaffShift, entry: Entry) -> Iterator[str | None]:
    yield entry.item if entry.title else None
    yield f"{ACTIONS[entry.action]}, {shift.policy.local(entry.occurred_at)}"
    # At most half of it, since some cards are short.
    if entry.card and (shown := min(_CARD_DIGITS_PRINTED, len(entry.card) // 2)):
        yield f"Card ending {entry.card[-shown:]}"
    yield entry.destination and f"To: {entry.destination}"
    yield _fee(shift, entry)
    yield f"Entry {entry.id}"


def _fee(shift: StaffShift, entry: Entry) -> str:
    return f"Fee {shift.locale.money(entry.fee)}" if entry.fee and entry.fee.minor else ""
