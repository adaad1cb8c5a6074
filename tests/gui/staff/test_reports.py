from datetime import UTC, datetime

from kiosk.circulation.model.events import Action, Event
from kiosk.circulation.model.money import Money
from kiosk.demo.books.catalogue import BLOCKED, DUE_SOON, NEWCOMER, PLAIN_ITEMS, REFERENCE, REGULAR
from kiosk.gui.demo.robot import evaluate


def bar(clerk, key):
    return evaluate(clerk.find(f"bar:{key}"), "modelData.total")


def test_a_day_is_charted_and_its_takings_balance(open_station, printer):
    clerk = open_station(more=printer.table)
    clerk.beep(NEWCOMER, *PLAIN_ITEMS[:2], REFERENCE)
    for patron, keys in ((REGULAR, []), (BLOCKED, ["F7"])):
        clerk.beep(patron)
        clerk.hit("F9", *keys)
        clerk.type("20\n")
        clerk.hit("Esc")
    clerk.hit("F7", "Alt+D", "Return")
    clerk.beep(DUE_SOON)
    clerk.hit("F4")
    assert clerk.read("totals").split()[:4] == ["2", "0", "0", "2"]
    assert bar(clerk, clerk.console.shift.locale.now().date()) == 4
    assert "$31.50" in clerk.read("takings")
    card, cash = clerk.listed("takings")
    assert {"Card machine", "$28.00"} <= set(card.split("\n"))
    assert {"Cash", "$3.50"} <= set(cash.split("\n"))
    clerk.hit("F10")
    assert "Cash: $3.50 (1 payment)" in printer.text()
    for private in (REGULAR.name, REGULAR.card, PLAIN_ITEMS[0].title, PLAIN_ITEMS[0].barcode):
        assert private not in clerk.text() + printer.text()
    clerk.hit("PgUp")
    assert bar(clerk, "23:00") == 1
    assert "$0.00" in clerk.read("takings")


def test_an_amount_in_doubt_has_both_readings_and_is_not_added_up(clerk):
    station, now = clerk.console.shift.station, datetime.now(UTC)
    old = Event(Action.PAY, now, REGULAR.card, amount=Money(500, "HUF"), amount_in_doubt=True)
    station.files.importer.take_in([[old]], "desk")
    clerk.hit("F4")
    assert "$0.00 + 1 in doubt" in clerk.read("takings")
    assert "HUF5 or HUF500" in clerk.listed("takings")[0]
    clerk.hit("F2")
    assert "Payment of HUF5 or HUF500" in clerk.text()


def test_outages_are_listed(clerk, demo_server):
    demo_server.stop()
    clerk.beep(NEWCOMER)
    clerk.hit("F4")
    [outage] = clerk.listed("outages")
    assert "not over" in outage
