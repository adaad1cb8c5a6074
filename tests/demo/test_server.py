import http.client
import ssl
from concurrent.futures import ThreadPoolExecutor

import pytest
import trustme

from kiosk.demo.books import catalogue as c
from kiosk.demo.ncip.request import MAX_REQUEST_BYTES
from kiosk.demo.server import DemoServer
from tests.support.demo_messages import Messages, connect, post, read_to_close

SAM, BOOK = c.NEWCOMER.card, c.PLAIN_ITEMS[0].barcode
WRITE = Messages(2)
LOOK = WRITE.lookup_item(BOOK)


@pytest.fixture
def authority():
    return trustme.CA()


@pytest.fixture
def certificate(authority, tmp_path):
    path = tmp_path / "server.pem"
    authority.issue_cert("127.0.0.1").private_key_and_cert_chain_pem.write_to_path(path)
    return path


@pytest.fixture
def tls(authority):
    context = ssl.create_default_context()
    authority.configure_trust(context)
    return context


@pytest.mark.parametrize("transport", ["http", "https", "tcp"])
def test_a_restart_closes_the_port_then_reuses_it_and_the_state(transport, write, certificate, tls):
    secure = transport == "https"
    with DemoServer(transport=transport, certificate=certificate if secure else None) as server:
        url, trust = server.url, tls if secure else None
        assert post(server, write.check_out(SAM, BOOK), tls=trust).problem is None
        server.stop()
        with pytest.raises(ConnectionRefusedError):
            connect(server)
        assert server.start().url == url
        assert post(server, write.lookup_item(BOOK), tls=trust).one("CurrentBorrower") == ""


def test_one_connection_serves_many_requests_until_the_server_stops(server):
    client = http.client.HTTPConnection("127.0.0.1", server.port, timeout=20)
    client.connect()
    first = client.sock
    for _ in range(3):
        client.request("POST", "/ncip", LOOK)
        assert b"LookupItemResponse" in client.getresponse().read()
    assert client.sock is first
    server.stop()
    assert first.recv(10) == b""
    client.close()


def test_a_client_certificate_can_be_demanded(authority, certificate, tls, tmp_path):
    authority.cert_pem.write_to_path(ca := tmp_path / "ca.pem")
    with DemoServer(transport="https", certificate=certificate, client_ca=ca) as server:
        with pytest.raises((ssl.SSLError, ConnectionError)):
            post(server, LOOK, tls=tls)
        authority.issue_cert("kiosk.example.org").configure_cert(tls)
        assert post(server, LOOK, tls=tls).status == 200


def test_of_many_simultaneous_loans_of_one_item_exactly_one_succeeds(server):
    with ThreadPoolExecutor(8) as pool:
        answers = list(pool.map(post, [server] * 16, [WRITE.check_out(SAM, BOOK)] * 16))
    assert [answer.problem for answer in answers].count(None) == 1


def test_a_tcp_request_may_arrive_a_byte_at_a_time():
    with DemoServer(transport="tcp") as server, connect(server) as connection:
        for byte in LOOK:
            connection.sendall(bytes([byte]))
        assert c.PLAIN_ITEMS[0].author.encode() in read_to_close(connection)


@pytest.mark.parametrize(
    ("head", "status"),
    [
        (f"POST /ncip HTTP/1.1\r\nContent-Length: {MAX_REQUEST_BYTES + 1}", 413),
        ("POST /ncip HTTP/1.1", 411),
        ("GET /ncip HTTP/1.1", 405),
        ("hello", 400),
    ],
)
def test_bad_http_is_refused_without_reading_a_body(server, head, status):
    with connect(server) as connection:
        connection.sendall(f"{head}\r\n\r\n".encode())
        assert read_to_close(connection).startswith(f"HTTP/1.1 {status}".encode())


def test_an_endless_tcp_request_is_cut_off():
    with DemoServer(transport="tcp") as server, connect(server) as connection:
        connection.sendall(b"x" * MAX_REQUEST_BYTES)
        assert b"over the limit" in read_to_close(connection)
