"""What each protocol can do on one library system, as `kiosk init` shows it."""

from collections.abc import Callable

from kiosk.config.profile import profiles_of
from kiosk.config.profile_keys import Profile

_ROWS: dict[str, Callable[[Profile], bool]] = {
    "Checks PINs": lambda can: can.check_pins,
    "Renews": lambda can: can.renew and not can.fails_after_renewing,
    "Lists loans and holds": lambda can: can.list_loans,
    "Takes payments": lambda can: can.pay,
    "Asks before a rental fee": lambda can: (
        (can.protocol == "sip2" or can.pay) and not can.bills_unasked
    ),
    "Says where a check-in goes": lambda can: can.names_routes,
    "Back-dates a late check-in": lambda can: can.backdate or can.backdate_returns,
    "Can settle a lost reply": lambda can: can.look_up_items and can.list_loans,
    "Places holds": lambda can: can.place_holds,
    "Free of known hazards": lambda can: not can.hazards,
}


def compare_protocols(name: str, chosen: Profile) -> str:
    """Empty for a profile that belongs to no known system."""
    profiles = dict(profiles_of(chosen.system))
    if name not in profiles:
        return ""
    table = [
        ["Profile", *profiles],
        ["Protocol", *(profile.protocol.upper() for profile in profiles.values())],
        *(
            [label, *("yes" if can(profile) else "-" for profile in profiles.values())]
            for label, can in _ROWS.items()
        ),
    ]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in table]
    return "\n".join([f"{chosen.system}, as far as is known:", *lines, _advice(name, profiles), ""])


def _advice(name: str, profiles: dict[str, Profile]) -> str:
    def score(profile: Profile) -> int:
        return sum(can(profile) for can in _ROWS.values())

    best = max(profiles.values(), key=score)
    if score(best) > score(profiles[name]) and best.protocol != profiles[name].protocol:
        return f"You chose {name}. {best.protocol.upper()} does more on this system."
    return f"You chose {name}."
