"""What the doctor finds on the systems that were run for real."""

import re

import pytest

from kiosk.circulation.model.entries import item_lane
from kiosk.config.loading import load_config
from kiosk.demo.books.catalogue import NEWCOMER, PLAIN_ITEMS, REGULAR
from kiosk.demo.ncip.refusal import Refusal
from kiosk.demo.presets import play
from kiosk.station.wiring import Station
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


@pytest.mark.parametrize(
    ("name", "result", "words"),
    [
        ("ncip-1.0", "pass", "shows the due date and the borrower."),
        ("sip2", "pass", "shows the due date. It does not show the borrower, the loan date or"),
        ("koha-sip2", "pass", "judged by the due date"),
        ("evergreen-sip2", "pass", "judged by the due date"),
        ("evergreen-mediator-sip2", "pass", "judged by the due date"),
        ("koha", "skip", "only that an item is on loan"),
        ("aleph", "skip", "cannot be told from a newer loan"),
        ("evergreen", "skip", "No look-up shows"),
    ],
)
def test_each_profile_says_what_its_system_shows(visit, name, result, words):
    kiosk = visit(name)
    report = kiosk.doctor("--item", ITEM, card=CARD)
    assert (report.results["evidence"], report.failures) == (result, set())
    assert words in report.details["evidence"]
    with Station(load_config(kiosk.config)) as station:
        trial = station.journal.lane(item_lane(ITEM))
    assert not any(entry.watch_until or entry.follow_ups for entry in trial)
    assert not re.search("shows_|says_|believe_|names_", report.details["overrides"])
    assert (kiosk.library.borrower(ITEM), kiosk.unfinished) == (None, [])


@pytest.mark.parametrize(
    ("name", "quirks", "profile", "overrides"),
    [
        ("koha", (), "ncip-2.02", {"shows_due_date = false", "says_not_on_loan = false"}),
        ("evergreen-sip2", (), "sip2", {"names_borrower = true"}),
        ("ncip-2.02", ("hollow-check-in",), None, {"believe_done = false"}),
    ],
)
def test_it_corrects_what_a_profile_says_is_shown(visit, name, quirks, profile, overrides):
    report = visit(name, *quirks, profile=profile).doctor("--item", ITEM, card=CARD)
    assert overrides <= set(report.overrides())
    assert "evidence" not in report.failures


def test_it_restores_trust_that_look_ups_bear_out(visit):
    keys = ("believe_done", "says_not_on_loan", "shows_loan_date", "shows_references")
    doubts = ", ".join(f"{key} = false" for key in keys)
    kiosk = visit("ncip-2.02", library=f"overrides = {{ {doubts} }}")
    report = kiosk.doctor("--item", ITEM, "--pay", "0.10", card=REGULAR.card)
    assert {f"{key} = true" for key in keys} <= set(report.overrides())
    assert kiosk.unfinished == []


def test_a_not_on_loan_that_the_look_up_belies_is_not_believed(visit, monkeypatch):
    def deny(*_, **__):
        raise Refusal("Item Not Checked Out", "ItemId")

    kiosk = visit("ncip-2.02")
    monkeypatch.setattr(kiosk.library, "take_back", deny)
    report = kiosk.doctor("--item", ITEM, card=CARD)
    assert "believe_not_on_loan = false" in report.overrides()
    assert "MAY STILL BE ON LOAN" in report.details["return"]
