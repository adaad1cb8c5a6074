"""The standard responder, which answers as NCIP says that it should."""

from collections.abc import Callable
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

from kiosk.demo.ncip import holds, lending, lookups
from kiosk.demo.ncip.call import Call
from kiosk.demo.ncip.refusal import Refusal
from kiosk.demo.ncip.writing import problem, write_message, write_plainly

SERVICES: dict[str, Callable[[Call], Element]] = {
    "AuthenticateUser": lookups.authenticate_user,
    "CancelRequestItem": holds.cancel_request,
    "CheckInItem": lending.check_in,
    "CheckOutItem": lending.check_out,
    "CreateUserFiscalTransaction": lending.create_fiscal_transaction,
    "ItemShipped": holds.item_shipped,
    "LookupAgency": lookups.lookup_agency,
    "LookupItem": lookups.lookup_item,
    "LookupUser": lookups.lookup_user,
    "LookupVersion": lookups.lookup_version,
    "RenewItem": lending.renew,
    "RequestItem": holds.request_item,
    "UndoCheckOutItem": lending.undo_check_out,
    "UpdateRequestItem": holds.update_request,
}


@dataclass(slots=True)
class Reply:
    """`content` is what goes inside NCIPMessage, or else the whole body as bytes."""

    content: Element | bytes
    status: int = 200
    headers: dict[str, str] = field(default_factory=dict)
    pause_seconds: float = 0
    # Written as real servers write version 2, with no schemes.
    plain: bool = False

    @property
    def problem_type(self) -> str | None:
        kind = None if isinstance(self.content, bytes) else self.content.findtext(".//ProblemType")
        return kind and kind.strip()

    def body(self, version: int) -> bytes:
        if isinstance(self.content, bytes):
            return self.content
        if self.plain and version == 2:
            return write_plainly(self.content)
        # Only version 2 allows a problem that belongs to no service.
        return write_message(self.content, 2 if self.content.tag == "Problem" else version)


def refuse(call: Call, problem_type: str, element: str, detail: str = "") -> Reply:
    return Reply(call.refused(Refusal(problem_type, element, detail)))


def unsupported(call: Call) -> Reply:
    return refuse(call, "Unsupported Service", call.request.service)


def respond(call: Call) -> Reply:
    """The caller holds the library's lock."""
    request = call.request
    absent = request.version == 2 and request.service in ("AuthenticateUser", "LookupVersion")
    if request.service and (absent or request.service not in SERVICES):
        if request.version == 1:
            return unsupported(call)
        refusal = Refusal("Unsupported Service", request.service)
        return Reply(problem(refusal, request.service))
    try:
        if request.flaw:
            raise request.flaw
        # LookupVersion has no way to report a problem.
        if request.service != "LookupVersion" and request.to_agency not in (
            None,
            call.library.agency,
        ):
            raise Refusal("Unknown Agency", "ToAgencyId")
        return Reply(SERVICES[request.service](call))
    except Refusal as refusal:
        return Reply(call.refused(refusal))
