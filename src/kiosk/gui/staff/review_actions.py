"""Send, correct and mark done. Each asks first, about the entries as they were when it asked."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import is_barcode
from kiosk.circulation.model.review_reasons import (
    NOT_SENT_TOGETHER,
    OVERRULED_BY_RETRY,
    ReviewReason,
)
from kiosk.circulation.model.states import UNFINISHED
from kiosk.circulation.review import ReviewError
from kiosk.gui.staff.entry_view import subject
from kiosk.gui.staff.labels import ACTIONS, entries_count, follow_ups_of, isolated, sentences
from kiosk.gui.staff.prompt import OPTIONAL_NOTE, Ask, note_fault
from kiosk.gui.staff.shift import StaffShift

_MARKED = "Marked {} done."
_TWICE = (
    "Sending could then check out, renew or pay twice. Look in the library system first, and "
    "send only what is not there."
)
_HELD_ON_PURPOSE = (
    OVERRULED_BY_RETRY
    | NOT_SENT_TOGETHER
    | {ReviewReason.REPEATED_ROW, ReviewReason.HANDING_OVER, ReviewReason.CAME_BACK}
)


class ReviewActions:
    def __init__(self, shift: StaffShift, acted: Callable[[], None]) -> None:
        self._shift = shift
        self._review = shift.station.review
        self._acted = acted

    def retry(self, chosen: Sequence[Entry]) -> None:
        entries, staff = [entry for entry in chosen if entry.can_be_retried], self._shift.name
        if not entries:
            return

        def retry(entry: Entry) -> None:
            if not entry.in_doubt and self._review.entry(entry.id).in_doubt:
                raise ReviewError(f"Entry {entry.id} was sent meanwhile. Look at it again.")
            self._review.retry(entry.id, staff)

        warning, left_out = _warning(entries), len(chosen) - len(entries)
        text = sentences(
            warning or "It goes back in the queue, and is sent in its turn.",
            f"Left out, as they are finished or must not be sent again: {left_out}."
            * bool(left_out),
        )
        choices = {
            "Send anyway" if warning else "Send": lambda: self._do("Queued {}.", entries, retry)
        }
        self._ask(entries, Ask("Send {}?", text, choices, risky=bool(warning)))

    def correct(self, entry: Entry) -> None:
        staff = self._shift.name
        barcodes = {
            name: code for name, code in (("Card", entry.card), ("Item", entry.item)) if code
        }

        def correct(*texts: str) -> str | None:
            new = dict(zip(barcodes, map(str.strip, texts), strict=True))
            if not all(map(is_barcode, new.values())):
                return "Type or scan a barcode in each field."
            if new == barcodes:
                return "The barcodes are as they were."
            card, item = new.get("Card"), new.get("Item")
            self._do(
                "Corrected {}.",
                [entry],
                lambda _: self._review.correct(entry.id, staff, card, item),
            )
            return None

        text = "Type or scan the right barcode. The entry is then sent again."
        self._ask(
            [entry], Ask("Correct {}", text, {"Correct": correct}, barcodes, takes_scans=True)
        )

    def resolve(self, chosen: Sequence[Entry]) -> None:
        entries, staff = [entry for entry in chosen if entry.state in UNFINISHED], self._shift.name
        if not entries:
            if chosen and chosen[0].follow_ups:
                self._close_follow_ups(chosen[0])
            return

        def resolve(note: str) -> str | None:
            if fault := note_fault(note):
                return fault
            self._do(_MARKED, entries, lambda entry: self._review.resolve(entry.id, staff, note))
            return None

        text = "The station never sends what is marked done. Your name and note are kept with it."
        self._ask(
            entries, Ask("Mark {} done?", text, {"Mark done": resolve}, {"What was done": ""})
        )

    def _close_follow_ups(self, entry: Entry) -> None:
        tasks, staff = self._shift.station.tasks, self._shift.name

        def close(note: str | None) -> None:
            for task in tasks.open_tasks():
                if task.topic.kind in entry.follow_ups and entry.id in task.entry_ids:
                    tasks.mark_done(replace(task, entry_ids=(entry.id,)), staff, note)

        def choose(note: str) -> str | None:
            if fault := note.strip() and note_fault(note):
                return fault
            self._do(_MARKED, [entry], lambda _: close(note.strip() or None))
            return None

        text = f"This takes it off: {follow_ups_of(entry)}."
        self._ask([entry], Ask("Mark {} done?", text, {"Mark done": choose}, {OPTIONAL_NOTE: ""}))

    def _ask(self, entries: Sequence[Entry], ask: Ask) -> None:
        """Names the entries in the question, and at the `{}` of its heading."""
        which, text = entries_count(len(entries)), ask.text
        if len(entries) == 1:
            entry = entries[0]
            kind = "" if entry.payment else f"{ACTIONS[entry.action]}: "
            which = f"entry {entry.id}"
            text = f"{kind}{isolated(subject(self._shift, entry))}\n{text}"
        self._shift.prompt.ask(replace(ask, heading=ask.heading.format(which), text=text))

    def _do(self, outcome: str, entries: Sequence[Entry], act: Callable[[Entry], object]) -> None:
        def work() -> list[str]:
            refusals = []
            for entry in entries:
                try:
                    act(entry)
                except ReviewError as error:
                    refusals.append(str(error))
            return refusals

        def report(refusals: list[str]) -> None:
            done = len(entries) - len(refusals)
            said = sentences(
                outcome.format(entries_count(done)) if done else "",
                f"Left {entries_count(len(refusals))} unchanged. {refusals[0]}" if refusals else "",
            )
            self._shift.tell(said, "bad" if refusals else "good")
            self._acted()

        self._shift.run(work, report)


def _warning(entries: Sequence[Entry]) -> str:
    def which(count: int) -> str:
        return "it" if len(entries) == 1 else f"{count} of these"

    doubtful = sum(entry.in_doubt for entry in entries)
    held = [
        e.review_reason for e in entries if e.review_reason in _HELD_ON_PURPOSE and not e.in_doubt
    ]
    return sentences(
        f"The library may already have {which(doubtful)}. {_TWICE}" if doubtful else "",
        f"The station held {which(len(held))} back on purpose." if held else "",
        *dict.fromkeys(f"{reason.cause} {reason.advice}" for reason in held if reason),
    )
