"""What a saved reply means, for `kiosk decode`. It holds none of a problem's free text."""

from datetime import UTC, datetime

from kiosk.config.profile_keys import Profile
from kiosk.ncip.reading import ids
from kiosk.ncip.reading.accounts import listed, read_hold, read_loan, read_name
from kiosk.ncip.reading.agencies import read_versions
from kiosk.ncip.reading.blocks import read_blocks
from kiosk.ncip.reading.document import Node, UnreadableError
from kiosk.ncip.reading.fees import read_balance
from kiosk.ncip.reading.problems import (
    is_about_the_message,
    is_about_the_station,
    read_terms,
    reason_for,
)
from kiosk.ncip.reading.reply import Reply, read_reply
from kiosk.ncip.reading.titles import read_bare_title, read_volume
from kiosk.ncip.reading.values import Conventions

# With no config there is no local zone or currency. XXX is ISO 4217's code for "none".
_NO_CURRENCY = "XXX"
_CONVENTIONS = Conventions(Profile(), UTC, _NO_CURRENCY)


def summarize(data: bytes) -> dict[str, object]:
    try:
        reply = read_reply(data)
    except UnreadableError as error:
        return _unreadable(str(error))
    if reply.problems:
        return _describe_problems(reply)
    if cause := reply.what_is_missing:
        return _unreadable(cause)
    response = reply.response
    is_account = reply.answers("LookupUser")
    return _present(
        outcome="pending" if reply.is_pending else "ok",
        problem_types=[],
        user_id=ids.user_id(response),
        name=read_name(response),
        versions=list(read_versions(response)) or None,
        **(_describe_account(response) if is_account else _describe_item(response)),
    )


def _unreadable(cause: str) -> dict[str, object]:
    return {"outcome": "unreadable", "problem_types": [], "cause": cause}


def _describe_problems(reply: Reply) -> dict[str, object]:
    terms = read_terms(reply.response, _NO_CURRENCY)
    fee = terms.fee if terms else None
    reason = "needs_agreement" if terms else reason_for(reply.problems).value
    is_our_fault = any(is_about_the_station(p) or is_about_the_message(p) for p in reply.problems)
    return _present(
        outcome="problem",
        problem_types=[problem.type for problem in reply.problems if problem.type],
        reason=None if is_our_fault else reason,
        required_fee_minor=fee and fee.minor,
        required_fee_currency=fee and fee.currency,
    )


def _describe_account(response: Node) -> dict[str, object]:
    loans, holds = listed([response], "LoanedItem"), listed([response], "RequestedItem")
    balance = read_balance(response, _NO_CURRENCY)
    blocked = bool(read_blocks(response, _CONVENTIONS, datetime.now(UTC)))
    return {
        "blocked": blocked if blocked or response.find("UserOptionalFields") else None,
        "loans": loans and [_describe_item(node) for node in loans],
        "holds": holds and [_describe_hold(node) for node in holds],
        "balance_minor": balance and balance.minor,
        "currency": balance.currency if balance and balance.currency != _NO_CURRENCY else None,
    }


def _describe_item(node: Node) -> dict[str, object]:
    loan = read_loan(node, _CONVENTIONS)
    due = loan.due and loan.due.isoformat()
    return _present(
        item_id=loan.item or None,
        title=read_bare_title(node),
        volume=read_volume(node),
        date_due=due,
    )


def _describe_hold(node: Node) -> dict[str, object]:
    hold = read_hold(node, _CONVENTIONS)
    return _present(
        request_id=hold.request_id,
        item_id=hold.item,
        title=read_bare_title(node),
        volume=read_volume(node),
        ready=hold.ready,
        status=hold.status and hold.status.value,
    )


def _present(**facts: object) -> dict[str, object]:
    return {key: value for key, value in facts.items() if value is not None}
