"""What several of Koha's replies need. None of them has a header."""

from datetime import datetime
from xml.etree.ElementTree import Element

from kiosk.demo.books.policies.koha import Koha
from kiosk.demo.books.records import Item
from kiosk.demo.ncip.call import Call
from kiosk.demo.ncip.dialects.dialect import ErrorResponse, problem
from kiosk.demo.ncip.responder import Reply
from kiosk.demo.ncip.validation import NAMESPACE
from kiosk.demo.ncip.writing import VERSION_2, Part, node

IT_WORKS = b"It works!"


def rules(call: Call) -> Koha:
    return Koha(call.library, call.request.now, call.zone, call.settings)


def response(call: Call, *parts: Part) -> Element:
    return node(f"{call.request.service}Response", *parts)


def error(call: Call, kind: str, detail: str, element: str, value: str) -> ErrorResponse:
    return ErrorResponse(response(call, problem(kind, detail, element, value)))


def crash() -> Reply:
    """The server's default page, inside the envelope that it had begun."""
    opening = f"<NCIPMessage version='{VERSION_2}' xmlns='{NAMESPACE}'>\n".encode()
    return Reply(
        b"<?xml version='1.0' encoding='UTF-8'?>\n" + opening + IT_WORKS + b"</NCIPMessage>"
    )


def named_item(call: Call) -> Item:
    barcode = call.request.barcode or ""
    if barcode not in call.library.items:
        raise error(call, "Unknown Item", "Item is not known.", "ItemIdentifierValue", barcode)
    return call.library.items[barcode]


def local_time(call: Call, moment: datetime) -> str:
    return f"{moment.astimezone(call.zone):%Y-%m-%dT%H:%M:%S}"
