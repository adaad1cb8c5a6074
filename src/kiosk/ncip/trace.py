"""Masks an exchange to send to a vendor. Only text that is known to be harmless is kept."""

import re
from collections.abc import Sequence

from kiosk.ncip.reading.document import decode_text
from kiosk.ncip.writing.messages import Message
from kiosk.transport.scrubbing import MASK, hide_known, scrub
from kiosk.transport.wire import Received

_MAX_TEXT_LENGTH = 200_000
_HEADERS = ("content-type", "content-length", "content-encoding", "date", "retry-after", "server")
_PIECE = re.compile(
    r"(?P<tag></?(?:[\w.-]+:)?(?P<name>[A-Za-z][\w.-]*)(?P<attributes>[\s/][^<>]*)?>)"
    r"|(?P<prolog><\?xml[^<>]*>|<!DOCTYPE[^<>]*>)|<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:]]>|\Z)"
    r"|<?[^<]+|<",
    re.DOTALL,
)
_ATTRIBUTE = re.compile(r"""(?<=\s)([\w:.-]+)\s*=\s*(?:"[^"]*"|'[^']*')""")
_HARMLESS_ATTRIBUTE = re.compile(r"xmlns.*|(.*:)?(scheme|version|datatype)", re.IGNORECASE)
_HARMLESS_ELEMENT = re.compile(
    r"scheme|.*type|.*status|.*agencyid|currencycode|monetaryvalue|(?!dateofbirth).*date.*"
    r"|.*count(value)?|.*level|elementname|problemelement|versionsupported|(start|next)element",
    re.IGNORECASE,
)
# Servers put sentences, and so anything, where these should hold a word from a list.
_LOOSELY_USED = re.compile(r"problem|error", re.IGNORECASE)


class Masker:
    """Keeps the markup as it came, however broken. Equal texts get the same label."""

    def __init__(self, secrets: Sequence[str | None], pin: str | None) -> None:
        self._secrets = secrets
        self._pin = pin
        self._labels: dict[str, str] = {}
        self._path: list[str] = []

    def mask(self, text: str) -> str:
        self._path = []
        return _PIECE.sub(self._mask_piece, text[:_MAX_TEXT_LENGTH])

    def _mask_piece(self, piece: re.Match[str]) -> str:
        if piece["prolog"] or not piece[0].strip():
            return piece[0]
        if not piece["tag"]:
            return self._mask_text(piece[0].strip())
        if piece[0].startswith("</"):
            del self._path[-1:]
        elif not piece[0].endswith("/>"):
            self._path.append(piece["name"])
        return self._mask_tag(piece) if piece["attributes"] else piece[0]

    def _mask_tag(self, tag: re.Match[str]) -> str:
        attributes = "".join(
            " " + hide_known(found[0], self._secrets)
            if _HARMLESS_ATTRIBUTE.fullmatch(found[1])
            else f' {found[1]}="{MASK}"'
            for found in _ATTRIBUTE.finditer(tag["attributes"])
        )
        opening = tag[0][: tag.start("attributes") - tag.start()]
        return opening + attributes + ("/>" if tag[0].endswith("/>") else ">")

    def _mask_text(self, text: str) -> str:
        # 1.0 wraps a coded value in Value, so the parent says what it is.
        name = next((name for name in reversed(self._path[-2:]) if name.lower() != "value"), "")
        if text in self._labels or text.startswith("<") or not _HARMLESS_ELEMENT.fullmatch(name):
            return self._labels.setdefault(text, f"[hidden {len(self._labels) + 1}]")
        if _LOOSELY_USED.search(name):
            return scrub(text, [*self._secrets, self._pin])
        # A gap where the PIN's digits happen to stand in a date would give the PIN away.
        return hide_known(text, self._secrets)


def trace_lines(
    message: Message, result: Received | str, secrets: Sequence[str | None]
) -> list[str]:
    """`result` is the reply, or the cause of there being none."""
    masker = Masker(secrets, message.pin)
    lines = [masker.mask(message.body.decode())]
    if isinstance(result, str):
        return [*lines, f"No reply: {result}"]
    lines.append(f"HTTP {result.status}" if result.status else "Reply")
    kept = (name for name in _HEADERS if name in result.headers)
    lines += [f"{name}: {hide_known(result.headers[name], secrets)}" for name in kept]
    text = decode_text(result.body, result.headers.get("content-type", ""))
    return [*lines, "", masker.mask(text)]
