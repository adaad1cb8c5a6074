"""One request being served: finds who and what it names, and describes them in reply elements."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import UTC, datetime, tzinfo
from xml.etree.ElementTree import Element

from kiosk.demo.books.library import DemoLibrary
from kiosk.demo.books.records import Charge, Item, Loan, Patron
from kiosk.demo.ncip.refusal import Refusal
from kiosk.demo.ncip.request import Request
from kiosk.demo.ncip.writing import Part, leaf, node, problem

_BLOCKS = ("Block Check Out", "Block Renewal", "Block Hold")


@dataclass(frozen=True, slots=True)
class Call:
    library: DemoLibrary
    request: Request
    # Those of the system being played.
    zone: tzinfo = UTC
    settings: Collection[str] = ()

    def patron(self) -> Patron:
        request = self.request
        if not request.has("AuthenticationInput"):
            patron = self.library.find_patron(request.user or "")
            agency = request.text("UserId/AgencyId") or self.library.agency
            if patron is None or agency != self.library.agency:
                raise Refusal("Unknown User", "UserIdentifierValue")
            return patron
        inputs = dict(request.inputs)
        patron = self.library.find_patron(inputs.get("Barcode Id") or inputs.get("User Id", ""))
        if patron is None:
            raise Refusal("Unknown User", "AuthenticationInputData")
        if inputs.get("PIN", inputs.get("Password")) != patron.pin:
            raise Refusal("User Authentication Failed", "AuthenticationInputData")
        return patron

    def item(self) -> Item:
        """Each item is its own bibliographic record, under the same number."""
        request = self.request
        hold = self.library.holds.get(request.text("RequestId/RequestIdentifierValue") or "")
        record = request.text(".//BibliographicRecordIdentifier")
        item = self.library.items.get(request.barcode or record or (hold.item if hold else ""))
        if item is None:
            raise Refusal("Unknown Item", "ItemIdentifierValue")
        return item

    def check_standing(self, patron: Patron, ineligible: str) -> None:
        if patron.barred:
            raise Refusal("User Blocked", "UserId")
        if patron.expires < self.request.now:
            raise Refusal(ineligible, "UserId", "The card has expired")

    def response(self, *parts: Part) -> Element:
        sender = leaf("AgencyId", self.request.from_agency or self.library.agency)
        route = (node("FromAgencyId", self.agency()), node("ToAgencyId", sender))
        if self.request.service == "LookupVersion":
            return node("LookupVersionResponse", route, *parts)
        return node(f"{self.request.service}Response", node("ResponseHeader", route), *parts)

    def refused(self, refusal: Refusal) -> Element:
        element = problem(refusal, self.request.service)
        # Neither has a response that could hold a problem.
        if self.request.service in ("", "LookupVersion"):
            return element
        return self.response(element, refusal.terms)

    def agency(self) -> Element:
        return leaf("AgencyId", self.library.agency)

    def user_id(self, value: str) -> Element:
        return node("UserId", self.agency(), leaf("UserIdentifierValue", value))

    def user_id_as_sent(self, patron: Patron) -> Element:
        return self.user_id(self.request.user or patron.id)

    def item_id(self, barcode: str) -> Element:
        agency = leaf("AgencyId", self.request.text("ItemId/AgencyId") or self.library.agency)
        return node("ItemId", agency, leaf("ItemIdentifierValue", barcode))

    def request_id(self, hold_id: str) -> Element:
        return node("RequestId", self.agency(), leaf("RequestIdentifierValue", hold_id))

    def money(self, name: str, minor: int) -> Element:
        return node(name, leaf("CurrencyCode", self.library.currency), leaf("MonetaryValue", minor))

    def reference(self, value: str) -> Element:
        identifier = leaf("FiscalTransactionIdentifierValue", value)
        return node("FiscalTransactionReferenceId", self.agency(), identifier)

    def transaction(
        self, action: str, reference: str, kind: str, minor: int, *more: Part
    ) -> Element:
        return node(
            "FiscalTransactionInformation",
            leaf("FiscalActionType", action),
            self.reference(reference),
            leaf("FiscalTransactionType", kind),
            self.money("Amount", minor),
            *more,
        )

    def fee(self, charge: Charge, minor: int) -> Element:
        details = None
        if item := self.library.items.get(charge.item or ""):
            details = node("ItemDetails", self.item_id(item.barcode), _description(item))
        description = leaf("FiscalTransactionDescription", charge.description)
        return self.transaction(
            "Assess", charge.reference, charge.kind, minor, description, details
        )

    def item_fields(self, item: Item) -> Element | None:
        """Only what the request asked for, as a strict responder would."""
        asked = self.request.texts("ItemElementType")
        loan = self.library.loans.get(item.barcode)
        restriction = "Not For Loan" if item.reference_only else item.use_restriction
        fields = node("ItemOptionalFields")
        if "Bibliographic Description" in asked:
            fields.append(_description(item))
        if "Item Use Restriction Type" in asked and restriction:
            fields.append(leaf("ItemUseRestrictionType", restriction))
        if "Circulation Status" in asked:
            fields.append(leaf("CirculationStatus", circulation_status(item, loan)))
        if "Hold Queue Length" in asked:
            fields.append(leaf("HoldQueueLength", len(item.holds)))
        if "Item Description" in asked and item.volume:
            fields.append(enumeration(item.volume))
        if "Location" in asked:
            fields.append(location("Permanent Location", item.home_branch or self.library.name))
        if "Circulation Status" in asked and loan:
            fields.extend((leaf("DateDue", loan.due), loan_date(loan.lent_at)))
        return fields if len(fields) else None

    def user_fields(self, patron: Patron) -> Element | None:
        asked = self.request.texts("UserElementType")
        fields = node("UserOptionalFields")
        if "Name Information" in asked:
            fields.append(unstructured_name(patron))
        if "User Address Information" in asked and patron.email:
            fields.append(mail_address("Notice", patron.email))
        if "User Privilege" in asked:
            kind = leaf("AgencyUserPrivilegeType", "Adult")
            expiry = leaf("ValidToDate", patron.expires)
            fields.append(node("UserPrivilege", self.agency(), kind, expiry))
        if "Block Or Trap" in asked and patron.barred:
            fields.extend(self.block(block) for block in _BLOCKS)
        if "User Id" in asked or "Visible User Id" in asked:
            card = self.user_id(patron.card)
            card.insert(1, leaf("UserIdentifierType", "Barcode"))
            fields.append(card)
        return fields if len(fields) else None

    def block(self, name: str, agency: str | None = None) -> Element:
        owner = leaf("AgencyId", agency or self.library.agency)
        return node("BlockOrTrap", owner, leaf("BlockOrTrapType", name))


def unstructured_name(patron: Patron) -> Element:
    name = leaf("UnstructuredPersonalUserName", patron.name)
    return node("NameInformation", node("PersonalNameInformation", name))


def mail_address(role: str, email: str) -> Element:
    address = node(
        "ElectronicAddress",
        leaf("ElectronicAddressType", "mailto"),
        leaf("ElectronicAddressData", email),
    )
    return node("UserAddressInformation", leaf("UserAddressRoleType", role), address)


def location(kind: str, name: str) -> Element:
    level = node(
        "LocationNameInstance", leaf("LocationNameLevel", 1), leaf("LocationNameValue", name)
    )
    return node("Location", leaf("LocationType", kind), node("LocationName", level))


def loan_date(lent_at: datetime) -> Element:
    """NCIP has no field for it here, but version 2 allows any of its elements in Ext."""
    return node("Ext", leaf("DateCheckedOut", lent_at))


def _description(item: Item) -> Element:
    author = leaf("Author", item.author) if item.author else None
    return node("BibliographicDescription", author, leaf("Title", item.title))


def enumeration(volume: int) -> Element:
    level = node(
        "EnumerationLevelInstance",
        leaf("EnumerationCaption", "Volume"),
        leaf("EnumerationValue", volume),
    )
    holdings = node("StructuredHoldingsData", node("HoldingsEnumeration", level))
    return node("ItemDescription", node("HoldingsInformation", holdings))


def circulation_status(item: Item, loan: Loan | None) -> str:
    if item.lost:
        return "Lost"
    if loan and loan.claimed_returned:
        return "Claimed Returned Or Never Borrowed"
    if loan:
        return "Recalled" if loan.recalled else "On Loan"
    if item.in_transit:
        return "In Transit Between Library Locations"
    return "Available For Pickup" if item.ready_at else "Available On Shelf"
