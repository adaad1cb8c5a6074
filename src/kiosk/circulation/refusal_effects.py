"""What follows from a library's refusal, beyond telling the person who asked."""

from datetime import datetime

from kiosk.circulation.model.answers import Refused
from kiosk.circulation.model.details import HoldRequest, Lending
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import Delivery
from kiosk.circulation.ports.connections import Connection
from kiosk.circulation.ports.context import Context

_ABOUT_THE_CARD = frozenset({Reason.UNKNOWN_PATRON, Reason.PATRON_BLOCKED, Reason.CARD_EXPIRED})
# These are refused before the system looks at the item's loan.
_BEFORE_THE_LOAN = frozenset(
    {Reason.UNKNOWN_PATRON, Reason.PATRON_BLOCKED, Reason.UNKNOWN_ITEM, Reason.UNSUPPORTED}
)
# After these there is no loan to end, or the patron is told to try again.
_HARMLESS_TO_A_RETURN = frozenset({Reason.NOT_ON_LOAN, Reason.UNKNOWN_ITEM, Reason.TRY_LATER})


def live_refusal(connection: Connection, entry: Entry, refusal: Refused, now: datetime) -> Entry:
    reason = refusal.reason
    if reason is Reason.NOT_ON_LOAN and not connection.abilities.believe_not_on_loan:
        if entry.action is Action.CHECKIN:
            return entry.flagged(now, ReviewReason.MAY_BE_ON_LOAN, delivery=Delivery.ABSENT)
        # Or the patron would be told to leave an item that is still on their card.
        reason = Reason.OTHER
    if isinstance(entry.details, Lending | HoldRequest):
        entry = entry.with_details(terms=refusal.terms)
    return entry.refused(now, reason, refusal.detail)


def note_refusal(
    context: Context, connection: Connection, entry: Entry, refusal: Refused, is_live: bool
) -> None:
    reason, can = refusal.reason, connection.abilities
    is_patrons_return = entry.action is Action.CHECKIN and is_live and not entry.staff
    if entry.action is Action.CHECKOUT:
        if can.refusal_ends_loan and reason not in _BEFORE_THE_LOAN:
            _ask_staff_to_look(context, entry, ReviewReason.LOAN_MAY_HAVE_ENDED, refusal)
        if reason in _ABOUT_THE_CARD or (can.vague_refusals and reason is Reason.NOT_ELIGIBLE):
            context.cards.note_refusal(entry.card or "", reason, context.time.now())
    elif entry.action is Action.RENEW and reason in {Reason.UNKNOWN_PATRON, Reason.CARD_EXPIRED}:
        context.cards.note_refusal(entry.card or "", reason, context.time.now())
    elif is_patrons_return and reason not in _HARMLESS_TO_A_RETURN:
        # Whatever the screen says, the item may be left in the bin.
        _ask_staff_to_look(context, entry, ReviewReason.RETURN_REFUSED, refusal)


def _ask_staff_to_look(context: Context, entry: Entry, why: ReviewReason, refusal: Refused) -> None:
    stamp = context.time.stamp()
    request = Entry(Action.INSPECT, stamp, library=entry.library, item=entry.item)
    context.journal.add(request.flagged(stamp.at, why, refusal.detail, delivery=Delivery.APPLIED))
