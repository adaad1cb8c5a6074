import socket
import sys

import pytest

from kiosk.config.devices import SecuritySettings
from kiosk.devices.security.command_unit import CommandSecurityUnit


@pytest.fixture
def make(alerts):
    return lambda **settings: CommandSecurityUnit(SecuritySettings(**settings), alerts)


@pytest.fixture
def recorder(script, tmp_path):
    log = tmp_path / "log"
    return script(f"print(sys.argv[1:], file=open({str(log)!r}, 'a'))"), log


def test_each_command_gets_the_barcode_as_one_argument(make, recorder):
    command, log = recorder
    unit = make(desensitise=(*command, "off", "{item}"), resensitise=(*command, "--on={item}"))
    assert unit.desensitise("00 $12")
    assert unit.resensitise("0034")
    assert log.read_text() == "['off', '00 $12']\n['--on=0034']\n"


@pytest.mark.parametrize("item", ["--all", "1&calc", "1;ls", "%PATH%", "1\x00", ""])
def test_a_barcode_that_could_be_an_option_or_a_command_is_not_passed(make, recorder, alerts, item):
    command, log = recorder
    assert not make(desensitise=(*command, "{item}")).desensitise(item)
    assert "not safe" in alerts["security-desensitise"]
    assert not log.exists()


def test_a_failure_alerts_staff_until_that_command_works(make, script, alerts):
    command = (*script("sys.exit(int(sys.argv[1]))"), "{item}")
    unit = make(desensitise=command, resensitise=command)
    assert not unit.desensitise("3")
    assert unit.resensitise("0")
    assert "status 3" in alerts["security-desensitise"]
    assert unit.desensitise("0")
    assert not alerts


def test_a_missing_program_fails_and_a_missing_command_does_not(make, alerts, tmp_path):
    unit = make(desensitise=(str(tmp_path / "absent"),))
    assert not unit.desensitise("1")
    assert "could not be started" in alerts["security-desensitise"]
    assert unit.resensitise("1")


@pytest.mark.skipif(sys.platform == "win32", reason="Windows ends only the program itself")
def test_a_hung_command_is_killed_with_its_children(make, script, alerts):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.settimeout(20)
        hang = f"import socket; s = socket.create_connection({listener.getsockname()}); s.recv(1)"
        command = script(f"subprocess.run({script(hang)})")
        assert not make(desensitise=command, timeout_seconds=2).desensitise("1")
        with listener.accept()[0] as child:
            child.settimeout(20)
            assert child.recv(1) == b""
    assert "more than 2 s" in alerts["security-desensitise"]
