"""The questions of `kiosk init`. No risk is accepted by default, or without being explained."""

import textwrap
from dataclasses import replace
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfoNotFoundError

import typer
from tzlocal import get_localzone_name

from kiosk.cli.protocol_comparison import compare_protocols
from kiosk.cli.stdio import UsageError, say, warn
from kiosk.config.addresses import is_encrypted, is_loopback, protocol_mismatch, standard_profile
from kiosk.config.errors import ConfigError
from kiosk.config.loading import parse_config
from kiosk.config.profile import is_profile_file, load_profile, shipped_profiles
from kiosk.config.profile_keys import Profile
from kiosk.config.template import Answers, write_template

_REQUIRED = ("station_id", "url", "agency")
_QUESTIONS = {
    "station_id": "A name for this station",
    "url": "The library system's address (https://... for NCIP, sip2s://host:port for SIP2)",
    "agency": "The library's agency id in that system",
    "profile": "The kind of system",
    "timezone": "The library's time zone",
    "currency": "Its currency",
    "patron_url": "The system's second address, for patrons' accounts",
    "location": "The station's location code in that system",
    "agency_scheme": "The Scheme address of your agency ids",
    "application_profile": "The partner code (ApplicationProfileType)",
}
# A config that loads, in which one answer at a time can be tried.
_SOUND = Answers(station_id="a", url="https://a", agency="a", allow_unencrypted=True)
_UNENCRYPTED = (
    "This address is not encrypted, so anyone on the network could read cards, PINs and keys. "
    "Use an https:// or sip2s:// address if the system has one."
)
_NO_PIN_CHECK = (
    "This system is not known to refuse a wrong PIN, so the station would ask for none: anyone "
    "who has a card, or its number, could borrow on it and see its account. `kiosk doctor` can "
    "find out later whether your system does check PINs."
)


class InitQuestions:
    def __init__(self, given: Answers, can_ask: bool) -> None:
        self._answers = given
        self._can_ask = can_ask
        # What could not be asked, each with the flag that answers it.
        self._missing: list[str] = []
        # With every required flag given, a script may be running, and only risks are asked about.
        self.is_interview = can_ask and self._lacks_basics()

    def complete(self) -> tuple[Answers, Profile]:
        for key in _QUESTIONS:
            if (text := getattr(self._answers, key)) is not None and (why := _fault(key, text)):
                raise UsageError(f"{_flag(key)}: {why}")
        if self._lacks_basics():
            self._ask_the_basics()
        name = self._answers.profile or standard_profile(self._answers.url or "")
        # The config reads a path from its own folder, and this one was typed from here.
        self._set(
            profile=str(Path(name).expanduser().absolute()) if is_profile_file(name) else name
        )
        profile = load_profile(self._answers.profile or name)
        if self._answers.url and (why := protocol_mismatch(self._answers.url, name, profile)):
            raise UsageError(f"{compare_protocols(name, profile)}\nNothing was written: {why}.")
        if not self._missing:
            say(compare_protocols(name, profile))
        for need in profile.needs:
            if not getattr(profile, need, None):
                self._ask(need)
        self._ask_for_consent(profile)
        if self._missing:
            heading = "There is no terminal to ask on. Add these flags:"
            raise UsageError("\n".join([heading, *self._missing]))
        return self._answers, profile

    def _lacks_basics(self) -> bool:
        return any(getattr(self._answers, key) is None for key in _REQUIRED)

    def _ask_the_basics(self) -> None:
        self._ask("station_id", "main-1")
        self._ask("url")
        self._ask("agency")
        if self._can_ask:
            if self._answers.profile is None:
                explain(f"Known systems: {', '.join(shipped_profiles())}.")
            self._ask("profile", standard_profile(self._answers.url or ""))
            self._ask("timezone", _machine_zone())
            self._ask("currency", "USD")

    def _ask_for_consent(self, profile: Profile) -> None:
        answers = self._answers
        urls = [url.strip() for url in (answers.url, answers.patron_url) if url]
        exposed = any(not (is_encrypted(url) or is_loopback(url)) for url in urls)
        if exposed and not answers.allow_unencrypted:
            self._agree(_UNENCRYPTED, "Use it all the same?", "--allow-unencrypted")
            self._set(allow_unencrypted=True)
        if unknown := set(answers.accept_hazards) - profile.hazards.keys():
            known = ", ".join(profile.hazards) or "none"
            raise UsageError(f"This system has no hazard {min(unknown)!r}. It has {known}.")
        for name, harm in profile.hazards.items():
            if name not in answers.accept_hazards:
                risk = f"This system has a known hazard. {harm}"
                self._agree(risk, f"Accept the hazard {name}?", f"--accept-hazard {name}")
        self._set(accept_hazards=tuple(profile.hazards))
        if not (profile.check_pins or answers.card_only_sign_in):
            self._agree(_NO_PIN_CHECK, "Sign patrons in by card alone?", "--card-only-sign-in")
            self._set(card_only_sign_in=True)

    def _ask(self, key: str, default: str | None = None) -> None:
        if getattr(self._answers, key) is not None:
            return
        if not self._can_ask:
            self._missing.append(f"  {_flag(key)}: {_QUESTIONS[key]}.")
            return
        while why := _fault(key, text := typer.prompt(_QUESTIONS[key], default, err=True).strip()):
            explain(f"That will not do: {why}")
        self._set(**{key: text})

    def _agree(self, risk: str, question: str, flag: str) -> None:
        if not self._can_ask:
            self._missing.append(f"  {flag}, if you accept this: {risk}")
            return
        explain(risk)
        if not typer.confirm(question, default=False, err=True):
            raise UsageError("Nothing was written. See docs/library-systems.md for your choices.")

    def _set(self, **changes: Any) -> None:
        self._answers = replace(self._answers, **changes)


def _fault(key: str, text: str) -> str | None:
    change: dict[str, Any] = {key: text}
    try:
        if not text.strip():
            return "it must not be empty."
        if key == "profile":
            load_profile(str(Path(text).expanduser()))
        else:
            parse_config(write_template(replace(_SOUND, **change), Profile()), Path())
    except ConfigError as error:
        # Without the file and the key, which the question stands for.
        return str(error).split(": ", 2)[-1]
    except ValueError as error:
        return f"{str(error).rstrip('.')}."
    return None


def _flag(key: str) -> str:
    return f"--{key.replace('_', '-')}"


def explain(text: str) -> None:
    warn(f"\n{textwrap.fill(text, 78, break_on_hyphens=False)}")


def _machine_zone() -> str | None:
    try:
        return get_localzone_name()
    except (ZoneInfoNotFoundError, ValueError):
        return None
