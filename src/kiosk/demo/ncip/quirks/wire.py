"""Replies that are not where, or not what, the standard says."""

import re
from xml.sax.saxutils import unescape

from kiosk.demo.ncip.call import Call
from kiosk.demo.ncip.quirks.quirk import Proceed, QuirkGroup, found, with_text
from kiosk.demo.ncip.refusal import SYNTAX_ERROR, Refusal
from kiosk.demo.ncip.responder import Reply

QUIRKS = quirk = QuirkGroup()
_NOT_UNDERSTOOD = (SYNTAX_ERROR, "Unsupported Service")
_TITLE = re.compile("(?<=<Title>)[^<]*")
_PREFIXED_ROOT = re.compile(rb"<[\w.-]+:NCIPMessage")


@quirk("LookupItem")
def unescaped_titles(call: Call, proceed: Proceed) -> Reply:
    reply = proceed()
    if reply.problem_type is not None:
        return reply
    text = reply.body(call.request.version).decode()
    reply.content = _TITLE.sub(lambda title: unescape(title[0]), text).encode()
    return reply


@quirk()
def it_works(call: Call, proceed: Proceed) -> Reply:
    reply = proceed()
    failed = reply.status != 200 or reply.problem_type in _NOT_UNDERSTOOD
    return Reply(b"It works!") if failed else reply


@quirk()
def bare_500(call: Call, proceed: Proceed) -> Reply:
    reply = proceed()
    if reply.problem_type in _NOT_UNDERSTOOD:
        return Reply(b"<Problem><message>The request failed.</message></Problem>", 500)
    return reply


@quirk()
def problems_under_4xx(call: Call, proceed: Proceed) -> Reply:
    reply = proceed()
    if reply.problem_type is not None:
        reply.status = 404 if reply.problem_type.startswith("Unknown") else 400
    return reply


@quirk()
def root_problems(call: Call, proceed: Proceed) -> Reply:
    reply = proceed()
    reply.content = next(found(reply, "Problem"), reply.content)
    return reply


@quirk()
def bad_input_is_temporary(call: Call, proceed: Proceed) -> Reply:
    reply = proceed()
    if reply.problem_type in (SYNTAX_ERROR, "Unknown Item", "Unknown User"):
        return with_text(reply, ".//ProblemType", "Temporary Processing Failure")
    return reply


@quirk()
def run_together_problems(call: Call, proceed: Proceed) -> Reply:
    reply = proceed()
    if reply.problem_type == "User Blocked":
        return with_text(reply, ".//ProblemType", "UserBlocked")
    return reply


@quirk()
def unprefixed_root(call: Call, proceed: Proceed) -> Reply:
    if _PREFIXED_ROOT.search(call.request.raw):
        call.request.flaw = Refusal(SYNTAX_ERROR, "NCIPMessage")
    return proceed()
