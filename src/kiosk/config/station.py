"""The sections that say what this station is, and what it may decide alone."""

from collections.abc import Callable
from datetime import date
from pathlib import Path
from typing import Annotated, Literal
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from msgspec import Meta, field

from kiosk.circulation.model.policy import MAX_LOAN_DAYS, OfflineCards
from kiosk.config.section import Check, Reader, Section, about
from kiosk.config.value_types import WEEKDAYS, ConfigPath, Port, Text, Texts, Weekday


def _printable(name: str) -> str:
    if not name.isprintable():
        raise ValueError("use printable characters only")
    return name


def _zone(name: str) -> str:
    try:
        return name and ZoneInfo(name).key
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise ValueError(f'{name!r} is no time zone; write one like "America/Chicago"') from None


def _currency(code: str) -> str:
    if not (len(code) == 3 and code.isascii() and code.isalpha()):
        raise ValueError('write a three-letter code, such as "USD"')
    return code.upper()


def _closed_days(names: object, folder: Path) -> frozenset[str]:
    days = frozenset(str(name).lower() for name in names) if isinstance(names, list) else None
    if days is None or not days <= set(WEEKDAYS):
        raise ValueError('this is a list of days, such as ["saturday", "sunday"]')
    if len(days) == len(WEEKDAYS):
        raise ValueError("leave at least one day open")
    return days


def _periods_up_to(most: int) -> Callable[[object, Path], dict[str, int]]:
    def read(table: object, folder: Path) -> dict[str, int]:
        if not isinstance(table, dict):
            raise ValueError("this is a table of item types, such as { DVD = 7 }")
        for name, length in table.items():
            if type(length) is not int or not 1 <= length <= most:
                raise ValueError(f"give {name!r} a whole number from 1 up to {most}")
        return table

    return read


class StationSettings(Section, frozen=True):
    id: Annotated[
        Text,
        Check(_printable),
        about(
            "This station's name, such as main-1. It names the default data folder.", max_length=64
        ),
    ]
    role: Annotated[Literal["patron", "staff"], about("Which window `kiosk run` opens.")] = "patron"
    data_dir: Annotated[
        ConfigPath | None,
        about(
            "Where the journal is kept; by default, in the platform's data folder."
            " Changing it moves nothing: work in the old folder raises an alert."
        ),
    ] = None
    timezone: Annotated[
        str | None,
        Check(_zone),
        about("The library's zone, such as America/Chicago; else the machine's."),
    ] = None
    currency: Annotated[
        str, Check(_currency), about("The ISO 4217 code of the library's money.")
    ] = "USD"
    keep_days: Annotated[
        int, about("How long a finished entry keeps its card, item and title.", ge=0, le=3650)
    ] = 30


class OfflineSettings(Section, frozen=True):
    cards: Annotated[
        OfflineCards, about("Who can sign in offline: cards known here, any card, or none.")
    ] = OfflineCards.KNOWN
    known_days: Annotated[
        int, about("How long an online sign-in keeps a card known.", ge=0, le=3650)
    ] = 90
    max_items: Annotated[
        int, about("The most items that a patron can borrow offline in a visit.", ge=0)
    ] = 20
    loan_days: Annotated[
        int,
        about(
            "The length of an offline loan, where the catalogue knows no other.",
            ge=1,
            le=MAX_LOAN_DAYS,
        ),
    ] = 21
    loan_days_by_type: Annotated[
        dict[str, int],
        Reader(_periods_up_to(MAX_LOAN_DAYS)),
        about("The length of an offline loan by the catalogue's item type, such as { DVD = 7 }."),
    ] = field(default_factory=dict)
    loan_hours_by_type: Annotated[
        dict[str, int],
        Reader(_periods_up_to(23)),
        about("The same for loans of 1 to 23 hours, such as { LAPTOP = 4 }."),
    ] = field(default_factory=dict)
    not_for_loan_types: Annotated[
        Texts, about("The catalogue's item types that are not lent offline.")
    ] = ()
    longest_loan_days: Annotated[
        Annotated[int, Meta(ge=1, le=MAX_LOAN_DAYS)] | None,
        about("The library's longest loan, if it is longer than loan_days."),
    ] = None
    closed_weekdays: Annotated[
        frozenset[Weekday],
        Reader(_closed_days),
        about("Days of the week on which no offline loan falls due."),
    ] = frozenset()
    closed_dates: Annotated[frozenset[date], about("Dates on which no offline loan falls due.")] = (
        frozenset()
    )
    unproved_return_hours: Annotated[
        Annotated[float, Meta(ge=0, le=87600)] | None,
        about(
            "How old a return or renewal may be and still be replayed with no proof that the loan"
            " is as it was;"
            " by default 36 where the system shows a due date, and 1 where it does not."
        ),
    ] = None
    settle_seconds: Annotated[
        float,
        about("How long a server may still be working on a request that it did not answer.", ge=0),
    ] = 60


class SignInSettings(Section, frozen=True):
    pin_tries: Annotated[
        int, about("How many wrong PINs in a row lock a card at this station.", ge=1)
    ] = 5
    lock_minutes: Annotated[int, about("How long that lock lasts.", ge=1, le=1440)] = 15
    staff_idle_minutes: Annotated[
        float, about("How long the staff screen stays unlocked unused.", gt=0, le=1440)
    ] = 5


class PaymentSettings(Section, frozen=True):
    enabled: Annotated[bool, about("Take payments and post them to the library.")] = False


class MetricsSettings(Section, frozen=True):
    port: Annotated[Port | None, about("Serve Prometheus metrics on this port.")] = None
    host: Annotated[str, about("The address on which they are served.")] = "127.0.0.1"
