"""A profile says how one kind of library system speaks NCIP, and what it can safely be asked."""

import difflib
import tomllib
from collections.abc import Mapping
from dataclasses import fields
from pathlib import Path
from typing import Annotated, Any, Literal, Self
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from msgspec import Meta, field
from msgspec.structs import replace

from kiosk.circulation.library import Abilities
from kiosk.config.reading import SettingsError, read_changes
from kiosk.config.section import Check, Section, about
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


class Profile(Section, frozen=True):
    """The defaults assume nothing: an ability is off until a profile claims it."""

    version: Annotated[
        Literal["1.0", "2.02"], about("The NCIP version whose messages are sent.")
    ] = "2.02"
    version_attribute: Annotated[
        str | None, about("The text of each message's version attribute, if not the standard one.")
    ] = None
    prefixes: Annotated[
        Literal["attributes", "none", "all"],
        about("Which names carry a namespace prefix in 2.02 messages."),
    ] = "attributes"
    loose_http: Annotated[
        bool, about("Send HTTP/1.0, and find the reply whatever its headers look like.")
    ] = False
    agency_scheme: Annotated[str | None, about("The Scheme address of agency ids.")] = None
    application_profile: Annotated[
        str | None, about("The ApplicationProfileType of each message, such as a partner code.")
    ] = None
    application_profile_scheme: Annotated[
        str | None, about("The Scheme address of ApplicationProfileType.")
    ] = None
    patron_profile_scheme: Annotated[
        str | None, about("The Scheme address of ApplicationProfileType at patron_url.")
    ] = None
    patron_id_type: Annotated[
        str | None, about("The UserIdentifierType of ids sent to patron_url.")
    ] = None
    page_size: Annotated[
        Annotated[int, Meta(ge=1, le=1000)] | None,
        about("Ask for loans, holds and fees in pages of this size."),
    ] = None

    sign_in_service: Annotated[
        Literal["LookupUser", "AuthenticateUser"],
        about("The service that checks a PIN; AuthenticateUser is 1.0 only."),
    ] = "LookupUser"
    card_input: Annotated[str, about("The AuthenticationInputType of the card.")] = "Barcode Id"
    pin_input: Annotated[str, about("The AuthenticationInputType of the PIN.")] = "PIN"
    card_lookup: Annotated[
        Literal["visible", "unique"],
        about("In 1.0, look a card up first as VisibleUserId or as UniqueUserId."),
    ] = "visible"
    item_lookup: Annotated[
        Literal["unique", "visible"],
        about("In 1.0, look a barcode up as UniqueItemId or as VisibleItemId."),
    ] = "unique"
    patron_id: Annotated[
        Literal["card", "returned"],
        about("Name a patron by their card, or by the id that the look-up returned."),
    ] = "card"
    echoes_patron: Annotated[
        bool, about("Replies name the patron by the id sent, so another id is a mistake.")
    ] = False
    echoes_item: Annotated[
        bool, about("Replies name the item by the id sent, so another id is a mistake.")
    ] = True
    mandated_action: Annotated[
        Literal["replay", "always", "never"],
        about("When loans, renewals and returns carry MandatedAction."),
    ] = "replay"
    renewal_needs_due: Annotated[bool, about("Every renewal must ask for a due date.")] = False
    ask_for_blocks: Annotated[bool, about("Look-ups ask for Block Or Trap.")] = True
    ask_for_borrower: Annotated[bool, about("Item look-ups ask who has the item.")] = True
    probe_with_version: Annotated[
        bool, about("Test the connection with LookupVersion, not with a made-up look-up.")
    ] = False

    zoneless_dates: Annotated[
        str,
        Check(_known_zone),
        about('The zone of times written without one: "station", or its name.'),
    ] = STATION_ZONE
    debt_sign: Annotated[
        Literal["positive", "negative"],
        about("The sign of the balance of a patron who owes money."),
    ] = "positive"
    blocks_everything: Annotated[
        tuple[str, ...],
        about("The system's own words for a block or status that stops everything."),
    ] = ()
    blocks_borrowing: Annotated[tuple[str, ...], about("Its words for a block on loans.")] = ()
    blocks_renewing: Annotated[tuple[str, ...], about("Its words for a block on renewals.")] = ()
    blocks_holds: Annotated[tuple[str, ...], about("Its words for a block on holds.")] = ()
    blocks_nothing: Annotated[
        tuple[str, ...], about("Its words for a block or status that is only a note.")
    ] = ()

    renew: Annotated[bool, about("The system renews loans.")] = False
    look_up_items: Annotated[bool, about("The system says whether an item is on loan.")] = False
    list_loans: Annotated[bool, about("The system lists a patron's loans and holds.")] = False
    list_fees: Annotated[bool, about("The system gives a patron's fees and balance.")] = False
    pay: Annotated[bool, about("The system really records payments.")] = False
    undo: Annotated[bool, about("The system can undo a check-out.")] = False
    backdate: Annotated[bool, about("The system honours the time in MandatedAction.")] = False
    place_holds: Annotated[bool, about("The system places a hold by item barcode.")] = False
    change_holds: Annotated[bool, about("The system changes a hold's pickup place.")] = False
    cancel_holds: Annotated[bool, about("The system cancels holds.")] = False
    check_pins: Annotated[bool, about("The system refuses a wrong PIN.")] = False
    look_up_without_pin: Annotated[bool, about("The system looks a patron up by id alone.")] = True
    refusal_ends_loan: Annotated[
        bool, about("A refused check-out also ends the loan that the item was on.")
    ] = False
    look_up_agency: Annotated[bool, about("The system answers LookupAgency.")] = False
    report_shipped: Annotated[bool, about("The system accepts ItemShipped.")] = False

    min_timeout_seconds: Annotated[
        float, about("The shortest timeout that is safe with this system.", ge=0)
    ] = 0
    needs: Annotated[
        tuple[Literal["agency_scheme", "application_profile", "patron_url"], ...],
        about("Settings that each library must supply for this system."),
    ] = ()
    hazards: Annotated[
        dict[str, str],
        about("Harm that the system can do, by name; these can be added to, not removed."),
    ] = field(default_factory=dict)

    @property
    def abilities(self) -> Abilities:
        claimed = {each.name for each in fields(Abilities)} & {*self.__struct_fields__}
        return Abilities(**{name: getattr(self, name) for name in claimed})

    def overridden_by(self, changes: Mapping[str, Any]) -> Self:
        return replace(self, **{**changes, "hazards": self.hazards | changes.get("hazards", {})})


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
        changes = read_changes(Profile, table)
    except SettingsError as error:
        raise ValueError(f"{path}: {' '.join(error.args)}") from None
    start = Profile() if base is None else load_profile(_shipped_path(str(base)).stem)
    return start.overridden_by(changes)


def _shipped_path(name: str) -> Path:
    names = shipped_profiles()
    if name not in names:
        raise ValueError(
            f"there is no profile named {name!r}{_suggestion(name, names)}. "
            f"Choose from {', '.join(names)}, or give the path of your own .toml file"
        )
    return _SHIPPED / f"{name}.toml"


def _suggestion(word: str, known: list[str]) -> str:
    near = difflib.get_close_matches(word.lower(), known, n=1)
    return f" (did you mean {near[0]}?)" if near else ""
