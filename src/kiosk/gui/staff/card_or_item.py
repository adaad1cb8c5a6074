"""Asks staff what a scan was. No other scan is taken until they answer."""

from collections.abc import Callable
from functools import partial

from kiosk.circulation.model.barcodes import Scan, ScanKind
from kiosk.gui.staff.labels import isolated
from kiosk.gui.staff.prompt import Ask
from kiosk.gui.staff.shift import StaffShift

_DOUBTS = {
    ScanKind.EITHER: "The station cannot tell what {code} is.",
    ScanKind.ODD: "{code} is unlike the library's barcodes, and may be a misread.",
    ScanKind.PRODUCT: "{code} looks like a publisher's barcode, and not the library's label.",
}


def ask_what_it_is(shift: StaffShift, scan: Scan, then: Callable[[Scan], None]) -> None:
    def answer(kind: ScanKind) -> None:
        if kind is ScanKind.ITEM:
            shift.scans.note_item(scan.code)
        then(Scan(kind, scan.code))

    doubt = _DOUBTS[scan.kind].format(code=isolated(scan.code))
    choices = {"Card": partial(answer, ScanKind.CARD), "Item": partial(answer, ScanKind.ITEM)}
    shift.prompt.ask(Ask("A card or an item?", f"{doubt} Nothing is recorded yet.", choices))
    shift.services.chime("warn")
