"""Koha behind ByWater's NCIP server, with its example settings."""

from kiosk.demo.books.policies.koha import SETTINGS
from kiosk.demo.ncip.call import Call
from kiosk.demo.ncip.dialects.dialect import Dialect, error_page
from kiosk.demo.ncip.dialects.koha import lending, lookups
from kiosk.demo.ncip.dialects.koha.common import IT_WORKS, crash
from kiosk.demo.ncip.responder import Reply


def _unsupported(call: Call) -> Reply:
    if call.request.service == "LookupVersion":
        return error_page()
    return Reply(IT_WORKS) if call.request.flaw else crash()


KOHA = Dialect(
    {
        "CheckInItem": lending.check_in,
        "CheckOutItem": lending.check_out,
        "LookupItem": lookups.lookup_item,
        "LookupUser": lookups.lookup_user,
        "RenewItem": lending.renew,
    },
    _unsupported,
    "text/html; charset=utf-8",
    settings=(*SETTINGS, "lookup-item-crashes", "renew-item-crashes", "unique-item-id-only"),
    denial=IT_WORKS,
)
