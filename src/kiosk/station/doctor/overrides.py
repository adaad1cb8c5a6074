"""The config lines that follow from what was found."""

from kiosk.config.template import toml_value
from kiosk.station.doctor.checks import Check, passed, skipped
from kiosk.station.doctor.target import Target

_NAME = "overrides"


def suggest_overrides(target: Target) -> Check:
    """When it passes, its detail is TOML and nothing else."""
    changes = {key: value for key, value in target.found.items() if _is_news(target, key, value)}
    if not changes:
        return skipped(_NAME, "Nothing that was found calls for a change to the profile.")
    if target.settings.overrides:
        where = "Put these keys in the table that the config already has."
    elif target.is_home:
        where = "Paste this at the end of the config."
    else:
        where = f"Paste this at the end of the entry for {toml_value(target.settings.agency)}."
    lines = [f"{key} = {toml_value(value)}" for key, value in sorted(changes.items())]
    return passed(_NAME, "\n".join([f"# {where}", target.table("overrides"), *lines]))


def _is_news(target: Target, key: str, value: bool | str) -> bool:
    overrides = target.settings.overrides
    if key in overrides:
        return bool(overrides[key] != value)
    # A profile only claims back-dating. As an override, it tells recovery that it is proved.
    return bool(getattr(target.profile, key) != value) or (key == "backdate" and bool(value))
