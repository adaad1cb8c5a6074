"""Each profile against the demo library playing that system, and each guard against its trap."""

import re
from dataclasses import replace
from datetime import UTC, datetime

import pytest

from kiosk.circulation.model.answers import Obstacle, Ok, Unknown
from kiosk.circulation.model.money import Money
from kiosk.circulation.model.records import PatronId, Privilege, Route
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.ports.library import ItemId, LoanRequest, When
from kiosk.config.profile import load_profile, shipped_profiles
from kiosk.demo.access import Access
from kiosk.demo.books import catalogue
from kiosk.demo.books.catalogue import BLOCKED, NEWCOMER, PIN, REGULAR
from kiosk.demo.presets import play
from kiosk.demo.server import DemoServer
from kiosk.demo.system import System

BOOK = catalogue.MARKUP_TITLE.barcode
NAMED_SYSTEMS = [name for name in shipped_profiles() if not re.search("^ncip-|sip2$", name)]
HIDE_BLOCKS = ("aleph", "evergreen", "incipit")
SITE_VALUES = {"agency_scheme": "http://ils.test/agencies", "application_profile": "PARTNER"}


@pytest.fixture
def serve():
    servers = []

    def serve(system, transport="http"):
        servers.append(DemoServer(system=system, transport=transport).start())
        return servers[-1]

    yield serve
    for server in servers:
        server.stop()


@pytest.fixture
def open_played(serve, open_library):
    """A client with a named profile, set up as a library would, and the system that it names."""

    def open_played(name, *, system=None, auth=None, **overrides):
        server = serve(system or play(name), "tcp" if name == "voyager" else "http")
        profile = load_profile(name)
        library = open_library(
            server.url,
            profile=name,
            accept_hazards=list(profile.hazards),
            card_only_sign_in=not overrides.get("check_pins", profile.check_pins),
            patron_url=f"{server.url}/circ-patron" if "patron_url" in profile.needs else None,
            overrides={key: SITE_VALUES[key] for key in SITE_VALUES.keys() & profile.needs}
            | overrides,
            auth=auth or {},
        )
        return library, server.library

    return open_played


def loan(patron, barcode=BOOK):
    due = datetime.now(UTC).replace(year=2099, day=1)
    return LoanRequest(patron, ItemId(barcode), When(datetime.now(UTC)), fallback_due=due)


@pytest.mark.parametrize(
    "name", [name for name in NAMED_SYSTEMS if name not in ("alma", "incipit")]
)
def test_a_visit_goes_right_on_each_system(open_played, name):
    library, books = open_played(name)
    assert isinstance(library.probe(), Ok)
    request = loan(library.sign_in(NEWCOMER.card, PIN).value.patron)

    assert library.check_out(request).value.due == books.loans[BOOK].due
    assert books.borrower(BOOK) == NEWCOMER.card
    if library.abilities.look_up_items:
        status = library.find_item(request.item).value
        # Koha's tidying breaks the line before a closing tag in a title.
        title = status.title.replace(" </", "</")
        assert (status.on_loan, title) == (True, catalogue.MARKUP_TITLE.title)
    if library.abilities.renew and not library.abilities.fails_after_renewing:
        assert library.renew(request).value.due == books.loans[BOOK].due
    assert isinstance(library.check_in(request.item, request.when), Ok)
    assert books.borrower(BOOK) is None


@pytest.mark.parametrize("name", [name for name in NAMED_SYSTEMS if name not in HIDE_BLOCKS])
def test_a_block_is_seen_however_the_system_spells_it(open_played, name):
    library, _ = open_played(name)
    assert Privilege.BORROW in library.find_patron(BLOCKED.card).value.blocked_from
    assert not library.find_patron(NEWCOMER.card).value.blocked_from


@pytest.mark.parametrize("name", ["aleph", "folio", "inn-reach", "koha"])
def test_the_right_pin_passes_and_no_other(open_played, name):
    library, _ = open_played(name, check_pins=True)
    assert isinstance(library.sign_in(REGULAR.card, PIN), Ok)
    for pin in ("", "0", "tulip"):
        refusal = library.sign_in(REGULAR.card, pin)
        assert refusal.reason is Reason.WRONG_CARD_OR_PIN
        assert "tulip" not in refusal.detail


def test_alephs_loan_to_a_pseudo_patron_is_caught(open_played):
    library, books = open_played("aleph")
    answer = library.check_out(loan(PatronId(NEWCOMER.card)))
    assert books.borrower(BOOK) not in (None, NEWCOMER.card)
    assert answer.misapplied


def test_aleph_cannot_be_read_as_strict_http(open_played):
    assert isinstance(open_played("aleph", loose_http=False)[0].probe(), Unknown)


def test_kohas_refusal_does_not_reveal_the_borrower(open_played):
    library, _ = open_played("koha")
    refusal = library.check_out(loan(PatronId(NEWCOMER.card), catalogue.DUE_SOON.barcode))
    assert "***" in refusal.detail
    assert REGULAR.card not in refusal.detail


def test_kohas_it_works_for_a_wrong_key_is_no_success(open_played):
    system = play("koha", access=Access(path_key="right"))
    library, _ = open_played("koha", system=system, auth={"key": "wrong", "key_in": "path"})
    assert isinstance(library.probe(), Unknown)
    assert isinstance(library.check_out(loan(PatronId(NEWCOMER.card))), Unknown)


@pytest.mark.parametrize("name", ["evergreen", "folio", "koha"])
def test_silence_is_neither_an_empty_account_nor_an_order_to_shelve(open_played, name):
    library, _ = open_played(name)
    account = library.find_patron(REGULAR.card).value
    assert (account.loans, account.owed) == (None, None)
    returned = library.check_in(ItemId(catalogue.WANTED.barcode), When(datetime.now(UTC)))
    assert returned.value.route is Route.UNKNOWN


def test_alma_with_a_wrong_partner_code_applies_nothing(open_played):
    library, _ = open_played(
        "alma", system=play("alma", access=Access(application_profile="OTHER"))
    )
    assert library.check_out(loan(PatronId(NEWCOMER.card))).obstacle is Obstacle.CREDENTIALS


def test_wms_is_entered_by_token_and_read_to_its_last_page(serve, open_library):
    access = Access(oauth=("id", "s&cret"))
    server = serve(play("oclc-wms", access=access))
    token_url = server.url.replace("/ncip", "/token")
    library = open_library(
        server.url,
        profile="oclc-wms",
        card_only_sign_in=True,
        patron_url=f"{server.url}/circ-patron",
        auth={"token_url": token_url, "client_id": "id", "client_secret": "s&cret"},
    )
    loans = library.find_patron(catalogue.BOOKWORM.card).value.loans
    assert len({loan.item for loan in loans}) == len(loans) == 200

    access.tokens.clear()
    assert library.find_patron(REGULAR.card).value.owed == Money(350, "USD")


@pytest.mark.parametrize("profile", ["ncip-2.02", "ncip-1.0"])
@pytest.mark.parametrize(
    "quirk",
    [
        *("card-as-user-id", "own-user-agency", "compact-offsets", "local-dates"),
        *("lower-camel-date-due", "item-under-user-fields", "unescaped-titles", "root-problems"),
        *("problems-under-4xx", "run-together-problems", "odd-block-names", "status-privilege"),
    ],
)
def test_the_generic_profiles_need_no_override_for_a_harmless_quirk(open_played, profile, quirk):
    library, books = open_played(profile, system=System(quirk))
    request = loan(library.sign_in(NEWCOMER.card, PIN).value.patron)

    assert library.check_out(request).value.due == books.loans[BOOK].due
    assert library.find_item(request.item).value.on_loan
    blocked = library.find_patron(BLOCKED.card).value
    assert Privilege.BORROW in blocked.blocked_from
    refused = replace(request, patron=blocked.patron, item=ItemId(catalogue.LONG_TITLE.barcode))
    assert library.check_out(refused).reason is Reason.PATRON_BLOCKED


def test_an_empty_response_to_a_change_is_no_success(open_played):
    library, _ = open_played("ncip-2.02", system=System("empty-response"))
    request = loan(library.find_patron(REGULAR.card).value.patron, catalogue.DUE_SOON.barcode)
    assert isinstance(library.renew(request), Unknown)
    assert isinstance(library.check_in(request.item, request.when), Unknown)


def test_a_debt_written_as_negative_is_still_a_debt(open_played):
    library, _ = open_played("ncip-2.02", system=System("negative-debt"), debt_sign="negative")
    assert library.find_patron(REGULAR.card).value.owed == Money(350, "USD")
