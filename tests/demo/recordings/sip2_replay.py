"""Sends a server's recorded SIP2 requests to the demo library in order, and keeps the results."""

import json
import re
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from datetime import UTC, datetime

from tests.demo.sip2_client import FIELDS_START, LOGIN, Client, signed
from tests.support.shared import shared_path

_TIME = re.compile(r"([0-9]{8})    ([0-9]{6})")
_TRAILER = re.compile(r"(AY[0-9])?AZ[0-9A-F]{4}\Z")
# Set by the site or made up by its database: institution and library names, call and row numbers.
_ANY_VALUE = ("AM", "AO", "CS", "XI")


@dataclass
class Exchange:
    line: int
    name: str
    request: str
    reply: str
    database: dict | str | None
    notes: dict

    def __str__(self):
        return f"{self.line}-{self.name.strip()}"

    def sent(self, tag):
        return _field(self.request, tag)

    def answered(self, tag):
        return _field(self.reply, tag)

    def header_time(self, zone):
        if time := _TIME.search(self.reply):
            return (
                datetime.fromisoformat(f"{time[1]}T{time[2]}").replace(tzinfo=zone).astimezone(UTC)
            )
        return None

    @property
    def card(self):
        return self.sent("AA")

    @property
    def item(self):
        return self.sent("AB")

    @property
    def reply_bytes(self):
        return self.reply.encode(self.notes.get("reply_bytes", "utf-8"))


def _field(message, tag):
    found = re.search(rf"(?:\||[0-9 ]){tag}([^|]*)\|", message)
    return found and found[1]


def recorded(system):
    text = shared_path(f"recorded/{system}/sip2.jsonl").read_text(encoding="utf-8")
    rows = map(json.loads, text.rstrip("\n").split("\n"))
    return [
        Exchange(line, row["name"], row["request"], row["reply"], row.get("database"), row)
        for line, row in enumerate(rows, start=1)
    ]


def shape(data):
    """All of a reply, byte for byte and in order, but for what only the site decides."""
    text = data.decode("latin-1")
    body = text.rstrip("\r\n")
    terminator, trailer = text[len(body) :], _TRAILER.search(body)
    if trailer:
        sum_is_right = (sum(data[: len(body) - 4]) + int(body[-4:], 16)) % 0x10000 == 0
        body, trailer = body[: trailer.start()], (trailer[1], sum_is_right)
    start = FIELDS_START.get(body[:2], 0)
    fields = re.sub("0x[0-9a-f]+", "0x", body[start:]).split("|")
    # The books know no media types.
    fields = [_masked(body[:2], each) for each in fields if not each.startswith("CK")]
    return body[:start], fields, trailer, terminator


def _masked(code, field):
    tag, value = field[:2], field[2:]
    row_number = (code, tag) in (("12", "BK"), ("30", "BK"), ("16", "AJ")) and value.isdigit()
    if tag in _ANY_VALUE or row_number:
        return f"{tag}*"
    # One catalogue record has a blank at the end of its title.
    return field.rstrip(" ") if tag == "AJ" else field


def replay(server, exchanges, prepare, check, *, header_zone=None):
    """For each line, the demo's reply and what `check` then found wrong with its books."""
    results, books, client = {}, server.library, None
    with ExitStack() as clients:
        for exchange in exchanges:
            books.now = exchange.header_time(header_zone or books.zone) or books.now
            prepare(books, exchange)
            anonymous = exchange.request.startswith("93") or "before-login" in exchange.name
            reconnect = anonymous or "new-connection" in exchange.name or client is None
            if reconnect:
                client = clients.enter_context(Client(server))
            if reconnect and not anonymous:
                login = _login(server)
                client.ask(signed(login, 0) if "AZ" in exchange.request else login)
            with suppress(ConnectionError):
                client.socket.sendall(exchange.request.encode())
            reply = client.read_bytes()
            results[exchange.line] = reply, _failure(check, books, exchange)
            if not reply:
                client = None
    return results


def _login(server):
    login = server.system.access.basic
    return "9300CN{}|CO{}|".format(*login) if login else LOGIN


def good_login(exchanges):
    login = next(each for each in exchanges if each.name == "login")
    return login.sent("CN"), login.sent("CO")


def _failure(check, books, exchange):
    try:
        if exchange.database:
            check(books, exchange)
    except AssertionError as failure:
        return failure
    return None


def assert_same(results, exchange):
    reply, failure = results[exchange.line]
    assert shape(reply) == shape(exchange.reply_bytes)
    if failure:
        raise failure
