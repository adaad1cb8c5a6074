"""Checks the set-up, and prints the fix for each failure."""

import shutil
import textwrap
from collections import Counter
from typing import TYPE_CHECKING, Annotated

import typer

from kiosk.circulation.model.money import AmountError, parse_amount
from kiosk.cli.circulation import barcode
from kiosk.cli.options import JsonFlag, PinStdinFlag, load
from kiosk.cli.stdio import (
    FAILED,
    UsageError,
    as_usage_error,
    emit,
    operator,
    read_secret,
    say,
    warn,
)

if TYPE_CHECKING:
    from kiosk.station.doctor.checks import Check

_NAME_COLUMNS = 16
_FEWEST_COLUMNS, _MOST_COLUMNS = 60, 120


def doctor(
    ctx: typer.Context,
    card: Annotated[
        str | None,
        typer.Option("--card", metavar="CARD", help="A test card, to try sign-in and look-ups."),
    ] = None,
    pin_stdin: PinStdinFlag = False,
    item: Annotated[
        str | None,
        typer.Option("--item", metavar="ITEM", help="Really check out, renew and check in ITEM."),
    ] = None,
    pay: Annotated[
        str | None,
        typer.Option(metavar="AMOUNT", help="Really credit the test card with this, such as 0.10."),
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Check the set-up, and prove that the library system is safe to use."""
    from kiosk.station.doctor.examination import Trial, examine
    from kiosk.station.doctor.loan_trial import MAY_BE_ON_LOAN
    from kiosk.station.folders.choosing import choose_folder

    config, trial = choose_folder(load(ctx)), None
    if card is not None:
        card, item = barcode(card), None if item is None else barcode(item)
        with as_usage_error(AmountError):
            payment = None if pay is None else parse_amount(pay, config.station.currency)
        trial = Trial(operator(), card, _read_pin() if pin_stdin else None, item, payment)
    elif pin_stdin or pay is not None:
        raise UsageError("--pin-stdin and --pay need a test card. Add --card CARD.")
    elif item is not None:
        item = barcode(item)
        warn("The item is only looked up, since a loan needs a test card. Add --card CARD.")
    results: Counter[str] = Counter()
    try:
        for check in examine(config, trial, item):
            results[check.result] += 1
            if as_json:
                emit({"check": check.name, "result": check.result, "detail": check.detail})
            else:
                say(_in_columns(check))
    except KeyboardInterrupt:
        if trial and trial.item:
            warn(f"Interrupted. {MAY_BE_ON_LOAN}")
        raise
    if not as_json:
        warn(f"\n{results['pass']} passed, {results['fail']} failed, {results['skip']} skipped.")
    if results["fail"]:
        if not as_json:
            warn(
                "To show a vendor what was said, set trace = true for that library and try again.\n"
                f"The exchanges are saved, masked, in {config.data_dir / 'trace'}."
            )
        raise typer.Exit(FAILED)


def _read_pin() -> str:
    pin = read_secret("The test card's PIN: ")
    if not pin.strip() or not pin.isprintable():
        raise UsageError("Give the test card's PIN, as one line of standard input.")
    return pin


def _in_columns(check: "Check") -> str:
    result = check.result.upper() if check.result == "fail" else check.result
    head = f"{result}  {check.name:<{_NAME_COLUMNS}} "
    if "\n" in check.detail:
        # Config lines, which must be ready to paste.
        return f"{head.rstrip()}\n\n{check.detail}"
    return textwrap.fill(
        check.detail,
        min(max(shutil.get_terminal_size().columns, _FEWEST_COLUMNS), _MOST_COLUMNS),
        initial_indent=head,
        subsequent_indent=" " * len(head),
        break_long_words=False,
        break_on_hyphens=False,
    )
