import pytest
from hypothesis import given
from hypothesis import strategies as st

from kiosk.ncip.reading.document import MAX_DEPTH, MAX_REPLY_BYTES, MAX_TAGS, UnreadableError, parse
from kiosk.ncip.reading.framing import MessageEnd
from kiosk.ncip.reading.summary import summarize
from tests.support.ncip_client import DUE, LENT, item, problem, reply, user


def titled(title):
    return reply("LookupItem", item(), f"<Title>{title}</Title>")


@pytest.mark.parametrize(
    ("written", "title"),
    [
        ("Salt & Pepper &amp; R&D;", "Salt & Pepper & R&D;"),
        ("Caf&eacute; &#233; &#xE9;", "Café é é"),
        ("1 < 2 & 3 > 2", "1 < 2 & 3 > 2"),
        ("The <html> book", "The <html> book"),
        ("On <i>Ulysses</i> again", "On Ulysses again"),
        ("Field\x1fmark&#31;s", "Field mark s"),
        ("<![CDATA[A & <b></NCIPMessage>]]> & B", "A & <b></NCIPMessage> & B"),
        ("A <!-- </NCIPMessage> -->tale", "A tale"),
        ("\n  Wrapped\n    title\n", "Wrapped title"),
    ],
)
def test_a_title_survives_careless_escaping(written, title):
    assert summarize(titled(written))["title"] == title


@pytest.mark.parametrize(
    ("title", "declared", "real"),
    [
        ("Žluťoučký", "ISO-8859-2", "iso-8859-2"),
        ("Žluťoučký", "ISO-8859-1", "utf-8"),
        ("Žluťoučký", "UTF-16", "utf-8"),
        ("Žluťoučký", "UTF-8", "utf-32"),
        ("Café “noir”", "UTF-8", "cp1252"),
        ("Café", "no-such-encoding", "latin-1"),
        ("Café", "unicode_escape", "latin-1"),
        ("月曜日", "Shift_JIS", "shift_jis"),
    ],
)
def test_text_reads_right_whatever_encoding_is_declared(title, declared, real):
    text = f'<?xml version="1.0" encoding="{declared}"?>{titled(title).decode()}'
    assert summarize(text.encode(real))["title"] == title


def test_the_http_charset_serves_when_nothing_is_declared():
    data = titled("Žluť").decode().encode("cp1250")
    assert parse(data, "text/xml; charset=windows-1250").find("Title").text == "Žluť"


def test_one_character_cut_in_half_spoils_no_other():
    data = titled("Žluťoučký kůň@").replace(b"@", "ň".encode()[:1])
    assert summarize(data)["title"] == "Žluťoučký kůň\ufffd"


def test_a_reply_reads_inside_a_wrapper_and_without_its_envelope():
    wrapped = b"<!-- <NCIPMessage> --><s:Envelope><s:Body>" + LENT + b"</s:Body></s:Envelope>"
    bare = f"<CheckOutItemResponse>{item()}{user()}{DUE}</CheckOutItemResponse>".encode()
    assert summarize(wrapped) == summarize(bare) == summarize(LENT)


def test_no_entity_is_resolved_and_no_dtd_is_fetched(tmp_path, script):
    server, private = script(b""), tmp_path / "private.txt"
    private.write_text("private")
    doctype = (
        f'<!DOCTYPE NCIPMessage SYSTEM "{server.url}" [<!ENTITY e SYSTEM "{private.as_uri()}">]>'
    )

    assert "declares entities" in summarize(doctype.encode() + titled("&e;"))["cause"]
    assert summarize(doctype.encode() + titled("Plain"))["title"] == "Plain"
    assert server.connections == 0


@pytest.mark.parametrize(
    ("inside", "limit"),
    [
        ("<a>" * MAX_DEPTH + "</a>" * MAX_DEPTH, "levels"),
        ("<a>" * 5000 + "</a>" * 5000, "levels"),
        ("<a/>" * MAX_TAGS, "tags"),
        ("&" * MAX_TAGS, "escapes"),
        (" " * MAX_REPLY_BYTES, "bytes"),
    ],
    ids=["deep", "very deep", "many tags", "many escapes", "large"],
)
def test_a_reply_past_a_limit_is_refused_by_name(inside, limit):
    with pytest.raises(UnreadableError, match=f"limit of .* {limit}"):
        parse(reply("LookupItem", inside))


def test_a_flood_of_attributes_does_not_hold_the_reader():
    attributes = " ".join(f'a{number}=""' for number in range(300_000))
    assert parse(reply("LookupItem", f'<A {attributes} Scheme="s">x</A>')).find("A").scheme == "s"


@pytest.mark.parametrize(
    "data",
    [
        b"",
        b"It works!",
        reply(None, "It works!"),
        reply("ItemShipped", "It works!"),
        reply("CheckInItem"),
        reply("CheckInItem", item("")),
        reply("CheckOutItem", item(), user()),
        reply("CheckOutItem", item(), user(), DUE, "<Problem/>"),
        reply("LookupUser", "<ResponseHeader><AgencyId>A</AgencyId></ResponseHeader>"),
        reply("CreateUserFiscalTransaction", "<UserId/><FiscalTransactionReferenceId/>"),
        reply(None, f"<CheckOutItem>{user()}{item()}</CheckOutItem>"),
        LENT.replace(b"</CheckOutItemResponse>", b""),
        b"<ErrorResponse>Denied</ErrorResponse>",
    ],
)
def test_the_absence_of_a_problem_is_not_success(data):
    assert summarize(data)["outcome"] == "unreadable"


def test_a_problem_outweighs_the_data_beside_it():
    data = reply("LookupUser", problem("", "PIN check failed"), user())
    assert summarize(data) == {
        "outcome": "problem",
        "problem_types": [],
        "reason": "wrong_card_or_pin",
    }


@given(st.lists(st.integers(1, 40), min_size=1), st.sampled_from(["utf-8", "utf-16-be"]))
def test_a_message_ends_at_its_closing_tag_however_it_is_chunked(sizes, encoding):
    decoys = "<!-- </NCIPMessage> --><![CDATA[</NCIPMessage>]]>"
    data = f"<n:NCIPMessage>{decoys}</n:NCIPMessage\n>".encode(encoding)
    end, verdicts = MessageEnd(), []
    while data:
        size = sizes[len(verdicts) % len(sizes)]
        verdicts.append(end.is_in(data[:size]))
        data = data[size:]
    assert verdicts == [False] * (len(verdicts) - 1) + [True]
