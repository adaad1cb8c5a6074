from datetime import date

from kiosk.circulation.model.events import Action
from kiosk.circulation.model.states import UNFINISHED, State
from tests.support.rig import DAY, HOUR, ITEM, OTHER_ITEM, usd

MONDAY = date(2027, 3, 1)


def test_counts_and_takings_outlive_the_identities(make_rig):
    rig = make_rig(station="keep_days = 1")
    visit, queries = rig.staff(), rig.station.queries
    rig.desk.check_out(visit, ITEM)
    rig.desk.renew(visit, OTHER_ITEM)
    rig.wait(12 * HOUR)
    for minor, method in ((100, "cash"), (150, "cash"), (75, "card_machine"), (9999, "cash")):
        rig.desk.pay(visit, usd(minor), method)

    for _ in ("fresh", "forgotten"):
        assert queries.by_hour(MONDAY, MONDAY) == {
            (MONDAY, 9, Action.CHECKOUT): 1,
            (MONDAY, 21, Action.PAY): 3,
        }
        takings = [(each.method, each.payments, each.total) for each in queries.takings(MONDAY)]
        assert takings == [("card_machine", 1, usd(75)), ("cash", 2, usd(250))]
        rig.wait(2 * DAY)
        rig.station.forget_old()
        assert queries.search(frozenset(State), "", 10).total == 0


def test_search_takes_text_as_text(rig):
    rig.disconnect()
    for item in (ITEM, OTHER_ITEM, "100%"):
        rig.desk.check_in(item)

    def found(text):
        return [entry.item for entry in rig.station.queries.search(UNFINISHED, text, 2).entries]

    assert found("") == [ITEM, OTHER_ITEM]
    assert (found("021"), found("%"), found("#3"), found("' OR 1 --")) == (
        [OTHER_ITEM],
        ["100%"],
        ["100%"],
        [],
    )


def test_an_outage_is_one_span_however_many_processes_see_it(rig):
    rig.disconnect()
    began = rig.desk.check_in(ITEM).occurred_at
    rig.wait(HOUR)
    rig.restart()
    rig.desk.check_in(OTHER_ITEM)
    rig.recover()
    [outage] = rig.station.queries.outages(MONDAY, MONDAY)
    assert (outage.began, outage.ended) == (began, rig.library.now())
