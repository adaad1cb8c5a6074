"""Koha's loans, returns and renewals. None of them checks the PIN or reads the cancel flag."""

from kiosk.demo.books.policies.koha import Block, Objection
from kiosk.demo.books.records import Patron
from kiosk.demo.sip2.call import Call, alert_type, counts, yes_no
from kiosk.demo.sip2.koha.common import BOOK, due_date, named_patron, rules

_LOAN_OBJECTIONS = {
    Objection.NOT_FOR_LOAN: "Issue failed : NOT_FOR_LOAN",
    Objection.WITHDRAWN: "Issue failed : WTHDRAWN",
    Objection.DEBT: "Outstanding Fines block issue",
    Objection.ON_HOLD: "Item is on hold for another patron.",
    Objection.RESERVED: "Item is reserved for another patron upon return.",
    Objection.NO_MORE_RENEWALS: "Issue failed : NO_MORE_RENEWALS",
}
_RENEWAL_OBJECTIONS = {
    Objection.ON_HOLD: "Item unavailable due to outstanding holds",
    Objection.NO_MORE_RENEWALS: "Item has reached maximum renewals",
}
_RENEWING = "Item already checked out to you: renewing item."
# Koha prints its server object after each of renew-all's two lists.
_STRAY_TEXT = "C4::SIP::SIPServer=HASH(0x550000000000)"


def check_out(call: Call) -> str:
    patron, item, request, koha = named_patron(call), call.item, call.request, rules(call)
    reason = _firm_refusal(call, patron)
    if reason or patron is None or item is None:
        return _check_out_refused(call, reason or "Invalid Item")
    loan = call.loan
    objection = koha.objection_to_loan(patron, item) or (loan and koha.objection_to_renewal(loan))
    reason = _LOAN_OBJECTIONS[objection] if objection else None
    # The date that should be the due date is taken as the loan's start, and forces the loan.
    forced_start = request.local_time("due_date", call.zone) if request.no_block else None
    if not forced_start and reason:
        return _check_out_refused(call, reason)
    if not forced_start and item.rental_minor and request["BO"] != "Y":
        return _check_out_refused(call, None) + call.rental_fee(item)
    head = f"121{yes_no(loan)}NY{call.stamp}"
    message = reason or (_RENEWING if loan else None)
    loan = koha.renew(loan) if loan else koha.check_out(patron, item, at=forced_start)
    granted = call.fields(AH="" if forced_start else due_date(call, loan), AF=message, CK=BOOK)
    return head + call.ids("AO", "AA", "AB", "AJ") + granted + call.rental_fee(item)


def check_in(call: Call) -> str:
    item, loan = call.item, call.loan
    if item is None:
        unknown = call.ids("AO", "AB") + call.fields(AQ="", CV="99", AF="Invalid Item")
        return f"100NUY{call.stamp}{unknown}"
    named = call.fields(AO=call.agency, AB=item.barcode, AQ=call.home(item), AJ=item.title)
    shelf = call.fields(CK=BOOK, CS=f"FIC {item.barcode[-4:]}")
    if item.withdrawn:
        refusal = call.fields(CV="99", AF="Item withdrawn, return not allowed")
        return f"100YNY{call.stamp}{named}{shelf}{refusal}"
    at = call.request.local_time("return_date", call.zone) or call.now
    route = rules(call).check_in(item, at)
    waiting = route.waiting_patron if route else None
    ok = loan is not None or "checked-in-ok" in call.settings
    head = f"10{ok:d}YN{yes_no(route or not ok)}{call.stamp}"
    borrower = call.fields(AA=loan.card if loan else None)
    return f"{head}{named}{borrower}{shelf}" + call.fields(
        CY=waiting.card if waiting else None,
        CT=route.destination if route else None,
        DA=_name_and_mail(waiting) if waiting else None,
        CV=alert_type(route),
        AF=None if ok else "Item not checked out",
    )


def renew(call: Call) -> str:
    patron, koha = named_patron(call), rules(call)
    if patron is None:
        return _renewal_refused(call, "Invalid patron barcode.")
    if koha.blocks(patron):
        return _renewal_refused(call, "Renewals not allowed.")
    loan = patron.loans.get(call.request["AB"])
    if loan is None:
        return _renewal_refused(call, f"Item not checked out to {patron.name}")
    if objection := koha.objection_to_renewal(loan):
        return _renewal_refused(call, _RENEWAL_OBJECTIONS[objection], call.title)
    due = due_date(call, koha.renew(loan))
    ids = call.fields(AA=patron.card) + call.ids("AB", "AJ")
    return f"301YNN{call.stamp}{ids}" + call.fields(AH=due, CK=BOOK, AO=call.agency)


def renew_all(call: Call) -> str:
    patron, koha = named_patron(call), rules(call)
    ok = patron is not None and not koha.blocks(patron)
    loans = list(patron.loans.values()) if patron and ok else []
    unrenewed = [loan.item for loan in loans if koha.objection_to_renewal(loan)]
    renewed = [koha.renew(loan).item for loan in loans if loan.item not in unrenewed]
    head = f"66{ok:d}{counts(len(renewed), len(unrenewed))}{call.stamp}"
    lists = (call.fields(AO=call.agency, BM=renewed), call.fields(BN=unrenewed))
    return head + "".join(each + _STRAY_TEXT for each in lists)


def _firm_refusal(call: Call, patron: Patron | None) -> str | None:
    """The refusals that no-block does not override."""
    if patron is None:
        return "Invalid Patron"
    if blocks := rules(call).blocks(patron):
        reasons = {
            Block.RESTRICTED: "Patron debarred",
            Block.EXPIRED: f"Patron expired on {patron.expires.astimezone(call.zone):%m/%d/%Y}",
            Block.FINES: "Patron has fines",
        }
        return reasons.get(blocks[0], "Patron blocked")
    if call.loan and call.loan.card != patron.card:
        return "Item checked out to another patron"
    return None


def _check_out_refused(call: Call, reason: str | None) -> str:
    head = f"120NUN{call.stamp}" + call.ids("AO", "AA", "AB", "AJ")
    return head + call.fields(AH="", AF=reason, BL=named_patron(call) is not None)


def _renewal_refused(call: Call, reason: str, title: str = "") -> str:
    head = f"300NUN{call.stamp}" + call.ids("AA", "AB")
    return head + call.fields(AJ=title, AH="", AO=call.agency, AF=reason)


def _name_and_mail(patron: Patron) -> str:
    return f"{patron.name} ({patron.email})" if patron.email else patron.name
