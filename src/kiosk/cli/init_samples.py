"""The sample card and item of `kiosk init`, and the scanner's settings that follow from them."""

import os
import select
import sys
from collections.abc import Sequence
from dataclasses import replace

import typer

from kiosk.circulation.model.events import MAX_BARCODE_LENGTH
from kiosk.cli.init_questions import explain
from kiosk.cli.stdio import UsageError, warn
from kiosk.config.barcode_patterns import patterns_for
from kiosk.config.devices import ScannerSettings
from kiosk.config.template import Answers
from kiosk.devices.scanners.barcodes import ScanKind, read_scan

# A script that knows only the other questions never answers these, and must still end.
_PATIENCE_SECONDS = 120
_WHY = (
    "A sample card and a sample item teach the station to tell one from the other. Scan them with "
    "its scanner, or type them. Only their shapes are kept. Enter alone skips a question."
)
_ALIKE = (
    "A sample card and a sample item are too alike to tell apart by their shapes, so no pattern "
    "is written. The station learns from what the library confirms, and asks when unsure."
)
_CODABAR = (
    "A sample begins and ends with a Codabar letter, which the station will remove. If the "
    "library's records have those letters too, take remove_codabar_letters out of the config."
)


def is_input_waiting(seconds: float = 0) -> bool:
    """Windows cannot tell, and there a question simply waits."""
    return bool(select.select([sys.stdin], [], [], seconds)[0] if os.name == "posix" else seconds)


class Samples:
    def __init__(self, cards: Sequence[str], items: Sequence[str]) -> None:
        self._samples = {"card": list(cards), "item": list(items)}
        for kind, texts in self._samples.items():
            if why := next(filter(None, map(_fault, texts)), None):
                raise UsageError(f"--sample-{kind}: {why}")

    def ask(self, is_typed_ahead: bool) -> None:
        """For the kinds that no flag gave. Answers that were typed ahead are all there will be."""
        seconds = 0 if is_typed_ahead else _PATIENCE_SECONDS
        kinds = [kind for kind, texts in self._samples.items() if not texts]
        if kinds:
            explain(_WHY)
        try:
            answered = [kind for kind in kinds if self._take(kind, f"A sample {kind}", seconds)]
            for kind in answered:
                while self._take(kind, f"Another style of {kind}, if there is one", seconds):
                    pass
        except EOFError:
            warn("(no answer)")

    def added_to(self, answers: Answers) -> Answers:
        cards, items = ([_code(text) for text in texts] for texts in self._samples.values())
        card_pattern, item_pattern = patterns_for(cards, items)
        if cards and items and not card_pattern:
            explain(_ALIKE)
        texts = [text for texts in self._samples.values() for text in texts]
        if has_letters := any(_code(text) != _code(text, False) for text in texts):
            explain(_CODABAR)
        return replace(
            answers,
            card_pattern=card_pattern,
            item_pattern=item_pattern,
            remove_codabar_letters=has_letters,
        )

    def _take(self, kind: str, question: str, seconds: float) -> bool:
        while True:
            typer.echo(f"{question}: ", nl=False, err=True)
            if not (is_input_waiting(seconds) and (line := sys.stdin.readline())):
                raise EOFError
            if not line.strip():
                return False
            if not (why := _fault(line)):
                self._samples[kind].append(line)
                return True
            explain(f"That will not do: {why}")


def _code(text: str, remove_codabar_letters: bool = True) -> str:
    return read_scan(text, ScannerSettings(remove_codabar_letters=remove_codabar_letters)).code


def _fault(text: str) -> str | None:
    kind = read_scan(text, ScannerSettings()).kind
    if kind is ScanKind.ISBN:
        return "that is the publisher's ISBN. Use the library's own label."
    if kind is ScanKind.UNREADABLE:
        return f"a barcode has 1 to {MAX_BARCODE_LENGTH} plain characters."
    return None
