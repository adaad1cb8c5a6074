"""The mediator's changes. None reads the PIN, no-block or the cancel flag."""

from kiosk.demo.books.records import Item, Loan
from kiosk.demo.sip2.call import Call, HangUp, alert_type, fee_type, number_in, yes_no
from kiosk.demo.sip2.evergreen import common
from kiosk.demo.sip2.evergreen.common import rules
from kiosk.demo.sip2.evergreen.mediator_lookups import stamp

_NOT_ALLOWED = "Patron is not allowed to checkout the selected item"


def check_out(call: Call) -> str:
    patron, item, loan, evergreen = call.patron, call.item, call.loan, rules(call)
    if patron is None or item is None:
        return _unknown(call, "12")
    if loan:
        own = loan.card == patron.card
        if not own or call.request["renewal_policy"] != "Y":
            return _refused(call, f"120{yes_no(own)}NY", item, "This item is already checked out")
        return _renewed(call, "12", item, loan)
    # Any BO counts as consent, even N.
    agreed = not item.rental_minor or call.request["BO"]
    if evergreen.blocked(patron) or not evergreen.may_check_out(patron, item) or not agreed:
        return _refused(call, "120NNY", item, _NOT_ALLOWED)
    return _granted(call, "121NNY", item, evergreen.check_out(patron, item))


def renew(call: Call) -> str:
    patron, item = call.patron, call.item
    if patron is None or item is None:
        return _unknown(call, "30")
    if loan := patron.loans.get(item.barcode):
        return _renewed(call, "30", item, loan)
    return _refused(call, "300NNN", item, _NOT_ALLOWED)


def renew_all(call: Call) -> str:
    head, lists = common.renew_everything(call, call.patron)
    return head + stamp(call) + call.ids("AA", "AO") + lists


def check_in(call: Call) -> str:
    item, loan = call.item, call.loan
    if item is None:
        return f"100NNN{stamp(call)}" + call.ids("AB", "AO") + call.fields(CV="00")
    returned_at = call.request.local_time("return_date", call.zone)
    if returned_at is None or item.lost:
        raise HangUp
    route = rules(call).check_in(item, returned_at)
    waiting = route.waiting_patron if route else None
    return f"101YN{yes_no(route)}{stamp(call)}" + call.fields(
        AA=loan.card if loan else None,
        AB=item.barcode,
        AJ=item.title,
        AO=call.agency,
        AP=call.home(item),
        AQ=call.home(item),
        BG=call.home(item),
        BT=fee_type(item),
        CI=0,
        CK=common.BOOK,
        CR=common.COLLECTION,
        CS=common.call_number(item),
        CT=route.destination if route and waiting else None,
        CV=alert_type(route),
        CY=waiting.card if waiting else None,
        DA=waiting.name if waiting else None,
    )


def fee_paid(call: Call) -> str:
    patron = call.patron
    if patron is None:
        reason: str | None = common.NO_BILL
    elif not call.request["CG"]:
        reason = common.pay(call, patron, list(reversed(patron.unpaid.values())))
    elif bill := call.named_charge(patron):
        reason = common.pay(call, patron, [bill])
    else:
        # What it says of a bill that has been paid off.
        reason = common.OVERPAYMENT
    ids = call.fields(AA=call.request["AA"], AF=reason, AO=call.agency)
    return f"38{yes_no(not reason)}{stamp(call)}{ids}"


def hold(call: Call) -> str:
    request = call.request
    cancelled = request["mode"] == "-" and common.cancel_hold(call, call.patron)
    # In place of the title comes the record's number.
    record = list(call.library.items).index(request["AB"]) + 1 if cancelled else None
    ids = call.ids("AA", "AB") + call.fields(AJ=record, AO=call.agency)
    return f"16{cancelled:d}N{stamp(call)}{ids}"


def _renewed(call: Call, code: str, item: Item, loan: Loan) -> str:
    if rules(call).may_renew(loan):
        return _granted(call, f"{code}1YNN", item, rules(call).renew(loan))
    return _refused(call, f"{code}0YNN", item, _NOT_ALLOWED)


def _granted(call: Call, head: str, item: Item, loan: Loan) -> str:
    ids = call.fields(AA=loan.card, AB=item.barcode, AH=common.due_date(call, loan))
    loan_number = number_in(call.library.new_reference("L"))
    return head + stamp(call) + ids + _described(call, item, loan_number)


def _refused(call: Call, head: str, item: Item, reason: str) -> str:
    ids = call.ids("AA", "AB") + call.fields(AF=reason)
    return head + stamp(call) + ids + _described(call, item, "")


def _unknown(call: Call, code: str) -> str:
    ids = call.ids("AA", "AB") + call.fields(AH="") + call.ids("AJ", "AO")
    return f"{code}0NNN{stamp(call)}{ids}"


def _described(call: Call, item: Item, loan_number: str) -> str:
    return call.fields(
        AJ=item.title,
        AO=call.agency,
        BK=loan_number,
        BT=fee_type(item),
        BV=call.amount(item.rental_minor),
        CI=False,
        CK=common.BOOK,
    )
