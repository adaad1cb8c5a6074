"""Finds an entry's library again after the config has changed."""

from dataclasses import replace
from datetime import datetime

from kiosk.circulation.model.entries import HOME, Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import WAITING
from kiosk.circulation.ports.connections import Connection, Libraries


def rehomed(entry: Entry, libraries: Libraries, now: datetime) -> Entry:
    """The same entry if it is where it belongs. Otherwise it is moved, or goes to staff."""
    home = _home_of(entry, libraries)
    # The watch on a loan only ever looks, so it needs nobody's word to move.
    is_only_looking = entry.action is Action.CHECKOUT and entry.watch_until is not None
    if home is None and (is_only_looking or ReviewReason.LIBRARY_CHANGED in entry.overruled):
        home = libraries.of_card(entry.card) if entry.card else libraries.home
    if home is not None:
        key, origin = home.identity.key, home.identity.origin
        is_there = key == entry.library and entry.origin in {None, origin}
        return entry if is_there else replace(entry, library=key, origin=origin)
    if entry.state in WAITING:
        was = entry.origin.agency if entry.origin else entry.library
        is_named = entry.library == HOME or any(c.identity.agency == was for c in libraries)
        why = ReviewReason.LIBRARY_CHANGED if is_named else ReviewReason.UNKNOWN_LIBRARY
        # Staff's word on its loan must not be renewed by their answer to this other question.
        return entry.flagged(now, why, f"It was made for {was}.", overruled=frozenset())
    if entry.watch_until is None:
        return entry
    return entry.left_to_staff(now) if entry.found_no_loan else replace(entry, watch_until=None)


def is_at_home(entry: Entry, libraries: Libraries) -> bool:
    home = _home_of(entry, libraries)
    return home is not None and home.identity.key == entry.library


def _home_of(entry: Entry, libraries: Libraries) -> Connection | None:
    home = libraries.find(entry.library, entry.origin)
    # No library has vouched for this card, so today's prefixes know it best.
    if home and entry.card and entry.patron is None and not entry.in_doubt:
        return libraries.of_card(entry.card)
    return home
