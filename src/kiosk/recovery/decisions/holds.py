"""A hold is never sent late, so all but its success goes to staff."""

from kiosk.circulation.model.details import HoldRequest
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.recovery.decisions.verdicts import NOT_SHOWN, Done, Verdict, cannot_tell
from kiosk.recovery.evidence import Evidence


def has_arrived(entry: Entry, known: Evidence) -> Verdict:
    if known.account is None or known.account.holds is None:
        return NOT_SHOWN
    asked = entry.details_as(HoldRequest)
    request_id = asked.hold.request_id if asked.hold else None
    same = known.policy.barcodes.same
    listed = [
        hold
        for hold in known.account.holds
        if (hold.request_id == request_id if request_id else same(hold.item, entry.item))
    ]
    if entry.action is Action.CHANGE_HOLD:
        is_shown = any(hold.pickup_location == asked.destination for hold in listed)
    else:
        is_shown = bool(listed) == (entry.action is Action.HOLD)
    return Done() if is_shown else cannot_tell("The library does not show it.")
