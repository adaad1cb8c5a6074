"""SIP2's connection: login, checksums, TLS and faults."""

import ssl

import pytest
import trustme

from kiosk.demo.access import Access
from kiosk.demo.books import catalogue as c
from kiosk.demo.ncip.request import MAX_REQUEST_BYTES
from kiosk.demo.presets import PRESETS, play
from kiosk.demo.server import DemoServer
from kiosk.demo.system import System
from tests.demo import sip2_client as m
from tests.support.waiting import wait_until

ROBIN, SAM = c.REGULAR.card, c.NEWCOMER.card
BOOK, LATE = c.PLAIN_ITEMS[0].barcode, c.OVERDUE.barcode
LEND = m.check_out(SAM, BOOK)


@pytest.fixture
def server(library):
    with DemoServer(library, transport="sip2") as running:
        yield running


@pytest.fixture
def client(server):
    with m.Client(server) as connected:
        yield connected


def test_requests_are_logged_under_their_ncip_names(server, client, library):
    sent = {
        "Login": m.LOGIN,
        "Status": m.STATUS,
        "LookupUser": m.patron(SAM),
        "LookupItem": m.item(BOOK),
        "CheckOutItem": LEND,
        "RenewItem": m.renew(SAM, BOOK),
        "CheckInItem": m.check_in(BOOK),
        "CreateUserFiscalTransaction": m.pay(ROBIN, "1.00"),
        "EndSession": f"35{m.NOW}AOMAIN|AA{SAM}|",
    }
    for message in sent.values():
        client.ask(message)
    assert {each.service: each.raw.decode() for each in library.received()} == sent
    assert {each.outcome for each in library.received()} == {"ok"}
    assert library.received("RenewItem")[0].item == BOOK
    assert server.url == f"sip2://127.0.0.1:{server.port}"


def test_a_login_can_be_demanded(server):
    server.system = System(access=Access(basic=("kiosk", "secret")))
    for messages, replies in (
        ([LEND], [""]),
        (["9300CNkiosk|COguess|", LEND], ["940", ""]),
        ([m.LOGIN, LEND], ["941", "121"]),
    ):
        with m.Client(server) as client:
            assert [client.ask(each)[:3] for each in messages] == replies


def test_checksums_are_answered_in_kind(client, library):
    assert client.ask("9300CNkiosk|COsecret|CPMAIN|AY0AZF4D9") == "941AY0AZFDFD"
    answer = client.ask(m.signed(m.item(c.JAPANESE_TITLE.barcode), 7))
    assert answer == m.signed(answer[:-9], 7) == client.ask("97AZFEF5")
    assert client.ask(f"{LEND}AY8AZ0000") == "96AZFEF6"
    assert BOOK not in library.loans
    assert client.ask(m.STATUS).endswith("|")


def test_the_same_digit_and_checksum_get_the_same_reply_and_act_once(client, library):
    replies = [client.ask(m.signed(m.renew(ROBIN, LATE), digit)) for digit in (1, 1, 2)]
    assert replies[0] == replies[1] != replies[2]
    assert library.loans[LATE].renewals == 2


def test_an_unknown_or_missing_message_is_ignored_and_a_short_one_asked_for_again(server):
    server.system = System(missing=["LookupItem"])
    with m.Client(server) as client:
        client.send("55hello", m.item(BOOK), "11N", m.STATUS)
        assert client.read() == "96"
        assert client.read().one("BX")[10] == "N"


def test_a_request_may_arrive_a_byte_at_a_time_and_end_in_cr_lf(client):
    for byte in f"{m.STATUS}\r\n{LEND}\r\n".encode():
        client.socket.sendall(bytes([byte]))
    assert [client.read()[:3], client.read()[:3]] == ["98Y", "121"]


def test_an_endless_request_is_cut_off(client):
    client.socket.sendall(b"x" * MAX_REQUEST_BYTES)
    assert client.read() == ""


@pytest.mark.parametrize("name", [None, *(name for name in PRESETS if name.endswith("sip2"))])
@pytest.mark.filterwarnings("error::pytest.PytestUnhandledThreadExceptionWarning")
def test_no_truncated_request_crashes_a_server(server, library, name):
    server.system = play(name, idle_seconds=600) if name else System()
    requests = (m.patron(ROBIN, "BPx|BQ0|", "  Y"), m.item(BOOK), LEND, m.renew(ROBIN, LATE))
    requests += (m.check_in(LATE, at="9" * 18), m.pay(SAM, "9" * 40), m.hold("-", ROBIN, BOOK))
    for request in (whole[:end] for whole in requests for end in (2, 21, -20, -2, None)):
        with m.Client(server) as client:
            client.send(m.LOGIN, request)
            client.socket.shutdown(1)
            while client.read_bytes():
                pass
    assert len(library.received()) == 2 * 5 * len(requests)


def test_sip2s_can_demand_a_client_certificate(tmp_path):
    authority, tls = trustme.CA(), ssl.create_default_context()
    pem, ca = tmp_path / "server.pem", tmp_path / "ca.pem"
    authority.issue_cert("127.0.0.1").private_key_and_cert_chain_pem.write_to_path(pem)
    authority.cert_pem.write_to_path(ca)
    authority.configure_trust(tls)
    system = play("evergreen-mediator-sip2", idle_seconds=0.01)
    with DemoServer(transport="sip2s", certificate=pem, client_ca=ca, system=system) as server:
        assert server.url.startswith("sip2s://")
        with pytest.raises(ssl.SSLError), m.Client(server, tls) as client:
            client.socket.recv(1)
        authority.issue_cert("kiosk.example.org").configure_cert(tls)
        with m.Client(server, tls) as client:
            # The second comes after a silence, which must leave TLS usable.
            assert [client.ask(m.LOGIN), client.read(), client.ask(m.STATUS)[:2]] == [
                "941",
                "941",
                "98",
            ]


@pytest.mark.parametrize(
    ("kind", "settings", "reply", "borrower"),
    [
        ("lose-request", {}, "", None),
        ("lose-reply", {}, "", SAM),
        ("wrong-credentials", {}, "", None),
        ("temporary-failure", {}, "98N", None),
        ("garbage", {}, "\ufffd\ufffd ", None),
        ("garbage", {"applied": True}, "\ufffd\ufffd ", SAM),
        ("drip", {"seconds": 0.0001}, "121", SAM),
        ("chunked", {}, "121", SAM),
    ],
)
def test_a_fault_meets_only_its_service(server, client, library, kind, settings, reply, borrower):
    fault = server.faults.add(kind, service="CheckOutItem", **settings)
    assert (client.ask(m.LOGIN), fault.hits) == ("941", 0)
    assert (client.ask(LEND)[:3], library.borrower(BOOK), fault.hits) == (reply, borrower, 1)


def test_wrong_credentials_fail_the_login(server, client):
    server.faults.add("wrong-credentials")
    assert [client.ask(m.LOGIN), client.read()] == ["940", ""]


@pytest.mark.parametrize(
    ("kind", "borrower"), [("gate-before", None), ("gate-after", SAM), ("late-reply", SAM)]
)
def test_a_held_request_goes_on_when_released(server, client, library, kind, borrower):
    fault = server.faults.add(kind)
    client.send(LEND)
    assert fault.reached.wait(20)
    assert library.borrower(BOOK) == borrower
    fault.release()
    assert client.read()[:3] == "121"


@pytest.mark.parametrize(("kind", "borrower"), [("hang", None), ("applied-late", SAM)])
def test_a_client_may_give_up(server, library, kind, borrower):
    fault = server.faults.add(kind)
    with m.Client(server) as client:
        client.send(LEND)
        assert fault.reached.wait(20)
        assert library.borrower(BOOK) is None
    assert fault.finished.wait(20)
    assert library.borrower(BOOK) == borrower


def test_the_lasting_faults_change_the_clock_the_dates_and_the_look_ups(server, client, library):
    for kind in ("skewed-clock", "ignore-mandated", "no-lookups"):
        server.faults.add(kind)
    client.send(m.item(BOOK))
    assert client.ask(m.patron(ROBIN, summary="  Y")).all("AU") == []
    answer = client.ask(m.check_in(LATE, no_block="Y", at="20260303    090000"))
    assert (answer[6:24], library.returns[0].returned_at.hour) == ("20260310    160000", 16)


def test_the_mediator_pays_twice_when_the_client_stops_waiting(server, library):
    server.system = play("evergreen-mediator-sip2")
    gate = server.faults.add("gate-after", service="CreateUserFiscalTransaction")
    with m.Client(server) as client:
        client.ask(m.LOGIN)
        client.send(m.pay(ROBIN, "1.00"))
        assert gate.reached.wait(20)
    gate.release()
    wait_until(lambda: library.balance(ROBIN) == 150)


def test_the_mediator_pays_twice_when_its_reply_is_left_unread(server, library):
    server.system = play("evergreen-mediator-sip2", idle_seconds=600)
    with m.Client(server) as client:
        client.ask(m.LOGIN)
        client.send(m.pay(ROBIN, "1.00"))
        assert client.socket.recv(1) == b"3"
    wait_until(lambda: library.balance(ROBIN) == 150)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: DemoServer(transport="sip2").faults.add("http-status"), "no HTTP status"),
        (lambda: DemoServer(transport="sip2").faults.add("keep-open"), "open anyway"),
        (lambda: DemoServer(transport="sip2").faults.add("hang", service="ItemShipped"), "not a s"),
        (lambda: DemoServer().faults.add("hang", service="Login"), "not a service"),
        (lambda: DemoServer(transport="sip2s"), "needs a certificate"),
        (lambda: DemoServer(transport="sip2", system=play("koha")), "are NCIP's"),
        (lambda: DemoServer(transport="sip2", system=System("it-works")), "are NCIP's"),
        (lambda: DemoServer(transport="tcp", system=play("koha-sip2")), "needs the transport"),
        (lambda: DemoServer(system=System(idle_seconds=1)), "needs the transport"),
        (lambda: DemoServer(system=play("koha-sip2", access=Access(path_key="k"))), "only cred"),
        (lambda: play("koha-sip2", "barcode-lists"), "not a quirk"),
        (lambda: play("koha-sip2", timezone="Mars/Olympus"), "not a time zone"),
        (lambda: play("koha-sip2", idle_seconds=0), "idle time"),
    ],
)
def test_what_cannot_be_played_is_refused(make, cause):
    with pytest.raises(ValueError, match=cause):
        make()
