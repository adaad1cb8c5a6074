from datetime import datetime, timedelta

import pytest

from kiosk.demo.books import catalogue as c
from tests.support.demo_messages import Messages, post

ROBIN, SAM = c.REGULAR.card, c.NEWCOMER.card
BOOK = c.PLAIN_ITEMS[0].barcode


def test_sign_in_gives_the_whole_account_under_an_id_that_is_not_the_card(ask, write):
    answer = ask(write.sign_in(ROBIN, c.PIN))
    assert answer.one("UserIdentifierValue") == "P0001"
    assert answer.one("UnstructuredPersonalUserName") == "Robin Demo"
    assert answer.one("ElectronicAddressData") == "robin@example.org"
    assert answer.one("LoanedItemCountValue") == "4"
    assert len(answer.all("LoanedItem")) == 4
    assert answer.all("RequestStatusType") == ["Available For Pickup", "In Process"]
    assert answer.all("MonetaryValue")[:3] == ["350", "250", "100"]


def test_an_empty_account_says_zero_rather_than_nothing(ask, write):
    answer = ask(write.lookup_user(SAM))
    counts = ("LoanedItemCountValue", "RequestedItemCountValue", "MonetaryValue")
    assert [answer.one(name) for name in counts] == ["0", "0", "0"]


def test_blocks_expiry_and_long_lists_are_reported(ask, write, now):
    assert "Block Check Out" in ask(write.lookup_user(c.BLOCKED.card)).all("BlockOrTrapType")
    assert datetime.fromisoformat(ask(write.lookup_user(c.EXPIRED.card)).one("ValidToDate")) < now
    assert len(ask(write.lookup_user(c.BOOKWORM.card)).all("LoanedItem")) == 200


@pytest.mark.parametrize(
    ("card", "pin", "problem"),
    [
        (ROBIN, "9999", "User Authentication Failed"),
        (ROBIN, "", "User Authentication Failed"),
        ("29999999999999", c.PIN, "Unknown User"),
    ],
)
def test_a_wrong_card_or_pin_is_refused(ask, write, card, pin, problem):
    assert ask(write.sign_in(card, pin)).problem == problem


def test_version_1_authenticates_and_looks_up_by_visible_id(server, niso_schemas):
    write = Messages(1)
    inputs = write.inputs(("Barcode Id", SAM), ("Password", c.PIN))
    kind = write.pair("VisibleUserIdentifierType", "Barcode")
    visible = write.tag("VisibleUserId", kind, write.tag("VisibleUserIdentifier", SAM))
    for body in (write.message("AuthenticateUser", inputs), write.lookup_user(visible)):
        answer = post(server, body)
        niso_schemas[1].assertValid(answer.tree)
        assert answer.one("UserIdentifierValue") == "P0002"


def test_every_item_can_be_looked_up_with_its_title_intact(ask, write):
    for item in c.ITEMS:
        assert ask(write.lookup_item(item.barcode)).one("Title") == item.title


def test_a_loan_shows_its_borrower_and_in_version_2_its_dates(ask, write):
    assert ask(write.check_out(SAM, BOOK)).one("DateDue") == "2026-03-31T15:00:00Z"
    answer = ask(write.lookup_item(BOOK))
    assert answer.one("CirculationStatus") == "On Loan"
    assert answer.one("UserIdentifierValue") == "P0002"
    dates = ["2026-03-10T15:00:00Z", "2026-03-31T15:00:00Z"] if write.version == 2 else []
    assert answer.all("DateCheckedOut") + answer.all("DateDue") == dates


POLICY_REFUSALS = [
    (c.BLOCKED.card, BOOK, "User Blocked"),
    (c.EXPIRED.card, BOOK, "User Ineligible To Check Out This Item"),
    (SAM, c.REFERENCE.barcode, "Item Does Not Circulate"),
    (SAM, c.READY_HOLD.barcode, "User Ineligible To Check Out This Item"),
    (SAM, c.RENTAL.barcode, "Resource Cannot Be Provided"),
]


@pytest.mark.parametrize(("card", "item", "problem"), POLICY_REFUSALS)
def test_policy_refuses_a_loan_unless_it_is_mandated(ask, write, library, now, card, item, problem):
    assert ask(write.check_out(card, item)).problem == problem
    assert library.borrower(item) is None
    assert ask(write.check_out(card, item, at=now)).problem is None
    assert library.borrower(item) == card


@pytest.mark.parametrize(
    ("card", "item", "problem"),
    [
        ("nobody", BOOK, "Unknown User"),
        (SAM, "nothing", "Unknown Item"),
        (SAM, c.OVERDUE.barcode, "Resource Cannot Be Provided"),
        (ROBIN, c.OVERDUE.barcode, "Resource Cannot Be Provided"),
    ],
)
def test_a_mandate_does_not_override_facts(ask, write, now, card, item, problem):
    assert ask(write.check_out(card, item, at=now)).problem == problem


def test_a_rental_is_charged_once_acknowledged_and_refunded_by_undo(ask, write, library):
    item = c.RENTAL.barcode
    assert ask(write.check_out(SAM, item)).one("MonetaryValue") == "150"
    assert ask(write.check_out(SAM, item, write.money("AcknowledgedFeeAmount", 149))).problem
    assert not ask(write.check_out(SAM, item, write.money("AcknowledgedFeeAmount", 150))).problem
    assert library.balance(SAM) == 150
    assert ask(write.undo(SAM, item)).problem is None
    assert (library.balance(SAM), library.borrower(item), library.returns) == (0, None, [])


def test_a_use_restriction_must_be_acknowledged(ask, write):
    item = c.RESTRICTED.barcode
    required = ask(write.check_out(SAM, item)).one("RequiredItemUseRestrictionType")
    assert required == "No Reproduction"
    agreed = write.pair("AcknowledgedItemUseRestrictionType", required)
    assert ask(write.check_out(SAM, item, agreed)).problem is None


def test_borrowing_fills_a_hold_and_undo_puts_it_back(ask, write, library):
    item = library.items[c.READY_HOLD.barcode]
    ask(write.check_out(ROBIN, item.barcode))
    assert item.holds == []
    ask(write.undo(ROBIN, item.barcode))
    assert [(hold.card, bool(hold.ready_at)) for hold in item.holds] == [(ROBIN, True)]


def test_a_mandated_loan_keeps_its_own_time_and_due_date(ask, write, library, now):
    then, due = now - timedelta(days=2), now + timedelta(days=5)
    ask(write.check_out(SAM, BOOK, write.tag("DesiredDateDue", due.isoformat()), at=then))
    assert (library.loans[BOOK].lent_at, library.loans[BOOK].due) == (then, due)
    assert library.received("CheckOutItem")[0].mandated_at == then


@pytest.mark.parametrize(("days_ago", "fine"), [(None, 100), (2, 50), (5, 0)])
def test_a_late_return_is_fined_up_to_when_it_happened(ask, write, library, now, days_ago, fine):
    at = days_ago and now - timedelta(days=days_ago)
    answer = ask(write.check_in(c.OVERDUE.barcode, at))
    assert answer.all("MonetaryValue") == ([str(fine)] if fine else [])
    assert library.balance(ROBIN) == 350 + fine
    assert library.returns[0].returned_at == (at or now)


def test_returns_are_routed_to_the_hold_shelf_or_another_branch(ask, write):
    assert ask(write.check_in(c.WANTED.barcode)).one("RequestType") == "Hold"
    travelling = ask(write.check_in(c.OTHER_BRANCH.barcode))
    assert travelling.one("LocationNameValue") == "Riverside Branch"
    assert travelling.one("CirculationStatus") == "In Transit Between Library Locations"
    assert ask(write.check_in(c.DUE_SOON.barcode)).one("RoutingInstructions") is None
    assert ask(write.check_in(c.DUE_SOON.barcode)).problem == "Item Not Checked Out"


def test_renewals_move_the_due_date_until_the_limit(ask, write):
    renewal = write.renew(ROBIN, c.DUE_SOON.barcode)
    assert [ask(renewal).one("DateDue")[:10] for _ in range(2)] == ["2026-04-02", "2026-04-23"]
    assert ask(renewal).problem == "Maximum Renewals Exceeded"


def test_a_renewal_can_be_pending_wanted_or_somebody_elses(ask, write, library):
    assert ask(write.renew(ROBIN, c.RENEWAL_PENDING.barcode)).all("Pending") == [""]
    assert library.loans[c.RENEWAL_PENDING.barcode].renewals == 0
    assert ask(write.renew(SAM, c.DUE_SOON.barcode)).problem == "Item Not Checked Out"
    library.place_hold(SAM, c.DUE_SOON.barcode)
    assert "Outstanding Requests" in ask(write.renew(ROBIN, c.DUE_SOON.barcode)).problem


def test_a_payment_is_stored_once_and_shows_on_the_account(ask, write, library):
    assert ask(write.pay(ROBIN, 300)).problem is None
    assert ask(write.pay(ROBIN, 300)).problem == "Duplicate Fiscal Transaction"
    account = ask(write.lookup_user(ROBIN))
    assert account.all("MonetaryValue")[:3] == ["50", "50", "300"]
    assert account.all("FiscalTransactionIdentifierValue")[-1] == "ref-1"
    assert library.payments["ref-1"].method == "Cash"


@pytest.mark.parametrize(("minor", "currency"), [(0, "USD"), (-5, "USD"), (351, "USD"), (5, "EUR")])
def test_an_impossible_payment_is_refused(ask, write, library, minor, currency):
    assert ask(write.pay(ROBIN, minor, currency=currency)).problem == "Invalid Amount"
    assert library.balance(ROBIN) == 350


def test_a_mandated_overpayment_leaves_credit(ask, write, library, now):
    ask(write.pay(ROBIN, 400, at=now))
    assert library.balance(ROBIN) == -50
    assert library.charge(ROBIN, 80).unpaid_minor == 30


def test_a_hold_is_placed_changed_and_cancelled_by_its_owner_alone(ask, write, library):
    hold = ask(write.place_hold(SAM, BOOK, write.place("Hilltop"))).one("RequestIdentifierValue")
    assert library.holds[hold].pickup == "Hilltop"
    assert ask(write.place_hold(SAM, BOOK)).problem == "Duplicate Request"
    assert ask(write.change_hold(hold, "Riverside")).problem is None
    assert library.holds[hold].pickup == "Riverside"
    assert ask(write.cancel_hold(ROBIN, hold)).problem == "Unknown Request"
    assert ask(write.cancel_hold(SAM, hold)).problem is None
    assert hold not in library.holds


def test_a_shipment_is_noted(ask, write, library, now):
    assert ask(write.shipped(BOOK, now)).problem is None
    assert [(each.item, each.shipped_at) for each in library.shipments] == [(BOOK, now)]


def test_the_agency_describes_itself(ask, write):
    answer = ask(write.lookup_agency())
    assert answer.one("OrganizationName") == "Main Demo Library"
    assert answer.all("AuthenticationInputType") == ["Barcode Id", "PIN"]


def test_a_message_for_another_agency_is_refused(ask, write, now):
    stray = Messages(write.version, agency="EAST")
    assert ask(stray.lookup_item(BOOK)).problem == "Unknown Agency"
    assert ask(stray.shipped(BOOK, now)).problem == "Unknown Agency"
    assert ask(write.lookup_user(write.id("User", SAM, "EAST"))).problem == "Unknown User"


def test_both_versions_are_offered(server, niso_schemas):
    lookup = f"<LookupVersion>{Messages(1).route()}</LookupVersion>"
    answer = post(server, f'<NCIPVersionMessage version="1">{lookup}</NCIPVersionMessage>'.encode())
    niso_schemas["version"].assertValid(answer.tree)
    assert len(answer.all("VersionSupported")) == 2


@pytest.mark.parametrize(
    ("item", "status"),
    [
        (c.DUE_SOON, "Available On Shelf"),
        (c.WANTED, "Available For Pickup"),
        (c.OTHER_BRANCH, "In Transit Between Library Locations"),
    ],
)
def test_a_return_gives_the_items_status_when_asked(ask, write, item, status):
    assert ask(write.check_in(item.barcode)).one("CirculationStatus") == status
