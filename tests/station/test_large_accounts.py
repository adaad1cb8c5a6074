"""An account too large to read is one patron's trouble, and no outage."""

import pytest

from kiosk.circulation.model.money import Money
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.states import State
from kiosk.circulation.ports.connections import LookUp
from kiosk.demo.books.catalogue import BOOKWORM, PIN, PLAIN_ITEMS, REGULAR
from tests.support.command import Command

CARD, ITEM = BOOKWORM.card, PLAIN_ITEMS[0].barcode
# Each lets an ordinary account through, and not one of 200 loans.
LIMITS = {
    "bytes": ("ncip-2.02", "kiosk.transport.wire.MAX_REPLY_BYTES", 60_000),
    "tags": ("ncip-1.0", "kiosk.ncip.reading.document.MAX_TAGS", 2000),
    "sip2": ("koha-sip2", "kiosk.sip2.session.MAX_REPLY_BYTES", 2000),
}


@pytest.fixture(params=LIMITS)
def site(request, open_site, monkeypatch):
    name, constant, limit = LIMITS[request.param]
    monkeypatch.setattr(constant, limit)
    quirks = ["allow-fine-override"] if name == "koha-sip2" else []
    site = open_site(name, *quirks)
    site.limit = f"limit of {limit:,}"
    return site


def assert_all_is_well(site):
    connection = site.station.connections[0]
    assert (connection.online, site.alerts) == (True, "")
    assert not any(map(connection.is_broken, LookUp))
    assert site.visit(REGULAR.card).account.loans


def test_the_patron_signs_in_borrows_and_pays_without_the_list(site):
    site.library.charge(CARD, 300)
    visit = site.visit(CARD)
    assert (visit.account.loans, visit.owed) == (None, Money(300, "USD"))
    assert site.limit in visit.account.over_limit
    assert site.desk.check_out(visit, ITEM).state is State.DONE
    assert site.desk.pay(visit, Money(100, "USD")).state is State.DONE
    assert site.desk.sign_in(CARD, "9999") is Reason.WRONG_CARD_OR_PIN
    assert_all_is_well(site)


def test_a_loan_and_a_payment_are_replayed(site):
    site.library.charge(CARD, 300)
    site.visit(CARD)
    site.disconnect()
    visit = site.visit(CARD)
    entries = site.desk.check_out(visit, ITEM), site.desk.pay(visit, Money(100, "USD"))
    site.recover()
    assert [site.again(entry).state for entry in entries] == [State.DONE] * 2
    assert_all_is_well(site)


def test_too_many_fees_leave_the_patron_able_to_borrow(site):
    for _ in range(200):
        site.library.charge(CARD, 1, "A small fee")
    visit = site.visit(CARD)
    assert (visit.account.fees, visit.account.name) == (None, BOOKWORM.name)
    assert site.desk.check_out(visit, ITEM).state is State.DONE
    assert_all_is_well(site)


def test_the_command_shows_the_rest_and_names_the_limit(site):
    result = Command(site.config)("account", CARD, "--json")
    assert (result.status, "loans" in result.records[0]) == (0, False)
    assert site.limit in result.err
    assert site.limit in result.records[0]["over_limit"]


def test_a_record_too_large_even_without_lists_is_refused_by_name(open_site, monkeypatch):
    monkeypatch.setattr("kiosk.transport.wire.MAX_REPLY_BYTES", 60_000)
    site = open_site("ncip-2.02")
    visit = site.visit(CARD)
    site.library.patrons[CARD].name = "Jo" * 40_000
    for _ in range(7):
        assert site.desk.sign_in(CARD, PIN) is Reason.TOO_LARGE
        site.desk.refresh(visit)
    result = Command(site.config)("account", CARD)
    assert result.status == 1
    assert "too large to read: the reply is larger than the limit of 60,000 bytes" in result.err
    assert_all_is_well(site)
