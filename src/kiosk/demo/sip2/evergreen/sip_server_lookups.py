"""SIPServer's status, patron and item replies."""

from kiosk.demo.books.records import Charge, Patron
from kiosk.demo.books.routing import route_of
from kiosk.demo.sip2.call import Call, counts, number_in, patron_flags, yes_no
from kiosk.demo.sip2.evergreen import common
from kiosk.demo.sip2.evergreen.common import rules


def active_patron(call: Call) -> Patron | None:
    patron = call.patron
    return None if patron is None or patron.inactive or patron.card_lost else patron


def status(call: Call) -> str:
    head = f"98YYYYN{yes_no('offline-ok' in call.settings)}600003{call.stamp}"
    if call.request["version"].startswith("1."):
        return f"{head}1.00" + call.fields(AO=call.agency)
    claimed = f"YYYYYYYYYYYNN{yes_no('claim-holds' in call.settings)}YY"
    return f"{head}2.00" + call.fields(AO=call.agency, BX=call.supported(claimed))


def patron_status(call: Call) -> str:
    patron = active_patron(call)
    head = f"24{_flags(call, patron)}001{call.stamp}"
    if patron is None:
        return head + _unknown(call)
    return head + call.fields(
        AO=call.agency,
        AA=patron.card,
        AE=common.full_name(patron),
        BL=True,
        CQ=call.pin_matches(patron),
        BH=call.library.currency,
        BV=common.balance(call, patron),
        AF=_screen_message(call, patron),
    )


def patron_information(call: Call) -> str:
    patron, wanted = active_patron(call), call.request.wanted_list
    head = f"64{_flags(call, patron)}"
    if patron is None:
        return f"{head}001{call.stamp}{counts(0, 0, 0, 0, 0, 0)}{_unknown(call)}"
    return f"{head}000{call.stamp}{common.account_counts(call, patron)}" + call.fields(
        AO=call.agency,
        AA=patron.card,
        AE=common.full_name(patron),
        BH=call.library.currency,
        BV=common.balance(call, patron),
        BE=patron.email,
        AQ=call.agency,
        # The whole list, whatever range was asked for.
        **{tag: entries for tag, entries in _lists(call, patron).items() if tag == wanted},
        BL=True,
        CQ=call.pin_matches(patron),
        PA=common.expiry(call, patron),
        PC="Patrons",
        PI="Filtered",
        XI=number_in(patron.id),
        AF=_screen_message(call, patron),
    )


def end_session(call: Call) -> str:
    return f"36Y{call.stamp}" + call.ids("AO", "AA") + call.fields(AF="Thank you!")


def item_information(call: Call) -> str:
    item, loan = call.item, call.loan
    if item is None:
        return f"18010101{call.stamp}" + call.ids("AB", "AJ")
    route = route_of(call.library, item) if item.ready_at or item.in_transit else None
    return f"{common.item_head(call, item)}{call.stamp}" + call.fields(
        AB=item.barcode,
        AJ=item.title,
        CK=common.BOOK,
        AQ=call.home(item),
        AP=call.home(item),
        BH=call.library.currency,
        BV=call.amount(item.rental_minor),
        BG=call.home(item),
        CF=len(item.holds) or None,
        CT=route.destination if route else None,
        AH=common.due_date(call, loan) if loan else None,
        CS=common.call_number(item),
    )


def _unknown(call: Call) -> str:
    return call.ids("AO", "AA") + call.fields(AE="", BL=False)


def _flags(call: Call, patron: Patron | None) -> str:
    if patron and rules(call).over_fine_limit(patron):
        return patron_flags(0, 1, 2, 3, 10, 11)
    if patron is None or rules(call).blocked(patron):
        return patron_flags(0, 1, 2, 3)
    # Nobody may recall an item.
    return patron_flags(2)


def _screen_message(call: Call, patron: Patron) -> str | None:
    if patron.blocked:
        return "barred"
    return "blocked" if rules(call).blocked(patron) else None


def _lists(call: Call, patron: Patron) -> dict[str, list[str]]:
    return {
        "AS": common.titles(call, (hold.item for hold in patron.holds)),
        "AT": call.overdue(patron),
        "AU": common.loans_overdue_last(call, patron),
        "AV": [_fee_line(call, fee) for fee in patron.unpaid.values()],
        "CD": common.titles(call, (hold.item for hold in patron.holds if not hold.ready_at)),
    }


def _fee_line(call: Call, fee: Charge) -> str:
    if "3m-fee-format" not in call.settings:
        return common.fee_line(call, fee, fee.description)
    item = call.library.items.get(fee.item or "")
    kind = "FINE" if item and fee.kind == "Fine" else "FEE"
    text = item.title if item else fee.description
    return f'{number_in(fee.reference)} ${call.amount(fee.unpaid_minor)} "{kind}" {text}'
