"""One station at MAIN, whose partners EAST and WEST each run their own system."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from xml.etree import ElementTree

import pytest

from kiosk.circulation.model.money import Money
from kiosk.circulation.model.records import Route
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.states import State
from kiosk.config.loading import load_config
from kiosk.demo.books.catalogue import PIN, DemoPatron
from kiosk.demo.books.library import DemoLibrary
from kiosk.demo.server import DemoServer
from kiosk.station.wiring import Station
from tests.support.command import Command, write_config
from tests.support.waiting import wait_until

CARDS = {"MAIN": "21000000000001", "EAST": "22000000000001", "WEST": "23000000000001"}
ITEMS = {"MAIN": "31000000000001", "EAST": "32000000000001", "WEST": "33000000000001"}
# Longer than any test waits, so that waiting for a hung library fails the test.
PATIENT = "timeout_seconds = 120"
PROMPT_SECONDS = 20


class Consortium:
    """Each library knows its own patron, and every item."""

    def __init__(self, folder, running):
        self._folder, self._running = folder, running
        self.servers = {}
        for agency, card in CARDS.items():
            patron = DemoPatron(card, f"{agency} Demo", fees=((500, "Overdue fine"),))
            library = DemoLibrary(agency=agency, patrons=[patron], items=[])
            for barcode in ITEMS.values():
                library.add_item(barcode)
            self.servers[agency] = running.enter_context(DemoServer(library))
        self.main, self.east, self.west = (each.library for each in self.servers.values())

    def configure(self, east=""):
        partners = "".join(
            f'[[partners]]\nurl = "{self.servers[agency].url}"\nagency = "{agency}"\n{PATIENT}\n'
            f'card_prefixes = ["{CARDS[agency][:2]}"]\nitem_prefixes = ["{ITEMS[agency][:2]}"]\n'
            f"{more}\n"
            for agency, more in (("EAST", east), ("WEST", 'profile = "ncip-1.0"'))
        )
        return write_config(self._folder, self.servers["MAIN"].url, library=PATIENT, more=partners)

    def open(self, east=""):
        return self._running.enter_context(Station(load_config(self.configure(east))))

    def stop(self):
        for server in self.servers.values():
            server.stop()

    def start(self):
        for server in self.servers.values():
            server.start()

    def asked(self, service):
        """The agency of each library that got it, once for each time."""
        return [name for name, each in self.servers.items() for _ in each.library.received(service)]

    def promptly(self, work):
        with ThreadPoolExecutor() as pool:
            try:
                return pool.submit(work).result(PROMPT_SECONDS)
            finally:
                for server in self.servers.values():
                    server.faults.clear()


@pytest.fixture
def consortium(tmp_path):
    with ExitStack() as running:
        yield Consortium(tmp_path, running)


@pytest.fixture
def station(consortium):
    return consortium.open()


def agencies_in(request):
    """The agency that each id names, in either version."""
    names = {}
    for element in ElementTree.fromstring(request.raw).iter():
        kind = element.tag.rpartition("}")[2].removeprefix("Unique")
        for agency in (*element.findall("{*}AgencyId"), *element.findall("UniqueAgencyId/Value")):
            names[kind] = agency.text
    return names


@pytest.mark.parametrize("home", ["EAST", "WEST"])
def test_a_visitor_does_everything_at_their_home_agency(consortium, station, home):
    desk, library, card = station.desk, consortium.servers[home].library, CARDS[home]
    assert desk.sign_in(card, "9999") is Reason.WRONG_CARD_OR_PIN
    visit = desk.sign_in(card, PIN)
    entries = [
        desk.check_out(visit, ITEMS["MAIN"]),
        desk.renew(visit, ITEMS["MAIN"]),
        desk.place_hold(visit, ITEMS[home]),
        desk.pay(visit, Money(200, "USD")),
    ]
    (hold,) = visit.account.holds
    entries.append(desk.change_hold(visit, hold, "Riverside"))
    assert library.holds[hold.request_id].pickup == "Riverside"
    entries.append(desk.cancel_hold(visit, hold))

    assert [entry.state for entry in entries] == [State.DONE] * 6
    assert (library.borrower(ITEMS["MAIN"]), library.loans[ITEMS["MAIN"]].renewals) == (card, 1)
    assert (library.balance(card), library.holds) == (300, {})
    assert set(consortium.asked(None)) == {home}
    for service, owner in (("CheckOutItem", "MAIN"), ("RenewItem", "MAIN"), ("RequestItem", home)):
        named = agencies_in(library.received(service)[0])
        assert (named["FromAgencyId"], named["ToAgencyId"]) == ("MAIN", home)
        assert (named["UserId"], named.get("ItemId", home)) == (home, owner)


@pytest.mark.parametrize("holder", CARDS)
def test_a_return_goes_to_the_agency_that_holds_the_loan(consortium, station, holder):
    library = consortium.servers[holder].library
    library.lend(CARDS[holder], ITEMS["MAIN"])
    assert station.desk.check_in(ITEMS["MAIN"]).state is State.DONE
    assert library.borrower(ITEMS["MAIN"]) is None
    station.sync()
    assert (consortium.asked("CheckInItem"), consortium.asked("ItemShipped")) == ([holder], [])


@pytest.mark.parametrize("holder", CARDS)
def test_after_an_outage_a_return_finds_the_agency_that_holds_the_loan(consortium, station, holder):
    library = consortium.servers[holder].library
    library.lend(CARDS[holder], ITEMS["EAST"])
    consortium.stop()
    entry = station.desk.check_in(ITEMS["EAST"])
    assert (entry.state, entry.route) == (State.QUEUED, Route.TRANSIT)
    consortium.start()
    station.sync()
    assert library.borrower(ITEMS["EAST"]) is None
    assert consortium.asked("CheckInItem") == [holder]
    assert consortium.asked("ItemShipped") == ["EAST"]
    assert not list(station.journal.unfinished())


def test_a_return_finds_a_loan_at_a_partner_that_has_no_item_look_up(consortium):
    station = consortium.open(east="overrides.look_up_items = false")
    consortium.east.lend(CARDS["EAST"], ITEMS["MAIN"])
    assert station.desk.check_in(ITEMS["MAIN"]).state is State.DONE
    assert consortium.east.borrower(ITEMS["MAIN"]) is None


def test_a_visitors_offline_loan_and_its_return_replay_in_order_at_their_agency(
    consortium, station
):
    station.desk.sign_in(CARDS["EAST"], PIN)
    consortium.servers["EAST"].stop()
    station.desk.check_out(station.desk.sign_in(CARDS["EAST"], PIN), ITEMS["MAIN"])
    assert station.desk.check_in(ITEMS["MAIN"]).state is State.QUEUED
    consortium.start()
    station.sync()
    assert [each.item for each in consortium.east.returns] == [ITEMS["MAIN"]]
    assert consortium.asked("CheckOutItem") == consortium.asked("CheckInItem") == ["EAST"]


def test_another_agencys_item_is_reported_once_and_routed_under_that_agencys_name(
    consortium, station
):
    consortium.main.lend(CARDS["MAIN"], ITEMS["EAST"])
    station.start_recovery()
    wait_until(lambda: station.connections[1].description.name)
    entry = station.desk.check_in(ITEMS["EAST"])
    assert (entry.route, entry.destination) == (Route.TRANSIT, "East Demo Library")
    station.desk.check_in(ITEMS["EAST"])
    station.sync()
    assert consortium.asked("ItemShipped") == ["EAST"]
    assert [(each.item, each.from_agency) for each in consortium.east.shipments] == [
        (ITEMS["EAST"], "MAIN")
    ]


def test_a_shipping_notice_whose_reply_is_lost_is_not_sent_again(consortium, station):
    consortium.main.lend(CARDS["MAIN"], ITEMS["EAST"])
    consortium.servers["EAST"].faults.add("lose-reply", service="ItemShipped")
    station.desk.check_in(ITEMS["EAST"])
    station.sync()
    station.sync()
    assert consortium.asked("ItemShipped") == ["EAST"]


@pytest.mark.parametrize(("hung", "well"), [("EAST", "MAIN"), ("MAIN", "EAST")])
def test_a_hung_library_delays_nobody_elses_visit(consortium, station, hung, well):
    hang = consortium.servers[hung].faults.add("hang")
    station.start_recovery()
    wait_until(hang.reached.is_set)

    def visit():
        loan = station.desk.check_out(station.desk.sign_in(CARDS[well], PIN), ITEMS["MAIN"])
        return loan.state, station.desk.check_in(ITEMS["MAIN"]).state

    assert consortium.promptly(visit) == (State.DONE, State.DONE)


def test_a_hung_library_delays_nobody_elses_replay(consortium, station):
    consortium.stop()
    for agency in CARDS:
        station.desk.check_out(station.desk.vouch(CARDS[agency], "staff"), ITEMS[agency])
    consortium.servers["MAIN"].faults.add("hang")
    consortium.servers["EAST"].start()
    consortium.servers["MAIN"].start()
    station.start_recovery()
    wait_until(lambda: consortium.east.borrower(ITEMS["EAST"]))
    assert consortium.asked("CheckOutItem") == ["EAST"]
    consortium.stop()


def test_each_library_has_its_own_health(consortium):
    kiosk = Command(consortium.configure())
    consortium.servers["EAST"].stop()
    libraries = kiosk("status", "--json").records[0]["libraries"]
    assert [each["connection"] for each in libraries] == ["online", "offline", "online"]
    assert kiosk("checkout", CARDS["EAST"], ITEMS["MAIN"], "--json").states == ["queued"]
    assert kiosk("checkout", CARDS["WEST"], ITEMS["WEST"], "--json").states == ["done"]


def test_an_item_scanned_twice_in_an_outage_is_reported_once(consortium, station):
    consortium.main.lend(CARDS["MAIN"], ITEMS["EAST"])
    consortium.stop()
    station.desk.check_in(ITEMS["EAST"])
    station.desk.check_in(ITEMS["EAST"])
    consortium.start()
    station.sync()
    assert consortium.asked("ItemShipped") == ["EAST"]


def test_another_agencys_item_that_was_not_on_loan_is_reported_too(consortium, station):
    assert station.desk.check_in(ITEMS["EAST"]).route is Route.TRANSIT
    station.sync()
    assert consortium.asked("ItemShipped") == ["EAST"]


def test_an_owner_that_takes_no_shipping_notice_makes_no_work_for_staff(consortium):
    station = consortium.open(east='profile = "koha"')
    consortium.main.lend(CARDS["MAIN"], ITEMS["EAST"])
    assert station.desk.check_in(ITEMS["EAST"]).route is Route.TRANSIT
    station.sync()
    assert not list(station.journal.unfinished())


def test_the_command_line_also_names_the_owner(consortium):
    consortium.main.lend(CARDS["MAIN"], ITEMS["EAST"])
    assert "East Demo Library" in Command(consortium.configure())("checkin", ITEMS["EAST"]).out


def test_a_hung_library_does_not_delay_the_return_of_anothers_loan(consortium, station):
    consortium.east.lend(CARDS["EAST"], ITEMS["EAST"])
    consortium.servers["MAIN"].faults.add("hang")
    assert consortium.promptly(lambda: station.desk.check_in(ITEMS["EAST"])).state is State.DONE


def test_a_library_that_stays_down_does_not_hold_back_the_return_of_anothers_loan(
    consortium, station
):
    consortium.east.lend(CARDS["EAST"], ITEMS["EAST"])
    consortium.stop()
    station.desk.check_in(ITEMS["EAST"])
    consortium.servers["EAST"].start()
    station.sync()
    assert consortium.east.borrower(ITEMS["EAST"]) is None
