"""The config lines that follow from what was found."""

from kiosk.config.template import toml_value
from kiosk.station.doctor.checks import Check, passed, skipped
from kiosk.station.doctor.subject import Subject

_NAME = "overrides"


def suggest_overrides(subject: Subject) -> Check:
    """When it passes, its detail is TOML and nothing else."""
    changes = {key: value for key, value in subject.found.items() if _is_news(subject, key, value)}
    if not changes:
        return skipped(_NAME, "Nothing that was found calls for a change to the profile.")
    if subject.settings.overrides:
        where = "Put these keys in the table that the config already has."
    elif subject.is_home:
        where = "Paste this at the end of the config."
    else:
        where = f"Paste this at the end of the entry for {toml_value(subject.settings.agency)}."
    lines = [f"{key} = {toml_value(value)}" for key, value in sorted(changes.items())]
    return passed(_NAME, "\n".join([f"# {where}", subject.table("overrides"), *lines]))


def _is_news(subject: Subject, key: str, value: bool | str) -> bool:
    overrides = subject.settings.overrides
    if key in overrides:
        return bool(overrides[key] != value)
    # A profile only claims back-dating. As an override, it tells recovery that it is proved.
    return bool(getattr(subject.profile, key) != value) or (key == "backdate" and bool(value))
