"""One description of a message, written in the XML of either version."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import TypeAlias

from lxml import etree

from kiosk.config.profile_keys import Profile
from kiosk.ncip.reading.document import NOT_XML

_NAMESPACE = "http://www.niso.org/2008/ncip"
_VERSIONS = {
    "1.0": "http://www.niso.org/ncip/v1_0/imp1/dtd/ncip_v1_0.dtd",
    "2.02": "http://www.niso.org/schemas/ncip/v2_02/ncip_v2_02.xsd",
}
_VERSION_DISCOVERY = "http://www.niso.org/ncip/v1_0/imp1/dtd/ncip_version.dtd"
_DOCTYPE_OF_1_0 = (
    f'<!DOCTYPE NCIPMessage PUBLIC "-//NISO//NCIP DTD Version 1//EN" "{_VERSIONS["1.0"]}">'
)
_DECLARATION = b'<?xml version="1.0" encoding="UTF-8"?>\n'
# 1.0 demands a scheme for every value, even for those that a library makes up.
_NO_SCHEME = "http://www.niso.org/ncip/v1_0/imp1/schemes/undefined/undefined.scm"
_URI_TEXT = r"(?:[\w.~!$&'()*+,;=/-]|%[0-9A-Fa-f]{2})"
_URI = re.compile(
    rf"{_URI_TEXT}+|[A-Za-z][A-Za-z0-9+.-]*:(?://[\w.-]+(?::[0-9]{{1,5}})?(?![^/?])|(?!//))"
    rf"(?:{_URI_TEXT}|[:@?])*(?:#{_URI_TEXT}*)?",
    re.ASCII,
)


@dataclass(frozen=True, slots=True)
class Element:
    name: str
    text: str | None = None
    children: tuple["Element", ...] = ()
    # A value from a list: 1.0 writes Scheme and Value children, 2.02 a Scheme attribute.
    is_coded: bool = False
    scheme: str | None = None
    # Set for a vendor's extension only.
    namespace: str | None = None


Part: TypeAlias = Element | Iterable[Element] | None


def group(name: str, *parts: Part, namespace: str | None = None) -> Element:
    children: list[Element] = []
    for part in parts:
        children.extend([part] if isinstance(part, Element) else part or ())
    return Element(name, children=tuple(children), namespace=namespace)


def coded(name: str, value: str, scheme: str | None, namespace: str | None = None) -> Element:
    return Element(name, value, is_coded=True, scheme=scheme, namespace=namespace)


def timestamp(name: str, moment: datetime) -> Element:
    utc = moment.astimezone(UTC).replace(tzinfo=None)
    return Element(name, f"{utc.isoformat(timespec='seconds')}Z")


def write_message(service: Element, profile: Profile) -> bytes:
    version = _clean(profile.version_attribute or _VERSIONS[profile.version])
    if profile.version == "1.0":
        root = etree.Element("NCIPMessage", version=version)
        _append_as_1_0(root, service)
        return _serialize(root, _DOCTYPE_OF_1_0)
    # NISO's schema qualifies attributes, so they need a prefix even under a default namespace.
    prefixes = {"attributes": (None, "ncip"), "none": (None,), "all": ("ncip",)}[profile.prefixes]
    qualifier = "" if profile.prefixes == "none" else f"{{{_NAMESPACE}}}"
    root = etree.Element(f"{{{_NAMESPACE}}}NCIPMessage", nsmap=dict.fromkeys(prefixes, _NAMESPACE))
    root.set(f"{qualifier}version", version)
    _append_as_2_02(root, service, f"{qualifier}Scheme" if profile.schemes else None)
    return _serialize(root)


def write_version_message(service: Element) -> bytes:
    root = etree.Element("NCIPVersionMessage", version=_VERSION_DISCOVERY)
    _append_as_1_0(root, service)
    return _serialize(root)


def _append_as_1_0(parent: etree._Element, element: Element) -> None:
    node = etree.SubElement(parent, element.name)
    if element.is_coded:
        etree.SubElement(node, "Scheme").text = _clean(element.scheme or _NO_SCHEME)
        etree.SubElement(node, "Value").text = _clean(element.text or "")
    elif element.text is not None:
        node.text = _clean(element.text)
    for child in element.children:
        _append_as_1_0(node, child)


def _append_as_2_02(parent: etree._Element, element: Element, scheme_attribute: str | None) -> None:
    node = etree.SubElement(parent, f"{{{element.namespace or _NAMESPACE}}}{element.name}")
    # 2.02 types a scheme as a URI. One that a server wrote as anything else is left out.
    if scheme_attribute and element.scheme and _URI.fullmatch(element.scheme):
        node.set(scheme_attribute, element.scheme)
    if element.text is not None:
        node.text = _clean(element.text)
    for child in element.children:
        _append_as_2_02(node, child, scheme_attribute)


def _clean(text: str) -> str:
    # Replaced, not dropped: a damaged barcode must not become some other, real one.
    return NOT_XML.sub("\ufffd", text)


def _serialize(root: etree._Element, doctype: str | None = None) -> bytes:
    # Servers on bare TCP read by lines, and wait for the last one to end.
    body = etree.tostring(root, encoding="UTF-8", xml_declaration=False, doctype=doctype)
    return _DECLARATION + body + b"\n"
