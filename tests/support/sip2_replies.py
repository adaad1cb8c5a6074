"""SIP2 replies to feed a client."""

from tests.support.ncip_client import CARD, ITEM

TIME = "20260304    050607"
STATUS = f"98YYYYNN100005{TIME}2.00AOMAIN|"
LENT = f"121NNY{TIME}AOMAIN|AA{CARD}|AB{ITEM}|AJA title|AH20260401    235900|"
RENEWED = "30" + LENT[2:]
RETURNED = f"101YNN{TIME}AOMAIN|AB{ITEM}|AJA title|"
PAID = f"38Y{TIME}AOMAIN|AA{CARD}|"


def patron(fields="BLY|CQY|", flags="", **counts):
    names = ("holds", "overdue", "loans", "fees", "recalls", "unavailable")
    numbers = "".join(f"{counts.get(name, 0):04}" for name in names)
    return f"64{flags:<14}000{TIME}{numbers}AOMAIN|AA{CARD}|AEAnn Example|{fields}"


def item(status="04", fields="AJA title|"):
    return f"18{status}0201{TIME}AB{ITEM}|{fields}"
