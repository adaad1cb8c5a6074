"""What staff can do about entries that wait or need attention."""

from collections.abc import Callable
from dataclasses import replace

from kiosk.circulation.balances import note_paid_by_hand
from kiosk.circulation.model.details import Return
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import REPLAYABLE_ACTIONS, Action, is_barcode
from kiosk.circulation.model.review_reasons import BEHIND_A_LOAN, OVERRULED_BY_RETRY, ReviewReason
from kiosk.circulation.model.states import UNFINISHED, State
from kiosk.circulation.ports.context import Context
from kiosk.circulation.ports.journal import Switch
from kiosk.circulation.ports.staff import StaffLog

MAX_NOTE_LENGTH = 500
_SWITCH_NAMES = {Switch.WORK_OFFLINE: "working offline", Switch.OUT_OF_SERVICE: "out of service"}


class ReviewError(Exception):
    """The act is not possible; the message says why."""


class NoSuchEntryError(ReviewError):
    pass


def checked_note(note: str) -> str:
    if not 0 < len(note.strip()) <= MAX_NOTE_LENGTH:
        raise ReviewError(f"Say what was done, in 1 to {MAX_NOTE_LENGTH} characters.")
    return note.strip()


class Review:
    def __init__(self, context: Context, log: StaffLog) -> None:
        self._context = context
        self._journal = context.journal
        self._log = log

    def entry(self, entry_id: int) -> Entry:
        entry = self._journal.get(entry_id)
        if entry is None:
            raise NoSuchEntryError(f"There is no entry {entry_id}.")
        return entry

    def retry(self, entry_id: int, staff: str) -> Entry:
        """Queues it again. Warn first if `entry.in_doubt`: the library may get it twice."""
        return self._act(entry_id, staff, "retried", lambda entry: self._retried(entry, staff))

    def retry_as_seen(self, seen: Entry, staff: str) -> Entry:
        """For a task's entry. One that has changed since it was read is left as it is."""
        return self._unless_changed(seen, lambda: self._retried(seen, staff))

    def correct(
        self, entry_id: int, staff: str, card: str | None = None, item: str | None = None
    ) -> Entry:
        """Corrects a mistyped barcode, and queues the entry again."""

        def corrected(entry: Entry) -> Entry:
            if entry.in_doubt:
                raise ReviewError(
                    "The library may have it as it is. Look there, then mark it done."
                )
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
            # Whatever was seen or overruled was about the other barcode.
            requeued = self._requeued(entry, staff, " ".join(changes))
            return replace(requeued, overruled=frozenset(), before=None)

        return self._act(entry_id, staff, "corrected", corrected)

    def resolve(self, entry_id: int, staff: str, note: str) -> Entry:
        note = checked_note(note)
        return self._act(entry_id, staff, "resolved", lambda e: self._resolved(e, staff, note))

    def resolve_as_seen(self, seen: Entry, staff: str, note: str) -> Entry:
        return self._unless_changed(seen, lambda: self._resolved(seen, staff, note))

    def turn(self, switch: Switch, on: bool, staff: str) -> None:
        with self._journal.transaction():
            self._context.switches.turn(switch, on)
            self._log.record(staff, f"turned {_SWITCH_NAMES[switch]} {'on' if on else 'off'}")

    def dismiss_alert(self, key: str, staff: str) -> None:
        self._context.alerts.clear(key)
        self._log.record(staff, f"dismissed the alert {key}")

    def _act(self, entry_id: int, staff: str, verb: str, change: Callable[[Entry], Entry]) -> Entry:
        with self._journal.transaction():
            entry = self.entry(entry_id)
            if entry.state not in UNFINISHED:
                raise ReviewError(f"Entry {entry_id} is already {entry.state}.")
            if self._context.presence.is_working(entry.sender, entry.reference):
                raise ReviewError(f"Entry {entry_id} is being sent. Wait a moment.")
            self._log.record(staff, f"{verb} entry {entry_id}")
            return self._journal.save(change(entry))

    def _unless_changed(self, seen: Entry, change: Callable[[], Entry]) -> Entry:
        with self._journal.transaction():
            entry = self.entry(seen.id)
            return self._journal.save(change()) if entry.revision == seen.revision else entry

    def _resolved(self, entry: Entry, staff: str, note: str) -> Entry:
        note_paid_by_hand(self._context.cards, entry)
        return entry.moved(State.RESOLVED, self._context.time.now(), note, by=staff)

    def _retried(self, entry: Entry, staff: str) -> Entry:
        requeued = self._requeued(entry, staff, "Sent again.")
        if entry.review_reason in BEHIND_A_LOAN:
            self._end_other_loan(entry, staff)
        return requeued

    def _end_other_loan(self, checkout: Entry, staff: str) -> None:
        """Most systems refuse to lend what is on loan, however a late message insists."""
        keys = [connection.identity.key for connection in self._context.libraries]
        checkin = Entry(
            Action.CHECKIN,
            checkout.stamp,
            Return(other_libraries=tuple(key for key in keys if key != checkout.library) or None),
            position=checkout.position - 1,
            library=checkout.library,
            origin=checkout.origin,
            staff=staff,
            item=checkout.item,
            title=checkout.title,
            before=checkout.before,
            overruled=frozenset({ReviewReason.NEWER_LOAN}),
        )
        detail = f"Ends the loan that keeps entry {checkout.id} back."
        self._journal.add(checkin.queued(self._context.time.now(), detail, staff))

    def _requeued(self, entry: Entry, staff: str, detail: str) -> Entry:
        if entry.applied:
            raise ReviewError("The library already has it. Fix it there, then mark it done.")
        if entry.payment and entry.payment.amount_in_doubt:
            raise ReviewError(
                "Its amount is in doubt. Enter it in the library system, and mark it done."
            )
        if entry.action not in REPLAYABLE_ACTIONS:
            raise ReviewError(
                "This is only ever sent live. Do it again if need be, and mark it done."
            )
        libraries = self._context.libraries
        is_gone = libraries.find(entry.library, entry.origin) is None
        if entry.review_reason is ReviewReason.UNKNOWN_LIBRARY and is_gone:
            raise ReviewError(f"Put the library {entry.library} back in the config first.")
        return entry.queued(
            self._context.time.now(),
            detail,
            staff,
            reason=None,
            overruled=entry.overruled | (OVERRULED_BY_RETRY & {entry.review_reason}),
            failed=None,
            failed_tries=0,
        )
