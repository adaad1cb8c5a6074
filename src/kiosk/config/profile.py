"""A profile says how one kind of library system speaks NCIP, and what it can safely be asked."""

import difflib
import tomllib
from dataclasses import fields
from pathlib import Path
from typing import Annotated, Literal, Self
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from pydantic import AfterValidator, Field, ValidationError

from kiosk.circulation.library import Abilities
from kiosk.config.section import Section
from kiosk.text_files import TextFileError, read_text

_SHIPPED = Path(__file__).with_name("profiles")
_MAX_FILE_BYTES = 65_536
STATION_ZONE = "station"


def _known_zone(name: str) -> str:
    if name != STATION_ZONE:
        try:
            ZoneInfo(name)
        except (ZoneInfoNotFoundError, ValueError, OSError):
            raise ValueError(
                f'write "{STATION_ZONE}", "UTC" or a zone such as "America/Chicago"'
            ) from None
    return name


class Profile(Section):
    """The defaults assume nothing: an ability is off until a profile claims it."""

    version: Literal["1.0", "2.02"] = Field(
        default="2.02", description="The NCIP version whose messages are sent."
    )
    version_attribute: str | None = Field(
        default=None,
        description="The text of each message's version attribute, if not the standard one.",
    )
    prefixes: Literal["attributes", "none", "all"] = Field(
        default="attributes", description="Which names carry a namespace prefix in 2.02 messages."
    )
    loose_http: bool = Field(
        default=False,
        description="Send HTTP/1.0, and find the reply whatever its headers look like.",
    )
    agency_scheme: str | None = Field(default=None, description="The Scheme address of agency ids.")
    application_profile: str | None = Field(
        default=None,
        description="The ApplicationProfileType of each message, such as a partner code.",
    )
    application_profile_scheme: str | None = Field(
        default=None, description="The Scheme address of ApplicationProfileType."
    )
    patron_profile_scheme: str | None = Field(
        default=None, description="The Scheme address of ApplicationProfileType at patron_url."
    )
    patron_id_type: str | None = Field(
        default=None, description="The UserIdentifierType of ids sent to patron_url."
    )
    page_size: int | None = Field(
        default=None,
        ge=1,
        le=1000,
        description="Ask for loans, holds and fees in pages of this size.",
    )

    sign_in_service: Literal["LookupUser", "AuthenticateUser"] = Field(
        default="LookupUser",
        description="The service that checks a PIN; AuthenticateUser is 1.0 only.",
    )
    card_input: str = Field(
        default="Barcode Id", description="The AuthenticationInputType of the card."
    )
    pin_input: str = Field(default="PIN", description="The AuthenticationInputType of the PIN.")
    card_lookup: Literal["visible", "unique"] = Field(
        default="visible",
        description="In 1.0, look a card up first as VisibleUserId or as UniqueUserId.",
    )
    item_lookup: Literal["unique", "visible"] = Field(
        default="unique",
        description="In 1.0, look a barcode up as UniqueItemId or as VisibleItemId.",
    )
    patron_id: Literal["card", "returned"] = Field(
        default="card",
        description="Name a patron by their card, or by the id that the look-up returned.",
    )
    echoes_patron: bool = Field(
        default=False,
        description="Replies name the patron by the id sent, so another id is a mistake.",
    )
    echoes_item: bool = Field(
        default=True,
        description="Replies name the item by the id sent, so another id is a mistake.",
    )
    mandated_action: Literal["replay", "always", "never"] = Field(
        default="replay", description="When loans, renewals and returns carry MandatedAction."
    )
    renewal_needs_due: bool = Field(
        default=False, description="Every renewal must ask for a due date."
    )
    ask_for_blocks: bool = Field(default=True, description="Look-ups ask for Block Or Trap.")
    ask_for_borrower: bool = Field(default=True, description="Item look-ups ask who has the item.")
    probe_with_version: bool = Field(
        default=False,
        description="Test the connection with LookupVersion, not with a made-up look-up.",
    )

    zoneless_dates: Annotated[str, AfterValidator(_known_zone)] = Field(
        default=STATION_ZONE,
        description='The zone of times written without one: "station", or its name.',
    )
    debt_sign: Literal["positive", "negative"] = Field(
        default="positive", description="The sign of the balance of a patron who owes money."
    )
    blocks_everything: tuple[str, ...] = Field(
        default=(),
        description="The system's own words for a block or status that stops everything.",
    )
    blocks_borrowing: tuple[str, ...] = Field(
        default=(), description="Its words for a block on loans."
    )
    blocks_renewing: tuple[str, ...] = Field(
        default=(), description="Its words for a block on renewals."
    )
    blocks_holds: tuple[str, ...] = Field(default=(), description="Its words for a block on holds.")
    blocks_nothing: tuple[str, ...] = Field(
        default=(), description="Its words for a block or status that is only a note."
    )

    renew: bool = Field(default=False, description="The system renews loans.")
    look_up_items: bool = Field(
        default=False, description="The system says whether an item is on loan."
    )
    list_loans: bool = Field(
        default=False, description="The system lists a patron's loans and holds."
    )
    list_fees: bool = Field(
        default=False, description="The system gives a patron's fees and balance."
    )
    pay: bool = Field(default=False, description="The system really records payments.")
    undo: bool = Field(default=False, description="The system can undo a check-out.")
    backdate: bool = Field(
        default=False, description="The system honours the time in MandatedAction."
    )
    place_holds: bool = Field(
        default=False, description="The system places a hold by item barcode."
    )
    change_holds: bool = Field(
        default=False, description="The system changes a hold's pickup place."
    )
    cancel_holds: bool = Field(default=False, description="The system cancels holds.")
    check_pins: bool = Field(default=False, description="The system refuses a wrong PIN.")
    look_up_without_pin: bool = Field(
        default=True, description="The system looks a patron up by id alone."
    )
    refusal_ends_loan: bool = Field(
        default=False, description="A refused check-out also ends the loan that the item was on."
    )
    look_up_agency: bool = Field(default=False, description="The system answers LookupAgency.")
    report_shipped: bool = Field(default=False, description="The system accepts ItemShipped.")

    min_timeout_seconds: float = Field(
        default=0, ge=0, description="The shortest timeout that is safe with this system."
    )
    needs: tuple[Literal["agency_scheme", "application_profile", "patron_url"], ...] = Field(
        default=(), description="Settings that each library must supply for this system."
    )
    hazards: dict[str, str] = Field(
        default_factory=dict,
        description="Harm that the system can do, by name; these can be added to, not removed.",
    )

    @property
    def abilities(self) -> Abilities:
        return Abilities(**self.model_dump(include={field.name for field in fields(Abilities)}))

    def overridden_by(self, other: "Profile") -> Self:
        changes = {name: getattr(other, name) for name in other.model_fields_set}
        return self.model_copy(update=changes | {"hazards": self.hazards | other.hazards})


def shipped_profiles() -> list[str]:
    return sorted(path.stem for path in _SHIPPED.glob("*.toml"))


def is_profile_file(name: str) -> bool:
    return name.lower().endswith(".toml")


def load_profile(name: str) -> Profile:
    """Reads a shipped profile or a library's own file. A `ValueError` says the mend."""
    path = Path(name) if is_profile_file(name) else _shipped_path(name)
    try:
        table = tomllib.loads(read_text(path, _MAX_FILE_BYTES))
    except TextFileError as error:
        raise ValueError(str(error)) from None
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise ValueError(f"{path} is not valid TOML: {error}") from None
    base = table.pop("based_on", None)
    try:
        profile = Profile.model_validate(table)
    except ValidationError as error:
        raise ValueError(f"{path}: {_describe_mistakes(error)}") from None
    if base is None:
        return profile
    return load_profile(_shipped_path(str(base)).stem).overridden_by(profile)


def _shipped_path(name: str) -> Path:
    names = shipped_profiles()
    if name not in names:
        raise ValueError(
            f"there is no profile named {name!r}{_suggestion(name, names)}. "
            f"Choose from {', '.join(names)}, or give the path of your own .toml file"
        )
    return _SHIPPED / f"{name}.toml"


def _describe_mistakes(error: ValidationError) -> str:
    mistakes = []
    for mistake in error.errors():
        key = str(mistake["loc"][0])
        if mistake["type"] == "extra_forbidden":
            known = [*Profile.model_fields, "based_on"]
            mistakes.append(f"{key} is not a profile key{_suggestion(key, known)}")
        else:
            mistakes.append(f"{key}: {mistake['msg'].removeprefix('Value error, ')}")
    return "; ".join(mistakes)


def _suggestion(word: str, known: list[str]) -> str:
    near = difflib.get_close_matches(word.lower(), known, n=1)
    return f" (did you mean {near[0]}?)" if near else ""
