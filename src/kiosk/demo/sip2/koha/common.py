"""What several of Koha's replies need."""

from kiosk.demo.books.policies.koha import Koha
from kiosk.demo.books.records import Loan, Patron
from kiosk.demo.sip2.call import Call

BOOK = "001"


def rules(call: Call) -> Koha:
    return Koha(call.library, call.now, call.zone, call.settings)


def named_patron(call: Call) -> Patron | None:
    return rules(call).patron(call.request["AA"])


def due_date(call: Call, loan: Loan) -> str:
    if "format-due-date" in call.settings:
        return f"{loan.due.astimezone(call.zone):%m/%d/%Y}"
    return call.time(loan.due)
