from datetime import UTC, datetime, timedelta

import pytest
import trustme

from kiosk.config.library import LibrarySettings
from kiosk.demo.access import Access
from kiosk.demo.presets import play
from kiosk.demo.system import System
from kiosk.station.doctor.certificate import check_certificate


@pytest.fixture
def secure_server(serve, tmp_path):
    def start(days_old=30, days_left=60):
        authority, now = trustme.CA(), datetime.now(UTC)
        authority.cert_pem.write_to_path(tmp_path / "ca.pem")
        authority.issue_cert(
            "127.0.0.1",
            not_before=now - timedelta(days=days_old),
            not_after=now + timedelta(days=days_left),
        ).private_key_and_cert_chain_pem.write_to_path(tmp_path / "server.pem")
        return serve(transport="https", certificate=tmp_path / "server.pem")

    return start


def test_a_healthy_set_up_passes_and_only_asks_questions(set_up, secure_server):
    server = secure_server()
    report = set_up(server.url, library='ca_file = "ca.pem"').doctor()
    assert report.status == 0
    for check in ("reachability", "certificate", "version", "credentials", "clock", "storage"):
        assert report.results[check] == "pass"
    assert report.results["wrong-pin"] == report.results["staff"] == "skip"
    assert all(each.service.startswith("Lookup") for each in server.library.received())


def test_an_untrusted_certificate_fails_with_its_fix(set_up, secure_server):
    report = set_up(secure_server().url).doctor()
    assert report.failures == {"certificate"}
    assert "ca_file" in report.details["certificate"]


@pytest.mark.parametrize(("days_old", "result"), [(87, "fail"), (3, "pass")])
def test_a_certificate_near_its_end_fails_unless_it_is_a_short_lived_one(
    secure_server, tmp_path, days_old, result
):
    server = secure_server(days_old, days_left=3)
    settings = LibrarySettings(url=server.url, agency="MAIN", ca_file=tmp_path / "ca.pem")
    assert check_certificate(settings).result == result


def test_an_unencrypted_connection_that_was_chosen_is_named_and_is_no_failure():
    settings = LibrarySettings(url="http://ils.invalid/ncip", agency="A", allow_unencrypted=True)
    check = check_certificate(settings)
    assert check.result == "skip"
    assert "NOT ENCRYPTED" in check.detail


def test_a_server_that_is_down_fails_once_and_its_key_is_not_shown(set_up, server):
    server.stop()
    result = set_up(f"{server.url}/hunter2-key")("doctor")
    assert result.status == 1
    assert result.out.count("FAIL") == 1
    assert result.out.startswith("FAIL  reachability")
    assert "pass  storage" in result.out
    assert "trace = true" in result.err
    assert "hunter2" not in result.out + result.err


def test_a_server_that_never_answers_is_asked_only_once(set_up, server):
    server.faults.add("hang")
    report = set_up(server.url, library="timeout_seconds = 0.5").doctor()
    assert report.failures == {"reachability"}
    assert "timeout_seconds" in report.details["reachability"]
    assert len(server.library.received()) == 1


def test_each_partner_is_checked_and_each_fault_is_named(set_up, serve, server):
    partners = {
        "KEY": serve(system=System(access=Access(header=("Authorization", "right")))),
        "SECRET": serve(transport="tcp", system=System(access=Access(agency_authentication="x"))),
        "CLOCK": serve(),
        "OLD": serve(system=System(versions=(1,))),
        "MUTE": serve(system=System(versions=(1,), missing=["LookupVersion"])),
        "JUNK": serve(),
        "QUIET": serve(transport="tcp", system=System(missing=["LookupVersion"])),
    }
    for name, partner in partners.items():
        partner.library.agency = name
    partners["CLOCK"].faults.add("skewed-clock")
    partners["JUNK"].faults.add("garbage")
    tables = "".join(
        f'[[partners]]\nurl = "{partner.url}"\nagency = "{name}"\ncard_prefixes = ["{name}"]\n'
        + ('auth.key = "hunter2"\n' if name == "KEY" else "")
        for name, partner in partners.items()
    )
    report = set_up(server.url, more=tables).doctor()
    assert report.failures == {
        "credentials:KEY",
        "credentials:SECRET",
        "clock:CLOCK",
        "version:OLD",
        "version:MUTE",
        "reachability:JUNK",
    }
    assert "60 minutes behind" in report.details["clock:CLOCK"]
    assert 'profile = "ncip-1.0"' in report.details["version:MUTE"]
    assert (report.results["version:QUIET"], report.results["clock:QUIET"]) == ("pass", "skip")
    for unsaid in ("hunter2", "went wrong", "Authentication Failed"):
        assert unsaid not in report.text


def test_a_wrong_key_that_is_answered_with_it_works_is_a_failure(set_up, serve):
    server = serve(system=play("koha", access=Access(path_key="right")))
    report = set_up(server.url, profile="koha").doctor()
    assert report.failures == {"reachability"}
    assert "key" in report.details["reachability"]
