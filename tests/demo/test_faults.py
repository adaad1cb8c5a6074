from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from email.utils import parsedate_to_datetime

import pytest

from kiosk.demo.books import catalogue as c
from kiosk.demo.server import DemoServer
from tests.support.demo_messages import Messages, connect, post

SAM, BOOK = c.NEWCOMER.card, c.PLAIN_ITEMS[0].barcode
WRITE = Messages(2)
LEND, LOOK = WRITE.check_out(SAM, BOOK), WRITE.lookup_item(BOOK)


@pytest.fixture
def tcp(library):
    with DemoServer(library, transport="tcp") as running:
        yield running


@pytest.mark.parametrize(("kind", "borrower"), [("lose-request", None), ("lose-reply", SAM)])
def test_a_lost_message_closes_the_connection(server, library, kind, borrower):
    server.faults.add(kind)
    with pytest.raises(ConnectionError):
        post(server, LEND)
    assert library.borrower(BOOK) == borrower
    assert len(library.requests) == bool(borrower)


def test_faults_are_limited_to_a_service_and_a_count_and_met_in_turn(server):
    server.faults.add("http-status", service="CheckOutItem", times=2, status=429, retry_after=7)
    server.faults.add("wrong-credentials", service="CheckOutItem", times=1)
    assert post(server, LOOK).status == 200
    answers = [post(server, LEND) for _ in range(4)]
    assert [answer.status for answer in answers] == [429, 429, 401, 200]
    assert answers[0].headers["Retry-After"] == "7"
    assert answers[3].problem is None


@pytest.mark.parametrize("kind", ["garbage", "http-status"])
@pytest.mark.parametrize("applied", [False, True])
def test_a_useless_reply_may_hide_a_change(server, library, kind, applied):
    server.faults.add(kind, applied=applied)
    assert b"NCIP" not in post(server, LEND).body
    assert (BOOK in library.loans) == applied


def test_a_temporary_failure_changes_nothing(server, library):
    server.faults.add("temporary-failure")
    assert post(server, LEND).problem == "Temporary Processing Failure"
    assert BOOK not in library.loans


@pytest.mark.parametrize(
    ("kind", "applied"), [("gate-before", False), ("gate-after", True), ("late-reply", True)]
)
def test_a_gate_holds_a_request_until_it_is_released(server, library, kind, applied):
    gate = server.faults.add(kind, times=1)
    with ThreadPoolExecutor() as pool:
        answer = pool.submit(post, server, LEND)
        assert gate.reached.wait(20)
        assert bool(post(server, LOOK).one("DateDue")) == applied
        assert not answer.done()
        gate.release()
        assert answer.result().problem is None
    assert library.borrower(BOOK) == SAM


@pytest.mark.parametrize(("kind", "borrower"), [("hang", None), ("applied-late", SAM)])
def test_after_the_client_gives_up_a_request_is_dropped_or_applied(tcp, library, kind, borrower):
    fault = tcp.faults.add(kind)
    with connect(tcp) as connection:
        connection.sendall(LEND)
        assert fault.reached.wait(20)
        assert BOOK not in library.loans
    assert fault.finished.wait(20)
    assert library.borrower(BOOK) == borrower


def test_stopping_drops_a_request_held_at_the_gate(tcp, library):
    gate = tcp.faults.add("gate-before")
    with connect(tcp) as connection:
        connection.sendall(LEND)
        assert gate.reached.wait(20)
        tcp.stop()
        assert connection.recv(10) == b""
    assert BOOK not in library.loans


def test_a_drip_sends_a_byte_at_a_time(tcp):
    tcp.faults.add("drip", seconds=600)
    with connect(tcp) as connection:
        connection.sendall(LOOK)
        assert connection.recv(100) == b"<"


def test_tcp_can_be_chunked_and_left_open(tcp):
    tcp.faults.add("chunked")
    tcp.faults.add("keep-open")
    with connect(tcp) as connection, connection.makefile("rb") as stream:
        for _ in range(2):
            connection.sendall(LOOK + b"\n")
            assert stream.readline().startswith(b"<?xml")
            assert stream.readline().endswith(b"</NCIPMessage>\n")


def test_wrong_credentials_on_tcp_are_an_ncip_problem(tcp):
    tcp.faults.add("wrong-credentials")
    assert post(tcp, LOOK).problem == "Agency Authentication Failed"


def test_an_ignored_mandate_is_logged_but_does_not_back_date(server, library, now):
    server.faults.add("ignore-mandated")
    then = now - timedelta(days=9)
    post(server, WRITE.check_in(c.OVERDUE.barcode, then))
    assert (library.requests[0].mandated_at, library.returns[0].returned_at) == (then, now)


def test_without_lookups_a_patron_can_still_sign_in(server):
    server.faults.add("no-lookups")
    assert post(server, LOOK).problem == "Unsupported Service"
    account = post(server, WRITE.lookup_user(c.REGULAR.card))
    assert account.one("UserIdentifierValue") == "P0001"
    assert account.all("LoanedItemsCount") + account.all("AccountBalance") == []


def test_a_skewed_clock_shows_in_the_date_header_and_the_books(server, library, now):
    server.faults.add("skewed-clock", seconds=-7200)
    told = parsedate_to_datetime(post(server, LEND).headers["Date"])
    assert told == library.loans[BOOK].lent_at == now - timedelta(hours=2)
    server.faults.clear()
    assert parsedate_to_datetime(post(server, LOOK).headers["Date"]) == now


def test_a_mistyped_fault_or_service_is_named(server):
    with pytest.raises(ValueError, match="'hung' is not a fault"):
        server.faults.add("hung")
    with pytest.raises(ValueError, match="'CheckOut' is not a service"):
        server.faults.add("hang", service="CheckOut")
