"""Closed, out of service, and after an error."""

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from kiosk.circulation.ports.journal import Switch
from kiosk.config.screen import ScreenSettings
from kiosk.demo.books.catalogue import PLAIN_ITEMS, REGULAR
from kiosk.gui.lifetime import surviving_errors
from kiosk.gui.patron import availability, transactions
from tests.support.settings import settings_of

BOOK, SECOND = PLAIN_ITEMS[:2]
CHICAGO = ZoneInfo("America/Chicago")


@pytest.fixture
def short_rest(monkeypatch):
    monkeypatch.setattr(availability, "REST_SECONDS", 0.2)


def log_of(patron):
    return (patron.config.data_dir / "kiosk.log").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("now", "opening"),
    [
        ("2026-03-02 08:59", "2026-03-02 09:00"),
        ("2026-03-02 11:59", "2026-03-02 11:59"),
        ("2026-03-02 12:00", "2026-03-02 14:00"),
        ("2026-03-02 20:00", "2026-03-08 10:00"),
        # The clocks have gone forward that night, and the Monday is a closed date.
        ("2026-03-08 23:59", "2026-03-08 23:59"),
        ("2026-03-09 10:00", "2026-03-15 10:00"),
    ],
)
def test_the_next_opening(now, opening):
    hours = {"monday": "14:00-20:00, 9:00-12:00", "sunday": "10:00-24:00"}
    settings = settings_of(ScreenSettings, hours=hours, closed_dates=["2026-03-09"])
    now, opening = (datetime.fromisoformat(t).replace(tzinfo=CHICAGO) for t in (now, opening))
    assert settings.next_opening(now) == opening


@pytest.mark.parametrize(
    ("settings", "fix"),
    [
        ({"hours": {"monday": "9 to 5"}}, "write hours like"),
        ({"hours": {"monday": "17:00-09:00"}}, "closing must come after opening"),
        ({"accent": "teal"}, "six hex digits"),
    ],
)
def test_a_wrong_setting_names_its_fix(settings, fix):
    with pytest.raises(ValueError, match=fix):
        settings_of(ScreenSettings, **settings)


def test_a_closed_station_says_when_it_opens_and_takes_no_scans(open_kiosk):
    days = [datetime.now(CHICAGO).date() + timedelta(days=ahead) for ahead in range(3)]
    patron = open_kiosk(screen=f"closed_dates = [{days[0]}, {days[1]}]")
    patron.scan(REGULAR.card)
    patron.press("12#")
    assert patron.screen == "closed"
    assert f"We open again on {days[2]:%A, %B} {days[2].day}" in patron.text()


def test_a_visit_may_run_past_closing_time(patron, library):
    patron.sign_in()
    patron.kiosk.availability.hours = ScreenSettings(hours={})
    patron.kiosk.availability.check()
    patron.wait(lambda: patron.kiosk.session.home == "closed")
    patron.scan_items(BOOK)
    patron.finish()
    patron.touch("done")
    assert (patron.screen, library.borrower(BOOK.barcode)) == ("closed", REGULAR.card)


def test_the_staff_s_switch_takes_the_station_out_of_service_and_back(patron):
    patron.station.facts.turn(Switch.OUT_OF_SERVICE, True)
    patron.see("Out of service")
    patron.station.facts.turn(Switch.OUT_OF_SERVICE, False)
    patron.reach("welcome")


@pytest.mark.parametrize(
    ("fault", "fix"),
    [("query_only = ON", "query_only = OFF"), ("max_page_count = 1", "max_page_count = 99999")],
    ids=["read-only", "full"],
)
def test_a_disk_that_fails_confirms_and_sends_nothing(short_rest, patron, library, fault, fix):
    items = [library.add_item(f"35{number:012}") for number in range(60)]
    patron.sign_in()
    patron.station.database.rows(f"PRAGMA {fault}")
    while patron.screen == "borrow":
        patron.scan_items(items.pop())
    assert "Out of service" in patron.text()
    assert "Please take your items to the desk to be checked." in patron.text()
    journalled = {entry.item for entry in patron.station.journal.everything()}
    assert {sent.item for sent in library.received("CheckOutItem")} <= journalled
    patron.station.database.rows(f"PRAGMA {fix}")
    patron.reach("welcome")


def test_a_data_folder_that_cannot_be_made_is_waited_for(short_rest, open_kiosk, tmp_path):
    (tmp_path / "state").write_text("a file where the folder should be")
    patron = open_kiosk()
    patron.press("*")
    patron.touch("language")
    patron.touch("back")
    patron.touch("staff")
    assert "Out of service" in patron.text()
    assert "The station's data cannot be opened." in patron.text()
    (tmp_path / "state").unlink()
    patron.reach("welcome")


@pytest.mark.parametrize("thread", ["the desk's", "the window's"])
def test_an_unexpected_error_ends_the_visit_politely_and_is_logged(
    patron, library, monkeypatch, thread
):
    def fail(*_):
        raise RuntimeError("nobody thought of this")

    patron.sign_in()
    patron.scan_items(BOOK)
    with surviving_errors(patron.kiosk), monkeypatch.context() as broken:
        place = (
            (patron.station.desk, "check_out")
            if "desk" in thread
            else (transactions.Transactions, "request")
        )
        broken.setattr(*place, fail)
        patron.scan(SECOND.barcode)
        patron.see("Sorry, something went wrong")
    assert not any(words in patron.text() for words in (REGULAR.name, BOOK.title, "nobody"))
    assert "RuntimeError: nobody thought of this" in log_of(patron)
    patron.touch("done")
    patron.sign_in()
    assert library.borrower(BOOK.barcode) == REGULAR.card
