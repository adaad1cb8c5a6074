import gc
import os
from contextlib import ExitStack
from functools import partial

import pytest

from kiosk.devices.cards.pretend_terminal import PretendTerminal
from kiosk.gui.common.services import Services
from tests.gui.hub import Neighbours
from tests.support.window import Patron

os.environ.setdefault("QT_QUICK_BACKEND", "software")


@pytest.fixture(autouse=True)
def short_pauses(monkeypatch):
    """These tests wait for what follows each pause, and check the length of none."""
    for name, pause in {
        "circulation.activity._QUIET_AFTER_SECONDS": 0.2,
        "circulation.card_payments._POLL_SECONDS": 0.05,
        "gui.patron.availability._POLL_MS": 500,
        "gui.patron.help_call._POLL_MS": 100,
        "gui.staff.hub_watch._POLL_MS": 200,
        "station.hub_link._TICK_SECONDS": 0.1,
        "station.background._TICK_SECONDS": 0.1,
    }.items():
        monkeypatch.setattr(f"kiosk.{name}", pause)


@pytest.fixture
def quiet_qt(qapp, request):
    """Any warning from Qt or QML fails the test."""
    # Or a worker's thread might collect the last test's window, which Qt cannot bear.
    gc.collect()
    request.applymarker(pytest.mark.qt_log_level_fail("WARNING"))


@pytest.fixture
def open_kiosk(quiet_qt, tmp_path, demo_server):
    """Opens a window, and gives the `Patron` at it. A second one has the same data folder."""
    with ExitStack() as windows:

        def open_window(url=None, **options):
            patron = Patron(tmp_path, url or demo_server.url, **options)
            windows.callback(patron.close)
            return patron

        yield open_window
        # A window waits for its last request.
        demo_server.faults.clear()


@pytest.fixture
def neighbours(tmp_path, demo_server, monkeypatch):
    """A window that is given a `[hub]` joins theirs."""
    with Neighbours(tmp_path, demo_server.url) as others:
        services = partial(Services, hub_database=others.line())
        monkeypatch.setattr("tests.support.window.Services", services)
        yield others


@pytest.fixture
def patron(open_kiosk):
    return open_kiosk()


@pytest.fixture
def library(demo_server):
    return demo_server.library


@pytest.fixture
def terminal():
    return PretendTerminal()
