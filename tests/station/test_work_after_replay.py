"""What a replayed entry leaves to do is a task, wherever the system's answers show it."""

from contextlib import ExitStack

import pytest

from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from kiosk.demo.books.catalogue import NEWCOMER, REGULAR, DemoItem
from kiosk.recovery.replay import LOOK_AGAIN_SECONDS
from tests.support.played import Played
from tests.support.rig import DAY, ITEM

OUT = {"borrower": REGULAR.card}
SIP2 = ["sip2", "koha-sip2", "evergreen-sip2"]


@pytest.fixture
def replayed(tmp_path):
    """Borrows the item offline, or returns it if it is out, and gives the site after replay."""
    with ExitStack() as running:

        def replayed(profile, fault=None, **item):
            site = Played(tmp_path, running, profile, patrons=[NEWCOMER, REGULAR], items=[])
            site.library.add_item(DemoItem(ITEM, "A Book", **item))
            site.disconnect()
            if "borrower" in item:
                site.entry = site.desk.check_in(ITEM)
            else:
                site.entry = site.desk.check_out(site.visit(NEWCOMER.card), ITEM)
            if fault:
                site.server.faults.add(**fault)
            site.recover(60)
            return site

        yield replayed


def kinds(site):
    return [task.topic.kind for task in site.station.tasks.open_tasks() if ITEM in task.text]


@pytest.mark.parametrize("profile", ["ncip-2.02", "koha", *SIP2])
def test_a_return_that_somebody_waits_for_is_a_hold_to_pull(replayed, profile):
    site = replayed(profile, wanted_by=NEWCOMER.card, **OUT)
    assert kinds(site) == [ReviewReason.HOLD_TO_PULL]
    assert site.journal.get(site.entry.id).state is State.DONE


@pytest.mark.parametrize("profile", ["ncip-2.02", *SIP2])
def test_another_branchs_item_is_a_transit_to_pack(replayed, profile):
    site = replayed(profile, home_branch="EAST", **OUT)
    assert kinds(site) == [ReviewReason.TRANSIT_TO_PACK]
    assert "EAST" in site.journal.get(site.entry.id).destination


# Standard SIP2 has no way to say that an item is not for loan.
@pytest.mark.parametrize("profile", ["ncip-2.02", "koha", "koha-sip2", "evergreen-sip2"])
def test_a_reference_book_is_told_of_whether_or_not_the_system_lends_it(replayed, profile):
    site = replayed(profile, reference_only=True)
    is_lent = site.library.borrower(ITEM) is not None
    assert kinds(site) == [ReviewReason.LENT_NOT_FOR_LOAN if is_lent else ReviewReason.REFUSED]


# Over NCIP, Koha and Evergreen bill it and show nothing, of which `doctor` warns.
@pytest.mark.parametrize("profile", ["ncip-2.02", *SIP2])
def test_a_fee_that_nobody_agreed_to_is_told_of(replayed, profile):
    site = replayed(profile, rental_minor=150)
    is_charged = site.library.balance(NEWCOMER.card) > 0
    assert kinds(site) == [ReviewReason.FEE_NOT_AGREED if is_charged else ReviewReason.REFUSED]


@pytest.mark.parametrize("profile", ["ncip-2.02", *SIP2])
def test_the_return_of_an_item_marked_lost_is_told_of(replayed, profile):
    site = replayed(profile, lost=True, **OUT)
    is_taken = site.library.borrower(ITEM) is None
    assert kinds(site) == [ReviewReason.LOST_ITEM_FOUND if is_taken else ReviewReason.REFUSED]


@pytest.mark.parametrize("profile", ["ncip-2.02", "koha-sip2"])
@pytest.mark.parametrize(
    ("item", "kind"),
    [
        ({"wanted_by": NEWCOMER.card, **OUT}, ReviewReason.HOLD_TO_PULL),
        ({"home_branch": "EAST", **OUT}, ReviewReason.TRANSIT_TO_PACK),
        ({"rental_minor": 150}, ReviewReason.FEE_NOT_AGREED),
    ],
    ids=["hold", "transit", "fee"],
)
def test_the_work_is_found_though_the_reply_that_named_it_was_lost(replayed, profile, item, kind):
    service = "CheckInItem" if "borrower" in item else "CheckOutItem"
    fault = {"kind": "lose-reply", "service": service, "times": 1}
    assert kinds(replayed(profile, fault, **item)) == [kind]


def test_a_hold_to_pull_outlasts_keep_days_and_closes_once_its_patron_has_the_book(replayed):
    site = replayed("ncip-2.02", wanted_by=NEWCOMER.card, **OUT)
    site.recover(400 * DAY)
    site.station.forget_old()
    assert kinds(site) == [ReviewReason.HOLD_TO_PULL]
    site.library.lend(NEWCOMER.card, ITEM)
    site.recover(LOOK_AGAIN_SECONDS)
    assert kinds(site) == []


def test_a_transit_that_only_the_items_status_shows_is_one_to_pack(replayed):
    site = replayed("koha", home_branch="EAST", **OUT)
    assert ReviewReason.TRANSIT_TO_PACK in kinds(site)
