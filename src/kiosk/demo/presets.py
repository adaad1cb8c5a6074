"""Real systems. One with a dialect was run and recorded; the others follow their documentation.

Where nothing is known of a system, it follows the standard.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from kiosk.demo.access import Access
from kiosk.demo.ncip.responder import SERVICES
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


def _koha(bugs: str = "") -> Preset:
    return Preset(
        (1, 2),
        "cancel-any-hold mandate-ignored pickup-ignored pin-skipped record-id-required"
        f" unchecked-xml unescaped-titles unprefixed-root {bugs}",
        f"{_WITH_HOLDS} LookupItem RenewItem",
        missing_in_version_1="CancelRequestItem LookupItem RenewItem",
        dialect="koha",
        timezone=_KOHA_ZONE,
    )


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
        "cancel-needs-item card-as-user-id crash-after-renewal empty-user-id mandate-ignored"
        " scheme-hides-value unchecked-xml",
        f"{_WITH_HOLDS} RenewItem",
        dialect="evergreen",
        timezone=_EVERGREEN_ZONE,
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
    "incipit": Preset(
        (1,), "unchecked-xml", f"{_BASIC} RenewItem", dialect="incipit", timezone=_EVERGREEN_ZONE
    ),
    "inn-reach": Preset((1,), "blocked-and-expired mandate-required"),
    "koha": _koha(),
    "koha-23.05": _koha("lookup-item-crashes renew-item-crashes unique-item-id-only"),
    "koha-25.11": _koha("lookup-item-crashes"),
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
