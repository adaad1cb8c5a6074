import json
from datetime import UTC, datetime

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.timestamps import Stamp
from kiosk.store.rows import body_of, entry_from


def test_a_review_reason_keeps_its_stored_name():
    now = datetime(2027, 3, 1, tzinfo=UTC)
    entry = Entry(Action.CHECKIN, Stamp(now), item="3001").flagged(now, ReviewReason.NEWER_LOAN)
    stored = json.loads(body_of(entry))
    assert (stored["concern"], "review_reason" in stored) == ("newer_loan", False)
    assert entry_from(body_of(entry)) == entry
