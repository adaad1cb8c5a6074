"""Splits a reply into its code, its fixed fields and its tagged ones. No I/O."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass

from kiosk.sip2.framing import unframe

MAX_REPLY_BYTES = 1024 * 1024
MAX_VALUE_LENGTH = 1000

LOGIN, RESEND, STATUS = "94", "96", "98"
PATRON_STATUS, PATRON, ITEM = "24", "64", "18"
CHECK_IN, CHECK_OUT, RENEW, PAYMENT, HOLD = "10", "12", "30", "38", "16"

_TIME = "(?P<time>[0-9 ]{8}.{10})"
_PATRON = f"(?P<flags>[YN ]{{14}}).{{3}}{_TIME}"
_LOAN = f"(?P<ok>[01YN])(?P<renewal>.)..{_TIME}"
_COUNTS = ("holds", "overdue", "loans", "fees", "recalls", "unavailable_holds")
_FIXED = {
    code: re.compile(pattern, re.DOTALL)
    for code, pattern in {
        LOGIN: "(?P<ok>[01YN])",
        RESEND: "",
        STATUS: f"(?P<ok>[YN])(?P<check_in>.)(?P<check_out>.).{{9}}{_TIME}(?P<version>.{{4}})",
        PATRON_STATUS: _PATRON,
        "26": _PATRON,
        PATRON: _PATRON + "".join(f"(?P<{name}>[0-9 ]{{4}})" for name in _COUNTS),
        "36": f"(?P<ok>[YN]){_TIME}",
        ITEM: f"(?P<status>[0-9 ]{{2}}).{{4}}{_TIME}",
        "20": f"(?P<ok>[01YN]){_TIME}",
        CHECK_OUT: _LOAN,
        RENEW: _LOAN,
        CHECK_IN: f"(?P<ok>[01YN])..(?P<alert>.){_TIME}",
        "66": f"(?P<ok>[01YN]).{{8}}{_TIME}",
        PAYMENT: f"(?P<ok>[01YN]){_TIME}",
        HOLD: f"(?P<ok>[01YN])(?P<available>.){_TIME}",
    }.items()
}
# The card and the name of whoever waits for an item. They go no further than this module.
_NEXT_PATRON = ("CY", "DA")
_MESSAGES = ("AF", "AG")
_MOST_HIDDEN_WORDS = 20
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_WORD = re.compile(r"\w{2,}")


class UnreadableError(Exception):
    """The message names the cause, and quotes nothing from the reply."""


@dataclass(frozen=True, slots=True, repr=False)
class Reply:
    code: str
    fixed: Mapping[str, str]
    fields: Mapping[str, list[str]]
    # Where the tagged fields begin.
    head_length: int
    sequence: int | None = None
    is_intact: bool | None = None

    @property
    def is_ok(self) -> bool:
        return self.says_yes("ok")

    def says_yes(self, name: str) -> bool:
        return self.fixed.get(name) in ("1", "Y")

    def count(self, name: str) -> int | None:
        """None where the server left it blank, which means that it does not know."""
        digits = self.fixed.get(name, "").strip()
        return int(digits) if digits.isdigit() else None

    def all(self, tag: str) -> list[str]:
        return self.fields.get(tag, [])

    def one(self, tag: str) -> str | None:
        return next(iter(self.all(tag)), None)

    def flag(self, tag: str) -> bool | None:
        """A bar left in a name can forge a field, so one N outweighs any Y."""
        values = self.all(tag)
        return all(value.upper() == "Y" for value in values) if values else None


def read_reply(line: bytes, encoding: str = "utf-8") -> Reply:
    if len(line) > MAX_REPLY_BYTES:
        raise UnreadableError(f"it is larger than the limit of {MAX_REPLY_BYTES:,} bytes")
    framed = unframe(line)
    text = decode(framed.body, encoding)
    if text[:2] not in _FIXED:
        raise UnreadableError("it is not a SIP2 reply")
    fixed = _FIXED[text[:2]].match(text, 2)
    if fixed is None or "|" in fixed[0]:
        raise UnreadableError(f"the fixed part of its message {text[:2]} is damaged")
    fields = _read_fields(text[fixed.end() :])
    return Reply(
        text[:2], fixed.groupdict(), fields, fixed.end(), framed.sequence, framed.is_intact
    )


def decode(data: bytes, encoding: str) -> str:
    """Nothing on the wire names the encoding, and Koha changes it from reply to reply."""
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        is_utf_8 = encoding.lower().replace("-", "").replace("_", "") == "utf8"
        return data.decode("cp1252" if is_utf_8 else encoding, errors="replace")


def _read_fields(text: str) -> dict[str, list[str]]:
    fields: dict[str, list[str]] = {}
    for field in text.split("|"):
        if value := _tidy(field[2 : 2 + MAX_VALUE_LENGTH]):
            fields.setdefault(field[:2], []).append(value)
    private = " ".join(value for tag in _NEXT_PATRON for value in fields.pop(tag, ()))
    if words := _WORD.findall(private[:MAX_VALUE_LENGTH])[:_MOST_HIDDEN_WORDS]:
        named = re.compile(rf"\b(?:{'|'.join(words)})\b", re.IGNORECASE)
        for tag in _MESSAGES & fields.keys():
            fields[tag] = [named.sub("***", line) for line in fields[tag]]
    return fields


def _tidy(value: str) -> str:
    # Koha and Evergreen write a bar so, and Evergreen takes accents apart.
    text = _CONTROL.sub(" ", value).replace("&#124;", "|")
    return unicodedata.normalize("NFC", text).strip()
