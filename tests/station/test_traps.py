"""The station's guards against real systems, each under its shipped profile.

The guards inside the NCIP client are tested in tests/ncip.
"""

import pytest

from kiosk.circulation.model.money import Money
from kiosk.circulation.model.records import Hold, Route
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from kiosk.demo.books import catalogue
from kiosk.demo.books.catalogue import BLOCKED, DUE_SOON, EXPIRED, NEWCOMER, REGULAR, WANTED
from tests.support.command import Command, write_config
from tests.support.site import days_ago

CARD, ITEM = NEWCOMER.card, catalogue.PLAIN_ITEMS[0].barcode
ONE_DOLLAR = Money(100, "USD")
PAYMENT = "CreateUserFiscalTransaction"


# A refused check-out ends the loan.


def test_folio_is_not_asked_twice_for_one_loan(open_site):
    site = open_site("folio")
    visit = site.visit()
    assert site.desk.check_out(visit, ITEM).id == site.desk.check_out(visit, ITEM).id
    assert site.desk.check_out(site.visit(), ITEM).reason is Reason.ALREADY_YOURS
    assert (site.count("CheckOutItem"), site.library.borrower(ITEM)) == (1, CARD)


def test_folio_still_lends_what_this_station_lent_and_the_desk_took_back(open_site):
    site = open_site("folio")
    site.desk.check_out(site.visit(), ITEM)
    site.library.take_back(ITEM)
    assert site.desk.check_out(site.visit(REGULAR.card), ITEM).state is State.DONE


def test_folio_never_gets_a_loan_of_unknown_outcome_again(open_site):
    site = open_site("folio")
    site.faults.add("lose-reply", service="CheckOutItem", times=1)
    assert site.desk.check_out(site.visit(), ITEM).state is State.UNSURE
    site.recover()
    site.desk.check_out(site.visit(), ITEM)
    site.recover()
    assert site.review_reasons == [ReviewReason.CANNOT_TELL]
    assert (site.count("CheckOutItem"), site.library.borrower(ITEM)) == (1, CARD)


@pytest.mark.parametrize("offline", [False, True])
def test_staff_hear_of_the_loan_that_folios_refusal_ended(open_site, offline):
    site = open_site("folio")
    visit = site.visit()
    if offline:
        site.server.stop()
    site.desk.check_out(visit, DUE_SOON.barcode)
    site.recover()
    assert site.library.borrower(DUE_SOON.barcode) is None
    assert ReviewReason.LOAN_MAY_HAVE_ENDED in site.review_reasons


def test_folio_does_not_get_an_imported_loan_that_it_is_known_to_have(open_site, tmp_path):
    site = open_site("folio")
    rows = [f"{days_ago(days).isoformat()},checkout,{CARD},{ITEM}\n" for days in (2, 1)]
    (tmp_path / "in.csv").write_text("".join(["time,action,card,item\n", *rows]))
    assert Command(site.config)("import", tmp_path / "in.csv").status == 0
    site.recover()
    assert (site.count("CheckOutItem"), site.library.borrower(ITEM)) == (1, CARD)


# A look-up that succeeds does not prove the PIN.


@pytest.mark.parametrize("pin", ["", "0", " 0 ", None])
def test_a_pin_that_koha_would_not_check_signs_nobody_in_online_or_off(open_site, pin):
    site = open_site("koha", offline='cards = "any"')
    assert site.desk.sign_in(CARD, pin) is Reason.WRONG_CARD_OR_PIN
    site.server.stop()
    site.station.probe()
    assert site.desk.sign_in(CARD, pin) is Reason.WRONG_CARD_OR_PIN


def test_a_system_that_checks_no_pin_is_never_sent_one(open_site):
    site = open_site("evergreen")
    assert not site.desk.offer().needs_pin
    assert site.desk.sign_in(CARD, "xyzzy").account
    assert not any(b"xyzzy" in each.raw for each in site.library.received())


@pytest.mark.parametrize(
    ("name", "consent"),
    [
        ("folio", "refusal-ends-loan"),
        ("evergreen", "check-in-deletes-item"),
        ("alma", "check-out-ships-item"),
        ("sierra", "card_only_sign_in"),
    ],
)
def test_a_dangerous_system_is_not_used_without_consent(tmp_path, demo_server, name, consent):
    result = Command(write_config(tmp_path, demo_server.url, profile=name))("checkin", ITEM)
    assert result.status == 2
    assert consent in result.err
    assert not demo_server.library.received()


# A payment that succeeds may pay nothing.


def test_folio_is_sent_no_payment_even_with_payments_on(open_site):
    site = open_site("folio")
    visit = site.visit(REGULAR.card)
    assert not site.desk.offer(visit).pay
    assert site.desk.pay(visit, ONE_DOLLAR).reason is Reason.UNSUPPORTED
    assert site.count(PAYMENT) == 0


@pytest.mark.parametrize("quirk", ["hollow-payment", "payment-adds-charge"])
def test_a_pretended_payment_goes_to_staff_and_is_not_repeated(open_site, quirk):
    site = open_site("ncip-2.02", quirk)
    site.desk.pay(site.visit(REGULAR.card), ONE_DOLLAR)
    site.recover()
    assert (site.review_reasons, site.count(PAYMENT)) == ([ReviewReason.PAYMENT_NOT_SHOWN], 1)


# Back-dating is ignored.


@pytest.mark.parametrize("name", ["koha", "aleph", "folio"])
def test_staff_get_the_true_time_of_a_return_that_may_have_been_fined(open_site, name):
    site = open_site(name)
    site.library.lend(CARD, ITEM, at=days_ago(20), due=days_ago(2))
    returned_at = days_ago(3)
    site.desk.check_in(ITEM, "staff", returned_at)
    site.recover()
    site.send_task(ReviewReason.UNPROVED_RETURN)
    (task,) = site.station.tasks.open_tasks()
    assert (task.topic.kind, site.library.borrower(ITEM)) == (ReviewReason.POSSIBLE_FINE, None)
    listed = Command(site.config)("tasks", "show", task.id).out
    assert site.station.config.policy.local(returned_at) in listed


def test_an_old_return_does_not_end_a_newer_loan(open_site):
    site = open_site("ncip-2.02", "mandate-ignored")
    site.server.stop()
    site.desk.check_in(DUE_SOON.barcode, "staff", days_ago(1))
    site.library.lend(CARD, DUE_SOON.barcode)
    site.recover()
    assert site.review_reasons == [ReviewReason.NEWER_LOAN]
    assert site.library.borrower(DUE_SOON.barcode) == CARD


def test_the_patrons_due_date_is_asked_for_only_on_replay(open_site):
    site = open_site("koha")
    visit = site.visit()
    site.desk.check_out(visit, ITEM)
    site.server.stop()
    promised = site.desk.check_out(visit, catalogue.PLAIN_ITEMS[1].barcode)
    site.recover()
    live, late = site.library.received("CheckOutItem")
    assert b"DesiredDateDue" not in live.raw
    assert site.library.loans[late.item].due == promised.due


def test_staff_hear_when_a_replayed_loan_is_shorter_than_the_patron_was_told(open_site):
    site = open_site("evergreen", offline="loan_days = 28")
    visit = site.visit()
    site.server.stop()
    site.desk.check_out(visit, ITEM)
    site.recover()
    assert site.review_reasons == [ReviewReason.EARLIER_DUE]


# No problem does not mean success.


def test_an_empty_response_is_settled_by_looking(open_site):
    site = open_site("koha", "empty-response")
    assert site.desk.check_out(site.visit(), ITEM).state is State.UNSURE
    site.server.system.quirks.remove("empty-response")
    site.recover()
    assert (site.review_reasons, site.library.borrower(ITEM)) == ([], CARD)


def test_kohas_it_works_for_a_wrong_key_confirms_nothing_and_loses_nothing(open_site):
    site = open_site("koha")
    site.server.system.access.path_key = "right"
    entry = site.desk.check_in(DUE_SOON.barcode)
    site.recover()
    assert site.station.journal.get(entry.id).state is State.QUEUED
    site.server.system.access.path_key = None
    site.recover()
    assert (site.review_reasons, site.library.borrower(DUE_SOON.barcode)) == ([], None)


# Repeats are not safe.


@pytest.mark.parametrize("name", ["koha", "evergreen"])
def test_a_renewal_whose_reply_is_lost_is_not_used_up_twice(open_site, name):
    site = open_site(name)
    site.faults.add("lose-reply", service="RenewItem", times=1)
    visit = site.visit(REGULAR.card)
    site.desk.renew(visit, DUE_SOON.barcode)
    site.desk.renew(visit, DUE_SOON.barcode)
    site.recover()
    assert site.library.loans[DUE_SOON.barcode].renewals == 1
    assert site.review_reasons == [ReviewReason.CANNOT_TELL]


def test_a_loan_to_somebody_unnamed_is_not_taken_for_ours(open_site):
    site = open_site("koha")
    site.faults.add("lose-reply", service="CheckOutItem", times=1)
    site.desk.check_out(site.visit(), DUE_SOON.barcode)
    site.recover()
    assert (site.review_reasons, site.count("CheckOutItem")) == ([ReviewReason.CANNOT_TELL], 1)


# Undo and other services are missing.


def test_a_return_never_stands_in_for_an_undo(open_site):
    failing = '[security]\ndesensitise = ["no-such-program"]'
    site = open_site("evergreen", more=failing)
    assert site.desk.check_out(site.visit(), ITEM).reason is Reason.SECURITY_FAILED
    site.recover()
    assert site.count("CheckInItem") == site.count("UndoCheckOutItem") == 0
    assert site.library.borrower(ITEM) == CARD


@pytest.mark.parametrize("name", ["aleph", "folio"])
def test_a_renewal_is_neither_offered_nor_queued_where_there_is_none(open_site, name):
    site = open_site(name)
    visit = site.visit(REGULAR.card)
    site.server.stop()
    assert not site.desk.offer(visit).renew
    assert site.desk.renew(visit, DUE_SOON.barcode).reason is Reason.UNSUPPORTED


# The returned id may be absent, empty or internal.


@pytest.mark.parametrize("name", ["aleph", "evergreen", "folio", "koha"])
def test_a_loan_to_a_card_first_seen_offline_reaches_that_patron(open_site, name):
    site = open_site(name, offline='cards = "any"')
    site.server.stop()
    site.desk.check_out(site.visit(), ITEM)
    site.recover()
    assert (site.review_reasons, site.library.borrower(ITEM)) == ([], CARD)


def test_aleph_is_never_sent_a_loan_for_a_card_that_it_does_not_know(open_site):
    site = open_site("aleph", offline='cards = "any"')
    site.server.stop()
    site.desk.check_out(site.visit("29999999999999"), ITEM)
    site.recover()
    assert (site.review_reasons, site.count("CheckOutItem")) == ([ReviewReason.REFUSED], 0)


# Problem text leaks secrets.


def test_what_koha_echoes_is_neither_stored_nor_logged(open_site):
    site = open_site("koha", library="trace = true")
    site.desk.sign_in(CARD, "xyzzy")
    assert site.desk.check_out(site.visit(), DUE_SOON.barcode).state is State.REFUSED
    kept = site.stored
    assert DUE_SOON.barcode.encode() in kept
    assert b"xyzzy" not in kept
    assert REGULAR.card.encode() not in kept


# Problems and blocks vary.


@pytest.mark.parametrize(
    ("name", "patron"),
    [
        ("folio", BLOCKED),
        ("koha", BLOCKED),
        ("koha", EXPIRED),
    ],
)
def test_a_block_in_any_spelling_stops_a_loan_here_and_holds_offline(open_site, name, patron):
    site = open_site(name)
    online = site.desk.check_out(site.visit(patron.card), ITEM)
    assert site.count("CheckOutItem") == 0
    site.server.stop()
    offline = site.desk.check_out(site.visit(patron.card), ITEM)
    reason = Reason.PATRON_BLOCKED if patron is BLOCKED else Reason.CARD_EXPIRED
    assert online.reason is offline.reason is reason


def test_a_temporary_failure_that_never_ends_goes_to_staff(open_site):
    site = open_site("koha")
    site.server.stop()
    site.desk.check_in(DUE_SOON.barcode)
    site.faults.add("temporary-failure", service="CheckInItem")
    for _ in range(8):
        site.recover()
    assert site.review_reasons == [ReviewReason.NO_USABLE_ANSWER]
    assert site.count("CheckInItem") < 8


# Zoneless dates, silent returns and holds.


@pytest.mark.parametrize("name", ["evergreen", "koha"])
def test_a_due_date_without_a_zone_is_the_librarys_own_moment(open_site, name):
    site = open_site(name)
    assert site.desk.check_out(site.visit(), ITEM).due == site.library.loans[ITEM].due


@pytest.mark.parametrize("name", ["folio", "koha"])
def test_a_wanted_item_is_not_sent_to_the_shelf_on_silence(open_site, name):
    entry = open_site(name).desk.check_in(WANTED.barcode)
    assert (entry.state, entry.route) == (State.DONE, Route.UNKNOWN)


def test_another_patrons_hold_is_never_cancelled(open_site):
    site = open_site("ncip-2.02", "cancel-any-hold")
    theirs = site.library.patrons[REGULAR.card].holds[0]
    entry = site.desk.cancel_hold(site.visit(), Hold(theirs.id, theirs.item))
    assert entry.reason is Reason.UNKNOWN_HOLD
    assert theirs.id in site.library.holds


@pytest.mark.parametrize("name", ["folio", "koha"])
def test_no_hold_is_offered_where_it_needs_a_record_id(open_site, name):
    site = open_site(name)
    visit = site.visit()
    assert not site.desk.offer(visit).place_holds
    assert site.desk.place_hold(visit, ITEM).reason is Reason.UNSUPPORTED
    assert site.count("RequestItem") == 0
