"""What a released version stored opens whole. Each .sql file in formats/ is such a journal."""

import json
import sqlite3
from contextlib import closing
from datetime import UTC, datetime
from pathlib import Path

import pytest

from kiosk.circulation.model.events import Action
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.states import WAITING, Delivery, State
from kiosk.demo.books.catalogue import BLOCKED, DUE_SOON, NEWCOMER, OVERDUE, REGULAR
from kiosk.store.card_charges import SqliteCharges
from kiosk.store.mail_outbox import SqliteOutbox
from kiosk.store.rows import body_of, entry_from
from kiosk.store.schema import VERSION
from tests.support.fake_clock import FakeClock
from tests.support.rig import CARD, ITEM, OTHER_CARD, OTHER_ITEM, usd

FORMATS = Path(__file__).with_name("formats")
# One station's files, as the commands of the first release wrote them against the demo library.
FIRST_RELEASE = FORMATS / "first-release"
SOON_AFTER = datetime(2026, 12, 24, 11, 20, tzinfo=UTC)
FLAGS = {"applied", "in_doubt", "acknowledged", "misapplied", "restored"}
# Formats 1 and 2 wrote these on every entry, also where its action has no such thing.
BLANKS = {"amount_in_doubt": False, "pending": False, "route": "unknown"}


def load(dump, path):
    """Gives the journal's entries as JSON."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with closing(sqlite3.connect(path)) as old:
        old.executescript(dump.read_text("utf-8"))
        return [json.loads(body) for (body,) in old.execute("SELECT body FROM entries")]


@pytest.fixture(params=range(1, VERSION + 1))
def stored(request, tmp_path):
    """Puts the old journal where the rig will look, and gives its entries as JSON."""
    folder = tmp_path / "one" / "state"
    entries = load(FORMATS / f"{request.param}.sql", folder / "journal.sqlite3")
    (folder / "hash.key").write_bytes(bytes(range(32)))
    return entries


def is_within(old, new):
    """A later release may add fields, at any depth. Lists of text are sets, in any order."""
    if isinstance(old, dict):
        return all(key in new and is_within(value, new[key]) for key, value in old.items())
    if isinstance(old, list) and all(isinstance(each, str) for each in old):
        return sorted(old) == sorted(new)
    if isinstance(old, list):
        return len(old) == len(new) and all(map(is_within, old, new))
    return old == new


def is_kept(old, entry):
    expected = {name: value for name, value in old.items() if name not in FLAGS}
    if "delivery" not in old:
        doubt = "unanswered" if old["in_doubt"] else "absent"
        expected["delivery"] = "applied" if old["applied"] else doubt
    return is_within(expected, BLANKS | json.loads(body_of(entry)))


def test_every_field_of_every_entry_is_still_there(stored, rig):
    assert {each["state"] for each in stored} == set(State)
    for old in stored:
        assert is_kept(old, rig.journal.get(old["id"])), old


@pytest.mark.parametrize(
    ("state", "flags", "delivery"),
    [
        ("attention", [], Delivery.ABSENT),
        ("attention", ["in_doubt"], Delivery.UNANSWERED),
        ("attention", ["in_doubt", "misapplied"], Delivery.MISAPPLIED),
        ("attention", ["applied", "acknowledged"], Delivery.APPLIED),
        ("unsure", ["in_doubt", "acknowledged"], Delivery.ACKNOWLEDGED),
        ("unsure", ["in_doubt", "restored"], Delivery.COPIED),
        # `keep_days` left none of the flags.
        ("done", [], Delivery.APPLIED),
    ],
)
def test_the_five_flags_become_one_delivery(state, flags, delivery):
    old = {"action": "renew", "stamp": {"at": "2027-03-01T15:00:07Z"}, "state": state}
    old |= {flag: flag in flags for flag in FLAGS}
    assert entry_from(json.dumps(old)).delivery is delivery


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


# A station of the first release.


@pytest.fixture
def open_later(make_rig):
    """Gives a station whose library has the books as they then stood."""

    def open_station():
        rig = make_rig(clock=FakeClock(SOON_AFTER))
        library, last_week = rig.library, SOON_AFTER.replace(day=17)
        library.owed = {REGULAR.card: 290, NEWCOMER.card: 150, BLOCKED.card: 2700}
        library.ids = {REGULAR.card: "P0001", NEWCOMER.card: "P0002"}
        for item in ("x-k", OVERDUE.barcode, DUE_SOON.barcode):
            library.lend(REGULAR.card, item, at=last_week)
        for item in ("x-d", "x-e", "x-f"):
            library.lend(REGULAR.card, item)
        library.lend(NEWCOMER.card, "x-i")
        library.lend(NEWCOMER.card, "x-a").renewals = 1
        return rig

    return open_station


@pytest.fixture
def first_journal(tmp_path):
    return load(FIRST_RELEASE / "journal.sql", tmp_path / "one" / "state" / "journal.sqlite3")


def first_listing():
    """What `queue --all --json` printed."""
    return list(map(json.loads, (FIRST_RELEASE / "queue.jsonl").read_text("utf-8").splitlines()))


def changes(rig):
    return sorted((change.action, change.subject) for change in rig.library.changes)


QUEUED_CHANGES = [
    ("checkin", OVERDUE.barcode),
    ("checkout", "x-l"),
    ("renew", DUE_SOON.barcode),
]


def test_an_entry_of_every_action_keeps_every_field(first_journal, open_later):
    assert {old["action"] for old in first_journal} == set(Action)
    assert {old["state"] for old in first_journal} == set(State)
    journal = open_later().journal
    for old in first_journal:
        if (old["action"], old.get("concern")) == ("checkout", "newer_loan"):
            old["concern"] = "lent_since"
        if old.get("concern") == "loan_appeared":
            # It ended no loan, and staff must be able to send it again.
            old["applied"] = False
        assert is_kept(old, journal.get(old["id"])), old


def test_scripts_get_the_fields_that_they_got(command):
    load(FIRST_RELEASE / "journal.sql", command.data_dir / "journal.sqlite3")
    listing = command("queue", "--all", "--json")
    assert listing.status == 0
    for old, new in zip(first_listing(), listing.records, strict=True):
        # Text for people may change.
        assert ("reason" in old) == ("reason" in new)
        assert {name: new[name] for name in old} | {"reason": ""} == old | {"reason": ""}


def test_all_that_needed_attention_is_in_a_task_that_closes_it(first_journal, open_later):
    rig = open_later()
    held = sorted(old["id"] for old in first_journal if old["state"] == "attention")
    tasks = rig.station.tasks.open_tasks()
    assert sorted(entry_id for task in tasks for entry_id in task.entry_ids) == held
    for task in tasks:
        rig.station.tasks.mark_done(task, "desk")
    assert {rig.journal.get(entry_id).state for entry_id in held} == {State.RESOLVED}


def test_what_waited_is_settled_and_sent_once(first_journal, open_later):
    rig = open_later()
    (paid,) = (old for old in first_journal if (old["action"], old["state"]) == ("pay", "unsure"))
    rig.library.references[REGULAR.card] = [paid["reference"]]
    rig.recover()
    rig.recover()
    lost_requests = [("checkin", "x-k"), ("checkout", "x-j")]
    assert changes(rig) == sorted([*QUEUED_CHANGES, *lost_requests, ("pay", REGULAR.card)])
    assert (rig.library.owed[REGULAR.card], rig.library.calls.count("ship")) == (250, 1)
    waited = [rig.journal.get(old["id"]) for old in first_journal if old["state"] in WAITING]
    assert {entry.state for entry in waited} == {State.DONE}


def test_its_backup_is_restored_whole_and_sends_nothing(command, demo_server, tmp_path):
    load(FIRST_RELEASE / "backup.sql", tmp_path / "backup")
    assert command("restore", tmp_path / "backup").status == 0
    for old, new in zip(first_listing(), command("queue", "--all", "--json").records, strict=True):
        old |= {"reason": "", "state": "unsure" if old["state"] in WAITING else old["state"]}
        assert is_within(old, new | {"reason": ""}), old
    assert command("sync").status == 1
    assert {request.service[:6] for request in demo_server.library.received()} == {"Lookup"}
    assert command("staff", "list", "--json").records == [{"name": "desk"}]


@pytest.mark.parametrize("name", ["imported.csv", "export.csv", "export.koc"])
def test_its_own_files_add_nothing(first_journal, open_later, name):
    assert open_later().station.files.import_events([FIRST_RELEASE / name], "desk").added == []


def test_its_csv_export_is_imported_whole_and_only_what_was_queued_is_sent(open_later):
    rig = open_later()
    added = rig.station.files.import_events([FIRST_RELEASE / "export.csv"], "desk").added
    assert [
        (e.action, e.card, e.item, e.payment and e.payment.amount.minor, e.state is State.QUEUED)
        for e in added
    ] == [
        (o["action"], o.get("card"), o.get("item"), o.get("amount_minor"), o["state"] == "queued")
        for o in first_listing()
        if o["state"] in {*WAITING, "attention"} and o["action"] not in {"ship", "inspect"}
    ]
    rig.recover()
    # The queued payment waits behind one that only staff can vouch for.
    assert changes(rig) == QUEUED_CHANGES


def test_its_koc_export_is_imported_and_sent(open_later):
    rig = open_later()
    added = rig.station.files.import_events([FIRST_RELEASE / "export.koc"], "desk").added
    assert [entry.item for entry in added] == ["x-l", OVERDUE.barcode, DUE_SOON.barcode]
    rig.recover()
    # A renewal travels as a check-out of what the patron has.
    assert changes(rig) == [("checkin", OVERDUE.barcode), ("checkout", "x-l")]
    assert rig.again(added[-1]).review_reason == "earlier_due"
