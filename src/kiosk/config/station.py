"""The sections that say what this station is, and what it may decide alone."""

from datetime import date
from typing import Annotated, Literal, get_args
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from pydantic import BeforeValidator, Field, StringConstraints, field_validator

from kiosk.circulation.policy import OfflineCards
from kiosk.config.section import ConfigPath, Section

_WeekdayName = Literal["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"]
WEEKDAYS = get_args(_WeekdayName)
_Weekday = Annotated[_WeekdayName, BeforeValidator(lambda name: str(name).lower())]


class StationSettings(Section):
    id: Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=64)] = (
        Field(description="This station's name, such as main-1.")
    )
    role: Literal["patron", "staff"] = Field(
        default="patron", description="Which window `kiosk run` opens."
    )
    data_dir: ConfigPath | None = Field(
        default=None,
        description="Where the journal is kept; by default, in the platform's data folder.",
    )
    timezone: str | None = Field(
        default=None, description="The library's zone, such as America/Chicago; else the machine's."
    )
    currency: str = Field(default="USD", description="The ISO 4217 code of the library's money.")
    keep_days: int = Field(
        default=30,
        ge=0,
        le=3650,
        description="How long a finished entry keeps its card, item and title.",
    )

    @field_validator("id")
    @classmethod
    def _is_printable(cls, name: str) -> str:
        if not name.isprintable():
            raise ValueError("use printable characters only")
        return name

    @field_validator("timezone")
    @classmethod
    def _is_a_zone(cls, name: str | None) -> str | None:
        try:
            return name and ZoneInfo(name).key
        except (ZoneInfoNotFoundError, ValueError, OSError):
            raise ValueError(
                f'{name!r} is no time zone; write one like "America/Chicago"'
            ) from None

    @field_validator("currency")
    @classmethod
    def _is_a_currency(cls, code: str) -> str:
        if not (len(code) == 3 and code.isascii() and code.isalpha()):
            raise ValueError('write a three-letter code, such as "USD"')
        return code.upper()


class OfflineSettings(Section):
    cards: OfflineCards = Field(
        default=OfflineCards.KNOWN,
        description="Who can sign in offline: cards known here, any card, or none.",
    )
    known_days: int = Field(
        default=90, ge=0, le=3650, description="How long an online sign-in keeps a card known."
    )
    max_items: int = Field(
        default=20, ge=0, description="The most items that a patron can borrow offline in a visit."
    )
    loan_days: int = Field(
        default=21, ge=1, le=3650, description="The length of a loan that is made offline."
    )
    longest_loan_days: int | None = Field(
        default=None,
        ge=1,
        le=3650,
        description="The library's longest loan, if it is longer than loan_days.",
    )
    closed_weekdays: frozenset[_Weekday] = Field(
        default=frozenset(), description="Days of the week on which no offline loan falls due."
    )
    closed_dates: frozenset[date] = Field(
        default=frozenset(), description="Dates on which no offline loan falls due."
    )
    settle_seconds: float = Field(
        default=60,
        ge=0,
        description="How long a server may still be working on a request that it did not answer.",
    )

    @field_validator("closed_weekdays")
    @classmethod
    def _leaves_a_day_open(cls, days: frozenset[str]) -> frozenset[str]:
        if len(days) == len(WEEKDAYS):
            raise ValueError("leave at least one day open")
        return days


class SignInSettings(Section):
    pin_tries: int = Field(
        default=5, ge=1, description="How many wrong PINs in a row lock a card at this station."
    )
    lock_minutes: int = Field(default=15, ge=1, le=1440, description="How long that lock lasts.")
    staff_idle_minutes: float = Field(
        default=5, gt=0, le=1440, description="How long the staff screen stays unlocked unused."
    )


class PaymentSettings(Section):
    enabled: bool = Field(default=False, description="Take payments and post them to the library.")


class MetricsSettings(Section):
    port: int | None = Field(
        default=None, ge=1, le=65535, description="Serve Prometheus metrics on this port."
    )
    host: str = Field(default="127.0.0.1", description="The address on which they are served.")
