"""The wheel as a user gets it. Building and installing it needs a package index."""

import os
import subprocess
import sys
import venv
from pathlib import Path, PurePosixPath
from zipfile import ZipFile

import pytest

from kiosk.config.screen import LANGUAGES
from tests.support.tools import go_without, run_tool

ROOT = Path(__file__).parents[2]
SHIPPED = {"src/kiosk": "kiosk", "ui": "kiosk/ui", "schemas": "kiosk/schemas"}
SUFFIXES = {".js", ".json", ".py", ".qm", ".qml", ".svg", ".toml", ".ts", ".xsd"}
PIP = [sys.executable, "-m", "pip", "--disable-pip-version-check", "--retries", "1"]


def pip(*args):
    done = subprocess.run([*PIP, *map(str, args)], capture_output=True, encoding="utf-8")
    if done.returncode and "connection broken" in done.stderr:
        go_without("pip cannot reach its index")
    assert done.returncode == 0, done.stderr


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    pip("wheel", "--no-deps", "--wheel-dir", folder, ROOT)
    return next(folder.glob("*.whl"))


def test_the_wheel_holds_the_code_screens_schemas_and_profiles_and_nothing_else(wheel):
    with ZipFile(wheel) as archive:
        names = {name for name in archive.namelist() if ".dist-info/" not in name}
    assert names == {
        str(PurePosixPath(target, *path.relative_to(ROOT / source).parts))
        for source, target in SHIPPED.items()
        for path in (ROOT / source).rglob("*")
        if path.suffix in SUFFIXES or path.name == "qmldir"
    }
    assert names >= {
        "kiosk/config/profiles/koha.toml",
        "kiosk/schemas/sent-ncip-2.02.xsd",
        "kiosk/ui/Main.qml",
        *(f"kiosk/ui/translations/{language}.qm" for language in LANGUAGES),
    }


def test_the_tour_plays_from_a_clean_install_without_extras(wheel, tmp_path):
    venv.create(tmp_path / "venv", symlinks=os.name == "posix")
    scripts = tmp_path / "venv" / ("Scripts" if os.name == "nt" else "bin")
    pip("--python", tmp_path / "venv", "install", "--no-compile", wheel)

    environment = {name: text for name, text in os.environ.items() if name != "PYTHONPATH"}
    tour = ["demo", "--tour", "pictures", "--size", "1024x768", "--language", "es"]
    said = run_tool(str(scripts / "kiosk"), *tour, cwd=tmp_path, env=environment)

    pictures = [path.read_bytes() for path in (tmp_path / "pictures").glob("*.png")]
    assert said.startswith(f"Saved {len(pictures)} pictures"), said
    assert len(set(pictures)) > 10
