import gc
import json
import select
import socket

import pytest

from kiosk.circulation.model.answers import NotApplied, Obstacle, Ok
from kiosk.demo.server import DemoServer
from tests.support.ncip_client import CARD, LENT, LOAN, http, item, reply, user


def grant(token, seconds=3600):
    return http(json.dumps({"access_token": token, "expires_in": seconds}).encode())


def oauth(server):
    return {"token_url": server.url, "client_id": "id", "client_secret": "pw", "scope": "WMS_NCIP"}


def bearers(server):
    return [sent.partition("Bearer ")[2].split()[0] for sent in server.sent]


@pytest.mark.parametrize(
    ("auth", "expected"),
    [
        ({"key": "k/1"}, "Authorization: k/1\r\n"),
        ({"key": "k/1", "key_name": "X-Key"}, "X-Key: k/1\r\n"),
        ({"key": "k/1", "key_in": "path"}, "POST /ncip/k%2F1?site=a "),
        ({"key": "k/1", "key_in": "query"}, "POST /ncip?site=a&apikey=k%2F1 "),
        ({"username": "me", "password": "pä"}, "Authorization: Basic bWU6cMOk\r\n"),
        ({"system_secret": "s"}, "main-1</FromSystemId><FromSystemAuthentication>s<"),
        ({"agency_secret": "a"}, "</FromAgencyId><FromAgencyAuthentication>a<"),
    ],
)
def test_each_credential_goes_where_it_belongs(script, open_library, auth, expected):
    server = script(http(LENT))
    open_library(f"{server.url}?site=a", auth=auth).check_out(LOAN)
    assert expected in server.sent[0]


def test_a_token_serves_until_it_runs_out(script, answering):
    tokens = script(grant("brief", 0), grant("lasting"))
    library = answering(LENT, auth=oauth(tokens))
    for _ in range(3):
        library.check_out(LOAN)

    assert bearers(library.server) == ["brief", "lasting", "lasting"]
    assert "Basic aWQ6cHc=" in tokens.sent[0]
    assert tokens.sent[0].endswith("grant_type=client_credentials&scope=WMS_NCIP")


def test_a_withdrawn_token_is_replaced_but_no_change_is_sent_twice(script, open_library):
    tokens = script(*map(grant, "abc"))
    server = script(http(b"", 401), http(b"", 401), http(reply("LookupItem", item())))
    library = open_library(server.url, auth=oauth(tokens))

    assert isinstance(library.check_out(LOAN), NotApplied)
    assert isinstance(library.find_item(LOAN.item), Ok)
    assert bearers(server) == ["a", "b", "c"]


@pytest.mark.parametrize(
    ("step", "obstacle"),
    [
        (http(b"", 400), Obstacle.CREDENTIALS),
        (http(b"[]"), Obstacle.CREDENTIALS),
        (grant("two\r\nlines"), Obstacle.CREDENTIALS),
        (http(b"", 502), Obstacle.OUTAGE),
        (lambda peer: None, Obstacle.OUTAGE),
    ],
    ids=range(5),
)
def test_without_a_token_nothing_is_sent(script, answering, step, obstacle):
    library = answering(LENT, auth=oauth(script(step)))
    assert library.check_out(LOAN).obstacle is obstacle
    assert library.server.connections == 0


def test_wms_gets_look_ups_at_its_second_endpoint(script, answering):
    patrons = script(http(reply("LookupUser", user())))
    library = answering(
        LENT, profile="oclc-wms", card_only_sign_in=True, patron_url=patrons.url + "?id={patron}"
    )
    assert isinstance(library.find_patron(CARD), Ok)
    assert isinstance(library.check_out(LOAN), Ok)

    assert patrons.sent[0].startswith(f"POST /ncip?id={CARD} ")
    assert 'wcl.scm">Version 2011<' in patrons.sent[0]
    assert 'platform.scm">Version 2011<' in library.server.sent[0]


def test_a_proxy_in_the_environment_is_not_used(script, answering, monkeypatch):
    proxy = script(http(b"", 502))
    for name in ("http_proxy", "HTTP_PROXY", "ALL_PROXY"):
        monkeypatch.setenv(name, proxy.url)
    assert isinstance(answering(LENT).check_out(LOAN), Ok)
    assert proxy.connections == 0


def test_plain_http_goes_through_the_configured_proxy(script, answering):
    proxy = script(http(LENT), http(b"", 407))
    library = answering(b"", proxy=f"http://me:p%40@127.0.0.1:{proxy.port}")

    assert isinstance(library.check_out(LOAN), Ok)
    assert library.check_out(LOAN).obstacle is Obstacle.CREDENTIALS
    assert proxy.sent[0].startswith(f"POST {library.server.url} HTTP/1.1")
    assert "Proxy-Authorization: Basic bWU6cEA=" in proxy.sent[0]


def tunnel_to(server):
    def tunnel(near):
        with socket.create_connection(("127.0.0.1", server.port)) as far:
            near.sendall(b"HTTP/1.1 200 Connected\r\nProxy agent: sloppy\r\n\r\n")
            while data := (ready := select.select([near, far], [], [])[0][0]).recv(65536):
                (far if ready is near else near).sendall(data)

    return tunnel


@pytest.mark.parametrize("loose", [False, True], ids=["strict", "loose"])
def test_https_is_tunnelled_so_that_the_proxy_sees_no_key(
    script, open_library, certificates, loose
):
    with DemoServer(transport="https", certificate=certificates.server) as server:
        proxy = script(http(b"", 407), tunnel_to(server))
        settings = {"ca_file": certificates.ca, "proxy": proxy.url, "auth": {"key": "sesame"}}
        library = open_library(server.url, **settings, overrides={"loose_http": loose})
        assert library.check_out(LOAN).obstacle is Obstacle.CREDENTIALS
        assert isinstance(library.probe(), Ok)
    assert proxy.sent[1].startswith(f"CONNECT 127.0.0.1:{server.port} ")
    assert "sesame" not in proxy.sent[1]


@pytest.mark.parametrize(
    "step", [lambda peer: None, b"nonsense\r\n\r\n", http(b"", 502), b"HTTP/1.1"]
)
def test_a_tunnel_that_does_not_open_has_carried_nothing(script, open_library, step):
    library = open_library("https://127.0.0.1:9", proxy=script(step).url, timeout_seconds=0.3)
    assert library.check_out(LOAN).obstacle is Obstacle.OUTAGE


def test_a_tunnel_to_an_unverified_server_carries_nothing_and_is_not_kept(
    script, open_library, certificates
):
    def tunnels():
        gc.collect()
        return sum(type(each).__name__ == "TunnelHTTPConnection" for each in gc.get_objects())

    with DemoServer(transport="https", certificate=certificates.server) as server:
        library, before = open_library(server.url, proxy=script(tunnel_to(server)).url), tunnels()
        assert {library.check_out(LOAN).obstacle for _ in range(3)} == {Obstacle.CERTIFICATE}
    assert (server.library.received(), tunnels()) == ([], before)


@pytest.mark.parametrize(
    ("url", "start"),
    [
        ("http://[::1]/ncip", "POST http://[::1]/ncip HTTP/1.1\r\nHost: [::1]\r\n"),
        ("http://[::1]:81/ncip", "POST http://[::1]:81/ncip HTTP/1.1\r\nHost: [::1]:81\r\n"),
        ("https://[::1]/ncip", "CONNECT [::1]:443 HTTP/1.1\r\nHost: [::1]:443\r\n"),
    ],
)
def test_a_proxy_is_told_an_ipv6_address_in_brackets(script, open_library, url, start):
    proxy = script(http(b"", 407))
    open_library(url, proxy=proxy.url).check_out(LOAN)
    assert proxy.sent[0].startswith(start)


def test_a_cookie_is_not_kept(script, open_library):
    server = script(http(LENT, Set_Cookie="patron=ann"))
    library = open_library(server.url)
    assert all(isinstance(library.check_out(LOAN), Ok) for _ in range(2))
    assert "patron=ann" not in server.sent[1]
