from kiosk.circulation.model.records import HoldStatus, LoanStatus
from tests.support.ncip_client import CARD
from tests.support.sip2_replies import patron


def test_loans_listed_by_title_are_marked_from_the_overdue_and_recall_lists(answering):
    pages = ("AUOne|AUOne|AUTwo|", "ATOne|", "BUTwo|")
    library = answering(*(patron(f"BLY|{page}", loans=3, overdue=1, recalls=1) for page in pages))
    statuses = [loan.status for loan in library.find_patron(CARD).value.loans]
    assert statuses == [LoanStatus.OVERDUE, None, LoanStatus.RECALLED]


def test_holds_of_which_only_some_are_ready_may_each_be(answering):
    first, listed = (patron(page, holds=2, unavailable=1) for page in ("BLY|", "BLY|ASOne|ASTwo|"))
    holds = answering(first, listed, first, profile="evergreen-sip2").find_patron(CARD).value.holds
    assert [(hold.ready, hold.status) for hold in holds] == [(False, HoldStatus.MAY_BE_READY)] * 2


def test_a_patron_whose_fines_are_too_high_does_not_owe_nothing(answering):
    assert answering(patron(flags=" " * 10 + "Y")).find_patron(CARD).value.owed is None
