"""Koha's payments and holds."""

import re

from kiosk.demo.sip2.call import Call, HangUp
from kiosk.demo.sip2.koha.common import named_patron, rules

# Perl reads a number as far as it can, so `1,50` is 1.
_LEADING_NUMBER = re.compile(r"[0-9]*(\.[0-9]{0,2})?")


def fee_paid(call: Call) -> str:
    """The currency is not read and the transaction id is not kept, so a repeat pays again."""
    patron, request = named_patron(call), call.request
    if patron is None:
        raise HangUp
    ids = call.stamp + call.ids("AO", "AA") + call.fields(BK=request["BK"] or None)
    number = _LEADING_NUMBER.match(request["BV"])
    minor, charge = call.minor(number[0] if number else ""), call.named_charge(patron)
    if not minor:
        return f"38N{ids}" + call.fields(AF="Amount should be a positive decimal")
    too_much = minor > patron.balance_minor and "disallow-overpayment" in call.settings
    if too_much or (request["CG"] and charge is None):
        return f"38N{ids}"
    call.pay(patron, minor, [charge] if charge else [])
    return f"38Y{ids}"


def hold(call: Call) -> str:
    patron, item, request = named_patron(call), call.item, call.request
    if patron is None or item is None:
        return _refused(call, None)
    existing = item.hold_for(patron.card)
    if request["mode"] == "+":
        if existing or rules(call).blocks(patron):
            return _refused(call, None)
        call.library.place_hold(patron.card, item.barcode, pickup=request["BS"], at=call.now)
        return f"161N{call.stamp}" + _described(call, request["BS"] or None)
    if request["mode"] != "-":
        return _refused(call, "No such outstanding hold.")
    # It finds a hold by its item, which a hold has only once it is trapped.
    if existing is None or not existing.ready_at:
        return _refused(call, "Error with transaction drop_hold: ")
    call.library.cancel_hold(existing.id)
    return f"161Y{call.stamp}" + _described(call, None) + call.fields(AF="Hold Cancelled.")


def _described(call: Call, pickup: str | None) -> str:
    return call.ids("AA") + call.fields(BR=0, BS=pickup) + call.ids("AB", "AJ", "AO")


def _refused(call: Call, reason: str | None) -> str:
    return f"160N{call.stamp}" + call.ids("AA", "AO") + call.fields(AF=reason)
