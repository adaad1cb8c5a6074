"""Puts one line through everything that reads a SIP2 server's bytes."""

import json
from datetime import UTC
from zoneinfo import ZoneInfo

from kiosk.circulation.model.records import PatronId
from kiosk.config.profile_keys import Profile
from kiosk.sip2 import accounts, items, refusals
from kiosk.sip2.reply import CHECK_IN, PATRON, UnreadableError, read_reply
from kiosk.sip2.requests import Request
from kiosk.sip2.summary import summarize
from kiosk.sip2.trace import trace_lines
from kiosk.sip2.values import Conventions

_PROFILE = Profile(list_fees=True, expiry_field="PA", names_routes=True)
_CONVENTIONS = Conventions(_PROFILE, ZoneInfo("Pacific/Kiritimati"), "USD")


def read_everything(line):
    """Nothing but `UnreadableError` is raised, and all that is read can be stored."""
    summary = summarize(line)
    json.dumps(summary, ensure_ascii=False).encode()
    "".join(trace_lines(Request("Status", "99", {}, "98"), line, "cp850")).encode()
    try:
        reply = read_reply(line)
    except UnreadableError:
        return summary["outcome"]
    assert not reply.all("CY") + reply.all("DA")
    refusals.fee_asked(reply, _CONVENTIONS)
    moments = [items.read_item_status(reply, _CONVENTIONS).due, _CONVENTIONS.time_of(reply)]
    if reply.code == CHECK_IN:
        items.read_checked_in(reply, _CONVENTIONS, "MAIN")
    if reply.code == PATRON:
        lists = {listing: reply.all(tag) for listing, (tag, _) in accounts.LISTS.items()}
        account = accounts.read_account(reply, lists, PatronId("1"), _CONVENTIONS)
        assert account.owed is None or abs(account.owed.minor) < 2**63
        moments.append(account.expires)
    assert all(moment.astimezone(UTC).year > 1800 for moment in filter(None, moments))
    return summary["outcome"]
