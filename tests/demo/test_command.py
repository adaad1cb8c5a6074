import json
import socket
import subprocess
import sys
from contextlib import contextmanager
from types import SimpleNamespace
from unittest.mock import Mock
from urllib.parse import urlsplit

import pytest
import trustme

from kiosk.cli import demo_library
from kiosk.demo.books import catalogue as c
from tests.demo import sip2_client
from tests.support.command import Command
from tests.support.demo_messages import Messages, post

COMMAND = [sys.executable, "-m", "kiosk", "demo-library"]
LOOK = Messages(2).lookup_user(c.NEWCOMER.card)


@contextmanager
def running(*flags):
    """Gives the command's standard output."""
    with subprocess.Popen([*COMMAND, *flags], stdout=subprocess.PIPE, encoding="utf-8") as process:
        try:
            yield process.stdout
        finally:
            process.kill()


def server_at(url):
    return SimpleNamespace(url=url, transport=urlsplit(url).scheme, port=urlsplit(url).port)


def test_the_url_comes_first_and_then_what_to_try():
    with running("--transport", "tcp") as output:
        assert post(server_at(output.readline()), LOOK).one("UserIdentifierValue") == "P0002"
        assert any(c.REFERENCE.barcode in line for line in output)


def test_flags_choose_the_system_its_credentials_and_its_faults():
    fault = "http-status,service=LookupUser,times=1,status=429,retry-after=3"
    flags = ("--json", "--play", "koha", "--require", "query=key:sesame", "--fault", fault)
    with running(*flags) as output:
        server = server_at(json.loads(output.readline())["url"])
        assert post(server, LOOK).headers["Retry-After"] == "3"
        assert post(server, LOOK).body == b"It works!"
        admitted = post(server, LOOK, path="/ncip?key=sesame")
        assert admitted.one("UserIdentifierValue") == c.NEWCOMER.card


def test_a_sip2_system_brings_its_transport_and_takes_a_login_and_an_idle_time():
    flags = ("--play", "koha-sip2", "--require", "basic=kiosk:secret", "--idle-seconds", "0.5")
    with running(*flags, "--timezone", "Asia/Tokyo") as output:
        server = server_at(output.readline().strip())
        assert server.transport == "sip2"
        with sip2_client.Client(server) as client:
            assert [client.ask(sip2_client.LOGIN), client.read()] == ["941", ""]


def test_a_played_sip2_system_says_its_zone_and_that_it_wants_a_login():
    with running("--play", "koha-sip2") as output:
        heading = "".join(output.readline() for _ in range(5))
    assert "America/Chicago" in heading
    assert "any username and password" in heading


def test_a_certificate_means_https(tmp_path):
    path = tmp_path / "server.pem"
    trustme.CA().issue_cert("127.0.0.1").private_key_and_cert_chain_pem.write_to_path(path)
    with running("--certificate", path) as output:
        assert output.readline().startswith("https://127.0.0.1:")


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--play", "kohaa"], "'kohaa' is not a system"),
        (["--quirk", "odd"], "'odd' is not a quirk"),
        (["--fault", "hang,times=few"], "takes a number"),
        (["--require", "basic=nobody"], "takes NAME:SECRET"),
        (["--transport", "https"], "needs a certificate"),
        (["--transport", "sip2", "--fault", "http-status"], "cannot be played over SIP2"),
        (["--certificate", __file__], "PEM"),
    ],
)
def test_a_wrong_flag_is_named(tmp_path, flags, cause):
    result = Command(tmp_path / "absent.toml")("demo-library", *flags)
    assert (result.status, result.out) == (2, "")
    assert cause in result.err


def test_it_takes_the_usual_port_and_a_second_one_takes_another(monkeypatch, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        usual = probe.getsockname()[1]
    monkeypatch.setattr(demo_library, "USUAL_PORT", usual)
    # As if Ctrl+C were pressed at once.
    monkeypatch.setattr(demo_library, "time", Mock(**{"sleep.side_effect": KeyboardInterrupt}))
    kiosk = Command(tmp_path / "absent.toml")
    assert urlsplit(kiosk("demo-library").out.split()[0]).port == usual
    with socket.create_server(("127.0.0.1", usual)):
        second = kiosk("demo-library")
    assert urlsplit(second.out.split()[0]).port != usual
    assert f"Port {usual} is taken" in second.err


def test_a_port_in_use_is_named(server):
    result = subprocess.run([*COMMAND, "--port", str(server.port)], capture_output=True, timeout=60)
    assert result.returncode == 2
    assert b"cannot listen on port" in result.stderr
