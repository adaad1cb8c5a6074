"""Changes that do something other than what was asked."""

from kiosk.demo.ncip.call import Call
from kiosk.demo.ncip.quirks.quirk import Proceed, QuirkGroup, found, name_user, with_text, without
from kiosk.demo.ncip.responder import Reply, refuse
from kiosk.demo.ncip.writing import leaf, node

QUIRKS = quirk = QuirkGroup()
REFUSAL_PAUSE_SECONDS = 4
DEFAULT_FEE_MINOR = 500
_LOAN_SERVICES = ("CheckOutItem", "CheckInItem", "RenewItem")
_PAYMENT = "CreateUserFiscalTransaction"
_NOT_RECOGNISED = ("Unknown User", "User Authentication Failed")


@quirk(*_LOAN_SERVICES, _PAYMENT)
def empty_response(call: Call, proceed: Proceed) -> Reply:
    return Reply(node(f"{call.request.service}Response"))


@quirk(*_LOAN_SERVICES)
def mandate_required(call: Call, proceed: Proceed) -> Reply:
    call.request.needed("MandatedAction")
    if call.request.service == "RenewItem":
        call.request.needed("DesiredDateDue")
    return proceed()


@quirk()
def mandate_ignored(call: Call, proceed: Proceed) -> Reply:
    call.request.drop("MandatedAction")
    return proceed()


@quirk("CheckOutItem", "RenewItem")
def due_date_ignored(call: Call, proceed: Proceed) -> Reply:
    call.request.drop("DesiredDateDue")
    return proceed()


@quirk("CheckOutItem")
def refusal_pause(call: Call, proceed: Proceed) -> Reply:
    reply = proceed()
    if _item_was_refused(reply):
        reply.pause_seconds = REFUSAL_PAUSE_SECONDS
    return reply


@quirk("CheckOutItem")
def check_in_on_refusal(call: Call, proceed: Proceed) -> Reply:
    reply = proceed()
    if _item_was_refused(reply) and (loan := call.library.loans.get(call.request.barcode or "")):
        call.library.take_back(loan.item, at=call.request.now)
    return reply


@quirk("CheckOutItem")
def borrower_revealed(call: Call, proceed: Proceed) -> Reply:
    card = call.library.borrower(call.request.barcode or "")
    return (
        with_text(proceed(), "Problem/ProblemDetail", f"On loan to {card}") if card else proceed()
    )


@quirk("CheckOutItem")
def already_checked_out(call: Call, proceed: Proceed) -> Reply:
    if call.library.borrower(call.request.barcode or ""):
        return refuse(call, "Item Already Checked Out", "NULL", "NULL")
    return proceed()


@quirk("CheckOutItem")
def pseudo_patron(call: Call, proceed: Proceed) -> Reply:
    reply = proceed()
    if reply.problem_type not in _NOT_RECOGNISED:
        return reply
    name = call.request.from_agency or call.library.agency
    if name not in call.library.patrons:
        call.library.add_patron(name)
    name_user(call, name)
    return proceed()


@quirk("CheckOutItem")
def shipping_check_out(call: Call, proceed: Proceed) -> Reply:
    patron, item = call.patron(), call.item()
    item.in_transit = True
    due = leaf(
        "DateDue",
        call.request.date("DesiredDateDue") or call.request.now + call.library.period(item),
    )
    return Reply(call.response(call.item_id(item.barcode), call.user_id_as_sent(patron), due))


@quirk("CheckInItem")
def hollow_check_in(call: Call, proceed: Proceed) -> Reply:
    return Reply(call.response(call.item_id(call.request.barcode or "")))


@quirk("CheckInItem")
def repeated_check_in_succeeds(call: Call, proceed: Proceed) -> Reply:
    reply = proceed()
    return hollow_check_in(call, proceed) if reply.problem_type == "Item Not Checked Out" else reply


@quirk("CheckInItem")
def no_routing(call: Call, proceed: Proceed) -> Reply:
    return without(proceed(), "RoutingInformation", "CirculationStatus", "HoldQueueLength")


@quirk("CheckInItem")
def deleting_check_in(call: Call, proceed: Proceed) -> Reply:
    library = call.library
    returns_before, reply = len(library.returns), proceed()
    if len(library.returns) == returns_before:
        return reply
    returned = library.returns[-1]
    if returned.fine:
        library.waive(returned.loan.card, returned.fine)
    library.delete_item(returned.item)
    return without(reply, "FiscalTransactionInformation")


@quirk(_PAYMENT)
def payment_adds_charge(call: Call, proceed: Proceed) -> Reply:
    call.library.charge(call.patron().card, DEFAULT_FEE_MINOR, "Default patron fee")
    return hollow_payment(call, proceed)


@quirk(_PAYMENT)
def hollow_payment(call: Call, proceed: Proceed) -> Reply:
    reference = call.reference(call.library.new_reference("R"))
    return Reply(call.response(call.user_id_as_sent(call.patron()), reference))


@quirk("RequestItem")
def record_id_required(call: Call, proceed: Proceed) -> Reply:
    call.request.needed(".//BibliographicRecordIdentifier")
    return proceed()


@quirk("RequestItem")
def pickup_ignored(call: Call, proceed: Proceed) -> Reply:
    call.request.drop("PickupLocation")
    call.request.drop("ShippingInformation")
    return proceed()


@quirk("CancelRequestItem")
def cancel_needs_item(call: Call, proceed: Proceed) -> Reply:
    call.request.needed("ItemId/ItemIdentifierValue")
    return proceed()


@quirk("CancelRequestItem")
def cancel_any_hold(call: Call, proceed: Proceed) -> Reply:
    if hold := call.library.holds.get(call.request.text("RequestId/RequestIdentifierValue") or ""):
        sender = call.request.user or ""
        name_user(call, hold.card)
        return with_text(proceed(), "UserId/UserIdentifierValue", sender)
    return proceed()


def _item_was_refused(reply: Reply) -> bool:
    """Unknown and blocked patrons are turned away before the item is touched."""
    return any(place.text == "ItemId" for place in found(reply, "Problem/ProblemElement"))
