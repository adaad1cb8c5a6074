import threading
import traceback
from contextlib import ExitStack, closing
from pathlib import Path

import pytest

import kiosk.gui
from kiosk.store.database import Database
from tests.gui.staff.clerk import NAME, PASSWORD, Clerk
from tests.support.fake_printer import FakePrinter, read_job
from tests.support.window import table

GUI = Path(kiosk.gui.__file__).parent


@pytest.fixture
def no_database_on_the_gui_thread(monkeypatch):
    """The test itself may use the database from there; the view models may not."""
    culprits, connect = [], Database._connection

    def watched(database):
        if threading.current_thread() is threading.main_thread():
            for frame, line in traceback.walk_stack(None):
                path = Path(frame.f_code.co_filename)
                if path.parent == Path(__file__).parent and path.name != "conftest.py":
                    break
                if path.parent == GUI / "staff":
                    culprits.append(f"{path.name}:{line}")
        return connect(database)

    monkeypatch.setattr(Database, "_connection", watched)
    yield
    assert not culprits


@pytest.fixture
def open_station(quiet_qt, no_database_on_the_gui_thread, tmp_path, demo_server):
    """Gives the `Clerk` at a new window, signed in if the role is staff."""
    with ExitStack() as windows:

        def open_window(role="staff", account=True, unlock=True, station="", **options):
            station = f'role = "{role}"\n{station}'
            clerk = Clerk(tmp_path, demo_server.url, station=station, **options)
            windows.callback(clerk.close)
            if account:
                clerk.station.staff.set_password(NAME, PASSWORD, "root")
            clerk.rest()
            if account and unlock and role == "staff":
                clerk.unlock()
            return clerk

        yield open_window
        demo_server.faults.clear()


@pytest.fixture
def clerk(open_station):
    return open_station()


@pytest.fixture
def printer():
    """An ESC/POS printer on a socket. `table` is its config, and `text()` what it has printed."""
    with closing(FakePrinter()) as fake:
        fake.table = table("printer", {"kind": "escpos", **fake.on_network()})
        fake.text = lambda: read_job(fake.printed)[0]
        yield fake
