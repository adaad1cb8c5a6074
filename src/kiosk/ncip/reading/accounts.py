"""A patron's account, from one LookupUser response or from all the pages of one."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

from kiosk.circulation.model.records import Account, Hold, Loan, LoanStatus, PatronId
from kiosk.circulation.model.refusal_text import fold
from kiosk.ncip.reading import ids
from kiosk.ncip.reading.blocks import read_blocks, read_expiry
from kiosk.ncip.reading.document import Node
from kiosk.ncip.reading.fees import read_fees, read_owed, read_references
from kiosk.ncip.reading.items import read_due
from kiosk.ncip.reading.statuses import is_ready, read_hold_status, read_loan_status
from kiosk.ncip.reading.titles import read_title
from kiosk.ncip.reading.values import Conventions, read_count, read_end, read_filled

_PAST = ("History",)
_EMAIL = re.compile(r"(?:mailto:)?([^@\s]+@[^@\s]+)", re.IGNORECASE)
# A count of only the overdue or recalled loans says nothing about the rest.
_PARTIAL_COUNT = re.compile(r"overdue|recall|lost|claim|missing")


def read_account(
    pages: Sequence[Node], patron: PatronId, conventions: Conventions, now: datetime
) -> Account:
    first, profile = pages[0], conventions.profile
    details = [detail for page in pages for detail in page.find_all("AccountDetails")]
    owed = read_owed(first, conventions)
    loans, holds = _whole_list(pages, "LoanedItem"), _whole_list(pages, "RequestedItem")
    return Account(
        patron=patron,
        aliases=frozenset([patron.value, *ids.user_aliases(first)]),
        card=next(iter(ids.user_barcodes(first)), ids.user_id(first)),
        name=read_name(first),
        email=_read_email(first),
        blocked_from=read_blocks(first, conventions, now),
        expires=read_expiry(first, conventions),
        loans=None if loans is None else _read_loans(loans, first, conventions),
        holds=None if holds is None else tuple(read_hold(node, conventions, now) for node in holds),
        fees=read_fees(details, owed, conventions),
        owed=owed,
        references=read_references(details),
        # Where a barcode must be looked up as a visible id, the unique one is something else.
        has_internal_item_ids=profile.loan_list == "ids" or profile.item_lookup == "visible",
    )


def listed(pages: Sequence[Node], kind: str) -> list[Node] | None:
    """The current entries of a kind. With none listed, only a count of zero means none."""
    entries = [
        entry for page in pages for entry in page.find_all(kind, skip=_PAST) if not entry.is_blank
    ]
    return entries if entries or _stated_count(pages[0], kind) == 0 else None


def _whole_list(pages: Sequence[Node], kind: str) -> list[Node] | None:
    """A list that is shorter than its own count cannot show that an item is absent."""
    entries = listed(pages, kind)
    return entries if len(entries or ()) >= (_stated_count(pages[0], kind) or 0) else None


def _stated_count(response: Node, kind: str) -> int | None:
    counts = []
    for node in response.find_all(f"{kind}sCount", skip=_PAST):
        count = read_count(node.child(f"{kind}CountValue") or node)
        is_partial = _PARTIAL_COUNT.search(fold(node.child("CirculationStatus").value))
        if count or (count == 0 and not is_partial):
            counts.append(count)
    return max(counts, default=None)


def _read_loans(nodes: list[Node], response: Node, conventions: Conventions) -> tuple[Loan, ...]:
    """The standard gives a loan no status, but counts an account's loans by theirs."""
    loans = [read_loan(node, conventions) for node in nodes]
    for node in response.find_all("LoanedItemsCount", skip=_PAST):
        count = read_count(node.child("LoanedItemCountValue")) or 0
        status, _ = read_loan_status(node)
        if status and count >= len(loans):
            loans = [replace(loan, status=loan.status or status) for loan in loans]
        # A due date tells for itself which are overdue.
        elif status not in (None, LoanStatus.OVERDUE) and count > sum(
            loan.status is status for loan in loans
        ):
            loans = [replace(loan, may_have_status=loan.status is None) for loan in loans]
    return tuple(loans)


def read_loan(node: Node, conventions: Conventions) -> Loan:
    item = ids.item_id(node)
    status, status_text = read_loan_status(node)
    return Loan(
        item=item or "",
        title=read_title(node),
        due=read_due(node, conventions),
        renewals=read_count(node.find("RenewalCount")),
        renewable=bool(item) and not node.find_all("RenewalNotPermitted"),
        status=status,
        status_text=status_text,
        is_open_ended=bool(node.child("IndeterminateLoanPeriodFlag")),
    )


def read_hold(node: Node, conventions: Conventions, now: datetime | None = None) -> Hold:
    status, status_text = read_hold_status(node, conventions, now)
    return Hold(
        request_id=ids.request_id(node),
        item=ids.item_id(node),
        title=read_title(node),
        ready=is_ready(node),
        queue_position=read_count(node.find("HoldQueuePosition")),
        pickup_location=read_filled(node.find("PickupLocation")),
        pickup_by=read_end(node.find("PickupExpiryDate", "HoldPickupDate"), conventions.zone),
        status=status,
        status_text=status_text,
    )


def read_name(response: Node) -> str | None:
    # Routing names the next patron in the queue, who is somebody else.
    names = response.find("NameInformation", skip=("RoutingInformation",))
    structured = names.find("StructuredPersonalUserName")
    parts = [structured.child(part).text for part in ("GivenName", "Surname")]
    if not any(parts):
        parts = [read_filled(names.find("UnstructuredPersonalUserName", "OrganizationName")) or ""]
    return " ".join(word for part in parts for word in part.split() if word != "NULL") or None


def _read_email(response: Node) -> str | None:
    addresses = (_EMAIL.fullmatch(node.text) for node in response.find_all("ElectronicAddressData"))
    return next((address[1] for address in addresses if address), None)


def read_next_elements(response: Node) -> dict[str, int]:
    """Where each unfinished list goes on, in OCLC's paging extension, by its folded name."""
    return {
        fold(control.child("ElementType").value): start
        for control in response.find_all("SubsequentElementControl")
        if (start := read_count(control.child("NextElement")))
    }
