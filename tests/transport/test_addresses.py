"""A name with a dead route, which drops every packet, among its addresses."""

import socket
import threading
from contextlib import closing

import pytest

from kiosk.circulation.model.answers import NotApplied, Obstacle, Ok
from kiosk.transport import addresses
from kiosk.transport.wire import Deadline
from tests.support.ncip_client import LENT, LOAN, http

NAME = "localhost"


@pytest.fixture
def network(monkeypatch):
    """`NAME` has two dead IPv6 addresses, and then 127.0.0.1. Gives the addresses tried."""
    tried, healed = [], threading.Event()
    look_up, connect = socket.getaddrinfo, socket.create_connection

    def faulty_look_up(host, port, *more, **options):
        if host != NAME:
            return look_up(host, port, *more, **options)
        dead = [(socket.AF_INET6, 1, 6, "", (f"2001:db8::{n}", port, 0, 0)) for n in (1, 2)]
        return dead + look_up("127.0.0.1", port, *more, **options)

    def faulty_connect(address, seconds, **options):
        tried.append(address[0])
        if address[0] == "127.0.0.1":
            return connect(address, seconds, **options)
        # However short its timeout, so that only a race gets past it.
        healed.wait()
        raise TimeoutError

    monkeypatch.setattr(socket, "getaddrinfo", faulty_look_up)
    monkeypatch.setattr(socket, "create_connection", faulty_connect)
    monkeypatch.setattr(addresses, "_last_good", {})
    monkeypatch.setattr("kiosk.transport.http._MAX_IDLE_SECONDS", 0)
    yield tried
    healed.set()


@pytest.mark.parametrize("way", ["http", "tcp", "proxy"])
def test_a_dead_route_is_overtaken_once_and_then_not_tried(
    network, script, open_library, monkeypatch, way
):
    server = script(LENT, scheme="tcp") if way == "tcp" else script(http(LENT))
    named = server.url.replace("127.0.0.1", NAME)
    library = open_library(server.url, proxy=named) if way == "proxy" else open_library(named)

    assert isinstance(library.check_out(LOAN), Ok)
    assert network[:2] == ["2001:db8::1", "127.0.0.1"]

    network.clear()
    monkeypatch.setattr(addresses, "_HEAD_START_SECONDS", 600)
    assert all(isinstance(library.check_out(LOAN), Ok) for _ in range(2))
    assert network == ["127.0.0.1"] * 2


def test_when_no_address_answers_nothing_was_sent(network, open_library):
    with closing(socket.socket()) as unheard:
        unheard.bind(("127.0.0.1", 0))
        port = unheard.getsockname()[1]
        answer = open_library(f"http://{NAME}:{port}", timeout_seconds=0.4).check_out(LOAN)
    assert answer == NotApplied(Obstacle.OUTAGE, f"no connection to {NAME}:{port}: timed out")


def test_a_connection_that_loses_the_race_is_closed(network):
    has_won, closed = threading.Event(), threading.Event()

    class Late:
        close = closed.set

    def connect(address, seconds):
        return "won" if address[0] == "127.0.0.1" else has_won.wait() and Late

    assert addresses.connect_to_any(NAME, 1, Deadline(20), connect) == "won"
    has_won.set()
    assert closed.wait(20)
