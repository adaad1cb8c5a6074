"""What Evergreen does alike behind both of its SIP2 servers."""

from collections.abc import Iterable

from kiosk.demo.books.policies.evergreen import Evergreen
from kiosk.demo.books.policies.policy import split_name
from kiosk.demo.books.records import Charge, Item, Loan, Patron
from kiosk.demo.sip2.call import Call, circulation_status, counts, fee_type

BOOK = "001"
COLLECTION = "Stacks"
OVERPAYMENT = "Overpayment not allowed"
NO_BILL = "Bill not found"


def rules(call: Call) -> Evergreen:
    return Evergreen(call.library, call.now, call.zone, call.settings)


def due_date(call: Call, loan: Loan) -> str:
    if "sip-due-dates" in call.settings:
        return call.time(loan.due)
    return f"{loan.due.astimezone(call.zone):%Y-%m-%d %H:%M:%S}"


def expiry(call: Call, patron: Patron) -> str:
    return f"{patron.expires.astimezone(call.zone):%Y%m%d}"


def full_name(patron: Patron) -> str:
    """With room for a middle name."""
    return "  ".join(split_name(patron.name))


def call_number(item: Item) -> str:
    return f"T {item.barcode[-4:]}"


def balance(call: Call, patron: Patron) -> str | None:
    """None for a patron with no open transaction."""
    if patron.balance_minor:
        return call.amount(patron.balance_minor)
    return "0.0" if patron.loans else None


def item_head(call: Call, item: Item) -> str:
    state = circulation_status(call.library, item, "09" if item.reshelving else "03")
    return f"18{state}02{fee_type(item)}"


def account_counts(call: Call, patron: Patron) -> str:
    """A hold that is not ready is counted twice."""
    waiting = sum(not hold.ready_at for hold in patron.holds)
    overdue = len(call.overdue(patron))
    return counts(len(patron.holds), overdue, len(patron.loans), len(patron.unpaid), 0, waiting)


def loans_overdue_last(call: Call, patron: Patron) -> list[str]:
    return sorted(patron.loans, key=lambda barcode: patron.loans[barcode].due < call.now)


def titles(call: Call, barcodes: Iterable[str]) -> list[str]:
    return [call.library.items[barcode].title for barcode in barcodes]


def fee_line(call: Call, fee: Charge, note: str) -> str:
    amount = call.amount(fee.unpaid_minor)
    if item := call.library.items.get(fee.item or ""):
        kind = "Rental" if fee.kind == "Rental" else "Overdue materials"
        return f"{amount} {kind} {item.title} / {item.author}"
    return f"{amount} Misc {note}"


def renew_everything(call: Call, patron: Patron | None) -> tuple[str, str]:
    """The reply's fixed fields up to the time, and its two lists."""
    evergreen = rules(call)
    loans = list(patron.loans.values()) if patron else []
    unrenewed = [loan.item for loan in loans if not evergreen.may_renew(loan)]
    renewed = [evergreen.renew(loan).item for loan in loans if loan.item not in unrenewed]
    head = f"66{patron is not None:d}{counts(len(renewed), len(unrenewed))}"
    return head, call.fields(BM=renewed, BN=unrenewed)


def pay(call: Call, patron: Patron, bills: list[Charge]) -> str | None:
    """Gives the reason for a refusal. The transaction id is not checked, so a repeat pays again."""
    minor = call.minor(call.request["BV"])
    if not bills:
        return NO_BILL
    if not minor:
        return "DATABASE_UPDATE_FAILED"
    if minor > sum(bill.unpaid_minor for bill in bills):
        return OVERPAYMENT
    call.pay(patron, minor, bills)
    return None


def cancel_hold(call: Call, patron: Patron | None) -> bool:
    for hold in patron.holds if patron else ():
        if hold.item == call.request["AB"]:
            call.library.cancel_hold(hold.id)
            return True
    return False
