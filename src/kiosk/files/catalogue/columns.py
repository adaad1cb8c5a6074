"""What the headings and cells of an item list mean, as people, Koha and Evergreen write them."""

import re
from collections.abc import Callable
from datetime import timedelta
from functools import lru_cache

from kiosk.circulation.model.policy import MAX_LOAN_DAYS
from kiosk.files.cells import keyword
from kiosk.files.errors import shown

# Where a file has several headings for one column, the earliest here is read.
_HEADINGS = {
    "barcode": "itembarcode copybarcode barcode barcodes barcodenumber itembarcodenumber item",
    "title": "title itemtitle booktitle titleproper titlepropernormalized",
    "volume": "enumchron serialenumeration serialenumerationchronology volume vol part parts",
    "type": "itype itemtype kohaitemtype circmodifier circulationmodifier type materialtype",
    "days": "loandays loanperioddays loanperiod issuelength days",
    "hours": "loanhours loanperiodhours",
    "not for loan": "notforloan notforloanstatus noncirculating",
    "withdrawn": "withdrawn withdrawnstatus",
    "reference": "isreference referenceonly reference ref",
    "restricted": "restricted",
    "circulate": "circulate cancirculate circulates circulating loanable lendable forloan",
    "status": "itemstatus copystatus status",
}
_SPELLINGS = {
    column: [table + name for name in names.split() for table in ("", "items", "biblio")]
    for column, names in _HEADINGS.items()
}
COLUMN_OF = {name: column for column, names in _SPELLINGS.items() for name in names}

_YES = re.compile("y|yes|t|true|x|ja|wahr|oui|vrai|s[ií]|verdadero")
_NO = re.compile("n|no|f|false|nein|falsch|non|faux|falso")
_NOTHING = re.compile("|null|none|nan?|available|(available)?forloan|notwithdrawn")
_BARRING_STATUS = re.compile(
    "notforloan|noncirculating|reference(only)?|(in)?libraryuseonly|withdrawn|discardweed"
)
_NUMBER = re.compile(r"[-−]?(\d+(?:[.,]\d+)?)(?:E[-+]?\d+)?", re.IGNORECASE)
_PERIOD = re.compile(r"(\d{1,5}(?:[.,]\d{1,2})?) ?(?:(h|d|w)(?:ours?|rs?|ays?|eeks?)?)?")
_UNITS = {"h": timedelta(hours=1), "d": timedelta(days=1), "w": timedelta(weeks=1)}
_FEW_VALUES = 256


def places_of(headings: list[str]) -> dict[str, list[int]]:
    """Each column's cells, the best first."""
    words = list(map(keyword, headings))
    places = {
        column: [at for name in names for at, word in enumerate(words) if word == name]
        for column, names in _SPELLINGS.items()
    }
    return {column: found for column, found in places.items() if found}


def _switch(cell: str) -> bool | None:
    if number := _NUMBER.fullmatch(cell):
        return bool(float(number[1].replace(",", ".")))
    word = keyword(cell)
    return True if _YES.fullmatch(word) else False if _NO.fullmatch(word) else None


@lru_cache(_FEW_VALUES)
def has_mark(cell: str) -> bool:
    """Koha lends nothing with a value but 0, and its exports may give the value's description."""
    switch = _switch(cell)
    return not _NOTHING.fullmatch(keyword(cell)) if switch is None else switch


@lru_cache(_FEW_VALUES)
def is_barring_status(cell: str) -> bool:
    return bool(_BARRING_STATUS.fullmatch(keyword(cell)))


@lru_cache(_FEW_VALUES)
def _is_yes(cell: str) -> bool:
    """A column of this name may hold something else, such as a reference number."""
    return cell == "1" or bool(_YES.fullmatch(keyword(cell)))


@lru_cache(_FEW_VALUES)
def _is_no(cell: str) -> bool | None:
    switch = _switch(cell)
    return None if switch is None else not switch


# Whether a cell says that its item is not for loan. None where it says nothing of that.
BARS: dict[str, Callable[[str], bool | None]] = {
    "not for loan": has_mark,
    "withdrawn": lambda cell: has_mark(cell) or None,
    "reference": _is_yes,
    "restricted": lambda cell: _is_yes(cell) or None,
    "circulate": _is_no,
    "status": lambda cell: is_barring_status(cell) or None,
}


@lru_cache(_FEW_VALUES)
def read_period(cell: str, unit: str) -> timedelta | None:
    """`unit` is for a bare number. From a day on, a loan counts in whole days."""
    if _NOTHING.fullmatch(keyword(cell)):
        return None
    if found := _PERIOD.fullmatch(" ".join(cell.casefold().split())):
        period = float(found[1].replace(",", ".")) * _UNITS[found[2] or unit]
        if period.days <= MAX_LOAN_DAYS:
            return timedelta(days=period.days) if period.days else period
    raise ValueError(f"{shown(cell)} is not like 14, 14 days or 4 hours.")
