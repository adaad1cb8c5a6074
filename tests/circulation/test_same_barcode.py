"""One rule says when two barcodes are the same: in lanes, lists, known cards and files."""

import io
import sqlite3
from contextlib import closing
from datetime import timedelta

import pytest

from kiosk.circulation.model.barcodes import BarcodeRule, ScanKind
from kiosk.circulation.model.details import Lending, Payment
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.states import Delivery, State
from kiosk.circulation.model.timestamps import Stamp
from kiosk.demo.books.catalogue import NEWCOMER, PIN, PLAIN_ITEMS, DemoItem, DemoPatron
from kiosk.store.retention import forget_old
from tests.support.model_library import PIN as MODEL_PIN
from tests.support.rig import CARD, DAY, ITEM, OTHER_CARD, usd
from tests.support.shared import shared_path

EXACT = "[scanner]\ncase_sensitive = true"
CODABAR = "[scanner]\nremove_codabar_letters = true"
HEADER = "time,action,card,item,amount\n"


def take_in(rig, tmp_path, rows, name="events.csv"):
    (tmp_path / name).write_text(HEADER + rows)
    return rig.station.files.import_events([tmp_path / name], "desk").added


def load_list(station, tmp_path, *cards):
    (tmp_path / "list.txt").write_text("".join(f"{card} B\n" for card in cards))
    station.files.load_block_list(tmp_path / "list.txt", "desk")


def back_online(rig):
    rig.library.obstacle = None
    rig.station.probe()


@pytest.mark.parametrize(
    ("one", "other", "any_case", "exact"),
    [
        ("bk0071", "BK0071", True, False),
        ("204 518", "204518", True, True),
        ("07", "7", False, False),
    ],
)
def test_the_rule(one, other, any_case, exact):
    assert BarcodeRule().same(one, other) is any_case
    assert BarcodeRule(case_sensitive=True).same(one, other) is exact


@pytest.mark.parametrize(("more", "waits"), [("", True), (EXACT, False)])
def test_a_return_waits_for_its_loan_in_another_case(make_rig, more, waits):
    rig = make_rig(more=more)
    visit = rig.patron()
    rig.disconnect()
    rig.desk.check_out(visit, "bk0071")
    back_online(rig)
    checkin = rig.desk.check_in("BK0071")
    assert (checkin.item, checkin.state is State.QUEUED) == ("BK0071", waits)


@pytest.mark.parametrize("profile", ["ncip-2.02", "koha", "evergreen-sip2"])
def test_a_library_that_minds_the_case_gets_its_own_spelling(play, profile):
    played = play(profile)
    played.library.add_item(DemoItem("bk0071", "An old label"))
    for spelling in ("bk0071", "BK0071"):
        assert played.desk.check_out(played.visit(NEWCOMER.card), spelling).applied
        assert played.desk.check_in("BK0071").item == "BK0071"
        assert played.library.borrower("bk0071") is None


def test_lanes_follow_a_change_of_the_rule(make_rig):
    rig = make_rig(more=EXACT)
    rig.disconnect()
    first, second = rig.desk.check_in("bk1"), rig.desk.check_in("BK1")
    assert not rig.journal.is_held_back(second)
    rig.reconfigure(more="")
    assert rig.journal.is_held_back(second)
    assert rig.journal.lane(second.lane) == [first, second]


def test_a_forgotten_item_is_remembered_in_any_case(rig):
    rig.desk.check_out(rig.staff(), "Bk0071")
    rig.wait(40 * DAY)
    rig.station.forget_old()
    assert rig.station.context.loans.last_handled("bK 0071").is_lent


def test_a_card_is_known_and_locked_in_any_case(rig):
    rig.library.owed["AB123456"] = 0
    rig.patron("AB123456")
    rig.disconnect()
    assert rig.patron("ab 123456").patron
    for spelling in ("Ab123456", "aB123456", "ab123456", "AB123456", "AB 123456"):
        rig.desk.sign_in(spelling, "9999")
    assert rig.patron("AB123456") is Reason.CARD_LOCKED


def test_a_card_that_signs_in_offline_is_sent_as_the_library_spells_it(play):
    played = play("koha")
    played.library.add_patron(DemoPatron("Ab 123456", "Lee Spaced"))
    played.visit("Ab 123456")
    played.disconnect()
    played.desk.check_out(played.visit("aB1234 56"), PLAIN_ITEMS[0].barcode)
    played.recover(60)
    assert played.library.borrower(PLAIN_ITEMS[0].barcode) == "Ab 123456"


def test_what_format_3_hashed_by_its_spelling_is_still_known(make_rig):
    rig = make_rig(more=EXACT)
    rig.library.owed["AB123456"] = 0
    rig.patron("AB123456")
    rig.reconfigure(more="")
    rig.disconnect()
    assert rig.patron("ab123456").patron
    back_online(rig)
    rig.patron("AB123456")
    rig.disconnect()
    assert rig.desk.sign_in("Ab123456", MODEL_PIN).patron
    assert rig.station.database.value("SELECT count(*) FROM known_cards") == 1


def test_the_migration_joins_lanes_and_learns_shapes(rig):
    rig.desk.check_out(rig.patron(), ITEM)
    rig.disconnect()
    rig.desk.check_in("BK 1")
    rig.station.close()
    with closing(sqlite3.connect(rig.station.database.path)) as db:
        db.executescript(
            """UPDATE entries SET lane = 'item:BK 1' WHERE lane = 'item:bk1';
            ALTER TABLE entries DROP COLUMN lane_case; DROP TABLE barcode_shapes;
            ALTER TABLE known_cards DROP COLUMN number_hash;
            ALTER TABLE known_cards DROP COLUMN number_is_listed;
            DELETE FROM _sqlite_migrations WHERE name IN ('lane_case_column', 'barcodes');
            PRAGMA user_version = 3"""
        )
    rig.restart()
    assert rig.journal.is_held_back(rig.desk.check_in("bk1"))
    shapes = rig.station.context.shapes
    leads = [shapes.leads(kind, "9" * 14) for kind in (ScanKind.CARD, ScanKind.ITEM)]
    assert leads == [["2100"], ["3100"]]


@pytest.mark.parametrize(
    ("more", "listed", "scanned", "is_blocked"),
    [
        ("", "2100 0000 0000 11", CARD, True),
        ("", CARD, "2100 0000 0000 11", True),
        ("", "ab12", "AB12", True),
        (EXACT, "ab12", "AB12", False),
        (EXACT, "AB 12", "AB12", True),
        (CODABAR, f"A{CARD}B", CARD, True),
    ],
)
def test_a_listed_card(make_rig, tmp_path, more, listed, scanned, is_blocked):
    rig = make_rig(more=more)
    load_list(rig.station, tmp_path, listed)
    rig.disconnect()
    refusal = rig.desk.check_out(rig.staff(scanned), ITEM).reason
    assert (refusal is Reason.PATRON_BLOCKED) is is_blocked


@pytest.mark.parametrize(("before", "after"), [("", EXACT), (EXACT, "")])
def test_a_list_holds_when_the_rule_changes(make_rig, tmp_path, before, after):
    rig = make_rig(more=before)
    load_list(rig.station, tmp_path, "Ab12")
    rig.reconfigure(more=after)
    assert rig.station.cards.is_listed_as_blocked("Ab12")


@pytest.mark.parametrize("profile", ["koha", "koha-sip2"])
@pytest.mark.parametrize("list_first", [True, False])
def test_a_listed_card_does_not_borrow_under_its_user_name(play, tmp_path, profile, list_first):
    played = play(profile)
    played.library.add_patron(DemoPatron(CARD, "Lee Listed", username="lee"))
    if list_first:
        load_list(played.station, tmp_path, CARD)
    assert played.visit("lee").account
    if not list_first:
        load_list(played.station, tmp_path, CARD)
    played.disconnect()
    assert played.desk.sign_in("LEE", PIN) is Reason.PATRON_BLOCKED
    load_list(played.station, tmp_path, OTHER_CARD)
    assert played.visit("lee").patron


def test_a_fee_on_a_card_is_found_in_any_case(rig):
    rig.library.owed["ab12"] = 0
    entry = rig.desk.check_out(rig.staff("ab12"), ITEM)
    rig.journal.save(entry.with_details(fee=usd(100)))
    assert rig.journal.has_billed("AB12", entry.occurred_at)


def test_imported_scans_are_cleaned(make_rig):
    rig = make_rig(more=CODABAR)
    path = shared_path("faults/codabar-letters.koc")
    (entry,) = rig.station.files.import_events([path], "desk").added
    assert (entry.card, entry.item) == (CARD, "31000000000006")


def test_a_row_that_was_imported_before_the_clean_up_is_known_after_it(make_rig, tmp_path):
    rig = make_rig()
    row = f"2027-02-01 10:00:07,pay,A{CARD}B,,1.00\n"
    assert take_in(rig, tmp_path, row)
    rig.reconfigure(more=CODABAR)
    added = take_in(rig, tmp_path, f"{row}2027-02-01 11:00:07,checkin,,A{ITEM}B,\n", "grown.csv")
    assert [entry.item for entry in added] == [ITEM]


@pytest.mark.parametrize(("more", "added"), [("", 0), (EXACT, 1)])
def test_one_event_in_two_spellings(make_rig, tmp_path, more, added):
    rig = make_rig(more=more)
    take_in(rig, tmp_path, "2027-02-01 10:00:07,checkin,,BK0071,\n")
    assert len(take_in(rig, tmp_path, "2027-02-01 10:00:07,checkin,,bk0071,\n")) == added


@pytest.mark.parametrize("form", ["csv", "koc"])
def test_a_check_digit_is_removed_once(make_rig, tmp_path, form):
    more = "[scanner]\nremove_check_digit = true"
    rig, out = make_rig(more=more), io.StringIO()
    assert take_in(rig, tmp_path, "2027-02-01 10:00:07,checkin,,300017,\n")[0].item == "30001"
    rig.station.files.hand_over(out, form, "desk")
    (tmp_path / "export").write_text(out.getvalue())
    other = make_rig("two", more=more)
    (entry,) = other.station.files.import_events([tmp_path / "export"], "desk").added
    assert entry.item == "30001"


@pytest.mark.parametrize(
    "rule", ['check_digit = "luhn"', "item_pattern = '3[0-9]{4}'"], ids=["check", "pattern"]
)
def test_a_barcode_that_was_copied_from_the_records_keeps_its_last_digit(make_rig, tmp_path, rule):
    rig = make_rig(more=f"[scanner]\nremove_check_digit = true\n{rule}")
    assert take_in(rig, tmp_path, "2027-02-01 10:00:07,checkin,,30001,\n")[0].item == "30001"


@pytest.mark.parametrize("card", ["2001", "AB 2001", "Ü2001"])
def test_a_fee_is_remembered_while_a_payment_of_its_card_is_in_doubt(rig, card):
    journal, stamp = rig.station.journal, Stamp(rig.clock.true_time())

    def rent(card):
        sent = Entry(Action.CHECKOUT, stamp, Lending(fee=usd(150)), State.UNSURE, card=card)
        done = sent.moved(State.DONE, stamp.at, delivery=Delivery.APPLIED, item=ITEM)
        return journal.add(done)

    kept, other = rent(card), rent(OTHER_CARD)
    journal.add(Entry(Action.PAY, stamp, Payment(usd(150)), State.UNSURE, card=card))
    forget_old(rig.station.database, stamp.at + timedelta(days=2), keep_days=1, known_days=1)
    assert [journal.get(each.id).card for each in (kept, other)] == [card, None]
