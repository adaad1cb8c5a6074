"""Remembers that a wrong PIN was seen to fail, for as long as the set-up stays the same."""

import hashlib

from kiosk.config.library import LibrarySettings
from kiosk.store.station_facts import Facts


def note_pin_check(facts: Facts, settings: LibrarySettings, proved: bool) -> None:
    facts.put(_name(settings), _set_up(settings) if proved else None)


def is_pin_check_proved(facts: Facts, settings: LibrarySettings) -> bool:
    return facts.get(_name(settings)) == _set_up(settings)


def _name(settings: LibrarySettings) -> str:
    return f"pin_check:{settings.agency}"


def _set_up(settings: LibrarySettings) -> str:
    profile = settings.resolve_profile()
    decisive = (
        settings.url,
        settings.patron_url,
        profile.version,
        profile.sign_in_service,
        profile.card_input,
        profile.pin_input,
        profile.check_pins,
    )
    return hashlib.sha256(repr(decisive).encode()).hexdigest()
