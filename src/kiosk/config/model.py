"""The whole config file."""

from pathlib import Path
from typing import Self
from urllib.parse import quote
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from pydantic import Field, model_validator

from kiosk.circulation.policy import Policy
from kiosk.config.devices import (
    MailSettings,
    PrinterSettings,
    ScannerSettings,
    SecuritySettings,
    SpeechSettings,
    StripeSettings,
)
from kiosk.config.errors import ConfigError
from kiosk.config.library import LibrarySettings
from kiosk.config.screen import ScreenSettings
from kiosk.config.section import Section
from kiosk.config.station import (
    WEEKDAYS,
    MetricsSettings,
    OfflineSettings,
    PaymentSettings,
    SignInSettings,
    StationSettings,
)

APP_NAME = "ncip-kiosk"


class Config(Section):
    station: StationSettings = Field(description="What this station is.")
    library: LibrarySettings = Field(description="The library's circulation system.")
    partners: tuple[LibrarySettings, ...] = Field(
        default=(), description="The other libraries of a consortium, with the keys of `library`."
    )
    offline: OfflineSettings = Field(
        default_factory=OfflineSettings, description="What the station does in an outage."
    )
    sign_in: SignInSettings = Field(
        default_factory=SignInSettings, description="Locks against guessing."
    )
    payments: PaymentSettings = Field(default_factory=PaymentSettings, description="Paying fees.")
    screen: ScreenSettings = Field(default_factory=ScreenSettings, description="The window.")
    scanner: ScannerSettings = Field(default_factory=ScannerSettings, description="Barcodes.")
    printer: PrinterSettings = Field(
        default_factory=PrinterSettings, description="Printed receipts and slips."
    )
    mail: MailSettings = Field(default_factory=MailSettings, description="Mailed receipts.")
    speech: SpeechSettings = Field(default_factory=SpeechSettings, description="Speech and sounds.")
    security: SecuritySettings = Field(
        default_factory=SecuritySettings, description="Security strips and tags."
    )
    stripe: StripeSettings = Field(default_factory=StripeSettings, description="The card reader.")
    metrics: MetricsSettings = Field(default_factory=MetricsSettings, description="Monitoring.")

    @model_validator(mode="after")
    def _libraries_can_be_told_apart(self) -> Self:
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
        return self

    @property
    def data_dir(self) -> Path:
        if self.station.data_dir:
            return self.station.data_dir
        from platformdirs import user_data_path

        folder = quote(self.station.id, safe="").replace(".", "%2E")
        return user_data_path(APP_NAME, appauthor=False) / folder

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
            settle_seconds=offline.settle_seconds,
            pin_tries=self.sign_in.pin_tries,
            lock_minutes=self.sign_in.lock_minutes,
        )
