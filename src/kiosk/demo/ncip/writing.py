"""Replies are built in version 2's shape, and written out in the version that was asked."""

from collections.abc import Iterable
from datetime import UTC, datetime
from xml.etree.ElementTree import Element
from xml.sax.saxutils import escape

from kiosk.demo.ncip.content_models import UNIQUE_IN_VERSION_1, is_scheme_and_value
from kiosk.demo.ncip.refusal import SYNTAX_ERROR, Refusal
from kiosk.demo.ncip.validation import NAMESPACE

Part = Element | Iterable[Element] | None

_NISO = "http://www.niso.org/ncip/v1_0"
VERSION_1 = f"{_NISO}/imp1/dtd/ncip_v1_0.dtd"
VERSION_2 = "http://www.niso.org/schemas/ncip/v2_02/ncip_v2_02.xsd"
COMMENT = "#comment"
_ENTITIES = {'"': "&quot;", "\r": "&#13;"}
_PROLOG = '<?xml version="1.0" encoding="UTF-8"?>\n'
_DOCTYPE = f'<!DOCTYPE NCIPMessage PUBLIC "-//NISO//NCIP DTD Version 1//EN" "{VERSION_1}">\n'
_LOCAL_SCHEME = "urn:example:demo-library"
_MEDIA_TYPES = "http://www.iana.org/assignments/media-types"
_SCHEMES = {
    "AgencyId": _LOCAL_SCHEME,
    "AgencyUserPrivilegeType": f"{_NISO}/imp1/schemes/agencyuserprivilege/public.scm",
    "AuthenticationDataFormatType": _MEDIA_TYPES,
    "AuthenticationPromptType": _MEDIA_TYPES,
    "CurrencyCode": "http://www.bsi-global.com/Technical+Information/Publications"
    "/_Publications/tig90x.doc",
    "ElectronicAddressType": "http://www.iana.org/assignments/uri-schemes",
    "PickupLocation": _LOCAL_SCHEME,
    "UserIdentifierType": _LOCAL_SCHEME,
    "VisibleUserIdentifierType": _LOCAL_SCHEME,
}
_MESSAGING_ERRORS = frozenset({SYNTAX_ERROR, "Unknown Service", "Unknown Value From Known Scheme"})
_GENERAL_ERRORS = frozenset(
    {
        "Agency Authentication Failed",
        "Invalid Amount",
        "Invalid Date",
        "Needed Data Missing",
        "System Authentication Failed",
        "Temporary Processing Failure",
        "Unknown Agency",
        "Unsupported Service",
    }
)
_NOT_IN_VERSION_1 = {
    "ItemOptionalFields": ("DateDue", "Ext"),
    "LoanedItem": ("Title", "Ext"),
    "RequestedItem": ("PickupLocation", "Title"),
    "UserId": ("UserIdentifierType",),
}


def node(name: str, *parts: Part) -> Element:
    element = Element(name)
    for part in parts:
        if isinstance(part, Element):
            element.append(part)
        elif part is not None:
            element.extend(part)
    return element


def leaf(name: str, value: str | int | datetime) -> Element:
    element = Element(name)
    if isinstance(value, datetime):
        element.text = value.astimezone(UTC).isoformat().replace("+00:00", "Z")
    else:
        element.text = str(value)
    return element


def problem(refusal: Refusal, service: str) -> Element:
    kind = leaf("ProblemType", refusal.problem_type)
    if refusal.problem_type in _MESSAGING_ERRORS:
        kind.set("Scheme", f"{_NISO}/schemes/messagingerrortype/messagingerrortype.scm")
    else:
        scope = "general" if refusal.problem_type in _GENERAL_ERRORS else service.lower()
        kind.set("Scheme", f"{_NISO}/schemes/processingerrortype/{scope}processingerror.scm")
    detail = leaf("ProblemDetail", refusal.detail) if refusal.detail else None
    return node("Problem", kind, detail, leaf("ProblemElement", refusal.element))


def write_message(content: Element, version: int) -> bytes:
    """May rearrange `content`."""
    if content.tag == "LookupVersionResponse":
        root = "NCIPVersionMessage"
        opening = f'<{root} version="{_NISO}/imp1/xsd/ncip_version.xsd">'
    elif version == 1:
        _reshape_for_version_1(content)
        root = "NCIPMessage"
        opening = f'{_DOCTYPE}<{root} version="{VERSION_1}">'
    else:
        root = "NCIPMessage"
        opening = f'<{root} xmlns="{NAMESPACE}" xmlns:n="{NAMESPACE}" n:version="{VERSION_2}">'
    return f"{_PROLOG}{opening}{_format(content, version)}</{root}>\n".encode()


def write_plainly(content: Element) -> bytes:
    """Version 2 with an element a line, no schemes and no prefix on the version."""

    def to_text(element: Element) -> str:
        text = escape(element.text or "", _ENTITIES)
        if element.tag == COMMENT:
            return f"<!-- {text} -->\n"
        inside = "\n" + "".join(map(to_text, element)) if len(element) else text
        return f"<{element.tag}>{inside}</{element.tag}>\n"

    opening = f"<NCIPMessage version='{VERSION_2}' xmlns='{NAMESPACE}'>"
    return f"{_PROLOG}{opening}\n{to_text(content)}</NCIPMessage>\n".encode()


def _format(element: Element, version: int) -> str:
    name, attribute = element.tag, ""
    inside = escape(element.text or "", _ENTITIES)
    inside += "".join(_format(child, version) for child in element)
    if is_scheme_and_value(name):
        scheme = element.get("Scheme") or _scheme_of(name)
        if version == 1:
            inside = f"<Scheme>{escape(scheme, _ENTITIES)}</Scheme><Value>{inside}</Value>"
        elif scheme != _LOCAL_SCHEME:
            attribute = f' n:Scheme="{escape(scheme, _ENTITIES)}"'
    if version == 1 and name in UNIQUE_IN_VERSION_1:
        name = f"Unique{name}"
    return f"<{name}{attribute}>{inside}</{name}>"


def _scheme_of(name: str) -> str:
    stem = name.removeprefix("Required").lower()
    return _SCHEMES.get(name) or f"{_NISO}/imp1/schemes/{stem}/{stem}.scm"


def _reshape_for_version_1(content: Element) -> None:
    for element in list(content.iter()):
        if later := _NOT_IN_VERSION_1.get(element.tag):
            element[:] = [child for child in element if child.tag not in later]
        if element.tag == "Problem":
            _reshape_problem(element, bare=content.tag == "ItemShippedResponse")
    if (fields := content.find("UserOptionalFields")) is not None:
        for card in fields.findall("UserId"):
            fields.remove(card)
            kind = leaf("VisibleUserIdentifierType", "Barcode")
            number = leaf("VisibleUserIdentifier", card.findtext("UserIdentifierValue", ""))
            fields.insert(0, node("VisibleUserId", kind, number))
    if listed := content.findall("RequestedItem") + content.findall("LoanedItem"):
        content[:] = [each for each in content if each.tag not in ("RequestedItem", "LoanedItem")]
        content.insert(len(content) - (fields is not None), node("UserTransaction", listed))


def _reshape_problem(element: Element, *, bare: bool) -> None:
    """A notification's response has no Problem: it holds a messaging error directly."""
    kind = element[0]
    family = "Messaging" if bare or kind.text in _MESSAGING_ERRORS else "Processing"
    kind.tag = f"{family}ErrorType"
    value = element.findtext("ProblemValue") or element.findtext("ProblemDetail")
    place = node(
        f"{family}ErrorElement",
        leaf("ElementName", element.findtext("ProblemElement", "")),
        leaf(f"{family}ErrorValue", value) if value else None,
    )
    error = node(f"{family}Error", kind, place)
    if bare:
        element.tag, element[:] = error.tag, list(error)
    else:
        element[:] = [error]
