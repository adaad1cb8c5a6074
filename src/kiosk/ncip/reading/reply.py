"""What a reply is: the response to which service, with which problems, and whether it is whole."""

from dataclasses import dataclass

from kiosk.ncip.reading import ids
from kiosk.ncip.reading.document import MISSING, Node, NotNcipError, UnreadableError, parse
from kiosk.ncip.reading.values import read_filled, read_line

_ERRORS_OF_1_0 = ("ProcessingError", "MessagingError")
_OPEN_ENDED = ("IndeterminateLoanPeriodFlag", "NonReturnableFlag")
_NEED_AN_ITEM = ("CheckOutItem", "CheckInItem", "RenewItem", "UndoCheckOutItem")


@dataclass(frozen=True, slots=True)
class Problem:
    """As the server wrote it, so it may hold a PIN or somebody's card number."""

    type: str | None
    detail: str | None
    element: str | None
    value: str | None
    # 1.0 marks those that are about the message itself.
    is_messaging_error: bool = False


@dataclass(frozen=True, slots=True)
class Reply:
    # `MISSING` when the problems stand directly under the root.
    response: Node
    problems: tuple[Problem, ...]

    def answers(self, service: str) -> bool:
        return self.response.name == f"{service}Response".lower()

    @property
    def is_pending(self) -> bool:
        return bool(self.response.child("Pending"))

    @property
    def is_open_ended(self) -> bool:
        return any(
            flag.text.lower() not in ("false", "0") for flag in self.response.all(*_OPEN_ENDED)
        )

    @property
    def is_empty(self) -> bool:
        parts = self.response.children
        return all(part.is_blank for part in parts if part.name != "responseheader")

    @property
    def what_is_missing(self) -> str | None:
        """Why a reply with no problem is no success either."""
        response = self.response
        if self.answers("ItemShipped") or (self.answers("RenewItem") and self.is_pending):
            return None
        if self.is_empty:
            return "it holds neither an answer nor a problem"
        if any(map(self.answers, _NEED_AN_ITEM)) and not ids.item_aliases(response):
            return "it names no item"
        if self.answers("CheckOutItem") and not (response.find("DateDue") or self.is_open_ended):
            return "it gives no due date"
        if self.answers("LookupUser") or self.answers("AuthenticateUser"):
            described = response.find("NameInformation", "UserPrivilege", "BlockOrTrap")
            if not (described or ids.user_aliases(response)):
                return "it describes no patron"
        return None


def read_reply(data: bytes, content_type: str = "") -> Reply:
    root = parse(data, content_type)
    if not root.name.startswith("ncip"):
        root = _enveloped(root)
    responses = [child for child in root.children if child.name.endswith("response")]
    if len(responses) > 1:
        raise UnreadableError("it holds more than one response")
    response = responses[0] if responses else MISSING
    problems = _read_problems(root, response)
    is_only_text = response.text and len(response.children) == len(response.all("ResponseHeader"))
    if not problems and (not response or is_only_text):
        raise UnreadableError("it holds neither a response nor a problem")
    return Reply(response, problems)


def _enveloped(root: Node) -> Node:
    """A part of NCIP that came without its envelope; a look-alike from a gateway is refused."""
    ncip_only = ("ProblemType", *_ERRORS_OF_1_0, "ItemIdentifierValue", "UserIdentifierValue")
    if not root.find_all(*ncip_only):
        raise NotNcipError("it is not NCIP")
    return Node("ncipmessage", children=(root,))


def _read_problems(root: Node, response: Node) -> tuple[Problem, ...]:
    # 1.0's notifications hold their errors with no Problem around them.
    nodes = [*root.find_all("Problem"), *response.all(*_ERRORS_OF_1_0)]
    if nodes and all(node.is_blank for node in nodes) and ids.item_id(response):
        raise UnreadableError("it holds both an answer and an empty problem")
    return tuple(
        _read_problem(error) for node in nodes for error in node.all(*_ERRORS_OF_1_0) or [node]
    )


def _read_problem(node: Node) -> Problem:
    return Problem(
        type=read_line(node.find("ProblemType", "ProcessingErrorType", "MessagingErrorType")),
        detail=read_filled(node.find("ProblemDetail", "message") or node),
        element=read_filled(node.find("ProblemElement", "ElementName")),
        value=read_filled(node.find("ProblemValue", "ProcessingErrorValue", "MessagingErrorValue")),
        is_messaging_error=node.name == "messagingerror",
    )
