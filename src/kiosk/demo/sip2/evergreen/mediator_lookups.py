"""The mediator's status, patron and item replies."""

from datetime import UTC

from kiosk.demo.books.records import Patron
from kiosk.demo.books.routing import route_of
from kiosk.demo.sip2.call import Call, counts, number_in, patron_flags
from kiosk.demo.sip2.evergreen import common
from kiosk.demo.sip2.evergreen.common import rules


def stamp(call: Call) -> str:
    """UTC, under the blank zone that means local time."""
    return f"{call.now.astimezone(UTC):%Y%m%d    %H%M%S}"


def status(call: Call) -> str:
    return f"98YYYYNN999999{stamp(call)}2.00" + call.fields(
        AM=call.library.name, AN=call.agency, AO=call.agency, BX=call.supported("YYYNYNYYNYYNNNYN")
    )


def patron_status(call: Call) -> str:
    patron = call.patron
    head = f"24{_flags(call)}000{stamp(call)}"
    if patron is None:
        return head + _unknown(call)
    return head + _name(call, patron) + _standing(call, patron) + call.fields(PI="Filtered")


def patron_information(call: Call) -> str:
    patron, request = call.patron, call.request
    head = f"64{_flags(call)}000{stamp(call)}"
    if patron is None:
        return head + counts(0, 0, 0, 0, 0, 0) + _unknown(call)
    # The last entry of a range is left out.
    last = request.number("BQ")
    page = request.page(_lists(call, patron), last - 1 if last else None)
    expiry, number = common.expiry(call, patron), number_in(patron.id)
    return (
        head
        + common.account_counts(call, patron)
        + _name(call, patron)
        + call.fields(AQ=call.agency, **page, BE=patron.email)
        + _standing(call, patron)
        + call.fields(PA=expiry, PB="", PC="Patrons", PI="Filtered", XI=number)
    )


def end_session(call: Call) -> str:
    return f"36Y{stamp(call)}" + call.ids("AA", "AO")


def item_information(call: Call) -> str:
    item, loan = call.item, call.loan
    if item is None:
        return f"18010101{stamp(call)}" + call.ids("AB", "AJ")
    route = route_of(call.library, item) if item.ready_at or item.in_transit else None
    return f"{common.item_head(call, item)}{stamp(call)}" + call.fields(
        AB=item.barcode,
        AH=common.due_date(call, loan) if loan else None,
        AJ=item.title,
        AP=call.home(item),
        AQ=call.home(item),
        BG=call.home(item),
        BH=call.library.currency,
        BV=call.amount(item.rental_minor),
        CF=len(item.holds),
        CK=common.BOOK,
        CR=common.COLLECTION,
        CS=common.call_number(item),
        CT=route.destination if route else call.home(item),
        CY=item.holds[0].card if item.ready_at else None,
    )


def _unknown(call: Call) -> str:
    card = call.request.fields.get("AA")
    return call.fields(AA=card, AE="", AO=call.agency, BL=False, CQ=False)


def _name(call: Call, patron: Patron) -> str:
    return call.fields(AA=patron.card, AE=common.full_name(patron), AO=call.agency)


def _standing(call: Call, patron: Patron) -> str:
    return call.fields(
        BH=call.library.currency,
        BL=True,
        BV=common.balance(call, patron) or "0",
        CQ=bool(call.pin_matches(patron)),
    )


def _flags(call: Call) -> str:
    patron = call.patron
    if patron is None:
        return patron_flags(0)
    return patron_flags(
        *((0, 1, 2, 3) if rules(call).blocked(patron) else ()),
        *((4,) if patron.card_lost else ()),
        *((10, 11, 13) if rules(call).over_fine_limit(patron) else ()),
    )


def _lists(call: Call, patron: Patron) -> dict[str, list[str]]:
    """Overdue loans and unavailable holds are counted, but never listed."""
    loans = common.loans_overdue_last(call, patron)
    return {
        "AS": common.titles(call, (hold.item for hold in patron.holds)),
        "AU": loans if "barcode-lists" in call.settings else common.titles(call, loans),
        "AV": [common.fee_line(call, fee, "Misc") for fee in reversed(patron.unpaid.values())],
    }
