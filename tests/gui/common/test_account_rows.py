"""From what a library wrote to what a row says."""

from datetime import timedelta

import pytest

from kiosk.circulation.model.records import Hold, Loan, LoanStatus
from kiosk.config.screen import ScreenSettings
from kiosk.gui.common.account_rows import due_line, hold_row, loan_row
from kiosk.gui.common.localization import Locale
from kiosk.ncip.reading.summary import summarize
from kiosk.ncip.reading.titles import read_title
from tests.ncip.reading.test_records import LOANED, account, count, response, tag
from tests.support.ncip_client import CHICAGO, NOW, item
from tests.support.shared import shared_path

AFTERNOON = NOW.astimezone(CHICAGO).replace(hour=14, minute=30, second=0)


@pytest.fixture
def locale():
    english = Locale("en", None, CHICAGO)
    english.now = lambda: AFTERNOON
    return english


@pytest.mark.parametrize(
    ("days", "hour", "minute", "status"),
    [
        (0, 23, 59, "Due today"),
        (0, 0, 0, "Due today"),
        (0, 16, 0, "Due today at 4:00 PM"),
        (0, 9, 15, "Overdue since {day} at 9:15 AM"),
        (1, 9, 15, "Due in 1 day, on {day} at 9:15 AM"),
        (9, 9, 15, "Due {day} at 9:15 AM"),
        (9, 23, 59, "Due {day}"),
    ],
)
def test_a_due_time_is_shown_unless_it_is_the_end_of_a_day(locale, days, hour, minute, status):
    due = AFTERNOON.replace(hour=hour, minute=minute) + timedelta(days=days)
    shown = loan_row(locale, Loan("1", due=due)).status.replace("\u202f", " ")
    assert shown == status.format(day=locale.day(due))
    assert (":" in due_line(locale, due)) == (":" in status)


@pytest.mark.parametrize(
    ("given", "more", "status"),
    [
        ("Available For Pickup", "", "Ready to collect"),
        ("In Process", "", "Number 2 in the queue"),
        ("Not available for pickup", "", "Number 2 in the queue"),
        ("Cannot Fulfill Request", "", "The library cannot supply it"),
        ("Expired", "", "Expired"),
        ("Need to Accept Conditions", "", "Needs your agreement to conditions"),
        ("Requested Via ILL", "", "Ordered from another library"),
        ("IN_TRANSIT", "", "In transit"),
        ("Canceled", "", "Cancelled"),
        ("Frozen", "", "Suspended"),
        ("In Process", tag("Ext", tag("SuspensionEndDate", "2099-01-01")), "Suspended"),
        ("In Process", tag("Ext", tag("SuspensionEndDate", "2011-01-01")), "Number 2 in the queue"),
        (
            "Ready",
            tag("PickupExpiryDate", "2011-01-01"),
            "It was kept for you until January 1, 2011",
        ),
        ("At the {bindery}", "", "Status: At the {bindery}"),
    ],
)
def test_a_hold_reads_as_its_status_means(locale, given, more, status):
    parts = item(), tag("RequestStatusType", given), tag("HoldQueuePosition", "2"), more
    [hold] = account(tag("RequestedItem", *parts)).holds
    assert hold_row(locale, hold, ScreenSettings()).status == status
    assert hold.ready == (given in ("Available For Pickup", "Ready"))


def test_nobody_is_sent_to_collect_a_hold_that_has_ended(locale):
    given = tag("RequestStatusType", "Expired"), tag("PickupLocation", "MAIN")
    [ended] = account(tag("RequestedItem", item(), *given)).holds
    notes = [hold_row(locale, h, ScreenSettings()).note for h in (ended, Hold(pickup_location="A"))]
    assert notes == ["", "Collect at A"]


@pytest.mark.parametrize(
    ("given", "spoken"),
    [
        (tag("CirculationStatus", "On Loan"), "Atlas"),
        (tag("CirculationStatus", "Overdue"), "Atlas. Overdue"),
        (tag("CirculationStatus", "Missing"), "Atlas. Marked as missing. Please ask at the desk."),
        (tag("CirculationStatus", "Billed"), "Atlas. Status: Billed"),
        (tag("DateRecalled", "2026-01-01"), "Atlas. Recalled. The library needs it back."),
        ("<IndeterminateLoanPeriodFlag/>", "Atlas. No due date"),
        (tag("DateDue", "9999-12-31"), "Atlas. No due date"),
    ],
)
def test_a_loan_reads_as_its_status_means(locale, given, spoken):
    [loan] = account(tag("LoanedItem", item(), tag("Title", "Atlas"), given)).loans
    assert loan_row(locale, loan).spoken == spoken


def test_a_count_by_status_marks_the_loans_or_asks_for_a_look_up():
    assert account(count(1, "Lost"), LOANED).loans[0].status is LoanStatus.LOST
    titled = LOANED.replace("</LoanedItem>", tag("Title", "Atlas") + "</LoanedItem>")
    for status, is_needed in (("Lost", True), ("Overdue", False), ("On Loan", False)):
        loans = account(count(1, status), titled, titled).loans
        assert [(loan.status, loan.needs_look_up) for loan in loans] == [(None, is_needed)] * 2


@pytest.mark.parametrize(
    ("title", "holdings", "shown"),
    [
        ("Atlas", "v.5, no. 7", "Atlas (v.5, no. 7)"),
        ("Atlas", "Tome II", "Atlas (Tome II)"),
        ("Atlas, Vol. 2", "vol 2", "Atlas, Vol. 2"),
        ("Atlas", "2 copies", "Atlas"),
    ],
)
def test_free_text_joins_a_title_only_if_it_names_a_volume(title, holdings, shown):
    held = tag("HoldingsInformation", tag("UnstructuredHoldingsData", holdings))
    assert read_title(response(tag("Title", title), held)) == shown


def test_oclcs_enumeration_is_read():
    [path] = shared_path("replies").glob("oclc-circill/*WithCopyVolume*")
    volumes = [hold.get("volume") for hold in summarize(path.read_bytes())["holds"]]
    assert "Volume v5, Issue 7318, Pages 111, Issue date 1997" in volumes
