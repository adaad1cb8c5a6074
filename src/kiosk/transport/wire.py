"""What every transport gives back, and the two ways in which it can fail."""

import re
import ssl
import time
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime

from kiosk.circulation.model.answers import Obstacle

MAX_REPLY_BYTES = 4 * 1024 * 1024
_MAX_RETRY_AFTER_SECONDS = 3600.0
_REFUSED_CERTIFICATE = re.compile(r"ALERT_.*(CERTIFICATE|UNKNOWN_CA|ACCESS_DENIED)")
# The statuses with which a server or its gateway turns a request away. Gateways also give 503 when
# the server behind them has acted, so that one proves nothing about a change.
TURNED_AWAY = {
    401: Obstacle.CREDENTIALS,
    403: Obstacle.CREDENTIALS,
    404: Obstacle.ADDRESS,
    429: Obstacle.RATE_LIMIT,
    503: Obstacle.OUTAGE,
}


class NotSentError(Exception):
    """The server cannot have acted. The message is our own text, and holds no secret."""

    def __init__(self, obstacle: Obstacle, cause: str, retry_after_seconds: float | None = None):
        super().__init__(cause)
        self.obstacle = obstacle
        self.retry_after_seconds = retry_after_seconds


class NoAnswerError(Exception):
    """The request may have arrived. The message is our own text, and holds no secret."""


class ReplyTooLargeError(NoAnswerError):
    def __init__(self, limit_bytes: int) -> None:
        super().__init__(f"the reply is larger than the limit of {limit_bytes:,} bytes")


def not_connected(error: BaseException, host: str, port: int) -> NotSentError:
    if isinstance(error, ssl.SSLCertVerificationError):
        why = getattr(error, "verify_message", "it is not trusted")
        return NotSentError(Obstacle.CERTIFICATE, f"the certificate of {host} was refused: {why}")
    if isinstance(error, ssl.SSLError) and not isinstance(error, ssl.SSLEOFError):
        cause = f"no secure connection to {host}: {_describe(error)}"
        return NotSentError(Obstacle.CERTIFICATE, cause)
    return NotSentError(Obstacle.OUTAGE, f"no connection to {host}:{port}: {_describe(error)}")


def not_answered(error: BaseException, is_first_reply: bool) -> NotSentError | NoAnswerError:
    # TLS 1.3 refuses a client's certificate only after the handshake seems complete.
    if is_first_reply and _REFUSED_CERTIFICATE.search(getattr(error, "reason", None) or ""):
        cause = f"the server refused this station's certificate: {_describe(error)}"
        return NotSentError(Obstacle.CERTIFICATE, cause)
    return NoAnswerError(f"no whole reply came: {_describe(error)}")


def _describe(error: BaseException) -> str:
    """Never the error's own text, which may quote a header."""
    if isinstance(error, TimeoutError):
        return "timed out"
    reason = getattr(error, "reason", None) or getattr(error, "strerror", None)
    return str(reason or type(error).__name__).replace("_", " ").lower()


class Deadline:
    def __init__(self, seconds: float) -> None:
        self.seconds = seconds
        self._end = time.monotonic() + seconds

    @property
    def has_passed(self) -> bool:
        return time.monotonic() >= self._end

    def remaining_seconds(self) -> float:
        remaining = self._end - time.monotonic()
        if remaining <= 0:
            raise TimeoutError
        return remaining


def check_size(size: int) -> None:
    if size > MAX_REPLY_BYTES:
        raise ReplyTooLargeError(MAX_REPLY_BYTES)


@dataclass(frozen=True, slots=True, repr=False)
class Received:
    body: bytes
    # Bare TCP has no status and no headers. Header names are in lower case.
    status: int | None = None
    headers: Mapping[str, str] = field(default_factory=dict)

    @property
    def server_time(self) -> datetime | None:
        return _http_time(self.headers.get("date"))

    @property
    def retry_after_seconds(self) -> float | None:
        text = self.headers.get("retry-after", "")
        if text.isascii() and text.isdigit():
            seconds = float(text)
        elif until := _http_time(text):
            seconds = (until - (self.server_time or datetime.now(UTC))).total_seconds()
        else:
            return None
        return min(max(seconds, 0.0), _MAX_RETRY_AFTER_SECONDS)


def _http_time(text: str | None) -> datetime | None:
    if not text:
        return None
    try:
        moment = parsedate_to_datetime(text)
        return moment.replace(tzinfo=moment.tzinfo or UTC).astimezone(UTC)
    except (ValueError, OverflowError, IndexError):
        return None
