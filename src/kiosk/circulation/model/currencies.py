"""How many decimals a currency has.

The table is fixed, since a stored or sent integer must mean the same on every installation.
A change to it changes what the journal holds, and needs a migration.
"""

# ISO 4217 as published on 2026-01-01. Any other code has two, as has one that ISO gives no unit.
_MINOR_UNITS = {
    0: "BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF",
    3: "BHD IQD JOD KWD LYD OMR TND",
    4: "CLF UYW",
}
# No longer on ISO's list. A config may still name one, and its amounts keep their meaning.
_WITHDRAWN_WITHOUT_DECIMALS = "ADP BYR ESP ITL LUF MGF TRL"
# These have a minor unit that prices leave out, by Unicode's CLDR 49.
_PRICED_WHOLE = (
    "AFN ALL COP HUF IDR IQD IRR KPW LAK LBP MGA MMK MRO SLL SOS STD SYP TMM YER ZMK ZWD"
)

_PLACES = {code: places for places, codes in _MINOR_UNITS.items() for code in codes.split()}
_PLACES |= dict.fromkeys(_WITHDRAWN_WITHOUT_DECIMALS.split(), 0)


def decimal_places(currency: str) -> int:
    """The minor unit, in which messages, the journal and JSON count."""
    return _PLACES.get(currency, 2)


def everyday_step(currency: str) -> int:
    """The minor units in the least amount that people there write: 100 for a forint."""
    return int(10 ** decimal_places(currency)) if currency in _PRICED_WHOLE.split() else 1
