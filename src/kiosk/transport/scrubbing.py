"""Makes a server's own words safe to store, log and show to staff."""

import html
import re
from collections.abc import Iterable
from urllib.parse import quote, quote_plus

MASK = "***"
_MAX_LENGTH = 300
_MAX_READ_LENGTH = 4000
_URL_TAIL = re.compile(r"(\b[a-z]{3,5}://)(?:[^\s/@]*@)?([^\s/?#]*)\S*", re.IGNORECASE)
_NAMED_SECRET = re.compile(
    r"""\b(\w{0,12}(?:pin|password|secret|token|key)["']?\s?[=:]\s?|bearer )\S+""", re.IGNORECASE
)
# A word, or digits in groups as they are printed on a card.
_WORD = re.compile(r"(?:[\w.@+-]|(?<=\d) (?=\d))+")
_DIGITS_OF_AN_ID = 4


def hide_known(text: str, secrets: Iterable[str | None]) -> str:
    """Masks each secret, also as it looks after a trip through XML or a URL."""
    forms: set[str] = set()
    for secret in filter(None, (" ".join((secret or "").split()) for secret in secrets)):
        raw = secret.encode(errors="replace")
        escaped = html.escape(secret), html.escape(secret, quote=False)
        forms |= {secret, *escaped, quote(raw, safe=""), quote_plus(raw)}
    patterns = [
        r"\s+".join(map(re.escape, form.split())) for form in sorted(forms, key=len, reverse=True)
    ]
    return re.sub("|".join(patterns), MASK, text, flags=re.IGNORECASE) if patterns else text


def scrub(text: str, secrets: Iterable[str | None] = ()) -> str:
    """One short line, without the secrets or anything that looks like a card, key or address."""
    # The secrets go first: cutting the text could leave half of one behind.
    text = hide_known(text, secrets)[:_MAX_READ_LENGTH]
    text = " ".join("".join(c if c.isprintable() else " " for c in text).split())
    text = _URL_TAIL.sub(r"\1\2", text)
    text = _NAMED_SECRET.sub(rf"\1{MASK}", text)
    text = _WORD.sub(_mask_if_personal, text)
    return text if len(text) <= _MAX_LENGTH else f"{text[: _MAX_LENGTH - 1]}…"


def _mask_if_personal(word: re.Match[str]) -> str:
    is_personal = "@" in word[0] or sum(map(str.isdigit, word[0])) >= _DIGITS_OF_AN_ID
    return MASK if is_personal else word[0]
