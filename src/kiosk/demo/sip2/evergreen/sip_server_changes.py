"""SIPServer's changes. None reads the PIN, no-block or the cancel flag."""

from kiosk.demo.books.records import Item, Patron
from kiosk.demo.sip2.call import Call, HangUp, alert_type, yes_no
from kiosk.demo.sip2.evergreen import common
from kiosk.demo.sip2.evergreen.common import rules
from kiosk.demo.sip2.evergreen.sip_server_lookups import active_patron

_NOT_ALLOWED = "Patron is not allowed to check out the selected item"


def check_out(call: Call) -> str:
    patron, item, request, evergreen = active_patron(call), call.item, call.request, rules(call)
    if patron is None:
        return _check_out_refused(call, f"Invalid Patron Barcode '{request['AA']}'")
    if evergreen.blocked(patron):
        return _check_out_refused(call, "Patron Blocked")
    if item is None:
        return _check_out_refused(call, _unknown_item(call))
    if reason := _refusal_reason(call, patron, item):
        return _check_out_refused(call, reason)
    loan = call.loan
    if loan is None and item.rental_minor and request["BO"] != "Y":
        return _check_out_refused(call, "Fee required") + call.rental_fee(item)
    head, fee = f"121{yes_no(loan)}NY{call.stamp}", "" if loan else call.rental_fee(item)
    loan = evergreen.renew(loan) if loan else evergreen.check_out(patron, item)
    ids = call.ids("AO", "AA", "AB", "AJ")
    return head + ids + call.fields(AH=common.due_date(call, loan), CK=common.BOOK) + fee


def check_in(call: Call) -> str:
    item, loan = call.item, call.loan
    ids = call.stamp + call.ids("AO", "AB")
    if item is None:
        return f"100NUN{ids}" + call.fields(AF=_unknown_item(call))
    ids += call.fields(AQ=call.home(item), AJ=item.title)
    shelf = call.fields(CK=common.BOOK, CR=common.COLLECTION, CS=common.call_number(item))
    if item.lost:
        return f"100YNY{ids}{shelf}" + call.fields(CV="00")
    route = rules(call).check_in(item, call.request.local_time("return_date", call.zone))
    waiting = route.waiting_patron if route else None
    borrower = call.fields(AA=loan.card if loan else None)
    return f"101YN{yes_no(route)}{ids}{borrower}{shelf}" + call.fields(
        CT=route.destination if route else None,
        CY=waiting.card if waiting else None,
        DA=common.full_name(waiting) if waiting else None,
        CV=alert_type(route),
    )


def renew(call: Call) -> str:
    patron, request, evergreen = active_patron(call), call.request, rules(call)
    loan = patron.loans.get(request["AB"]) if patron else None
    ids = call.stamp + call.ids("AA", "AB", "AJ")
    if loan and evergreen.may_renew(loan):
        due = common.due_date(call, evergreen.renew(loan))
        return f"301YNN{ids}" + call.fields(AH=due, CK=common.BOOK, AO=call.agency)
    reason = None
    if patron and not loan:
        reason = f"Item not checked out to {common.full_name(patron)}"
    return f"300NUN{ids}" + call.fields(AH="", AO=call.agency, AF=reason)


def renew_all(call: Call) -> str:
    head, lists = common.renew_everything(call, active_patron(call))
    return head + call.stamp + call.fields(AO=call.agency) + lists


def fee_paid(call: Call) -> str:
    patron, request = active_patron(call), call.request
    reason: str | None = common.NO_BILL
    if patron and not request["CG"]:
        reason = common.pay(call, patron, list(patron.unpaid.values()))
    elif patron and (bill := call.named_charge(patron)):
        reason = common.pay(call, patron, [bill])
        if reason == common.OVERPAYMENT:
            raise HangUp
    ids = call.ids("AO", "AA") + call.fields(BK=request["BK"] or None)
    return f"38{yes_no(not reason)}{call.stamp}{ids}" + call.fields(AF=reason)


def hold(call: Call) -> str:
    if call.request["mode"] != "-":
        raise HangUp
    if not common.cancel_hold(call, active_patron(call)):
        return f"160N{call.stamp}" + call.ids("AA", "AO") + call.fields(AF="No such hold.")
    ids = call.ids("AA", "AB", "AJ", "AO")
    return f"161Y{call.stamp}{ids}" + call.fields(AF="Hold Cancelled.")


def _refusal_reason(call: Call, patron: Patron, item: Item) -> str | None:
    loan = call.loan
    if loan is None:
        return None if rules(call).may_check_out(patron, item) else _NOT_ALLOWED
    if loan.card != patron.card:
        return "Item checked out to another patron"
    if call.request["renewal_policy"] != "Y":
        return "Renewals not permitted"
    return None if rules(call).may_renew(loan) else _NOT_ALLOWED


def _unknown_item(call: Call) -> str:
    return f"Invalid Item Barcode: '{call.request['AB']}'"


def _check_out_refused(call: Call, reason: str) -> str:
    head = f"120{yes_no(call.own_loan)}UN{call.stamp}" + call.ids("AO", "AA", "AB", "AJ")
    return head + call.fields(AH="", AF=reason, BL=active_patron(call) is not None)
