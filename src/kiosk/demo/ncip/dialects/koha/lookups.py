"""Koha's LookupUser and LookupItem."""

import re
from xml.etree.ElementTree import Element

from kiosk.demo.books.policies.koha import Block
from kiosk.demo.books.records import Item, Patron
from kiosk.demo.ncip.call import Call, mail_address
from kiosk.demo.ncip.dialects.dialect import record_id, structured_name
from kiosk.demo.ncip.dialects.koha.common import crash, error, named_item, response, rules
from kiosk.demo.ncip.responder import Reply
from kiosk.demo.ncip.writing import leaf, node

_STATUSES = {Block.RESTRICTED: "Restricted", Block.FINES: "Barred"}


def lookup_user(call: Call) -> Element:
    patron, fields = _signed_in(call), node("UserOptionalFields")
    blocks = rules(call).blocks(patron)
    status = next((_STATUSES[block] for block in blocks if block in _STATUSES), "Ok")
    for kind in call.request.texts("UserElementType"):
        fields.extend(_user_element(call, patron, kind, status))
        # The template repeats this for every element that was asked for.
        if status != "Ok":
            fields.append(call.block("Block Check Out"))
    key = leaf("UserIdentifierValue", patron.id[1:].lstrip("0"))
    if call.request.version == 2:
        fields.append(node("UserId", leaf("UserIdentifierType", "Primary Key"), key))
    return response(call, node("UserId", leaf("UserIdentifierValue", patron.card)), fields)


def lookup_item(call: Call) -> Element | Reply:
    item, asked = named_item(call), call.request.texts("ItemElementType")
    if "lookup-item-crashes" in call.settings:
        return crash()
    status = leaf("CirculationStatus", f"{_status(call, item)} ")
    fields = node(
        "UserOptionalFields",
        _description(item) if "Bibliographic Description" in asked else None,
        status if "Circulation Status" in asked else None,
        leaf("HoldQueueLength", len(item.holds)) if "Hold Queue Length" in asked else None,
    )
    return response(call, node("ItemId", leaf("ItemIdentifierValue", item.barcode)), fields)


def _signed_in(call: Call) -> Patron:
    """A wrong PIN is echoed, and neither counts towards Koha's lock-out nor meets it."""
    inputs = dict(call.request.inputs)
    card = call.request.user or inputs.get("Barcode Id", "")
    patron, pin = rules(call).patron(card), inputs.get("PIN", inputs.get("Password"))
    if pin is not None and (patron is None or pin != patron.pin):
        detail = "Barcode Id or Password are invalid"
        raise error(call, "User Authentication Failed", detail, "Password", pin)
    if patron is None:
        # The spelling is the server's.
        raise error(call, "Unkown User", "User is not known", "UserId", card)
    return patron


def _user_element(call: Call, patron: Patron, kind: str, status: str) -> list[Element]:
    if kind == "Name Information":
        return [structured_name(patron)]
    if kind == "User Address Information":
        street = node("StructuredAddress", leaf("Line1", ""))
        postal = node("PhysicalAddress", street, leaf("PhysicalAddressType", "Postal Address"))
        home = node("UserAddressInformation", leaf("UserAddressRoleType", "Home"), postal)
        return [home, mail_address("Home", patron.email)] if patron.email else [home]
    if kind != "User Privilege":
        return []
    # Koha lends throughout the last day, yet gives that day's start.
    expiry = leaf("ValidToDate", f"{rules(call).day(patron.expires)}T00:00:00")
    return [
        _privilege("LIBRARY", call.library.agency),
        _privilege("PROFILE", "PT"),
        _privilege("STATUS", status, expiry),
    ]


def _privilege(kind: str, status: str, expiry: Element | None = None) -> Element:
    state = node("UserPrivilegeStatus", leaf("UserPrivilegeStatusType", status))
    return node("UserPrivilege", leaf("AgencyUserPrivilegeType", kind), expiry, state)


def _status(call: Call, item: Item) -> str:
    if item.barcode in call.library.loans:
        return "On Loan"
    if item.lost:
        return "Lost"
    if item.in_transit:
        return "In Transit Between Library Locations"
    return "Missing" if item.damaged else "Checked In"


def _description(item: Item) -> Element:
    isbn = (
        leaf("BibliographicItemIdentifier", ""),
        leaf("BibliographicItemIdentifierCode", "ISBN"),
    )
    # The server tidies its XML with the title unescaped, and so indents what looks like a tag.
    title = re.sub("^|(?=<[^/])", "\n  ", item.title) if "<" in item.title else item.title
    return node(
        "BibliographicDescription",
        leaf("Author", item.author),
        node("BibliographicItemId", isbn),
        record_id("", "LCCN"),
        [
            leaf(name, "")
            for name in ("Edition", "PlaceOfPublication", "PublicationDate", "Publisher")
        ],
        leaf("Title", title),
        leaf("BibliographicLevel", "Monograph "),
        leaf("Language", "eng"),
        leaf("MediumType", "Book "),
    )
