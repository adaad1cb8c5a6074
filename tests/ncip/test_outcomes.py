"""The table that says whether a change may be sent again."""

from dataclasses import replace
from datetime import UTC, datetime

import pytest

from kiosk.circulation.model.answers import (
    Doubt,
    NotApplied,
    Obstacle,
    Ok,
    Refused,
    Restriction,
    Terms,
    Unknown,
)
from kiosk.circulation.model.money import Money
from kiosk.circulation.model.records import Hold, PatronId, Route
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.ports.library import PaymentRequest
from tests.support.ncip_client import (
    CARD,
    DUE,
    LENT,
    LIVE,
    LOAN,
    NOW,
    http,
    item,
    money,
    problem,
    reply,
    user,
)

DATE = "Wed, 04 Mar 2026 05:06:07 GMT"
PAYMENT = PaymentRequest(LOAN.patron, Money(250, "USD"), "ref", "cash", LIVE)


@pytest.fixture
def check_out(script, open_library):
    return lambda raw: open_library(script(raw).url).check_out(LOAN)


@pytest.mark.parametrize(
    ("status", "obstacle"),
    [
        *((401, Obstacle.CREDENTIALS), (403, Obstacle.CREDENTIALS), (404, Obstacle.ADDRESS)),
        (429, Obstacle.RATE_LIMIT),
    ],
)
def test_these_statuses_without_ncip_mean_not_applied(check_out, status, obstacle):
    assert check_out(http(b"<html>No</html>", status)).obstacle is obstacle
    assert isinstance(check_out(http(LENT[:-5], status)), Unknown)


@pytest.mark.parametrize("status", [200, 204, 400, 407, 408, 500, 502, 503, 504])
def test_any_other_status_without_ncip_is_unknown(check_out, status):
    assert isinstance(check_out(http(b"", status)), Unknown)


def test_503_is_doubt_after_any_change_and_an_outage_after_a_look_up(script, open_library):
    library = open_library(script(http(b"Guru Meditation", 503, Retry_After=9)).url)
    patron, book, hold = LOAN.patron, LOAN.item, Hold("1")
    changes = [
        *(library.check_out(LOAN), library.renew(LOAN), library.check_in(book, LIVE)),
        *(library.pay(PAYMENT), library.undo_check_out(patron, book)),
        *(library.place_hold(patron, book, None), library.cancel_hold(patron, hold)),
        *(library.change_hold(patron, hold, "EAST"), library.report_shipped(book, NOW, "ref")),
    ]
    look_ups = [library.probe(), library.sign_in(CARD, "1234"), library.find_item(book)]
    assert {(type(answer), answer.retry_after_seconds) for answer in changes} == {(Unknown, 9)}
    assert {answer.obstacle for answer in look_ups} == {Obstacle.OUTAGE}


@pytest.mark.parametrize(
    "refusal",
    [
        *map(problem, ("Invalid Message Syntax Error", "Protocol Error", "Unknown Element")),
        *map(problem, ("Unknown Scheme", "Unknown Value From Known Scheme", "Needed Data Missing")),
        "<Problem><MessagingError><MessagingErrorType><Value>Ugyldig melding</Value>"
        "</MessagingErrorType></MessagingError></Problem>",
    ],
)
def test_a_problem_with_the_message_is_the_stations_fault(answering, refusal):
    library = answering(reply(None, refusal))
    answers = [library.check_out(LOAN), library.pay(PAYMENT), library.sign_in(CARD, "1234")]
    assert {(type(answer), answer.obstacle) for answer in answers} == {
        (NotApplied, Obstacle.MESSAGE)
    }


def test_a_renewal_with_no_due_date_proves_nothing(answering):
    assert answering(reply("RenewItem", item(), user())).renew(LOAN).doubt is Doubt.UNPROVED


@pytest.mark.parametrize(
    ("status", "overrides", "route"),
    [
        ("Waiting To Be Reshelved", {}, Route.SHELF),
        ("Available On Shelf", {}, Route.SHELF),
        ("Available For Pickup", {}, Route.HOLD),
        ("Missing", {}, Route.UNKNOWN),
        ("", {}, Route.UNKNOWN),
        ("Available On Shelf", {"names_routes": False}, Route.UNKNOWN),
    ],
)
def test_a_return_is_reshelved_where_a_hold_would_have_been_named(
    answering, status, overrides, route
):
    said = f"<CirculationStatus>{status}</CirculationStatus>"
    library = answering(reply("CheckInItem", item(), said), overrides=overrides)
    assert library.check_in(LOAN.item, LIVE).value.route is route
    assert ">Circulation Status<" in library.server.sent[0]


@pytest.mark.parametrize(
    ("settings", "content_type"),
    [
        ({}, 'application/xml; charset="utf-8"'),
        ({"profile": "koha"}, "text/xml; charset=utf-8"),
        ({"overrides": {"content_type": "text/plain"}}, "text/plain"),
    ],
)
def test_the_content_type_is_the_profiles(answering, settings, content_type):
    library = answering(LENT, **settings)
    library.check_out(LOAN)
    assert f"\r\nContent-Type: {content_type}\r\n" in library.server.sent[0]


@pytest.mark.parametrize("status", [200, 401, 404, 500, 503])
def test_an_ncip_body_counts_under_any_status(check_out, status):
    assert isinstance(check_out(http(LENT, status)), Ok)
    assert (
        check_out(http(reply(None, problem("Unknown Item")), status)).reason is Reason.UNKNOWN_ITEM
    )


@pytest.mark.parametrize(
    ("header", "seconds"),
    [("7", 7), ("Wed, 04 Mar 2026 05:08:07 GMT", 120), ("9" * 400, 3600), ("soon", None)],
    ids=["seconds", "date", "huge", "nonsense"],
)
def test_retry_after_is_read_against_the_servers_own_clock(check_out, header, seconds):
    assert check_out(http(b"", 429, Retry_After=header, Date=DATE)).retry_after_seconds == seconds


def test_answers_carry_the_servers_time(check_out):
    for body in (LENT, reply(None, problem("Unknown Item"))):
        assert check_out(http(body, Date=DATE)).server_time == NOW.replace(microsecond=0)
    assert check_out(http(LENT, Date="yesterday")).server_time is None


def test_a_redirect_is_never_followed(script, check_out):
    elsewhere = script(http(LENT))
    answer = check_out(http(b"", 307, Location=elsewhere.url))
    assert "redirect" in answer.detail
    assert (type(answer), elsewhere.connections) == (Unknown, 0)


@pytest.mark.parametrize(
    "refusal",
    [
        *map(problem, ("Agency Authentication Failed", "System Authentication Failed")),
        *map(problem, ("Unknown Agency", "unknown system.", "Unauthorized Service For Agency")),
        problem("Unauthorized Combination Of Element Values For System"),
        problem("Needed Data Missing") + problem("General", "Unknown partner"),
    ],
)
def test_a_problem_with_the_station_itself_is_not_applied(check_out, refusal):
    answer = check_out(http(reply("CheckOutItem", refusal)))
    assert (type(answer), answer.obstacle) == (NotApplied, Obstacle.CREDENTIALS)


@pytest.mark.parametrize(
    ("kind", "detail", "reason"),
    [
        ("Temporary Processing Failure", "item not found in cache", Reason.TRY_LATER),
        ("Unsupported Service", "", Reason.UNSUPPORTED),
        ("UserBlocked", "", Reason.PATRON_BLOCKED),
        ("Unkown User", "", Reason.UNKNOWN_PATRON),
        ("Maximum renewals exceeded.", "", Reason.TOO_MANY_RENEWALS),
        ("Item Already Checked Out", "", Reason.ALREADY_ON_LOAN),
        ("", "Item is already checked out", Reason.ALREADY_ON_LOAN),
        ("Resource Cannot Be Provided", "Already on loan to this patron", Reason.ALREADY_YOURS),
        ("Resource Cannot Be Provided", "Withdrawn", Reason.ITEM_UNAVAILABLE),
        ("User Blocked", "The card has expired", Reason.CARD_EXPIRED),
        ("Item Not Checked Out To This User", "", Reason.NOT_ELIGIBLE),
        ("Ukjent feil", "NULL", Reason.OTHER),
    ],
)
def test_problems_become_reasons(check_out, kind, detail, reason):
    assert check_out(http(reply("CheckOutItem", problem(kind, detail)))).reason is reason


@pytest.mark.parametrize(
    "body",
    [
        b"It works!",
        reply("CheckOutItem"),
        reply("RenewItem", item(), user(), DUE),
        reply("RenewItem", problem("Unknown Item")),
        reply("CheckOutItem", item(), DUE),
        reply("CheckOutItem", item(), user()),
        reply("CheckOutItem", item(), user(), "<DateDue>next week</DateDue>"),
        b"<Problem><message>problem processing NCIP request</message></Problem>",
    ],
)
def test_anything_short_of_this_very_loan_is_unknown(check_out, body):
    answer = check_out(http(body))
    assert (type(answer), answer.misapplied) == (Unknown, False)


def test_a_loan_may_be_open_ended(check_out):
    body = reply("CheckOutItem", item(), user(), "<IndeterminateLoanPeriodFlag/>")
    assert check_out(http(body)).value.due is None


@pytest.mark.parametrize("ids", [item() + user("MAIN"), item("39") + user()])
def test_a_loan_to_another_patron_or_of_another_item_is_misapplied(check_out, ids):
    assert check_out(http(reply("CheckOutItem", ids, DUE))).misapplied


def test_a_system_that_answers_with_its_own_patron_id_is_believed(answering):
    body = reply("CheckOutItem", item(), user("17"), DUE)
    assert isinstance(answering(body, profile="koha").check_out(LOAN), Ok)


def test_a_look_up_about_something_else_is_no_evidence(answering):
    shelved = "<CirculationStatus>Available On Shelf</CirculationStatus>"
    other_card = user("29").replace(
        "<UserId>", "<UserId><UserIdentifierType>Barcode</UserIdentifierType>"
    )
    answers = [
        answering(reply("LookupItem", item("39"), shelved)).find_item(LOAN.item),
        answering(reply("LookupItem", shelved)).find_item(LOAN.item),
        answering(reply("LookupUser", user("29"))).read_account(LOAN.patron),
        answering(reply("LookupUser", other_card)).find_patron(CARD),
    ]
    assert [(type(answer), answer.misapplied) for answer in answers] == [(Unknown, False)] * 4


def test_terms_that_come_one_at_a_time_add_up_and_are_not_asked_twice(answering):
    refusal = problem("Resource Cannot Be Provided")
    restriction = "<RequiredItemUseRestrictionType>No Copies</RequiredItemUseRestrictionType>"
    library = answering(
        reply("CheckOutItem", refusal, money("RequiredFeeAmount", 500, "JPY")),
        reply("CheckOutItem", refusal, restriction),
    )
    first = library.check_out(LOAN)
    second = library.check_out(replace(LOAN, agreed=first.terms))
    third = library.check_out(replace(LOAN, agreed=second.terms))

    assert first.reason is second.reason is Reason.NEEDS_AGREEMENT
    assert second.terms == Terms(Money(500, "JPY"), (Restriction("No Copies"),))
    assert (third.reason, third.terms) == (Reason.ITEM_UNAVAILABLE, None)


def test_any_refusal_of_a_payment_says_so(answering):
    body = reply("CreateUserFiscalTransaction", problem("Element Rule Violated"))
    assert answering(body).pay(PAYMENT).reason is Reason.PAYMENT_NOT_ACCEPTED


def test_nothing_is_sent_for_an_ability_that_the_profile_lacks(answering):
    library = answering(LENT, profile="sierra", card_only_sign_in=True)
    patron, book, hold = LOAN.patron, LOAN.item, Hold("1")
    answers = [
        *(library.renew(LOAN), library.pay(PAYMENT), library.find_item(book)),
        *(library.undo_check_out(patron, book), library.place_hold(patron, book, None)),
        *(library.change_hold(patron, hold, "EAST"), library.cancel_hold(patron, hold)),
        *(library.describe_agency(), library.report_shipped(book, NOW, "ref")),
    ]
    assert {(type(answer), answer.reason) for answer in answers} == {(Refused, Reason.UNSUPPORTED)}
    assert library.server.connections == 0


def test_a_time_with_no_zone_is_read_in_the_profiles_zone(answering):
    body = reply("CheckOutItem", item(), user(), DUE.replace("Z", ""))
    evergreen = {"accept_hazards": ["check-in-deletes-item"], "card_only_sign_in": True}
    in_utc = answering(body, profile="evergreen", **evergreen).check_out(LOAN).value.due
    local = answering(body, profile="koha").check_out(LOAN).value.due
    assert (in_utc, local) == tuple(datetime(2026, 4, 1, hour, tzinfo=UTC) for hour in (12, 17))


def test_the_probe_tries_a_made_up_patron_when_the_item_answer_is_unusable(answering):
    library = answering(b"It works!", reply("LookupUser", problem("Unknown User")))
    assert isinstance(library.probe(), Ok)
    assert ["<LookupItem>" in sent for sent in library.server.sent] == [True, False]
    assert isinstance(answering(b"It works!").probe(), Unknown)


def test_the_probe_asks_for_the_version_where_the_profile_prefers_it(answering):
    body = reply("LookupVersion", "<VersionSupported>1.0</VersionSupported>")
    assert isinstance(answering(body, overrides={"probe_with_version": True}).probe(), Ok)


def test_a_reply_may_name_the_patron_by_another_of_their_ids(answering):
    library = answering(LENT)
    request = replace(LOAN, patron=PatronId("U11"))
    assert library.check_out(request).misapplied
    assert isinstance(library.check_out(replace(request, aliases=frozenset({CARD}))), Ok)
