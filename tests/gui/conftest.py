import gc
import os
from contextlib import ExitStack

import pytest

from kiosk.devices.cards.pretend_terminal import PretendTerminal
from tests.support.window import Patron

os.environ.setdefault("QT_QUICK_BACKEND", "software")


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
def patron(open_kiosk):
    return open_kiosk()


@pytest.fixture
def library(demo_server):
    return demo_server.library


@pytest.fixture
def terminal():
    return PretendTerminal()
