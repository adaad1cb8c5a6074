"""What can be checked without root. packaging/debian/trial tries the package itself."""

import re
import tomllib
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from kiosk.gui import qt_startup
from tests.support.tools import run_tool

ROOT = Path(__file__).parents[2]
DEBIAN = ROOT / "packaging/debian"
UNIT = DEBIAN / "ncip-kiosk.service"


def test_systemd_finds_no_fault_in_the_unit(tmp_path):
    # It also looks for each program, and cage need not be installed here.
    unit = tmp_path / UNIT.name
    unit.write_text(re.sub(r"(?m)^(ExecStart\w*=[-+]*)\S+", r"\1/bin/true", UNIT.read_text()))
    assert UNIT.name not in run_tool("systemd-analyze", "verify", "--man=no", unit)


def test_the_unit_stays_hardened():
    report = run_tool("systemd-analyze", "security", "--offline=true", UNIT)
    assert float(re.search(r"Overall exposure level for \S+ ([\d.]+)", report)[1]) <= 2.5


def test_the_desktop_entry_is_valid():
    assert run_tool("desktop-file-validate", DEBIAN / "ncip-kiosk.desktop") == ""


def test_every_dependency_is_pinned_within_its_bounds():
    lines = (DEBIAN / "constraints.txt").read_text().split()
    pins = {canonicalize_name(name): pin for name, pin in (line.split("==") for line in lines)}
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    extras = project["optional-dependencies"]
    bundled = Requirement(extras["all"][0]).extras
    for line in (*project["dependencies"], *(each for name in bundled for each in extras[name])):
        wanted = Requirement(line)
        pin = pins.get(canonicalize_name(wanted.name), "0")
        assert wanted.specifier.contains(pin), f"{line}: run `REPIN=1 make deb`"


def test_the_package_depends_on_all_that_the_window_asks_for():
    depends = re.search(r"(?ms)^Depends:(.*?)^\w", (DEBIAN / "control").read_text())[1]
    tables = (qt_startup._EVERYWHERE, *qt_startup._BY_PLATFORM.values())
    asked = {apt for table in tables for apt, _ in table.values()}
    assert asked <= {each.split()[0] for each in depends.split(",")}
