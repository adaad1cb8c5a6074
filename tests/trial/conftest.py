"""The trial meets the system that KIOSK_TRIAL names, or else the demo library playing some."""

import os
import warnings
from contextlib import ExitStack, closing
from decimal import Decimal
from pathlib import Path
from zoneinfo import ZoneInfo

import pytest
from msgspec.structs import replace

from kiosk.circulation.model.money import parse_amount
from kiosk.config.loading import load_config
from kiosk.demo.books.catalogue import NEWCOMER, PIN, PLAIN_ITEMS, REGULAR
from kiosk.station.connections import new_client
from kiosk.station.wiring import Station
from tests.support.command import write_config
from tests.support.site import ZONE, server_for, settings_for
from tests.trial.plan import Plan, books_of, look_ups_of, read_plan
from tests.trial.wire_faults import WireFaults

PLAN_FILE = os.environ.get("KIOSK_TRIAL")
PLAYED = ["koha-sip2", "evergreen-sip2", "evergreen-mediator-sip2", "koha-23.05", "evergreen"]


class Trial:
    """It has a data folder of its own, so the station's real journal is left alone."""

    def __init__(self, plan, folder, running, faults):
        config = load_config(plan.config)
        self.config = replace(config, station=replace(config.station, data_dir=folder / "trial"))
        self.plan, self.faults, self._running = plan, faults, running
        self.profile = config.library.resolve_profile()
        self.amount = parse_amount(plan.amount, config.station.currency)
        self.can_pay = bool(self.profile.pay and config.payments.enabled and plan.payer)
        one_call = self.profile.overridden_by({"keep_connection": False})
        client = running.enter_context(closing(new_client(self.config, config.library, one_call)))
        self._inspect = plan.inspect or look_ups_of(client)

    def open_station(self):
        return self._running.enter_context(Station(self.config))

    def item(self, barcode):
        return self._inspect("item", barcode)

    def balance(self):
        facts = self._inspect("card", self.plan.payer) if self.can_pay else {}
        return Decimal(facts["balance"]) if "balance" in facts else None

    def expect(self, barcode, **expected):
        facts = self.item(barcode)
        for name in expected.keys() - facts.keys():
            warnings.warn(
                f"Check by hand that {barcode} had {name} = {expected[name]}", stacklevel=2
            )
        shown = expected.keys() & facts.keys()
        assert {name: facts[name] for name in shown} == {name: expected[name] for name in shown}


@pytest.fixture(params=[Path(PLAN_FILE).stem] if PLAN_FILE else PLAYED)
def trial(request, tmp_path, monkeypatch):
    with ExitStack() as running:
        plan = read_plan(Path(PLAN_FILE)) if PLAN_FILE else _play(request.param, tmp_path, running)
        yield Trial(plan, tmp_path, running, WireFaults(monkeypatch))


def _play(name, folder, running):
    server = running.enter_context(server_for(name))
    return Plan(
        write_config(folder, server.url, **settings_for(name)),
        NEWCOMER.card,
        PIN,
        [item.barcode for item in PLAIN_ITEMS[:3]],
        REGULAR.card,
        PIN,
        doctor_may_fail=["item-look-up", "renewal"] if name == "koha-23.05" else [],
        inspect=books_of(server.library, ZoneInfo(ZONE)),
    )
