"""Holds, and the notice that another agency is sending an item home."""

from xml.etree.ElementTree import Element

from kiosk.demo.books.records import Hold, Patron, Shipment
from kiosk.demo.ncip.call import Call
from kiosk.demo.ncip.refusal import Refusal
from kiosk.demo.ncip.request import Request
from kiosk.demo.ncip.writing import leaf

# Version 1 has no PickupLocation, so a place arrives as some part of a shipping address.
_PLACES = (
    "PickupLocation",
    "ShippingInformation//UnstructuredAddressData",
    "ShippingInformation//StructuredAddress/*",
    "ShippingInformation//ElectronicAddressData",
)


def request_item(call: Call) -> Element:
    request = call.request
    patron, item = call.patron(), call.item()
    if item.hold_for(patron.card):
        raise Refusal("Duplicate Request", "ItemId")
    if not request.mandated_at:
        ineligible = "User Ineligible To Request This Item"
        call.check_standing(patron, ineligible)
        if item.reference_only:
            raise Refusal("Item Does Not Circulate", "ItemId")
        if item.barcode in patron.loans:
            raise Refusal(ineligible, "ItemId", "The user has the item on loan")
    pickup = _pickup_place(request, ".")
    hold = call.library.place_hold(patron.card, item.barcode, pickup=pickup, at=request.at)
    return _hold_response(call, hold, call.request_id(hold.id))


def update_request(call: Call) -> Element:
    hold = _named_hold(call, None if call.request.has("RequestId") else call.patron())
    hold.pickup = _pickup_place(call.request, "AddRequestFields") or hold.pickup
    return _hold_response(call, hold)


def cancel_request(call: Call) -> Element:
    patron = call.patron()
    hold = _named_hold(call, patron)
    call.library.cancel_hold(hold.id)
    return call.response(
        call.request_id(hold.id), call.item_id(hold.item), call.user_id_as_sent(patron)
    )


def item_shipped(call: Call) -> Element:
    """A notification cannot be refused, so an unknown item is noted like any other."""
    request = call.request
    barcode, shipped_at = request.barcode or "", request.date("DateShipped") or request.now
    call.library.shipments.append(Shipment(barcode, request.from_agency or "", shipped_at))
    if item := call.library.items.get(barcode):
        item.in_transit = True
    return call.response()


def _named_hold(call: Call, owner: Patron | None) -> Hold:
    hold_id = call.request.text("RequestId/RequestIdentifierValue")
    if hold_id is None:
        candidates = call.item().holds
    else:
        candidates = [hold] if (hold := call.library.holds.get(hold_id)) else []
    for candidate in candidates:
        if owner is None or candidate.card == owner.card:
            return candidate
    raise Refusal("Unknown Request", "RequestId")


def _pickup_place(request: Request, parent: str) -> str | None:
    return next(filter(None, (request.text(f"{parent}/{place}") for place in _PLACES)), None)


def _hold_response(call: Call, hold: Hold, request_id: Element | None = None) -> Element:
    patron = call.library.patrons[hold.card]
    return call.response(
        request_id,
        call.item_id(hold.item),
        call.user_id_as_sent(patron),
        leaf("RequestType", "Hold"),
        leaf("RequestScopeType", "Item"),
        call.item_fields(call.library.items[hold.item]),
        call.user_fields(patron),
    )
