import re

import pytest

from kiosk.circulation.model.answers import Unknown
from kiosk.circulation.model.records import PatronId
from kiosk.circulation.model.refusals import Reason
from kiosk.ncip.patrons import MAX_PAGES
from tests.support.ncip_client import CARD, DUE, LOAN, PIN, http, item, problem, reply, user

WITH_AGENCY = user("17").replace("<UserId>", "<UserId><AgencyId>USR50</AgencyId>")
FOUND = reply("LookupUser", WITH_AGENCY)
NAMED = "<NameInformation><Surname>Sample</Surname></NameInformation>"
PAGED = {"overrides": {"page_size": 1}}


def page(*barcodes, next_loan=None, next_hold=1):
    loans = (f"<LoanedItem>{item(barcode)}{DUE}</LoanedItem>" for barcode in barcodes)
    controls = (
        f"<SubsequentElementControl><ElementType>{kind} Item</ElementType>"
        f"<NextElement>{start}</NextElement></SubsequentElementControl>"
        for kind, start in (("Loaned", next_loan), ("Requested", next_hold))
        if start
    )
    hold = f"<RequestedItem>{item('held')}</RequestedItem>"
    return reply("LookupUser", user(), *loans, hold, "<Ext>", *controls, "</Ext>")


@pytest.mark.parametrize("pin", ["", " ", "0"])
def test_a_pin_that_would_skip_the_check_is_never_sent(answering, pin):
    library = answering(FOUND, profile="koha")
    assert library.sign_in(CARD, pin).reason is Reason.WRONG_CARD_OR_PIN
    assert library.server.connections == 0


def test_a_failed_pin_check_fails_although_the_account_came_with_it(answering):
    body = reply("LookupUser", problem("", value="PIN check failed"), user(), NAMED)
    assert answering(body).sign_in(CARD, PIN).reason is Reason.WRONG_CARD_OR_PIN


def test_card_only_sign_in_sends_no_pin(answering):
    library = answering(FOUND, card_only_sign_in=True)
    assert library.sign_in(CARD, PIN).value.aliases == {CARD, "17"}
    assert not library.abilities.check_pins
    assert "AuthenticationInput" not in library.server.sent[0]


@pytest.mark.parametrize(
    ("profile", "returned", "patron"),
    [
        ("ncip-2.02", WITH_AGENCY, PatronId("17", "USR50")),
        ("ncip-2.02", user(""), PatronId(CARD)),
        ("ncip-2.02", "", PatronId(CARD)),
        ("koha", WITH_AGENCY, PatronId(CARD)),
    ],
)
def test_the_profile_says_which_id_names_the_patron(answering, profile, returned, patron):
    library = answering(reply("LookupUser", returned, NAMED), profile=profile)
    assert library.sign_in(CARD, PIN).value.patron == patron


def test_authenticate_user_is_followed_by_a_look_up_without_the_pin(answering):
    library = answering(reply("AuthenticateUser", WITH_AGENCY), FOUND, profile="aleph")
    assert library.sign_in(CARD, "s3cret").value.patron == PatronId("17", "USR50")
    assert ["s3cret" in sent for sent in library.server.sent] == [True, False]
    assert "<Value>USR50</Value>" in library.server.sent[1]


def test_a_system_that_needs_the_pin_for_every_look_up_gets_it(answering):
    overrides = {"look_up_without_pin": False}
    library = answering(
        reply("AuthenticateUser", user()), FOUND, profile="aleph", overrides=overrides
    )
    assert library.sign_in(CARD, "s3cret").value.patron.value == "17"
    assert library.find_patron(CARD).reason is Reason.UNSUPPORTED
    assert ["s3cret" in sent for sent in library.server.sent] == [True, True]


@pytest.mark.parametrize("kind", ["Unknown User", "Unsupported Service", "Unknown Element"])
def test_a_card_that_1_0_does_not_know_as_visible_is_tried_as_unique(answering, kind):
    library = answering(reply("LookupUser", problem(kind)), FOUND, profile="ncip-1.0")
    assert library.find_patron(CARD).value.patron.value == "17"
    assert ["<UniqueUserId>" in sent for sent in library.server.sent] == [False, True]


def test_every_page_is_fetched_and_nothing_is_listed_twice(answering):
    library = answering(page("a", next_loan=2), page("b", next_loan=3), page("c"), **PAGED)
    account = library.read_account(LOAN.patron).value

    assert ([loan.item for loan in account.loans], len(account.holds)) == (["a", "b", "c"], 1)
    starts = [re.findall(r"StartElement>(\d+)", sent) for sent in library.server.sent]
    assert starts == [["1", "1", "1"], ["2"], ["3"]]


def test_an_account_with_a_page_missing_is_no_account(answering):
    library = answering(page("a", next_loan=2), b"It works!", **PAGED)
    assert isinstance(library.read_account(LOAN.patron), Unknown)


def test_pages_without_end_are_given_up_on(answering):
    library = answering(*(page("a", next_loan=n + 2) for n in range(MAX_PAGES + 1)), **PAGED)
    account = library.read_account(LOAN.patron).value
    assert (account.loans, len(account.holds)) == (None, 1)
    assert f"limit of {MAX_PAGES} pages" in account.over_limit


def test_pages_that_outlast_the_timeout_are_no_outage(script, open_library):
    server = script(http(page("a", next_loan=2)), lambda _: server.stopping.wait())
    library = open_library(server.url, timeout_seconds=0.5, **PAGED)
    account = library.read_account(LOAN.patron).value
    assert account.loans is None
    assert "limit of 0.5 seconds" in account.over_limit


def test_a_list_that_goes_on_is_not_whole_where_no_pages_are_asked_for(answering):
    assert answering(page("a", next_loan=2)).read_account(LOAN.patron).value.loans is None


def test_a_list_of_internal_ids_proves_nothing_about_a_barcode(answering):
    for kind, proves in (("barcodes", True), ("ids", False)):
        library = answering(page("a"), overrides={"loan_list": kind})
        assert library.read_account(LOAN.patron).value.proves_no_loan_of("b") is proves
