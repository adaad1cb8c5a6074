"""A kiosk on a hub: its call for help, and being switched off from afar."""

import pytest

from kiosk.circulation.model.stations import HELP_ALERT
from kiosk.circulation.ports.journal import Switch
from kiosk.demo.books.catalogue import PLAIN_ITEMS, REGULAR
from tests.gui.hub import HERE
from tests.gui.patron.test_keypad_and_speech import choose
from tests.support.hub import HUB_TOML

BOOK = PLAIN_ITEMS[0]


@pytest.fixture
def desk(neighbours):
    return neighbours.add("desk")


@pytest.fixture
def caller(desk, open_kiosk, terminal):
    patron = open_kiosk(more=HUB_TOML, terminal=terminal)
    patron.wait(lambda: len(desk.stations.all()) == len(patron.station.stations.all()) == 2)
    return patron


def is_calling(desk):
    return desk.stations.find(HERE).health.help_since is not None


def call(patron, desk):
    patron.touch("help")
    patron.see("Staff have been called")
    patron.wait(lambda: is_calling(desk))


def switch_off(patron, desk):
    desk.stations.turn(HERE, Switch.OUT_OF_SERVICE, True, "morgan")
    patron.wait(lambda: patron.kiosk.session.home == "out_of_service")


def test_with_no_hub_there_is_no_button(patron):
    assert patron.offers("access")
    assert not patron.offers("help")


def test_a_call_by_keypad_is_spoken_outlasts_the_visit_and_ends_with_its_answer(caller, desk):
    caller.press("*")
    choose(caller, "help")
    caller.hear("Staff have been called")
    caller.wait(lambda: is_calling(desk))
    choose(caller, "close")
    caller.kiosk.sign_out()
    caller.see("Staff called")
    caller.press("*")
    desk.stations.dismiss_alert(HERE, HELP_ALERT, "morgan")
    caller.hear("Staff are on their way.")
    assert "Call for help" in caller.text()


def test_a_call_ends_when_cancelled_unanswered_or_the_window_closes(caller, desk):
    call(caller, desk)
    caller.touch("cancelCall")
    caller.wait(lambda: not is_calling(desk))
    assert "on their way" not in caller.text()

    call(caller, desk)
    caller.kiosk.help.patience.start(0)
    caller.see("Nobody has answered. Please go to the desk.")
    caller.wait(lambda: not is_calling(desk))

    call(caller, desk)
    caller.close()
    desk.hub.exchange()
    assert not is_calling(desk)


def test_a_call_that_a_killed_window_left_greets_nobody(neighbours, open_kiosk):
    first = open_kiosk(more=HUB_TOML)
    first.station.stations.call_for_help()
    first.close()
    second = open_kiosk(more=HUB_TOML)
    second.wait(lambda: not second.station.stations.is_calling())


def test_a_patron_is_sent_to_the_desk_when_the_hub_goes_and_while_it_is_gone(
    caller, desk, neighbours
):
    call(caller, desk)
    caller.touch("close")
    neighbours.cut_window_off()
    caller.see("Staff cannot be called just now. Please go to the desk.")

    caller.touch("help")
    caller.see("Staff cannot be called from here just now.")
    assert not caller.offers("cancelCall")
    caller.touch("close")
    caller.settle()
    assert not caller.station.stations.is_calling()


def test_a_patron_is_sent_to_the_desk_when_no_other_window_is_open(neighbours, open_kiosk):
    neighbours.add("desk", is_running=False)
    patron = open_kiosk(more=HUB_TOML)
    patron.wait(lambda: patron.station.hub.status().in_reach)
    patron.touch("help")
    patron.see("Please go to the desk")


def test_a_switch_from_afar_lets_a_scan_end_and_shows_the_summary(
    caller, desk, demo_server, library
):
    caller.sign_in()
    gate = demo_server.faults.add("gate-before", service="CheckOutItem")
    caller.scan(BOOK.barcode)
    caller.wait(gate.reached.is_set)
    switch_off(caller, desk)
    assert caller.screen == "borrow"
    gate.release()
    caller.reach("summary")
    assert "This station is out of service." in caller.text()
    assert "1 item borrowed" in caller.text()
    assert library.borrower(BOOK.barcode) == REGULAR.card
    caller.touch("done")
    caller.reach("out_of_service")
    call(caller, desk)


def test_a_switch_from_afar_lets_a_card_payment_end(caller, desk, terminal, library):
    caller.open_account("fees")
    for name in ("pay", "submit", "yes"):
        caller.touch(name)
    caller.wait(lambda: terminal.asking_for)
    switch_off(caller, desk)
    assert caller.screen == "terminal"
    terminal.tap()
    caller.reach("summary")
    assert "You paid $3.50." in caller.text()
    assert library.balance(REGULAR.card) == 0
