"""The services that change nothing."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from kiosk.demo.books.records import Hold, Patron
from kiosk.demo.books.routing import HOLD_SHELF_TIME
from kiosk.demo.ncip.call import Call, circulation_status, enumeration, loan_date
from kiosk.demo.ncip.refusal import Refusal
from kiosk.demo.ncip.writing import VERSION_1, VERSION_2, leaf, node

PAYMENTS_LISTED = 50


def lookup_version(call: Call) -> Element:
    return call.response(leaf("VersionSupported", each) for each in (VERSION_1, VERSION_2))


def authenticate_user(call: Call) -> Element:
    return call.response(call.user_id(call.patron().id))


def lookup_user(call: Call) -> Element:
    patron, asked = call.patron(), call.request.has
    return call.response(
        call.user_id(patron.id),
        _fiscal_account(call, patron) if asked("UserFiscalAccountDesired") else None,
        _loans(call, patron) if asked("LoanedItemsDesired") else None,
        _holds(call, patron) if asked("RequestedItemsDesired") else None,
        call.user_fields(patron),
    )


def lookup_item(call: Call) -> Element:
    item, patrons = call.item(), call.library.patrons
    people = []
    card = call.library.borrower(item.barcode)
    if card and call.request.has("CurrentBorrowerDesired"):
        people.append(node("CurrentBorrower", call.user_id(patrons[card].id)))
    if call.request.has("CurrentRequestersDesired"):
        people += [node("CurrentRequester", call.user_id(patrons[h.card].id)) for h in item.holds]
    return call.response(
        call.item_id(item.barcode),
        node("ItemTransaction", people) if people else None,
        call.item_fields(item),
    )


def lookup_agency(call: Call) -> Element:
    if call.request.needed("AgencyId") != call.library.agency:
        raise Refusal("Unknown Agency", "AgencyId")
    asked = call.request.texts("AgencyElementType")
    name = node(
        "OrganizationNameInformation",
        leaf("OrganizationNameType", "Official Name"),
        leaf("OrganizationName", call.library.name),
    )
    street = node(
        "StructuredAddress", leaf("Street", "1 Example Street"), leaf("Locality", "Demoville")
    )
    address = node(
        "AgencyAddressInformation",
        leaf("AgencyAddressRoleType", "Official"),
        node("PhysicalAddress", street, leaf("PhysicalAddressType", "Street Address")),
    )
    prompts = (_prompt("Library card number", "Barcode Id"), _prompt("PIN", "PIN", secret=True))
    return call.response(
        call.agency(),
        name if "Organization Name Information" in asked else None,
        address if "Agency Address Information" in asked else None,
        prompts if "Authentication Prompt" in asked else None,
    )


def _prompt(label: str, input_type: str, *, secret: bool = False) -> Element:
    return node(
        "AuthenticationPrompt",
        node(
            "PromptOutput",
            leaf("AuthenticationPromptData", label),
            leaf("AuthenticationPromptType", "text/plain"),
        ),
        node(
            "PromptInput",
            leaf("AuthenticationInputType", input_type),
            leaf("AuthenticationDataFormatType", "text/plain"),
            node("SensitiveDataFlag") if secret else None,
        ),
    )


def _fiscal_account(call: Call, patron: Patron) -> Element:
    """Lists what is still owed of each charge, then the latest payments."""
    entries = [(each.at, call.fee(each, each.unpaid_minor)) for each in patron.unpaid.values()]
    entries += [
        (each.at, call.transaction("Payment", each.reference, "Fine", each.minor))
        for each in patron.payments[-PAYMENTS_LISTED:]
    ]
    return node(
        "UserFiscalAccount",
        call.money("AccountBalance", patron.balance_minor),
        [node("AccountDetails", leaf("AccrualDate", at), entry) for at, entry in entries],
    )


def _loans(call: Call, patron: Patron) -> Iterator[Element]:
    count = leaf("LoanedItemCountValue", len(patron.loans))
    yield node("LoanedItemsCount", leaf("CirculationStatus", "On Loan"), count)
    for loan in patron.loans.values():
        item, more = call.library.items[loan.item], loan_date(loan.lent_at)
        if (status := circulation_status(item, loan)) != "On Loan":
            more.append(leaf("CirculationStatus", status))
        if item.volume:
            more.append(enumeration(item.volume))
        yield node(
            "LoanedItem",
            call.item_id(loan.item),
            leaf("ReminderLevel", 1),
            leaf("DateDue", loan.due),
            call.money("Amount", 0),
            leaf("Title", item.title),
            more,
        )


def _holds(call: Call, patron: Patron) -> Iterator[Element]:
    count = leaf("RequestedItemCountValue", len(patron.holds))
    yield node("RequestedItemsCount", leaf("RequestType", "Hold"), count)
    yield from (_hold(call, hold) for hold in patron.holds)


def _hold(call: Call, hold: Hold) -> Element:
    item, ready_at = call.library.items[hold.item], hold.ready_at
    usual = "Available For Pickup" if ready_at else "In Process"
    return node(
        "RequestedItem",
        call.request_id(hold.id),
        call.item_id(hold.item),
        leaf("RequestType", "Hold"),
        leaf("RequestStatusType", hold.status or usual),
        leaf("DatePlaced", hold.placed_at),
        leaf("PickupDate", ready_at) if ready_at else None,
        leaf("PickupLocation", hold.pickup),
        leaf("PickupExpiryDate", ready_at + HOLD_SHELF_TIME) if ready_at else None,
        None if ready_at else leaf("HoldQueuePosition", item.holds.index(hold) + 1),
        leaf("Title", item.title),
    )
