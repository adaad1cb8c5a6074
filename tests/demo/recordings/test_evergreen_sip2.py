"""Holds Evergreen's two SIP2 servers to what they answered, and to what the database showed."""

import html
import re
import unicodedata
from datetime import UTC
from functools import cache

import pytest

from kiosk.demo.access import Access
from kiosk.demo.presets import play
from kiosk.demo.server import DemoServer
from tests.demo.recordings.books import (
    assert_matches_evergreen,
    evergreen_books,
    evergreen_loans,
    minor,
)
from tests.demo.recordings.sip2_replay import assert_same, good_login, recorded, replay, shape
from tests.demo.sip2_client import LOGIN, Client
from tests.support.waiting import wait_until

RECORDED = recorded("evergreen")
SERVERS = {
    "stock": ("evergreen-sip2",),
    "tuned": (
        "evergreen-sip2",
        "3m-fee-format",
        "claim-holds",
        "offline-ok",
        "sip-due-dates",
        "utf-8-encoding",
    ),
    "med": ("evergreen-mediator-sip2",),
}
LEFT_OUT = {
    "patron-enable": "A kiosk never sends message 25, so the demo does not know it.",
    "silent": "These show only that nothing came for 12 or 130 seconds.",
}
# Only the reply is compared.
BOOKS_LEFT_OUT = {
    "checkin-overdue-backdated-partway-no-block": "The days of its six fines were not recorded.",
}


def server_of(exchange):
    return exchange.notes["server"]


def is_left_out(exchange):
    return exchange.name in LEFT_OUT or "silent" in (exchange.notes.get("connection") or "")


KEPT = [each for each in RECORDED if not is_left_out(each)]
HANG_UPS = [each for each in KEPT if each.name == "pay-then-hang-up-at-once"]
SILENCES = [each for each in KEPT if not each.request]
REPLAYED = [each for each in KEPT if each not in HANG_UPS + SILENCES]


def first_books():
    books = evergreen_books()
    # The mediator's are read last, since it alone sends text as the database has it.
    for each in sorted(RECORDED, key=lambda each: server_of(each) == "med"):
        if name := each.answered("AE"):
            books.patron(each.answered("AA"), name=" ".join(name.split()))
        if each.item and (title := each.answered("AJ")) and not title.isdigit():
            for copy in {each.item, *(f"S{letter}{each.item[2:]}" for letter in "ST")}:
                books.item(copy, title=unicodedata.normalize("NFC", title.strip()))
    for each in RECORDED:
        if (each.card or "").isdigit() and each.card not in books.patrons:
            books.patron(each.card)
        if each.name == "renew-not-on-loan":
            books.patron(each.card, name=" ".join(each.answered("AF").split()[-2:]))
    for card, barcode in (("2900001", "one"), ("2900001", "two"), ("2900002", "three")):
        books.loan(card, barcode)
    books.patron("2900004", blocked=True)
    books.patron("2900005", expires=books.local("2020-01-01"))
    books.bill("2900006", "60.00")
    books.patron("2900007", inactive=True)
    books.patron("2900008", card_lost=True)
    return books


def make_overdue(books, exchange):
    loan = list(books.patrons[exchange.card].loans.values())[1]
    loan.due = books.local("2026-12-16 23:59:59")
    books.accrue_fine(loan.item, 30)
    listed = next(each for each in RECORDED if each.name == "fee-list")
    books.item(loan.item, author=listed.answered("AV").split(" / ")[1])


def bills_listed(name):
    """As SIPServer listed them, since the mediator leaves out their notes."""
    listed = next(each for each in RECORDED if each.name == name)
    bills = re.findall(r"AV([0-9.]+) Misc ([^|]*)", listed.reply)
    return [(amount, html.unescape(note)) for amount, note in bills]


def add_bill(books, exchange):
    books.bill(exchange.card, *bills_listed("fee-list")[0])
    if numbers := re.findall(r"\|AV([0-9]+) ", exchange.reply):
        books.renumber_bills(exchange.card, *map(int, numbers))


def add_two_bills(books, exchange):
    for amount, note in bills_listed(exchange.name):
        books.bill(exchange.card, amount, note)


def name_the_bill(books, exchange):
    """One of the mediator's names a bill that has been paid off."""
    if exchange.reply.startswith("38Y"):
        if len(books.patrons[exchange.card].unpaid) == 1:
            books.bill(exchange.card, "2.00")
        books.renumber_bills(exchange.card, 1, int(exchange.sent("CG")))


# What was put into the real database between two recorded requests.
BEFORE = {
    "checkout-rental-no-ack": lambda b, e: b.item(e.item, rental_minor=250),
    "overdue-list": make_overdue,
    "fee-list": add_bill,
    "checkin-hold-here": lambda b, e: b.hold(e.answered("CY"), e.item),
    "checkin-hold-elsewhere": lambda b, e: b.hold(e.answered("CY"), e.item, "BR2"),
    "checkin-copy-of-another-branch": lambda b, e: b.item(e.item, home_branch="BR2"),
    "checkin-loan-of-another-branch": lambda b, e: b.item(e.item, home_branch="BR2"),
    "checkin-marked-lost": lambda b, e: b.item(e.item, lost=True),
    "hold-place": lambda b, e: b.item(e.item),
    "hold-change": lambda b, e: b.hold(e.card, e.item),
    "fee-list-two-bills": add_two_bills,
    "pay-one-bill": name_the_bill,
    "pay-once-then-idle": lambda b, e: b.bill(e.card, "5.00"),
    "pay-then-close-after-reply": lambda b, e: b.bill(e.card, "5.00"),
}


def lend_as_recorded(books, exchange):
    """Makes the loan that a return must have found."""
    loans = evergreen_loans(exchange.database)
    if loans and not books.last_return(exchange.item):
        card, start, due, _, _ = loans[0]
        books.loan(card, exchange.item, start, due)
        if fined := re.search(r"before: owed ([0-9.]+)", exchange.database):
            books.accrue_fine(exchange.item, minor(fined[1]))


def check(books, exchange):
    if exchange.name not in BOOKS_LEFT_OUT:
        item = exchange.item or exchange.answered("BM")
        assert_matches_evergreen(books, exchange.database, exchange.card, item)


@cache
def results(name):
    exchanges = [each for each in REPLAYED if server_of(each) == name]
    system = play(*SERVERS[name], access=Access(basic=good_login(exchanges)), idle_seconds=600)

    def prepare(books, exchange):
        if exchange.request.startswith("09"):
            lend_as_recorded(books, exchange)
        if "barcode-setting" in exchange.name:
            system.quirks.add("barcode-lists")
        BEFORE.get(exchange.name, lambda *_: None)(books, exchange)

    with DemoServer(first_books(), system=system) as server:
        return replay(server, exchanges, prepare, check, header_zone=UTC if name == "med" else None)


@pytest.mark.parametrize("exchange", REPLAYED, ids=lambda each: f"{server_of(each)}-{each}")
def test_the_reply_and_the_books_are_as_recorded(exchange):
    assert_same(results(server_of(exchange)), exchange)


def serving(exchange, **settings):
    return DemoServer(first_books(), system=play(*SERVERS[server_of(exchange)], **settings))


@pytest.mark.parametrize("exchange", HANG_UPS, ids=str)
def test_hanging_up_on_a_payment_pays_as_often_as_recorded(exchange):
    database = exchange.database.split("//")[-1]
    with serving(exchange) as server:
        books = server.library
        books.bill(exchange.card, "5.00")
        with Client(server) as client:
            client.ask(LOGIN)
            client.send(exchange.request.rstrip("\r"))
        wait_until(lambda: len(books.payments) >= database.count("_payment"))
    assert_matches_evergreen(books, database, exchange.card, None)


@pytest.mark.parametrize("exchange", [each for each in SILENCES if each.reply], ids=str)
def test_the_mediator_repeats_the_last_request_after_a_silence(exchange):
    last = RECORDED[exchange.line - 2]
    with serving(exchange, idle_seconds=0.01) as server, Client(server) as client:
        books = server.library
        books.now = exchange.header_time(UTC)
        if last.card:
            books.bill(last.card, "5.00")
        if last.item:
            books.loan(last.card, last.item)
        # In one write, so that no silence comes between them.
        client.send(LOGIN, last.request.rstrip("\r"))
        replies = [client.read_bytes() for _ in range(3)]
        assert shape(replies[2]) == shape(exchange.reply_bytes)
        if last.card:
            assert_matches_evergreen(books, exchange.database, last.card, last.item)
        assert len(books.received()) == 2


@pytest.mark.parametrize("exchange", [each for each in SILENCES if "idle" in each.name], ids=str)
def test_sipserver_closes_an_idle_connection(exchange):
    with serving(exchange, idle_seconds=0.2) as server, Client(server) as client:
        if "after-login" in exchange.name:
            client.ask(LOGIN)
        assert client.read_bytes() == exchange.reply_bytes


def test_closing_after_the_reply_does_not_pay_twice():
    after = next(each for each in SILENCES if each.name == "after-closing")
    payment = RECORDED[after.line - 2]
    with serving(after) as server:
        server.library.bill(payment.card, "5.00")
        with Client(server) as client:
            client.ask(LOGIN)
            client.ask(payment.request.rstrip("\r"))
    assert_matches_evergreen(server.library, after.database, payment.card, None)
