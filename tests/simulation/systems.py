"""The library systems that the simulation plays. Each shows only what the real one does."""

from dataclasses import dataclass, replace
from zoneinfo import ZoneInfo

from tests.support.model_library import Traits

ZONE = ZoneInfo("America/Chicago")


@dataclass(frozen=True)
class System:
    name: str
    profile: str
    traits: Traits
    overrides: str = ""
    # It says "not on loan" of another branch's loans.
    has_foreign_items: bool = False

    @property
    def shows_items(self):
        return self.traits.looks_up and not self.traits.is_lookup_broken


_TERSE = Traits(
    zone=ZONE,
    backdates=False,
    shows_loan_date=False,
    shows_borrower=False,
    shows_references=False,
    refuses_duplicates=False,
    is_terse=True,
)
_KOHA_NCIP = replace(
    _TERSE, shows_due_date=False, shows_account=False, no_loan="success", names_work=False
)
_SIP2 = replace(_TERSE, takes_due_date=False, backdates_returns=True)

STANDARD = System("standard", "ncip-2.02", Traits(zone=ZONE), "backdate = true")
REAL = (
    System("Koha, NCIP", "koha", _KOHA_NCIP),
    System("Koha's releases, NCIP", "koha", replace(_KOHA_NCIP, is_lookup_broken=True)),
    System(
        "Koha, SIP2",
        "koha-sip2",
        replace(_SIP2, backdates_loans=True, repeat_renews=True, shows_credit=False),
    ),
    System(
        "Evergreen, NCIP",
        "evergreen",
        replace(
            _TERSE,
            looks_up=False,
            names_work=False,
            renews_from_today=True,
            fails_after_renewing=True,
            fines_returns=False,
        ),
        has_foreign_items=True,
    ),
    System(
        "Evergreen, SIP2",
        "evergreen-sip2",
        replace(_SIP2, no_loan="marked success", renews_from_today=True, takes_overpayment=False),
    ),
)
_MAY_LACK = (
    "backdates",
    "takes_due_date",
    "looks_up",
    "shows_loan_date",
    "shows_borrower",
    "shows_due_date",
    "shows_references",
    "refuses_duplicates",
    "tells_time",
)


def system_for(seed, random):
    """The last in turn claims the whole standard, and keeps a random part of it."""
    systems = (STANDARD, *REAL)
    if (turn := seed % (len(systems) + 1)) < len(systems):
        return systems[turn]
    kept = {trait: random.random() < 0.7 for trait in _MAY_LACK}
    return System(
        "part of the standard", "ncip-2.02", Traits(zone=random.choice((ZONE, None)), **kept)
    )
