"""The standard server's loans, returns and renewals. No-block overrides every rule."""

from contextlib import suppress

from kiosk.demo.books.library import MAX_RENEWALS
from kiosk.demo.books.records import Item, Loan, Patron
from kiosk.demo.books.routing import route_item, trapped_for
from kiosk.demo.sip2.call import Call, alert_type, counts, yes_no
from kiosk.demo.sip2.standard.checks import Refused, check_standing, known_item, known_patron


class _FeeNotAgreed(Refused):
    def __init__(self, minor: int) -> None:
        super().__init__("There is a fee for this item")
        self.minor = minor


def check_out(call: Call) -> str:
    try:
        if call.request["BI"] == "Y":
            return _granted(call, "121NUY", _cancel_check_in(call))
        patron, item = known_patron(call), known_item(call)
        if not call.own_loan:
            return _granted(call, "121NUY", _new_loan(call, patron, item), item.rental_minor)
        if call.request["renewal_policy"] != "Y":
            raise Refused("You have this item already")
        return _granted(call, "121YUY", _renew(call, patron, item))
    except Refused as refusal:
        return _refused(call, "12", refusal)


def renew(call: Call) -> str:
    try:
        return _granted(call, "301YUU", _renew(call, known_patron(call), known_item(call)))
    except Refused as refusal:
        return _refused(call, "30", refusal)


def renew_all(call: Call) -> str:
    try:
        patron = known_patron(call)
    except Refused as refusal:
        return f"660{counts(0, 0)}{call.stamp}" + call.fields(AO=call.agency, AF=str(refusal))
    renewed = []
    for barcode in patron.loans:
        with suppress(Refused):
            renewed.append(_renew(call, patron, call.library.items[barcode]).item)
    unrenewed = [barcode for barcode in patron.loans if barcode not in renewed]
    head = f"661{counts(len(renewed), len(unrenewed))}{call.stamp}"
    return head + call.fields(AO=call.agency, BM=renewed, BN=unrenewed)


def check_in(call: Call) -> str:
    library, request, item, loan = call.library, call.request, call.item, call.loan
    where = call.ids("AO", "AB") + call.fields(AQ=call.home(item) if item else "")
    if item is None:
        return f"100NUY{call.stamp}{where}" + call.fields(AF="Unknown item")
    where += call.fields(AJ=item.title)
    if loan is None:
        return f"100YUN{call.stamp}{where}" + call.fields(AF="The item is not checked out")
    if request["BI"] == "Y":
        library.undo_loan(item.barcode)
        return f"101YUN{call.stamp}{where}" + call.fields(AA=loan.card)
    at = request.time("return_date", call.zone) or request.offline_time(call.zone) or call.now
    # A station's clock may run ahead, but nothing comes back in the future.
    library.take_back(item.barcode, at=min(at, call.now))
    item.lost = False
    route = route_item(library, item, call.now)
    waiting = route.waiting_patron if route else None
    return f"101YU{yes_no(route)}{call.stamp}{where}" + call.fields(
        AA=loan.card,
        CV=alert_type(route),
        CT=route.destination if route else None,
        CY=waiting.card if waiting else None,
        DA=waiting.name if waiting else None,
    )


def _new_loan(call: Call, patron: Patron, item: Item) -> Loan:
    request = call.request
    if request.no_block:
        at = request.offline_time(call.zone) or call.now
        due = request.time("due_date", call.zone)
        return call.library.lend(patron.card, item.barcode, at=at, due=due)
    check_standing(call, patron)
    if call.loan:
        raise Refused("The item is on loan to another patron")
    if item.reference_only or item.withdrawn:
        raise Refused("The item is not for loan")
    if trapped_for(item) not in (None, patron.card):
        raise Refused("The item is on hold for another patron")
    if item.rental_minor and request["BO"] != "Y":
        raise _FeeNotAgreed(item.rental_minor)
    return call.library.lend(patron.card, item.barcode, at=call.now)


def _renew(call: Call, patron: Patron, item: Item) -> Loan:
    request, loan = call.request, patron.loans.get(item.barcode)
    if loan is None:
        raise Refused("The item is not checked out to you")
    if request.no_block:
        at = request.offline_time(call.zone) or call.now
        return call.library.renew(item.barcode, at=at, due=request.time("due_date", call.zone))
    check_standing(call, patron)
    if loan.renewals >= MAX_RENEWALS:
        raise Refused("No renewals are left")
    if item.holds:
        raise Refused("The item is on hold for another patron")
    if item.renewal_pending:
        raise Refused("Staff must approve this renewal")
    return call.library.renew(item.barcode, at=call.now)


def _cancel_check_in(call: Call) -> Loan:
    barcode = known_item(call).barcode
    last = next((each for each in reversed(call.library.returns) if each.item == barcode), None)
    if last is None or call.loan or call.request["AA"] not in ("", last.loan.card):
        raise Refused("There is no check-in to cancel")
    return call.library.undo_return(last)


def _granted(call: Call, head: str, loan: Loan, fee_minor: int = 0) -> str:
    ids = call.fields(AO=call.agency, AA=loan.card, AB=loan.item, AJ=call.title)
    return head + call.stamp + ids + call.fields(AH=call.time(loan.due)) + _fee(call, fee_minor)


def _refused(call: Call, code: str, refusal: Refused) -> str:
    ids = call.ids("AO", "AA", "AB", "AJ") + call.fields(AH="")
    fee = _fee(call, refusal.minor if isinstance(refusal, _FeeNotAgreed) else 0)
    return f"{code}0{yes_no(call.own_loan)}UN{call.stamp}{ids}{fee}" + call.fields(AF=str(refusal))


def _fee(call: Call, minor: int) -> str:
    return call.fields(BT="06", BH=call.library.currency, BV=call.amount(minor)) if minor else ""
