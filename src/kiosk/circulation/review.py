"""What staff can do about entries that wait or need attention."""

from collections.abc import Callable
from dataclasses import replace

from kiosk.circulation.model.entries import UNFINISHED, Entry, State
from kiosk.circulation.model.events import REPLAYABLE_ACTIONS, is_barcode
from kiosk.circulation.model.review_reasons import OVERRULED_BY_RETRY, ReviewReason
from kiosk.circulation.ports.context import Context
from kiosk.circulation.ports.journal import Switch
from kiosk.circulation.ports.staff import StaffLog

MAX_NOTE_LENGTH = 500
_SWITCH_NAMES = {Switch.WORK_OFFLINE: "working offline", Switch.OUT_OF_SERVICE: "out of service"}


class ReviewError(Exception):
    """The act is not possible; the message says why."""


class NoSuchEntryError(ReviewError):
    pass


class Review:
    def __init__(self, context: Context, log: StaffLog) -> None:
        self._context = context
        self._log = log

    def entry(self, entry_id: int) -> Entry:
        entry = self._context.journal.get(entry_id)
        if entry is None:
            raise NoSuchEntryError(f"There is no entry {entry_id}.")
        return entry

    def retry(self, entry_id: int, staff: str) -> Entry:
        """Queues it again. Warn first if `entry.in_doubt`: the library may get it twice."""
        return self._act(entry_id, staff, "retried", lambda e: self._requeued(e, staff, "Retried."))

    def correct(
        self, entry_id: int, staff: str, card: str | None = None, item: str | None = None
    ) -> Entry:
        """Corrects a mistyped barcode, and queues the entry again."""

        def corrected(entry: Entry) -> Entry:
            if entry.in_doubt:
                raise ReviewError("The library may have it as it is. Look there, then resolve it.")
            changes = []
            for name, old, new in (("card", entry.card, card), ("item", entry.item, item)):
                if new is not None and new != old:
                    if old is None or not is_barcode(new):
                        raise ReviewError(f"That cannot be the {name} barcode of this entry.")
                    changes.append(f"Corrected the {name} from {old}.")
            if not changes:
                raise ReviewError("The barcodes are as they were.")
            if card not in {None, entry.card}:
                entry = replace(entry, card=card, patron=None, aliases=frozenset())
            if item not in {None, entry.item}:
                entry = replace(entry, item=item, title=None)
            # Whatever staff overruled was about the other barcode.
            return replace(self._requeued(entry, staff, " ".join(changes)), overruled=frozenset())

        return self._act(entry_id, staff, "corrected", corrected)

    def resolve(self, entry_id: int, staff: str, note: str) -> Entry:
        note = note.strip()
        if not 0 < len(note) <= MAX_NOTE_LENGTH:
            raise ReviewError(f"Say what was done, in 1 to {MAX_NOTE_LENGTH} characters.")
        now = self._context.time.now()
        return self._act(
            entry_id, staff, "resolved", lambda e: e.moved(State.RESOLVED, now, note, by=staff)
        )

    def turn(self, switch: Switch, on: bool, staff: str) -> None:
        with self._context.journal.transaction():
            self._context.switches.turn(switch, on)
            self._log.record(staff, f"turned {_SWITCH_NAMES[switch]} {'on' if on else 'off'}")

    def dismiss_alert(self, key: str, staff: str) -> None:
        self._context.alerts.clear(key)
        self._log.record(staff, f"dismissed the alert {key}")

    def _act(self, entry_id: int, staff: str, verb: str, change: Callable[[Entry], Entry]) -> Entry:
        journal = self._context.journal
        with journal.transaction():
            entry = self.entry(entry_id)
            if entry.state not in UNFINISHED:
                raise ReviewError(f"Entry {entry_id} is already {entry.state}.")
            if self._context.presence.is_working(entry.sender, entry.reference):
                raise ReviewError(f"Entry {entry_id} is being sent. Wait a moment.")
            self._log.record(staff, f"{verb} entry {entry_id}")
            return journal.save(change(entry))

    def _requeued(self, entry: Entry, staff: str, detail: str) -> Entry:
        if entry.applied:
            raise ReviewError("The library already has it. Fix it there, then resolve it.")
        if entry.amount_in_doubt:
            raise ReviewError(
                "Its amount is in doubt. Enter the right one in the library system, and resolve."
            )
        if entry.action not in REPLAYABLE_ACTIONS:
            raise ReviewError("This is only ever sent live. Do it again if need be, and resolve.")
        libraries = self._context.libraries
        library = libraries.of_card(entry.card).identity.key if entry.card else entry.library
        if entry.review_reason is ReviewReason.UNKNOWN_LIBRARY and entry.library not in libraries:
            raise ReviewError(f"Put the library {entry.library} back in the config first.")
        return entry.moved(
            State.QUEUED,
            self._context.time.now(),
            detail,
            by=staff,
            library=library,
            reason=None,
            in_doubt=False,
            acknowledged=False,
            misapplied=False,
            restored=False,
            overruled=entry.overruled | (OVERRULED_BY_RETRY & {entry.review_reason}),
            failed=None,
            failed_tries=0,
        )
