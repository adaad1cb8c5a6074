"""ISO 4217's decimals for each currency that format 1 could miscount, and for some others."""

_WITH_TWO = "AFN ALL COP HUF IDR IRR KPW LAK LBP MGA MMK RSD SOS SYP YER MRO SLL STD TMM ZMK ZWD"
AFFECTED = dict.fromkeys(_WITH_TWO.split(), 2) | {"IQD": 3}
UNAFFECTED = {"JPY": 0, "ISK": 0, "KWD": 3, "USD": 2, "CLF": 4, "ITL": 0, "ZZZ": 2}
PLACES = AFFECTED | UNAFFECTED
