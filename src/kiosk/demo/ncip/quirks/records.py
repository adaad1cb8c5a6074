"""Accounts and items described in a system's own way, or hardly at all."""

from collections.abc import Callable
from datetime import datetime

from kiosk.demo.ncip.call import Call
from kiosk.demo.ncip.content_models import is_date
from kiosk.demo.ncip.quirks.quirk import Proceed, QuirkGroup, found, without
from kiosk.demo.ncip.responder import Reply
from kiosk.demo.ncip.validation import read_integer
from kiosk.demo.ncip.writing import leaf, node

QUIRKS = quirk = QuirkGroup()
LOCAL_ZONE = "America/Chicago"
PAGE_SIZE = 10
_PAGED = {
    "Account Details": ("UserFiscalAccount", "AccountDetails"),
    "Loaned Item": (".", "LoanedItem"),
    "Requested Item": (".", "RequestedItem"),
}
_ODD_BLOCKS = {
    "Block Check Out": "Block Checkout",
    "Block Renewal": "Block Renewals",
    "Block Hold": "Block Holds",
}


@quirk()
def scheme_hides_value(call: Call, proceed: Proceed) -> Reply:
    for element in call.request.body.iter():
        if element.tag.endswith("Type") and "Scheme" in element.attrib:
            element.text = ""
    return proceed()


@quirk()
def lower_camel_date_due(call: Call, proceed: Proceed) -> Reply:
    return _renamed(proceed(), "DateDue", "dateDue")


@quirk()
def zoneless_dates(call: Call, proceed: Proceed) -> Reply:
    return _redated(proceed(), lambda _, moment: f"{moment:%Y-%m-%dT%H:%M:%S}")


@quirk()
def local_dates(call: Call, proceed: Proceed) -> Reply:
    def to_text(name: str, moment: datetime) -> str:
        local = moment.astimezone(call.zone)
        return f"{local:%Y-%m-%d}" if name == "ValidToDate" else f"{local:%Y-%m-%dT%H:%M:%S}"

    return _redated(proceed(), to_text)


@quirk()
def compact_offsets(call: Call, proceed: Proceed) -> Reply:
    zone = call.zone
    return _redated(proceed(), lambda _, at: f"{at.astimezone(zone):%Y-%m-%dT%H:%M:%S.000%z}")


@quirk("LookupUser")
def negative_debt(call: Call, proceed: Proceed) -> Reply:
    reply = proceed()
    for value in found(reply, "UserFiscalAccount//MonetaryValue"):
        value.text = str(-int(value.text or 0))
    return reply


@quirk("LookupUser")
def no_account_lists(call: Call, proceed: Proceed) -> Reply:
    call.request.drop_lists()
    return proceed()


@quirk("LookupUser")
def paged_lists(call: Call, proceed: Proceed) -> Reply:
    reply = proceed()
    controls = {
        control.findtext("ElementType", "").strip(): control
        for control in call.request.body.iter("ResponseElementControl")
    }
    more = node("Ext")
    for kind, (parent_path, name) in _PAGED.items():
        control = controls.get(kind, node("ResponseElementControl"))
        start = read_integer(control.findtext("StartElement", "1").strip(), "StartElement")
        count = read_integer(
            control.findtext("MaximumCount", str(PAGE_SIZE)).strip(), "MaximumCount"
        )
        page = range(start, start + min(count, PAGE_SIZE))
        for parent in found(reply, parent_path):
            listed = parent.findall(name)
            for position, element in enumerate(listed, start=1):
                if position not in page:
                    parent.remove(element)
            if page.stop <= len(listed):
                following = (leaf("ElementType", kind), leaf("NextElement", page.stop))
                more.append(node("SubsequentElementControl", following))
    for response in found(reply, ".") if len(more) else ():
        response.append(more)
    return reply


@quirk("LookupUser")
def no_blocks(call: Call, proceed: Proceed) -> Reply:
    return without(proceed(), "BlockOrTrap", "ValidToDate")


@quirk("LookupUser")
def odd_block_names(call: Call, proceed: Proceed) -> Reply:
    reply = proceed()
    for block in found(reply, ".//BlockOrTrapType"):
        block.text = _ODD_BLOCKS.get(block.text or "", block.text)
    return reply


@quirk("LookupUser")
def blocked_and_expired(call: Call, proceed: Proceed) -> Reply:
    reply = without(proceed(), "BlockOrTrap", "ValidToDate")
    for fields in found(reply, "UserOptionalFields"):
        patron = call.patron()
        states = {"blocked": patron.blocked, "expired": patron.expires < call.request.now}
        fields.extend([call.block(name) for name, holds in states.items() if holds])
    return reply


@quirk("LookupUser")
def status_privilege(call: Call, proceed: Proceed) -> Reply:
    return _with_status(call, without(proceed(), "BlockOrTrap"), "ACTIVE", "BLOCKED")


@quirk("LookupUser")
def barred_status(call: Call, proceed: Proceed) -> Reply:
    return _with_status(call, proceed(), "Ok", "Barred")


@quirk("LookupItem")
def no_current_borrower(call: Call, proceed: Proceed) -> Reply:
    return without(proceed(), "ItemTransaction", "DateDue", "Ext")


@quirk("LookupItem")
def item_under_user_fields(call: Call, proceed: Proceed) -> Reply:
    return _renamed(proceed(), "ItemOptionalFields", "UserOptionalFields")


def _renamed(reply: Reply, old: str, new: str) -> Reply:
    for element in found(reply, f".//{old}"):
        element.tag = new
    return reply


def _redated(reply: Reply, to_text: Callable[[str, datetime], str]) -> Reply:
    for element in found(reply, ".//*"):
        if is_date(element.tag) and element.text:
            element.text = to_text(element.tag, datetime.fromisoformat(element.text))
    return reply


def _with_status(call: Call, reply: Reply, good: str, bad: str) -> Reply:
    for fields in found(reply, "UserOptionalFields[UserPrivilege]"):
        status = leaf("UserPrivilegeStatusType", bad if call.patron().blocked else good)
        kind = leaf("AgencyUserPrivilegeType", "STATUS")
        privilege = node("UserPrivilege", call.agency(), kind, node("UserPrivilegeStatus", status))
        fields.insert([each.tag for each in fields].index("UserPrivilege") + 1, privilege)
    return reply
