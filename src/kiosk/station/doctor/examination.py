"""The checks in their order. Only a test item or a test payment ever changes a library."""

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass, field, replace

from kiosk.circulation.model.answers import Ok
from kiosk.circulation.model.money import Money
from kiosk.circulation.model.records import Account
from kiosk.config.model import Config
from kiosk.station.doctor.barcodes import check_barcodes
from kiosk.station.doctor.checks import Check, cause, failed, not_tried, skipped
from kiosk.station.doctor.connection import check_connection
from kiosk.station.doctor.evidence import EVIDENCE, check_evidence
from kiosk.station.doctor.hub import check_hub
from kiosk.station.doctor.loan_trial import LOAN_CHECKS, LoanTrial
from kiosk.station.doctor.lookups import ITEM, LOOK_UP_CHECKS, PATRON, check_item, check_look_ups
from kiosk.station.doctor.machine import check_devices, check_old_folders, check_staff, open_storage
from kiosk.station.doctor.overrides import suggest_overrides
from kiosk.station.doctor.payment_trial import PAYMENT, try_payment
from kiosk.station.doctor.pins import PIN_CHECKS, asking_for_pins, try_pins
from kiosk.station.doctor.target import Target
from kiosk.station.doctor.trial_desk import TrialDesk
from kiosk.station.pin_proof import note_pin_check
from kiosk.station.wiring import Station

_CARD_CHECKS = (*PIN_CHECKS, *LOAN_CHECKS, *LOOK_UP_CHECKS, EVIDENCE, PAYMENT)


@dataclass(frozen=True, slots=True)
class Trial:
    """What the librarian has offered to try things with."""

    operator: str
    card: str
    pin: str | None = field(repr=False)
    item: str | None
    payment: Money | None


def examine(config: Config, trial: Trial | None, item: str | None = None) -> Iterator[Check]:
    """An `item` with no trial is only looked up."""
    with ExitStack() as opened:
        targets = [Target(config, each, opened) for each in (config.library, *config.partners)]
        # Side by side, so that one library that is down does not hold up the report on the rest.
        with ThreadPoolExecutor(len(targets)) as pool:
            for target, checks in zip(targets, pool.map(check_connection, targets), strict=True):
                yield from (_named(target, check) for check in (*checks, *_warnings(target)))
        station, storage = open_storage(config, opened)
        yield storage
        yield from check_hub(config, station, targets[0].ahead_seconds)
        yield from check_devices(config, station)
        if station:
            yield from check_old_folders(station)
            yield check_staff(station)
        yield check_barcodes(config.scanner, trial.card if trial else None, item)
        target = _library_of(trial.card, targets) if trial else targets[0]
        if trial is None:
            made = _without_a_card(target, item)
        elif not target.is_usable:
            made = iter(not_tried(_CARD_CHECKS, "fix the connection first"))
        else:
            made = _try_card(target, station, trial)
        yield from (_named(target, check) for check in made)
        yield _named(target, suggest_overrides(target))


def _warnings(target: Target) -> Iterator[Check]:
    if target.profile.bills_unasked:
        yield skipped(
            "rental-fees",
            "WARNING: over NCIP this system bills a rental fee or deposit without asking, and does "
            "not tell the kiosk. Keep such items at the desk, or use SIP2, which asks the patron.",
        )


def _without_a_card(target: Target, item: str | None) -> Iterator[Check]:
    for check in not_tried(_CARD_CHECKS, "it needs --card"):
        can_try = check.name == ITEM and item and target.is_usable
        yield check_item(target, item) if can_try else check


def _named(target: Target, check: Check) -> Check:
    if target.is_home:
        return check
    return replace(check, name=f"{check.name}:{target.settings.agency}")


def _library_of(card: str, targets: Sequence[Target]) -> Target:
    def longest_prefix(target: Target) -> int:
        return max(map(len, filter(card.startswith, target.settings.card_prefixes)), default=0)

    return max(targets, key=longest_prefix)


def _try_card(target: Target, station: Station | None, trial: Trial) -> Iterator[Check]:
    account, card_only = None, target.settings.card_only_sign_in
    if trial.pin is None:
        why = "sign-in is by card alone" if card_only else "it needs --pin-stdin"
        yield from not_tried(PIN_CHECKS, why)
    else:
        pins = try_pins(target, trial.card, trial.pin)
        if station and pins.refuses_wrong_pin is not None:
            note_pin_check(station.facts, asking_for_pins(target.settings), pins.refuses_wrong_pin)
        yield from pins.checks
        account = pins.account
    if account is None and (trial.pin is None or card_only):
        answer = target.client_with(look_up_without_pin=True).find_patron(trial.card)
        if isinstance(answer, Ok):
            account = answer.value
        else:
            fix = "Check its number and the profile, or add --pin-stdin."
            yield failed(PATRON, f"The test card was not found ({cause(answer)}). {fix}")
    if account is None:
        yield from not_tried((*LOAN_CHECKS, PAYMENT), "the test card must work first")
    else:
        yield from _try_account(target, station, trial, account)


def _try_account(
    target: Target, station: Station | None, trial: Trial, account: Account
) -> Iterator[Check]:
    desk = TrialDesk(station, target, trial.card, account, trial.operator) if station else None
    no_journal, look_ups = "fix the storage first", None
    if desk and trial.item:
        loan_trial = LoanTrial(desk, trial.item)
        yield from loan_trial.run()
        look_ups = loan_trial.look_ups
    else:
        yield from not_tried(LOAN_CHECKS, no_journal if trial.item else "it needs --item")
    yield from check_look_ups(target, trial.card, account, trial.item, look_ups)
    yield check_evidence(target)
    if desk and trial.payment:
        yield try_payment(desk, trial.payment)
    else:
        yield from not_tried((PAYMENT,), no_journal if trial.payment else "it needs --pay")
