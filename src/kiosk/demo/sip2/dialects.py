"""The real SIP2 servers that can be played."""

from kiosk.demo.sip2.evergreen import MEDIATOR, SIP_SERVER
from kiosk.demo.sip2.koha import KOHA

DIALECTS = {
    "evergreen-mediator-sip2": MEDIATOR,
    "evergreen-sip2": SIP_SERVER,
    "koha-sip2": KOHA,
}
