"""What stories of recovery share: stations on a real system's traits, and the back office."""

import shutil
from io import StringIO

import pytest

from kiosk.config.profile import load_profile
from kiosk.store.backup import back_up, restore
from tests.simulation.systems import REAL, STANDARD
from tests.support.fake_clock import FakeClock
from tests.support.rig import URL
from tests.support.site import settings_for

KOHA, KOHA_RELEASED, KOHA_SIP2, EVERGREEN, EVERGREEN_SIP2 = REAL
EVERY_SYSTEM = (STANDARD, *REAL)
WITH_LOOK_UP = tuple(system for system in EVERY_SYSTEM if system.shows_items)
WITH_PAYMENTS = (STANDARD, KOHA_SIP2, EVERGREEN_SIP2)
FORGETFUL = {"station": "keep_days = 0"}


def on(*systems):
    return pytest.mark.parametrize("system", systems, ids=lambda system: system.name)


def settings_on(system):
    is_sip2 = load_profile(system.profile).protocol == "sip2"
    settings = settings_for(system.profile, f"overrides = {{ {system.overrides} }}")
    return settings | {"url": "sip2://127.0.0.1:9" if is_sip2 else URL}


def stations(make_rig, system, count=1, **settings):
    """They share a library. Each has its own clock, which `wait` moves with the others."""
    settings = settings_on(system) | settings
    rigs = [
        make_rig(f"station-{number}", traits=system.traits, clock=FakeClock(), **settings)
        for number in range(count)
    ]
    for rig in rigs[1:]:
        rig.library = rigs[0].library
    return rigs


def wait(seconds, *rigs):
    for rig in rigs:
        rig.wait(seconds)


def sync(*rigs):
    """The library is back, and the stations replay in this order."""
    for rig in rigs:
        rig.recover(0)


def tasks_naming(item, *rigs):
    """The kinds of the tasks that tell staff of this item."""
    tasks = (task for rig in rigs for task in rig.station.tasks.open_tasks())
    return [task.topic.kind for task in tasks if item in task.text]


def mark_done(rig, kind):
    (task,) = (each for each in rig.station.tasks.open_tasks() if each.topic.kind is kind)
    rig.station.tasks.mark_done(task, "desk")


def import_text(rig, text):
    path = rig.config.file.with_name("import.csv")
    path.write_text(text, "utf-8")
    return rig.station.files.import_events([path], "desk").added


def hand_over(giver, taker):
    giver.station.files.hand_over(out := StringIO(), "csv", "desk")
    return import_text(taker, out.getvalue())


def move_to_a_new_disk(rig):
    copy = rig.config.file.with_name("backup")
    back_up(rig.station.database, copy, rig.library.now())
    rig.station.close()
    shutil.rmtree(rig.config.data_dir)
    rig.restart()
    restore(copy, rig.station.database, rig.library.now())
    rig.restart()
