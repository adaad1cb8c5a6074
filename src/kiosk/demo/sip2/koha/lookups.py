"""Koha's status, patron and item replies."""

from kiosk.demo.books.policies.koha import END_OF_DAY, FINE_LIMIT_MINOR, Block
from kiosk.demo.books.records import Patron
from kiosk.demo.books.routing import HOLD_SHELF_TIME
from kiosk.demo.sip2.call import Call, circulation_status, counts, patron_flags, yes_no
from kiosk.demo.sip2.koha.common import BOOK, due_date, named_patron, rules

PIN_ATTEMPTS = 3
_UNKNOWN_CARD = "Invalid cardnumber"
_WRONG_PIN = " -- Invalid password"


def status(call: Call) -> str:
    offline = yes_no("offline-ok" in call.settings)
    claims = call.fields(AO=call.agency, BX=call.supported("YYYYYYYYYYYNYYYY"))
    return f"98YYYYN{offline}100005{call.stamp}2.00{claims}"


def patron_status(call: Call) -> str:
    patron, card = named_patron(call), call.request["AA"]
    head = f"24{_flags(call, patron)}001{call.stamp}"
    if patron is None:
        return head + call.fields(AE="", AA=card, BL=False, AF=_UNKNOWN_CARD, AO=call.agency)
    counted = bool(call.request["AD"])
    valid = _check_pin(call, patron, counted=counted)
    return head + call.fields(
        AE=patron.name,
        AA=patron.card,
        BL=True,
        CQ=valid,
        BV=_perl_number(call, patron.balance_minor),
        AF=_greeting(call, patron) + (_WRONG_PIN if counted and not valid else ""),
        AO=call.agency,
    )


def patron_information(call: Call) -> str:
    patron, request = named_patron(call), call.request
    head = f"64{_flags(call, patron)}001{call.stamp}"
    if patron is None:
        unknown = call.ids("AO", "AA") + call.fields(AE="", BL=False, AF=_UNKNOWN_CARD)
        return head + counts(0, 0, 0, 0, 0, 0) + unknown
    valid, lists = _check_pin(call, patron, counted=True), _lists(call, patron)
    last = request.number("BQ")
    if last and request.wanted_list == "AU":
        last += 1
    head += counts(*map(len, lists.values()))
    return head + call.fields(
        AO=call.agency,
        AA=patron.card,
        AE=patron.name,
        BL=True,
        CQ=valid,
        BV=_perl_number(call, patron.balance_minor),
        CC=_perl_number(call, FINE_LIMIT_MINOR),
        **request.page(lists, last),
        BE=patron.email,
        PC="PT",
        PI=not rules(call).blocks(patron),
        AF=_greeting(call, patron) + (_WRONG_PIN if valid is False else ""),
    )


def end_session(call: Call) -> str:
    return f"36Y{call.stamp}" + call.ids("AO", "AA") + call.fields(AF="Thank you !")


def item_information(call: Call) -> str:
    item, loan, koha = call.item, call.loan, rules(call)
    if item is None:
        return f"18010101{call.stamp}" + call.ids("AB", "AJ")
    state = circulation_status(call.library, item, "01" if item.damaged else "03")
    collect_by = None
    if item.ready_at:
        collect_by = call.time(koha.at(koha.day(item.ready_at) + HOLD_SHELF_TIME, END_OF_DAY))
    return f"18{state}0201{call.stamp}" + call.fields(
        AF="Item is damaged" if item.damaged else None,
        AB=item.barcode,
        AJ=item.title,
        CK=BOOK,
        AQ=call.home(item),
        BG=call.home(item),
        CF=len(item.holds) or None,
        CM=collect_by,
        AH=due_date(call, loan) if loan else None,
    )


def _check_pin(call: Call, patron: Patron, *, counted: bool) -> bool | None:
    """Once a card is locked, the right PIN looks like a wrong one."""
    pin = call.request.fields.get("AD")
    if pin is None:
        return None
    if not pin and (not patron.pin or "allow-empty-passwords" in call.settings):
        return True
    if patron.failed_pins >= PIN_ATTEMPTS:
        return False
    if counted:
        patron.failed_pins = 0 if pin == patron.pin else patron.failed_pins + 1
    return pin == patron.pin


def _flags(call: Call, patron: Patron | None) -> str:
    if patron is None:
        return patron_flags(0, 1, 2, 3)
    more = {Block.CARD_LOST: (4,), Block.NO_ADDRESS: (4,), Block.FINES: (10, 11)}
    blocks = rules(call).blocks(patron)
    return patron_flags(*(place for each in blocks for place in (0, 1, 2, 3, *more.get(each, ()))))


def _greeting(call: Call, patron: Patron) -> str:
    remarks = {
        Block.RESTRICTED: f" -- {patron.note}" if patron.note else "",
        Block.EXPIRED: "PATRON EXPIRED",
        Block.FINES: " -- Patron blocked by fines",
        Block.CARD_LOST: " -- Borrower's card reported lost.",
        Block.NO_ADDRESS: " -- Borrower has no valid address.",
    }
    text = "Greetings from Koha. " + "".join(remarks[each] for each in rules(call).blocks(patron))
    if balance := patron.balance_minor:
        text += (
            f" -- Patron {'owes' if balance > 0 else 'has credit of'} {call.amount(abs(balance))}"
        )
    return text


def _perl_number(call: Call, minor: int) -> str:
    text = call.amount(max(minor, 0))
    return text.rstrip("0").rstrip(".") if "." in text else text


def _lists(call: Call, patron: Patron) -> dict[str, list[str]]:
    """In the order of the counts."""
    by_due_date = sorted(patron.loans.values(), key=lambda loan: loan.due)
    return {
        "AS": [hold.item for hold in patron.holds if hold.ready_at],
        "AT": call.overdue(patron),
        "AU": [loan.item for loan in by_due_date],
        "AV": [f"{f.description} {call.amount(f.unpaid_minor)}" for f in patron.unpaid.values()],
        "BU": [],
        "CD": [hold.item for hold in patron.holds if not hold.ready_at],
    }
