"""Holds a parsed request to the content models. Tags are as expat gives them: `namespace}name`."""

import re
from datetime import UTC, datetime
from functools import cache
from xml.etree.ElementTree import Element

from kiosk.demo.ncip import content_models as models
from kiosk.demo.ncip.refusal import SYNTAX_ERROR, Refusal

NAMESPACE = "http://www.niso.org/2008/ncip"
_SCHEMA_INSTANCE = "http://www.w3.org/2001/XMLSchema-instance}"
_INTEGER = re.compile(r"[-+]?[0-9]{1,18}")
_DATE = re.compile(
    r"[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?(Z|[-+][0-9]{2}:[0-9]{2})?"
)
# Leaves room to add a loan period without leaving what a datetime can hold.
_YEARS = range(1000, 9000)


def local_name(tag: str) -> str:
    return tag.rpartition("}")[2]


def read_date(text: str, element: str) -> datetime:
    """A date with no zone is taken as UTC."""
    try:
        moment = datetime.fromisoformat(text) if _DATE.fullmatch(text) else None
    except ValueError:
        moment = None
    if moment is None or moment.year not in _YEARS:
        raise Refusal("Invalid Date", element, "Not an XML Schema dateTime")
    return moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)


def read_integer(text: str, element: str) -> int:
    if not _INTEGER.fullmatch(text):
        raise Refusal("Invalid Amount", element, "Not an integer")
    return int(text)


@cache
def _pattern(model: str, version: int) -> re.Pattern[str]:
    """Matches child names that each end with a comma."""

    def child_pattern(name: re.Match[str]) -> str:
        unique = version == 1 and name[0] in models.UNIQUE_IN_VERSION_1
        return f"(?:{'Unique' * unique}{name[0]},)"

    children = re.sub(r"\w+", child_pattern, model).replace(" ", "")
    return re.compile(f"(?:{children})" + ("(?:Ext,)?" if version == 2 else ""))


class Validator:
    """Raises a Refusal for the first fault. `plain_attributes` also allows unqualified ones."""

    def __init__(self, version: int, plain_attributes: bool) -> None:
        self._version = version
        self._models = models.VERSION_2 if version == 2 else models.VERSION_1
        self._prefix = NAMESPACE + "}" if version == 2 else ""
        self._attribute_prefixes = {self._prefix, ""} if plain_attributes else {self._prefix}

    def check_message(self, root: Element) -> None:
        name = self._name(root)
        self._check_attributes(root, name, allowed="version")
        if not any(local_name(attribute) == "version" for attribute in root.attrib):
            raise Refusal(SYNTAX_ERROR, name, "The version attribute is missing")
        if len(root) != 1:
            raise Refusal(SYNTAX_ERROR, name, "A message holds exactly one service")
        if (name == "NCIPVersionMessage") != (self._name(root[0]) == "LookupVersion"):
            raise Refusal(SYNTAX_ERROR, name, "LookupVersion alone has its own root element")
        self._check_no_text(root, name)
        self._check(root[0])

    def _check(self, element: Element) -> None:
        name = self._name(element).removeprefix("Unique")
        if name in models.UNREAD:
            return
        pair = models.is_scheme_and_value(name)
        self._check_attributes(element, name, "Scheme" if pair and self._version == 2 else None)
        model = "Scheme Value" if pair and self._version == 1 else self._models.get(name)
        if model is None:
            self._check_leaf(element, name)
            return
        found = "".join(self._name(child) + "," for child in element)
        if not _pattern(model, self._version).fullmatch(found):
            raise Refusal(SYNTAX_ERROR, name, f"Expected {model}; found {found[:300]}")
        self._check_no_text(element, name)
        for child in element:
            self._check(child)

    def _check_leaf(self, element: Element, name: str) -> None:
        text = (element.text or "").strip()
        if len(element) or (text and models.is_flag(name)):
            raise Refusal(SYNTAX_ERROR, name, "Unexpected content")
        if models.is_date(name):
            read_date(text, name)
        elif name == "MonetaryValue":
            read_integer(text, name)

    def _check_no_text(self, element: Element, name: str) -> None:
        if any(text and text.strip() for text in (element.text, *(each.tail for each in element))):
            raise Refusal(SYNTAX_ERROR, name, "Text where only elements belong")

    def _check_attributes(self, element: Element, name: str, allowed: str | None) -> None:
        for attribute in element.attrib:
            known = allowed and any(attribute == p + allowed for p in self._attribute_prefixes)
            if not known and not attribute.startswith(_SCHEMA_INSTANCE):
                detail = f"Attribute {local_name(attribute)} is unknown or in the wrong namespace"
                raise Refusal(SYNTAX_ERROR, name, detail)

    def _name(self, element: Element) -> str:
        name = local_name(element.tag)
        if element.tag != self._prefix + name:
            raise Refusal(SYNTAX_ERROR, name, "Wrong namespace")
        return name
