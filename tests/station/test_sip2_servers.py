"""The whole station over SIP2, against the demo library as each server."""

import re
import socket
from datetime import timedelta
from zoneinfo import ZoneInfo

import pytest

from kiosk.circulation.model.answers import Terms
from kiosk.circulation.model.money import Money
from kiosk.circulation.model.records import Privilege, Route
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from kiosk.circulation.titles import describe_account
from kiosk.demo.books.catalogue import (
    BLOCKED,
    BOOKWORM,
    DUE_SOON,
    JAPANESE_TITLE,
    NEWCOMER,
    OTHER_BRANCH,
    PIN,
    PLAIN_ITEMS,
    READY_HOLD,
    REGULAR,
    RENTAL,
    WANTED,
)
from tests.support.command import Command
from tests.support.site import ZONE, days_ago
from tests.support.waiting import wait_until

CARD, ITEM = NEWCOMER.card, PLAIN_ITEMS[0].barcode
MEDIATOR, PAYMENT = "evergreen-mediator-sip2", "CreateUserFiscalTransaction"
ONE_DOLLAR = Money(100, "USD")
every_server = pytest.mark.parametrize("name", ["sip2", "koha-sip2", "evergreen-sip2", MEDIATOR])


@every_server
def test_only_the_right_pin_of_a_known_card_signs_in(open_site, name):
    site = open_site(name)
    assert site.desk.sign_in(CARD, "9999") is Reason.WRONG_CARD_OR_PIN
    assert site.desk.sign_in("29999999999999", PIN) is Reason.WRONG_CARD_OR_PIN
    visit = site.visit()
    assert (visit.account.name, visit.blocked_from) == (NEWCOMER.name, frozenset())
    assert Privilege.BORROW in site.visit(BLOCKED.card).blocked_from


def test_look_ups_by_staff_bring_no_card_nearer_to_kohas_lock_out(open_site):
    site = open_site("koha-sip2")
    for _ in range(4):
        assert site.desk.vouch(REGULAR.card, "desk").account
    assert site.library.patrons[REGULAR.card].failed_pins == 0
    site.desk.sign_in(REGULAR.card, "9999")
    assert site.library.patrons[REGULAR.card].failed_pins == 1


@pytest.mark.parametrize("name", ["sip2", "koha-sip2", "evergreen-sip2"])
def test_the_account_has_titles_due_dates_holds_and_fees(open_site, name):
    site = open_site(name)
    (account,) = Command(site.config)("account", REGULAR.card, "--json").records
    books = site.library.patrons[REGULAR.card]
    assert {loan["item"]: (loan["title"], loan["due"][:10]) for loan in account["loans"]} == {
        item: (site.library.items[item].title, f"{loan.due.astimezone(ZoneInfo(ZONE)):%Y-%m-%d}")
        for item, loan in books.loans.items()
    }
    assert len(account["holds"]) == len(books.holds)
    assert [hold["title"] for hold in account["holds"] if hold["ready"]] == [READY_HOLD.title]
    assert sorted(fee["amount_minor"] for fee in account["fees"]) == [100, 250]
    assert account["balance_minor"] == 350


def test_the_mediators_titles_are_not_taken_for_barcodes(open_site):
    site = open_site(MEDIATOR)
    visit = site.visit(REGULAR.card)
    assert not describe_account(site.station.context, visit)
    assert DUE_SOON.title in {loan.title for loan in visit.loans}
    assert {(loan.item, loan.renewable) for loan in visit.loans} == {("", False)}


@every_server
def test_a_long_list_of_loans_comes_whole(open_site, name):
    assert len(open_site(name).visit(BOOKWORM.card).loans) == 200


@pytest.mark.parametrize("name", ["koha-sip2", MEDIATOR])
def test_a_title_in_another_script_survives(open_site, name):
    site = open_site(name)
    assert site.desk.check_out(site.visit(), JAPANESE_TITLE.barcode).title == JAPANESE_TITLE.title


@every_server
def test_a_rental_is_billed_only_with_consent(open_site, name):
    site = open_site(name)
    visit = site.visit()
    asked = site.desk.check_out(visit, RENTAL.barcode)
    assert (asked.reason, site.library.patrons[CARD].balance_minor) == (Reason.NEEDS_AGREEMENT, 0)
    assert asked.terms.fee == Money(RENTAL.rental_minor, "USD")
    lent = site.desk.check_out(visit, RENTAL.barcode, asked.terms)
    assert (lent.state, lent.fee) == (State.DONE, asked.terms.fee)
    assert site.library.patrons[CARD].balance_minor == RENTAL.rental_minor


@every_server
def test_a_return_is_routed_and_the_waiting_patron_is_kept_nowhere(open_site, name):
    site = open_site(name, library="trace = true")
    waiting = site.library.patrons[site.library.items[WANTED.barcode].holds[0].card]
    routes = [site.desk.check_in(item.barcode).route for item in (WANTED, OTHER_BRANCH, DUE_SOON)]
    assert routes == [Route.HOLD, Route.TRANSIT, Route.SHELF]
    assert b"|CV01|" in site.stored
    assert waiting.name.encode() not in site.stored
    assert waiting.card.encode() not in site.stored


def test_koha_traps_a_hold_for_an_item_that_was_not_on_loan(open_site):
    site = open_site("koha-sip2")
    assert site.desk.check_in(ITEM).reason is Reason.NOT_ON_LOAN
    site.library.place_hold(REGULAR.card, ITEM)
    assert site.desk.check_in(ITEM).route is Route.HOLD


@every_server
def test_an_unknown_item_is_called_so_and_troubles_no_staff(open_site, name):
    site = open_site(name)
    assert site.desk.check_in("39999999999999").reason is Reason.UNKNOWN_ITEM
    assert site.desk.check_out(site.visit(), "39999999999999").reason is Reason.UNKNOWN_ITEM
    assert site.review_reasons == []


@every_server
@pytest.mark.parametrize("signed_in_offline", [False, True])
def test_scanning_ones_own_loan_never_renews_it(open_site, name, signed_in_offline):
    site = open_site(name)
    site.library.lend(CARD, ITEM)
    visit = site.visit()
    if signed_in_offline:
        site.disconnect()
        visit = site.visit()
        site.server.start()
        site.station.probe()
    assert site.desk.check_out(visit, ITEM).reason is Reason.ALREADY_YOURS
    assert site.library.loans[ITEM].renewals == 0


@pytest.mark.parametrize("damaged", [False, True])
def test_a_replayed_loan_that_koha_already_has_is_not_a_renewal(open_site, damaged):
    site = open_site("koha-sip2")
    visit = site.visit()
    site.disconnect()
    site.desk.check_out(visit, ITEM)
    site.library.lend(CARD, ITEM)
    site.library.items[ITEM].damaged = damaged
    site.recover()
    assert (site.review_reasons, site.count("CheckOutItem")) == ([], 0)


@every_server
def test_nothing_live_is_forced(open_site, name):
    site = open_site(name)
    visit = site.desk.vouch(CARD, "desk")
    site.desk.check_out(visit, ITEM, due=days_ago(-5))
    site.desk.renew(visit, ITEM)
    site.desk.check_in(ITEM)
    ((lent,), (renewed,), (back,)) = map(site.sent, ("CheckOutItem", "RenewItem", "CheckInItem"))
    assert re.match(r"11NN\d{8}    \d{6} {18}AO", lent)
    assert (renewed[:4], back[:3]) == ("29NN", "09N")


@every_server
@pytest.mark.parametrize("is_too_old", [False, True])
def test_a_return_made_in_time_is_not_fined_and_needs_staff_only_if_too_old(
    open_site, name, is_too_old
):
    site = open_site(
        name,
        library="overrides = { backdate_returns = true }" if name == "sip2" else "",
        offline="" if is_too_old else "unproved_return_hours = 97",
    )
    site.library.lend(CARD, ITEM, at=days_ago(20), due=days_ago(2))
    site.desk.check_in(ITEM, "staff", days_ago(4))
    site.recover()
    if is_too_old:
        assert site.library.borrower(ITEM) == CARD
        site.send_task(ReviewReason.UNPROVED_RETURN)
    assert (site.library.borrower(ITEM), site.library.patrons[CARD].balance_minor) == (None, 0)
    assert site.review_reasons == []


@pytest.mark.parametrize(("name", "due_in_days"), [("sip2", 10), ("koha-sip2", 18)])
def test_a_replayed_loan_has_its_true_time(open_site, name, due_in_days):
    site = open_site(name)
    lent_at, path = days_ago(3).replace(microsecond=0), site.config.with_name("late.csv")
    row = f"{lent_at.isoformat()},checkout,{CARD},{ITEM},{days_ago(-10).isoformat()}"
    path.write_text(f"time,action,card,item,due\n{row}\n")
    Command(site.config)("import", path)
    site.recover()
    loan, (entry,) = site.library.loans[ITEM], site.station.journal.everything()
    assert (loan.lent_at, entry.state) == (lent_at, State.DONE)
    assert abs(loan.due - days_ago(-due_in_days)) < timedelta(days=1)
    assert abs(entry.due - loan.due) < timedelta(seconds=1)


@pytest.mark.parametrize("name", ["evergreen-sip2", MEDIATOR, "sip2"])
def test_a_due_date_that_stayed_put_does_not_make_a_lost_renewal_go_again(open_site, name):
    site = open_site(name)
    visit = site.visit()
    site.desk.check_out(visit, ITEM)
    site.faults.add("lose-request", service="RenewItem", times=1)
    site.desk.renew(visit, ITEM)
    site.recover()
    assert (site.review_reasons, site.count("RenewItem")) == ([ReviewReason.CANNOT_TELL], 0)


@pytest.mark.parametrize("profile", [MEDIATOR, "evergreen-sip2", "sip2"])
def test_the_mediator_is_left_no_change_to_repeat_under_any_profile(open_site, profile):
    site = open_site(MEDIATOR, profile=profile, idle_seconds=0.05)
    site.desk.pay(site.visit(REGULAR.card), ONE_DOLLAR)
    site.desk.renew(site.visit(REGULAR.card), DUE_SOON.barcode)
    # Another connection's repeat shows that the idle time has passed for ours too.
    wait_for_a_repeat(site.server)
    assert len(site.library.patrons[REGULAR.card].payments) == 1
    assert site.library.loans[DUE_SOON.barcode].renewals == 1
    assert site.desk.check_in(DUE_SOON.barcode).state is State.DONE
    assert site.alerts == ""


def wait_for_a_repeat(server):
    with socket.create_connection(("127.0.0.1", server.port), timeout=30) as peer:
        peer.sendall(b"9300CNa|COb|\r")
        heard = b""
        while heard.count(b"\r") < 2:
            heard += peer.recv(1000) or pytest.fail("the mediator hung up")


def test_a_slow_payment_is_neither_hung_up_on_nor_sent_again(open_site):
    site = open_site(MEDIATOR, library="timeout_seconds = 0.5")
    visit, books = site.visit(REGULAR.card), site.library.patrons[REGULAR.card]
    gate = site.faults.add("gate-before", service=PAYMENT, times=1)
    entry = site.desk.pay(visit, ONE_DOLLAR)
    site.recover()
    assert site.again(entry).state is State.UNSURE
    gate.release()
    wait_until(lambda: site.recover() or site.again(entry).state is State.DONE)
    assert len(books.payments) == 1


@pytest.mark.parametrize("billed_here", [False, True])
def test_a_new_fee_does_not_make_a_payment_look_lost(open_site, billed_here):
    site = open_site("evergreen-sip2")
    fee = Money(RENTAL.rental_minor, "USD")
    site.desk.check_out(site.visit(), RENTAL.barcode, Terms(fee))
    site.desk.check_in(RENTAL.barcode)
    site.faults.add("lose-reply", service=PAYMENT, times=1)
    site.desk.pay(site.visit(), fee)
    site.station.probe()
    if billed_here:
        site.desk.check_out(site.visit(), RENTAL.barcode, Terms(fee))
    else:
        site.library.charge(CARD, fee.minor, "Another fee")
    site.recover()
    assert (site.review_reasons, site.count(PAYMENT)) == ([ReviewReason.CANNOT_TELL], 1)


def test_a_clock_that_runs_ahead_dates_no_live_return_and_raises_an_alert(open_site):
    site = open_site("koha-sip2")
    site.library.lend(CARD, ITEM, at=days_ago(9))
    site.faults.add("skewed-clock", seconds=-12 * 3600)
    site.desk.check_in(ITEM)
    site.station.probe()
    assert site.library.returns[-1].returned_at < days_ago(0.4)
    assert "hours from this station's" in site.alerts


def test_a_lost_payment_that_koha_set_against_an_uncounted_fee_is_not_resent(open_site):
    site = open_site("koha-sip2")
    site.faults.add("lose-reply", service=PAYMENT, times=1)
    site.desk.pay(site.visit(REGULAR.card), ONE_DOLLAR)
    # Koha's balance leaves out hold fees, so paying one of those does not move it.
    site.library.patrons[REGULAR.card].balance_minor += ONE_DOLLAR.minor
    site.recover()
    assert (site.review_reasons, site.count(PAYMENT)) == ([ReviewReason.CANNOT_TELL], 1)


def test_holds_are_placed_moved_and_cancelled_where_that_works(open_site):
    site = open_site("sip2")
    visit, holds = site.visit(), site.library.patrons[CARD].holds
    before = len(holds)
    assert site.desk.place_hold(visit, DUE_SOON.barcode).state is State.DONE
    site.desk.refresh(visit)
    (hold,) = (hold for hold in visit.holds if hold.item == DUE_SOON.barcode)
    site.desk.change_hold(visit, hold, "EAST")
    assert holds[-1].pickup == "EAST"
    site.desk.cancel_hold(visit, hold)
    assert len(holds) == before


def test_a_refused_login_keeps_the_queue_and_names_itself(open_site):
    site = open_site("koha-sip2")
    site.faults.add("wrong-credentials", service="Login")
    entry = site.desk.check_in(DUE_SOON.barcode)
    assert (entry.state, site.count("CheckInItem")) == (State.QUEUED, 0)
    assert "refused this station's login" in site.alerts


def test_neither_a_pin_nor_a_password_nor_a_name_is_traced(open_site):
    site = open_site("koha-sip2", library="trace = true")
    site.library.patrons[CARD].name = "Sam Q. Sample"
    site.desk.sign_in(CARD, "xyzzy")
    site.desk.renew(site.visit(), ITEM)
    assert b"|AD***|" in site.stored
    for private in ("xyzzy", "sesame", "Sample"):
        assert private.encode() not in site.stored
