"""Keeps an item's security tag in step with its loan."""

from contextlib import suppress
from dataclasses import replace

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.states import State
from kiosk.circulation.ports.context import Context
from kiosk.circulation.ports.devices import SecurityUnit
from kiosk.circulation.ports.journal import ConflictError
from kiosk.circulation.sending import Sender


class SecurityTags:
    def __init__(self, context: Context, unit: SecurityUnit) -> None:
        self._context = context
        self._unit = unit

    def after_checkin(self, item: str) -> None:
        # The return stands either way, and the unit alerts staff to its own faults.
        self._unit.resensitise(item)

    def after_checkout(self, loan: Entry) -> Entry:
        """With `SECURITY_FAILED`, a refused loan was taken back and any other still stands."""
        if self._unit.desensitise(loan.item or ""):
            return loan
        # Replay may have taken a queued loan meanwhile; it then stands.
        with suppress(ConflictError):
            if loan.state is State.QUEUED or (loan.state is State.DONE and self._undo(loan)):
                now = self._context.time.now()
                taken_back = loan.refused(now, Reason.SECURITY_FAILED, "Undone.")
                return self._context.journal.save(taken_back)
        # Never a check-in in place of an undo: that could hand the item to the next hold.
        self._context.alerts.post(
            f"tag:{loan.id}", f"Entry {loan.id} is on loan, but its security tag was not released."
        )
        return replace(loan, reason=Reason.SECURITY_FAILED)

    def _undo(self, loan: Entry) -> bool:
        if not self._context.libraries[loan.library].abilities.undo:
            return False
        time = self._context.time
        draft = Entry(
            Action.UNDO,
            time.stamp(),
            library=loan.library,
            card=loan.card,
            patron=loan.patron,
            aliases=loan.aliases,
            item=loan.item,
            title=loan.title,
        )
        undo = Sender(self._context).send_live(
            draft, lambda entry, why: entry.refused(time.now(), Reason.OFFLINE, why)
        )
        return undo.state is State.DONE
