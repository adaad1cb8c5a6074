"""Builds each configured library's connection. A protocol's client loads only when first used."""

from dataclasses import replace
from hashlib import sha256
from threading import Lock
from typing import TYPE_CHECKING

from kiosk.circulation.model.entries import HOME
from kiosk.circulation.ports.connections import Identity
from kiosk.circulation.ports.library import Library
from kiosk.config.library import LibrarySettings
from kiosk.config.model import Config
from kiosk.config.profile_keys import Profile
from kiosk.recovery.connection_health import ConnectionContext, MonitoredConnection

if TYPE_CHECKING:
    from kiosk.ncip.client import NcipLibrary
    from kiosk.sip2.client import Sip2Library


def new_client(
    config: Config, settings: LibrarySettings, profile: Profile | None = None
) -> "NcipLibrary | Sip2Library":
    """`profile` replaces the configured one, to try an ability out."""
    profile, trace_dir = profile or settings.resolve_profile(), config.data_dir / "trace"
    if profile.protocol == "sip2":
        from kiosk.sip2.client import Sip2Library

        zone, currency = config.timezone, config.station.currency
        return Sip2Library(settings, profile, timezone=zone, currency=currency, trace_dir=trace_dir)

    from kiosk.ncip.client import NcipLibrary

    return NcipLibrary(
        settings,
        profile,
        station_id=config.station.id,
        home_agency=config.library.agency,
        timezone=config.timezone,
        currency=config.station.currency,
        trace_dir=trace_dir,
    )


def _address_of(settings: LibrarySettings) -> str:
    """All that decides whose ids the library gives. It is hashed, since a URL may hold a key."""
    decisive = (settings.url, settings.patron_url, settings.resolve_profile().patron_id)
    return sha256(repr(decisive).encode()).hexdigest()[:12]


class Connections:
    def __init__(self, config: Config, around: ConnectionContext) -> None:
        self._config = config
        self._clients: dict[str, Library] = {}
        self._lock = Lock()
        self.connections = [
            self._connection(settings, around) for settings in (config.library, *config.partners)
        ]

    def close(self) -> None:
        with self._lock:
            while self._clients:
                self._clients.popitem()[1].close()

    def _connection(
        self, settings: LibrarySettings, around: ConnectionContext
    ) -> MonitoredConnection:
        identity = Identity(
            HOME if settings is self._config.library else settings.agency,
            settings.agency,
            settings.name,
            settings.card_prefixes,
            settings.item_prefixes,
            _address_of(settings),
        )
        # An override is the library's own word, as `doctor` prints it after a trial.
        proved = settings.overrides.get("backdate", False)
        abilities = replace(settings.resolve_profile().abilities, backdate_proved=proved)
        return MonitoredConnection(identity, abilities, lambda: self._client(settings), around)

    def _client(self, settings: LibrarySettings) -> Library:
        with self._lock:
            if settings.agency not in self._clients:
                self._clients[settings.agency] = new_client(self._config, settings)
            return self._clients[settings.agency]
