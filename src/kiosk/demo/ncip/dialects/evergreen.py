"""Evergreen behind NCIPServer, as of 2015."""

from datetime import UTC
from xml.etree.ElementTree import Element

from kiosk.demo.books.policies.evergreen import Evergreen
from kiosk.demo.books.records import Item, Loan, Patron
from kiosk.demo.ncip.call import Call, mail_address
from kiosk.demo.ncip.dialects.dialect import (
    Dialect,
    ErrorResponse,
    error_page,
    problem,
    record_id,
    structured_name,
)
from kiosk.demo.ncip.responder import Reply
from kiosk.demo.ncip.writing import VERSION_2, leaf, node, write_plainly

_FINES_PENALTY = ("Block Checkout", "Block Holds", "Block Renewals")
_CONSORTIUM = "CONS"


def _lookup_user(call: Call) -> Element:
    """No privilege comes back, so a barred, expired or inactive patron looks like any other."""
    patron, asked = _named_patron(call), call.request.texts("UserElementType")
    fields = node("UserOptionalFields")
    if "Name Information" in asked:
        fields.append(structured_name(patron))
    if "User Address Information" in asked and patron.email:
        fields.append(mail_address("Home", patron.email))
    if "Block Or Trap" in asked and rules(call).over_fine_limit(patron):
        fields.extend([call.block(block, _CONSORTIUM) for block in _FINES_PENALTY])
    return call.response(_user_id("Barcode", patron.card), fields if asked else None)


def _check_out(call: Call) -> Element:
    patron, evergreen = _unpenalised_patron(call), rules(call)
    item = _named_item(call)
    if item.reference_only:
        raise _item_error(call, "Item Does Not Circulate", "does not circulate")
    if item.barcode in call.library.loans:
        raise _item_error(call, "Item Already Checked Out", "is already checked out")
    for refused, detail in (
        (patron.inactive, "This account is marked as inactive"),
        (evergreen.expired(patron), "The patron's account has expired"),
        (patron.blocked or not evergreen.may_check_out(patron, item), "Permission Denied"),
    ):
        if refused:
            raise _error(call, "Check Out Failed", detail, "NULL", "NULL")
    return _described(call, item, evergreen.check_out(patron, item), with_due_date=True)


def _renew(call: Call) -> Element | Reply:
    patron, item, evergreen = _unpenalised_patron(call), _named_item(call), rules(call)
    loan = _own_branch_loan(call, item)
    if loan.card != patron.card:
        detail = f"Item with barcode {item.barcode} is not checked out to this user."
        kind = "Item Not Checked Out To This User"
        raise _error(call, kind, detail, "UserIdentifierValue", patron.card)
    if evergreen.out_of_renewals(loan):
        detail = (
            "Renewal cannot proceed because the User has already renewed the Item the maximum"
            " number of times permitted."
        )
        raise _error(call, "Maximum Renewals Exceeded", detail, "ItemIdentifierValue", loan.item)
    if not evergreen.may_renew(loan):
        raise _item_error(call, "Item Not Renewable", "may not be renewed")
    evergreen.renew(loan)
    if "crash-after-renewal" in call.settings:
        return error_page()
    return _described(call, item, loan, with_due_date=True)


def _check_in(call: Call) -> Element | Reply:
    item = _named_item(call)
    loan = _own_branch_loan(call, item)
    rules(call).check_in_without_routing(item)
    if "login-may-delete" in call.settings and item.home_branch is None:
        call.library.delete_item(item.barcode)
        return error_page()
    return _described(call, item, loan, with_due_date=False)


def _unsupported(call: Call) -> Element | Reply:
    service = call.request.service
    if call.request.flaw:
        return error_page()
    if service == "LookupVersion":
        route = (node(name, leaf("AgencyId", "")) for name in ("FromAgencyId", "ToAgencyId"))
        versions = node("LookupVersionResponse", route, leaf("VersionSupported", VERSION_2))
        return Reply(write_plainly(versions))
    detail = f"{service} service is not supported by this implementation."
    refusal = problem("\nUnsupported Service", detail, "NULL", "Not Supported")
    return node(f"{service}Response", refusal)


def rules(call: Call) -> Evergreen:
    return Evergreen(call.library, call.request.now, call.zone, call.settings)


def _error(call: Call, kind: str, detail: str, element: str, value: str) -> ErrorResponse:
    return ErrorResponse(call.response(problem(f"\n{kind}", detail, element, value)))


def _item_error(call: Call, kind: str, predicate: str) -> ErrorResponse:
    barcode = call.request.barcode or ""
    detail = f"Item with barcode {barcode} {predicate}."
    return _error(call, kind, detail, "ItemIdentifierValue", barcode)


def _named_patron(call: Call) -> Patron:
    """The PIN is never read."""
    card = call.request.card
    if not card:
        detail = "Cannot find user barcode in message."
        raise _error(call, "Needed Data Missing", detail, "AuthenticationInputData", "NULL")
    patron = call.library.patrons.get(card)
    if patron is None or patron.card_lost:
        detail = f"User with barcode {card} unknown"
        raise _error(call, "Unknown User", detail, "UserIdentifierValue", card)
    return patron


def _unpenalised_patron(call: Call) -> Patron:
    patron = _named_patron(call)
    if rules(call).over_fine_limit(patron):
        raise _error(call, "User Blocked", "Patron exceeds fine threshold", "NULL", "NULL")
    return patron


def _named_item(call: Call) -> Item:
    if item := call.library.items.get(call.request.barcode or ""):
        return item
    raise _item_error(call, "Unknown Item", "is not known")


def _own_branch_loan(call: Call, item: Item) -> Loan:
    """A copy that another branch owns and checked out reads the same as one on the shelf."""
    loan = call.library.loans.get(item.barcode)
    if loan is None or (loan.branch and item.home_branch):
        raise _item_error(call, "Item Not Checked Out", "is not checked out")
    return loan


def _user_id(kind: str, card: str) -> Element:
    return node("UserId", leaf("UserIdentifierType", kind), leaf("UserIdentifierValue", card))


def _described(call: Call, item: Item, loan: Loan, *, with_due_date: bool) -> Element:
    asked = call.request.texts("ItemElementType")
    description = node(
        "BibliographicDescription",
        leaf("Author", item.author),
        record_id(item.barcode, "SYSNUMBER"),
        leaf("Title", item.title),
    )
    fields = node(
        "ItemOptionalFields", description if "Bibliographic Description" in asked else None
    )
    due = leaf("DateDue", f"{loan.due.astimezone(UTC):%Y-%m-%dT%H:%M:%S}")
    return call.response(
        call.item_id(item.barcode),
        _user_id("Barcode Id", loan.card),
        due if with_due_date else None,
        fields if asked else None,
    )


EVERGREEN = Dialect(
    {
        "CheckInItem": _check_in,
        "CheckOutItem": _check_out,
        "LookupUser": _lookup_user,
        "RenewItem": _renew,
    },
    _unsupported,
    "application/xml; charset=utf-8",
    settings=("crash-after-renewal", "login-may-delete"),
)
