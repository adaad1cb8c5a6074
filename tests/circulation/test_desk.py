from datetime import UTC, date, datetime, timedelta

import pytest

from kiosk.circulation.desk import Desk
from kiosk.circulation.model.answers import Refused
from kiosk.circulation.model.money import AmountError, Money, parse_amount, plain_amount
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from kiosk.circulation.ports.journal import StorageError, Switch
from tests.support.model_library import LOST_REPLY
from tests.support.rig import CARD, DAY, ITEM, usd


@pytest.mark.parametrize("offline", [False, True])
def test_a_second_scan_in_one_visit_sends_nothing(rig, offline):
    visit = rig.patron()
    if offline:
        rig.disconnect()
    assert rig.desk.check_out(visit, ITEM).id == rig.desk.check_out(visit, ITEM).id
    assert rig.desk.renew(visit, ITEM).id == rig.desk.renew(visit, ITEM).id
    rig.recover()
    assert [change.action for change in rig.library.changes] == ["checkout", "renew"]


def test_an_item_that_the_patron_has_is_not_renewed_unasked(rig):
    rig.library.lend(CARD, ITEM)
    assert rig.desk.check_out(rig.patron(), ITEM).reason is Reason.ALREADY_YOURS
    assert rig.library.calls == ["sign_in"]


def test_an_item_returned_during_the_visit_can_be_borrowed_again(rig):
    rig.library.lend(CARD, ITEM)
    visit = rig.patron()
    rig.wait(5)
    rig.desk.check_in(ITEM)
    assert rig.desk.check_out(visit, ITEM).state is State.DONE


def test_a_live_refusal_is_final_and_hides_the_servers_words_from_the_patron(rig):
    rig.library.script["checkout"] = [Refused(Reason.NOT_FOR_LOAN, "ref coll. code 7")]
    entry = rig.desk.check_out(rig.patron(), ITEM)
    rig.recover()
    assert (rig.again(entry).state, entry.due) == (State.REFUSED, None)
    assert entry.explanation == Reason.NOT_FOR_LOAN.sentence
    assert rig.library.calls.count("checkout") == 1


def test_an_offline_due_date_skips_closed_days_and_is_asked_for_at_replay(make_rig):
    rig = make_rig(offline='closed_weekdays = ["Monday"]\nclosed_dates = [2027-03-23]')
    rig.disconnect()
    entry = rig.desk.check_out(rig.staff(), ITEM)
    assert entry.due.isoformat() == "2027-03-24T23:59:59-05:00"
    rig.recover()
    assert rig.library.loans[ITEM].due == entry.due


def test_the_loan_period_counts_from_the_librarys_day_not_from_utc(rig):
    late_evening = datetime(2027, 7, 1, 3, 30, tzinfo=UTC)
    assert rig.station.context.policy.due_date(late_evening).date() == date(2027, 7, 21)


def test_an_offline_renewal_promises_no_date(rig):
    rig.disconnect()
    assert rig.desk.renew(rig.staff(), ITEM).due is None


def test_staff_can_set_a_due_date_and_back_date_a_return(rig):
    due = rig.library.now() + timedelta(days=3)
    assert rig.desk.check_out(rig.staff(), ITEM, due=due).due == due
    rig.wait(2 * DAY)
    last_night = rig.library.now() - timedelta(hours=14)
    rig.desk.check_in(ITEM, "desk", returned_at=last_night)
    rig.recover()
    assert rig.library.changes[-1].when.at == last_night
    assert rig.library.borrower(ITEM) is None


def test_a_back_dated_return_does_not_end_a_loan_made_here_since(rig):
    rig.desk.check_out(rig.patron(), ITEM)
    entry = rig.desk.check_in(ITEM, "desk", returned_at=rig.library.now() - timedelta(hours=14))
    rig.recover()
    assert (rig.again(entry).review_reason, rig.library.borrower(ITEM)) == (
        ReviewReason.OVERTAKEN,
        CARD,
    )


def test_more_than_is_owed_is_refused(rig):
    assert rig.desk.pay(rig.staff(), usd(1001)).reason is Reason.MORE_THAN_OWED
    assert rig.library.changes == []


def test_a_debt_cannot_be_paid_twice_while_the_first_payment_waits(rig):
    rig.patron()
    rig.disconnect()
    assert rig.desk.pay(rig.patron(), usd(700)).state is State.QUEUED
    assert rig.patron().owed == usd(300)
    assert rig.desk.pay(rig.patron(), usd(700)).reason is Reason.MORE_THAN_OWED
    rig.recover()
    rig.disconnect()
    assert rig.patron().owed == usd(300)


def test_a_payment_in_doubt_that_the_balance_shows_is_not_counted_twice(rig):
    rig.library.script["pay"] = [LOST_REPLY]
    rig.desk.pay(rig.patron(), usd(400))
    rig.restart()
    assert rig.patron().owed == usd(600)


def test_payments_are_off_unless_turned_on(make_rig):
    rig = make_rig(more="[payments]")
    assert not rig.desk.offer().pay
    assert rig.desk.pay(rig.staff(), usd(100)).reason is Reason.UNSUPPORTED


def test_a_failed_write_confirms_and_sends_nothing_until_the_disk_recovers(rig):
    visit = rig.patron()
    rig.steps.fate = lambda is_commit: "fail"
    with pytest.raises(StorageError):
        rig.desk.check_out(visit, ITEM)
    assert (rig.library.changes, rig.desk.offer().in_service) == ([], False)
    rig.steps.spare()
    assert rig.desk.offer().in_service


def test_out_of_service_turns_patrons_away_and_lets_staff_work(rig):
    rig.station.review.turn(Switch.OUT_OF_SERVICE, True, "desk")
    assert (rig.patron(), rig.desk.offer().in_service) == (Reason.OUT_OF_SERVICE, False)
    assert rig.desk.check_out(rig.staff(), ITEM).state is State.DONE


class JammedUnit:
    def __init__(self):
        self.secured = []

    def desensitise(self, item):
        return False

    def resensitise(self, item):
        self.secured.append(item)
        return True


@pytest.mark.parametrize(("offline", "sent"), [(False, ["checkout", "undo"]), (True, [])])
def test_a_loan_whose_tag_sticks_is_undone(rig, offline, sent):
    desk, visit = Desk(rig.station.context, JammedUnit()), rig.patron()
    if offline:
        rig.disconnect()
    entry = desk.check_out(visit, ITEM)
    rig.recover()
    assert (entry.state, entry.reason) == (State.REFUSED, Reason.SECURITY_FAILED)
    assert [change.action for change in rig.library.changes] == sent


def test_with_no_undo_the_loan_stands_and_staff_are_called_and_no_return_is_faked(make_rig):
    rig = make_rig(library="[library.overrides]\nundo = false")
    entry = Desk(rig.station.context, JammedUnit()).check_out(rig.patron(), ITEM)
    assert (entry.state, entry.reason) == (State.DONE, Reason.SECURITY_FAILED)
    assert rig.library.borrower(ITEM) == CARD
    assert "security tag" in rig.alerts()


def test_a_return_secures_the_tag_offline_too(rig):
    unit = JammedUnit()
    rig.disconnect()
    Desk(rig.station.context, unit).check_in(ITEM)
    assert unit.secured == [ITEM]


@pytest.mark.parametrize(
    ("text", "currency", "minor", "plain"),
    [
        ("2.50", "USD", 250, "2.50"),
        ("2,5", "EUR", 250, "2.50"),
        ("250", "JPY", 250, "250"),
        (".125", "BHD", 125, "0.125"),
    ],
)
def test_money_is_an_integer_in_the_currencys_minor_unit(text, currency, minor, plain):
    assert parse_amount(text, currency) == Money(minor, currency)
    assert plain_amount(Money(minor, currency)) == plain


@pytest.mark.parametrize(
    ("text", "currency", "cause"),
    [
        ("0.00", "USD", "more than zero"),
        ("-1", "USD", "more than zero"),
        ("1.005", "USD", "too many decimals"),
        ("1.5", "JPY", "too many decimals"),
        ("1e3", "USD", "not an amount"),
        ("", "USD", "not an amount"),
        ("9" * 30, "USD", "too large"),
    ],
)
def test_a_bad_amount_names_its_fault(text, currency, cause):
    with pytest.raises(AmountError, match=cause):
        parse_amount(text, currency)
