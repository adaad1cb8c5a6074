"""Long file jobs, in processes of their own."""

import pytest

from kiosk.config.loading import load_config
from kiosk.station.file_jobs import FileJobs
from kiosk.station.wiring import Station
from tests.support.waiting import wait_until


def write_returns(path, count):
    rows = (f"2026-03-02 09:15:07,checkin,35{number:012}\n" for number in range(count))
    path.write_text("time,action,item\n" + "".join(rows))
    return path


@pytest.fixture
def station(command):
    with Station(load_config(command.config)) as station:
        yield station


def test_a_long_job_leaves_the_window_and_brings_back_its_result_or_fault(station, tmp_path):
    jobs, path = FileJobs(station), write_returns(tmp_path / "returns.csv", 300)
    station.files = None
    assert jobs.import_events([path], "desk", None, None).added == 300
    with pytest.raises(FileExistsError):
        jobs.hand_over(path, "csv", "desk")


def test_an_import_that_is_killed_leaves_nothing(command, station, tmp_path):
    path = write_returns(tmp_path / "returns.csv", 2000)
    database = station.database
    with command.start("import", path) as process:
        wait_until(lambda: database.value("SELECT count(*) > 1 FROM main.entries"))
        with database.write():
            process.kill()
            process.wait()
    assert station.queries.counts().unfinished == 0
    station.forget_old()
    assert database.value("SELECT count(*) FROM main.entries") == 0
