import copy
import random
from functools import cache

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from lxml import etree

from kiosk.circulation.model.answers import Restriction, Terms
from kiosk.circulation.model.money import Money
from kiosk.circulation.model.records import Hold, PatronId
from kiosk.circulation.ports.library import ItemId, LoanRequest, PaymentRequest, When
from kiosk.config.profile import load_profile
from kiosk.config.profile_keys import Profile
from kiosk.ncip.writing.messages import Messages
from kiosk.ncip.writing.parts import Parties
from kiosk.resources import SCHEMAS_DIR
from tests.support.ncip_client import CHICAGO, LOAN
from tests.support.shared import shared_path

NISO_FILES = {"1.0": "ncip_v1_0.xsd", "2.02": "ncip_v2_02.xsd", "version": "ncip_version.xsd"}
XS = "{http://www.w3.org/2001/XMLSchema}"
SAMPLES = {"xs:string": "a", "xs:integer": "-5", "xs:dateTime": "2026-01-02T03:04:05Z"}

text = st.text(st.one_of(st.characters(), st.sampled_from("<&>]\"'\0\r\ud800\uffff")), max_size=12)
maybe_text = st.none() | text
times = st.datetimes(timezones=st.just(CHICAGO)).filter(lambda moment: 1 < moment.year < 9999)
moneys = st.builds(Money, st.integers(-(10**12), 10**12), text)
restrictions = st.lists(st.builds(Restriction, text, maybe_text), max_size=2).map(tuple)
loans = st.builds(
    LoanRequest,
    st.builds(PatronId, text, maybe_text),
    st.builds(ItemId, text, maybe_text),
    st.builds(When, times, st.booleans()),
    st.none() | times,
    st.none() | times,
    st.none() | st.builds(Terms, st.none() | moneys, restrictions),
)
holds = st.builds(Hold, request_id=maybe_text, item=maybe_text, pickup_location=maybe_text)
parties = st.builds(Parties, text, text, maybe_text, maybe_text, maybe_text)


@cache
def nisos(version):
    return etree.XMLSchema(file=str(shared_path(f"ncip-schemas/{NISO_FILES[version]}")))


@cache
def ours(version):
    return etree.XMLSchema(file=str(SCHEMAS_DIR / f"sent-ncip-{version}.xsd"))


@cache
def nisos_dtd():
    return etree.DTD(str(shared_path("ncip-schemas/ncip_v1_0.dtd")))


def every_message(version, parties, loan, hold, money, word):
    profile = load_profile(f"ncip-{version}")
    write, patron, item = Messages(profile, parties), loan.patron, loan.item
    yield write.look_up_agency()
    yield write.look_up_user(patron)
    yield write.look_up_user_by_pin(patron.value, word)
    yield write.look_up_item(item)
    yield write.check_out(loan)
    yield write.renew(loan)
    yield write.check_in(item, loan.when)
    yield write.undo_check_out(patron, item)
    yield write.pay(PaymentRequest(patron, money, word, word, loan.when))
    yield write.place_hold(patron, item, loan.agreed)
    yield write.change_hold(patron, hold, word)
    yield write.cancel_hold(patron, hold)
    yield write.report_shipped(item, loan.when.at, "ref")
    if version == "1.0":
        yield write.authenticate_user(patron.value, word)
        yield write.look_up_user_by_visible_id(word)
        visible = profile.overridden_by({"item_lookup": "visible", "application_profile": word})
        yield Messages(visible, parties).look_up_item(item)
    particular = profile.overridden_by({"ask_for_inputs": True, "shipped_request_id": True})
    yield Messages(particular, parties).look_up_user_by_pin(patron.value, word)
    yield Messages(particular, parties).report_shipped(item, loan.when.at, word)


@pytest.mark.parametrize("version", ["1.0", "2.02"])
@given(parties, loans, holds, moneys, text)
def test_every_message_is_valid_for_any_text(version, parties, loan, hold, money, word):
    for message in every_message(version, parties, loan, hold, money, word):
        document = etree.fromstring(message.body)
        nisos(version).assertValid(document)
        ours(version).assertValid(document)
        if version == "1.0":
            nisos_dtd().assertValid(document)


@given(parties)
def test_lookup_version_is_valid_for_any_text(parties):
    document = etree.fromstring(Messages(Profile(), parties).look_up_version().body)
    nisos("version").assertValid(document)
    ours("version").assertValid(document)


@settings(max_examples=300)
@given(
    st.lists(st.sampled_from(["http:", "//", "h", "80", *":/?#%@[] é.-"]), max_size=8).map("".join)
)
@example("http://10.0.0.1:6601/x?target=a&scheme=b")
def test_a_restriction_is_valid_whatever_scheme_the_server_gave_it(scheme):
    terms = Terms(restrictions=(Restriction("In Library Use Only", scheme),))
    message = Messages(Profile(), Parties("A", "B")).place_hold(LOAN.patron, LOAN.item, terms)
    nisos("2.02").assertValid(etree.fromstring(message.body))


def test_inn_reach_gets_what_its_profile_requires():
    write = Messages(load_profile("inn-reach"), Parties("A", "B"))
    sign_in = etree.fromstring(write.look_up_user_by_pin("1", "2").body)
    shipped = etree.fromstring(write.report_shipped(LOAN.item, LOAN.when.at, "k1").body)
    assert "Authentication Input" in sign_in.xpath("//UserElementType/Value/text()")
    assert shipped.findtext(".//UniqueRequestId/RequestIdentifierValue") == "k1"
    assert b"Authentication Input" not in write.look_up_user_by_visible_id("1").body


def invent(schema, chance):
    """A random document that follows one of our schemas."""
    namespace = schema.get("targetNamespace")
    qualifier = f"{{{namespace}}}" if namespace else ""
    types = {node.get("name"): node for node in schema.findall(f"{XS}complexType")}

    def fill(parent, rule):
        least = int(rule.get("minOccurs", 1))
        for _ in range(chance.randint(least, 3 if rule.get("maxOccurs") else 1)):
            kind, inner = rule.tag.removeprefix(XS), list(rule)
            node = parent
            if kind == "element":
                node = etree.SubElement(parent, qualifier + rule.get("name"))
                node.text = SAMPLES.get(rule.get("type"))
                inner = [types[rule.get("type")]] if rule.get("type") in types else inner
            elif kind == "attribute" and (rule.get("use") or chance.random() < 0.5):
                parent.set(qualifier + rule.get("name"), "a")
            for part in [chance.choice(inner)] if kind == "choice" else inner:
                fill(node, part)

    holder = etree.Element("holder")
    fill(holder, schema.find(f"{XS}element"))
    return holder[0]


def damage(document, chance):
    node, other = (chance.choice(list(document.iterdescendants())) for _ in range(2))
    match chance.randrange(4):
        case 0:
            node.getparent().remove(node)
        case 1:
            node.addnext(copy.deepcopy(chance.choice([node, other])))
        case 2:
            node.getparent().insert(0, node)
        case 3:
            node.text = chance.choice(["", "x", "1.5", "2026-01-02"])


@pytest.mark.parametrize("version", NISO_FILES)
def test_our_schemas_accept_nothing_that_nisos_reject(version):
    schema, chance = (
        etree.parse(SCHEMAS_DIR / f"sent-ncip-{version}.xsd").getroot(),
        random.Random(1),
    )
    verdicts = set()
    for _ in range(1500):
        document = invent(schema, chance)
        ours(version).assertValid(document)
        nisos(version).assertValid(document)
        damage(document, chance)
        verdicts.add((ours(version).validate(document), nisos(version).validate(document)))
    assert (True, False) not in verdicts
    assert {(True, True), (False, False)} <= verdicts
