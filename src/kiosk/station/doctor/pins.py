"""Proves that the right PIN passes and a wrong one fails.

The order is right, wrong, right. A card that does not work gets no wrong try, and the last sign-in
clears the library's count of wrong tries and shows that the refusal was about the PIN.
"""

from dataclasses import dataclass

from msgspec.structs import replace

from kiosk.circulation.model.answers import Failure, Ok, Refused
from kiosk.circulation.model.records import Account
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.ports.library import Library
from kiosk.config.library import LibrarySettings
from kiosk.station.doctor.checks import (
    SEND_A_TRACE,
    Check,
    cause,
    failed,
    is_a_no,
    not_tried,
    passed,
    skipped,
)
from kiosk.station.doctor.target import Target

RIGHT_PIN, WRONG_PIN = PIN_CHECKS = ("right-pin", "wrong-pin")


@dataclass(frozen=True, slots=True)
class PinTrial:
    checks: list[Check]
    account: Account | None = None
    # None when it could not be told.
    refuses_wrong_pin: bool | None = None


def try_pins(target: Target, card: str, pin: str) -> PinTrial:
    client = target.client_with(check_pins=True)
    answer = client.sign_in(card, pin)
    if not isinstance(answer, Ok):
        untried = not_tried((WRONG_PIN,), "the right PIN must pass first")
        return PinTrial([_right_pin_failed(target, answer), *untried])
    verdict, check = _try_wrong_pin(target, client, card, pin)
    if verdict:
        target.found["check_pins"] = True
    signed_in = passed(RIGHT_PIN, "The test card signs in with its PIN.")
    return PinTrial([signed_in, check], answer.value, verdict)


def asking_for_pins(settings: LibrarySettings) -> LibrarySettings:
    """The set-up that was tried, which a card-only library may go on to choose."""
    overrides = settings.overrides | {"check_pins": True}
    return replace(settings, card_only_sign_in=False, overrides=overrides)


def wrong_pin(pin: str) -> str:
    """As long as the PIN and of its kind. It differs at the start, as some compare only that."""
    first, rest = pin.lstrip()[0], pin.lstrip()[1:]
    choices = "74" if first.isdigit() else "KM" if first.isupper() else "km"
    return (choices[1] if first.casefold() == choices[0].casefold() else choices[0]) + rest


def _right_pin_failed(target: Target, failure: Failure) -> Check:
    problem = f"The test card did not sign in with this PIN ({cause(failure)})."
    if target.settings.card_only_sign_in:
        return skipped(RIGHT_PIN, f"{problem} Sign-in is by card alone, so no patron meets this.")
    if not is_a_no(failure):
        return failed(RIGHT_PIN, f"{problem} Try again. {SEND_A_TRACE}")
    if target.is_sip2:
        fix = "or have the library's SIP2 login set to check PINs"
    else:
        fix = f"or set the system's own card_input and pin_input in {target.table('overrides')}"
    return failed(
        RIGHT_PIN,
        f"{problem} Check both in the library's catalogue. If they work there, check the profile, "
        f"{fix}.",
    )


def _try_wrong_pin(
    target: Target, client: Library, card: str, pin: str
) -> tuple[bool | None, Check]:
    card_only = target.settings.card_only_sign_in
    answer = client.sign_in(card, wrong_pin(pin))
    if isinstance(answer, Ok):
        if card_only:
            return False, skipped(WRONG_PIN, "A wrong PIN passes too. Keep card_only_sign_in.")
        return False, failed(
            WRONG_PIN,
            "A WRONG PIN WAS ACCEPTED. Anyone who knows a card's number can use that account. Do "
            "not open the station like this. Check the profile and have your vendor turn the PIN "
            f"check on, or choose card_only_sign_in = true in {target.table()}.",
        )
    again = client.sign_in(card, pin)
    if not is_a_no(answer) or (isinstance(answer, Refused) and answer.reason is Reason.UNSUPPORTED):
        detail = f"Not proved: the wrong PIN got no clear answer ({cause(answer)}). Try again."
        return None, failed(WRONG_PIN, detail)
    if not isinstance(again, Ok):
        return None, failed(
            WRONG_PIN,
            f"Not proved: after the wrong PIN, the right one failed too ({cause(again)}). "
            "See whether the library has locked the card, and try again.",
        )
    advice = " To ask patrons for theirs, remove card_only_sign_in." if card_only else ""
    if isinstance(answer, Refused) and answer.reason is not Reason.WRONG_CARD_OR_PIN:
        advice += " The refusal does not blame the PIN, so the station cannot lock a card on it."
    return True, passed(WRONG_PIN, f"A wrong PIN is refused.{advice}")
