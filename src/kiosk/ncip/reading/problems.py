"""From a server's problems to one reason that a patron can act on."""

import re
from collections.abc import Sequence

from kiosk.circulation.model.answers import Restriction, Terms
from kiosk.circulation.model.refusal_text import fold, reason_in
from kiosk.circulation.model.refusals import Reason
from kiosk.ncip.reading.document import Node
from kiosk.ncip.reading.reply import Problem
from kiosk.ncip.reading.values import read_money

_ABOUT_THE_STATION = re.compile(
    r"(agency|system)authenticationfailed|unknown(agency|system|partner)"
    r"|unauthori[sz]ed(combination|service)"
)

_ABOUT_THE_MESSAGE = re.compile(
    r"invalid(message)?syntax|protocolerror|unknown(data)?element|unknownscheme|unknownvalue"
)

# The standard's types that say all there is to say.
_EXACT = {
    "Duplicate Fiscal Transaction": Reason.DUPLICATE_PAYMENT,
    "Duplicate Request": Reason.DUPLICATE_HOLD,
    "Invalid Date": Reason.INVALID_DATE,
    "Item Does Not Circulate": Reason.NOT_FOR_LOAN,
    "Item Not Checked Out": Reason.NOT_ON_LOAN,
    "Item Not Checked Out To This User": Reason.NOT_ELIGIBLE,
    "Maximum Check Outs Exceeded": Reason.TOO_MANY_LOANS,
    "Maximum Renewals Exceeded": Reason.TOO_MANY_RENEWALS,
    "Non-Unique Item": Reason.UNKNOWN_ITEM,
    "Non-Unique User": Reason.UNKNOWN_PATRON,
    "Renewal Not Allowed - Item Has Outstanding Requests": Reason.WANTED_BY_OTHERS,
    "Request Already Processed": Reason.HOLD_ALREADY_HANDLED,
    "Temporary Processing Failure": Reason.TRY_LATER,
    "Unknown Item": Reason.UNKNOWN_ITEM,
    "Unknown Request": Reason.UNKNOWN_HOLD,
    "Unknown Service": Reason.UNSUPPORTED,
    "Unknown User": Reason.UNKNOWN_PATRON,
    "Unsupported Service": Reason.UNSUPPORTED,
    "Unsupported Shipping Address Type": Reason.UNSUPPORTED,
    "Agency Access Denied": Reason.UNSUPPORTED,
    "User Authentication Failed": Reason.WRONG_CARD_OR_PIN,
}
# Those that servers use for many causes, which the free text may tell apart.
_BROAD = {
    "Account Access Denied": Reason.PAYMENT_NOT_ACCEPTED,
    "Invalid Amount": Reason.PAYMENT_NOT_ACCEPTED,
    "Item Access Denied": Reason.ITEM_UNAVAILABLE,
    "Item Not Available By Need Before Date": Reason.ITEM_UNAVAILABLE,
    "Item Not Renewable": Reason.NOT_RENEWABLE,
    "Resource Cannot Be Provided": Reason.ITEM_UNAVAILABLE,
    "User Access Denied": Reason.PATRON_BLOCKED,
    "User Blocked": Reason.PATRON_BLOCKED,
    "User Ineligible To Check Out This Item": Reason.NOT_ELIGIBLE,
    "User Ineligible To Renew This Item": Reason.NOT_RENEWABLE,
    "User Ineligible To Request This Item": Reason.NOT_ELIGIBLE,
}
_EXACT_TYPES = {fold(name): reason for name, reason in _EXACT.items()}
_BROAD_TYPES = {fold(name): reason for name, reason in _BROAD.items()}


def is_about_the_station(problem: Problem) -> bool:
    """The server turned away this kiosk's credentials or agency, whatever it was asked."""
    # Alma says this in its free text, under a type of no use.
    if "unknownpartner" in fold(f"{problem.detail} {problem.value}"):
        return True
    return bool(_ABOUT_THE_STATION.match(fold(problem.type)))


def is_about_the_message(problem: Problem, is_complete: bool = True) -> bool:
    """The server could not use the message's form, so it has said nothing of a patron or item."""
    kind = fold(problem.type)
    if _ABOUT_THE_MESSAGE.match(kind):
        return True
    is_unexplained = _reason_for_one(problem) is Reason.OTHER
    lacks_data = is_complete and kind == "neededdatamissing"
    return is_unexplained and (problem.is_messaging_error or lacks_data)


def reason_for(problems: Sequence[Problem]) -> Reason:
    reasons = (_reason_for_one(problem) for problem in problems)
    return next((reason for reason in reasons if reason is not Reason.OTHER), Reason.OTHER)


def _reason_for_one(problem: Problem) -> Reason:
    kind = fold(problem.type)
    if kind in _EXACT_TYPES:
        return _EXACT_TYPES[kind]
    free_text = [problem.detail, problem.value]
    worded = reason_in(free_text if kind in _BROAD_TYPES else [problem.type, *free_text])
    return worded or _BROAD_TYPES.get(kind, Reason.OTHER)


def read_terms(response: Node, currency: str) -> Terms | None:
    fee = read_money(response.find("RequiredFeeAmount"), currency)
    restrictions = tuple(
        Restriction(node.value, node.scheme)
        for node in response.find_all("RequiredItemUseRestrictionType")
        if node.value
    )
    return Terms(fee, restrictions) if fee or restrictions else None
