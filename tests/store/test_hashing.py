import sqlite3
from contextlib import closing

from kiosk.demo.books.catalogue import PIN, PLAIN_ITEMS, REGULAR
from kiosk.store.hashing import Hasher


def test_a_pin_hash_is_checked_at_the_cost_that_it_was_made_with():
    stored = Hasher(b"key", cost=2).slow(PIN)
    assert Hasher(b"key").matches(PIN, stored)
    assert not Hasher(b"key").matches("0000", stored)


def test_a_real_station_stores_a_pin_at_the_full_cost(command):
    arguments = ("checkout", REGULAR.card, PLAIN_ITEMS[0].barcode, "--pin-stdin")
    assert command.in_own_process(*arguments, stdin=PIN).status == 0
    with closing(sqlite3.connect(command.data_dir / "journal.sqlite3")) as journal:
        [(stored,)] = journal.execute("SELECT pin_hash FROM known_cards")
    assert stored.startswith("14$")
