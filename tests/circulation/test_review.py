import pytest

from kiosk.circulation.model.states import State
from kiosk.circulation.review import NoSuchEntryError, ReviewError
from kiosk.circulation.staff import StaffError, StaffSignIn
from tests.support.model_library import LOST_REPLY, Traits
from tests.support.rig import CARD, ITEM


def test_a_mistyped_card_is_corrected_and_the_act_is_recorded(rig):
    rig.disconnect()
    entry = rig.desk.check_out(rig.staff("21999"), ITEM)
    rig.recover()
    rig.station.review.correct(entry.id, "ada", card=CARD)
    rig.recover()
    assert rig.library.borrower(ITEM) == CARD
    assert ("ada", "Corrected the card from 21999.") in [
        (s.staff, s.text) for s in rig.again(entry).history
    ]
    [act] = rig.station.staff_log.recent_acts(10)
    assert (act.staff, act.act) == ("ada", f"corrected entry {entry.id}")


def test_a_resolved_entry_says_who_when_and_why_and_is_never_sent(rig):
    rig.disconnect()
    entry = rig.desk.check_in(ITEM)
    step = rig.station.review.resolve(entry.id, "ada", " Entered by hand ").history[-1]
    assert (step.staff, step.at, step.text) == ("ada", rig.library.now(), "Entered by hand")
    rig.library.calls.clear()
    rig.recover()
    assert (rig.again(entry).state, rig.library.calls) == (State.RESOLVED, [])


def test_what_the_library_has_cannot_be_retried(make_rig):
    rig = make_rig(traits=Traits(takes_due_date=False, loan_days=7))
    rig.disconnect()
    flagged = rig.desk.check_out(rig.staff(), ITEM)
    rig.recover()
    with pytest.raises(ReviewError, match="already has it"):
        rig.station.review.retry(flagged.id, "ada")
    with pytest.raises(ReviewError, match="already done"):
        rig.station.review.retry(rig.desk.check_in(ITEM).id, "ada")
    with pytest.raises(NoSuchEntryError):
        rig.station.review.retry(10**30, "ada")


def test_an_entry_in_doubt_cannot_be_turned_into_another(rig):
    rig.library.script["checkout"] = [LOST_REPLY]
    entry = rig.desk.check_out(rig.staff(), ITEM)
    with pytest.raises(ReviewError, match="may have it"):
        rig.station.review.correct(entry.id, "ada", item="3999")


def test_an_entry_in_flight_cannot_be_resolved(rig):
    def resolve_meanwhile(action, subject):
        with pytest.raises(ReviewError, match="being sent"):
            rig.station.review.resolve(1, "ada", "No")

    rig.library.on_request = resolve_meanwhile
    assert rig.desk.check_out(rig.staff(), ITEM).state is State.DONE


def test_there_is_no_default_staff_account_and_guessing_locks_one(rig):
    staff = rig.station.staff
    assert (staff.names(), staff.sign_in("admin", "")) == ([], StaffSignIn.WRONG)
    staff.set_password("Desk1", "correct horse", by="test")
    assert staff.sign_in(" desk1", "correct horse") is StaffSignIn.ACCEPTED
    assert {staff.sign_in("desk1", "guess") for _ in range(5)} == {StaffSignIn.WRONG}
    assert staff.sign_in("desk1", "correct horse") is StaffSignIn.LOCKED
    rig.wait(15 * 60)
    assert staff.sign_in("desk1", "correct horse") is StaffSignIn.ACCEPTED
    with pytest.raises(StaffError, match="8 to"):
        staff.set_password("desk2", "short", by="test")
