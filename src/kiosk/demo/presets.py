"""Real systems, as their source and documentation describe them. None of them was run.

Where nothing is known of a system, it stays honest.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from kiosk.demo.access import Access
from kiosk.demo.responder import SERVICES
from kiosk.demo.system import System

_BASIC = "LookupUser CheckOutItem CheckInItem"
_WITH_HOLDS = f"{_BASIC} RequestItem CancelRequestItem"
_EVERGREEN_ZONE = "America/New_York"
_KOHA_ZONE = "America/Chicago"


@dataclass(frozen=True, slots=True)
class Preset:
    """Names are separated by spaces."""

    versions: tuple[int, ...]
    quirks: str
    services: str = " ".join(SERVICES)
    missing_in_version_1: str = ""
    application_profile: str | None = None
    dialect: str | None = None
    timezone: str | None = None


def _sip2(dialect: str, timezone: str) -> Preset:
    return Preset((), "", dialect=dialect, timezone=timezone)


PRESETS = {
    "aleph": Preset(
        (1,),
        "inputs-by-position loose-http mandate-ignored no-account-lists no-blocks"
        " no-current-borrower own-user-agency pickup-ignored pseudo-patron",
        f"{_WITH_HOLDS} AuthenticateUser LookupItem LookupVersion",
    ),
    "alma": Preset(
        (1, 2),
        "plain-attributes shipping-check-out",
        f"{_WITH_HOLDS} RenewItem",
        missing_in_version_1="CancelRequestItem RenewItem RequestItem",
    ),
    "evergreen": Preset(
        (2,),
        "already-checked-out cancel-needs-item card-as-user-id deleting-check-in due-date-ignored"
        " empty-user-id internal-user-id mandate-ignored no-account-lists no-routing"
        " odd-block-names pin-never-checked unchecked-xml zoneless-dates",
        f"{_WITH_HOLDS} RenewItem",
    ),
    "evergreen-mediator-sip2": _sip2("evergreen-mediator-sip2", _EVERGREEN_ZONE),
    "evergreen-sip2": _sip2("evergreen-sip2", _EVERGREEN_ZONE),
    "folio": Preset(
        (2,),
        "barcode-type-only bare-500 cancel-any-hold card-as-user-id check-in-on-refusal"
        " due-date-ignored empty-problem-type hollow-payment internal-user-id mandate-ignored"
        " no-account-lists no-routing password-ignored record-id-required refusal-pause"
        " repeated-check-in-succeeds status-privilege unchecked-xml user-id-only-if-asked",
        f"{_WITH_HOLDS} CreateUserFiscalTransaction",
    ),
    "inn-reach": Preset((1,), "blocked-and-expired mandate-required"),
    "koha": Preset(
        (1, 2),
        "barred-status borrower-revealed cancel-any-hold internal-user-id it-works"
        " item-under-user-fields local-dates mandate-ignored no-account-lists no-current-borrower"
        " no-routing pickup-ignored pin-echoed pin-skipped record-id-required unchecked-xml"
        " unescaped-titles unprefixed-root",
        f"{_WITH_HOLDS} LookupItem RenewItem",
        missing_in_version_1="CancelRequestItem LookupItem RenewItem",
    ),
    "koha-sip2": _sip2("koha-sip2", _KOHA_ZONE),
    "oclc-wms": Preset(
        (2,),
        "no-pin-input paged-lists run-together-problems second-endpoint",
        f"{_WITH_HOLDS} RenewItem",
        application_profile="Version 2011",
    ),
    "polaris": Preset((1,), "due-date-ignored"),
    "sierra": Preset((2,), "due-date-ignored plain-attributes"),
    "symphony": Preset((1,), "due-date-ignored"),
    "voyager": Preset((1,), "due-date-ignored needs-newline"),
}


def play(
    name: str,
    *more_quirks: str,
    missing: Iterable[str] = (),
    access: Access | None = None,
    timezone: str | None = None,
    idle_seconds: float | None = None,
) -> System:
    if name not in PRESETS:
        raise ValueError(f"{name!r} is not a system. Choose from {', '.join(PRESETS)}.")
    preset, access = PRESETS[name], access or Access()
    access.application_profile = access.application_profile or preset.application_profile
    return System(
        *preset.quirks.split(),
        *more_quirks,
        versions=preset.versions,
        missing={*missing, *SERVICES.keys() - preset.services.split()},
        missing_in_version_1=preset.missing_in_version_1.split(),
        access=access,
        dialect=preset.dialect,
        timezone=timezone or preset.timezone,
        idle_seconds=idle_seconds,
    )
