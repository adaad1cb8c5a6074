"""The rule for other machines is tried on loopback, where a url can ask for the same."""

import ssl

import pytest
import trustme

from kiosk.circulation.ports.hub import HubRefusalError
from kiosk.config.hub_address import read_hub_address
from kiosk.hub.postgres import roots
from kiosk.hub.postgres.connection import options_for
from tests.hub.postgres.calls import join

AUTHORITY = trustme.CA()
# The proxy ends TLS, so the server has no certificate to bind the password to.
VERIFIED = "?sslmode=verify-full&channel_binding=disable"


@pytest.fixture
def ca_file(tmp_path):
    AUTHORITY.cert_pem.write_to_path(tmp_path / "ca.pem")
    return tmp_path / "ca.pem"


@pytest.fixture
def url_showing(hub_url, line_to):
    def url(certificate):
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        certificate.configure_cert(context)
        return line_to(hub_url, context).url + VERIFIED

    return url


def test_a_trusted_certificate_is_taken(open_hub, url_showing, ca_file, monkeypatch):
    url = url_showing(AUTHORITY.issue_cert("127.0.0.1"))
    hub = open_hub(f"{url}&sslrootcert={ca_file}")
    assert join(hub, "a")
    assert hub.is_encrypted
    for system in (url, f"{url}&sslrootcert=system"):
        with pytest.raises(HubRefusalError, match="not trusted"):
            open_hub(system).now()
        with monkeypatch.context() as machine:
            machine.setattr(roots, "_USUAL_FILES", [str(ca_file)])
            machine.setenv("SSL_CERT_FILE", str(ca_file.with_name("none")))
            assert open_hub(system).now()


def test_any_other_is_refused(open_hub, url_showing, hub_url, ca_file):
    trusting = f"&sslrootcert={ca_file}"
    good = url_showing(AUTHORITY.issue_cert("127.0.0.1"))
    named = good.replace("127.0.0.1", "hub.example.org") + "&hostaddr=127.0.0.1"
    for url, words in [
        (url_showing(trustme.CA().issue_cert("127.0.0.1")) + trusting, "not trusted"),
        (named + trusting, "for another name"),
        (hub_url + VERIFIED + trusting, "offers no TLS"),
        (good + trusting + ".gone", "cannot be read"),
    ]:
        with pytest.raises(HubRefusalError, match=words):
            open_hub(url).now()


def test_the_environment_changes_nothing(open_hub, hub_url, ca_file, tmp_path, monkeypatch):
    remote = read_hub_address("postgresql://kiosk@hub.example.org/kiosk")
    before = options_for(remote)
    assert (before["sslmode"], before["gssencmode"]) == ("verify-full", "disable")
    assert ssl.create_default_context(cafile=before["sslrootcert"]).get_ca_certs()
    (tmp_path / "services").write_text("[other]\nsslmode=disable\ndbname=other\n")
    for name, value in {
        "PGSSLMODE": "disable",
        "PGGSSENCMODE": "require",
        "PGSSLROOTCERT": str(ca_file),
        "PGHOSTADDR": "not an address",
        "PGOPTIONS": "-c default_transaction_read_only=on",
        "PGSERVICE": "other",
        "PGSERVICEFILE": str(tmp_path / "services"),
    }.items():
        monkeypatch.setenv(name, value)
    assert options_for(remote) == before
    assert open_hub().now()
    with pytest.raises(HubRefusalError, match="offers no TLS"):
        open_hub(hub_url + VERIFIED).now()
    # The fixtures' own connections would heed them.
    monkeypatch.undo()
