"""Builds each configured library's connection. The NCIP client loads only when first used."""

from dataclasses import replace
from threading import Lock
from typing import TYPE_CHECKING

from kiosk.circulation.entries import HOME
from kiosk.circulation.libraries import Identity
from kiosk.config.library import LibrarySettings
from kiosk.config.model import Config
from kiosk.config.profile_keys import Profile
from kiosk.recovery.health import Connection, Surroundings

if TYPE_CHECKING:
    from kiosk.ncip.client import NcipLibrary


def new_client(
    config: Config, settings: LibrarySettings, profile: Profile | None = None
) -> "NcipLibrary":
    from kiosk.ncip.client import connect

    return connect(
        settings,
        station_id=config.station.id,
        home_agency=config.library.agency,
        timezone=config.timezone,
        currency=config.station.currency,
        trace_dir=config.data_dir / "trace",
        profile=profile,
    )


class Connections:
    def __init__(self, config: Config, surroundings: Surroundings) -> None:
        self._config = config
        self._clients: dict[str, NcipLibrary] = {}
        self._lock = Lock()
        self.lines = [
            self._line(settings, surroundings) for settings in (config.library, *config.partners)
        ]

    def close(self) -> None:
        with self._lock:
            while self._clients:
                self._clients.popitem()[1].close()

    def _line(self, settings: LibrarySettings, surroundings: Surroundings) -> Connection:
        identity = Identity(
            HOME if settings is self._config.library else settings.agency,
            settings.agency,
            settings.name,
            settings.card_prefixes,
            settings.item_prefixes,
        )
        # An override is the library's own word, as `doctor` prints it after a trial.
        proved = settings.overrides.get("backdate", False)
        abilities = replace(settings.resolve_profile().abilities, backdate_proved=proved)
        return Connection(identity, abilities, lambda: self._client(settings), surroundings)

    def _client(self, settings: LibrarySettings) -> "NcipLibrary":
        with self._lock:
            if settings.agency not in self._clients:
                self._clients[settings.agency] = new_client(self._config, settings)
            return self._clients[settings.agency]
