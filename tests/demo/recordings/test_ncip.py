"""Holds the NCIP imitations to every exchange recorded from Koha, Evergreen and iNCIPit."""

import html
import json
import re
from dataclasses import dataclass

import pytest

from kiosk.demo.access import Access
from kiosk.demo.ncip.dialects.incipit import INSTITUTION_CARD
from kiosk.demo.presets import play
from kiosk.demo.server import DemoServer
from tests.demo.recordings.books import (
    assert_matches_evergreen,
    evergreen_books,
    evergreen_loans,
    koha_books,
)
from tests.support.demo_messages import post
from tests.support.shared import shared_path

# No exchange is left out. Of an HTML error page, only the status and the type are compared.
_TOKEN = re.compile(r"<(!--|/?\w+)[^>]*>([^<]*)")
# The books hold no publisher, and their records and patrons have numbers of their own.
_NOT_IN_THE_BOOKS = re.compile(r"<(PublicationDate|Publisher)>[^<]*</\1>")
_RECORDED_INSTITUTION = "2900060"
_UNKNOWN = ("KIOSK-PROBE", "9999", "NOSUCH")


@dataclass
class Exchange:
    name: str
    request: str
    reply: str

    def __str__(self):
        return self.name

    @property
    def number(self):
        return int(self.name[:2])

    @property
    def card(self):
        return text(self.request, "(?:Visible)?UserIdentifier(?:Value)?|AuthenticationInputData")

    @property
    def item(self):
        return text(self.request, "ItemIdentifierValue")


def text(xml, name):
    found = re.search(rf"<({name})(?: [^>]*)?>(.*?)</\1>", xml, re.DOTALL)
    return found and html.unescape(found[2])


def recorded(system):
    for path in sorted(shared_path(f"recorded/{system}").glob("*.request.xml")):
        name = path.name.removesuffix(".request.xml")
        reply = path.with_name(f"{name}.reply.xml").read_text(encoding="utf-8")
        yield Exchange(name, path.read_text(encoding="utf-8"), reply)


def shape(xml):
    """Every tag in order with its text. It is no parser, since one reply is not well-formed."""
    xml = re.sub(r"<(Scheme)[^>]*>[^<]*", r"<\1>", _NOT_IN_THE_BOOKS.sub("", xml))
    xml = re.sub(r"(RecordIdentifier>)\w+|(UserIdentifierValue>)[0-9]{1,3}(?=<)", r"\1\2#", xml)
    tokens = [
        (tag, " ".join(words.split()) if tag == "Title" or words.isspace() else words)
        for tag, words in _TOKEN.findall(xml)
    ]
    return [(tag, html.unescape(words)) for tag, words in tokens] or xml


def furnish(books, exchange):
    """Adds the patron and the item, under the names that the reply gives them."""
    reply = exchange.reply
    if exchange.card not in (None, *_UNKNOWN):
        name = f"{text(reply, 'GivenName')} {text(reply, 'Surname')}"
        name = text(reply, "UnstructuredPersonalUserName") or name
        books.patron(exchange.card, name=name, email=text(reply, "ElectronicAddressData"))
    if exchange.item not in (None, *_UNKNOWN):
        title = re.sub(r"\s*\n\s*", " ", text(reply, "Title") or "").lstrip()
        books.item(exchange.item, title=title, author=text(reply, "Author") or "")


KOHA_BEFORE = {
    5: lambda b, e: b.loan("2001", e.item),
    6: lambda b, e: b.patron(e.card, blocked=True),
    7: lambda b, e: b.patron(e.card, expires=b.local("2026-01-01 12:00")),
    8: lambda b, e: b.bill(e.card, "10.00"),
    11: lambda b, e: b.loan(e.card, e.item),
    13: lambda b, e: b.loan("2012", b.item(e.item, withdrawn=True).barcode),
    21: lambda b, e: b.patron(e.card, expires=b.now),
    **dict.fromkeys((12, 14, 15, 16, 18, 19, 20), lambda b, e: b.loan("2012", e.item)),
}
# The borrower and the renewals afterwards, as the field notes tell them.
KOHA_AFTER = {3: ("2001", 0), 5: ("2001", 0), 11: ("2001", 1), 12: None, 13: ("2012", 0)}
KOHA_AFTER |= {15: ("2012", 0), 16: None, 17: ("2001", 0)}


@pytest.mark.parametrize("exchange", list(recorded("koha")), ids=str)
def test_koha_answers_as_recorded(exchange):
    books = koha_books()
    furnish(books, exchange)
    KOHA_BEFORE.get(exchange.number, lambda *_: None)(books, exchange)
    release = re.search(r"-v([0-9.]+)-", exchange.name)
    system = play(f"koha-{release[1]}" if release else "koha", access=Access(path_key="token"))
    with DemoServer(books, system=system) as server:
        path = "/ncip" if exchange.name.endswith("no-token") else "/ncip/token"
        answer = post(server, exchange.request.encode(), path=path)
    assert shape(answer.body.decode()) == shape(exchange.reply)
    assert (answer.status, answer.headers["Content-Type"][:9]) == (200, "text/html")
    if exchange.number in KOHA_AFTER:
        loan = books.loans.get(exchange.item)
        assert (loan and (loan.card, loan.renewals)) == KOHA_AFTER[exchange.number]
        assert loan is None or loan.lent_at == books.now


def lent_by_another_branch(books, exchange):
    books.item(exchange.item, home_branch="BR2")
    books.loans[exchange.item].branch = "BR2"


EVERGREEN_BEFORE = {
    22: lambda b, e: b.loan("2900003", e.item),
    26: lambda b, e: b.accrue_fine(e.item, 30),
    29: lambda b, e: b.hold("2900011", b.item(e.item, home_branch="BR2").barcode),
    30: lambda b, e: b.hold("2900011", e.item, ready_at=b.now),
    31: lambda b, e: b.item(e.item, reference_only=True),
    32: lambda b, e: b.item(e.item, rental_minor=1000),
    33: lambda b, e: b.item(e.item, rental_minor=250),
    48: lambda b, e: b.loan(e.card, e.item, renewals=2),
    **dict.fromkeys((9, 10), lambda b, e: b.patron(e.card, blocked=True)),
    **dict.fromkeys((11, 12), lambda b, e: b.patron(e.card, expires=b.local("2020-01-01"))),
    **dict.fromkeys((13, 14, 46), lambda b, e: b.bill(e.card, "60.00")),
    **dict.fromkeys((15, 16), lambda b, e: b.patron(e.card, inactive=True)),
    **dict.fromkeys((17, 18), lambda b, e: b.patron(e.card, card_lost=True)),
    **dict.fromkeys((27, 28, 34), lent_by_another_branch),
}


@pytest.fixture(scope="module")
def index():
    lines = shared_path("recorded/evergreen/index.jsonl").read_text(encoding="utf-8").splitlines()
    return {row["name"]: row for row in map(json.loads, lines)}


def evergreen_system(exchange):
    if "incipit" in exchange.name:
        return play("incipit")
    system = play("evergreen")
    if "mended" in exchange.name:
        system.quirks -= {"crash-after-renewal", "empty-user-id"}
    if "deleted" in exchange.name:
        system.quirks.add("login-may-delete")
    return system


def lend_as_recorded(books, exchange, database):
    """Sets the clock to the change, and makes the loan that the request must have found."""
    if not (loans := evergreen_loans(database)):
        return
    card, start, due, returned, _ = loans[0]
    books.now = books.local(start if returned == "no" else returned)
    if "<CheckOutItem>" not in exchange.request or "repeat" in exchange.name:
        books.loan(card, exchange.item, start, due)
    if exchange.name.endswith("checkin-repeat"):
        books.take_back(exchange.item)


@pytest.mark.parametrize("exchange", list(recorded("evergreen")), ids=str)
def test_evergreen_answers_as_recorded(exchange, index):
    books, row = evergreen_books(), index[exchange.name]
    database = (row["database"] or "").replace(_RECORDED_INSTITUTION, INSTITUTION_CARD)
    furnish(books, exchange)
    lend_as_recorded(books, exchange, database)
    EVERGREEN_BEFORE.get(exchange.number, lambda *_: None)(books, exchange)
    with DemoServer(books, system=evergreen_system(exchange)) as server:
        answer = post(server, exchange.request.encode())
    assert (answer.status, answer.headers["Content-Type"]) == (
        row["http_status"],
        row["content_type"],
    )
    if answer.status == 200:
        assert shape(answer.body.decode()) == shape(exchange.reply)
    assert_matches_evergreen(books, database, exchange.card, exchange.item)
