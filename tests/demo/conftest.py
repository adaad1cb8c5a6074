from datetime import UTC, datetime

import pytest
from lxml import etree

from kiosk.demo.books.library import DemoLibrary
from kiosk.demo.server import DemoServer
from tests.support.demo_messages import Messages, post
from tests.support.shared import shared_path


@pytest.fixture
def now():
    return datetime(2026, 3, 10, 15, 0, tzinfo=UTC)


@pytest.fixture
def library(now):
    return DemoLibrary(clock=lambda: now)


@pytest.fixture
def server(library):
    with DemoServer(library) as running:
        yield running


@pytest.fixture(params=[1, 2], ids=["v1", "v2"])
def write(request):
    return Messages(request.param)


@pytest.fixture(scope="session")
def niso_schemas():
    files = {1: "ncip_v1_0.xsd", 2: "ncip_v2_02.xsd", "version": "ncip_version.xsd"}
    return {
        version: etree.XMLSchema(etree.parse(shared_path(f"ncip-schemas/{name}")))
        for version, name in files.items()
    }


@pytest.fixture
def ask(server, write, niso_schemas):
    """Sends a request, and holds both it and its reply to NISO's schema."""

    def send(body):
        schema = niso_schemas[write.version]
        schema.assertValid(etree.fromstring(body))
        answer = post(server, body)
        schema.assertValid(answer.tree)
        return answer

    return send
