"""Fixtures that several folders of tests share."""

from contextlib import ExitStack

import pytest

from kiosk.demo.server import DemoServer
from tests.support.command import Command, write_config
from tests.support.rig import Rig
from tests.support.site import Site


@pytest.fixture
def make_rig(tmp_path):
    with ExitStack() as rigs:
        yield lambda name="one", **options: rigs.enter_context(Rig(tmp_path / name, **options))


@pytest.fixture
def rig(make_rig):
    return make_rig()


@pytest.fixture
def open_site(tmp_path):
    with ExitStack() as running:
        yield lambda name, *quirks, **settings: Site(tmp_path, running, name, quirks, settings)


@pytest.fixture
def demo_server():
    with DemoServer() as server:
        yield server


@pytest.fixture
def command(tmp_path, demo_server):
    """The real `kiosk` command, set up for the demo library."""
    return Command(write_config(tmp_path, demo_server.url, library="timeout_seconds = 5"))
