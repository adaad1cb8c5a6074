"""What running Koha, Evergreen and iNCIPit did over NCIP, and what the station makes of it."""

from datetime import UTC, datetime, time, timedelta
from zoneinfo import ZoneInfo

import pytest

from kiosk.circulation.model.events import Action, Event
from kiosk.circulation.model.records import Route
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from kiosk.demo.books.catalogue import (
    BLOCKED,
    DUE_SOON,
    EXPIRED,
    NEWCOMER,
    OTHER_BRANCH,
    PLAIN_ITEMS,
    REFERENCE,
    REGULAR,
)
from tests.support.command import Command
from tests.support.site import ZONE, days_ago

CARD = NEWCOMER.card
BOOK, SECOND = PLAIN_ITEMS[:2]
ITEM = BOOK.barcode


def test_a_renewal_behind_a_gateways_503_is_made_once(open_site):
    site = open_site("ncip-2.02")
    site.faults.add("http-status", service="RenewItem", times=1, applied=True)
    entry = site.desk.renew(site.visit(REGULAR.card), DUE_SOON.barcode)
    site.recover()
    assert (entry.state, site.again(entry).state) == (State.UNSURE, State.DONE)
    assert site.library.loans[DUE_SOON.barcode].renewals == 1


def test_a_patron_signs_in_and_borrows_on_evergreen(open_site):
    site = open_site("evergreen")
    visit = site.visit()
    assert visit.account.name == NEWCOMER.name
    assert site.desk.check_out(visit, ITEM).state is State.DONE


def test_loans_that_cannot_move_while_the_connection_is_up_raise_an_alert(open_site):
    site = open_site("evergreen", library="overrides = { schemes = true }")
    entry = site.desk.check_out(site.desk.vouch(CARD, "desk"), ITEM)
    assert "is up, but its patron look-up fails" in site.alerts
    site.recover()
    assert (site.again(entry).state, site.desk.offer().online) == (State.QUEUED, True)
    assert "1 transaction cannot get through" in site.alerts


def test_the_alert_covers_what_waits_behind_staff_and_ends_with_it(open_site):
    site = open_site("ncip-2.02", "mandate-ignored")
    visit = site.visit()
    site.disconnect()
    refused = site.desk.check_out(visit, REFERENCE.barcode)
    site.desk.check_in(REFERENCE.barcode)
    site.recover()
    assert "1 transaction cannot get through" in site.alerts
    site.station.review.resolve(refused.id, "desk", "It never left.")
    site.recover()
    assert site.alerts == ""


# Koha's released servers.


def test_a_broken_item_look_up_stops_neither_a_renewal_nor_replay(open_site):
    site = open_site("koha-25.11")
    site.library.lend(CARD, ITEM)
    visit = site.visit()
    assert site.desk.renew(visit, ITEM).state is State.DONE
    site.disconnect()
    site.desk.check_in(ITEM)
    site.desk.check_out(visit, SECOND.barcode)
    site.recover()
    assert (site.library.borrower(ITEM), site.library.borrower(SECOND.barcode)) == (None, CARD)
    # Koha confirms a check-in that ends no loan too, and nothing can watch for a late one.
    assert site.review_reasons == [ReviewReason.UNWATCHED_RETURN, ReviewReason.MAY_BE_BACK]
    assert "item look-up of the library MAIN is broken" in site.alerts


def test_a_return_does_not_wait_behind_a_renewal_that_staff_must_check(open_site):
    site = open_site("koha-23.05")
    site.library.lend(CARD, ITEM)
    site.desk.renew(site.visit(), ITEM)
    site.desk.check_in(ITEM)
    site.recover()
    assert site.library.borrower(ITEM) is None
    assert site.review_reasons == [ReviewReason.CANNOT_TELL, ReviewReason.UNWATCHED_RETURN]


def test_a_fixed_look_up_is_used_again(open_site):
    site = open_site("koha-25.11")
    site.station.with_title(site.desk.check_out(site.visit(), ITEM))
    assert "is broken" in site.alerts
    site.server.system.quirks.remove("lookup-item-crashes")
    assert site.station.with_title(site.desk.check_in(ITEM)).title == BOOK.title
    assert site.alerts == ""


@pytest.mark.parametrize(
    ("fault", "settings"),
    [
        ("garbage", {}),
        ("http-status", {"status": 500}),
        ("http-status", {"status": 404}),
        ("http-status", {"status": 403}),
        ("lose-request", {}),
        ("temporary-failure", {}),
    ],
)
def test_a_look_up_that_keeps_failing_in_any_way_counts_as_absent(open_site, fault, settings):
    site = open_site("ncip-2.02")
    items = [item.barcode for item in PLAIN_ITEMS[:6]]
    site.disconnect()
    for item in items:
        site.library.lend(CARD, item)
        site.desk.check_in(item)
    site.faults.add(fault, service="LookupItem", **settings)
    site.recover()
    site.recover()
    assert not any(map(site.library.borrower, items))
    assert "is broken" in site.alerts


def test_one_garbled_look_up_takes_no_guard_away(open_site):
    site = open_site("ncip-2.02", "mandate-ignored")
    site.station.probe()
    site.desk.check_in(ITEM, "staff", days_ago(1))
    site.library.lend(CARD, ITEM)
    site.faults.add("garbage", service="LookupItem", times=2)
    site.recover()
    assert (site.review_reasons, site.library.borrower(ITEM)) == ([ReviewReason.NEWER_LOAN], CARD)


def test_a_return_that_a_burst_of_errors_left_unchecked_is_named(open_site):
    site = open_site("ncip-2.02")
    site.disconnect()
    site.library.lend(CARD, ITEM)
    first, _ = site.desk.check_in(DUE_SOON.barcode), site.desk.check_in(ITEM)
    site.faults.add("http-status", service="LookupItem", status=500, times=7)
    site.recover()
    assert f"ended no newer loan: entry {first.id}." in site.alerts


@pytest.mark.parametrize("offline", [False, True])
def test_staff_hear_at_once_of_a_withdrawn_items_return(open_site, offline):
    site = open_site("koha")
    site.library.items[DUE_SOON.barcode].withdrawn = True
    if offline:
        site.disconnect()
    entry = site.desk.check_in(DUE_SOON.barcode)
    site.recover()
    site.recover()
    assert entry.state is (State.QUEUED if offline else State.ATTENTION)
    assert (site.review_reasons, site.count("CheckInItem")) == ([ReviewReason.NOT_CONFIRMED], 1)


def test_a_loan_that_gets_only_empty_answers_is_tried_once_more_at_most(open_site):
    site = open_site("koha", "empty-response")
    site.desk.check_out(site.visit(), ITEM)
    for _ in range(4):
        site.recover()
    assert (site.review_reasons, site.count("CheckOutItem")) == ([ReviewReason.NO_USABLE_ANSWER], 2)


def test_the_commands_and_the_journal_get_the_title_that_koha_leaves_out(open_site):
    kiosk = Command(open_site("koha").config)
    assert kiosk("checkout", CARD, ITEM, "--json").records[0]["title"] == BOOK.title
    assert kiosk("queue", "--all", "--json").records[0]["title"] == BOOK.title


def test_a_card_is_good_through_its_last_valid_day(open_site):
    site = open_site("koha")
    today = datetime.now(ZoneInfo(ZONE))
    site.library.patrons[CARD].expires = datetime.combine(today, time(23, 59, 59), today.tzinfo)
    assert site.desk.check_out(site.visit(), ITEM).state is State.DONE
    site.library.patrons[CARD].expires -= timedelta(days=1)
    assert site.desk.check_out(site.visit(), SECOND.barcode).reason is Reason.CARD_EXPIRED


@pytest.mark.parametrize("cause", ["restricted", "fines"])
def test_koha_renews_for_a_patron_who_may_not_borrow(open_site, cause):
    site = open_site("koha")
    site.library.lend(CARD, ITEM)
    if cause == "fines":
        site.library.charge(CARD, 1000)
    else:
        site.library.patrons[CARD].blocked = True
    visit = site.visit()
    assert site.desk.check_out(visit, SECOND.barcode).reason is Reason.PATRON_BLOCKED
    assert site.desk.renew(visit, ITEM).state is State.DONE


@pytest.mark.parametrize("overrides", ["", "overrides = { backdate = true }"])
def test_a_loan_replayed_after_its_promised_due_date_is_made(open_site, overrides):
    site = open_site("koha", library=overrides)
    event = Event(Action.CHECKOUT, days_ago(30), CARD, ITEM, due=days_ago(9))
    Command(site.config)("import", _file_of(site, event))
    site.recover()
    assert (site.review_reasons, site.library.borrower(ITEM)) == ([ReviewReason.MAY_BE_BACK], CARD)
    assert site.library.loans[ITEM].due > datetime.now(UTC)


def _file_of(site, event):
    path = site.config.with_name("late.csv")
    row = (
        event.occurred_at.isoformat(),
        event.action,
        event.card,
        event.item,
        event.due.isoformat(),
    )
    path.write_text(f"time,action,card,item,due\n{','.join(row)}\n")
    return path


# Evergreen.


def test_evergreens_renewal_is_made_once_and_holds_nothing_back(open_site):
    site = open_site("evergreen")
    site.library.lend(CARD, ITEM)
    site.desk.renew(site.visit(), ITEM)
    site.recover()
    assert (site.review_reasons, site.library.loans[ITEM].renewals) == (
        [ReviewReason.NOT_CONFIRMED],
        1,
    )
    assert site.desk.check_in(ITEM).state is State.DONE


@pytest.mark.parametrize("offline", [False, True])
def test_the_return_of_another_branchs_loan_reaches_staff(open_site, offline):
    site = open_site("evergreen")
    if offline:
        site.disconnect()
    site.desk.check_in(OTHER_BRANCH.barcode)
    site.recover()
    assert site.library.borrower(OTHER_BRANCH.barcode)
    assert site.review_reasons == [ReviewReason.MAY_BE_ON_LOAN]


def test_evergreen_skips_holds_so_no_return_is_reshelved(open_site):
    assert open_site("evergreen").desk.check_in(DUE_SOON.barcode).route is Route.UNKNOWN


@pytest.mark.parametrize(
    ("name", "card", "reason"),
    [
        ("evergreen", BLOCKED.card, Reason.PATRON_BLOCKED),
        ("evergreen", EXPIRED.card, Reason.CARD_EXPIRED),
        ("koha", REGULAR.card, Reason.PATRON_BLOCKED),
        ("koha-sip2", REGULAR.card, Reason.PATRON_BLOCKED),
    ],
)
def test_a_card_that_looks_normal_and_was_refused_does_not_borrow_offline(
    open_site, name, card, reason
):
    site = open_site(name)
    assert site.desk.check_out(site.visit(card), ITEM).state is State.REFUSED
    assert not site.visit(card).blocked_from
    site.disconnect()
    assert site.desk.check_out(site.visit(card), ITEM).reason is reason
    assert site.desk.check_out(site.desk.vouch(card, "desk"), ITEM).reason is reason


def test_the_library_is_still_asked_and_its_next_loan_lifts_the_bar(open_site):
    site = open_site("evergreen")
    site.desk.check_out(site.visit(BLOCKED.card), ITEM)
    site.library.patrons[BLOCKED.card].blocked = False
    assert site.desk.check_out(site.visit(BLOCKED.card), ITEM).state is State.DONE
    site.disconnect()
    assert site.desk.check_out(site.visit(BLOCKED.card), SECOND.barcode).state is State.QUEUED


def test_a_refusal_of_the_item_is_not_held_against_the_card(open_site):
    site = open_site("evergreen")
    assert site.desk.check_out(site.visit(), REFERENCE.barcode).reason is Reason.NOT_FOR_LOAN
    site.disconnect()
    assert site.desk.check_out(site.visit(), ITEM).state is State.QUEUED


# iNCIPit.


def test_nothing_that_incipit_confirms_ends_done(open_site):
    site = open_site("incipit", library="overrides = { renew = true }")
    visit = site.visit()
    site.desk.check_out(visit, ITEM)
    site.desk.renew(visit, SECOND.barcode)
    site.desk.check_in("39999999999999")
    site.recover()
    assert site.review_reasons == [
        ReviewReason.CANNOT_TELL,
        ReviewReason.NOT_CONFIRMED,
        ReviewReason.NOT_CONFIRMED,
    ]
    assert [site.count(name) for name in ("CheckOutItem", "RenewItem", "CheckInItem")] == [1, 1, 1]


def test_incipit_is_not_used_without_consent_to_its_hazards(open_site):
    site = open_site("incipit")
    site.config.write_text(site.config.read_text().replace("accept_hazards", "# accept_hazards"))
    result = Command(site.config)("checkin", ITEM)
    assert result.status == 2
    assert "lends-to-institution" in result.err
