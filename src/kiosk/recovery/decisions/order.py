"""Whether the library already has something newer from this station, or one of its hub."""

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.recovery.decisions.verdicts import Ask
from kiosk.recovery.evidence import Evidence

_STAFF_HAVE_LOOKED = frozenset(
    {ReviewReason.OVERTAKEN, ReviewReason.ORDER_IN_DOUBT, ReviewReason.RETURNED_SINCE}
)


def overtaken(entry: Entry, known: Evidence) -> Ask | None:
    """An import or a back-date can be, and so can an entry that held nothing back."""
    latest, forgotten = known.past.latest, known.past.forgotten
    if entry.overruled & _STAFF_HAVE_LOOKED:
        return None
    if latest:
        return Ask(ReviewReason.OVERTAKEN, f"See {latest.label}.")
    if forgotten and forgotten.position > entry.position:
        return Ask(ReviewReason.OVERTAKEN)
    return None
