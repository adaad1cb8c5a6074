"""Work that only the look before a send shows, as on Koha's SIP2 server."""

from kiosk.circulation.model.review_reasons import ReviewReason
from tests.support.rig import ITEM
from tests.support.stories import KOHA_SIP2, on, stations


@on(KOHA_SIP2)
def test_a_lost_item_is_told_of_though_marking_it_lost_closed_its_loan(make_rig, system):
    (rig,) = stations(make_rig, system)
    rig.library.marks[ITEM] = "lost"
    rig.disconnect()
    entry = rig.desk.check_in(ITEM)
    rig.recover()
    assert rig.tasks() == {ReviewReason.LOST_ITEM_FOUND: (entry.id,)}


@on(KOHA_SIP2)
def test_a_loan_that_is_forced_past_a_waiting_hold_is_told_of(make_rig, system):
    (rig,) = stations(make_rig, system)
    rig.library.marks[ITEM] = "on the hold shelf"
    rig.disconnect()
    entry = rig.desk.check_out(rig.staff(), ITEM)
    rig.recover()
    assert rig.tasks() == {ReviewReason.LENT_PAST_A_HOLD: (entry.id,)}
