"""Loans, returns, renewals and payments. A MandatedAction overrides policy, but never a fact."""

from xml.etree.ElementTree import Element

from kiosk.demo.books.library import MAX_RENEWALS
from kiosk.demo.books.records import Item, Loan, Patron
from kiosk.demo.books.routing import trapped_for
from kiosk.demo.ncip.call import Call, location
from kiosk.demo.ncip.refusal import Refusal
from kiosk.demo.ncip.writing import leaf, node

_CANNOT_PROVIDE = "Resource Cannot Be Provided"
_CHARGES = ("Assess", "Penalty")
_CREDITS = ("Payment", "Cancel", "Forgive", "Waive", "Write Off")
_INFORMATION = "FiscalTransactionInformation"


def check_out(call: Call) -> Element:
    request = call.request
    patron, item = call.patron(), call.item()
    if not request.mandated_at:
        call.check_standing(patron, "User Ineligible To Check Out This Item")
    if item.barcode in call.library.loans:
        raise Refusal(_CANNOT_PROVIDE, "ItemId", "The item is on loan")
    if not request.mandated_at:
        _check_lending_policy(call, patron, item)
    due = request.date("DesiredDateDue")
    loan = call.library.lend(patron.card, item.barcode, at=request.at, due=due)
    return _granted(
        call, patron, item, loan, call.fee(loan.rental, loan.rental.minor) if loan.rental else None
    )


def undo_check_out(call: Call) -> Element:
    item = call.item()
    named = call.request.has("UserId") or call.request.has("AuthenticationInput")
    patron = call.patron() if named else None
    loan = _open_loan(call, item, patron)
    call.library.undo_loan(item.barcode)
    borrower = call.library.patrons[loan.card]
    return call.response(call.item_id(item.barcode), call.user_id_as_sent(borrower))


def check_in(call: Call) -> Element:
    item = call.item()
    patron = call.library.patrons[_open_loan(call, item).card]
    fine = call.library.take_back(item.barcode, at=call.request.at).fine
    item.lost = False
    return call.response(
        call.item_id(item.barcode),
        call.user_id(patron.id),
        _routing(item),
        call.fee(fine, fine.minor) if fine else None,
        call.item_fields(item),
        call.user_fields(patron),
    )


def renew(call: Call) -> Element:
    request = call.request
    patron, item = call.patron(), call.item()
    loan = _open_loan(call, item, patron)
    if not request.mandated_at:
        call.check_standing(patron, "User Ineligible To Renew This Item")
        if loan.renewals >= MAX_RENEWALS:
            raise Refusal("Maximum Renewals Exceeded", "ItemId")
        if item.holds:
            raise Refusal("Renewal Not Allowed - Item Has Outstanding Requests", "ItemId")
        if item.renewal_pending:
            return call.response(node("Pending"))
    call.library.renew(item.barcode, at=request.at, due=request.date("DesiredDateDue"))
    return _granted(call, patron, item, loan)


def create_fiscal_transaction(call: Call) -> Element:
    request, library, patron = call.request, call.library, call.patron()
    action = request.needed(f"{_INFORMATION}/FiscalActionType")
    minor, currency = request.money(f"{_INFORMATION}/Amount")
    reference = request.text("*/FiscalTransactionReferenceId/FiscalTransactionIdentifierValue")
    if action not in _CHARGES + _CREDITS:
        raise Refusal("Unknown Value From Known Scheme", "FiscalActionType")
    if reference in library.payments:
        raise Refusal("Duplicate Fiscal Transaction", "FiscalTransactionReferenceId")
    if minor <= 0 or currency != library.currency:
        raise Refusal("Invalid Amount", "Amount", f"Expected more than 0 {library.currency}")
    if action in _CHARGES:
        description = request.text(f"{_INFORMATION}/FiscalTransactionDescription") or "Fee"
        stored = library.charge(patron.card, minor, description, at=request.at).reference
    elif minor > patron.balance_minor and not request.mandated_at:
        raise Refusal("Invalid Amount", "Amount", "More than is owed")
    else:
        stored = library.take_payment(
            patron.card,
            minor,
            reference=reference,
            at=request.at,
            method=request.text(f"{_INFORMATION}/PaymentMethodType"),
            towards=request.texts(
                "*/RelatedFiscalTransactionReferenceId/FiscalTransactionIdentifierValue"
            ),
        ).reference
    return call.response(call.user_id_as_sent(patron), call.reference(stored))


def _check_lending_policy(call: Call, patron: Patron, item: Item) -> None:
    request = call.request
    if item.reference_only or item.withdrawn:
        raise Refusal("Item Does Not Circulate", "ItemId")
    if trapped_for(item) not in (None, patron.card):
        raise Refusal("User Ineligible To Check Out This Item", "ItemId", "Held for another user")
    fee = "AcknowledgedFeeAmount"
    agreed_fee = request.money(fee) if request.has(fee) else None
    fee_agreed = not item.rental_minor or agreed_fee == (item.rental_minor, call.library.currency)
    agreed_uses = request.texts("AcknowledgedItemUseRestrictionType")
    if fee_agreed and item.use_restriction in (None, *agreed_uses):
        return
    terms = []
    if item.rental_minor:
        terms.append(call.money("RequiredFeeAmount", item.rental_minor))
    if item.use_restriction:
        terms.append(leaf("RequiredItemUseRestrictionType", item.use_restriction))
    raise Refusal(_CANNOT_PROVIDE, "ItemId", "The terms must be acknowledged", tuple(terms))


def _open_loan(call: Call, item: Item, patron: Patron | None = None) -> Loan:
    loan = call.library.loans.get(item.barcode)
    if loan is None or (patron and loan.card != patron.card):
        raise Refusal("Item Not Checked Out", "ItemId")
    return loan


def _granted(
    call: Call, patron: Patron, item: Item, loan: Loan, fee: Element | None = None
) -> Element:
    return call.response(
        call.item_id(item.barcode),
        call.user_id_as_sent(patron),
        leaf("DateDue", loan.due),
        leaf("RenewalCount", loan.renewals),
        fee,
        call.item_fields(item),
        call.user_fields(patron),
    )


def _routing(item: Item) -> Element | None:
    if item.holds:
        return node(
            "RoutingInformation",
            leaf("RoutingInstructions", "Place on the hold shelf"),
            node("Destination", location("Temporary Location", item.holds[0].pickup)),
            leaf("RequestType", "Hold"),
        )
    if item.home_branch:
        return node(
            "RoutingInformation",
            leaf("RoutingInstructions", f"In transit to {item.home_branch}"),
            node("Destination", location("Permanent Location", item.home_branch)),
        )
    return None
