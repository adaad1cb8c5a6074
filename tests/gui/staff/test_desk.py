from datetime import timedelta

from kiosk.demo.books import catalogue
from kiosk.demo.books.catalogue import DUE_SOON, NEWCOMER, OVERDUE, PLAIN_ITEMS, REGULAR, RENTAL
from tests.gui.staff.clerk import NAME, UNKNOWN_CARD

BOOK, OTHER, THIRD = PLAIN_ITEMS[:3]


def day_of(clerk, moment):
    """Counted from today."""
    return clerk.console.shift.locale.days_until(moment)


def test_a_card_shows_its_account_with_no_pin(clerk):
    clerk.beep(REGULAR)
    assert REGULAR.name in clerk.read("patron")
    assert "Owes $3.50" in clerk.read("patron")
    assert OVERDUE.title in clerk.listed("account")[0]
    clerk.hit("Alt+H")
    assert catalogue.READY_HOLD.title in clerk.read("account")
    clerk.hit("Alt+F")
    assert "Replacement card" in clerk.read("account")
    clerk.type("3000")
    clerk.hit("Esc")
    assert REGULAR.name not in clerk.text()
    assert clerk.field("barcode") == ""


def test_scans_that_outrun_the_library_go_to_the_right_patrons(clerk, demo_server, library):
    gate = demo_server.faults.add("gate-before", service="LookupUser")
    clerk.beep(REGULAR, BOOK, BOOK, NEWCOMER, OTHER, UNKNOWN_CARD, THIRD, wait=False)
    clerk.wait(lambda: not clerk.console.shift.scans.is_busy)
    assert "One moment" in clerk.listed("transactions")[0]
    gate.release()
    clerk.rest()
    borrowers = [library.borrower(item.barcode) for item in (BOOK, OTHER, THIRD)]
    assert borrowers == [REGULAR.card, NEWCOMER.card, None]
    assert len(library.received("CheckOutItem")) == 2
    assert {entry.staff for entry in clerk.entries} == {NAME}
    newest, second, _ = clerk.listed("transactions")
    assert "Not checked out. The card was not accepted." in newest
    assert OTHER.title in second
    assert "does not know this card" in clerk.read("notice")


def test_barcodes_can_be_typed(clerk, library):
    clerk.type(f"{NEWCOMER.card}\n{catalogue.LEADING_ZEROS.barcode}\n")
    assert library.borrower("00000000000013") == NEWCOMER.card
    assert clerk.field("barcode") == ""


def test_a_listed_loan_is_renewed_by_keys_and_typing_goes_back_to_the_field(clerk, library):
    clerk.beep(REGULAR)
    clerk.hit("Down", "Down", "Return")
    assert library.loans[DUE_SOON.barcode].renewals == 1
    clerk.type(f"{BOOK.barcode}\n")
    assert library.borrower(BOOK.barcode) == REGULAR.card
    assert len(library.received("RenewItem")) == 1


def test_refusals_say_why(clerk, library):
    clerk.beep(BOOK, NEWCOMER, catalogue.REFERENCE, catalogue.BLOCKED, OTHER)
    blocked, reference, no_card = clerk.listed("transactions")
    assert "The card is blocked" in blocked
    assert "Not for loan" in reference
    assert "card first" in no_card
    assert "Blocked from borrowing" in clerk.read("block")
    clerk.beep("9780000000002")
    assert "publisher's barcode" in clerk.read("notice")
    assert len(library.received("CheckOutItem")) == 1


def test_questions_wait_for_their_own_keys(clerk, library):
    clerk.beep(REGULAR, RENTAL, DUE_SOON, BOOK)
    clerk.hit("Return", "F12")
    assert "Answer the open question first" in clerk.read("notice")
    assert "It costs $1.50" in clerk.read("question")
    assert library.borrower(RENTAL.barcode) is None
    clerk.hit("Alt+Y", "Alt+Y", wait=False)
    clerk.rest()
    assert library.borrower(RENTAL.barcode) == REGULAR.card
    assert "Renew it?" in clerk.read("question")
    assert not library.received("RenewItem")
    clerk.wait(clerk.find("yes").isEnabled)
    clerk.hit("Alt+Y")
    assert library.loans[DUE_SOON.barcode].renewals == 1


def test_renewing_by_scan_and_all_at_once(clerk, library):
    clerk.beep(REGULAR)
    clerk.hit("F8")
    clerk.beep(DUE_SOON, DUE_SOON)
    clerk.hit("Alt+R")
    renewals = [library.loans[item.barcode].renewals for item in (DUE_SOON, OVERDUE)]
    assert renewals == [1, 1]
    assert "Not renewed" in clerk.read("transactions")
    assert "not yet granted" in clerk.read("transactions")


def test_a_due_date_is_for_one_patron_only(clerk, library):
    clerk.beep(NEWCOMER)
    clerk.hit("Alt+D")
    for wrong, complaint in (("soon", "Write it like"), ("-1", "Choose a day from")):
        clerk.type(f"{wrong}\n")
        assert complaint in clerk.read("error")
        clerk.hit("Ctrl+A")
    clerk.beep(OTHER)
    assert "not recorded" in clerk.read("notice")
    clerk.type("+3\n")
    clerk.beep(BOOK, REGULAR, OTHER)
    assert day_of(clerk, library.loans[BOOK.barcode].due) == 3
    assert day_of(clerk, library.loans[OTHER.barcode].due) > 14


def test_a_book_drop_is_back_dated_and_spares_the_fine(clerk, library):
    clerk.hit("F7", "Alt+D")
    clerk.type("-6\n")
    assert "Check-ins count as made on" in clerk.read("dated")
    clerk.beep(OVERDUE)
    clerk.until(lambda: library.returns)
    assert day_of(clerk, library.returns[0].returned_at) == -6
    assert library.returns[0].fine is None
    clerk.beep(NEWCOMER, BOOK)
    assert not clerk.read("dated")
    assert library.borrower(BOOK.barcode) == NEWCOMER.card


def test_a_back_dated_return_leaves_a_newer_loan_alone(clerk, library):
    library.lend(NEWCOMER.card, BOOK.barcode, at=library.clock() - timedelta(hours=1))
    clerk.hit("F7", "Alt+D")
    clerk.type("-3\n")
    clerk.beep(BOOK)
    clerk.until(lambda: "See Tasks" in clerk.read("transactions"))
    assert library.borrower(BOOK.barcode) == NEWCOMER.card
    clerk.hit("F2", "F6")
    assert "held it back on purpose" in clerk.text()
    clerk.hit("Return")
    assert [entry.state for entry in clerk.entries] == ["attention"]
    clerk.hit("F6", "Alt+Y")
    clerk.until(lambda: library.borrower(BOOK.barcode) is None)


def test_slips_and_receipts_name_nobody(open_station, printer):
    clerk = open_station(more=printer.table)
    clerk.hit("F7")
    clerk.beep(catalogue.WANTED, catalogue.OTHER_BRANCH, catalogue.OTHER_BRANCH)
    transit, hold = clerk.listed("transactions")
    assert "In transit to Riverside Branch" in transit
    assert "On hold" in hold
    assert (printer.text().count("On hold"), printer.text().count("In transit")) == (1, 1)
    clerk.beep(REGULAR, BOOK, catalogue.REFERENCE, wait=False)
    clerk.hit("F10")
    assert BOOK.title in printer.text()
    for private in (REGULAR.name, REGULAR.card):
        assert private not in printer.text()


def test_a_slip_that_did_not_print_can_be_printed_again(open_station, printer):
    clerk = open_station(more=printer.table)
    printer.has_paper = False
    clerk.hit("F7")
    clerk.beep(catalogue.WANTED)
    assert "did not print" in clerk.read("notice")
    printer.refill()
    clerk.touch("slip:0")
    clerk.rest()
    assert printer.text().count("On hold") == 1


def test_the_desk_serves_through_an_outage(clerk, demo_server, library):
    demo_server.stop()
    clerk.beep(NEWCOMER, BOOK, REGULAR)
    assert "You vouch for this card" in clerk.read("patron")
    clerk.hit("F8")
    clerk.beep(DUE_SOON)
    clerk.hit("Esc", "F7")
    clerk.beep(catalogue.WANTED)
    returned, renewed, lent = clerk.listed("transactions")
    assert "Set aside" in returned
    assert "not yet granted" in renewed
    assert "Not sent yet" in lent
    assert clerk.read("connection") == "Offline\n3 waiting"
    clerk.hit("F2", "F9")
    assert "cannot be reached" in clerk.read("notice")
    demo_server.start()
    clerk.hit("F9", "F1")
    clerk.until(lambda: "Not sent yet" not in clerk.read("transactions"))
    assert "On hold" in clerk.listed("transactions")[0]
    assert library.borrower(BOOK.barcode) == NEWCOMER.card
    assert library.loans[DUE_SOON.barcode].renewals == 1


def test_with_no_patterns_a_new_card_starts_the_next_patron(open_station):
    clerk = open_station(scanner="")
    clerk.beep(NEWCOMER, BOOK)
    clerk.beep(REGULAR, OTHER)
    loans = [(entry.card, entry.item) for entry in clerk.entries]
    assert loans == [(NEWCOMER.card, BOOK.barcode), (REGULAR.card, OTHER.barcode)]


def test_only_what_the_system_can_do_is_offered(open_station):
    clerk = open_station(library="[library.overrides]\nrenew = false\nbackdate = false")
    clerk.beep(REGULAR)
    assert DUE_SOON.title in clerk.read("account")
    for name in ("mode:renew", "renewAll", f"renew:{DUE_SOON.barcode}"):
        assert not clerk.find(name)
    clerk.hit("F7", "Alt+D", "Return")
    assert "ignores that" in clerk.read("dated")


def test_a_serial_scanner_reaches_the_desk(clerk, library):
    for code in (NEWCOMER.card, BOOK.barcode):
        clerk.window.services.scanned.emit(code)
    clerk.rest()
    assert library.borrower(BOOK.barcode) == NEWCOMER.card


def test_other_peoples_text_stays_text(clerk, library):
    name = "<img src='x.png'><h1>Bobby"
    library.add_patron(catalogue.DemoPatron(UNKNOWN_CARD, name))
    clerk.beep(UNKNOWN_CARD, catalogue.MARKUP_TITLE)
    assert name in clerk.read("patron")
    for keys in (["F1"], ["F2", "Alt+E"]):
        clerk.hit(*keys)
        assert catalogue.MARKUP_TITLE.title in clerk.text()
        assert not clerk.markup_readers()
