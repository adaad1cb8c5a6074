"""The commands on a real PostgreSQL, against the demo library."""

import base64
import hashlib
import re

import pytest

from kiosk.demo.books.catalogue import PIN, PLAIN_ITEMS, REGULAR
from kiosk.demo.server import DemoServer
from tests.support.command import Command, write_config
from tests.support.hub import hub_toml

CARD, BOOK = REGULAR.card, PLAIN_ITEMS[0]
ITEM = BOOK.barcode


@pytest.fixture
def server():
    with DemoServer() as running:
        yield running


@pytest.fixture
def station(tmp_path, server, hub_url):
    def make(name, folder=None, url=hub_url, **hub):
        more = hub_toml(url, **hub)
        return Command(
            write_config(tmp_path / (folder or name), server.url, station_id=name, more=more)
        )

    return make


def test_sync_leaves_what_must_wait_and_sends_it_when_the_other_has_published(
    station, server, hub_url, line_to
):
    line = line_to(hub_url)
    east, west = station("east", url=line.url), station("west", url=line.url)
    assert (east("sync").status, west("sync").status) == (0, 0)
    server.stop()
    line.cut()
    assert east("checkout", CARD, ITEM, "--json").states == ["queued"]
    assert west("checkin", ITEM, "--json").states == ["queued"]
    server.start()
    line.mend()
    waiting = west("sync")
    assert (waiting.status, waiting.out) == (1, "")
    assert "waits for east" in waiting.err
    assert [each("sync", "--json").states for each in (east, west)] == [["done"], ["done"]]
    assert [each("sync").status for each in (east, west)] == [0, 0]
    assert server.library.borrower(ITEM) is None


def test_a_wrong_secret_and_a_taken_id_each_say_so(station):
    station("east")("sync")
    for kiosk, words in (
        (station("west", secret="x" * 32), "secret"),
        (station("east", folder="twin"), "uses the id east"),
    ):
        assert kiosk("checkin", ITEM, "--json").records
        result = kiosk("sync")
        assert (result.status, result.err.count(words) >= 1) == (1, True)
        assert "x" * 32 not in result.err


def test_a_dump_and_a_copy_show_no_card_item_title_or_pin_hash(
    station, postgres, hub_url, tmp_path
):
    east, west = station("east"), station("west")
    (blocked := tmp_path / "blocked.txt").write_text("21000000009999\n")
    (items := tmp_path / "items.csv").write_text("barcode,title\n39990001,A Rare Title\n")
    east("checkout", CARD, ITEM, "--pin-stdin", stdin=f"{PIN}\n")
    east("blocklist", blocked), east("catalogue", items), east("sync"), west("sync")
    assert west("status", "--json").records[0]["catalogue_items"] == 1
    dump = postgres.dump(hub_url)
    dump = dump if isinstance(dump, bytes) else dump.encode()
    held = b"".join(bytes.fromhex(each.decode()) for each in re.findall(rb"\\x([0-9a-f]+)", dump))
    assert len(held) > 2000
    copy = (west.data_dir / "hub.sqlite3").read_bytes()
    words = [CARD, ITEM, BOOK.title, "21000000009999", "39990001", "A Rare Title", "checkout"]
    secrets = [word.encode() for word in words] + [(east.data_dir / "hash.key").read_bytes()]
    for secret in secrets:
        for form in (secret, base64.b64encode(secret), hashlib.sha256(secret).digest()[:12]):
            assert all(form not in place for place in (dump, held, copy))
    assert not re.search(rb"14\$[0-9a-f]{32}\$", held + copy)
