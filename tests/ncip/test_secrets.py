"""Nothing private leaves the client: not in an answer, a log or a trace."""

import logging

import pytest

from kiosk.circulation.model.answers import Ok
from kiosk.demo.books.catalogue import DUE_SOON, REGULAR
from kiosk.demo.server import DemoServer
from kiosk.transport import trace_folder
from kiosk.transport.scrubbing import scrub
from tests.support.ncip_client import CARD, LENT, LOAN, http, problem, reply

KEY, WORD_PIN = "open/sesame&co", "Tulip<x"


def traces(tmp_path):
    return [path.read_text(encoding="utf-8") for path in sorted((tmp_path / "trace").iterdir())]


@pytest.mark.parametrize(
    ("text", "scrubbed"),
    [
        ("Lent to 29876543210987.", "Lent to ***"),
        ("Lent to 2 9876 543 or AB-12-34", "Lent to *** or ***"),
        ("Ask sam@example.org about 3 loans", "Ask *** about 3 loans"),
        ("At https://me:pw@ils.test/ncip/abc?apikey=def now", "At https://ils.test now"),
        ("bad pin: abc, Bearer xyz", "bad pin: *** Bearer ***"),
        ("open%2Fsesame%26co OPEN/SESAME&amp;CO", "*** ***"),
        ("one\nline\x1b[2J", "one line [2J"),
        ("word " * 1000, "word " * 59 + "word…"),
    ],
    ids=range(8),
)
def test_a_servers_words_are_scrubbed(text, scrubbed):
    assert scrub(text, [KEY]) == scrubbed


def test_an_echoed_pin_reaches_no_answer_log_or_trace(answering, tmp_path, caplog):
    caplog.set_level(logging.DEBUG)
    echo = WORD_PIN.replace("<", "&lt;")
    library = answering(
        reply("LookupUser", problem(f"Bad {echo}", f"{echo} is wrong for {CARD}", echo)),
        f"<html>Cannot parse {echo}</html>".encode(),
        trace=True,
    )
    answers = [library.sign_in(CARD, WORD_PIN) for _ in range(2)]

    assert answers[0].detail == "Bad ***: *** is wrong for ***"
    assert "Tulip" not in f"{answers} {caplog.text} {traces(tmp_path)}"


@pytest.mark.parametrize("key_in", ["header", "path", "query"])
def test_an_echoed_key_reaches_no_answer_log_or_trace(
    script, open_library, tmp_path, caplog, key_in
):
    caplog.set_level(logging.DEBUG)
    server = script(lambda peer: peer.sendall(http(server.requests[0], 500)))
    page = script(lambda peer: peer.sendall(http(page.requests[0].partition(b"\r\n\r\n")[0], 500)))
    auth = {"key": KEY, "key_in": key_in, "agency_secret": "sesame-two"}
    answers = [
        open_library(f"{each.url}/sesame-three", auth=auth, trace=True).check_out(LOAN)
        for each in (server, page)
    ]
    assert "POST /ncip" in answers[1].detail
    assert "sesame" not in f"{answers} {caplog.text} {traces(tmp_path)}"


@pytest.mark.parametrize("profile", ["ncip-2.02", "ncip-1.0"])
def test_a_trace_keeps_the_structure_and_hides_the_person(open_library, tmp_path, profile):
    with DemoServer() as server:
        library = open_library(server.url, profile=profile, trace=True)
        account = library.sign_in(REGULAR.card, REGULAR.pin).value

    (text,) = traces(tmp_path)
    body = text.partition("\n")[2]
    private = (
        REGULAR.card,
        "Robin",
        "robin@",
        account.patron.value,
        DUE_SOON.title,
        DUE_SOON.barcode,
    )
    assert [word for word in (*private, f">{REGULAR.pin}<") if word in body] == []
    assert all(word in body for word in ("LookupUserResponse", "Barcode Id", "HTTP 200", ">350<"))
    # The card that was sent can be seen to come back.
    assert body.count("[hidden 1]") == 2


def test_only_the_newest_traces_are_kept(answering, tmp_path, monkeypatch):
    monkeypatch.setattr(trace_folder, "MAX_FILES", 2)
    answering(b"", trace=True).probe()
    answering(LENT, trace=True).check_out(LOAN)
    assert [text.split()[0] for text in traces(tmp_path)] == ["LookupUser", "CheckOutItem"]


def test_a_trace_that_cannot_be_saved_does_not_spoil_the_loan(answering, tmp_path, caplog):
    (tmp_path / "trace").write_text("in the way")
    assert isinstance(answering(LENT, trace=True).check_out(LOAN), Ok)
    assert "Cannot save a trace" in caplog.text


def test_nothing_is_traced_unless_asked(answering, tmp_path):
    answering(LENT).check_out(LOAN)
    assert not (tmp_path / "trace").exists()
