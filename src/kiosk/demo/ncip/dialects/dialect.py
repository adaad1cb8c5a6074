"""A real system's own answers, given in place of the standard responder's."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from kiosk.demo.books.policies.policy import split_name
from kiosk.demo.books.records import Patron
from kiosk.demo.ncip.call import Call
from kiosk.demo.ncip.responder import Reply, respond
from kiosk.demo.ncip.writing import leaf, node


@dataclass(eq=False)
class ErrorResponse(Exception):
    """Ends a service early, with this in place of its usual response."""

    content: Element


@dataclass(frozen=True, slots=True)
class Dialect:
    # A service that is offered but not listed here was not recorded, and follows the standard.
    services: Mapping[str, Callable[[Call], Element | Reply]]
    # Answers a service that the system lacks, and a message that it cannot read.
    unsupported: Callable[[Call], Element | Reply]
    content_type: str
    # The site's options and the release's bugs, which are switched on as quirks.
    settings: tuple[str, ...] = ()
    # The body that answers wrong credentials, with HTTP 200.
    denial: bytes | None = None

    def respond(self, call: Call) -> Reply:
        try:
            return self.as_reply(self.services.get(call.request.service, respond)(call))
        except ErrorResponse as error:
            return self.as_reply(error.content)

    def as_reply(self, answer: Element | Reply) -> Reply:
        reply = answer if isinstance(answer, Reply) else Reply(answer)
        reply.plain = True
        reply.headers.setdefault("Content-Type", self.content_type)
        return reply


def problem(kind: str, detail: str, element: str, value: str) -> Element:
    return node(
        "Problem",
        leaf("ProblemType", kind),
        leaf("ProblemDetail", detail),
        leaf("ProblemElement", element),
        leaf("ProblemValue", value),
    )


def structured_name(patron: Patron) -> Element:
    given, surname = split_name(patron.name)
    name = node("StructuredPersonalUserName", leaf("GivenName", given), leaf("Surname", surname))
    return node("NameInformation", node("PersonalNameInformation", name))


def record_id(identifier: str | int, code: str) -> Element:
    return node(
        "BibliographicRecordId",
        leaf("BibliographicRecordIdentifier", identifier),
        leaf("BibliographicRecordIdentifierCode", code),
    )


def error_page() -> Reply:
    page = b"<!DOCTYPE html>\n<html><head><title>Error 500</title></head></html>\n"
    return Reply(page, 500, {"Content-Type": "text/html; charset=utf-8"})
