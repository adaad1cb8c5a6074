"""Evergreen's two SIP2 servers: the older SIPServer, and SIP2Mediator."""

import unicodedata
from collections.abc import Collection

from kiosk.demo.sip2.dialect import Dialect
from kiosk.demo.sip2.evergreen import (
    mediator_changes,
    mediator_lookups,
    sip_server_changes,
    sip_server_lookups,
)


def _decompose(text: str, settings: Collection[str]) -> tuple[bytes, int]:
    """Accents are sent apart from their letters, or in ASCII are dropped."""
    text = unicodedata.normalize("NFD", text)
    if "utf-8-encoding" in settings:
        data = text.encode()
    else:
        data = "".join(c for c in text if not unicodedata.combining(c)).encode("ascii", "replace")
    return data, sum(data)


SIP_SERVER = Dialect(
    {
        "09": sip_server_changes.check_in,
        "11": sip_server_changes.check_out,
        "15": sip_server_changes.hold,
        "17": sip_server_lookups.item_information,
        "23": sip_server_lookups.patron_status,
        "29": sip_server_changes.renew,
        "35": sip_server_lookups.end_session,
        "37": sip_server_changes.fee_paid,
        "63": sip_server_lookups.patron_information,
        "65": sip_server_changes.renew_all,
        "99": sip_server_lookups.status,
    },
    settings=("3m-fee-format", "claim-holds", "offline-ok", "sip-due-dates", "utf-8-encoding"),
    # It never decodes a request, so what it echoes is garbled.
    request_encoding="latin-1",
    encode=_decompose,
    pipe_escape="&#124;",
    needs_login=True,
    detects_repeats=False,
    checks_length=False,
    unknown_message="close",
    resend="renumbered",
    idle_seconds=60,
)

MEDIATOR = Dialect(
    {
        "09": mediator_changes.check_in,
        "11": mediator_changes.check_out,
        "15": mediator_changes.hold,
        "17": mediator_lookups.item_information,
        "23": mediator_lookups.patron_status,
        "29": mediator_changes.renew,
        "35": mediator_lookups.end_session,
        "37": mediator_changes.fee_paid,
        "63": mediator_lookups.patron_information,
        "65": mediator_changes.renew_all,
        "99": mediator_lookups.status,
    },
    settings=("barcode-lists",),
    needs_login=True,
    checksums=False,
    detects_repeats=False,
    checks_length=False,
    unknown_message="close",
    resend="close",
    idle_seconds=5,
    repeats_itself=True,
)
