"""What a reply says of an item: its state, its new loan, or where it goes after a check-in."""

import re
from dataclasses import replace
from datetime import datetime

from kiosk.circulation.model.records import CheckedIn, Grant, ItemStatus, Route
from kiosk.circulation.model.refusal_text import fold, says_item_was_lost
from kiosk.ncip.reading import ids
from kiosk.ncip.reading.document import Node
from kiosk.ncip.reading.fees import read_charge
from kiosk.ncip.reading.reply import Reply
from kiosk.ncip.reading.statuses import read_loan_status
from kiosk.ncip.reading.titles import read_title
from kiosk.ncip.reading.values import (
    Conventions,
    read_count,
    read_end,
    read_filled,
    read_line,
    read_start,
)

# Dates in these belong to some other loan.
_OTHER_LOANS = ("History", "FiscalTransactionInformation", "CurrentRequester")

_ON_LOAN = re.compile(r"(onloan|checkedout|charged|loaned|issued|renewed|recalled|overdue).*")
_LOST = re.compile(r"lost|missing|claim")
_NOT_FOR_LOAN = re.compile(
    r"notforloan|(in)?libraryuseonly|useonlyincontrolledaccess|reference(only)?|noncirculating"
)
_ON_HOLD_SHELF = re.compile(r"(available|ready|waiting|awaiting)(for)?pickup|(on)?holds?shelf")
_IN_TRANSIT = re.compile(r"(in)?transit.*|pendingtransfer")
_IN_THE_LIBRARY = re.compile(
    r"available(onshelf)?|(on|in)(the)?(shelf|library)|(waitingtobe)?reshel[fv].*|checkedin"
    r"|discharged|(recently)?returned|not(onloan|checkedout|charged)|inprocess|onorder"
)
_FOR_THE_SHELF = re.compile(
    r"available(onshelf)?|(on|in)(the)?shelf|(waitingtobe)?reshel[fv].*|checkedin|(recently)?returned"
)
_NO_HOLD = re.compile(r"\bno (hold|request|transit)s?\b")
_ROUTES = (
    (re.compile(r"transit|transfer|\bship"), Route.TRANSIT),
    (re.compile(r"\bholds?\b|hold ?shelf|reserv|pick.?up"), Route.HOLD),
    (re.compile(r"shel[fv]"), Route.SHELF),
    (re.compile(r"\b(send|route|return) .*\bto\b"), Route.TRANSIT),
)


def read_due(node: Node, conventions: Conventions) -> datetime | None:
    return read_end(node.find("DateDue", skip=_OTHER_LOANS), conventions.zone)


def read_item_status(response: Node, conventions: Conventions) -> ItemStatus:
    borrower = ids.user_id(response.find("CurrentBorrower"))
    due = read_due(response, conventions)
    status = _read_status(response, conventions)
    item = ItemStatus(
        title=read_title(response),
        on_loan=_is_on_loan(status, borrower, due),
        is_lost=bool(_LOST.search(status)),
        is_not_for_loan=_is_not_for_loan(response),
        has_holds=conventions.profile.ask_for_hold_queue
        and bool(read_count(response.find("HoldQueueLength"))),
        route=_route_of(status),
    )
    if item.on_loan is False:
        return item
    loan_status, status_text = read_loan_status(response)
    return replace(
        item,
        loan_status=loan_status,
        status_text=status_text,
        borrower=borrower,
        loaned_at=read_start(response.find("DateCheckedOut", skip=_OTHER_LOANS), conventions.zone),
        due=due,
        renewals=read_count(response.find("RenewalCount", skip=_OTHER_LOANS)),
    )


def _read_status(response: Node, conventions: Conventions) -> str:
    status = fold(response.find("CirculationStatus").value)
    is_damaged = status == "missing" and conventions.profile.missing_means_damaged
    return "inlibrary" if is_damaged else status


def _is_not_for_loan(response: Node) -> bool:
    said = response.find_all("ItemUseRestrictionType", "CirculationStatus", skip=_OTHER_LOANS)
    return any(_NOT_FOR_LOAN.fullmatch(fold(node.value)) for node in said)


def _route_of(status: str) -> Route:
    if _IN_TRANSIT.fullmatch(status):
        return Route.TRANSIT
    return Route.HOLD if _ON_HOLD_SHELF.fullmatch(status) else Route.UNKNOWN


def _is_on_loan(status: str, borrower: str | None, due: datetime | None) -> bool | None:
    if _LOST.search(status):
        # Some systems end the loan of a lost item, and some keep it open.
        return True if borrower or due else None
    if _ON_LOAN.fullmatch(status):
        return True
    if any(place.fullmatch(status) for place in (_IN_THE_LIBRARY, _ON_HOLD_SHELF, _IN_TRANSIT)):
        return None if borrower else False
    return True if borrower or (due and not status) else None


def read_grant(reply: Reply, conventions: Conventions, was_mandated: bool = False) -> Grant:
    return Grant(
        due=read_due(reply.response, conventions),
        title=read_title(reply.response),
        fee=read_charge(reply.response, conventions),
        pending=reply.is_pending,
        is_not_for_loan=was_mandated and _is_not_for_loan(reply.response),
    )


def read_checked_in(response: Node, conventions: Conventions) -> CheckedIn:
    routing = response.find("RoutingInformation")
    destination = routing.child("Destination")
    places = map(read_filled, destination.find_all("LocationNameValue") or [destination])
    status, names_borrower = _read_status(response, conventions), bool(ids.user_aliases(response))
    instructions = read_line(routing.child("RoutingInstructions"))
    return CheckedIn(
        title=read_title(response),
        route=_read_route(routing, status, conventions),
        destination=", ".join(filter(None, places)) or read_filled(destination.find("BinNumber")),
        fee=read_charge(response, conventions),
        was_not_on_loan=conventions.profile.names_borrower and not names_borrower,
        was_lost=bool(_LOST.search(status)) or says_item_was_lost([instructions]),
        names_borrower=names_borrower,
    )


def _read_route(routing: Node, status: str, conventions: Conventions) -> Route:
    instructions = _NO_HOLD.sub("", (read_line(routing.child("RoutingInstructions")) or "").lower())
    route = next((route for words, route in _ROUTES if words.search(instructions)), Route.UNKNOWN)
    if route is Route.TRANSIT or _IN_TRANSIT.fullmatch(status):
        return Route.TRANSIT
    if routing.child("RequestType").value or _ON_HOLD_SHELF.fullmatch(status):
        return Route.HOLD
    # Some systems skip holds and transits, and then call any item available.
    is_plain = conventions.profile.names_routes and _FOR_THE_SHELF.fullmatch(status)
    return Route.SHELF if is_plain and not routing else route
