"""The real SIP2 servers that can be played."""

from kiosk.demo.sip2.dialect import Dialect

DIALECTS: dict[str, Dialect] = {}
