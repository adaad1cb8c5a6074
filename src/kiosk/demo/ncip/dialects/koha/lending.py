"""Koha's loans, returns and renewals. No reply has a title, a fee or a route."""

from xml.etree.ElementTree import Element

from kiosk.demo.books.policies.koha import Block, Objection
from kiosk.demo.books.records import Item, Loan, Patron
from kiosk.demo.ncip.call import Call
from kiosk.demo.ncip.dialects.dialect import ErrorResponse
from kiosk.demo.ncip.dialects.koha.common import (
    crash,
    error,
    local_time,
    named_item,
    response,
    rules,
)
from kiosk.demo.ncip.responder import Reply
from kiosk.demo.ncip.writing import COMMENT, leaf, node

_BLOCKS = {
    Block.RESTRICTED: "User restricted",
    Block.EXPIRED: "User expired",
    Block.FINES: "User has debt",
    Block.NO_ADDRESS: "Gone no address",
}
_CANNOT_PROVIDE = "Resource Cannot Be Provided"
_OBJECTIONS = {
    Objection.NOT_FOR_LOAN: "Item Does Not Circulate",
    Objection.WITHDRAWN: _CANNOT_PROVIDE,
    Objection.ON_HOLD: "Check Out Not Allowed - Item Has Outstanding Requests",
    Objection.RESERVED: "Check Out Not Allowed - Item Has Outstanding Requests",
}


def check_out(call: Call) -> Element:
    patron, item, request = _named_patron(call), named_item(call), call.request
    due = request.date("DesiredDateDue")
    if due and due < request.now:
        sent = request.needed("DesiredDateDue")
        raise error(call, "Invalid Date", "Date due is not valid.", "DesiredDateDue", sent)
    _check_loan(call, patron, item)
    loan = rules(call).check_out(patron, item, due=due)
    loan.branch = item.home_branch
    return _granted(call, loan)


def check_in(call: Call) -> Element:
    item = named_item(call)
    if item.withdrawn:
        return response(call)
    rules(call).check_in(item, call.request.now)
    old, new = (
        node(name, leaf("ItemIdentifierValue", item.barcode)) for name in ("UniqueItemId", "ItemId")
    )
    both = call.request.version == 2 and "unique-item-id-only" not in call.settings
    ids = [leaf(COMMENT, "version 1"), old, leaf(COMMENT, "version 2"), new] if both else [old]
    return response(call, ids, node("UserOptionalFields"))


def renew(call: Call) -> Element | Reply:
    """No block on the patron stops it."""
    patron, item, koha = _named_patron(call), named_item(call), rules(call)
    if "renew-item-crashes" in call.settings:
        return crash()
    loan = call.library.loans.get(item.barcode)
    if loan is None:
        raise _item_error(call, "Item Not Checked Out", "There is no record of the check out.")
    objection = koha.objection_to_renewal(loan)
    if objection is Objection.ON_HOLD:
        kind = "Renewal Not Allowed - Item Has Outstanding Requests"
        raise _item_error(call, kind, "Item may not be renewed.")
    if objection or loan.card != patron.card:
        raise _item_error(call, "Item Not Renewable", "Item may not be renewed.")
    return _granted(call, koha.renew(loan))


def _named_patron(call: Call) -> Patron:
    card = call.request.user or ""
    if patron := rules(call).patron(card):
        return patron
    raise error(call, "Unknown User", "User is not known", "UserIdentifierValue", card)


def _check_loan(call: Call, patron: Patron, item: Item) -> None:
    koha, borrower = rules(call), call.library.borrower(item.barcode)
    blocks, objection = koha.blocks(patron), koha.objection_to_loan(patron, item)
    if objection is Objection.DEBT:
        blocks.append(Block.FINES)
    if reason := next((_BLOCKS[block] for block in blocks if block in _BLOCKS), None):
        raise error(call, "User Blocked", reason, "UserIdentifierValue", patron.card)
    if objection:
        raise _item_error(call, _OBJECTIONS[objection], "Check out of Item cannot proceed")
    if borrower not in (None, patron.card):
        raise _item_error(
            call,
            "Check Out Not Allowed - Item Is Already Checked Out",
            "Check out of Item cannot proceed because the item is checked out to the patron with"
            f" cardnumber {borrower}",
        )
    # The item is blamed for a lost card too.
    if borrower or patron.card_lost:
        raise _item_error(call, _CANNOT_PROVIDE, "Check out cannot proceed")


def _item_error(call: Call, kind: str, detail: str) -> ErrorResponse:
    return error(call, kind, detail, "ItemIdentifierValue", call.request.barcode or "")


def _granted(call: Call, loan: Loan) -> Element:
    ids = (
        node(
            f"{kind}Id",
            call.agency(),
            leaf(f"{kind}IdentifierType", "Barcode Id"),
            leaf(f"{kind}IdentifierValue", value),
        )
        for kind, value in (("Item", loan.item), ("User", call.request.user or ""))
    )
    return response(call, ids, leaf("DateDue", local_time(call, loan.due)))
