"""The connection: what is sent, what never is, and what each failure allows."""

import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest
import trustme
from hypothesis import given
from hypothesis import strategies as st

from kiosk.circulation.model.answers import FailedError, NotApplied, Obstacle, Ok, Refused, Unknown
from kiosk.circulation.model.money import Money
from kiosk.circulation.model.records import PatronId
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.ports.library import ItemId, PaymentRequest
from kiosk.config.profile import load_profile
from kiosk.demo.books.catalogue import PLAIN_ITEMS
from kiosk.demo.server import DemoServer
from kiosk.sip2 import session_pool
from kiosk.sip2.framing import frame
from kiosk.sip2.reply import MAX_REPLY_BYTES
from kiosk.sip2.requests import Identity, Requests
from kiosk.sip2.values import Conventions, write_time
from tests.support.ncip_client import CARD, CHICAGO, ITEM, LIVE, LOAN, NOW
from tests.support.sip2_replies import LENT, PAID, RENEWED, RETURNED, STATUS, TIME, item, patron
from tests.support.waiting import wait_until

PAYMENT = PaymentRequest(LOAN.patron, Money(250, "USD"), "ref", "cash", LIVE)
CHANGES = {
    "11": (lambda library: library.check_out(LOAN), LENT),
    "29": (lambda library: library.renew(LOAN), RENEWED),
    "09": (lambda library: library.check_in(LOAN.item, LIVE), RETURNED),
    "37": (lambda library: library.pay(PAYMENT), PAID),
}


def hang_up(connection):
    """The server closes the connection once a step that is a function returns."""


def stay_silent(connection):
    connection.recv(1)


@pytest.mark.parametrize("code", CHANGES)
def test_a_change_follows_a_login_and_is_never_the_last_word(answering, code):
    change, reply = CHANGES[code]
    library = answering(reply)
    assert isinstance(change(library), Ok)
    assert library.server.codes == ["93", "99", code, "99"]
    assert [line[-7:-6] for line in library.server.heard] == [b"0", b"1", b"2", b"3"]


@pytest.mark.parametrize("code", CHANGES)
@pytest.mark.parametrize(
    "step",
    [hang_up, stay_silent, "Something went wrong", LENT[:12], item(), "98N" + STATUS[3:]],
    ids=["closed", "silent", "prose", "damaged", "another reply", "off-line"],
)
def test_a_change_with_no_answer_is_in_doubt_and_is_not_resent(answering, code, step):
    library = answering(step, timeout_seconds=0.3)
    assert isinstance(CHANGES[code][0](library), Unknown)
    assert library.server.codes == ["93", "99", code]


def test_96_says_that_nothing_was_read(answering):
    library = answering("96AZFEF6")
    assert library.check_out(LOAN).obstacle is Obstacle.MESSAGE
    assert len(library.server.asked) == 1


@pytest.mark.parametrize(
    ("greeting", "step", "obstacle"),
    [
        (b"93", "940", Obstacle.CREDENTIALS),
        (b"93", hang_up, Obstacle.OUTAGE),
        (b"93", stay_silent, Obstacle.OUTAGE),
        (b"93", "HTTP/1.1 400 Bad Request", Obstacle.ADDRESS),
        (b"99", "98N" + STATUS[3:], Obstacle.OUTAGE),
        (b"99", hang_up, Obstacle.OUTAGE),
    ],
)
def test_what_fails_before_the_change_has_changed_nothing(answering, greeting, step, obstacle):
    library = answering(LENT, timeout_seconds=0.3)
    library.server.greetings[greeting] = step
    answer = library.check_out(LOAN)
    assert (type(answer), answer.obstacle, library.server.asked) == (NotApplied, obstacle, [])


def test_a_server_that_wants_a_login_is_named_as_such(answering):
    library = answering(LENT, auth={})
    library.server.greetings[b"99"] = hang_up
    assert library.probe().obstacle is Obstacle.CREDENTIALS


def test_a_late_reply_is_awaited_and_answers_no_later_request(answering):
    release, heard_next = threading.Event(), []

    def answer_late(connection):
        release.wait(30)
        connection.sendall(f"{PAID}\r".encode())
        heard_next.append(connection.recv(100))

    library = answering(answer_late, PAID.replace("38Y", "38N"), timeout_seconds=0.3)
    assert isinstance(library.pay(PAYMENT), Unknown)
    assert isinstance(library.pay(PAYMENT), Refused)
    release.set()
    assert wait_until(lambda: heard_next) == [b""]


@pytest.mark.parametrize("interrupted", [False, True])
def test_the_station_does_not_quit_on_the_mediator_before_it_has_answered(answering, interrupted):
    release, was_hung_up_on = threading.Event(), []

    def answer_late(connection):
        if interrupted:
            signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
        release.wait(30)
        connection.setblocking(False)
        try:
            was_hung_up_on.append(connection.recv(1) is not None)
        except BlockingIOError:
            was_hung_up_on.append(False)
        connection.sendall(f"{PAID}\r".encode())

    timeout = 30 if interrupted else 0.3
    library = answering(answer_late, profile="evergreen-mediator-sip2", timeout_seconds=timeout)
    # A process that was started in the background ignores the signal.
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt) if interrupted else nullcontext():
        library.pay(PAYMENT)
    signal.signal(signal.SIGINT, handler)
    threading.Timer(0.1, release.set).start()
    library.close()
    assert was_hung_up_on == [False]


def test_one_login_serves_many_calls_from_many_threads(answering):
    library = answering(item())
    with ThreadPoolExecutor(4) as pool:
        answers = list(pool.map(library.find_item, [LOAN.item] * 40))
    assert {type(answer) for answer in answers} == {Ok}
    assert (library.server.connections, library.server.codes.count("93")) == (1, 1)


def test_after_a_pause_a_dead_connection_is_found_before_a_change_goes_in(answering, monkeypatch):
    monkeypatch.setattr(session_pool, "_PAUSE_SECONDS", 0)
    library = answering(item(), LENT, timeout_seconds=1.5)
    library.find_item(LOAN.item)

    def die_silently(connection):
        library.server.greetings[b"99"] = STATUS
        connection.recv(1)

    library.server.greetings[b"99"] = die_silently
    assert isinstance(library.check_out(LOAN), Ok)
    assert library.server.codes == ["93", "99", "17", "99", "93", "99", "11", "99"]


@pytest.mark.parametrize("stray", [STATUS, RENEWED + "AY7AZ0000", "", "\n"])
def test_what_is_not_the_reply_is_passed_over(answering, stray):
    assert isinstance(answering(f"{stray}\r{LENT}").check_out(LOAN), Ok)


@pytest.mark.parametrize("other", [CARD, ITEM])
def test_a_loan_of_something_else_is_misapplied(answering, other):
    assert answering(LENT.replace(other, "9")).check_out(LOAN).misapplied


def test_another_patrons_account_signs_nobody_in(answering):
    assert isinstance(answering(patron().replace(CARD, "9")).sign_in(CARD, "1234"), Unknown)


def test_a_checksum_is_verified_only_on_request(answering):
    wrong = f"{LENT}AY2AZ0000"
    assert isinstance(answering(wrong).check_out(LOAN), Ok)
    library = answering(wrong, frame(LENT.encode(), 2), overrides={"verify_checksums": True})
    library.server.greetings = {b"93": frame(b"941", 0), b"99": frame(STATUS.encode(), 1)}
    assert "checksum" in library.check_out(LOAN).detail
    assert isinstance(library.check_out(LOAN), Ok)


def flood(connection):
    while True:
        connection.sendall(b"A" * 65536)


def drip(connection):
    while not threading.Event().wait(0.02):
        connection.sendall(b"1")


@pytest.mark.parametrize(("step", "cause"), [(flood, f"{MAX_REPLY_BYTES:,}"), (drip, "timed out")])
def test_a_reply_has_a_size_limit_and_a_deadline(answering, step, cause):
    library = answering(step, timeout_seconds=0.3 if step is drip else 30)
    assert cause in library.find_item(LOAN.item).detail


@pytest.mark.parametrize("bad", ["1|AB2", "1\r37", "1\n", "1\0", "\x1b", "9" * 256, "猫"])
def test_what_the_wire_cannot_carry_never_reaches_it(answering, bad):
    library = answering(LENT)
    answers = [
        *(library.sign_in(bad, "1234"), library.sign_in(CARD, bad), library.find_patron(bad)),
        *(library.find_item(ItemId(bad)), library.check_in(ItemId(bad), LIVE)),
        library.check_out(replace(LOAN, item=ItemId(bad))),
        library.renew(replace(LOAN, patron=PatronId(bad))),
        library.pay(replace(PAYMENT, patron=PatronId(bad))),
        library.place_hold(LOAN.patron, ItemId(bad), None),
    ]
    card, book, pin = Reason.UNKNOWN_PATRON, Reason.UNKNOWN_ITEM, Reason.WRONG_CARD_OR_PIN
    assert [a.reason for a in answers] == [pin, pin, card, book, book, book, card, card, book]
    assert library.server.connections == 0


@pytest.mark.parametrize("encoding", ["utf-8", "cp850", "shift_jis"])
@given(st.text(), st.text())
def test_any_card_and_pin_are_sent_as_they_are_or_not_at_all(encoding, card, pin):
    profile = load_profile("sip2").overridden_by({"encoding": encoding})
    requests = Requests(Identity("A", "A"), Conventions(profile, UTC, "USD"), lambda: NOW)
    try:
        data = frame(requests.patron(f"{card}ポ", pin).text.encode(encoding), 1)
    except FailedError as error:
        assert isinstance(error.failure, Refused)  # noqa: PT017
    else:
        assert (data.count(b"|"), data.count(b"\r"), min(data[:-1]) >= 0x20) == (4, 1, True)
        assert f"|AA{card}ポ|AC|AD{pin}|" in data.decode(encoding)


@pytest.mark.parametrize(
    ("ahead", "is_used"),
    [
        *((timedelta(), True), (timedelta(minutes=12), True), (timedelta(days=400), True)),
        *((timedelta(hours=6), False), (-timedelta(hours=5, minutes=30), False)),
    ],
)
def test_a_time_in_an_unexpected_zone_does_not_set_the_clock(answering, ahead, is_used):
    said = write_time(datetime.now(UTC) + ahead, CHICAGO)
    answer = answering(item().replace(TIME, said)).find_item(LOAN.item)
    assert (answer.server_time is not None) == is_used


def test_tls_is_verified(open_library, tmp_path):
    authority = trustme.CA()
    authority.cert_pem.write_to_path(tmp_path / "ca.pem")
    pem = authority.issue_cert("127.0.0.1").private_key_and_cert_chain_pem
    pem.write_to_path(tmp_path / "server.pem")
    with DemoServer(transport="sip2s", certificate=tmp_path / "server.pem") as server:
        trusting = open_library(server.url, ca_file=str(tmp_path / "ca.pem"))
        for book in PLAIN_ITEMS[:2]:
            assert trusting.find_item(ItemId(book.barcode)).value.title == book.title
        assert len(server.library.received("Login")) == 1
        assert open_library(server.url).probe().obstacle is Obstacle.CERTIFICATE
