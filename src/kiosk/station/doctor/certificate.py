"""Whether a library's connection is encrypted, and for how much longer its certificate holds."""

import ssl
import time
from contextlib import closing
from datetime import UTC, datetime

from kiosk.config.addresses import is_encrypted, is_loopback
from kiosk.config.library import LibrarySettings
from kiosk.station.doctor.checks import Check, failed, passed, skipped
from kiosk.transport.sockets import Socket
from kiosk.transport.tls import tls_context
from kiosk.transport.wire import Deadline, NotSentError

_NAME = "certificate"
_WARNING_SECONDS = 14 * 86_400
# Some certificates last only days, and are renewed with a third of that left.
_WARNING_SHARE_OF_LIFE = 0.2


def check_certificate(settings: LibrarySettings) -> Check:
    """For a server that has answered, and whose certificate has therefore been accepted."""
    if not is_encrypted(settings.url):
        if is_loopback(settings.url):
            return skipped(_NAME, "There is none, and none is needed on this same machine.")
        return skipped(
            _NAME,
            "The connection is NOT ENCRYPTED, as allow_unencrypted permits: anyone on the network "
            "can read cards and PINs. "
            f"Ask your vendor for an address in {settings.secure_scheme}://.",
        )
    life = None if settings.proxy else _life_seconds(settings)
    if life is None:
        return passed(_NAME, "It is trusted. Its expiry date cannot be read from here.")
    start, end = life
    last_day = f"{datetime.fromtimestamp(end, UTC):%Y-%m-%d}"
    if end - time.time() < min(_WARNING_SECONDS, (end - start) * _WARNING_SHARE_OF_LIFE):
        return failed(
            _NAME,
            f"It expires on {last_day}, and the station will then be offline. "
            "Ask whoever runs the server to renew it.",
        )
    return passed(_NAME, f"It is trusted, and valid until {last_day}.")


def _life_seconds(settings: LibrarySettings) -> tuple[float, float] | None:
    try:
        deadline = Deadline(settings.timeout_seconds)
        with closing(Socket(settings.url, tls_context(settings), deadline)) as connection:
            fields = connection.certificate
        start, end = (ssl.cert_time_to_seconds(str(fields[k])) for k in ("notBefore", "notAfter"))
    except (NotSentError, KeyError, ValueError):
        return None
    return start, end
