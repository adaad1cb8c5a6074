import copy

import pytest
from lxml import etree

from kiosk.demo.books import catalogue as c
from kiosk.demo.ncip.request import Strictness, read_request
from tests.support.demo_messages import Messages, post

SAM, BOOK = c.NEWCOMER.card, c.PLAIN_ITEMS[0].barcode
SYNTAX_ERROR = "Invalid Message Syntax Error"


def every_service(write, now):
    due = write.tag("DesiredDateDue", now.isoformat())
    fee = write.money("AcknowledgedFeeAmount", 1)
    return [
        write.sign_in(SAM, c.PIN),
        write.lookup_item(BOOK),
        write.lookup_agency(),
        write.check_out(SAM, BOOK, fee, due, at=now),
        write.undo(SAM, BOOK),
        write.check_in(BOOK, now),
        write.renew(SAM, BOOK, due, fee, at=now),
        write.pay(SAM, 5, at=now),
        write.place_hold(SAM, BOOK, write.place("Here")),
        write.change_hold("H1", "There"),
        write.cancel_hold(SAM, "H1"),
        write.shipped(BOOK, now),
    ]


def swap_with_next(element):
    if (following := element.getnext()) is not None:
        element.addprevious(following)


MUTATIONS = [
    lambda element: element.getparent().remove(element),
    lambda element: element.addnext(copy.deepcopy(element)),
    lambda element: element.set("Scheme", "unqualified"),
    lambda element: setattr(element, "text", "words"),
    lambda element: setattr(element, "tag", "{urn:other}" + etree.QName(element).localname),
    lambda element: etree.SubElement(element, element.tag),
    swap_with_next,
]


def test_every_small_mistake_is_judged_as_nisos_schema_judges_it(write, now, niso_schemas):
    verdicts = set()
    for body in every_service(write, now):
        for index in range(1, len(list(etree.fromstring(body).iter()))):
            for mutate in MUTATIONS:
                root = etree.fromstring(body)
                mutate(list(root.iter())[index])
                mutant = etree.tostring(root)
                accepted = read_request(mutant, now, Strictness.STANDARD).flaw is None
                assert accepted == niso_schemas[write.version].validate(root), mutant
                verdicts.add(accepted)
    assert verdicts == {True, False}


@pytest.mark.parametrize(
    ("old", "new", "problem"),
    [
        (b"n:version=", b"version=", SYNTAX_ERROR),
        (b' n:version="v2_02"', b"", SYNTAX_ERROR),
        (b"2026-03-10T", b"2026-02-30T", "Invalid Date"),
        (b"2026-03-10T", b"2026-03-10 ", "Invalid Date"),
        (b">5<", b">0.05<", "Invalid Amount"),
        (b"CreateUserFiscalTransaction", b"AcceptItem", "Unsupported Service"),
        (b"</NCIPMessage>", b"", SYNTAX_ERROR),
    ],
)
def test_a_flawed_request_gets_the_standards_problem(server, now, niso_schemas, old, new, problem):
    answer = post(server, Messages(2).pay(c.REGULAR.card, 5, at=now).replace(old, new))
    niso_schemas[2].assertValid(answer.tree)
    assert answer.problem == problem
    assert server.library.payments == {}


def test_a_flawed_version_1_request_is_answered_in_version_1(server, niso_schemas):
    answer = post(server, Messages(1).message("CheckInItem"))
    niso_schemas[1].assertValid(answer.tree)
    assert answer.one("MessagingErrorType") == SYNTAX_ERROR


def test_entities_are_never_resolved(server, tmp_path):
    (secret := tmp_path / "barcode.txt").write_text(BOOK)
    lookup = Messages(1).lookup_item("&code;")
    for doctype in (
        f'[<!ENTITY code SYSTEM "{secret.as_uri()}">]',
        f'[<!ENTITY code "{BOOK}">]',
        f'SYSTEM "{secret.as_uri()}"',
    ):
        answer = post(server, f"<!DOCTYPE NCIPMessage {doctype}>".encode() + lookup)
        assert answer.one("ProblemDetail") == "Entities are not accepted"


def test_deep_nesting_does_no_harm(server):
    nest = "<a>" * 30_000 + "</a>" * 30_000
    answer = post(server, Messages(2).lookup_user(SAM, f"<Ext>{nest}</Ext>"))
    assert answer.one("UserIdentifierValue") == "P0002"
