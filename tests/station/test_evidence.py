"""What each system's replies tell the recovery rules, against the demo library playing it."""

from contextlib import ExitStack
from datetime import UTC, datetime

import pytest

from kiosk.circulation.model.answers import Ok, Terms
from kiosk.circulation.model.money import Money
from kiosk.circulation.model.records import Route
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.ports.library import ItemId, LoanRequest, When
from kiosk.config.loading import load_config
from kiosk.demo.books.catalogue import (
    DUE_SOON,
    NEWCOMER,
    OTHER_BRANCH,
    OVERDUE,
    PLAIN_ITEMS,
    READY_HOLD,
    REFERENCE,
    REGULAR,
    RENTAL,
)
from kiosk.station.connections import new_client
from tests.support.command import write_config
from tests.support.played import Played as PlayedSite
from tests.support.site import days_ago, server_for, settings_for

CARD, ITEM = NEWCOMER.card, PLAIN_ITEMS[0].barcode
MEDIATOR = "evergreen-mediator-sip2"
STANDARD_NCIP = ["ncip-2.02", "ncip-1.0"]
SIP2 = ["sip2", "koha-sip2", "evergreen-sip2", MEDIATOR]


class Played:
    def __init__(self, books, client):
        self.books, self.client = books, client

    def status(self, item):
        return self.client.find_item(ItemId(item)).value

    def account(self, card):
        return self.client.find_patron(card).value

    def check_out(self, item, *, late=False, agreed=None):
        when = When(days_ago(1) if late else datetime.now(UTC), late)
        request = LoanRequest(self.account(CARD).patron, ItemId(item), when, agreed=agreed)
        return self.client.check_out(request)

    def check_in(self, item):
        return self.client.check_in(ItemId(item), When(days_ago(0), mandated=True))


@pytest.fixture
def played(tmp_path, request):
    def played(name, *quirks):
        server = server_for(name, *quirks).start()
        request.addfinalizer(server.stop)
        config = load_config(write_config(tmp_path, server.url, **settings_for(name)))
        client = new_client(config, config.library)
        request.addfinalizer(client.close)
        return Played(server.library, client)

    return played


@pytest.mark.parametrize("name", STANDARD_NCIP + SIP2)
def test_a_lost_item_keeps_its_loan(played, name):
    system = played(name)
    lent = system.status(DUE_SOON.barcode)
    system.books.items[DUE_SOON.barcode].lost = True
    lost = system.status(DUE_SOON.barcode)
    assert (lent.is_lost, lost.is_lost, lost.on_loan) == (False, True, True)
    assert (lost.borrower, lost.due) == (lent.borrower, lent.due)


def test_koha_over_ncip_calls_an_item_lost_only_off_loan_and_a_damaged_one_is_not(played):
    system = played("koha")
    items = system.books.items
    items[DUE_SOON.barcode].lost = items[ITEM].lost = items[RENTAL.barcode].damaged = True
    assert not system.status(DUE_SOON.barcode).is_lost
    assert system.status(ITEM).is_lost
    damaged = system.status(RENTAL.barcode)
    assert (damaged.is_lost, damaged.on_loan) == (False, False)


@pytest.mark.parametrize("name", [*STANDARD_NCIP, *SIP2, "koha"])
def test_a_look_up_shows_a_transit_and_the_hold_shelf(played, name):
    system = played(name)
    system.books.lend(CARD, OTHER_BRANCH.barcode, at=days_ago(2))
    assert isinstance(system.check_in(OTHER_BRANCH.barcode), Ok)
    assert system.status(OTHER_BRANCH.barcode).route is Route.TRANSIT
    on_hold_shelf = Route.UNKNOWN if name == "koha" else Route.HOLD
    assert system.status(READY_HOLD.barcode).route is on_hold_shelf
    assert system.status(ITEM).route is Route.UNKNOWN


@pytest.mark.parametrize("name", [*STANDARD_NCIP, "koha-sip2"])
def test_a_replayed_loan_of_a_reference_book_says_so(played, name):
    system = played(name)
    assert system.status(REFERENCE.barcode).is_not_for_loan == (name in STANDARD_NCIP)
    assert system.check_out(REFERENCE.barcode, late=True).value.is_not_for_loan
    assert not system.check_out(ITEM, late=True).value.is_not_for_loan


@pytest.mark.parametrize("name", ["koha", "evergreen", "evergreen-sip2", MEDIATOR])
def test_other_systems_refuse_that_loan(played, name):
    refusal = played(name).check_out(REFERENCE.barcode, late=True)
    assert refusal.reason in {Reason.NOT_FOR_LOAN, Reason.NOT_ELIGIBLE}


@pytest.mark.parametrize("name", [*STANDARD_NCIP, *SIP2, "koha", "evergreen"])
def test_a_replayed_rental_shows_its_fee_where_a_reply_does(played, name):
    system, fee = played(name), Money(RENTAL.rental_minor, "USD")
    answer = system.check_out(RENTAL.barcode, late=True)
    if name in ("evergreen-sip2", MEDIATOR):
        assert (answer.reason, answer.terms) == (Reason.NEEDS_AGREEMENT, Terms(fee))
        answer = system.check_out(RENTAL.barcode, late=True, agreed=answer.terms)
    assert answer.value.fee == (None if name in ("koha", "evergreen") else fee)
    assert system.books.balance(CARD) == fee.minor


@pytest.mark.parametrize(
    "name", [*STANDARD_NCIP, *SIP2, "koha", "evergreen", "aleph", "folio", "sierra"]
)
def test_another_patrons_loan_is_refused_as_one(played, name):
    assert played(name).check_out(DUE_SOON.barcode).reason is Reason.ALREADY_ON_LOAN


@pytest.mark.parametrize(
    "system",
    [("koha-sip2", "checked-in-ok"), ("evergreen-sip2",), (MEDIATOR,), ("folio",)],
    ids=lambda system: system[0],
)
def test_a_success_that_names_no_borrower_ended_no_loan(played, system):
    system = played(*system)
    assert not system.check_in(DUE_SOON.barcode).value.was_not_on_loan
    assert system.check_in(DUE_SOON.barcode).value.was_not_on_loan


def test_koha_routes_an_item_that_was_not_on_loan(played):
    returned = played("koha-sip2").check_in(READY_HOLD.barcode).value
    assert (returned.route, returned.was_not_on_loan) == (Route.HOLD, True)


@pytest.mark.parametrize("name", STANDARD_NCIP + SIP2)
def test_no_debt_is_zero_and_a_credit_is_negative(played, name):
    system = played(name)
    assert system.account(CARD).owed == Money(0, "USD")
    system.books.take_payment(CARD, 4650)
    assert system.account(CARD).owed == Money(-4650, "USD")


@pytest.mark.parametrize("name", [*STANDARD_NCIP, *SIP2, "koha", "evergreen"])
def test_only_a_whole_list_of_barcodes_proves_that_an_item_is_not_on_it(played, name):
    account = played(name).account(REGULAR.card)
    assert not account.proves_no_loan_of(OVERDUE.barcode)
    assert account.proves_no_loan_of(ITEM) == (name not in (MEDIATOR, "koha", "evergreen"))


@pytest.mark.parametrize("is_trapped", [False, True], ids=["in the queue", "in transit"])
def test_a_replayed_loan_past_a_hold_that_is_not_on_the_hold_shelf_is_a_task(tmp_path, is_trapped):
    with ExitStack() as running:
        site = PlayedSite(tmp_path, running, "koha-sip2")
        site.library.place_hold(REGULAR.card, ITEM)
        site.library.items[ITEM].in_transit = is_trapped
        site.disconnect()
        visit = site.desk.vouch(CARD, "desk")
        held, plain = (site.desk.check_out(visit, i) for i in (ITEM, PLAIN_ITEMS[1].barcode))
        site.recover(60)
        (task,) = site.station.tasks.open_tasks()
        assert (task.topic.kind, task.entry_ids) == (ReviewReason.LENT_PAST_A_HOLD, (held.id,))
        assert site.journal.get(plain.id).applied


@pytest.mark.parametrize("name", ["koha", "koha-sip2"])
def test_koha_refuses_a_live_loan_for_a_hold_that_is_not_trapped_yet(played, name):
    system = played(name)
    system.books.place_hold(REGULAR.card, ITEM)
    assert system.check_out(ITEM).reason in {Reason.WANTED_BY_OTHERS, Reason.ITEM_UNAVAILABLE}
