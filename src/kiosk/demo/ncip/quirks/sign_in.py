"""Ways to check a PIN badly, and to name a patron oddly."""

from kiosk.demo.ncip.call import Call
from kiosk.demo.ncip.quirks.quirk import Proceed, QuirkGroup, found, name_user, with_text, without
from kiosk.demo.ncip.refusal import Refusal
from kiosk.demo.ncip.responder import Reply, refuse
from kiosk.demo.ncip.writing import leaf, node

QUIRKS = quirk = QuirkGroup()
USER_AGENCY = "USR50"
_SIGN_INS = ("LookupUser", "AuthenticateUser")
_CHANGES = ("CheckOutItem", "RenewItem", "RequestItem", "CancelRequestItem")
_WRONG_PIN = "User Authentication Failed"


@quirk("LookupUser")
def empty_user_id(call: Call, proceed: Proceed) -> Reply:
    return with_text(proceed(), "UserId/UserIdentifierValue", "")


@quirk("LookupUser")
def user_id_only_if_asked(call: Call, proceed: Proceed) -> Reply:
    asked = "User Id" in call.request.texts("UserElementType")
    return proceed() if asked else without(proceed(), "UserId")


@quirk()
def card_as_user_id(call: Call, proceed: Proceed) -> Reply:
    reply = proceed()
    for value in found(reply, ".//UserIdentifierValue"):
        if patron := call.library.find_patron(value.text or ""):
            value.text = patron.card
    return reply


@quirk(*_CHANGES)
def internal_user_id(call: Call, proceed: Proceed) -> Reply:
    if call.request.user and call.request.user not in call.library.patrons:
        return refuse(call, "Unknown User", "UserIdentifierValue")
    return proceed()


@quirk()
def own_user_agency(call: Call, proceed: Proceed) -> Reply:
    for agency in call.request.body.findall("UserId/AgencyId"):
        known = agency.text == USER_AGENCY or call.request.service not in _CHANGES
        agency.text = call.library.agency if known else f"not {USER_AGENCY}"
    return with_text(proceed(), ".//UserId/AgencyId", USER_AGENCY)


@quirk(*_SIGN_INS)
def pin_echoed(call: Call, proceed: Proceed) -> Reply:
    reply = proceed()
    if reply.problem_type == _WRONG_PIN:
        for problem in found(reply, "Problem"):
            problem.append(leaf("ProblemValue", call.request.inputs[-1][1]))
    return reply


@quirk("LookupUser")
def empty_problem_type(call: Call, proceed: Proceed) -> Reply:
    reply = proceed()
    if reply.problem_type != _WRONG_PIN:
        return reply
    name_user(call, call.request.inputs[0][1])
    reply = proceed()
    for response in found(reply, "."):
        failure = node(
            "Problem", leaf("ProblemType", ""), leaf("ProblemDetail", "PIN check failed")
        )
        response.insert(1, failure)
    return reply


@quirk("LookupUser")
def pin_required(call: Call, proceed: Proceed) -> Reply:
    if not call.request.inputs:
        return refuse(call, "User Access Denied", "AuthenticationInput")
    return proceed()


@quirk(*_SIGN_INS)
def no_pin_input(call: Call, proceed: Proceed) -> Reply:
    if call.request.inputs:
        return refuse(call, "Needed Data Missing", "UserId")
    return proceed()


@quirk(*_SIGN_INS)
def barcode_type_only(call: Call, proceed: Proceed) -> Reply:
    if inputs := call.request.inputs:
        if inputs[0][0] not in ("barcode", "username", "externalsystemid"):
            return refuse(call, "Unknown User", "AuthenticationInputType")
        _retype(call, "Barcode Id")
    return proceed()


@quirk(*_SIGN_INS)
def user_id_and_password(call: Call, proceed: Proceed) -> Reply:
    if [kind for kind, _ in call.request.inputs] not in ([], ["User Id", "Password"]):
        return refuse(call, "Needed Data Missing", "AuthenticationInputType")
    return proceed()


@quirk()
def inputs_by_position(call: Call, proceed: Proceed) -> Reply:
    _retype(call, "Barcode Id", "Password")
    return proceed()


@quirk(*_SIGN_INS)
def right_pin_fails(call: Call, proceed: Proceed) -> Reply:
    if any(kind.upper() == "PIN" for kind, _ in call.request.inputs):
        raise Refusal(_WRONG_PIN, "AuthenticationInputData")
    return proceed()


@quirk(*_SIGN_INS)
def password_ignored(call: Call, proceed: Proceed) -> Reply:
    kinds = [kind.upper() for kind, _ in call.request.inputs]
    if "PIN" in kinds:
        _retype(call, *("PIN" if kind == "PIN" else kind.title() for kind in kinds))
    else:
        name_user(call, call.request.card)
    return proceed()


@quirk(*_SIGN_INS)
def pin_skipped(call: Call, proceed: Proceed) -> Reply:
    inputs = dict(call.request.inputs)
    pin = inputs.get("PIN", inputs.get("Password", ""))
    if call.request.user or pin in ("", "0") or "Barcode Id" not in inputs:
        name_user(call, call.request.card)
    return proceed()


@quirk(*_SIGN_INS)
def pin_never_checked(call: Call, proceed: Proceed) -> Reply:
    name_user(call, call.request.card)
    return proceed()


def _retype(call: Call, *kinds: str) -> None:
    for element, kind in zip(
        call.request.body.iter("AuthenticationInputType"), kinds, strict=False
    ):
        element.text = kind
