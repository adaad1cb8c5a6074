"""Holds `koha-sip2` to what Koha 23.05 answered, and to what its database then showed."""

import pytest

from kiosk.demo.access import Access
from kiosk.demo.presets import play
from kiosk.demo.server import DemoServer
from tests.demo.recordings.books import SLACK, koha_books, minor
from tests.demo.recordings.sip2_replay import assert_same, good_login, recorded, replay
from tests.demo.sip2_client import LOGIN, Client

RECORDED = recorded("koha")
# Nothing is left out: a request that is empty stands for silence, and has a test of its own.
REPLAYED = [each for each in RECORDED if each.request]
SILENCES = [each for each in RECORDED if not each.request]
ACCOUNTS = {
    "sipplain": "no-encoding",
    "sipstrict": "allow-empty-passwords ascii-encoding checked-in-ok cr-terminator"
    " disallow-overpayment format-due-date",
}


def first_books():
    books = koha_books()
    for each in reversed(RECORDED):
        if each.answered("AE"):
            books.patron(each.answered("AA"), name=each.answered("AE"), email=each.answered("BE"))
        if each.answered("AJ"):
            books.item(each.item, title=each.answered("AJ").replace("&#124;", "|"))
    books.patron("2012", name=named("renew-other-patron").answered("AF").split(" to ")[1])
    books.patron(
        "2003", blocked=True, note=named("patron-restricted").answered("AF").split("-- ")[1]
    )
    books.patron("2004", expires=books.local("2026-01-01"))
    books.patron("2007", card_lost=True)
    books.patron("2008", address_unknown=True)
    books.patron("2013", username="u2013")
    books.patron("2014", expires=books.local("2026-12-21"))
    for card, name in (("2005", "list-fees"), ("2011", "list-two-fees")):
        for field in named(name).reply.split("|"):
            if field.startswith("AV"):
                books.bill(card, *reversed(field[2:].rsplit(" ", 1)))
    books.renumber_bills("2011", 17, 18)
    books.bill("2006", "2.50")
    for barcode, state in {
        "3005": {"reference_only": True},
        "3007": {"withdrawn": True},
        "3113": {"in_transit": True},
        "3156": {"damaged": True},
        "3209": {"rental_minor": 500, "loan_days": 3},
        "3224": {"home_branch": "MPL"},
        "3225": {"withdrawn": True},
        "3259": {"lost": True},
    }.items():
        books.item(barcode, **state)
    first_loans_and_holds(books)
    return books


def first_loans_and_holds(books):
    for barcode in ("3175", "3170", "3160", "3009", "3008"):
        books.loan("2001", barcode)
    for barcode in ("3001", "3006"):
        books.loan("2001", barcode, renewals=2)
    for barcode in ("3004", "3002", "3110", "3116"):
        lend_as_recorded(books, next(each for each in RECORDED if each.item == barcode))
    for barcode in ("3140", "3146", "3145"):
        books.loan("2002", barcode, due="2027-01-18 23:59")
    books.loan("2002", "3003", "2026-12-21 09:55:09")
    books.loan("2007", "one")
    books.loan("2014", "another")
    books.hold("2009", "3112", ready_at=books.now)
    books.hold("2009", "3113", "MPL")
    for barcode in ("3164", "3174", "3179"):
        books.hold("2009", barcode)


def named(name):
    return next(each for each in RECORDED if each.name == name)


def lend_as_recorded(books, exchange):
    """Makes the loan that the item must have been on when it was first asked about."""
    database = exchange.database
    changed = exchange.reply.startswith(("101", "301"))
    rows = database["loan"] or (database.get("ended", []) if changed else [])
    for row in rows:
        state = {} if changed else {"due": row["date_due"], "renewals": int(row["renewals"])}
        books.loan(row["card"], exchange.item, row["issuedate"], **state)


def settle(books, card):
    books.take_payment(card, books.balance(card))


# What was done to the real library between two recorded requests.
BEFORE = {
    "lock-out-wrong-3": lambda b: b.patron("2010", failed_pins=2),
    "right-pin-after-three-empty-pins": lambda b: b.patron("2009", failed_pins=3),
    "list-holds-ready": lambda b: b.patron("2009", failed_pins=0),
    "list-loans": lambda b: setattr(b.loans["3003"], "due", b.local("2026-12-18 23:59")),
    "checkin-past-return-date-fine-already-accrued": lambda b: b.accrue_fine("3216", 100),
    "hold-place": lambda b: settle(b, "2013"),
    "checkout-identical-bytes-same-sequence": lambda b: b.loan("2012", "3242"),
    "patron-with-no-password-empty-pin": lambda b: b.patron("2008", pin=""),
}


def check(books, exchange):
    database = exchange.database
    if "login_attempts" in database:
        assert books.patrons[exchange.card].failed_pins == int(database["login_attempts"])
    if database.get("balance", "NULL") != "NULL":
        # A request to resend names nobody.
        card = exchange.card or RECORDED[exchange.line - 2].card
        assert books.balance(card) == minor(database["balance"])
    if "loan" in database and exchange.item in books.items:
        check_item(books, database, books.items[exchange.item], exchange.request[:2])


def check_item(books, database, item, code):
    loan = books.loans.get(item.barcode)
    assert bool(loan) == bool(database["loan"])
    for row in database["loan"]:
        expected = (row["card"], books.local(row["date_due"]), int(row["renewals"]))
        assert (loan.card, loan.due, loan.renewals) == expected
        assert abs(loan.lent_at - books.local(row["issuedate"])) < SLACK
    for row in database.get("ended", ()) if code == "09" else ():
        returned_at = books.last_return(item.barcode).returned_at
        assert abs(returned_at - books.local(row["returndate"])) < SLACK
    charges = [each for patron in books.patrons.values() for each in patron.unpaid.values()]
    owed = [each.unpaid_minor for each in charges if each.item == item.barcode]
    assert owed == [minor(row["owed"]) for row in database.get("charges", ())]
    holds = [(hold.card, hold.pickup, bool(hold.ready_at)) for hold in item.holds]
    assert holds == [(r["card"], r["pickup"], r["found"] == "W") for r in database.get("holds", ())]
    assert item.in_transit == ("transfers" in database)


@pytest.fixture(scope="module")
def results():
    system = play("koha-sip2", access=Access(basic=good_login(RECORDED)))
    seen = set()

    def prepare(books, exchange):
        system.quirks = set(ACCOUNTS.get(exchange.notes["login"], "").split())
        first_sight = exchange.item in books.items.keys() - seen - books.loans.keys()
        if first_sight and not exchange.request.startswith("11"):
            lend_as_recorded(books, exchange)
        seen.add(exchange.item)
        BEFORE.get(exchange.name, lambda _: None)(books)

    books = first_books()
    for barcode in ("3240", "3227", "3228"):
        books.item(barcode)
    with DemoServer(books, system=system) as server:
        return replay(server, REPLAYED, prepare, check)


@pytest.mark.parametrize("exchange", REPLAYED, ids=str)
def test_the_reply_and_the_books_are_as_recorded(results, exchange):
    assert_same(results, exchange)


@pytest.mark.parametrize("exchange", SILENCES, ids=str)
def test_an_idle_connection_is_closed_with_no_reply(exchange):
    with DemoServer(koha_books(), system=play("koha-sip2", idle_seconds=0.2)) as server:
        client = Client(server)
        with client:
            if "after-login" in exchange.name:
                client.ask(LOGIN)
            assert client.read_bytes() == exchange.reply_bytes
