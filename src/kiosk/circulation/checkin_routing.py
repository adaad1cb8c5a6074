"""Where a check-in goes in a consortium, and the notice to a partner that owns the item."""

from contextlib import suppress
from datetime import timedelta
from hashlib import blake2b
from queue import Empty, SimpleQueue
from threading import Thread

from kiosk.circulation.current_loan import item_entries, look_up_item, own_loan
from kiosk.circulation.model.answers import Ok, Refused
from kiosk.circulation.model.entries import HOME, Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.ports.context import Context

# Once one library claims the loan, a likelier one has this long to claim it too.
_GRACE_SECONDS = 0.5
_SAME_JOURNEY = timedelta(hours=12)


def libraries_for_checkin(context: Context, item: str, may_ask: bool) -> tuple[str, ...]:
    """The library that holds the item's loan, or if that is not known, all that might."""
    libraries = context.libraries
    if len(libraries) == 1:
        return (HOME,)
    order = libraries.search_order(item)
    loan = own_loan(item_entries(context, item), context.policy.barcodes)
    if loan and (lender := libraries.key_of(loan.checkout)) is not None:
        order = list(dict.fromkeys([lender, *order]))
        if loan.checkout.holds_back_lane:
            return tuple(order)
    asked = [key for key in order if may_ask and libraries[key].online]
    on_loan = _ask_side_by_side(context, item, asked)
    if holder := [key for key in order if on_loan.get(key)]:
        return (holder[0],)
    undecided = tuple(key for key in order if on_loan.get(key) is None)
    return undecided or (libraries.owner_of(item).identity.key,)


def notice_to_owner(context: Context, entry: Entry) -> Entry | None:
    """Due once the libraries have had their say on the check-in of a partner's item."""
    owner = context.libraries.owner_of(entry.item or "")
    if owner.identity.key == HOME or not owner.abilities.report_shipped or not _is_back(entry):
        return None
    for other in context.lane(entry.lane):
        if _is_back(other) and abs(entry.occurred_at - other.occurred_at) < _SAME_JOURNEY:
            return None
    # A check-in that found no loan may be sent again, and the item still travels once.
    reference = f"k{blake2b(entry.reference.encode(), digest_size=10).hexdigest()}"
    if context.journal.by_reference(reference):
        return None
    notice = Entry(Action.SHIP, entry.stamp, reference=reference, item=entry.item)
    return notice.queued(
        context.time.now(), library=owner.identity.key, origin=owner.identity.origin
    )


def _is_back(entry: Entry) -> bool:
    return entry.action is Action.CHECKIN and (entry.applied or entry.reason is Reason.NOT_ON_LOAN)


def _ask_side_by_side(context: Context, item: str, keys: list[str]) -> dict[str, bool | None]:
    """Whether each has the item on loan. A hung library is left behind once another has."""
    answers = SimpleQueue[tuple[str, bool | None]]()

    def ask(key: str) -> None:
        on_loan: bool | None = None
        try:
            match look_up_item(context, context.libraries[key], item):
                case Ok(status):
                    on_loan = status.on_loan
                case Refused(Reason.UNKNOWN_ITEM):
                    on_loan = False
        finally:
            answers.put((key, on_loan))

    for key in keys:
        Thread(target=ask, args=(key,), name="loan search", daemon=True).start()
    known: dict[str, bool | None] = {}
    with suppress(Empty):
        for key in keys:
            while key not in known:
                known.update([answers.get(timeout=_GRACE_SECONDS if any(known.values()) else None)])
            if known[key]:
                break
    return known
