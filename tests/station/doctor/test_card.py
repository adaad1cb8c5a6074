from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kiosk.config.loading import load_config
from kiosk.demo.books.catalogue import NEWCOMER, PLAIN_ITEMS, REGULAR, DemoPatron
from kiosk.demo.books.library import DemoLibrary
from kiosk.demo.presets import play
from kiosk.demo.system import System
from kiosk.station.doctor.pins import wrong_pin
from kiosk.station.wiring import Station

ITEM = PLAIN_ITEMS[0].barcode


def sign_ins(server):
    asked = server.library.received("LookupUser")
    return [each.outcome for each in asked if b"AuthenticationInput" in each.raw]


def test_one_wrong_pin_is_tried_between_two_right_ones_and_the_proof_is_kept(kiosk, server):
    report = kiosk.doctor(card=REGULAR.card)
    assert report.status == 0
    for check in ("right-pin", "wrong-pin", "patron-look-up", "loan-list", "item-look-up"):
        assert report.results[check] == "pass"
    assert sign_ins(server) == ["ok", "User Authentication Failed", "ok"]
    assert all(each.service.startswith("Lookup") for each in server.library.received())
    assert kiosk.pin_check_proved is True
    with Station(load_config(kiosk.config)) as station:
        assert station.cards.known(REGULAR.card) is None


def test_a_wrong_pin_that_passes_fails_loudly_and_withdraws_the_proof(kiosk, server):
    kiosk.doctor(card=NEWCOMER.card)
    server.system.quirks.add("pin-never-checked")
    report = kiosk.doctor(card=NEWCOMER.card)
    assert report.failures == {"wrong-pin"}
    assert "A WRONG PIN WAS ACCEPTED" in report.details["wrong-pin"]
    assert kiosk.pin_check_proved is False


def test_a_card_that_does_not_sign_in_gets_no_second_try_and_no_loan(set_up, serve):
    server = serve(system=System("pin-echoed"))
    report = set_up(server.url).doctor("--item", ITEM, card=NEWCOMER.card, pin="xyzzy")
    assert report.failures == {"right-pin"}
    assert len(sign_ins(server)) == 1
    assert not server.library.received("CheckOutItem")
    assert "xyzzy" not in report.text
    assert NEWCOMER.card not in report.text


@pytest.mark.parametrize("fault", ["http-status", "temporary-failure"])
def test_an_outage_at_the_wrong_pin_is_no_refusal(kiosk, server, fault):
    gate = server.faults.add("gate-after", service="LookupUser", times=1)
    with ThreadPoolExecutor() as pool:
        running = pool.submit(kiosk.doctor, card=NEWCOMER.card)
        assert gate.reached.wait(60)
        server.faults.add(fault, service="LookupUser", times=1)
        gate.release()
    assert running.result().failures == {"wrong-pin"}
    assert "Not proved" in running.result().details["wrong-pin"]
    assert kiosk.pin_check_proved is False


def test_a_card_only_library_learns_that_its_system_does_check_pins(set_up, serve):
    server = serve(system=play("polaris"))
    kiosk = set_up(server.url, profile="polaris", library="card_only_sign_in = true")
    report = kiosk.doctor(card=REGULAR.card)
    assert report.status == 0
    assert {"check_pins = true", "list_loans = true"} <= set(report.overrides())
    kiosk = set_up(server.url, profile="polaris")
    kiosk.paste(report.details["overrides"])
    assert kiosk.pin_check_proved is True


def test_a_system_that_always_wants_the_pin_is_recorded_as_such(set_up, serve):
    report = set_up(serve(system=System("pin-required")).url).doctor(card=REGULAR.card)
    assert report.status == 0
    assert report.overrides() == ["look_up_without_pin = false"]


def test_a_visitors_card_is_tried_at_its_own_library(set_up, serve, server):
    visitor = DemoPatron("22000000000001", "Demo Visitor")
    east = serve(DemoLibrary(agency="EAST", patrons=[visitor], items=PLAIN_ITEMS))
    partner = f'[[partners]]\nurl = "{east.url}"\nagency = "EAST"\n'
    kiosk = set_up(server.url, more=f'{partner}card_prefixes = ["22"]\nitem_prefixes = ["3"]')
    report = kiosk.doctor("--item", ITEM, card=visitor.card)
    assert report.status == 0
    assert report.results["wrong-pin:EAST"] == report.results["return:EAST"] == "pass"
    assert not sign_ins(server)
    assert not kiosk.unfinished
    kiosk.paste(report.details["overrides:EAST"])
    assert load_config(kiosk.config).partners[0].overrides["backdate"]


@pytest.mark.parametrize(
    ("args", "named"),
    [
        (["--pay", "1"], "--card"),
        (["--card", NEWCOMER.card, "--pin-stdin"], "PIN"),
        (["--card", NEWCOMER.card, "--pay", "lots"], "not an amount"),
    ],
)
def test_a_wrong_call_sends_nothing(kiosk, server, args, named):
    result = kiosk("doctor", *args)
    assert result.status == 2
    assert named in result.err
    assert not server.library.received()


@given(st.text("0123456789kKmMé!", min_size=1, max_size=12))
def test_the_wrong_pin_is_plausible_and_differs_from_its_first_character(pin):
    wrong = wrong_pin(pin)
    assert len(wrong) == len(pin)
    assert wrong[0].casefold() not in {pin[0].casefold(), "0"}
    assert wrong.isdigit() == pin.isdigit()
