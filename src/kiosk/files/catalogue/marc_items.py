"""The items in MARC records, in the fields where Koha and Evergreen export them."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from kiosk.circulation.model.catalogue import CatalogueItem
from kiosk.circulation.model.events import is_barcode
from kiosk.files.catalogue.columns import is_barring_status
from kiosk.files.catalogue.marc_records import Record
from kiosk.files.catalogue.tally import Oddity, Tally
from kiosk.files.errors import shown


@dataclass(frozen=True, slots=True)
class _ItemField:
    """Its subfields, by code."""

    tag: str
    barcode: str
    item_type: str
    volume: str = ""
    # Any number but 0 in one of these bars a loan: Koha's not for loan, withdrawn and restricted.
    marks: str = ""
    # Words, as Evergreen's status and flags.
    statuses: tuple[str, ...] = ()


# A record that was copied from another library may keep an 852 beside Koha's own field.
_ITEM_FIELDS = (
    _ItemField("952", "p", "y", "h", marks="705"),
    _ItemField("995", "f", "r", "v", marks="o03"),
    _ItemField("852", "p", "g", statuses=("s", "x")),
)
_TITLE_CODES = {"245": "abnp", "200": "aehi"}
_TYPE_OF_RECORD = ("942", "c")
TAGS = frozenset({*(each.tag for each in _ITEM_FIELDS), *_TITLE_CODES, _TYPE_OF_RECORD[0]})
_NOT_ZERO = re.compile(r"\s*-?0*[1-9]\d*\s*")
_PUNCTUATION = " /:;,="
_LAST_FULL_STOP = re.compile(r"(?<=\w{3})\.$")


def items_of(records: Iterable[Record], tally: Tally) -> Iterator[CatalogueItem]:
    for record in records:
        kind = _kind_of_items(record)
        if kind is None:
            continue
        title = _title_of(record)
        for subfields in record.fields[kind.tag]:
            values = dict(reversed(subfields))
            barcode = _text(record, values, kind.barcode)
            if not barcode:
                tally.note(Oddity.NO_BARCODE)
            elif not is_barcode(barcode):
                tally.note(Oddity.BAD_BARCODE, f"{shown(barcode)} is no barcode.")
            else:
                yield CatalogueItem(
                    barcode,
                    tally.title(title, _text(record, values, kind.volume)),
                    tally.text(_text(record, values, kind.item_type) or _type_of(record)),
                    _has_mark(record, kind, values) or _has_barring_status(record, kind, subfields),
                )


def _kind_of_items(record: Record) -> _ItemField | None:
    for kind in _ITEM_FIELDS:
        for subfields in record.fields.get(kind.tag, ()):
            if kind.barcode in dict(subfields):
                return kind
    # An 852 with no barcode is only a location.
    return next((kind for kind in _ITEM_FIELDS if kind.marks and kind.tag in record.fields), None)


def _title_of(record: Record) -> str:
    """Records that are catalogued without punctuation get some."""
    tag = "245" if "245" in record.fields else "200"
    title, codes = "", _TITLE_CODES[tag]
    for code, value in record.fields.get(tag, [[]])[0]:
        if code and code in codes and (part := record.decode(value).strip()):
            is_punctuated = not title or title[-1] in f"{_PUNCTUATION}."
            title += " " * bool(title) if is_punctuated else " : " if code == codes[1] else ". "
            title += part
    return _LAST_FULL_STOP.sub("", title.rstrip(_PUNCTUATION))


def _type_of(record: Record) -> str:
    tag, code = _TYPE_OF_RECORD
    return _text(record, dict(record.fields.get(tag, [[]])[0]), code)


def _text(record: Record, values: dict[str, Any], code: str) -> str:
    return record.decode(values[code]).strip() if code in values else ""


def _has_mark(record: Record, kind: _ItemField, values: dict[str, Any]) -> bool:
    return any(_NOT_ZERO.fullmatch(_text(record, values, code)) for code in kind.marks)


def _has_barring_status(record: Record, kind: _ItemField, subfields: list[Any]) -> bool:
    return bool(kind.statuses) and any(
        is_barring_status(record.decode(value))
        for code, value in subfields
        if code in kind.statuses
    )
