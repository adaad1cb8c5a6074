"""What format 1 may have miscounted or sent is not sent blindly, by whatever way it arrives."""

import sqlite3
from contextlib import closing
from dataclasses import replace
from datetime import date, timedelta

import pytest

from kiosk.circulation.model.money import Money
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from kiosk.circulation.review import ReviewError
from kiosk.store.backup import restore
from kiosk.store.card_charges import SqliteCharges
from kiosk.store.retention import forget_old
from kiosk.store.schema import VERSION
from tests.support.currencies import AFFECTED, UNAFFECTED
from tests.support.first_format import (
    ATTENTION,
    CHARGE_KEY,
    QUEUED,
    REFUSED,
    UNSURE,
    write_first_format,
)
from tests.support.rig import CARD, OTHER_CARD

FORINTS = 'currency = "HUF"'
MAKE_DONE = f"""UPDATE entries SET state = 'done', holds_back = 0, closed_at = occurred_at,
    body = json_set(body, '$.state', 'done', '$.applied', json('true'), '$.in_doubt', json('false'))
    WHERE id = {UNSURE}"""


def charge_for(entry_id):
    reference = f"(SELECT reference FROM entries WHERE id = {entry_id})"
    return f"UPDATE charges SET key = {reference}, body = json_set(body, '$.key', {reference})"


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "one" / "state"


@pytest.fixture
def upgraded(folder, make_rig):
    def upgrade(*statements, currency="HUF"):
        write_first_format(folder, currency, *statements)
        return make_rig(station=f'currency = "{currency}"')

    return upgrade


def payments(rig):
    return [entry for entry in rig.journal.unfinished() if entry.payment]


def test_a_change_that_was_queued_after_a_503_is_in_doubt(upgraded):
    after_503 = f"""UPDATE entries SET body = json_set(body, '$.tried', body -> '$.stamp',
        '$.detail', 'the server answered HTTP 503') WHERE id = {QUEUED}"""
    entry = upgraded(after_503, currency="USD").journal.get(QUEUED)
    assert (entry.state, entry.in_doubt) == (State.UNSURE, True)


def assert_all_held(rig, count):
    rig.recover()
    assert [entry.review_reason for entry in payments(rig)] == [
        ReviewReason.AMOUNT_IN_DOUBT
    ] * count
    assert "pay" not in [change.action for change in rig.library.changes]
    assert SqliteCharges(rig.station.database).open_charges() == []


@pytest.mark.parametrize(("currency", "places"), AFFECTED.items())
def test_unfinished_payments_and_open_charges_go_to_staff(upgraded, currency, places):
    rig = upgraded(currency=currency)
    assert_all_held(rig, 4)
    readings = f"either {250 / 10**places:.{places}f} {currency} or {250:.{places}f} {currency}"
    assert readings in rig.journal.get(UNSURE).explanation
    assert rig.station.database.value("PRAGMA user_version") == VERSION


@pytest.mark.parametrize("currency", UNAFFECTED)
def test_other_currencies_are_untouched(folder, make_rig, currency):
    sql = "SELECT body FROM entries UNION ALL SELECT body FROM charges"
    with closing(sqlite3.connect(write_first_format(folder, currency))) as old:
        before = old.execute(sql).fetchall()
    assert make_rig(station=f'currency = "{currency}"').station.database.rows(sql) == before


def test_what_was_known_is_kept(upgraded):
    rig = upgraded()
    unsure, queued, attention = map(rig.journal.get, (UNSURE, QUEUED, ATTENTION))
    assert (unsure.in_doubt, queued.in_doubt) == (True, False)
    assert "may have it, and would have been sent 2.50 HUF" in unsure.explanation
    assert ReviewReason.REPEATED_ROW.cause in attention.explanation
    assert rig.journal.get(REFUSED).state is State.REFUSED
    assert rig.station.cards.known(CARD).owed == Money(1000, "HUF")


def test_staff_can_resolve_it_and_cannot_send_it(upgraded):
    review = upgraded().station.review
    with pytest.raises(ReviewError, match="amount is in doubt"):
        review.retry(QUEUED, "desk")
    with pytest.raises(ReviewError, match="amount is in doubt"):
        review.correct(QUEUED, "desk", card=CARD)
    assert review.resolve(QUEUED, "desk", "Entered by hand.").state is State.RESOLVED


def test_the_patron_is_not_asked_for_it_again(upgraded):
    rig = upgraded()
    rig.library.owed[OTHER_CARD] = 50_000
    assert rig.staff(OTHER_CARD).owed == Money(30_000, "HUF")


@pytest.mark.parametrize(
    ("statements", "entry_id", "applied", "method"),
    [
        ([MAKE_DONE, charge_for(UNSURE)], UNSURE, True, "cash"),
        ([charge_for(UNSURE)], UNSURE, False, "cash"),
        ([charge_for(REFUSED)], REFUSED, False, "uncharged"),
        ([], 9, False, "uncharged"),
    ],
)
def test_an_open_charge_is_named_on_its_payment(upgraded, statements, entry_id, applied, method):
    alert = "INSERT INTO alerts SELECT 'charge:' || key, 'It keeps trying.', 0 FROM charges"
    rig = upgraded(*statements, alert)
    entry = rig.journal.get(entry_id)
    assert (entry.state, entry.applied, entry.payment.method) == (State.ATTENTION, applied, method)
    assert (entry.explanation.count("pi_1"), entry.explanation.count("either")) == (1, 1)
    assert "keeps trying" not in rig.alerts()


def test_takings_keep_old_payments_apart_for_good(upgraded):
    rig = upgraded(MAKE_DONE, "DELETE FROM charges")
    assert rig.desk.pay(rig.staff(), Money(500, "HUF")).state is State.DONE
    forget_old(rig.station.database, rig.station.context.time.now() + timedelta(days=99), 30, 30)
    assert rig.journal.get(UNSURE).card is None
    takings = rig.station.queries.takings(date(2027, 3, 1))
    assert [(t.total.minor, t.amount_in_doubt) for t in takings] == [(500, False), (250, True)]


def test_a_restored_copy_is_migrated(make_rig, tmp_path):
    rig = make_rig(station=FORINTS)
    restore(write_first_format(tmp_path / "copy", "HUF"), rig.station.database, rig.library.now())
    rig.restart()
    assert_all_held(rig, 4)


def test_an_old_copy_does_not_reopen_what_staff_resolved(upgraded, tmp_path):
    rig = upgraded()
    for entry in payments(rig):
        rig.station.review.resolve(entry.id, "desk", "Entered by hand.")
    restore(write_first_format(tmp_path / "copy", "HUF"), rig.station.database, rig.library.now())
    rig.restart()
    assert payments(rig) == []


def test_salvaged_tables_are_migrated(folder, make_rig):
    write_first_format(folder / "damaged-1", "HUF")
    rig = make_rig(station=FORINTS)
    assert_all_held(rig, 4)
    assert rig.journal.by_reference(CHARGE_KEY).in_doubt


def test_entries_carved_from_raw_bytes_are_migrated(folder, make_rig):
    path = write_first_format(folder, "HUF")
    path.write_bytes(bytes(100) + path.read_bytes()[100:])
    assert_all_held(make_rig(station=FORINTS), 3)


def test_a_large_damaged_journal_is_salvaged_before_it_is_migrated(folder, make_rig, monkeypatch):
    monkeypatch.setattr("kiosk.store.database._CHECK_ON_OPEN_BYTES", 0)
    path = write_first_format(folder, "HUF")
    with closing(sqlite3.connect(path)) as old:
        [(page,)] = old.execute("SELECT rootpage FROM sqlite_master WHERE name = 'charges'")
        [(size,)] = old.execute("PRAGMA page_size")
    with path.open("r+b") as file:
        file.seek((page - 1) * size)
        file.write(bytes(size))
    assert_all_held(make_rig(station=FORINTS), 3)


def test_an_unreadable_row_does_not_stop_the_migration(upgraded):
    rig = upgraded(f"UPDATE entries SET body = 'damaged' WHERE id = {REFUSED}")
    assert rig.journal.get(QUEUED).review_reason is ReviewReason.AMOUNT_IN_DOUBT


def test_salvage_does_not_doubt_a_new_payment(make_rig):
    rig = make_rig(station=FORINTS)
    rig.disconnect()
    entry = rig.desk.pay(rig.staff(), Money(500, "HUF"))
    rig.station.database.note_damage()
    rig.restart()
    assert replace(rig.again(entry), history=()) == replace(entry, history=())
