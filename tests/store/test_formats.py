"""What a released version stored opens whole. Each file in formats/ is such a journal."""

import json
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.states import State
from kiosk.store.card_charges import SqliteCharges
from kiosk.store.mail_outbox import SqliteOutbox
from kiosk.store.rows import body_of
from kiosk.store.schema import VERSION
from tests.support.rig import CARD, ITEM, OTHER_CARD, OTHER_ITEM, usd

FORMATS = Path(__file__).with_name("formats")


@pytest.fixture(params=range(1, VERSION + 1))
def stored(request, tmp_path):
    """Puts the old journal where the rig will look, and gives its entries as JSON."""
    folder = tmp_path / "one" / "state"
    folder.mkdir(parents=True)
    (folder / "hash.key").write_bytes(bytes(range(32)))
    with closing(sqlite3.connect(folder / "journal.sqlite3")) as old:
        old.executescript((FORMATS / f"{request.param}.sql").read_text("utf-8"))
        return [json.loads(body) for (body,) in old.execute("SELECT body FROM entries")]


def is_within(old, new):
    """A later release may add fields, at any depth."""
    if isinstance(old, dict):
        return all(key in new and is_within(value, new[key]) for key, value in old.items())
    if isinstance(old, list):
        return len(old) == len(new) and all(map(is_within, old, new))
    return old == new


def test_every_field_of_every_entry_is_still_there(stored, rig):
    assert {each["state"] for each in stored} == set(State)
    for old in stored:
        assert is_within(old, json.loads(body_of(rig.journal.get(old["id"]))))


def test_the_backlog_replays_once(stored, rig):
    rig.library.lend(CARD, ITEM)
    rig.recover()
    assert (rig.library.borrower(ITEM), rig.library.borrower(OTHER_ITEM)) == (None, CARD)
    assert rig.library.owed == {CARD: 750, OTHER_CARD: 900}


def test_cards_staff_and_imports_are_still_known(stored, rig, tmp_path):
    rig.disconnect()
    assert rig.patron().card == CARD
    blocked = rig.staff("21000000000037")
    assert rig.desk.check_out(blocked, "31").reason is Reason.PATRON_BLOCKED
    assert rig.station.cards.wrong_tries(OTHER_CARD).count == 1
    assert rig.station.staff.sign_in("desk", "a long password") == "accepted"
    again = tmp_path / "again.csv"
    again.write_text(f"time,action,card,amount\n2027-02-01 10:00:07,pay,{OTHER_CARD},1.00\n")
    assert rig.station.files.import_events([again], "desk").added == []


def test_open_charges_and_unsent_mail_are_still_there(stored, rig):
    database = rig.station.database
    assert [charge.amount for charge in SqliteCharges(database).open_charges()] == [usd(100)]
    assert SqliteOutbox(database).waiting(9) == [(1, "reader@example.org", "Receipt", "One book")]
