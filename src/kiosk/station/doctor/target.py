"""One library under examination, and what has been found out about it."""

from contextlib import ExitStack, closing

from kiosk.config.library import LibrarySettings
from kiosk.config.model import Config
from kiosk.ncip.client import NcipLibrary
from kiosk.sip2.client import Sip2Library
from kiosk.station.connections import new_client

# Asked for whatever the profile says, to find out whether they work.
_TRIED_OUT = (
    "look_up_without_pin",
    "look_up_items",
    "look_up_agency",
    "list_loans",
    "list_fees",
    "pay",
)


class Target:
    """Its clients are its own, so a question leaves no alert, outage or known card behind."""

    def __init__(self, config: Config, settings: LibrarySettings, opened: ExitStack) -> None:
        self.settings = settings
        self.profile = settings.resolve_profile()
        self.is_sip2 = self.profile.protocol == "sip2"
        self.is_home = settings is config.library
        # Profile values for which there is evidence, by key.
        self.found: dict[str, bool | str] = {}
        self.is_usable = False
        self.clock_is_wrong = False
        # Its clock less this machine's, if it tells the time.
        self.ahead_seconds: float | None = None
        self._config = config
        self._opened = opened
        self.client = self.client_with()
        self.hopeful_client = self.client_with(
            **dict.fromkeys(_TRIED_OUT, True),
            # The trial finds these two out, the second only where a look-up can check the system.
            names_borrower=False,
            believe_done=self.profile.believe_done or self.profile.look_up_items,
        )

    def client_with(self, **changes: object) -> NcipLibrary | Sip2Library:
        # There are several, and a SIP2 server may allow one connection.
        profile = self.profile.overridden_by({**changes, "keep_connection": False})
        client = new_client(self._config, self.settings, profile)
        return self._opened.enter_context(closing(client))

    def table(self, part: str = "") -> str:
        """Where in the config a fix goes."""
        if self.is_home:
            return f"[library.{part}]" if part else "[library]"
        return f"[partners.{part}]" if part else "its [[partners]] entry"
