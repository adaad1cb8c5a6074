import re
from dataclasses import replace
from datetime import timedelta

import pytest
from lxml import etree

from kiosk.circulation.model.records import PatronId
from kiosk.circulation.ports.library import ItemId, When
from kiosk.config.profile import load_profile
from kiosk.ncip.writing.messages import Messages
from kiosk.ncip.writing.parts import Parties
from tests.support.ncip_client import CARD, CHICAGO, LIVE, LOAN, NOW, PIN

REPLAYED = replace(LOAN, when=When(NOW.astimezone(CHICAGO), mandated=True))


def writer(profile="ncip-2.02"):
    return Messages(load_profile(profile), Parties("HOME", "AWAY"))


def texts(message, path):
    steps = "/".join(f"{{*}}{step}" for step in path.split("/"))
    return [node.text for node in etree.fromstring(message.body).findall(f".//{steps}")]


def test_a_live_loan_carries_no_mandate_and_no_due_date():
    request = replace(LOAN, fallback_due=NOW)
    for message in (writer().check_out(request), writer().renew(request)):
        assert b"MandatedAction" not in message.body
        assert b"DesiredDateDue" not in message.body


def test_a_replayed_loan_gives_its_times_in_whole_utc_seconds():
    message = writer().check_out(replace(REPLAYED, due=NOW + timedelta(days=1)))
    assert texts(message, "MandatedAction/DateEventOccurred") == ["2026-03-04T05:06:07Z"]
    assert texts(message, "DesiredDateDue") == ["2026-03-05T05:06:07Z"]


def test_inn_reach_gets_a_mandate_always_and_a_due_date_in_every_renewal():
    write, request = writer("inn-reach"), replace(LOAN, fallback_due=NOW)
    for message in (
        write.check_out(request),
        write.renew(request),
        write.check_in(LOAN.item, LIVE),
    ):
        assert texts(message, "DateEventOccurred")
    assert texts(write.renew(request), "DesiredDateDue")
    assert not texts(write.check_out(request), "DesiredDateDue")


def test_aleph_is_asked_for_nothing_that_it_does_not_support():
    write = writer("aleph")
    assert b"MandatedAction" not in write.check_out(REPLAYED).body
    assert not re.search(b"Block Or Trap|Desired", write.look_up_user(LOAN.patron).body)
    assert b"CurrentBorrowerDesired" not in write.look_up_item(LOAN.item).body


@pytest.mark.parametrize(
    ("profile", "types"), [("koha", ["Barcode Id", "PIN"]), ("folio", ["barcode", "PIN"])]
)
def test_signing_in_sends_the_card_then_the_pin_and_no_user_id(profile, types):
    message = writer(profile).look_up_user_by_pin(CARD, PIN)
    assert texts(message, "AuthenticationInputData") == [CARD, PIN]
    assert texts(message, "AuthenticationInputType") == types
    assert b"UserIdentifierValue" not in message.body
    assert PIN not in repr(message)


def test_ids_carry_their_own_agency_or_else_the_one_that_is_asked():
    request = replace(LOAN, patron=PatronId(CARD), item=ItemId("3", "OWNER"))
    message = writer().check_out(request)
    places = ("FromAgencyId", "ToAgencyId", "UserId", "ItemId")
    assert [texts(message, f"{place}/AgencyId") for place in places] == [
        ["HOME"],
        ["AWAY"],
        ["AWAY"],
        ["OWNER"],
    ]


@pytest.mark.parametrize(
    ("profile", "root"),
    [
        ("ncip-2.02", rb'<NCIPMessage xmlns="[^"]+" xmlns:ncip="[^"]+" ncip:version=".*<Initiat'),
        ("koha", rb'<NCIPMessage xmlns="http://www.niso.org/2008/ncip" version="[^"]*v2'),
        ("alma", rb"<ncip:NCIPMessage .*v2_0/imp1/xsd/ncip_v2_0.xsd.*<ncip:InitiationHeader>"),
        ("voyager", rb'<!DOCTYPE NCIPMessage .*\n<NCIPMessage version=".*</NCIPMessage>\n\Z'),
    ],
)
def test_each_system_gets_its_own_dialect(profile, root):
    assert re.search(root, writer(profile).check_out(LOAN).body)


def test_a_character_that_xml_cannot_hold_does_not_turn_one_barcode_into_another():
    message = writer().check_in(ItemId("12\x003"), LIVE)
    assert texts(message, "ItemIdentifierValue") == ["12\ufffd3"]
