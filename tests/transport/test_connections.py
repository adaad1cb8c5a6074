"""Deadlines, framing, size limits, kept-alive connections and TLS, on real sockets."""

import gzip
import socket
import ssl
import threading
import zlib
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from unittest.mock import Mock

import httpcore
import pytest

from kiosk.circulation.model.answers import NotApplied, Obstacle, Ok, Unknown
from kiosk.config.library import LibrarySettings
from kiosk.demo.server import DemoServer
from kiosk.ncip.streams import read_message
from kiosk.transport.http import HttpClient
from kiosk.transport.wire import MAX_REPLY_BYTES, Deadline, NoAnswerError, NotSentError
from tests.support.ncip_client import ITEM, LENT, LOAN, http, item, reply
from tests.support.settings import settings_of

LOOSE = {"overrides": {"loose_http": True}}
CHUNKED = b"HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n%x\r\n%b\r\n0\r\n\r\n" % (
    len(LENT),
    LENT,
)
FOUND = reply("LookupItem", item())


def hang_up(peer):
    pass


def byte_by_byte(data):
    def send(peer):
        for byte in data:
            peer.sendall(bytes([byte]))
        peer.recv(1)

    return send


@pytest.mark.parametrize(
    ("scheme", "start"),
    [("http", b"HTTP/1.1 200 OK\r\nX: "), ("http", http(Content_Length=10**6)), ("tcp", LENT[:60])],
    ids=["headers", "body", "tcp"],
)
def test_a_reply_that_drips_for_ever_ends_at_the_deadline(script, open_library, scheme, start):
    def drip(peer):
        peer.sendall(start)
        while not server.stopping.wait(0.02):
            peer.sendall(b"x")

    server = script(drip, scheme=scheme)
    answer = open_library(server.url, timeout_seconds=0.5).check_out(LOAN)
    assert answer == Unknown("no whole reply came: timed out")


def test_a_name_look_up_that_hangs_ends_at_the_deadline(open_library, monkeypatch):
    released = threading.Event()
    monkeypatch.setattr(socket, "getaddrinfo", lambda *_, **__: released.wait() and [])
    answer = open_library("http://localhost", timeout_seconds=0.1).check_out(LOAN)
    released.set()
    assert answer == NotApplied(Obstacle.OUTAGE, "no connection to localhost:80: timed out")


def test_a_handshake_that_hangs_is_an_outage(open_library):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        url = f"https://127.0.0.1:{silent.getsockname()[1]}"
        assert open_library(url, timeout_seconds=0.3).check_out(LOAN).obstacle is Obstacle.OUTAGE


def test_a_name_reaches_whichever_of_its_addresses_listens(script, open_library):
    url = f"http://localhost:{script(http(LENT)).port}"
    assert isinstance(open_library(url).check_out(LOAN), Ok)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-16-be"])
def test_a_tcp_reply_ends_at_its_tag_while_the_server_stays_open(script, open_library, encoding):
    server = script(byte_by_byte(LENT.decode().encode(encoding)), scheme="tcp")
    assert isinstance(open_library(server.url).check_out(LOAN), Ok)
    assert server.sent[0].startswith("<?xml")


@pytest.mark.parametrize(
    ("scheme", "data"),
    [("tcp", b""), ("tcp", LENT[:-1]), ("http", b""), ("http", http(LENT)[:-1])],
    ids=range(4),
)
def test_a_connection_closed_early_leaves_the_change_unknown(script, open_library, scheme, data):
    server = script(lambda peer: peer.sendall(data), scheme=scheme)
    assert isinstance(open_library(server.url).check_out(LOAN), Unknown)
    assert len(server.requests) == 1


@pytest.mark.parametrize(
    "data",
    [
        b"HTTP/1.1 100 Continue\r\n\r\n" + http(LENT),
        b"HTTP/1.0 200 OK\r\n\r\n" + LENT,
        CHUNKED,
        http(gzip.compress(LENT), Content_Encoding="gzip"),
        http(zlib.compress(LENT, wbits=-15), Content_Encoding="deflate"),
    ],
    ids=["continue", "until closed", "chunked", "gzip", "raw deflate"],
)
def test_every_way_of_carrying_an_http_body_is_read(script, open_library, data):
    assert isinstance(open_library(script(lambda peer: peer.sendall(data)).url).check_out(LOAN), Ok)


@pytest.mark.parametrize(
    "head", [b"", b"HTTP/1.0 200 OK\nno header\n", b"HTTP/1.1 200\r\nContent-Length: 5\r\n\r\n"]
)
def test_loose_http_reads_what_strict_http_cannot(script, open_library, head):
    server = script(lambda peer: peer.sendall(head + LENT))
    assert isinstance(open_library(server.url).check_out(LOAN), Unknown)
    assert isinstance(open_library(server.url, **LOOSE).check_out(LOAN), Ok)
    assert server.sent[1].startswith("POST /ncip HTTP/1.0\r\n")


def test_loose_http_still_knows_a_refusal_by_its_status(script, open_library):
    server = script(lambda peer: peer.sendall(http(b"Busy", 503, Retry_After=9)))
    assert open_library(server.url, **LOOSE).check_out(LOAN).retry_after_seconds == 9


@pytest.mark.parametrize("kind", ["stated", "endless", "compressed", "tcp"])
def test_a_reply_past_the_size_limit_is_refused(script, open_library, kind):
    def flood(peer):
        peer.sendall(b"HTTP/1.0 200 OK\r\n\r\n")
        while True:
            peer.sendall(b" " * 65536)

    steps = {
        "stated": http(Content_Length=MAX_REPLY_BYTES + 1),
        "compressed": http(gzip.compress(LENT + b" " * MAX_REPLY_BYTES), Content_Encoding="gzip"),
    }
    server = script(steps.get(kind, flood), scheme="tcp" if kind == "tcp" else "http")
    assert "larger than the limit" in open_library(server.url).check_out(LOAN).detail


@pytest.mark.parametrize("data", [http(LENT), CHUNKED], ids=["stated", "chunked"])
def test_a_burst_shares_one_connection(script, open_library, monkeypatch, data):
    monkeypatch.setattr("kiosk.transport.http._MAX_IDLE_SECONDS", 600)
    server = script(data)
    library = open_library(server.url)
    assert all(isinstance(library.check_out(LOAN), Ok) for _ in range(3))
    assert server.connections == 1


@pytest.fixture
def post_to(monkeypatch):
    """Gives a function that posts a body to a server, through one client that keeps connections."""
    monkeypatch.setattr("kiosk.transport.http._MAX_IDLE_SECONDS", 600)
    with ExitStack() as clients:

        def post_to(url, **settings):
            client = HttpClient(settings_of(LibrarySettings, url=url, agency="A", **settings))
            clients.callback(client.close)

            def post(body, seconds=20, **options):
                return client.post(url, {}, body, Deadline(seconds), **options)

            post.client = client
            return post

        yield post_to


@pytest.mark.parametrize("surplus", [b"\r\n", http(LENT)], ids=["line end", "second reply"])
def test_bytes_after_a_reply_do_not_answer_the_next_request(script, open_library, surplus):
    library = open_library(script(http(LENT) + surplus, http(b"Busy", 429)).url)
    assert [type(library.check_out(LOAN)) for _ in range(2)] == [Ok, NotApplied]


@pytest.mark.parametrize("surplus", [b"\n", http(b"stale"), CHUNKED], ids=range(3))
@pytest.mark.parametrize(
    "first",
    [
        http(LENT),
        CHUNKED,
        CHUNKED[:-2] + b"Trailer: x\r\n\r\n",
        CHUNKED[:-5] + b"0000\r\n\r\n",
        b"HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n0\r\n\r\n",
        b"HTTP/1.1 200 OK\nContent-Length: 0\n\n",
    ],
    ids=range(6),
)
def test_bytes_after_a_reply_are_noticed_however_it_is_framed(script, post_to, first, surplus):
    post = post_to(script(first + surplus, http(b"fresh")).url)
    post(b"first")
    assert post(b"second").body == b"fresh"


def test_threads_that_share_a_client_each_get_their_own_reply(script, post_to):
    def echo_and_sometimes_repeat(peer):
        peer.sendall(http(b"hello"))
        while request := peer.recv(65536):
            number = request.rpartition(b"\n")[2]
            peer.sendall(http(number) * (2 if number.endswith(b"3") else 1))

    post = post_to(script(echo_and_sometimes_repeat).url)
    numbers = [b"%d" % number for number in range(1500)]
    with ThreadPoolExecutor(4) as threads:
        replies = threads.map(lambda number: post(number).body, numbers)
    assert [
        pair for pair in zip(numbers, replies, strict=True) if pair[1] not in (pair[0], b"hello")
    ] == []


def test_closing_the_client_lets_a_request_in_flight_finish(script, post_to):
    def close_and_answer(peer):
        post.client.close()
        peer.sendall(http(b"paid")[:-1])
        peer.sendall(b"d")

    post = post_to(script(close_and_answer).url)
    assert post(b"pay").body == b"paid"


def test_a_request_whose_time_has_run_out_is_not_sent_on_a_kept_connection(script, post_to):
    server = script(http(LENT))
    post = post_to(server.url)
    post(b"first")
    with pytest.raises(NotSentError):
        post(b"second", seconds=0)
    assert len(server.requests) == 1


def test_a_loose_request_has_a_connection_to_itself(script, post_to):
    server = script(http(LENT))
    post = post_to(server.url)
    post(b"token")
    post(b"loose", read_loosely=read_message)
    assert server.connections == 2


@pytest.mark.parametrize("read_loosely", [None, read_message], ids=["strict", "loose"])
def test_a_refusal_of_our_certificate_proves_nothing_once_a_reply_has_begun(
    script, post_to, monkeypatch, read_loosely
):
    alert = ssl.SSLError()
    alert.reason = "TLSV1_ALERT_ACCESS_DENIED"
    reads = Mock(side_effect=[http(LENT)[:60], httpcore.ReadError(alert)])
    monkeypatch.setattr("httpcore._backends.sync.SyncStream.read", reads)
    with pytest.raises(NoAnswerError, match="access denied"):
        post_to(script(b"").url)(b"pay", read_loosely=read_loosely)


@pytest.mark.parametrize(
    ("url", "sent"),
    [
        ("http://faß.example/n", "http://fass.example/n"),
        ("http://127.0.0.01/n", "http://127.0.0.1/n"),
        ("http://xn--ls8h.example/n", "http://xn--ls8h.example/n"),
        ("http://Bücher.my_lan.example:81/n", "http://xn--bcher-kva.my_lan.example:81/n"),
        ("HTTP://ils.example:80/a|b?key={^}", "http://ils.example/a%7Cb?key=%7B%5E%7D"),
    ],
)
def test_an_odd_address_is_sent_in_plain_ascii(script, post_to, url, sent):
    proxy = script(http(LENT))
    post_to(url, proxy=proxy.url, allow_unencrypted=True)(b"x")
    assert proxy.sent[0].startswith(f"POST {sent} HTTP/1.1\r\nHost: {sent.split('/')[2]}\r\n")


def test_an_address_that_httpx_cannot_read_is_sent_nothing(open_library):
    library = open_library("https://127.0.0.256")
    assert library.check_out(LOAN) == NotApplied(Obstacle.ADDRESS, "the address is not valid")


def test_a_key_in_the_address_stays_out_of_every_logger(script, open_library, caplog):
    caplog.set_level("DEBUG")
    assert isinstance(open_library(script(http(LENT)).url + "/hush-hush").check_out(LOAN), Ok)
    assert "send_request_headers" in caplog.text
    assert "hush-hush" not in caplog.text


def test_a_connection_that_has_been_idle_is_not_trusted(answering, monkeypatch):
    monkeypatch.setattr("kiosk.transport.http._MAX_IDLE_SECONDS", 0)
    library = answering(LENT)
    assert all(isinstance(library.check_out(LOAN), Ok) for _ in range(2))
    assert library.server.connections == 2


def test_a_connection_that_the_server_closed_is_not_used_again(script, open_library):
    closed = threading.Event()

    def answer_and_close(peer):
        peer.sendall(http(LENT))
        peer.shutdown(socket.SHUT_RDWR)
        closed.set()

    library = open_library(script(answer_and_close).url)
    library.check_out(LOAN)
    assert closed.wait(20)
    assert isinstance(library.check_out(LOAN), Ok)


def test_when_a_kept_connection_dies_only_a_look_up_is_sent_again(
    script, open_library, monkeypatch
):
    monkeypatch.setattr("kiosk.transport.http._MAX_IDLE_SECONDS", 600)
    changes, look_ups = (
        script(http(LENT), hang_up, http(LENT)),
        script(http(FOUND), hang_up, http(FOUND)),
    )
    changer, looker = open_library(changes.url), open_library(look_ups.url)

    assert [type(changer.check_out(LOAN)) for _ in range(2)] == [Ok, Unknown]
    assert [type(looker.find_item(LOAN.item)) for _ in range(2)] == [Ok, Ok]
    assert [sum(ITEM in sent for sent in each.sent) for each in (changes, look_ups)] == [2, 3]


@pytest.mark.parametrize("fault", ["unknown authority", "another name", "broken ca file"])
def test_an_unverified_server_is_sent_nothing(open_library, certificates, tmp_path, fault):
    (tmp_path / "broken.pem").write_text("not a certificate")
    certificate, ca_file = {
        "unknown authority": (certificates.server, None),
        "another name": (certificates.misnamed, certificates.ca),
        "broken ca file": (certificates.server, tmp_path / "broken.pem"),
    }[fault]
    with DemoServer(transport="https", certificate=certificate) as server:
        answer = open_library(server.url, ca_file=ca_file).check_out(LOAN)
    assert (answer.obstacle, server.library.received()) == (Obstacle.CERTIFICATE, [])


def test_a_server_that_demands_a_client_certificate_gets_it(open_library, certificates):
    tls = {"certificate": certificates.server, "client_ca": certificates.ca}
    with DemoServer(transport="https", **tls) as server:
        without = open_library(server.url, ca_file=certificates.ca)
        with_one = open_library(
            server.url, ca_file=certificates.ca, client_certificate=certificates.client
        )
        assert {without.check_out(LOAN).obstacle for _ in range(20)} == {Obstacle.CERTIFICATE}
        assert isinstance(with_one.probe(), Ok)
