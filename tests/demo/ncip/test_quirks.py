from datetime import timedelta
from pathlib import Path

import pytest
from lxml import etree

from kiosk.demo.books import catalogue as c
from kiosk.demo.connection import RawRequest
from kiosk.demo.faults import FaultKind
from kiosk.demo.ncip.call import Call
from kiosk.demo.ncip.dialects import DIALECTS
from kiosk.demo.ncip.request import read_request
from kiosk.demo.presets import PRESETS, play
from kiosk.demo.server import DemoServer
from kiosk.demo.sip2.dialects import DIALECTS as SIP2_DIALECTS
from kiosk.demo.system import QUIRK_NAMES, System
from tests.support.demo_messages import Answer, Messages, connect, post, read_to_close

ROBIN, SAM, ALEX = c.REGULAR.card, c.NEWCOMER.card, c.BLOCKED.card
BOOK, LATE = c.PLAIN_ITEMS[0].barcode, c.OVERDUE.barcode
W = Messages(2)
WRONG_PIN = W.sign_in(SAM, "9876")
DUE = W.tag("DesiredDateDue", "2026-05-05T05:05:05Z")
READY_HOLD = "H000004"


def says(text):
    return lambda answer, library: text.encode() in answer.body


def lacks(text):
    return lambda answer, library: not answer.problem and text.encode() not in answer.body


def accepted(answer, library):
    return answer.problem is None


def refused(answer, library):
    return answer.problem is not None


def changed_nothing(answer, library):
    unchanged = (library.borrower(BOOK), library.borrower(LATE), library.balance(ROBIN))
    return answer.problem is None and unchanged == (None, ROBIN, 350)


# For each quirk, a request and what shows that the quirk was played.
SYMPTOMS = [
    ("already-checked-out", W.check_out(SAM, LATE), says("Item Already Checked Out")),
    ("bad-input-is-temporary", W.check_in("nothing"), says("Temporary Processing Failure")),
    ("barcode-type-only", W.sign_in(SAM, c.PIN), refused),
    ("barcode-type-only", W.sign_in(SAM, c.PIN, ("barcode", "PIN")), accepted),
    ("bare-500", b"<oops", lambda a, _: (a.status, a.tree.tag) == (500, "Problem")),
    ("barred-status", W.lookup_user(ALEX), says(">Barred<")),
    ("blocked-and-expired", W.lookup_user(c.EXPIRED.card), says(">expired<")),
    ("borrower-revealed", W.check_out(SAM, LATE), says(ROBIN)),
    ("cancel-any-hold", W.cancel_hold(SAM, READY_HOLD), lambda _, b: READY_HOLD not in b.holds),
    ("cancel-needs-item", W.cancel_hold(ROBIN, READY_HOLD), refused),
    ("card-as-user-id", W.lookup_item(LATE), says(ROBIN)),
    (
        "check-in-on-refusal",
        W.check_out(SAM, LATE),
        lambda a, b: a.problem and not b.borrower(LATE),
    ),
    ("compact-offsets", W.check_out(SAM, BOOK), says("2026-03-31T10:00:00.000-0500")),
    (
        "deleting-check-in",
        W.check_in(LATE),
        lambda _, b: LATE not in b.items and b.balance(ROBIN) == 350,
    ),
    ("due-date-ignored", W.check_out(SAM, BOOK, DUE), lacks("05:05:05")),
    ("empty-problem-type", WRONG_PIN, lambda a, _: a.problem == "" and b"Sam Sample" in a.body),
    ("empty-response", W.check_in(LATE), changed_nothing),
    ("empty-user-id", W.lookup_user(SAM), lambda a, _: a.one("UserIdentifierValue") == ""),
    ("hollow-check-in", W.check_in(LATE), changed_nothing),
    ("hollow-payment", W.pay(ROBIN, 100), changed_nothing),
    ("inputs-by-position", W.sign_in(SAM, c.PIN, ("PIN", "Barcode Id")), accepted),
    ("internal-user-id", W.check_out("P0002", BOOK), refused),
    ("it-works", W.message("AcceptItem"), lambda a, _: (a.status, a.body) == (200, b"It works!")),
    ("item-under-user-fields", W.lookup_item(BOOK), says("<UserOptionalFields><Bibliographic")),
    ("local-dates", W.check_out(SAM, BOOK), says(">2026-03-31T10:00:00<")),
    ("lower-camel-date-due", W.check_out(SAM, BOOK), says("<dateDue>")),
    ("mandate-required", W.check_in(LATE), refused),
    ("negative-debt", W.lookup_user(ROBIN), says(">-350<")),
    ("no-account-lists", W.lookup_user(ROBIN), lacks("LoanedItem")),
    ("no-blocks", W.lookup_user(ALEX), lacks("BlockOrTrap")),
    ("no-current-borrower", W.lookup_item(LATE), lacks("CurrentBorrower")),
    ("no-pin-input", W.sign_in(SAM, c.PIN), refused),
    ("no-routing", W.check_in(c.WANTED.barcode), lacks("Routing")),
    ("odd-block-names", W.lookup_user(ALEX), says("Block Checkout")),
    ("own-user-agency", W.check_out(SAM, BOOK), refused),
    ("own-user-agency", W.check_out(W.id("User", SAM, "USR50"), BOOK), accepted),
    ("paged-lists", W.lookup_user(c.BOOKWORM.card), lambda a, _: len(a.all("LoanedItem")) == 10),
    ("password-ignored", W.sign_in(SAM, "9876", ("Barcode Id", "Password")), accepted),
    (
        "payment-adds-charge",
        W.pay(ROBIN, 100),
        lambda a, b: not a.problem and b.balance(ROBIN) == 850,
    ),
    (
        "pickup-ignored",
        W.place_hold(SAM, BOOK, W.place("Hill")),
        lambda _, b: b.items[BOOK].holds[0].pickup == "MAIN",
    ),
    ("pin-echoed", WRONG_PIN, says("9876")),
    ("pin-never-checked", WRONG_PIN, accepted),
    ("pin-required", W.lookup_user(SAM), refused),
    ("pin-skipped", W.sign_in(SAM, "0"), accepted),
    ("pin-skipped", W.sign_in(SAM, "9876", ("Barcode Id", "Pin")), accepted),
    ("plain-attributes", W.lookup_user(SAM).replace(b" n:", b" "), accepted),
    ("problems-under-4xx", WRONG_PIN, lambda a, _: a.problem and a.status == 400),
    ("pseudo-patron", W.check_out("nobody", BOOK), lambda _, b: b.borrower(BOOK) == "MAIN"),
    ("record-id-required", W.place_hold(SAM, BOOK), refused),
    ("repeated-check-in-succeeds", W.check_in(BOOK), accepted),
    ("right-pin-fails", W.sign_in(SAM, c.PIN), refused),
    ("root-problems", WRONG_PIN, lambda a, _: a.tree[0].tag.endswith("}Problem")),
    ("run-together-problems", W.check_out(ALEX, BOOK), says("UserBlocked")),
    ("scheme-hides-value", W.lookup_user(SAM), lacks("Sam Sample")),
    ("second-endpoint", W.lookup_user(SAM), refused),
    ("shipping-check-out", W.check_out(SAM, BOOK), changed_nothing),
    ("status-privilege", W.lookup_user(ALEX), says(">BLOCKED<")),
    (
        "unchecked-xml",
        W.lookup_user(W.id("User", SAM) + W.inputs(("Barcode Id", SAM), ("PIN", c.PIN))),
        accepted,
    ),
    ("unescaped-titles", W.lookup_item(c.MARKUP_TITLE.barcode), says("<b>Bold</b> & Other")),
    ("unprefixed-root", W.lookup_user(SAM).replace(b"NCIPMessage", b"n:NCIPMessage"), refused),
    ("user-id-and-password", W.sign_in(SAM, c.PIN), refused),
    ("user-id-only-if-asked", W.lookup_user(SAM), lacks("UserId")),
    ("zoneless-dates", W.check_out(SAM, BOOK), says(">2026-03-31T15:00:00<")),
]


@pytest.mark.parametrize("played", [True, False], ids=["played", "honest"])
@pytest.mark.parametrize(("quirk", "body", "shows"), SYMPTOMS, ids=[each[0] for each in SYMPTOMS])
def test_a_quirk_shows_only_when_it_is_played(server, quirk, body, shows, played):
    assert READY_HOLD in server.library.holds
    server.system = System(quirk) if played else System()
    assert bool(shows(post(server, body), server.library)) == played


def test_an_ignored_mandate_does_not_back_date(server, library, now):
    server.system = System("mandate-ignored")
    post(server, W.check_in(LATE, now - timedelta(days=9)))
    assert library.returns[0].returned_at == now


def test_only_a_refusal_of_the_item_pauses_and_checks_in(library, now):
    system = System("refusal-pause", "check-in-on-refusal")

    def refusal_for(card):
        body = W.check_out(card, LATE)
        reply = system.answer(
            Call(library, read_request(body, now, system.strictness)), RawRequest(body)
        )
        return reply.pause_seconds, library.borrower(LATE)

    assert [refusal_for(ALEX), refusal_for(SAM)] == [(0, ROBIN), (4, None)]


def test_pages_on_the_second_endpoint_cover_every_loan(server):
    server.system = System("second-endpoint", "paged-lists")
    barcodes, start = [], "1"
    while start:
        control = W.tag("ElementType", "Loaned Item") + W.tag("StartElement", start)
        body = W.lookup_user(
            c.BOOKWORM.card, W.tag("Ext", W.tag("ResponseElementControl", control))
        )
        answer = post(server, body, path="/ncip/circ-patron")
        barcodes += answer.all("ItemIdentifierValue")
        start = answer.one("NextElement")
    assert barcodes == list(server.library.patrons[c.BOOKWORM.card].loans)


def test_loose_http_has_a_broken_head_and_ends_by_closing(server):
    server.system, body = System("loose-http"), W.lookup_user(SAM)
    with connect(server) as connection:
        connection.sendall(
            b"POST /ncip HTTP/1.1\r\nContent-Length: %d\r\n\r\n%b" % (len(body), body)
        )
        head, xml = read_to_close(connection).split(b"<?xml")
    assert b"\n\n" not in head.replace(b"\r", b"")
    assert Answer(b"<?xml" + xml).one("UserIdentifierValue") == "P0002"


def test_a_line_reader_answers_only_after_a_newline():
    with DemoServer(transport="tcp", system=System("needs-newline")) as server:
        with connect(server) as connection:
            connection.sendall(W.lookup_user(SAM))
            connection.shutdown(1)
            assert read_to_close(connection) == b""
        assert post(server, W.lookup_user(SAM)).problem is None


@pytest.mark.parametrize("name", [name for name in PRESETS if not PRESETS[name].dialect])
def test_every_preset_answers_every_request_in_its_own_versions(server, write, now, name):
    server.system = system = play(name)
    system.quirks -= {"loose-http", "refusal-pause", "it-works", "bare-500"}
    system.access.application_profile = None
    lent = post(server, write.check_out(SAM, BOOK, at=now))
    assert bool(lent.one("DateDue")) == (write.version in system.versions)
    for _, body, _ in SYMPTOMS:
        if c.MARKUP_TITLE.barcode.encode() not in body:
            assert etree.QName(post(server, body).tree).localname == "NCIPMessage"


def test_a_system_offers_only_its_own_services_and_versions(server):
    server.system = play("koha")
    assert post(server, Messages(1).renew(ROBIN, LATE)).tree.text.strip() == "It works!"
    assert post(server, W.renew(ROBIN, LATE)).problem is None
    server.system = play("polaris", missing=["RenewItem"])
    assert post(server, Messages(1).renew(ROBIN, LATE)).problem == "Unsupported Service"
    lookup = f"<LookupVersion>{Messages(1).route()}</LookupVersion>"
    answer = post(server, f'<NCIPVersionMessage version="1">{lookup}</NCIPVersionMessage>'.encode())
    assert ["v1_0" in version for version in answer.all("VersionSupported")] == [True]


def test_the_manual_names_every_fault_quirk_and_system():
    manual = (Path(__file__).parents[3] / "docs/demo-library.md").read_text(encoding="utf-8")
    settings = [n for each in (*DIALECTS.values(), *SIP2_DIALECTS.values()) for n in each.settings]
    assert [
        n for n in (*FaultKind, *QUIRK_NAMES, *PRESETS, *settings) if f"`{n}`" not in manual
    ] == []
