from types import SimpleNamespace

import pytest
import trustme

from kiosk.config.library import LibrarySettings
from kiosk.ncip.client import NcipLibrary
from tests.support.ncip_client import CHICAGO, ScriptedServer, http
from tests.support.settings import settings_of


@pytest.fixture
def open_library(tmp_path):
    opened = []

    def open_library(url, *, home_agency="MAIN", agency="MAIN", **settings):
        settings = settings_of(LibrarySettings, url=url, agency=agency, **settings)
        opened.append(
            NcipLibrary(
                settings,
                settings.resolve_profile(),
                station_id="main-1",
                home_agency=home_agency,
                timezone=CHICAGO,
                currency="USD",
                trace_dir=tmp_path / "trace",
            )
        )
        return opened[-1]

    yield open_library
    for library in opened:
        library.close()


@pytest.fixture
def script():
    servers = []

    def script(*steps, scheme="http"):
        servers.append(ScriptedServer(steps, scheme))
        return servers[-1]

    yield script
    for server in servers:
        server.stop()


@pytest.fixture
def answering(script, open_library):
    """A client whose server gives these bodies in turn. The server is its `.server`."""

    def answering(*bodies, **settings):
        server = script(*map(http, bodies))
        library = open_library(server.url, **settings)
        library.server = server
        return library

    return answering


@pytest.fixture(scope="session")
def certificates(tmp_path_factory):
    folder, authority = tmp_path_factory.mktemp("certificates"), trustme.CA()
    files = SimpleNamespace(ca=folder / "ca.pem")
    authority.cert_pem.write_to_path(files.ca)
    for role, name in {"server": "127.0.0.1", "misnamed": "ils.test", "client": "kiosk"}.items():
        setattr(files, role, folder / f"{role}.pem")
        authority.issue_cert(name).private_key_and_cert_chain_pem.write_to_path(
            folder / f"{role}.pem"
        )
    return files
