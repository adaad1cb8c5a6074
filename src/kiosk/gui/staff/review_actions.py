"""Retry, correct and resolve. Each asks first, about the entries as they were when it asked."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import is_barcode
from kiosk.circulation.model.review_reasons import OVERRULED_BY_RETRY, ReviewReason
from kiosk.circulation.model.states import UNFINISHED
from kiosk.circulation.review import MAX_NOTE_LENGTH, ReviewError
from kiosk.gui.staff.entry_view import subject
from kiosk.gui.staff.labels import ACTIONS, entries_count, isolated, sentences
from kiosk.gui.staff.prompt import Ask
from kiosk.gui.staff.shift import StaffShift

_TWICE = (
    "A retry could then check out, renew or pay twice. Look in the library system first, and "
    "retry only what is not there."
)
_HELD_ON_PURPOSE = OVERRULED_BY_RETRY | {ReviewReason.REPEATED_ROW, ReviewReason.HANDING_OVER}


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
            warning or "What is retried goes back in the queue, to be sent again.",
            f"Left out, as they are finished or must not be sent again: {left_out}."
            * bool(left_out),
        )
        choices = {
            "Retry anyway" if warning else "Retry": lambda: self._do("Retried", entries, retry)
        }
        self._ask(entries, Ask("Retry", text, choices, risky=bool(warning)))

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
                "Corrected", [entry], lambda _: self._review.correct(entry.id, staff, card, item)
            )
            return None

        text = "Type or scan the right barcode. The entry is then sent again."
        self._ask([entry], Ask("Correct", text, {"Correct": correct}, barcodes, takes_scans=True))

    def resolve(self, chosen: Sequence[Entry]) -> None:
        entries, staff = [entry for entry in chosen if entry.state in UNFINISHED], self._shift.name
        if not entries:
            return

        def resolve(note: str) -> str | None:
            if not 0 < len(note.strip()) <= MAX_NOTE_LENGTH:
                return f"Say what was done, in 1 to {MAX_NOTE_LENGTH} characters."
            self._do("Resolved", entries, lambda entry: self._review.resolve(entry.id, staff, note))
            return None

        text = "The station never sends what is resolved. Your name and note are kept with it."
        self._ask(entries, Ask("Resolve", text, {"Resolve": resolve}, {"What was done": ""}))

    def _ask(self, entries: Sequence[Entry], ask: Ask) -> None:
        """Names the entries in the question."""
        which, text = entries_count(len(entries)), ask.text
        if len(entries) == 1:
            entry = entries[0]
            kind = "" if entry.payment else f"{ACTIONS[entry.action]}: "
            which = f"entry {entry.id}"
            text = f"{kind}{isolated(subject(self._shift, entry))}\n{text}"
        self._shift.prompt.ask(replace(ask, heading=f"{ask.heading} {which}", text=text))

    def _do(self, verb: str, entries: Sequence[Entry], act: Callable[[Entry], object]) -> None:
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
                f"{verb} {entries_count(done)}." if done else "",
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
        f"The station held {which(len(held))} back, and a retry overrules that." if held else "",
        *dict.fromkeys(reason.cause for reason in held if reason),
    )
