"""The client against the demo library, which was written apart from it and validates strictly."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest

from kiosk.circulation.model.answers import NotApplied, Obstacle, Ok, Unknown
from kiosk.circulation.model.money import Money
from kiosk.circulation.model.records import Privilege, Route
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.ports.library import ItemId, LoanRequest, PaymentRequest, When
from kiosk.demo.books import catalogue
from kiosk.demo.books.catalogue import NEWCOMER, PIN, REGULAR
from kiosk.demo.server import DemoServer

BOOK = catalogue.PLAIN_ITEMS[0]


@pytest.fixture(params=["http", "https", "tcp"])
def server(request, certificates):
    certificate = certificates.server if request.param == "https" else None
    with DemoServer(transport=request.param, certificate=certificate) as server:
        yield server


@pytest.fixture(params=["ncip-2.02", "ncip-1.0"])
def profile(request):
    return request.param


@pytest.fixture
def library(server, profile, open_library, certificates):
    return open_library(server.url, profile=profile, ca_file=certificates.ca)


def now():
    return When(datetime.now(UTC))


def loan(library, patron, book, **changes):
    patron_id = library.find_patron(patron.card).value.patron
    return replace(LoanRequest(patron_id, ItemId(book.barcode), now()), **changes)


def test_signing_in_gives_the_whole_account(library):
    account = library.sign_in(REGULAR.card, PIN).value

    assert (account.name, account.email) == (REGULAR.name, REGULAR.email)
    assert {REGULAR.card, account.patron.value} == account.aliases
    assert account.owed == Money(350, "USD")
    assert [(fee.amount.minor, fee.description) for fee in account.fees] == list(REGULAR.fees)
    assert account.loan_of(catalogue.OVERDUE.barcode).due < datetime.now(UTC) < account.expires
    assert {hold.item: hold.ready for hold in account.holds} == {
        catalogue.READY_HOLD.barcode: True,
        catalogue.WANTED.barcode: False,
    }
    assert not account.blocked_from


def test_accounts_show_blocks_expiry_and_empty_lists(library):
    assert Privilege.BORROW in library.find_patron(catalogue.BLOCKED.card).value.blocked_from
    assert library.find_patron(catalogue.EXPIRED.card).value.expires < datetime.now(UTC)
    assert len(library.find_patron(catalogue.BOOKWORM.card).value.loans) == 200
    newcomer = library.find_patron(NEWCOMER.card).value
    assert (newcomer.loans, newcomer.fees, newcomer.owed) == ((), (), Money(0, "USD"))


def test_a_wrong_pin_and_an_unknown_card_look_alike(library):
    assert library.sign_in(REGULAR.card, "9999").reason is Reason.WRONG_CARD_OR_PIN
    assert library.sign_in("29999999999999", PIN).reason is Reason.WRONG_CARD_OR_PIN
    assert library.find_patron("29999999999999").reason is Reason.UNKNOWN_PATRON


def test_an_item_is_lent_renewed_and_returned(library, server):
    request = loan(library, NEWCOMER, catalogue.MARKUP_TITLE)
    assert library.find_item(request.item).value.on_loan is False

    grant = library.check_out(request).value
    assert grant.title == catalogue.MARKUP_TITLE.title
    assert grant.due == server.library.loans[request.item.barcode].due
    status = library.find_item(request.item).value
    assert (status.on_loan, status.borrower) == (True, request.patron.value)

    assert library.renew(request).value.due > grant.due
    assert library.check_in(request.item, now()).value.title == grant.title
    assert library.check_in(request.item, now()).reason is Reason.NOT_ON_LOAN
    assert not any(received.mandated_at for received in server.library.received())


def test_replayed_events_keep_their_own_times(library, server):
    lent_at = datetime.now(UTC).replace(microsecond=0) - timedelta(days=2)
    due, returned_at = lent_at + timedelta(days=9), lent_at + timedelta(days=1)
    request = loan(library, NEWCOMER, BOOK, when=When(lent_at, mandated=True), due=due)

    assert library.check_out(request).value.due == due
    library.check_in(request.item, When(returned_at, mandated=True))

    (returned,) = server.library.returns
    assert (returned.loan.lent_at, returned.returned_at) == (lent_at, returned_at)


def test_a_fee_or_a_restriction_is_agreed_to_before_the_loan(library, server):
    for book in (catalogue.RENTAL, catalogue.RESTRICTED):
        refusal = library.check_out(loan(library, NEWCOMER, book))
        assert refusal.reason is Reason.NEEDS_AGREEMENT
        grant = library.check_out(loan(library, NEWCOMER, book, agreed=refusal.terms)).value
        assert grant.fee == refusal.terms.fee
    assert server.library.balance(NEWCOMER.card) == catalogue.RENTAL.rental_minor


def test_refusals_have_their_reasons(library):
    def lend(patron, book):
        return library.check_out(loan(library, patron, book)).reason

    assert lend(NEWCOMER, catalogue.REFERENCE) is Reason.NOT_FOR_LOAN
    assert lend(catalogue.BLOCKED, BOOK) is Reason.PATRON_BLOCKED
    assert lend(NEWCOMER, replace(BOOK, barcode="39")) is Reason.UNKNOWN_ITEM
    at_limit = loan(library, REGULAR, catalogue.AT_RENEWAL_LIMIT)
    assert library.renew(at_limit).reason is Reason.TOO_MANY_RENEWALS
    assert library.renew(loan(library, REGULAR, catalogue.RENEWAL_PENDING)).value.pending


def test_returns_say_where_the_item_goes_and_what_it_cost(library):
    def take_back(book):
        return library.check_in(ItemId(book.barcode), now()).value

    assert take_back(catalogue.WANTED).route is Route.HOLD
    away = take_back(catalogue.OTHER_BRANCH)
    assert (away.route, away.destination) == (Route.TRANSIT, "Riverside Branch")
    assert take_back(catalogue.OVERDUE).fee == Money(100, "USD")


def test_a_payment_carries_our_reference_and_counts_once(library):
    patron = library.find_patron(REGULAR.card).value.patron
    payment = PaymentRequest(patron, Money(300, "USD"), "main-1-77", "card", now())

    assert isinstance(library.pay(payment), Ok)
    assert library.pay(payment).reason is Reason.DUPLICATE_PAYMENT

    account = library.read_account(patron).value
    assert "main-1-77" in account.references
    assert [fee.amount for fee in account.fees] == [account.owed] == [Money(50, "USD")]


def test_a_loan_is_undone(library, server):
    request = loan(library, NEWCOMER, BOOK)
    library.check_out(request)

    assert isinstance(library.undo_check_out(request.patron, request.item), Ok)
    assert server.library.borrower(BOOK.barcode) is None


def test_a_hold_is_placed_moved_and_cancelled(library, server):
    request = loan(library, NEWCOMER, catalogue.DUE_SOON)
    hold = library.place_hold(request.patron, request.item, None).value
    assert library.place_hold(request.patron, request.item, None).reason is Reason.DUPLICATE_HOLD

    for known, place in ((hold, "EAST"), (replace(hold, request_id=None), "WEST")):
        assert isinstance(library.change_hold(request.patron, known, place), Ok)
        assert server.library.holds[hold.request_id].pickup == place

    (listed,) = library.read_account(request.patron).value.holds
    assert isinstance(library.change_hold(request.patron, listed, "NORTH"), Ok)
    assert isinstance(library.cancel_hold(request.patron, listed), Ok)
    assert hold.request_id not in server.library.holds


def test_a_partner_hears_that_its_item_is_on_the_way(server, profile, open_library, certificates):
    partner = open_library(server.url, profile=profile, ca_file=certificates.ca, home_agency="EAST")

    assert isinstance(partner.report_shipped(ItemId(BOOK.barcode), datetime.now(UTC), "ref"), Ok)
    (shipment,) = server.library.shipments
    assert (shipment.item, shipment.from_agency) == (BOOK.barcode, "EAST")


def test_the_library_describes_itself(library, server):
    agency = library.describe_agency().value
    assert agency.name == server.library.name
    assert agency.address
    assert agency.sign_in_prompts
    assert len(library.versions().value) == 2


def test_the_probe_tells_a_working_library_from_one_that_is_not(library, server):
    assert isinstance(library.probe(), Ok)
    server.faults.add("wrong-credentials", times=1)
    assert library.probe().obstacle is Obstacle.CREDENTIALS
    server.faults.add("temporary-failure")
    assert library.probe().reason is Reason.TRY_LATER
    server.stop()
    assert library.probe().obstacle is Obstacle.OUTAGE


def test_a_change_after_the_server_stopped_is_known_not_to_be_applied(library, server):
    request = loan(library, NEWCOMER, BOOK)
    server.stop()
    assert isinstance(library.check_out(request), NotApplied)


@pytest.mark.parametrize("fault", ["lose-request", "lose-reply", "garbage"])
def test_a_change_with_no_usable_reply_is_unknown_and_sent_once(library, server, fault):
    request = loan(library, NEWCOMER, BOOK)
    planned = server.faults.add(fault, service="CheckOutItem")

    assert isinstance(library.check_out(request), Unknown)
    assert planned.hits == 1


def test_calls_from_many_threads_get_their_own_answers(library):
    with ThreadPoolExecutor(6) as pool:
        answers = pool.map(lambda book: library.find_item(ItemId(book.barcode)), catalogue.ITEMS)
    assert [answer.value.title for answer in answers] == [book.title for book in catalogue.ITEMS]
