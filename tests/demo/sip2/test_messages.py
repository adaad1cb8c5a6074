"""The standard SIP2 server's messages."""

from datetime import UTC, datetime, timedelta

import pytest

from kiosk.demo.books import catalogue as c
from kiosk.demo.books.library import DemoLibrary
from kiosk.demo.server import DemoServer
from kiosk.demo.system import System
from tests.demo import sip2_client as m

ROBIN, SAM, ALEX = c.REGULAR.card, c.NEWCOMER.card, c.BLOCKED.card
BOOK, LATE, DVD = c.PLAIN_ITEMS[0].barcode, c.OVERDUE.barcode, c.RENTAL.barcode
LAST_WEEK = "20260303    090000"
LAST_WEEK_AT = datetime(2026, 3, 3, 9, tzinfo=UTC)


@pytest.fixture
def ask(library):
    with DemoServer(library, transport="sip2") as server, m.Client(server) as client:
        yield client.ask


@pytest.mark.parametrize(
    ("card", "pin", "flags", "valid", "pin_valid"),
    [
        (SAM, "AD1234|", "", "Y", "Y"),
        (SAM, "AD9876|", "", "Y", "N"),
        (SAM, "AD|", "", "Y", "N"),
        (SAM, "", "", "Y", None),
        (ALEX, "AD1234|", "YYYY", "Y", "Y"),
        (c.EXPIRED.card, "", "YYYY", "Y", None),
        ("nobody", "AD1234|", "YYYY", "N", None),
    ],
)
def test_both_patron_messages_give_the_standing(ask, card, pin, flags, valid, pin_valid):
    for answer in (ask(m.patron(card, pin)), ask(f"23001{m.NOW}AOMAIN|AA{card}|AC|{pin}")):
        assert (answer[2:16].rstrip(), answer.one("BL"), answer.one("CQ")) == (
            flags,
            valid,
            pin_valid,
        )


def test_each_list_is_as_long_as_its_count(ask):
    lists = {}
    for place, tag in enumerate(("AS", "AT", "AU", "AV", "BU", "CD")):
        answer = ask(m.patron(ROBIN, summary=" " * place + "Y"))
        lists[tag] = answer.all(tag)
        assert int(answer[37 + 4 * place :][:4]) == len(lists[tag])
    assert (lists["AS"], lists["CD"]) == ([c.READY_HOLD.barcode], [c.WANTED.barcode])
    assert lists["AT"] == lists["AU"][:1] == [LATE]
    assert lists["AV"][0] == 'F000001 $2.50 "FINE" Overdue fine'


def test_pages_cover_every_loan_once(ask, library):
    card = c.BOOKWORM.card
    pages = [ask(m.patron(card, f"BP{n}|BQ{n + 74}|", "  Y")).all("AU") for n in (1, 76, 151)]
    assert [each for page in pages for each in page] == list(library.patrons[card].loans)


@pytest.mark.parametrize(
    ("item", "status", "due"),
    [(BOOK, "03", None), (LATE, "04", "20260306    150000"), (c.READY_HOLD.barcode, "08", None)],
)
def test_an_item_has_a_status_and_a_due_date(ask, item, status, due):
    answer = ask(m.item(item))
    assert (answer[2:4], answer.one("AH")) == (status, due)


def test_text_is_utf_8_and_cannot_start_a_field(ask, library):
    library.items[BOOK].title = "月|AHnever\r"
    assert ask(m.item(BOOK)).all("AJ") == ["月 AHnever "]


@pytest.mark.parametrize(
    "request_text",
    [
        m.check_out(ALEX, BOOK),
        m.check_out("nobody", BOOK),
        m.check_out(SAM, BOOK, "AD9876|"),
        m.check_out(SAM, "nothing"),
        m.check_out(SAM, LATE, flags="YN"),
        m.check_out(SAM, c.REFERENCE.barcode),
        m.check_out(SAM, c.READY_HOLD.barcode),
        m.check_out(SAM, BOOK, "BIY|"),
        m.check_in(BOOK),
        m.check_in("nothing"),
        m.renew(SAM, LATE),
        m.renew(ROBIN, c.AT_RENEWAL_LIMIT.barcode),
        m.renew(ALEX, c.WANTED.barcode),
        m.pay(ROBIN, "3.51"),
        m.pay(ROBIN, "1,50"),
        m.pay(ROBIN, "0.005"),
        m.pay(ROBIN, "1.00", currency="EUR"),
        m.pay(ROBIN, "1.00", "CGnothing|"),
        m.pay(ROBIN, "1.01", "CGF000002|"),
        m.hold("+", ROBIN, c.WANTED.barcode),
        m.hold("+", ALEX, BOOK),
        m.hold("-", SAM, c.WANTED.barcode),
    ],
)
def test_a_refusal_gives_a_reason_and_changes_nothing(ask, library, request_text):
    before = repr((library.patrons, library.items))
    answer = ask(request_text)
    assert answer[2] in "0N"
    assert answer.one("AF")
    assert repr((library.patrons, library.items)) == before
    assert library.received()[-1].outcome == "refused"


def test_a_fee_is_charged_only_with_consent(ask, library):
    for more in ("", "BON|"):
        answer = ask(m.check_out(SAM, DVD, more))
        assert (answer[:3], answer.one("BT"), answer.one("BV")) == ("120", "06", "1.50")
    assert library.balance(SAM) == 0
    assert ask(m.check_out(SAM, DVD, "BOY|"))[:3] == "121"
    assert library.balance(SAM) == 150


def test_a_repeated_check_out_renews_only_if_the_station_allows_it(ask, library):
    assert ask(m.check_out(SAM, BOOK)).one("AH") == "20260331    150000"
    assert (ask(m.check_out(SAM, BOOK))[:4], library.loans[BOOK].renewals) == ("120Y", 0)
    assert (ask(m.check_out(SAM, BOOK, flags="YN"))[:4], library.loans[BOOK].renewals) == (
        "121Y",
        1,
    )


def test_no_block_overrides_the_rules_and_keeps_both_dates(ask, library):
    due = "20260317    235900"
    assert ask(m.check_out(ALEX, LATE, flags="NY", at=LAST_WEEK, due=due)).one("AH") == due
    assert (library.borrower(LATE), library.loans[LATE].lent_at) == (ALEX, LAST_WEEK_AT)
    assert library.received("CheckOutItem")[0].mandated_at == LAST_WEEK_AT
    assert ask(m.renew(ROBIN, c.AT_RENEWAL_LIMIT.barcode, flags="NY", due=due)).one("AH") == due


def test_a_live_loan_ignores_both_dates(ask, library, now):
    ask(m.check_out(SAM, BOOK, at=LAST_WEEK, due=LAST_WEEK))
    assert (library.loans[BOOK].lent_at, library.loans[BOOK].due) == (now, now + timedelta(21))


@pytest.mark.parametrize(
    ("at", "owed"), [(LAST_WEEK, 350), (m.BLANK, 450), ("20270101    000000", 450)]
)
def test_a_return_is_fined_as_of_its_date(ask, library, at, owed):
    assert ask(m.check_in(LATE, at=at)).one("AA") == ROBIN
    assert library.balance(ROBIN) == owed


def test_a_return_is_routed(ask, library):
    library.place_hold(SAM, LATE, pickup="HILL")
    barcodes = (c.DUE_SOON.barcode, c.WANTED.barcode, LATE, c.OTHER_BRANCH.barcode)
    answers = [ask(m.check_in(barcode)) for barcode in barcodes]
    assert [(each[5], *map(each.one, ("CV", "CT", "CY", "DA"))) for each in answers] == [
        ("N", None, None, None, None),
        ("Y", "01", "MAIN", ROBIN, c.REGULAR.name),
        ("Y", "02", "HILL", SAM, c.NEWCOMER.name),
        ("Y", "04", c.OTHER_BRANCH.home_branch, None, None),
    ]
    assert [ask(m.item(barcode))[2:4] for barcode in barcodes] == ["03", "08", "10", "10"]


def test_the_cancel_flag_takes_back_a_loan_and_its_fee(ask, library):
    ask(m.check_out(SAM, DVD, "BOY|"))
    assert ask(m.check_in(DVD, "BIY|"))[:3] == "101"
    assert (library.borrower(DVD), library.balance(SAM), library.returns) == (None, 0, [])


def test_the_cancel_flag_takes_back_a_return_and_its_fine(ask, library):
    ask(m.check_in(LATE))
    assert ask(m.check_out(ROBIN, LATE, "BIY|")).one("AH") == "20260306    150000"
    assert (library.borrower(LATE), library.balance(ROBIN), library.returns) == (ROBIN, 350, [])


def test_renew_all_names_what_it_renewed(ask):
    answer = ask(f"65{m.NOW}AOMAIN|AA{ROBIN}|")
    assert (answer[:11], answer.all("BM")) == ("66100020002", [LATE, c.DUE_SOON.barcode])


def test_a_payment_goes_to_the_named_fee_and_only_once(ask, library):
    payment = m.pay(ROBIN, "1", "CGF000002|BKr1|")
    assert [ask(payment)[:3], ask(payment)[:3]] == ["38Y", "38N"]
    assert (list(library.patrons[ROBIN].unpaid), library.payments["r1"].minor) == (["F000001"], 100)


def test_a_hold_is_placed_moved_and_cancelled(ask, library):
    assert ask(m.hold("+", SAM, c.WANTED.barcode)).one("BR") == "2"
    ask(m.hold("*", SAM, c.WANTED.barcode, "BSHILL|"))
    assert [hold.pickup for hold in library.patrons[SAM].holds] == ["HILL"]
    ask(m.hold("-", SAM, c.WANTED.barcode))
    assert library.patrons[SAM].holds == []
    services = [each.service for each in library.received()]
    assert services == ["RequestItem", "UpdateRequestItem", "CancelRequestItem"]


def test_amounts_have_the_currencys_own_decimals():
    with (
        DemoServer(DemoLibrary(currency="JPY"), transport="sip2") as server,
        m.Client(server) as client,
    ):
        client.ask(m.pay(ROBIN, "100", currency="JPY"))
        assert client.ask(m.patron(ROBIN)).one("BV") == "250"


@pytest.mark.parametrize("at", ["20260303    180000", "20260303   Z090000", "20260303   R040000"])
def test_a_blank_zone_is_the_librarys_own(library, at):
    system = System(timezone="Asia/Tokyo")
    with DemoServer(library, transport="sip2", system=system) as server, m.Client(server) as client:
        assert client.ask(m.check_in(LATE, at=at))[6:24] == "20260311    000000"
    assert library.returns[0].returned_at == LAST_WEEK_AT
