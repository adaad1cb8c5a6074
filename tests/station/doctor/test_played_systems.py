"""What the doctor finds on the systems that were run for real."""

import pytest

from kiosk.demo.books.catalogue import NEWCOMER, PLAIN_ITEMS, REGULAR
from kiosk.demo.presets import play
from tests.support.site import server_for, settings_for

CARD, ITEM = NEWCOMER.card, PLAIN_ITEMS[0].barcode


@pytest.fixture
def visit(set_up, request):
    def visit(name, *quirks, **settings):
        server = server_for(name, *quirks).start()
        request.addfinalizer(server.stop)
        kiosk = set_up(server.url, **settings_for(name, **settings))
        kiosk.library = server.library
        return kiosk

    return visit


def test_a_made_up_barcode_proves_no_look_up_and_a_real_one_finds_it_broken(visit):
    kiosk = visit("koha-25.11")
    assert kiosk.doctor(card=CARD).results["item-look-up"] == "skip"
    report = kiosk.doctor("--item", ITEM)
    assert (report.failures, report.overrides()) == ({"item-look-up"}, ["look_up_items = false"])
    assert not kiosk.library.received("CheckOutItem")


def test_the_overrides_for_released_koha_make_it_pass(visit):
    kiosk = visit("koha-23.05")
    report = kiosk.doctor("--item", ITEM, card=CARD)
    assert report.overrides() == ["look_up_items = false", "renew = false"]
    assert (kiosk.library.borrower(ITEM), kiosk.unfinished) == (None, [])
    kiosk.paste(report.details["overrides"])
    assert not kiosk.doctor("--item", ITEM, card=CARD).failures


@pytest.mark.parametrize(("name", "warns"), [("koha", True), ("evergreen", True), ("sip2", False)])
def test_it_warns_of_rental_fees_billed_unasked(visit, name, warns):
    assert ("without asking" in visit(name).doctor().details.get("rental-fees", "")) == warns


def test_sip2_passes_the_whole_trial(visit):
    report = visit("sip2").doctor("--item", ITEM, "--pay", "0.10", card=REGULAR.card)
    tried = ("version", "clock", "wrong-pin", "renewal", "return", "back-dating", "payment")
    assert {report.results[check] for check in tried} == {"pass"}
    assert not report.failures


@pytest.mark.parametrize(
    ("name", "quirks", "profile", "override"),
    [
        ("koha-sip2", (), "koha-24.11-sip2", 'no_block_date = "loan"'),
        ("sip2", (), "koha-sip2", 'no_block_date = "due"'),
        ("evergreen-sip2", (), "koha-sip2", "renewal_moves_due = false"),
        ("evergreen-mediator-sip2", ("barcode-lists",), None, 'loan_list = "barcodes"'),
        ("evergreen-mediator-sip2", (), "evergreen-sip2", 'loan_list = "titles"'),
    ],
)
def test_it_finds_how_a_server_differs_from_its_profile(visit, name, quirks, profile, override):
    report = visit(name, *quirks, profile=profile).doctor("--item", ITEM, card=CARD)
    assert override in report.overrides()


def test_a_wrong_zone_fails_the_clock(set_up, serve):
    url = serve(system=play("koha-sip2", timezone="Asia/Tokyo")).url
    report = set_up(url, **settings_for("koha-sip2")).doctor()
    assert report.failures == {"clock"}
    assert "station.timezone" in report.details["clock"]


def test_a_missing_login_fails_the_credentials(visit):
    report = visit("koha-sip2", library="auth = {}").doctor()
    assert report.failures == {"credentials"}
    assert "username and password" in report.details["credentials"]
