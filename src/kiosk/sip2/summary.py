"""What a saved SIP2 reply means, for `kiosk decode`. It holds none of the server's free text."""

import re
from datetime import UTC

from kiosk.circulation.model.records import Privilege
from kiosk.circulation.model.refusals import Reason
from kiosk.config.profile_keys import Profile
from kiosk.sip2.accounts import read_blocks, read_name
from kiosk.sip2.items import is_unknown_item, read_title
from kiosk.sip2.refusals import fee_asked, reason_for
from kiosk.sip2.reply import ITEM, LOGIN, RESEND, STATUS, Reply, UnreadableError, read_reply
from kiosk.sip2.values import Conventions
from kiosk.text_files import marked_encoding

# With no config there is no local zone or currency. XXX is ISO 4217's code for "none".
_NO_CURRENCY = "XXX"
_CONVENTIONS = Conventions(Profile(), UTC, _NO_CURRENCY)
_START = re.compile(rb"\s*[0-9]{2}")
_NCIP = re.compile(rb"<([\w.-]+:)?NCIP", re.IGNORECASE)


def is_sip2(data: bytes) -> bool:
    """An NCIP reply may come behind the digits of a chunk's length."""
    data = _as_sent(data)
    return bool(_START.match(data)) and not _NCIP.search(data)


def summarize(data: bytes) -> dict[str, object]:
    try:
        reply = read_reply(_as_sent(data).lstrip().partition(b"\r")[0])
    except UnreadableError as error:
        return {"outcome": "unreadable", "problem_types": [], "cause": str(error)}
    facts = _describe_problem(reply) or {"outcome": "ok", **_describe(reply)}
    # SIP2 has no types of problem, only free text.
    facts = {"outcome": facts["outcome"], "problem_types": [], **facts}
    return {key: value for key, value in facts.items() if value is not None}


def _as_sent(data: bytes) -> bytes:
    """An editor may have saved it with a byte-order mark, or as UTF-16."""
    encoding = marked_encoding(data)
    return data.decode(encoding, errors="replace").encode() if encoding else data


def _describe_problem(reply: Reply) -> dict[str, object] | None:
    reason, fee = None, None
    if "flags" in reply.fixed:
        if reply.flag("BL") is not False and reply.flag("CQ") is not False:
            return None
        reason = Reason.UNKNOWN_PATRON if reply.flag("BL") is False else Reason.WRONG_CARD_OR_PIN
    elif reply.code == ITEM:
        if not is_unknown_item(reply):
            return None
        reason = Reason.UNKNOWN_ITEM
    elif reply.is_ok:
        return None
    elif reply.code not in (LOGIN, RESEND, STATUS):
        fee = fee_asked(reply, _CONVENTIONS)
        reason = Reason.NEEDS_AGREEMENT if fee else reason_for(reply)
    return {
        "outcome": "problem",
        "reason": reason and reason.value,
        "required_fee_minor": fee and fee.minor,
        "required_fee_currency": fee and _named(fee.currency),
    }


def _describe(reply: Reply) -> dict[str, object]:
    if "flags" in reply.fixed:
        return _describe_account(reply)
    due = _CONVENTIONS.end_of(reply.one("AH"))
    return {
        "user_id": reply.one("AA"),
        "item_id": reply.one("AB"),
        "title": read_title(reply),
        "date_due": due and due.isoformat(),
    }


def _describe_account(reply: Reply) -> dict[str, object]:
    balance = _CONVENTIONS.amount_of(reply)
    loans = [{"item_id": entry} for entry in reply.all("AU") or reply.all("AT")]
    holds = [
        {"item_id": entry, "ready": tag == "AS"} for tag in ("AS", "CD") for entry in reply.all(tag)
    ]
    has_no_holds = reply.count("holds") == 0 and not reply.count("unavailable_holds")
    return {
        "user_id": reply.one("AA"),
        "name": read_name(reply),
        "blocked": Privilege.BORROW in read_blocks(reply),
        "loans": loans if loans or reply.count("loans") == 0 else None,
        "holds": holds if holds or has_no_holds else None,
        "balance_minor": balance and balance.minor,
        "currency": _named(_CONVENTIONS.currency_of(reply)),
    }


def _named(currency: str) -> str | None:
    return None if currency == _NO_CURRENCY else currency
