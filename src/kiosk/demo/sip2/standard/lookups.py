"""The standard server's messages that change nothing."""

from kiosk.demo.books.records import Patron
from kiosk.demo.books.routing import HOLD_SHELF_TIME
from kiosk.demo.sip2.call import Call, circulation_status, counts, fee_type, patron_flags, yes_no
from kiosk.demo.sip2.standard.checks import block_on


def status(call: Call) -> str:
    services = ("CheckInItem", "CheckOutItem", "RenewItem")
    allowed = "".join(yes_no(service not in call.missing) for service in services)
    return f"98Y{allowed}NY100003{call.stamp}2.00" + call.fields(
        AO=call.agency, AM=call.library.name, BX=call.supported("YYYNYYYYYYYNNYYY")
    )


def patron_status(call: Call) -> str:
    return f"24{_flags(call)}001{call.stamp}{_identity(call)}"


def patron_information(call: Call) -> str:
    head, patron, request = f"64{_flags(call)}001{call.stamp}", call.patron, call.request
    if patron is None:
        return head + counts(0, 0, 0, 0, 0, 0) + _identity(call)
    lists = _lists(call, patron)
    head += counts(*map(len, lists.values()))
    page = request.page(lists, request.number("BQ"))
    return head + _identity(call) + call.fields(**page, BE=patron.email)


def end_session(call: Call) -> str:
    return f"36Y{call.stamp}" + call.ids("AO", "AA")


def item_information(call: Call) -> str:
    item, loan = call.item, call.loan
    if item is None:
        return f"18010001{call.stamp}" + call.ids("AB", "AJ") + call.fields(AF="Unknown item")
    state = circulation_status(call.library, item, "01" if item.withdrawn else "03")
    return f"18{state}00{fee_type(item)}{call.stamp}" + call.fields(
        CF=len(item.holds),
        AH=call.time(loan.due) if loan else None,
        CM=call.time(item.ready_at + HOLD_SHELF_TIME) if item.ready_at else None,
        AB=item.barcode,
        AJ=item.title,
        BG=call.home(item),
        BH=call.library.currency if item.rental_minor else None,
        BV=call.amount(item.rental_minor) if item.rental_minor else None,
        AQ=call.home(item),
    )


def _flags(call: Call) -> str:
    patron = call.patron
    if patron and not block_on(call, patron):
        return patron_flags()
    return patron_flags(*range(5 if patron and patron.card_lost else 4))


def _identity(call: Call) -> str:
    patron = call.patron
    if patron is None:
        return call.ids("AO", "AA") + call.fields(AE="", BL=False, AF="Unknown card")
    return call.fields(
        AO=call.agency,
        AA=patron.card,
        AE=patron.name,
        BL=True,
        CQ=call.pin_matches(patron),
        BH=call.library.currency,
        BV=call.amount(patron.balance_minor),
        AF=block_on(call, patron),
    )


def _lists(call: Call, patron: Patron) -> dict[str, list[str]]:
    """In the order of the counts."""
    return {
        "AS": [hold.item for hold in patron.holds if hold.ready_at],
        "AT": call.overdue(patron),
        "AU": list(patron.loans),
        "AV": [
            f'{fee.reference} ${call.amount(fee.unpaid_minor)} "{fee.kind.upper()}"'
            f" {fee.description}"
            for fee in patron.unpaid.values()
        ],
        "BU": [loan.item for loan in patron.loans.values() if loan.recalled],
        "CD": [hold.item for hold in patron.holds if not hold.ready_at],
    }
