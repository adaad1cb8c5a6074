"""Carries out what staff have asked of this station at another. Doing so twice changes nothing."""

import logging

from kiosk.circulation.model.stations import Request, RequestKind
from kiosk.circulation.model.tasks import Topic
from kiosk.circulation.ports.journal import Switch
from kiosk.circulation.review import Review, ReviewError
from kiosk.circulation.tasks import Tasks

log = logging.getLogger(__name__)


def carry_out(request: Request, review: Review, tasks: Tasks) -> None:
    kind, subject, staff = request.kind, request.subject, request.staff
    try:
        match kind:
            case RequestKind.SEND_TASK:
                tasks.send_as_seen(Topic.from_key(subject), request.seen, staff)
            case RequestKind.CLOSE_TASK:
                tasks.close_as_seen(Topic.from_key(subject), request.seen, staff, request.note)
            case RequestKind.SWITCH_ON | RequestKind.SWITCH_OFF:
                review.turn(Switch(subject), kind is RequestKind.SWITCH_ON, staff)
            case RequestKind.DISMISS_ALERT:
                review.dismiss_alert(subject, staff)
    except (ReviewError, ValueError) as error:
        # The task shows again, as its entries have not moved.
        log.warning("a request from another station could not be carried out: %s", error)
