"""The whole config file."""

from collections.abc import Collection
from datetime import timedelta
from pathlib import Path
from typing import Annotated
from urllib.parse import quote
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from kiosk.circulation.model.policy import Policy, type_key
from kiosk.config.devices import (
    MailSettings,
    PrinterSettings,
    ScannerSettings,
    SecuritySettings,
    SpeechSettings,
    StripeSettings,
)
from kiosk.config.errors import ConfigError
from kiosk.config.hub import HubSettings
from kiosk.config.library import LibrarySettings
from kiosk.config.screen import ScreenSettings
from kiosk.config.section import Section, about
from kiosk.config.station import (
    MetricsSettings,
    OfflineSettings,
    PaymentSettings,
    SignInSettings,
    StationSettings,
)
from kiosk.config.value_types import WEEKDAYS

APP_NAME = "ncip-kiosk"


class Config(Section, frozen=True):
    station: Annotated[StationSettings, about("What this station is.")]
    library: Annotated[LibrarySettings, about("The library's circulation system.")]
    partners: Annotated[
        tuple[LibrarySettings, ...],
        about("The other libraries of a consortium, with the keys of `library`."),
    ] = ()
    offline: Annotated[OfflineSettings, about("What the station does in an outage.")] = (
        OfflineSettings()
    )
    hub: Annotated[
        HubSettings, about("The PostgreSQL database that a library's stations share, if any.")
    ] = HubSettings()
    sign_in: Annotated[SignInSettings, about("Locks against guessing.")] = SignInSettings()
    payments: Annotated[PaymentSettings, about("Paying fees.")] = PaymentSettings()
    screen: Annotated[ScreenSettings, about("The window.")] = ScreenSettings()
    scanner: Annotated[ScannerSettings, about("Barcodes.")] = ScannerSettings()
    printer: Annotated[PrinterSettings, about("Printed receipts and slips.")] = PrinterSettings()
    mail: Annotated[MailSettings, about("Mailed receipts.")] = MailSettings()
    speech: Annotated[SpeechSettings, about("Speech and sounds.")] = SpeechSettings()
    security: Annotated[SecuritySettings, about("Security strips and tags.")] = SecuritySettings()
    stripe: Annotated[StripeSettings, about("The card reader.")] = StripeSettings()
    metrics: Annotated[MetricsSettings, about("Monitoring.")] = MetricsSettings()

    def check(self, given: Collection[str]) -> None:
        libraries = (self.library, *self.partners)
        for what, names in (
            ("agency", [library.agency for library in libraries]),
            ("card prefix", [p for library in libraries for p in library.card_prefixes]),
            ("item prefix", [p for library in libraries for p in library.item_prefixes]),
        ):
            if twice := next((name for name in names if names.count(name) > 1), None):
                raise ValueError(f"partners: the {what} {twice!r} is given twice; keep one")
        for partner in self.partners:
            if not (partner.card_prefixes or partner.item_prefixes):
                raise ValueError(f"partners: give {partner.agency} its card_prefixes")

    @property
    def data_dir(self) -> Path:
        return self.station.data_dir or default_data_dir(self.station.id)

    @property
    def library_name(self) -> str | None:
        return self.screen.library_name or self.library.name

    @property
    def timezone(self) -> ZoneInfo:
        if self.station.timezone:
            return ZoneInfo(self.station.timezone)
        from tzlocal import get_localzone

        try:
            return get_localzone()
        except (ZoneInfoNotFoundError, ValueError) as error:
            raise ConfigError(
                "This machine's time zone cannot be read. Set station.timezone in the config."
            ) from error

    @property
    def policy(self) -> Policy:
        offline = self.offline
        return Policy(
            timezone=self.timezone,
            currency=self.station.currency,
            take_payments=self.payments.enabled,
            cards=offline.cards,
            known_days=offline.known_days,
            max_items=offline.max_items,
            loan_days=offline.loan_days,
            longest_loan_days=max(offline.loan_days, offline.longest_loan_days or 0),
            closed_weekdays=frozenset(map(WEEKDAYS.index, offline.closed_weekdays)),
            closed_dates=offline.closed_dates,
            unproved_return_hours=offline.unproved_return_hours,
            settle_seconds=offline.settle_seconds,
            pin_tries=self.sign_in.pin_tries,
            lock_minutes=self.sign_in.lock_minutes,
            barcodes=self.scanner.barcodes,
            periods_by_type={
                type_key(name): length * unit
                for table, unit in (
                    (offline.loan_days_by_type, timedelta(days=1)),
                    (offline.loan_hours_by_type, timedelta(hours=1)),
                )
                for name, length in table.items()
            },
            not_for_loan_types=frozenset(map(type_key, offline.not_for_loan_types)),
        )


class LoadedConfig(Config, frozen=True, kw_only=True):
    """A config, and what is known of it that is no key."""

    file: Path
    # The folder of the station's former id, for as long as it cannot be renamed.
    kept_dir: Path | None = None

    @property
    def data_dir(self) -> Path:
        return self.kept_dir or super().data_dir


def data_root() -> Path:
    from platformdirs import user_data_path

    return user_data_path(APP_NAME, appauthor=False)


def default_data_dir(station_id: str) -> Path:
    return data_root() / quote(station_id, safe="").replace(".", "%2E")
