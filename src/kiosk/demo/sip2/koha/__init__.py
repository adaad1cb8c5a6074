"""Koha 23.05's own SIP2 server."""

from collections.abc import Collection

from kiosk.demo.books.policies.koha import SETTINGS
from kiosk.demo.sip2.dialect import Dialect, utf_8
from kiosk.demo.sip2.koha import account, lending, lookups


def _encode(text: str, settings: Collection[str]) -> tuple[bytes, int]:
    if "ascii-encoding" in settings:
        data = text.encode("ascii", "replace")
        return data, sum(data)
    if "no-encoding" not in settings:
        return utf_8(text, settings)
    # Perl then prints Latin-1 where it can, and sums characters either way.
    points = list(map(ord, text))
    return text.encode("latin-1" if max(points) < 256 else "utf-8"), sum(points)


KOHA = Dialect(
    {
        "09": lending.check_in,
        "11": lending.check_out,
        "15": account.hold,
        "17": lookups.item_information,
        "23": lookups.patron_status,
        "29": lending.renew,
        "35": lookups.end_session,
        "37": account.fee_paid,
        "63": lookups.patron_information,
        "65": lending.renew_all,
        "99": lookups.status,
    },
    settings=(
        *SETTINGS,
        "allow-empty-passwords",
        "ascii-encoding",
        "checked-in-ok",
        "cr-terminator",
        "disallow-overpayment",
        "format-due-date",
        "no-encoding",
        "offline-ok",
    ),
    # It never decodes a request, so what it echoes is encoded twice.
    request_encoding="latin-1",
    encode=_encode,
    terminator=lambda settings: b"\r" if "cr-terminator" in settings else b"\r\n",
    pipe_escape="&#124;",
    needs_login=True,
    detects_repeats=False,
    checks_length=False,
    unknown_message="96",
    resend="renumbered",
    idle_seconds=600,
)
