"""Why a change was refused. SIP2 has no codes for that, only a few flags and free text."""

import re

from kiosk.circulation.model.money import Money
from kiosk.circulation.model.refusal_text import fold, reason_in
from kiosk.circulation.model.refusals import Reason
from kiosk.sip2.items import HELD_FOR_ANOTHER, read_fee
from kiosk.sip2.reply import CHECK_IN, CHECK_OUT, HOLD, PAYMENT, RENEW, Reply
from kiosk.sip2.values import Conventions

_NAMES_THE_PATRON = re.compile(r"(not checked out to ).*", re.IGNORECASE)
# Searched in folded text, before the wordings that both protocols share. The first match wins.
_ANYWHERE = (
    (r"invalidpatron", Reason.UNKNOWN_PATRON),
    (r"invaliditem", Reason.UNKNOWN_ITEM),
    (r"patronhasfines|finesblock", Reason.PATRON_BLOCKED),
)
_WORDINGS = {
    CHECK_OUT: (
        # Koha takes a second check-out for a renewal, and refuses it as one.
        (r"nomorerenewals", Reason.ALREADY_YOURS),
        (HELD_FOR_ANOTHER, Reason.ITEM_UNAVAILABLE),
        (r"issuefailed(wthdrawn|restricted)", Reason.NOT_FOR_LOAN),
        (r"toomany", Reason.TOO_MANY_LOANS),
        (r"notallowedtocheckout", Reason.NOT_ELIGIBLE),
    ),
    RENEW: (
        (r"notcheckedoutto", Reason.NOT_RENEWABLE),
        (r"outstandingholds|onreserve", Reason.WANTED_BY_OTHERS),
        (r"beforerenewperiod|cannotberenewedyet", Reason.TOO_EARLY_TO_RENEW),
    ),
    HOLD: ((r"nosuch(outstanding)?hold", Reason.UNKNOWN_HOLD),),
    CHECK_IN: ((r"not(currently)?(checkedout|onloan|charged)", Reason.NOT_ON_LOAN),),
}
_OTHERWISE = {RENEW: Reason.NOT_RENEWABLE, PAYMENT: Reason.PAYMENT_NOT_ACCEPTED}


def reason_for(reply: Reply) -> Reason:
    if reply.code == CHECK_OUT and reply.says_yes("renewal"):
        return Reason.ALREADY_YOURS
    if reply.flag("BL") is False:
        return Reason.UNKNOWN_PATRON
    text = explanation_in(reply)
    for pattern, reason in (*_WORDINGS.get(reply.code, ()), *_ANYWHERE):
        if re.search(pattern, fold(text)):
            return reason
    return reason_in([text]) or _OTHERWISE.get(reply.code, Reason.OTHER)


def fee_asked(reply: Reply, conventions: Conventions) -> Money | None:
    """Servers name an item's fee beside any refusal of it, and some give no other reason."""
    may_be_the_fee = reason_for(reply) in (Reason.OTHER, Reason.NOT_ELIGIBLE, Reason.NOT_RENEWABLE)
    has_fees = reply.code in (CHECK_OUT, RENEW, HOLD)
    return read_fee(reply, conventions) if has_fees and may_be_the_fee else None


def explanation_in(reply: Reply) -> str:
    """The server's own explanation, less the name that Koha and Evergreen put in it."""
    return " ".join(_NAMES_THE_PATRON.sub(r"\1this patron", line) for line in reply.all("AF"))
