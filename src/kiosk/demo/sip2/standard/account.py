"""The standard server's payments and holds."""

from kiosk.demo.books.records import Hold, Item, Patron
from kiosk.demo.sip2.call import Call, yes_no
from kiosk.demo.sip2.standard.checks import Refused, check_standing, known_item, known_patron


def fee_paid(call: Call) -> str:
    ids = call.ids("AO", "AA")
    try:
        reference = _pay(call, known_patron(call))
    except Refused as refusal:
        reason = call.fields(BK=call.request["BK"] or None, AF=str(refusal))
        return f"38N{call.stamp}{ids}{reason}"
    return f"38Y{call.stamp}{ids}" + call.fields(BK=reference)


def hold(call: Call) -> str:
    ids = call.ids("AO", "AA", "AB", "AJ")
    try:
        patron, item = known_patron(call), known_item(call)
        changed = _change_hold(call, patron, item)
    except Refused as refusal:
        return f"160N{call.stamp}{ids}" + call.fields(AF=str(refusal))
    place = item.holds.index(changed) + 1 if changed in item.holds else None
    available = call.loan is None and not item.in_transit and item.holds in ([], [changed])
    return f"161{yes_no(available)}{call.stamp}{ids}" + call.fields(BR=place, BS=changed.pickup)


def _pay(call: Call, patron: Patron) -> str:
    request, library = call.request, call.library
    minor, charge = call.minor(request["BV"]), call.named_charge(patron)
    if request["BK"] in library.payments:
        raise Refused("This payment was made already")
    if not minor or request["currency"] != library.currency:
        raise Refused(f"Expected more than 0 {library.currency}")
    if request["CG"] and charge is None:
        raise Refused("Unknown fee")
    if minor > (charge.unpaid_minor if charge else patron.balance_minor):
        raise Refused("More than is owed")
    return call.pay(patron, minor, [charge] if charge else [], request["BK"])


def _change_hold(call: Call, patron: Patron, item: Item) -> Hold:
    mode, pickup = call.request["mode"], call.request["BS"]
    existing = item.hold_for(patron.card)
    if mode == "+":
        check_standing(call, patron)
        if existing or item.barcode in patron.loans:
            raise Refused("You have this item on hold or on loan already")
        if item.reference_only or item.withdrawn:
            raise Refused("The item is not for loan")
        return call.library.place_hold(patron.card, item.barcode, pickup=pickup, at=call.now)
    if existing is None or mode not in ("-", "*"):
        raise Refused("No such hold")
    if mode == "-":
        call.library.cancel_hold(existing.id)
    else:
        existing.pickup = pickup or existing.pickup
    return existing
