"""iNCIPit, which joins Evergreen to INN-Reach in NCIP 1.0 and was never meant for a kiosk."""

from xml.etree.ElementTree import Element

from kiosk.demo.ncip.call import Call, unstructured_name
from kiosk.demo.ncip.dialects.dialect import Dialect
from kiosk.demo.ncip.dialects.evergreen import rules
from kiosk.demo.ncip.writing import leaf, node

# The one patron, named in its config, to whom it checks everything out.
INSTITUTION_CARD = "INN-REACH"


def _lookup_user(call: Call) -> Element:
    card = call.request.text("VisibleUserId/VisibleUserIdentifier") or ""
    patron = call.library.patrons.get(card)
    if patron is None:
        kind = leaf("ProblemType", f"PATRON_NOT_FOUND : {card}")
        problem = node("Problem", kind, leaf("ProblemElement", "AuthenticationInput"))
        return node("LookupUserResponse", _header(""), problem)
    expiry = leaf("ValidToDate", f"{patron.expires.astimezone(call.zone):%Y-%m-%dT%H:%M:%S%z}")
    fields = node(
        "UserOptionalFields",
        call.user_id(patron.card),
        unstructured_name(patron),
        node("UserPrivilege", call.agency(), leaf("AgencyUserPrivilegeType", "Patrons"), expiry),
    )
    return call.response(call.user_id(patron.id[1:].lstrip("0")), fields)


def _check_out(call: Call) -> Element:
    library, barcode = call.library, call.request.barcode or ""
    if barcode in library.items and barcode not in library.loans:
        institution = library.patrons.get(INSTITUTION_CARD) or library.add_patron(INSTITUTION_CARD)
        rules(call).check_out(institution, library.items[barcode])
    return _confirmed(call)


def _check_in(call: Call) -> Element:
    if item := call.library.items.get(call.request.barcode or ""):
        if item.barcode not in call.library.loans:
            return _failure(f"COPY_NOT_CHECKED_OUT {item.barcode}")
        rules(call).check_in(item, None)
    return _confirmed(call)


def _confirmed(call: Call) -> Element:
    return call.response(node("ItemId", leaf("ItemIdentifierValue", call.request.barcode or "")))


def _failure(message: str) -> Element:
    """The response is another service's, and the message is where the recipient belongs."""
    return node("ItemRequestedResponse", _header(message))


def _header(recipient: str) -> Element:
    sender = node("FromAgencyId", leaf("AgencyId", ""))
    return node("ResponseHeader", sender, node("ToAgencyId", leaf("AgencyId", recipient)))


INCIPIT = Dialect(
    {
        "CheckInItem": _check_in,
        "CheckOutItem": _check_out,
        "LookupUser": _lookup_user,
        "RenewItem": _confirmed,
    },
    lambda _: _failure("UNKNOWN NCIPMessage"),
    "text/xml",
)
