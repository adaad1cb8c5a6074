"""The standard server's reasons to refuse. Each is the text for the patron's screen."""

from kiosk.demo.books.records import Item, Patron
from kiosk.demo.sip2.call import Call


class Refused(Exception):
    pass


def known_patron(call: Call) -> Patron:
    """A PIN is optional in a change, but one that is sent must be right."""
    patron = call.patron
    if patron is None:
        raise Refused("Unknown card")
    if call.request["AD"] not in ("", patron.pin):
        raise Refused("Wrong PIN")
    return patron


def known_item(call: Call) -> Item:
    if call.item is None:
        raise Refused("Unknown item")
    return call.item


def block_on(call: Call, patron: Patron) -> str | None:
    if patron.card_lost:
        return "The card was reported lost"
    if patron.barred:
        return "The card is blocked"
    return "The card has expired" if patron.expires < call.now else None


def check_standing(call: Call, patron: Patron) -> None:
    if reason := block_on(call, patron):
        raise Refused(reason)
