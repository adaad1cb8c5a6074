"""Panels and rows follow what has happened since they were drawn."""

from dataclasses import replace

from kiosk.circulation.model.visits import Visit
from kiosk.demo.books.catalogue import BLOCKED, NEWCOMER, PIN, PLAIN_ITEMS, REFERENCE, REGULAR
from tests.gui.staff.clerk import NAME, UNKNOWN_CARD, UNKNOWN_ITEM

BOOK, OTHER = PLAIN_ITEMS[:2]


def test_the_panel_and_the_rows_come_back_with_the_library(clerk, library):
    clerk.work_offline()
    clerk.beep(REGULAR, BOOK, UNKNOWN_ITEM, "30000000000098")
    assert "cannot be read" in clerk.read("patron")
    clerk.work_offline(False)
    clerk.until(lambda: clerk.read("transactions").count("does not know this item") == 2)
    clerk.until(lambda: "Loans 5" in clerk.read("patron"))
    assert "Owes $3.50" in clerk.read("patron")
    assert all(REGULAR.name in row for row in clerk.listed("transactions"))
    _, mistyped, hopeless = clerk.entries
    clerk.station.review.correct(mistyped.id, NAME, item=OTHER.barcode)
    clerk.station.review.resolve(hopeless.id, NAME, "Catalogued by hand")
    clerk.until(lambda: OTHER.title in clerk.read("transactions"))
    assert "See Tasks" not in clerk.read("transactions")
    assert "Marked done" in clerk.listed("transactions")[0]
    clerk.until(lambda: "Loans 6" in clerk.read("patron"))
    clerk.work_offline()
    clerk.until(lambda: "Last owed $3.50" in clerk.read("patron"))
    assert "as it was at" in clerk.read("patron")


def test_a_refusal_gains_its_title_and_a_vouched_card_turns_out_to_be_unknown(clerk):
    clerk.beep(BLOCKED)
    clerk.hit("Esc")
    clerk.work_offline()
    clerk.beep(BLOCKED, OTHER, UNKNOWN_CARD)
    clerk.work_offline(False)
    clerk.until(lambda: OTHER.title in clerk.read("transactions"))
    clerk.until(lambda: "does not know this card" in clerk.read("block"))
    clerk.beep(BOOK)
    assert [entry.item for entry in clerk.entries] == [OTHER.barcode]


def test_review_and_reports_follow_the_journal(clerk):
    desk, journal = clerk.station.desk, clerk.station.journal
    entry = desk.check_out(desk.vouch(NEWCOMER.card, NAME), REFERENCE.barcode)
    clerk.hit("F2", "Alt+E")
    journal.save(replace(entry, title="A late title"))
    clerk.until(lambda: clerk.text().count("A late title") == 2)
    clerk.work_offline()
    clerk.hit("F4")
    desk.check_out(desk.vouch(NEWCOMER.card, NAME), BOOK.barcode)
    clerk.until(lambda: clerk.console.reports.totals[0] == 1)


def test_a_kiosks_staff_screen_shows_a_pin_lock_and_lifts_it(open_station):
    clerk = open_station(role="patron")
    clerk.touch("staff")
    clerk.rest()
    clerk.unlock()
    clerk.beep(REGULAR)
    assert not clerk.read("pinLock")
    for _ in range(clerk.station.context.policy.pin_tries):
        clerk.station.desk.sign_in(REGULAR.card, "9999")
    clerk.until(lambda: "15 more minutes" in clerk.read("pinLock"))
    clerk.hit("Alt+U")
    assert not clerk.read("pinLock")
    assert clerk.acts[0] == (NAME, "lifted a card's PIN lock")
    assert isinstance(clerk.station.desk.sign_in(REGULAR.card, PIN), Visit)
