"""The commented config file that `kiosk init` writes."""

import json
import textwrap
from dataclasses import dataclass, field

from kiosk.config.library import USUAL_TIMEOUT_SECONDS
from kiosk.config.profile_keys import Profile

_COMMENT_COLUMNS = 90
_AUTH = {
    "ncip": """\
# If the system gave you a key. It can go in a "header", the "path" or the "query".
# key = { file = "ncip.key" }
# key_in = "header"
# Or a name and a password. Any secret can be "text", { file = "..." } or { env = "..." }.
# username = "kiosk"
# password = { env = "NCIP_PASSWORD" }
""",
    "sip2": """\
# The SIP2 login. Any secret can be "text", { file = "..." } or { env = "..." }.
# username = "kiosk"
# password = { env = "SIP2_PASSWORD" }
""",
}


@dataclass(frozen=True, slots=True)
class Answers:
    """Each is named after its config key. What is not given is written as a commented example."""

    station_id: str | None = None
    timezone: str | None = None
    currency: str | None = None
    url: str | None = field(default=None, repr=False)
    agency: str | None = None
    profile: str | None = None
    ca_file: str | None = None
    patron_url: str | None = field(default=None, repr=False)
    location: str | None = None
    agency_scheme: str | None = None
    application_profile: str | None = None
    allow_unencrypted: bool = False
    card_only_sign_in: bool = False
    accept_hazards: tuple[str, ...] = ()
    card_pattern: str | None = None
    item_pattern: str | None = None
    remove_codabar_letters: bool = False


def toml_value(value: object) -> str:
    """Text, a number, a switch or a list of them. TOML writes these as JSON does, but for DEL."""
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def write_template(answers: Answers, profile: Profile) -> str:
    return f"""\
# The config of one ncip-kiosk station. Remove the # before a key to use it.
# After a change, run `kiosk doctor`. Every key is described in docs/configuration.md.

[station]
# Give each station its own.
{_key("id", answers.station_id, "main-1")}
# Due dates are shown in this zone; by default, the machine's.
{_key("timezone", answers.timezone, "America/Chicago")}
{_key("currency", answers.currency, "USD")}
# "staff" opens the circulation desk's window instead of the patron's.
# role = "patron"
# Where the journal is kept, starting from this file; by default, the platform's data folder.
# data_dir = "state"

[library]
{_key("url", answers.url, "https://ils.example.org/ncip")}
{_key("agency", answers.agency, "MAIN")}
# The kind of system. See docs/library-systems.md.
{_key("profile", answers.profile, "ncip-2.02")}
timeout_seconds = {max(USUAL_TIMEOUT_SECONDS, profile.min_timeout_seconds):g}
# The library's name as patrons know it.
# name = "Main Library"
# For a certificate that your own organisation issued.
{_key("ca_file", answers.ca_file, "ca.pem")}
# Saves each exchange, with secrets and identities masked, to send to a vendor.
# trace = true
{_choices(answers, profile)}
[library.auth]
{_AUTH[profile.protocol]}
[offline]
# Who can borrow in an outage: cards "known" from a recent sign-in here, "any" card, or "none".
cards = "known"
# Set this to the library's usual loan.
loan_days = 21

[scanner]
# Regular expressions that tell a card from an item. Join several styles with |.
# With both set, a scan that matches neither is refused.
{_key("card_pattern", answers.card_pattern, "2[0-9]{13}")}
{_key("item_pattern", answers.item_pattern, "3[0-9]{13}")}
# For a scanner that sends A20000000000001B where the library has 20000000000001.
{"" if answers.remove_codabar_letters else "# "}remove_codabar_letters = true

[payments]
# Some systems only pretend to take a payment. Prove it first, with `kiosk doctor --pay`.
enabled = false

# With several stations, a [hub] table lets them recover as one. See docs/hub-setup.md.

# One entry for each other library of a consortium, with the keys of [library].
# [[partners]]
# url = "https://east.example.org/ncip"
# agency = "EAST"
# card_prefixes = ["2200"]
# item_prefixes = ["3200"]

# `kiosk doctor` prints what belongs in the table of overrides.
{_overrides(answers)}"""


def _key(name: str, value: str | None, example: str) -> str:
    return f"# {name} = {toml_value(example)}" if value is None else _line(name, value)


def _line(name: str, value: object) -> str:
    return f"{name} = {toml_value(value)}"


def _choices(answers: Answers, profile: Profile) -> str:
    lines = []
    if answers.location is not None or profile.protocol == "sip2":
        lines += ["# The station's branch or service point in SIP2; by default, the agency."]
        lines += [_key("location", answers.location, "MAIN")]
    if answers.patron_url is not None:
        lines += ["# For account look-ups and renewals.", _line("patron_url", answers.patron_url)]
    if answers.allow_unencrypted:
        lines += ["# Cards and PINs can be read on the network.", "allow_unencrypted = true"]
    if answers.card_only_sign_in:
        lines += ["# No PIN is asked: whoever has a card can use it.", "card_only_sign_in = true"]
    if answers.accept_hazards:
        for name, harm in profile.hazards.items():
            words = "".join(c if c.isprintable() else " " for c in f"{name}: {harm}")
            lines += [f"# {line}" for line in textwrap.wrap(words, _COMMENT_COLUMNS)]
        lines.append(_line("accept_hazards", answers.accept_hazards))
    return "".join(f"{line}\n" for line in lines)


def _overrides(answers: Answers) -> str:
    values = {key: getattr(answers, key) for key in ("agency_scheme", "application_profile")}
    lines = [f"{_line(key, value)}\n" for key, value in values.items() if value is not None]
    # No empty table, since the one that `doctor` prints could then not be pasted.
    return "".join(["[library.overrides]\n", *lines]) if lines else ""
