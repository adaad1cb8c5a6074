"""What a reply says of an item: its state, its new loan, or where it goes after a check-in."""

import re

from kiosk.circulation.model.money import Money
from kiosk.circulation.model.records import CheckedIn, Grant, ItemStatus, LoanStatus, Route
from kiosk.circulation.model.refusal_text import fold, reason_in, says_item_was_lost
from kiosk.circulation.model.refusals import Reason
from kiosk.sip2.reply import Reply
from kiosk.sip2.values import Conventions

HELD_FOR_ANOTHER = r"(hold|reserved)foranother"
_OTHER_STATUS = 1
_CHARGED = (4, 5)
# On order, available, in process, on the hold shelf, to be reshelved, in transit.
_NOT_CHARGED = (2, 3, 6, 8, 9, 10)
# Claimed returned, lost and missing.
_LOST = (11, 12, 13)
_LOAN_STATUSES = {
    7: LoanStatus.RECALLED,
    11: LoanStatus.CLAIMED_RETURNED,
    12: LoanStatus.LOST,
    13: LoanStatus.MISSING,
}
_ROUTES = {8: Route.HOLD, 10: Route.TRANSIT}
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
    recalled = LoanStatus.RECALLED if conventions.end_of(reply.one("CJ")) else None
    queue = reply.one("CF") or ""
    return ItemStatus(
        title=read_title(reply),
        on_loan=on_loan,
        due=conventions.end_of(reply.one("AH")),
        is_lost=status in _LOST,
        route=_ROUTES.get(status or _OTHER_STATUS, Route.UNKNOWN),
        loan_status=_LOAN_STATUSES.get(status or _OTHER_STATUS, recalled),
        hold_count=int(queue) if re.fullmatch("[0-9]{1,9}", queue) else None,
        pickup_by=conventions.end_of(reply.one("CM")),
    )


def read_fee(reply: Reply, conventions: Conventions) -> Money | None:
    fee = conventions.amount_of(reply)
    return fee if fee and fee.minor > 0 else None


def read_grant(reply: Reply, conventions: Conventions) -> Grant:
    return Grant(
        due=conventions.end_of(reply.one("AH")),
        title=read_title(reply),
        fee=read_fee(reply, conventions),
        # Koha makes a no-block loan, and still gives its reason for refusing.
        is_not_for_loan=reason_in(reply.all("AF")) is Reason.NOT_FOR_LOAN,
        is_held_for_another=any(re.search(HELD_FOR_ANOTHER, fold(t)) for t in reply.all("AF")),
    )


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
    names_borrower = reply.one("AA") is not None
    return CheckedIn(
        title=read_title(reply),
        route=route,
        destination=destination if route is Route.TRANSIT else None,
        was_not_on_loan=conventions.profile.names_borrower and not names_borrower,
        was_lost=says_item_was_lost(reply.all("AF")),
        names_borrower=names_borrower,
    )
