"""Reads a request of either version into one shape: version 2's, with no namespace."""

from dataclasses import dataclass
from datetime import datetime
from enum import Enum, auto
from typing import NoReturn
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from kiosk.demo.ncip.refusal import SYNTAX_ERROR, Refusal
from kiosk.demo.ncip.validation import Validator, local_name, read_date, read_integer

MAX_REQUEST_BYTES = 256 * 1024
_ROOTS = ("NCIPMessage", "NCIPVersionMessage")


class Strictness(Enum):
    STANDARD = auto()
    PLAIN_ATTRIBUTES = auto()
    UNCHECKED = auto()


@dataclass(slots=True)
class Request:
    raw: bytes
    version: int
    # Empty when the bytes were no NCIP message.
    service: str
    body: Element
    # The library's time when the request is handled.
    now: datetime
    flaw: Refusal | None = None

    def has(self, path: str) -> bool:
        return self.body.find(path) is not None

    def text(self, path: str) -> str | None:
        return self.body.findtext(path)

    def texts(self, path: str) -> list[str]:
        return [element.text or "" for element in self.body.findall(path)]

    def needed(self, path: str) -> str:
        text = self.text(path)
        if text is None:
            raise Refusal("Needed Data Missing", path.rpartition("/")[2])
        return text

    def date(self, path: str) -> datetime | None:
        text = self.text(path)
        return None if text is None else read_date(text.strip(), path.rpartition("/")[2])

    def money(self, path: str) -> tuple[int, str]:
        minor = read_integer(self.needed(f"{path}/MonetaryValue").strip(), "MonetaryValue")
        return minor, self.needed(f"{path}/CurrencyCode")

    def drop(self, name: str) -> None:
        for element in self.body.findall(name):
            self.body.remove(element)

    def drop_lists(self) -> None:
        for name in ("LoanedItemsDesired", "RequestedItemsDesired", "UserFiscalAccountDesired"):
            self.drop(name)

    @property
    def mandated_at(self) -> datetime | None:
        return self.date("MandatedAction/DateEventOccurred")

    @property
    def at(self) -> datetime:
        return self.mandated_at or self.now

    @property
    def from_agency(self) -> str | None:
        return self.text(".//FromAgencyId/AgencyId")

    @property
    def to_agency(self) -> str | None:
        return self.text(".//ToAgencyId/AgencyId")

    @property
    def barcode(self) -> str | None:
        return self.text("ItemId/ItemIdentifierValue") or self.text("*/VisibleItemIdentifier")

    @property
    def user(self) -> str | None:
        return self.text("UserId/UserIdentifierValue") or self.text("*/VisibleUserIdentifier")

    @property
    def card(self) -> str:
        """The user's id, or else the first authentication input that is typed as a barcode."""
        cards = (data for kind, data in self.inputs if "barcode" in kind.lower())
        return self.user or next(cards, "")

    @property
    def inputs(self) -> list[tuple[str, str]]:
        """The authentication inputs as (type, data), in order."""
        return [
            (
                each.findtext("AuthenticationInputType", ""),
                each.findtext("AuthenticationInputData", ""),
            )
            for each in self.body.findall("AuthenticationInput")
        ]


def read_request(raw: bytes, now: datetime, strictness: Strictness) -> Request:
    """Never raises: what is wrong with the request is left in its `flaw`."""
    try:
        root = _parse(raw)
    except Refusal as flaw:
        return Request(raw, 2, "", Element(""), now, flaw)
    version = 2 if "}" in root.tag else 1
    request = Request(raw, version, local_name(root[0].tag), root[0], now)
    try:
        if strictness is not Strictness.UNCHECKED:
            Validator(version, strictness is Strictness.PLAIN_ATTRIBUTES).check_message(root)
    except Refusal as flaw:
        request.flaw = flaw
    _simplify(request.body)
    return request


def _parse(raw: bytes) -> Element:
    def refuse_entities(*_: object) -> NoReturn:
        raise Refusal(SYNTAX_ERROR, "NCIPMessage", "Entities are not accepted")

    builder = TreeBuilder()
    parser = expat.ParserCreate(namespace_separator="}")
    parser.StartElementHandler = builder.start
    parser.EndElementHandler = builder.end
    parser.CharacterDataHandler = builder.data
    parser.EntityDeclHandler = refuse_entities
    parser.SkippedEntityHandler = refuse_entities
    try:
        parser.Parse(raw, True)
    except (expat.ExpatError, LookupError, ValueError) as error:
        raise Refusal(SYNTAX_ERROR, "NCIPMessage", f"Not well-formed XML: {error}") from None
    root = builder.close()
    if local_name(root.tag) not in _ROOTS or not len(root):
        raise Refusal(SYNTAX_ERROR, "NCIPMessage", "Not an NCIP message")
    return root


def _simplify(body: Element) -> None:
    for element in list(body.iter()):
        element.tag = local_name(element.tag).removeprefix("Unique")
        element.attrib = {local_name(name): value for name, value in element.attrib.items()}
        if (value := element.findtext("Value")) is not None:
            element.text = value
            element.set("Scheme", element.findtext("Scheme", ""))
            del element[:]
