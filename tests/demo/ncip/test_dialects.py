"""What was seen of the real NCIP responders, but is in no recording."""

from datetime import UTC, datetime, timedelta

import pytest

from kiosk.demo.books import catalogue as c
from kiosk.demo.ncip.dialects import DIALECTS
from kiosk.demo.presets import PRESETS, play
from tests.support.demo_messages import Messages, post

ROBIN, SAM, ALEX = c.REGULAR.card, c.NEWCOMER.card, c.BLOCKED.card
BOOK, LATE = c.PLAIN_ITEMS[0].barcode, c.OVERDUE.barcode
W = Messages(2)


@pytest.fixture
def koha(server):
    server.system = play("koha")
    return lambda body: post(server, body)


def problem(answer):
    return answer.problem and answer.problem.strip()


@pytest.mark.parametrize(
    ("state", "kind"),
    [
        ({"card_lost": True}, "Resource Cannot Be Provided"),
        ({"address_unknown": True}, "User Blocked"),
        ({"balance_minor": 100}, "User Blocked"),
        ({"expires": datetime(2026, 3, 10, 4, 59, tzinfo=UTC)}, "User Blocked"),
        ({"expires": datetime(2026, 3, 10, 5, tzinfo=UTC)}, None),
    ],
)
def test_koha_calls_a_patron_ok_and_decides_at_check_out(koha, library, state, kind):
    for name, value in state.items():
        setattr(library.patrons[SAM], name, value)
    assert koha(W.lookup_user(SAM)).all("UserPrivilegeStatusType")[-1] == "Ok"
    assert koha(W.check_out(SAM, BOOK)).problem == kind


def test_a_koha_site_may_allow_small_debts(koha, server):
    server.system = play("koha", "allow-fine-override")
    assert koha(W.check_out(ROBIN, BOOK)).problem is None


def test_koha_renews_for_a_blocked_patron_but_not_for_another(koha, library):
    library.lend(ALEX, BOOK)
    assert koha(W.renew(SAM, BOOK)).problem == "Item Not Renewable"
    assert (koha(W.renew(ALEX, BOOK)).problem, library.loans[BOOK].renewals) == (None, 1)


def test_koha_refuses_a_repeated_check_out(koha, library):
    problems = [koha(W.check_out(SAM, BOOK)).problem for _ in range(2)]
    assert (problems, library.loans[BOOK].renewals) == ([None, "Resource Cannot Be Provided"], 0)


def test_koha_bills_a_rental_unasked_and_unmentioned(koha, library):
    assert koha(W.check_out(SAM, c.RENTAL.barcode)).one("MonetaryValue") is None
    assert library.balance(SAM) == 150


def test_koha_obeys_a_due_date_unless_it_is_past(koha):
    def lend(due):
        return koha(W.check_out(SAM, BOOK, W.tag("DesiredDateDue", due)))

    assert lend("2026-03-09T12:00:00Z").problem == "Invalid Date"
    assert lend("2026-05-05T12:00:00Z").one("DateDue") == "2026-05-05T07:00:00"


def test_koha_fines_a_return_as_of_now_and_traps_holds_silently(koha, library, now):
    library.place_hold(SAM, LATE, pickup="HILL")
    assert b"HILL" not in koha(W.check_in(LATE, now - timedelta(days=9))).body
    assert library.balance(ROBIN) == 450
    assert koha(W.lookup_item(LATE)).one("CirculationStatus").startswith("In Transit")


def test_koha_confirms_the_return_of_a_damaged_item_on_the_shelf_and_calls_it_missing(
    koha, library
):
    library.items[BOOK].damaged = True
    assert koha(W.check_in(BOOK)).one("ItemIdentifierValue") == BOOK
    assert koha(W.lookup_item(BOOK)).one("CirculationStatus") == "Missing "


def test_koha_takes_a_login_name_and_knows_no_lock_out(koha, library):
    library.patrons[SAM].username, library.patrons[SAM].failed_pins = "sam", 3
    assert koha(W.sign_in("sam", c.PIN)).one("UserIdentifierValue") == SAM


def test_koha_fails_a_version_message(koha):
    lookup = f"<LookupVersion>{Messages(1).route()}</LookupVersion>"
    assert (
        koha(f'<NCIPVersionMessage version="1">{lookup}</NCIPVersionMessage>'.encode()).status
        == 500
    )


@pytest.mark.parametrize("release", ["koha-25.11", "koha-23.05"])
def test_a_probe_with_a_made_up_barcode_misses_the_look_up_bug(server, release):
    server.system = play(release)
    assert post(server, W.lookup_item("nothing")).problem == "Unknown Item"
    assert b"It works!" in post(server, W.lookup_item(BOOK)).body
    post(server, W.renew(ROBIN, LATE))
    assert server.library.loans[LATE].renewals == (release == "koha-25.11")


def test_evergreen_passes_a_wrong_pin_once_it_can_find_the_card(server):
    server.system = play("evergreen")
    answer = post(server, W.sign_in(SAM, "9876").replace(b' n:Scheme="urn:test"', b""))
    assert answer.one("GivenName") == "Sam"


def test_the_catalogue_has_a_loan_that_evergreen_denies(server, library):
    server.system = play("evergreen")
    assert problem(post(server, W.check_in(c.OTHER_BRANCH.barcode))) == "Item Not Checked Out"
    assert c.OTHER_BRANCH.barcode in library.loans


@pytest.mark.parametrize("name", [name for name in PRESETS if PRESETS[name].dialect in DIALECTS])
def test_a_dialect_answers_anything_in_either_version(server, write, now, name):
    server.system = play(name)
    for body in (
        b"<oops",
        write.message("AcceptItem"),
        *(write.message(service) for service in DIALECTS["koha"].services),
        write.sign_in(ROBIN, c.PIN),
        write.check_out(SAM, BOOK, write.tag("DesiredDateDue", "soon")),
        write.check_out(SAM, BOOK, at=now),
        write.renew(SAM, BOOK),
        write.check_in(BOOK),
        write.pay(ROBIN, 100),
        write.place_hold(SAM, LATE),
        write.cancel_hold(ROBIN, "H000004"),
    ):
        assert post(server, body).body
