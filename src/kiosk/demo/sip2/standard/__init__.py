"""The standard server: SIP2 as 3M defines it."""

from kiosk.demo.sip2.dialect import Dialect
from kiosk.demo.sip2.standard import account, lending, lookups

STANDARD = Dialect(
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
    }
)
