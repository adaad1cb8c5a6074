"""Fuzzes everything that reads a server's bytes. It needs `pip install atheris`.

python tests/ncip/fuzz/fuzz_replies.py reader|framing CORPUS_DIR [SEED_DIR...] -max_total_time=180
"""

import json
import re
import sys
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import atheris

with atheris.instrument_imports(include=["kiosk"]):
    from kiosk.circulation.model.records import PatronId
    from kiosk.config.profile_keys import Profile
    from kiosk.ncip.reading import accounts, agencies, items
    from kiosk.ncip.reading.document import UnreadableError
    from kiosk.ncip.reading.framing import MessageEnd
    from kiosk.ncip.reading.reply import read_reply
    from kiosk.ncip.reading.summary import summarize
    from kiosk.ncip.reading.values import Conventions
    from kiosk.ncip.streams import read_loose_http
    from kiosk.ncip.trace import Masker
    from kiosk.transport.scrubbing import scrub

CONVENTIONS = Conventions(Profile(), ZoneInfo("Pacific/Kiritimati"), "USD")
NOW = datetime(2026, 1, 1, tzinfo=UTC)
TEXT = re.compile(rb"(?<=>)[^<>\s][^<>]*(?=<)")
ELEMENT = re.compile(rb"<([\w:]+)[^<>]*>.*?</\1>", re.DOTALL)
ODD_TEXTS = [
    *(b"", b"NULL", b"-0", b"2.50", b"9" * 30, b"&#0;", b"&#xD800;", b"&x;", b"<![CDATA[", b"<!--"),
    *(b"9999-12-31T24:60:60-23:59", b"1900-01-01T00:00:00+23:59", b"2026-02-29", "٣²".encode()),
]


def reader(data):
    """Nothing but `UnreadableError` is raised, and all that is read can be stored."""
    json.dumps(summarize(data), ensure_ascii=False).encode()
    text = data.decode(errors="replace")
    assert not re.search(r"\d{4}", scrub(text))
    Masker(["secret"], "1234").mask(text)
    try:
        reply = read_reply(data)
    except UnreadableError:
        return
    account = accounts.read_account([reply.response], PatronId("1"), CONVENTIONS, NOW)
    status = items.read_item_status(reply.response, CONVENTIONS)
    for moment in (account.expires, status.due, status.loaned_at):
        assert moment is None or moment.astimezone(UTC).year > 1800
    assert account.owed is None or abs(account.owed.minor) < 2**63
    items.read_grant(reply, CONVENTIONS)
    items.read_checked_in(reply.response, CONVENTIONS)
    agencies.read_agency(reply.response)


def framing(data):
    """The end is found in the same chunk, whatever the size of the chunks."""
    size, stream = 1 + sum(data[:1]) % 64, data[1:]
    starts = range(0, len(stream), size)
    end = MessageEnd()
    last = next((start for start in starts if end.is_in(stream[start : start + size])), None)
    if last is None:
        assert not MessageEnd().is_in(stream)
    else:
        assert MessageEnd().is_in(stream[: last + size])
        assert not MessageEnd().is_in(stream[:last])
    received = read_loose_http(stream)
    assert received.server_time is None or received.server_time.tzinfo
    assert (received.retry_after_seconds or 0) >= 0


def mutate(data, max_size, seed):
    """Most changes of a byte only break the XML, so most changes here keep it whole."""
    kind, pick = seed % 4, seed // 4
    spots = list((ELEMENT if kind == 1 else TEXT).finditer(data, pick % (len(data) + 1)))
    if kind == 0 or not spots:
        return atheris.Mutate(data, max_size)
    spot = spots[0]
    if kind == 1:
        new = spot[0] * (pick % 3)
    else:
        new = ODD_TEXTS[pick % len(ODD_TEXTS)] if kind == 2 else atheris.Mutate(spot[0], 200)
    return (data[: spot.start()] + new + data[spot.end() :])[:max_size]


if __name__ == "__main__":
    target = {"reader": reader, "framing": framing}[sys.argv.pop(1)]
    atheris.Setup(sys.argv, target, custom_mutator=mutate)
    atheris.Fuzz()
