"""A tiny NCIP client for testing the demo library without the kiosk's own."""

import http.client
import socket
from urllib.parse import urlsplit

from lxml import etree

NAMESPACE = "http://www.niso.org/2008/ncip"


class Messages:
    """Writes requests in one version."""

    def __init__(self, version, agency="MAIN"):
        self.version = version
        self.agency = agency

    def tag(self, name, *parts):
        if self.version == 1 and name in ("UserId", "ItemId", "RequestId", "BibliographicId"):
            name = f"Unique{name}"
        return f"<{name}>{''.join(map(str, parts))}</{name}>"

    def pair(self, name, value):
        if self.version == 2:
            return f'<{name} n:Scheme="urn:test">{value}</{name}>'
        name = "UniqueAgencyId" if name == "AgencyId" else name
        return f"<{name}><Scheme>urn:test</Scheme><Value>{value}</Value></{name}>"

    def id(self, kind, value, agency=None):
        agency = self.pair("AgencyId", agency or self.agency)
        return self.tag(f"{kind}Id", agency, self.tag(f"{kind}IdentifierValue", value))

    def inputs(self, *typed):
        return "".join(
            self.tag(
                "AuthenticationInput",
                self.tag("AuthenticationInputData", data),
                self.pair("AuthenticationDataFormatType", "text/plain"),
                self.pair("AuthenticationInputType", kind),
            )
            for kind, data in typed
        )

    def money(self, name, minor, currency="USD"):
        return self.tag(name, self.pair("CurrencyCode", currency), self.tag("MonetaryValue", minor))

    def mandated(self, at):
        return (
            self.tag("MandatedAction", self.tag("DateEventOccurred", at.isoformat())) if at else ""
        )

    def place(self, name):
        address = self.tag("StructuredAddress", self.tag("Line1", name))
        kind = self.pair("PhysicalAddressType", "Street Address")
        return self.tag("ShippingInformation", self.tag("PhysicalAddress", address, kind))

    def route(self, before="", between="", after=""):
        agency = self.pair("AgencyId", self.agency)
        sender, receiver = self.tag("FromAgencyId", agency), self.tag("ToAgencyId", agency)
        return before + sender + between + receiver + after

    def message(self, service, *parts, route=None):
        body = self.tag(service, self.tag("InitiationHeader", route or self.route()), *parts)
        if self.version == 1:
            return f'<NCIPMessage version="1.0">{body}</NCIPMessage>'.encode()
        opening = f'<NCIPMessage xmlns="{NAMESPACE}" xmlns:n="{NAMESPACE}" n:version="v2_02">'
        return f"{opening}{body}</NCIPMessage>".encode()

    def user_fields(self):
        names = ("Name Information", "User Address Information", "User Privilege", "Block Or Trap")
        return "".join(self.pair("UserElementType", n) for n in (*names, "Visible User Id"))

    def item_fields(self):
        names = ("Bibliographic Description", "Circulation Status", "Item Use Restriction Type")
        more = ("Hold Queue Length", "Location")
        return "".join(self.pair("ItemElementType", name) for name in names + more)

    def lookup_user(self, who, *more, route=None):
        who = who if who.startswith("<") else self.id("User", who)
        lists = "<LoanedItemsDesired/><RequestedItemsDesired/><UserFiscalAccountDesired/>"
        return self.message("LookupUser", who, self.user_fields(), lists, *more, route=route)

    def sign_in(self, card, pin, types=("Barcode Id", "PIN")):
        return self.lookup_user(self.inputs(*zip(types, (card, pin), strict=True)))

    def lookup_item(self, item):
        people = "<CurrentBorrowerDesired/><CurrentRequestersDesired/>"
        return self.message("LookupItem", self.id("Item", item), self.item_fields(), people)

    def lookup_agency(self):
        names = (
            "Organization Name Information",
            "Agency Address Information",
            "Authentication Prompt",
        )
        asked = (self.pair("AgencyElementType", name) for name in names)
        return self.message("LookupAgency", self.pair("AgencyId", self.agency), *asked)

    def check_out(self, user, item, *more, at=None):
        who = user if user.startswith("<") else self.id("User", user)
        ids = self.mandated(at) + who + self.id("Item", item)
        return self.message("CheckOutItem", ids, *more, self.item_fields(), self.user_fields())

    def undo(self, user, item):
        return self.message("UndoCheckOutItem", self.id("Item", item), self.id("User", user))

    def check_in(self, item, at=None):
        ids = self.mandated(at) + self.id("Item", item)
        return self.message("CheckInItem", ids, self.item_fields())

    def renew(self, user, item, *more, at=None):
        ids = self.mandated(at) + self.id("User", user) + self.id("Item", item)
        return self.message("RenewItem", ids, self.item_fields(), *more)

    def pay(self, user, minor, reference="ref-1", at=None, currency="USD", action="Payment"):
        value = self.tag("FiscalTransactionIdentifierValue", reference)
        information = self.tag(
            "FiscalTransactionInformation",
            self.pair("FiscalActionType", action),
            self.tag("FiscalTransactionReferenceId", self.pair("AgencyId", self.agency), value),
            self.pair("FiscalTransactionType", "Fine"),
            self.money("Amount", minor, currency),
            self.pair("PaymentMethodType", "Cash"),
        )
        who = self.mandated(at) + self.id("User", user)
        return self.message("CreateUserFiscalTransaction", who, information)

    def place_hold(self, user, item, *more):
        kind = self.pair("RequestType", "Hold") + self.pair("RequestScopeType", "Item")
        what = item if item.startswith("<") else self.id("Item", item)
        return self.message("RequestItem", self.id("User", user), what, kind, *more)

    def change_hold(self, hold, place):
        new = self.pair("PickupLocation", place) if self.version == 2 else self.place(place)
        fields = self.tag("AddRequestFields", new)
        return self.message("UpdateRequestItem", self.id("Request", hold), fields)

    def cancel_hold(self, user, hold):
        ids = self.id("User", user) + self.id("Request", hold)
        return self.message("CancelRequestItem", ids, self.pair("RequestType", "Hold"))

    def shipped(self, item, at):
        date = self.tag("DateShipped", at.isoformat())
        return self.message("ItemShipped", self.id("Item", item), date, self.place("Home"))


class Answer:
    def __init__(self, body, status=200, headers=None):
        self.body, self.status, self.headers = body, status, headers or {}

    @property
    def tree(self):
        return etree.fromstring(self.body, etree.XMLParser(resolve_entities=False))

    def all(self, name):
        """The text of each element of this name; of a version 1 pair, its value."""
        return [e.findtext("Value", e.text or "") for e in self.tree.iter(f"{{*}}{name}")]

    def one(self, name):
        return next(iter(self.all(name)), None)

    @property
    def problem(self):
        kinds = ("ProblemType", "ProcessingErrorType", "MessagingErrorType")
        return next((text for kind in kinds for text in self.all(kind)), None)


def connect(server, timeout_seconds=20):
    return socket.create_connection(("127.0.0.1", server.port), timeout_seconds)


def read_to_close(connection):
    return b"".join(iter(lambda: connection.recv(65536), b""))


def post(server, body, *, path=None, headers=None, tls=None, timeout_seconds=20):
    if server.transport == "tcp":
        with connect(server, timeout_seconds) as connection:
            connection.sendall(body + b"\n")
            return Answer(read_to_close(connection))
    address = ("127.0.0.1", server.port)
    client = (
        http.client.HTTPSConnection(*address, timeout=timeout_seconds, context=tls)
        if tls
        else http.client.HTTPConnection(*address, timeout=timeout_seconds)
    )
    try:
        client.request("POST", path or urlsplit(server.url).path, body, headers or {})
        response = client.getresponse()
        return Answer(response.read(), response.status, dict(response.getheaders()))
    finally:
        client.close()
