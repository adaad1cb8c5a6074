import sys
import time
from contextlib import closing

import pytest

from kiosk.config.loading import load_config
from kiosk.hub.postgres.database import PostgresHub
from kiosk.hub.sealing import Sealer
from kiosk.station.wiring import Station
from tests.station.doctor.conftest import DoctorCommand
from tests.support.command import write_config

SECRET = "s3cr3t" * 6
CHECKS = ("hub", "hub-stations", "hub-clock")


@pytest.fixture
def station_in(tmp_path, server, hub_url):
    def set_up(folder, name=None, url=hub_url, secret=SECRET):
        hub = f'[hub]\nurl = "{url}"\nsecret = "{secret}"'
        config = write_config(tmp_path / folder, server.url, station_id=name or folder, more=hub)
        return DoctorCommand(config)

    return set_up


def joined(kiosk):
    with Station(load_config(kiosk.config)) as station:
        station.hub.exchange()
    return kiosk


def results(report):
    return [report.results[check] for check in CHECKS]


def test_a_station_with_no_hub_hears_nothing_of_one(kiosk):
    assert not kiosk.doctor().results.keys() & set(CHECKS)


def test_it_names_the_others_and_does_not_join_them(station_in, postgres, hub_url):
    east = station_in("east")
    assert results(east.doctor()) == ["pass", "skip", "pass"]
    # With no storage, the devices are tried on a stand-in.
    broken = station_in("broken")
    broken.data_dir.write_text("")
    assert results(broken.doctor()) == ["pass", "skip", "pass"]
    assert postgres.sql(hub_url, "SELECT name FROM kiosk_hub_stations WHERE token <> ''") == []

    joined(east), joined(station_in("west"))
    report = east.doctor()
    assert results(report) == ["pass"] * 3
    assert report.details["hub-stations"].endswith("The others: west.")
    assert "library's server" in report.details["hub-clock"]
    assert postgres.password not in report.text


def test_it_finds_another_station_with_this_id(station_in):
    joined(station_in("east"))
    report = station_in("twin", name="east").doctor()
    assert report.failures == {"hub-stations"}
    assert "Another station uses the id east" in report.details["hub-stations"]


def test_each_refusal_is_named_and_shows_no_secret(
    station_in, postgres, hub_url, line_to, monkeypatch
):
    def refusal(**settings):
        kiosk = station_in("west", **settings)
        report = kiosk.doctor()
        assert results(report) == ["fail", "skip", "skip"]
        kiosk("sync")
        logged = "".join(log.read_text() for log in kiosk.data_dir.glob("*.log"))
        assert not any(word in report.text + logged for word in (postgres.password, "s3cr3t"))
        return report.details["hub"]

    joined(station_in("east"))
    line = line_to(hub_url)
    line.cut()
    assert f"127.0.0.1:{line.port} cannot be used" in refusal(url=line.url)
    assert "wrong secret" in refusal(secret=SECRET + "x")
    assert "password" in refusal(url=hub_url.replace("@", "x@"))
    assert "no TLS" in refusal(url=hub_url + "?sslmode=verify-full")
    with closing(PostgresHub(hub_url, Sealer(SECRET).check)) as hub:
        postgres.sql(hub_url, "UPDATE kiosk_hub SET version = %s", [hub.version + 1])
    assert "newer" in refusal()
    monkeypatch.setitem(sys.modules, "kiosk.hub.postgres.database", None)
    assert 'pip install "ncip-kiosk[hub]"' in refusal()


def test_a_hub_with_a_wrong_clock_fails(station_in, monkeypatch):
    monkeypatch.setattr(PostgresHub, "now", lambda hub: time.time() - 600)
    report = station_in("east").doctor()
    assert report.failures == {"hub-clock"}
    assert "10 minutes behind the library's server" in report.details["hub-clock"]
