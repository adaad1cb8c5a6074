"""Masks an exchange to send to a vendor. Only fields that are known to be harmless are kept."""

import re

from kiosk.sip2.framing import unframe
from kiosk.sip2.reply import Reply, UnreadableError, decode, read_reply
from kiosk.sip2.requests import Request
from kiosk.transport.scrubbing import MASK

_SECRET = ("AC", "AD", "CN", "CO")
# Places, dates, amounts, counts and flags.
_HARMLESS = re.compile(r"A[HMNOPQ]|B[GHILOPQRSTVWXYZ]|C[ABCFIJKLMPQRTV]")
_TAG = re.compile(r"[A-Z][A-Z0-9]")
_MAX_FIELDS = 2000


def trace_lines(request: Request, result: bytes | str, encoding: str) -> list[str]:
    """`result` is the reply, or the cause of there being none.

    No checksum is kept, since that of a request would give away the sum of a PIN's digits.
    """
    labels: dict[str, str] = {}
    sent = request.head + _masked(list(request.fields.items()), labels)
    if isinstance(result, str):
        return [sent, "", f"No reply: {result}"]
    try:
        reply = read_reply(result, encoding)
    except UnreadableError as error:
        return [sent, "", f"A reply of {len(result):,} bytes, which cannot be read: {error}"]
    text = decode(unframe(result).body, encoding)
    fields = [(field[:2], field[2:]) for field in text[reply.head_length :].split("|") if field]
    return [sent, "", _heading(reply), text[: reply.head_length] + _masked(fields, labels)]


def _heading(reply: Reply) -> str:
    if reply.is_intact is None:
        return "Reply, with no checksum"
    return f"Reply, with a {'right' if reply.is_intact else 'wrong'} checksum"


def _masked(fields: list[tuple[str, str]], labels: dict[str, str]) -> str:
    """Equal texts get the same label, so that a vendor can see what was echoed."""
    shown = []
    for tag, value in fields[:_MAX_FIELDS]:
        if not _TAG.fullmatch(tag):
            # The rest of a value in which the server left a bar.
            tag, value = "", tag + value
        if value and tag in _SECRET:
            value = MASK
        elif value and not (_HARMLESS.fullmatch(tag) and value.isprintable()):
            value = labels.setdefault(value, f"[hidden {len(labels) + 1}]")
        shown.append(f"{tag}{value}|")
    return "".join(shown)
