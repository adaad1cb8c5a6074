"""Where an item goes when it comes back: to a hold here or elsewhere, or home to its branch."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from kiosk.demo.books.library import DemoLibrary
from kiosk.demo.books.records import Item, Patron

HOLD_SHELF_TIME = timedelta(days=7)


@dataclass(frozen=True, slots=True)
class Route:
    destination: str
    in_transit: bool
    waiting_patron: Patron | None = None


def route_of(library: DemoLibrary, item: Item) -> Route | None:
    if item.holds:
        hold = item.holds[0]
        return Route(hold.pickup, hold.pickup != library.agency, library.patrons[hold.card])
    return Route(item.home_branch, True) if item.home_branch else None


def route_item(library: DemoLibrary, item: Item, at: datetime) -> Route | None:
    """Traps the first hold or starts the transit. Doing it twice changes nothing."""
    route = route_of(library, item)
    item.in_transit = bool(route and route.in_transit)
    item.reshelving = route is None
    if item.holds:
        item.holds[0].ready_at = None if item.in_transit else item.ready_at or at
    return route


def trapped_for(item: Item) -> str | None:
    """The card of the patron for whom the item is on the hold shelf, or on its way there."""
    if item.holds and (item.ready_at or item.in_transit):
        return item.holds[0].card
    return None
