"""Whether the `[scanner]` rules would read the test card as a card, and the item as an item."""

from msgspec.structs import replace

from kiosk.circulation.model.barcodes import compact
from kiosk.config.barcode_patterns import patterns_for
from kiosk.config.devices import ScannerSettings
from kiosk.config.template import toml_value
from kiosk.devices.scanners.barcodes import ScanKind, read_scan
from kiosk.station.doctor.checks import Check, failed, not_tried, passed, skipped

BARCODES = "barcodes"
_LEARNS = "learns their shapes from what the library confirms, and asks when unsure"
_MISREAD = {
    ScanKind.CARD: "be read as a card",
    ScanKind.ITEM: "be read as an item",
    ScanKind.ISBN: "be taken for an ISBN",
    ScanKind.UNREADABLE: "be refused as unreadable",
}


def check_barcodes(scanner: ScannerSettings, card: str | None, item: str | None) -> Check:
    """`card` and `item` are as the library's records have them."""
    tried = {kind: code for kind, code in ((ScanKind.CARD, card), (ScanKind.ITEM, item)) if code}
    rules = _for_records(scanner)
    for kind, code in tried.items():
        if fault := _cleaning_fault(code, rules):
            return failed(BARCODES, f"The test {kind} {fault}")
    read_as = {kind: _read_as(kind, code, rules) for kind, code in tried.items()}
    faults = [
        f"The test {kind} would {_MISREAD[seen]}."
        for kind, seen in read_as.items()
        if seen not in (kind, ScanKind.EITHER)
    ]
    if faults:
        return failed(BARCODES, " ".join([*faults, _fix(card, item)]))
    if not (scanner.card_pattern or scanner.item_pattern):
        return skipped(BARCODES, f"No pattern tells cards from items, so the station {_LEARNS}.")
    if not tried:
        return not_tried((BARCODES,), "it needs --card or --item")[0]
    if unsure := [kind for kind, seen in read_as.items() if seen is ScanKind.EITHER]:
        doubt = f"By the patterns, the test {unsure[0]} could be a card or an item."
        return skipped(BARCODES, f"WARNING: {doubt} {_fix(card, item)}")
    return passed(BARCODES, " ".join(f"The test {kind} would {_MISREAD[kind]}." for kind in tried))


def _for_records(scanner: ScannerSettings) -> ScannerSettings:
    """A record lacks what the scanner adds, and a check digit that is to be removed."""
    check_digit = "none" if scanner.remove_check_digit else scanner.check_digit
    return replace(scanner, prefix="", suffix="", check_digit=check_digit, remove_check_digit=False)


def _cleaning_fault(code: str, rules: ScannerSettings) -> str | None:
    cleaning = replace(rules, card_pattern=None, item_pattern=None)
    if not cleaning.barcodes.same(read_scan(code, cleaning).code, code):
        return (
            "has letters that remove_codabar_letters takes off each scan. If the library's records"
            " have them, take that key out of [scanner]. If not, give the barcode without them."
        )
    if all(read_scan(form, cleaning).kind is ScanKind.UNREADABLE for form in _forms(code, rules)):
        return (
            f"fails the {rules.check_digit} check, and would be refused as unreadable. Correct"
            " check_digit under [scanner], or set remove_check_digit if records lack that digit."
        )
    return None


def _read_as(kind: ScanKind, code: str, rules: ScannerSettings) -> ScanKind:
    kinds = [read_scan(form, rules).kind for form in _forms(code, rules)]
    return kind if kind in kinds else kinds[0]


def _forms(code: str, rules: ScannerSettings) -> list[str]:
    """What the label may hold, if the record is spaced or in small letters."""
    forms = (code, compact(code), compact(code).upper())
    return [form for form in forms if rules.barcodes.same(form, code)]


def _fix(card: str | None, item: str | None) -> str:
    patterns = patterns_for([card] if card else [], [item] if item else [])
    keys = zip(("card_pattern", "item_pattern"), patterns, strict=True)
    lines = " and ".join(f"{key} = {toml_value(pattern)}" for key, pattern in keys if pattern)
    if not lines:
        return (
            f"They are too alike for patterns. Take both out of [scanner]: the station {_LEARNS}."
        )
    return f"Under [scanner], {lines} would fit. Join any other styles on with |."
