"""What a reply says of an item: its state, its new loan, or where it goes after a check-in."""

from kiosk.circulation.model.money import Money
from kiosk.circulation.model.records import CheckedIn, Grant, ItemStatus, Route
from kiosk.circulation.model.refusal_text import reason_in
from kiosk.circulation.model.refusals import Reason
from kiosk.sip2.reply import Reply
from kiosk.sip2.values import Conventions

_OTHER_STATUS = 1
_CHARGED = (4, 5)
# On order, available, in process, on the hold shelf, to be reshelved, in transit.
_NOT_CHARGED = (2, 3, 6, 8, 9, 10)
_HOLD_HERE = "01"
# A hold elsewhere, an interlibrary loan, and a check-in to the owning branch.
_IN_TRANSIT = ("02", "03", "04")


def is_unknown_item(reply: Reply) -> bool:
    """There is no code for it. Most servers give no title, and FOLIO a message."""
    if reply.count("status") != _OTHER_STATUS:
        return False
    screen_message = " ".join(reply.all("AF"))
    return read_title(reply) is None or reason_in([screen_message]) is Reason.UNKNOWN_ITEM


def read_title(reply: Reply) -> str | None:
    return reply.one("AJ")


def read_item_status(reply: Reply, conventions: Conventions) -> ItemStatus:
    """No server gives a borrower, a loan date or a count of renewals."""
    status, has_due = reply.count("status"), reply.one("AH") is not None
    if status in _NOT_CHARGED:
        # Koha calls a loan "in transit" while a transfer is pending.
        on_loan = None if has_due else False
    else:
        # Recalled, lost, missing and "other" items may be on loan or not.
        on_loan = True if status in _CHARGED or has_due else None
    return ItemStatus(read_title(reply), on_loan, due=conventions.end_of(reply.one("AH")))


def read_fee(reply: Reply, conventions: Conventions) -> Money | None:
    fee = conventions.amount_of(reply)
    return fee if fee and fee.minor > 0 else None


def read_grant(reply: Reply, conventions: Conventions) -> Grant:
    due = conventions.end_of(reply.one("AH"))
    return Grant(due, read_title(reply), read_fee(reply, conventions))


def read_checked_in(reply: Reply, conventions: Conventions, location: str) -> CheckedIn:
    alert_type, destination = reply.one("CV"), reply.one("CT")
    is_elsewhere = destination is not None and destination.casefold() != location.casefold()
    if alert_type == _HOLD_HERE:
        route = Route.HOLD
    elif alert_type in _IN_TRANSIT:
        route = Route.TRANSIT
    elif alert_type or reply.fixed["alert"] != "N" or not conventions.profile.names_routes:
        route = Route.UNKNOWN
    else:
        # Old Koha names another branch and raises no alert.
        route = Route.TRANSIT if is_elsewhere else Route.SHELF
    if route is Route.TRANSIT and alert_type == "04":
        destination = destination or reply.one("AQ")
    return CheckedIn(read_title(reply), route, destination if route is Route.TRANSIT else None)
