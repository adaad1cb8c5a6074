"""The table of doubt: it happened, it did not, or staff decide."""

from datetime import timedelta
from itertools import pairwise

import pytest

from kiosk.circulation.model.answers import Refused, Unknown
from kiosk.circulation.model.entries import new_reference
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from tests.support.model_library import BUSY, LATE, LOST_REPLY, LOST_REQUEST, OUTAGE, Traits
from tests.support.rig import CARD, DAY, HOUR, ITEM, OTHER_CARD, OTHER_ITEM, SETTLE_SECONDS, usd

ACTIONS = ("checkout", "checkin", "renew", "pay")


def in_doubt(rig, action, fault):
    if action in {"checkin", "renew"}:
        rig.library.lend(CARD, ITEM)
    rig.wait(HOUR)
    visit = rig.patron()
    rig.library.script[action] = [fault]
    entry = {
        "checkout": lambda: rig.desk.check_out(visit, ITEM),
        "checkin": lambda: rig.desk.check_in(ITEM),
        "renew": lambda: rig.desk.renew(visit, ITEM),
        "pay": lambda: rig.desk.pay(visit, usd(250)),
    }[action]()
    assert entry.state is State.UNSURE
    return entry


@pytest.mark.parametrize("fault", [LOST_REQUEST, LOST_REPLY, LATE])
@pytest.mark.parametrize("action", ACTIONS)
def test_doubt_is_settled_by_looking_and_the_library_gets_it_once(rig, action, fault):
    entry = in_doubt(rig, action, fault)
    rig.recover()
    assert rig.again(entry).state is State.DONE
    assert len(rig.library.applied(action)) == 1
    assert rig.library.calls.count(action) == (2 if fault == LOST_REQUEST else 1)


@pytest.mark.parametrize("action", ACTIONS)
def test_nothing_is_settled_while_the_server_may_still_be_working(rig, action):
    entry = in_doubt(rig, action, LOST_REQUEST)
    rig.recover(after_seconds=SETTLE_SECONDS - 1)
    assert rig.again(entry).state is State.UNSURE
    assert rig.library.calls.count(action) == 1


def test_a_clock_that_jumps_ahead_does_not_cut_the_wait_short(make_rig):
    rig = make_rig(traits=Traits(tells_time=False))
    entry = in_doubt(rig, "pay", LATE)
    rig.clock.error_seconds = DAY
    rig.recover(after_seconds=1)
    assert rig.again(entry).state is State.UNSURE


@pytest.mark.parametrize("action", ACTIONS)
def test_a_system_that_cannot_be_asked_leaves_it_to_staff(make_rig, action):
    rig = make_rig(traits=Traits(looks_up=False))
    entry = in_doubt(rig, action, LOST_REQUEST)
    rig.recover()
    assert rig.again(entry).review_reason is ReviewReason.CANNOT_TELL
    assert rig.again(entry).in_doubt
    assert rig.library.calls.count(action) == 1


def test_a_loan_to_somebody_else_is_no_proof_either_way(rig):
    entry = in_doubt(rig, "checkout", LOST_REQUEST)
    rig.library.lend(OTHER_CARD, ITEM)
    rig.recover()
    assert "somebody else" in rig.again(entry).explanation
    assert rig.library.borrower(ITEM) == OTHER_CARD


def test_the_account_shows_a_loan_where_the_item_names_no_borrower(make_rig):
    rig = make_rig(traits=Traits(shows_borrower=False))
    entry = in_doubt(rig, "checkout", LOST_REPLY)
    rig.recover()
    assert rig.again(entry).state is State.DONE


@pytest.mark.parametrize("shows_loan_date", [True, False])
def test_a_return_in_doubt_does_not_end_the_next_loan(make_rig, shows_loan_date):
    rig = make_rig(traits=Traits(shows_loan_date=shows_loan_date))
    entry = in_doubt(rig, "checkin", LOST_REPLY)
    rig.wait(HOUR)
    rig.library.lend(OTHER_CARD, ITEM)
    rig.recover()
    assert rig.again(entry).state is State.ATTENTION
    assert rig.library.borrower(ITEM) == OTHER_CARD


def test_a_renewal_that_is_counted_happened_even_if_the_date_stayed(rig):
    entry = in_doubt(rig, "renew", LOST_REPLY)
    rig.library.loans[ITEM].due -= timedelta(days=21)
    rig.recover()
    assert (rig.again(entry).state, rig.library.loans[ITEM].renewals) == (State.DONE, 1)


def test_a_payment_is_sent_again_under_the_same_reference(rig):
    entry = in_doubt(rig, "pay", LOST_REQUEST)
    rig.recover()
    assert rig.library.references[CARD] == [entry.reference]


@pytest.mark.parametrize(("shows_references", "state"), [(True, "done"), (False, "attention")])
def test_a_balance_that_moved_by_another_amount_needs_the_reference(
    make_rig, shows_references, state
):
    rig = make_rig(traits=Traits(shows_references=shows_references))
    entry = in_doubt(rig, "pay", LOST_REPLY)
    rig.library.owed[CARD] += 75
    rig.recover()
    assert (rig.again(entry).state, rig.library.owed[CARD]) == (state, 825)


def test_a_duplicate_of_our_reference_means_done(rig):
    entry = in_doubt(rig, "pay", LOST_REQUEST)
    rig.library.script["pay"] = [Refused(Reason.DUPLICATE_PAYMENT)]
    rig.recover()
    assert rig.again(entry).state is State.DONE


def test_a_payment_that_only_pretends_needs_attention(make_rig):
    rig = make_rig(traits=Traits(stores_payments=False))
    entry = rig.desk.pay(rig.patron(), usd(250))
    rig.recover()
    assert rig.again(entry).review_reason is ReviewReason.PAYMENT_NOT_SHOWN
    assert rig.library.calls.count("pay") == 1


@pytest.mark.parametrize(("stores", "state"), [(True, "done"), (False, "attention")])
def test_an_accepted_payment_is_checked_later_and_never_sent_again(make_rig, stores, state):
    rig = make_rig(traits=Traits(stores_payments=stores))
    visit = rig.patron()
    rig.library.script["read_account"] = [None, OUTAGE]
    entry = rig.desk.pay(visit, usd(250))
    assert entry.state is State.UNSURE
    rig.recover()
    assert (rig.again(entry).state, rig.library.calls.count("pay")) == (state, 1)


@pytest.mark.parametrize("lent", [False, True])
def test_an_answer_for_another_patron_is_looked_into_and_never_sent_again(rig, lent):
    rig.library.script["checkout"] = [Unknown("it names a stand-in", misapplied=True)]
    entry = rig.desk.check_out(rig.patron(), ITEM)
    if lent:
        rig.library.lend(CARD, ITEM)
    rig.recover()
    assert rig.again(entry).review_reason is (None if lent else ReviewReason.MISAPPLIED)
    assert (rig.again(entry).applied, rig.library.calls.count("checkout")) == (lent, 1)


def test_another_stations_equal_payment_is_not_taken_for_ours(rig):
    rig.library.script["pay"] = [LOST_REQUEST]
    entry = rig.desk.pay(rig.patron(), usd(100))
    rig.library.owed[CARD] -= 100
    rig.library.references[CARD] = [new_reference()]
    rig.recover()
    assert rig.again(entry).review_reason is ReviewReason.CANNOT_TELL


def test_a_balance_read_before_another_process_paid_is_not_relied_on(make_rig):
    rig = make_rig(traits=Traits(shows_references=False))
    visit, read_account = rig.staff(), rig.library.read_account

    def overtaken(patron):
        answer, rig.library.read_account = read_account(patron), read_account
        with rig.open_station() as other:
            other.desk.pay(other.desk.vouch(CARD, "desk"), usd(100))
        rig.library.script["pay"] = [LOST_REQUEST]
        return answer

    rig.library.read_account = overtaken
    rig.desk.pay(visit, usd(100))
    rig.recover()
    rig.recover()
    assert rig.library.owed[CARD] == 800


@pytest.mark.parametrize("shows_due_date", [True, False])
def test_a_return_whose_reply_was_lost_does_not_end_the_next_patrons_loan(make_rig, shows_due_date):
    rig = make_rig(traits=Traits(shows_loan_date=False, shows_due_date=shows_due_date))
    rig.library.lend(CARD, ITEM, at=rig.library.now() - timedelta(days=10))
    rig.library.script["checkin"] = [LOST_REPLY]
    entry = rig.desk.check_in(ITEM)
    rig.wait(5)
    rig.library.lend(OTHER_CARD, ITEM)
    rig.recover()
    assert (rig.again(entry).state, rig.library.borrower(ITEM)) == (State.ATTENTION, OTHER_CARD)


def test_an_earlier_due_date_is_found_when_only_the_loan_list_has_it(make_rig):
    rig = make_rig(traits=Traits(shows_due_date=False, loan_days=7))
    rig.library.script["checkout"] = [LOST_REPLY]
    entry = rig.desk.check_out(rig.patron(), ITEM)
    rig.recover()
    assert rig.again(entry).review_reason is ReviewReason.EARLIER_DUE


def test_a_terse_library_needs_no_staff_for_the_lost_return_of_our_own_loan(make_rig):
    terse = Traits(shows_due_date=False, shows_borrower=False, shows_loan_date=False)
    rig = make_rig(traits=terse)
    rig.desk.check_out(rig.patron(), ITEM)
    rig.library.script["checkin"] = [LOST_REQUEST]
    entry = rig.desk.check_in(ITEM)
    rig.recover(DAY)
    assert (rig.again(entry).state, rig.library.borrower(ITEM)) == (State.DONE, None)


def test_a_temporary_failure_gets_spaced_tries_and_then_staff(rig):
    rig.library.lend(CARD, ITEM)
    rig.disconnect()
    entry = rig.desk.check_in(ITEM)
    rig.library.obstacle, rig.library.script["checkin"] = None, [BUSY] * 99
    rig.library.calls.clear()
    tries = []
    for second in range(0, 2 * HOUR, 5):
        rig.wait(5)
        if rig.tick():
            tries.append(second)
    gaps = [later - earlier for earlier, later in pairwise(tries)]
    assert gaps == sorted(set(gaps))
    assert rig.library.calls.count("checkin") == len(tries) == 5
    assert rig.again(entry).state is State.ATTENTION


def test_an_entry_that_never_gets_an_answer_does_not_stop_the_others(rig):
    rig.disconnect()
    visit = rig.staff()
    first, second = (rig.desk.check_out(visit, item) for item in (ITEM, OTHER_ITEM))
    rig.library.script["find_item"] = [LOST_REPLY] * 3
    rig.recover()
    assert (rig.again(first).state, rig.again(second).state) == (State.QUEUED, State.DONE)


def test_a_send_in_another_process_is_not_taken_for_a_crash(rig):
    visit, seen = rig.patron(), []

    def sync_meanwhile(action, subject):
        rig.library.on_request = lambda *_: None
        rig.wait(HOUR)
        with rig.open_station() as other:
            other.sync(seen.append)

    rig.library.on_request = sync_meanwhile
    assert rig.desk.check_out(visit, ITEM).state is State.DONE
    assert (seen, rig.library.calls.count("checkout")) == ([], 1)
